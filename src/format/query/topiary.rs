//! The only module that touches topiary-core.

use std::{collections::BTreeSet, fmt::Write, sync::LazyLock};

use topiary_core::{ScopeCondition, ScopeInformation, TopiaryQuery};
use tree_sitter::{Query, QueryPredicateArg, ffi};

use super::{Argument, Atom, FORMAT_QUERY};
use crate::Error;

/// The compiled queries, and the strings that they hold.
pub(super) struct Queries {
    topiary: TopiaryQuery,
    /// What they pass to Topiary's directives, sorted.
    pub arguments: Vec<String>,
    /// What their predicates compare a node's text with.
    pub patterns: Vec<String>,
}

pub(super) static QUERIES: LazyLock<Queries> = LazyLock::new(|| {
    let query = Query::new(&crate::LANGUAGE.into(), FORMAT_QUERY);
    let query = query.expect("every test compiles the queries");
    let directives =
        (0..query.pattern_count()).flat_map(|pattern| query.general_predicates(pattern));
    let arguments =
        directives.flat_map(|directive| &directive.args).filter_map(|argument| match argument {
            QueryPredicateArg::String(text) => Some(text.to_string()),
            QueryPredicateArg::Capture(_) => None,
        });
    let arguments = Vec::from_iter(BTreeSet::from_iter(arguments));
    let (query, mut patterns) = with_strings(query);
    patterns.retain(|text| !arguments.contains(text) && !text.ends_with(['!', '?']));
    let topiary = TopiaryQuery { query: query.into(), query_content: FORMAT_QUERY.into() };
    Queries { topiary, arguments, patterns }
});

/// Returns `query` with the operator and the arguments of each of its predicates. It asks the C
/// library, because the Rust binding hides those of `#match?`.
fn with_strings(query: Query) -> (Query, Vec<String>) {
    let raw = query.into_raw();
    // SAFETY: `raw` is a live query, and each string is copied before it is handed back.
    unsafe {
        let string = |id| {
            let mut length = 0;
            let start = ffi::ts_query_string_value_for_id(raw, id, &mut length);
            String::from_utf8_lossy(std::slice::from_raw_parts(start.cast(), length as usize))
                .into_owned()
        };
        let strings = (0..ffi::ts_query_string_count(raw)).map(string).collect();
        (Query::from_raw(raw, FORMAT_QUERY).expect("it has been read once"), strings)
    }
}

/// Compiles the queries now, rather than when they are first needed.
pub(crate) fn compile() {
    LazyLock::force(&QUERIES);
}

/// Runs the queries on `source`, which must be valid Ori.
pub(super) fn atoms(source: &str) -> Result<Vec<Atom>, Error> {
    use topiary_core::Atom as Raw;

    // Tolerating errors spares a search for them that the caller has already made.
    let raw_atoms =
        topiary_core::apply_query(source, &QUERIES.topiary, &crate::LANGUAGE.into(), true)
            .map_err(|error| Error::Bug(error.to_string()))?;

    // Where each row starts. tree-sitter ends a row at `\n` alone.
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

/// Reads the id of `scope` from its `Debug` text, since the field is private.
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
