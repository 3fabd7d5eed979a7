//! The only module that touches topiary-core.

use std::{fmt::Write, sync::LazyLock};

use topiary_core::{ScopeCondition, ScopeInformation, TopiaryQuery};

use super::{Argument, Atom, FORMAT_QUERY};
use crate::Error;

static QUERY: LazyLock<Result<TopiaryQuery, String>> = LazyLock::new(|| {
    // tree-sitter counts the lines before each pattern anew, so it is given no more than it needs.
    let patterns = FORMAT_QUERY.lines().map(str::trim).filter(|line| !line.starts_with(';'));
    let patterns = patterns.collect::<Vec<_>>().join("\n");
    TopiaryQuery::new(&crate::LANGUAGE.into(), &patterns).map_err(|error| error.to_string())
});

/// Compiles the queries now, rather than when they are first needed.
pub(crate) fn compile() {
    LazyLock::force(&QUERY);
}

/// `source` must be valid Ori.
pub(super) fn atoms(source: &str) -> Result<Vec<Atom>, Error> {
    use topiary_core::Atom as Raw;

    let query = QUERY.as_ref().map_err(|error| Error::Bug(error.clone()))?;
    // Tolerating errors spares a search for them that the caller has already made.
    let raw_atoms = topiary_core::apply_query(source, query, &crate::LANGUAGE.into(), true)
        .map_err(|error| Error::Bug(error.to_string()))?;

    // Rows as tree-sitter counts them: by `\n` alone.
    let rows: Vec<usize> = std::iter::once(0)
        .chain(memchr::memchr_iter(b'\n', source.as_bytes()).map(|at| at + 1))
        .collect();
    let mut name = String::new();
    let mut deleting = 0_usize;
    let mut atoms = Vec::with_capacity(raw_atoms[..].len());
    for raw in &raw_atoms[..] {
        atoms.push(match raw {
            Raw::Leaf { .. } if deleting > 0 => continue,
            Raw::Leaf { content, original_position: at, .. } => {
                let start = rows[at.row as usize - 1] + at.column as usize - 1;
                Atom::Token(start as u32..(start + content.len()) as u32)
            }
            Raw::Space => Atom::Space,
            Raw::Antispace => Atom::Antispace,
            Raw::Hardline => Atom::Hardline,
            Raw::ScopedSoftline { scope_id, spaced, .. } => {
                Atom::Softline { id: argument(scope_id)?, spaced: *spaced }
            }
            Raw::IndentStart => Atom::IndentStart,
            Raw::IndentEnd => Atom::IndentEnd,
            Raw::ScopeBegin(scope) => Atom::Begin(argument(scope_id(scope, &mut name))?),
            Raw::ScopeEnd(scope) => Atom::End(argument(scope_id(scope, &mut name))?),
            Raw::Literal(text) => Atom::Delimiter(argument(text)?),
            Raw::ScopedConditional {
                scope_id,
                condition: ScopeCondition::MultiLineOnly,
                atom,
                ..
            } => match &**atom {
                Raw::Literal(text) => {
                    Atom::BrokenDelimiter { id: argument(scope_id)?, text: argument(text)? }
                }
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
        });
    }
    Ok(atoms)
}

fn argument(text: &str) -> Result<Argument, Error> {
    Argument::of(text).ok_or_else(|| Error::Bug(format!("`{text}` is not spelt so in the queries")))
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
