//! The two gaps in which a line break changes what the compiler reads: after the name in
//! `as Name` before a `<` or `+`, and after a `break` or `continue` that has no value.
//!
//! Where such a gap has a line break its item is kept. Where it has none, it never gains one.

use memchr::memmem;
use tree_sitter::Node;

use super::{Kept, KeptRange, items::items_on};
use crate::source::{
    syntax::{Field, Kind, NodeExt, is_word, path_among, skip_gap},
    text::NEWLINES,
};

/// After these a `break` has no value, on whichever line they stand.
const ENDING_WORDS: [&str; 7] = ["do", "else", "in", "then", "uses", "where", "yield"];

pub(super) fn find(source: &str, top_level: &[Node<'_>], kept: &mut Kept) {
    for keyword in ["as", "break", "continue"] {
        for at in memmem::find_iter(source.as_bytes(), keyword) {
            let is_in_word = |offset| source.as_bytes().get(offset).copied().is_some_and(is_word);
            if is_in_word(at + keyword.len()) {
                continue;
            }
            let path = path_among(top_level, at);
            if let [.., node, token] = path[..]
                && token.start_byte() == at
                && !token.is_named()
                && !path.iter().any(|node| node.tag().is_quoted())
            {
                read(source, top_level, &path, node, kept);
            }
        }
    }
}

/// `path` leads to the keyword of `node`.
fn read<'t>(
    source: &str,
    top_level: &[Node<'t>],
    path: &[Node<'t>],
    node: Node<'t>,
    kept: &mut Kept,
) {
    let end = match node.tag() {
        Kind::CastExpression => node.field(Field::Type).and_then(end_of_name),
        Kind::BreakExpression | Kind::ContinueExpression => {
            node.field(Field::Outcome).is_none().then(|| node.end_byte())
        }
        _ => None,
    };
    let Some(end) = end else { return };
    let next = skip_gap(source, end);
    let rest = &source[next..];
    let below = path_among(top_level, next);
    let ended = items_on(path).find(|listed| listed.item.end_byte() <= next);
    let matters = match node.tag() {
        Kind::CastExpression => matches!(below.last().map(Node::kind), Some("<" | "+")),
        _ => applies_to_operand(rest) || ended.is_none() && could_be_value(rest),
    };
    if !matters {
        return;
    }
    if !source[end..next].contains(NEWLINES) {
        return kept.glued.push(next);
    }
    // Our grammar begins an item at a `(`, `[` or `-`, where the compiler sees one item go on.
    let first = ended.or(items_on(path).next_back());
    let last = first.and_then(|first| items_on(&below).find(|listed| listed.list == first.list));
    if let (Some(first), Some(last)) = (first, last) {
        kept.ranges.push(KeptRange::of_items(first.item, last.item));
    }
}

/// Where the name ends with which the type starts, if it starts with one.
fn end_of_name(type_node: Node<'_>) -> Option<usize> {
    match type_node.tag() {
        Kind::TypeIdentifier | Kind::QualifiedType => Some(type_node.end_byte()),
        Kind::BoundedType | Kind::GenericType => end_of_name(type_node.child(0)?),
        _ => None,
    }
}

fn first_word(text: &str) -> &str {
    &text[..text.bytes().take_while(|&byte| is_word(byte)).count()]
}

/// Whether `code` starts with a call, an index, a member or an operator.
fn applies_to_operand(code: &str) -> bool {
    match code.as_bytes() {
        [b'-', b'>', ..] => false,
        [b'=' | b'!', second, ..] => *second == b'=',
        [b'@', second, ..] => !is_word(*second),
        [first, ..] if b"([.?+-*/%<>&|^".contains(first) => true,
        _ => matches!(first_word(code), "as" | "div"),
    }
}

/// As the `if` of a filter, or the arms of a `match`, would be on the line of the `break`.
fn could_be_value(code: &str) -> bool {
    code.starts_with(['{', '#', '@'])
        || !first_word(code).is_empty() && !ENDING_WORDS.contains(&first_word(code))
}
