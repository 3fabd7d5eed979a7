//! Runs the formatting queries on an item's code, and gives back atoms.

mod argument;
mod shape;
mod slices;
mod topiary;

use std::{
    ops::Range,
    sync::{Arc, LazyLock, Mutex, PoisonError},
};

use tree_sitter::Node;

pub(crate) use argument::Argument;
use shape::Shape;
pub(crate) use topiary::compile;

use super::memo::{Memo, digest};
use crate::Error;

/// The style, in Topiary's query language: every file of `queries/format`.
pub const FORMAT_QUERY: &str = concat!(
    include_str!("../../../queries/format/spacing.scm"),
    include_str!("../../../queries/format/brackets.scm"),
    include_str!("../../../queries/format/declarations.scm"),
    include_str!("../../../queries/format/types.scm"),
    include_str!("../../../queries/format/operators.scm"),
    include_str!("../../../queries/format/control.scm"),
    include_str!("../../../queries/format/values.scm"),
    include_str!("../../../queries/format/compat.scm"),
);

/// The atoms of the shapes met lately, in any file, which spare a third of a cold run. They take at
/// most twice this many bytes.
const REMEMBERED: usize = 1 << 20;
static ATOMS: LazyLock<Mutex<Memo<Arc<[Atom]>>>> = LazyLock::new(Mutex::default);

/// A token, or something that the queries put between two tokens.
#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) enum Atom {
    /// These bytes of the text that the atoms are of.
    Token(Range<u32>),
    Space,
    Antispace,
    Hardline,
    Softline {
        id: Argument,
        spaced: bool,
    },
    IndentStart,
    IndentEnd,
    Begin(Argument),
    End(Argument),
    Delimiter(Argument),
    /// Written only if a line breaks here.
    BrokenDelimiter {
        id: Argument,
        text: Argument,
    },
}

/// Gives `receive` the atoms of `item` in order, with each token's place in `source`. A statement
/// without its `;` gets one, just past its end.
pub(crate) fn each_atom(
    item: Node<'_>,
    source: &str,
    mut receive: impl FnMut(Atom) -> Result<(), Error>,
) -> Result<(), Error> {
    let shape = Shape::of(item, source);
    slices::each_atom(item, &shape, &mut |atom| match atom {
        Atom::Token(range) => receive(Atom::Token(shape.in_source(&range))),
        mark => receive(mark),
    })
}

fn remembered_atoms(shape: &str) -> Result<Arc<[Atom]>, Error> {
    let (key, memo) = (digest(shape), || ATOMS.lock().unwrap_or_else(PoisonError::into_inner));
    if let Some(atoms) = memo().get(key, REMEMBERED) {
        return Ok(atoms);
    }
    let atoms: Arc<[Atom]> = topiary::atoms(shape)?.into();
    if size_of_val(&*atoms) < REMEMBERED / 4 {
        memo().insert(key, atoms.clone(), size_of_val(&*atoms), REMEMBERED);
    }
    Ok(atoms)
}

/// So that the benchmark times a first run.
pub(crate) fn forget_shapes() {
    *ATOMS.lock().unwrap_or_else(PoisonError::into_inner) = Memo::default();
}

#[cfg(test)]
mod tests;
