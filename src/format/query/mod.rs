//! Runs the formatting queries. This is the only module that touches topiary-core.

pub(crate) mod slices;

use std::{fmt::Write, ops::Range, sync::LazyLock};

use topiary_core::{ScopeCondition, ScopeInformation, TopiaryQuery};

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

static QUERY: LazyLock<Result<TopiaryQuery, String>> = LazyLock::new(|| {
    TopiaryQuery::new(&crate::LANGUAGE.into(), FORMAT_QUERY).map_err(|error| error.to_string())
});

/// A token, or something that the queries put between two tokens.
#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) enum Atom<'a> {
    /// These bytes of the source.
    Token(Range<usize>),
    Space,
    Antispace,
    Hardline,
    Softline {
        id: &'a str,
        spaced: bool,
    },
    IndentStart,
    IndentEnd,
    Begin(&'a str),
    End(&'a str),
    Delimiter(&'a str),
    /// Written only if a line breaks here.
    BrokenDelimiter {
        id: &'a str,
        text: &'a str,
    },
}

/// Compiles the queries now, rather than when they are first needed.
pub(crate) fn compile() {
    LazyLock::force(&QUERY);
}

/// Gives `receive` the atoms of `source`, which must be valid Ori, in order.
pub(crate) fn each_atom(
    source: &str,
    mut receive: impl FnMut(Atom<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    use topiary_core::Atom as Raw;

    let query = QUERY.as_ref().map_err(|error| Error::Bug(error.clone()))?;
    // Tolerating errors spares a search for them that the caller has already made.
    let atoms = topiary_core::apply_query(source, query, &crate::LANGUAGE.into(), true)
        .map_err(|error| Error::Bug(error.to_string()))?;

    // Rows as tree-sitter counts them: by `\n` alone.
    let rows: Vec<usize> = std::iter::once(0)
        .chain(memchr::memchr_iter(b'\n', source.as_bytes()).map(|at| at + 1))
        .collect();
    let mut name = String::new();
    let mut deleting = 0_usize;
    for raw in &atoms[..] {
        receive(match raw {
            Raw::Leaf { .. } if deleting > 0 => continue,
            Raw::Leaf { content, original_position: at, .. } => {
                let start = rows[at.row as usize - 1] + at.column as usize - 1;
                Atom::Token(start..start + content.len())
            }
            Raw::Space => Atom::Space,
            Raw::Antispace => Atom::Antispace,
            Raw::Hardline => Atom::Hardline,
            Raw::ScopedSoftline { scope_id, spaced, .. } => {
                Atom::Softline { id: scope_id, spaced: *spaced }
            }
            Raw::IndentStart => Atom::IndentStart,
            Raw::IndentEnd => Atom::IndentEnd,
            Raw::ScopeBegin(scope) => Atom::Begin(scope_id(scope, &mut name)),
            Raw::ScopeEnd(scope) => Atom::End(scope_id(scope, &mut name)),
            Raw::Literal(text) => Atom::Delimiter(text),
            Raw::ScopedConditional {
                scope_id,
                condition: ScopeCondition::MultiLineOnly,
                atom,
                ..
            } => match &**atom {
                Raw::Literal(text) => Atom::BrokenDelimiter { id: scope_id, text },
                other => return Err(unsupported(other)),
            },
            Raw::DeleteBegin => {
                deleting += 1;
                continue;
            }
            Raw::DeleteEnd => {
                deleting -= 1;
                continue;
            }
            // `@leaf` leaves these around its node.
            Raw::CaseBegin(_) | Raw::CaseEnd => continue,
            other => return Err(unsupported(other)),
        })?;
    }
    Ok(())
}

/// The name is a private field, which only `Debug` shows.
fn scope_id<'a>(scope: &ScopeInformation, buffer: &'a mut String) -> &'a str {
    buffer.clear();
    // Writing to a `String` cannot fail.
    let _ = write!(buffer, "{scope:?}");
    let quoted = &buffer[buffer.bytes().position(|byte| byte == b'"').map_or(0, |at| at + 1)..];
    quoted.strip_suffix("\" }").unwrap_or(quoted)
}

fn unsupported(atom: &topiary_core::Atom) -> Error {
    Error::Bug(format!("a query made an atom that the printer does not know: {atom:?}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn atoms(source: &str) -> Vec<String> {
        let mut found = Vec::new();
        each_atom(source, |atom| {
            found.push(match atom {
                Atom::Token(range) => source[range].to_owned(),
                other => format!("{other:?}"),
            });
            Ok(())
        })
        .unwrap();
        found
    }

    #[test]
    fn scope_names_are_readable() {
        let atoms = atoms("(a)");
        assert_eq!(atoms.first().unwrap(), r#"Begin("list brackets safe")"#);
        assert_eq!(atoms.last().unwrap(), r#"End("list brackets safe")"#);
    }

    #[test]
    fn atoms_do_not_depend_on_line_breaks() {
        assert_eq!(atoms("f(\"é\", b + c)"), atoms("f(\r\n\t\"é\",\rb\n+ c\n)"));
    }
}
