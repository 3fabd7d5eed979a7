//! Text to syntax tree, within the limits.

#[cfg(feature = "server")]
mod draft;
mod explain;
mod hidden_code;
mod limits;
mod line_ends;
mod node;
mod quarantine;
mod recognise;
mod scan;
mod stall;
mod watched;

use std::ops::{ControlFlow, Range};

use tree_sitter::{InputEdit, Parser, Point, Tree};

#[cfg(feature = "server")]
pub(crate) use draft::Unfinished;
pub(crate) use explain::{error_from, first_error};
pub(crate) use hidden_code::refuse_hidden_code;
pub(crate) use limits::check_text;
pub use limits::{MAX_DEPTH, MAX_SIZE};
pub use line_ends::with_line_ends_of;
pub(crate) use line_ends::{first_line_end, with_line_ends};
pub(crate) use node::*;
pub(crate) use quarantine::{broken_declarations, without};
pub use recognise::declares_function;
pub(crate) use scan::{is_word, lexemes, skip_gap, templates, word_start};

use self::watched::OnError;
use crate::Error;

fn new_parser() -> Parser {
    let mut parser = Parser::new();
    parser.set_language(&crate::LANGUAGE.into()).expect("the parser is generated for ABI 14");
    parser
}

/// The tree of valid Ori, or the first error.
pub(crate) fn parse_valid(source: &str) -> Result<Tree, Error> {
    limits::check_text(source).map_err(|limit| first_cause(source, limit))?;
    let tree = parse_up_to_error(source, 0, ControlFlow::Continue(()));
    let tree = tree.expect("the parser has a language and was not cancelled");
    limits::check_depth(source, &tree).map_err(|limit| first_cause(source, limit))?;
    require_valid(source, &tree)?;
    Ok(tree)
}

/// As [`parse_valid`], but much faster on an error, which it does not explain.
pub(crate) fn parse_healthy(source: &str) -> Option<Tree> {
    limits::check_text(source).ok()?;
    refuse_hidden_code(source).ok()?;
    parse_healthy_part(source, 0..source.len())
}

/// As [`parse_healthy`], for the lines `part` alone. The nodes have their offsets in `source`, whose
/// size the caller has checked.
pub(crate) fn parse_healthy_part(source: &str, part: Range<usize>) -> Option<Tree> {
    let tree = parse_up_to_error(&source[..part.end], part.start, ControlFlow::Break(()))?;
    (!tree.root_node().has_error() && limits::check_depth(source, &tree).is_ok()).then_some(tree)
}

/// The tree of any text within the limits, reusing what `old` has. After very many syntax errors
/// the rest of the text is left out of it.
pub(crate) fn parse(source: &str, old: Option<&Tree>) -> Result<Tree, Error> {
    limits::check_text(source).map_err(|limit| first_cause(source, limit))?;
    let tree = parse_unchecked(source, old);
    limits::check_depth(source, &tree).map_err(|limit| first_cause(source, limit))?;
    Ok(tree)
}

/// Chooses between `limit` and a syntax error before it. The syntax error wins, since brackets that
/// a mistake leaves open only seem to nest too deeply.
fn first_cause(source: &str, limit: Error) -> Error {
    let before = &source[..limit.diagnostic().map_or(0, |it| it.span.start)];
    let tree = parse_up_to_error(before, 0, ControlFlow::Continue(()));
    tree.and_then(|tree| explain::error_before_cut(before, &tree)).map_or(limit, Error::Syntax)
}

/// The tree of text that the formatter wrote.
pub(crate) fn parse_output(output: &str) -> Result<Tree, Error> {
    let tree = parse_unchecked(output, None);
    if tree.root_node().has_error() {
        return Err(Error::Bug("the formatted code does not parse".into()));
    }
    Ok(tree)
}

/// Gives the first error of `source`, whose tree is `tree`, if it has one.
pub(crate) fn require_valid(source: &str, tree: &Tree) -> Result<(), Error> {
    refuse_hidden_code(source)?;
    if tree.root_node().has_error() {
        return Err(Error::Syntax(first_error(source, tree)));
    }
    Ok(())
}

/// Parses `source` whatever the limits. The tree ends early if the text has very many errors.
fn parse_unchecked(source: &str, old: Option<&Tree>) -> Tree {
    watched::parse(source, 0, old, OnError::Recover).expect("the parser is not stopped")
}

/// Recovering from errors is slow, so soon after the first the parser is told that the text ends.
/// Or it is stopped there, and gives no tree, if `on_error` says so.
fn parse_up_to_error(source: &str, start: usize, on_error: ControlFlow<()>) -> Option<Tree> {
    let on_error = if on_error.is_break() { OnError::Stop } else { OnError::EndText };
    watched::parse(source, start, None, on_error)
}

/// Tells `tree`, the tree of `source`, what is about to replace the bytes `range`.
pub(crate) fn edit(tree: &mut Tree, source: &str, range: Range<usize>, replacement: &str) {
    // A node made while recovering from an error can give another tree than a fresh parse would.
    if !tree.root_node().has_changes() && tree.root_node().has_error() {
        for broken in broken_declarations(source, tree) {
            // So can the tokens on either side, which were read with the error in sight.
            let start = source[..broken.start].trim_ascii_end().len().saturating_sub(1);
            let stretch = source.floor_char_boundary(start)
                ..source.ceil_char_boundary(skip_gap(source, broken.end) + 1);
            replace(tree, source, stretch.clone(), &source[stretch]);
        }
    }
    replace(tree, source, range, replacement);
}

/// Tells `tree` of one replacement.
fn replace(tree: &mut Tree, source: &str, range: Range<usize>, replacement: &str) {
    let start = advance(Point::default(), &source[..range.start]);
    tree.edit(&InputEdit {
        start_byte: range.start,
        old_end_byte: range.end,
        new_end_byte: range.start + replacement.len(),
        start_position: start,
        old_end_position: advance(start, &source[range]),
        new_end_position: advance(start, replacement),
    });
}

/// The row and column after `text`, if it starts at `from`.
fn advance(from: Point, text: &str) -> Point {
    match text.rfind('\n') {
        Some(last) => Point {
            row: from.row + memchr::memchr_iter(b'\n', text.as_bytes()).count(),
            column: text.len() - last - 1,
        },
        None => Point { row: from.row, column: from.column + text.len() },
    }
}
