//! Runs the formatting queries on an item's code, and gives back atoms.

mod argument;
mod shape;
pub(crate) mod slices;
mod topiary;

use std::{
    ops::Range,
    sync::{Arc, LazyLock, Mutex, PoisonError},
};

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

/// The atoms of the shapes met lately, in any file. They take at most twice this many bytes.
const REMEMBERED: usize = 1 << 20;
static ATOMS: LazyLock<Mutex<Memo<Arc<[Atom]>>>> = LazyLock::new(Mutex::default);

/// A token, or something that the queries put between two tokens.
#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) enum Atom {
    /// These bytes of the code.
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

/// Gives `receive` the atoms of `code` in order. It must be valid Ori with no comment, and with no
/// backtick inside a template.
pub(crate) fn each_atom(
    code: &str,
    mut receive: impl FnMut(Atom) -> Result<(), Error>,
) -> Result<(), Error> {
    let shape = Shape::of(code);
    let (key, memo) =
        (digest(&shape.text), || ATOMS.lock().unwrap_or_else(PoisonError::into_inner));
    let known = memo().get(key, REMEMBERED);
    let atoms = match known {
        Some(atoms) => atoms,
        None => {
            let atoms: Arc<[Atom]> = topiary::atoms(&shape.text)?.into();
            if size_of_val(&*atoms) < REMEMBERED / 4 {
                memo().insert(key, atoms.clone(), size_of_val(&*atoms), REMEMBERED);
            }
            atoms
        }
    };
    atoms.iter().try_for_each(|atom| match atom {
        Atom::Token(range) => receive(Atom::Token(shape.in_code(range))),
        mark => receive(mark.clone()),
    })
}

/// So that the benchmark times a first run.
pub(crate) fn forget_shapes() {
    *ATOMS.lock().unwrap_or_else(PoisonError::into_inner) = Memo::default();
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{format::outline::Outline, source::syntax};

    fn atoms(code: &str) -> Vec<Atom> {
        let mut found = Vec::new();
        let receive = |atom| {
            found.push(atom);
            Ok(())
        };
        each_atom(code, receive).unwrap();
        found
    }

    #[test]
    fn scope_names_are_readable() {
        let [Atom::Begin(begin), .., Atom::End(end)] = atoms("(a)")[..] else { panic!() };
        assert_eq!([begin.text(), end.text()], ["list brackets safe"; 2]);
    }

    #[test]
    fn atoms_do_not_depend_on_line_breaks() {
        let spelt = |code: &str| {
            let spell = |atom| match atom {
                Atom::Token(range) => code[range.start as usize..range.end as usize].to_owned(),
                mark => format!("{mark:?}"),
            };
            atoms(code).into_iter().map(spell).collect::<Vec<_>>()
        };
        assert_eq!(spelt("f(\"é\", b + c)"), spelt("f(\r\n\t\"é\",\rb\n+ c\n)"));
    }

    /// Every pattern matches one of the inputs, so this fails if a predicate needs more of a name
    /// or literal than its shape keeps.
    #[test]
    fn a_shape_has_the_atoms_of_its_code() {
        for input in
            std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/inputs")).unwrap()
        {
            let source = std::fs::read_to_string(input.unwrap().path()).unwrap();
            let tree = syntax::parse_valid(&source).unwrap();
            let outline = Outline::new(&source, &tree);
            for code in outline.items.iter().map(|item| outline.code(item)) {
                assert_eq!(atoms(&code), topiary::atoms(&code).unwrap(), "{code}");
            }
        }
    }
}
