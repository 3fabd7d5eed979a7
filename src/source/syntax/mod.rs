//! Text to syntax tree, within the limits.

mod diagnose;
mod limits;
mod quarantine;
mod repair;
mod scan;
mod stall;

use std::{
    cell::{Cell, RefCell},
    ops::{ControlFlow, Range},
};

use tree_sitter::{InputEdit, Node, ParseOptions, ParseState, Parser, Point, Tree};

pub use limits::{MAX_DEPTH, MAX_SIZE};
pub(crate) use quarantine::quarantine;
pub(crate) use scan::skip_gap;

use crate::Error;

thread_local! {
    static PARSER: RefCell<Parser> = RefCell::new(new_parser());
}

fn new_parser() -> Parser {
    let mut parser = Parser::new();
    parser.set_language(&crate::LANGUAGE.into()).expect("the parser is generated for ABI 14");
    parser
}

/// The tree of valid Ori, or the first error.
pub(crate) fn parse_valid(source: &str) -> Result<Tree, Error> {
    limits::check_text(source)?;
    let tree = parse_up_to_error(source);
    limits::check_depth(source, &tree)?;
    require_valid(source, &tree)?;
    Ok(tree)
}

/// The tree of any text within the limits, reusing what `old` has.
pub(crate) fn parse(source: &str, old: Option<&Tree>) -> Result<Tree, Error> {
    limits::check_text(source)?;
    let tree = parse_unchecked(source, old);
    limits::check_depth(source, &tree)?;
    Ok(tree)
}

/// The tree of text that the formatter wrote.
pub(crate) fn parse_output(output: &str, old: Option<&Tree>) -> Result<Tree, Error> {
    let tree = parse_unchecked(output, old);
    if tree.root_node().has_error() {
        return Err(Error::Bug("the formatted code does not parse".into()));
    }
    Ok(tree)
}

pub(crate) fn require_valid(source: &str, tree: &Tree) -> Result<(), Error> {
    if tree.root_node().has_error() {
        return Err(Error::Syntax(diagnose::first_error(source, tree)));
    }
    Ok(())
}

fn parse_unchecked(source: &str, old: Option<&Tree>) -> Tree {
    let tree = PARSER.with_borrow_mut(|parser| parser.parse(source, old));
    tree.expect("the parser has a language and is never cancelled")
}

/// Recovering from errors is slow, so soon after the first the parser is told that the text ends.
fn parse_up_to_error(source: &str) -> Tree {
    const CHUNK: usize = 16 << 10;
    let end = Cell::new(source.len());
    let mut watch = |state: &ParseState| {
        if state.has_error() {
            end.set(end.get().min(source.ceil_char_boundary(state.current_byte_offset() + CHUNK)));
        }
        ControlFlow::Continue(())
    };
    let mut read = |at, _| {
        let chunk = at..end.get().min(source.ceil_char_boundary(at + CHUNK));
        source.as_bytes().get(chunk).unwrap_or_default()
    };
    let options = ParseOptions::new().progress_callback(&mut watch);
    let tree =
        PARSER.with_borrow_mut(|parser| parser.parse_with_options(&mut read, None, Some(options)));
    tree.expect("the parser has a language and is never cancelled")
}

/// Tells `tree`, the tree of `source`, that `range` is about to become `replacement`.
pub(crate) fn edit(tree: &mut Tree, source: &str, range: Range<usize>, replacement: &str) {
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

fn advance(from: Point, text: &str) -> Point {
    match text.rfind('\n') {
        Some(last) => Point {
            row: from.row + memchr::memchr_iter(b'\n', text.as_bytes()).count(),
            column: text.len() - last - 1,
        },
        None => Point { row: from.row, column: from.column + text.len() },
    }
}

pub(crate) fn is_comment(node: Node<'_>) -> bool {
    node.is_extra() && !node.is_error()
}

/// The named children of `node`, without comments.
pub(crate) fn parts(node: Node<'_>) -> Vec<Node<'_>> {
    node.named_children(&mut node.walk()).filter(|&child| !is_comment(child)).collect()
}

pub(crate) fn child_of_kind<'t>(node: Node<'t>, kind: &str) -> Option<Node<'t>> {
    node.children(&mut node.walk()).find(|child| child.kind() == kind)
}

pub(crate) fn text_of<'s>(node: Node<'_>, source: &'s str) -> &'s str {
    &source[node.byte_range()]
}

/// The text of a field of `node`, or nothing if it has no such child.
pub(crate) fn field_text<'s>(node: Node<'_>, field: &str, source: &'s str) -> &'s str {
    node.child_by_field_name(field).map_or("", |child| text_of(child, source))
}

/// The nodes that hold the byte at `offset`, from `top` down.
pub(crate) fn path_to(top: Node<'_>, offset: usize) -> Vec<Node<'_>> {
    let mut path = vec![top];
    let mut cursor = top.walk();
    while cursor.goto_first_child_for_byte(offset).is_some() && cursor.node().start_byte() <= offset
    {
        path.push(cursor.node());
    }
    path
}
