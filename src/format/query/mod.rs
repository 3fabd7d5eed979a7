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

/// [`ATOMS`] takes at most twice this many bytes.
const REMEMBERED: usize = 1 << 20;
/// The atoms of the shapes that were met lately, in any file. Reusing them spares a third of a run
/// without the cache.
static ATOMS: LazyLock<Mutex<Memo<Arc<[Atom]>>>> = LazyLock::new(Mutex::default);

/// A token, or something that the queries put between two tokens.
#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) enum Atom {
    /// A token, as its bytes in the text that the queries ran on.
    Token(Range<u32>),
    Space,
    /// Cancels a space in the same gap.
    Antispace,
    /// A line break that is always taken.
    Hardline,
    /// A possible line break. If it is `spaced` and not taken, it is a space.
    Softline {
        id: Argument,
        spaced: bool,
    },
    IndentStart,
    IndentEnd,
    /// The start of a scope.
    Begin(Argument),
    End(Argument),
    /// A separator that a query writes, such as a missing `;`.
    Delimiter(Argument),
    /// A separator that is written only if the line breaks here.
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

/// Runs the queries on `shape`, unless its atoms are remembered.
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

/// Empties the memory of shapes, so that the benchmark times a first run.
pub(crate) fn forget_shapes() {
    *ATOMS.lock().unwrap_or_else(PoisonError::into_inner) = Memo::default();
}

#[cfg(test)]
mod tests;
