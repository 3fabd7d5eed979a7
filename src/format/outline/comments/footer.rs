//! Finds the comments that stand below a declaration or member, and belong to it.

use std::ops::Range;

use tree_sitter::Node;

use super::Comment;
use crate::{
    format::outline::kept::Directive,
    source::{
        syntax::{Field, NodeExt, is_comment, path_among, skip_gap},
        text::{blank_line_after, blank_line_before, line_end, skip_whitespace},
    },
};

/// The comments that stay directly below an item, wherever that is sorted to.
#[derive(Clone, Debug)]
pub(crate) struct Footer<'a> {
    pub item: Range<usize>,
    pub comments: Vec<Comment<'a>>,
}

/// Returns the item that a run of own-line comments belongs below, if any, and the offset at which
/// the run ends. `path` leads to its first comment, and `items` are the file's top-level items.
pub(super) fn owner<'t>(
    source: &str,
    items: &[Node<'t>],
    path: &[Node<'t>],
) -> (Option<Node<'t>>, usize) {
    let comment = path[path.len() - 1];
    let next = skip_gap(source, comment.end_byte());
    if source[next..].starts_with(';') {
        let path = path_among(items, next);
        let has_directive = Directive::is_among(source, comment.start_byte()..next);
        return (outermost_ending(&path, next + 1).filter(|_| !has_directive), next);
    }
    let mut end = comment.end_byte();
    while !blank_line_after(source, end) && source[end..].trim_ascii_start().starts_with("//") {
        end = line_end(source, skip_whitespace(source, end));
    }
    let is_parted =
        blank_line_after(source, end) || next == source.len() || source[next..].starts_with('}');
    let is_footer = is_parted && !Directive::is_among(source, comment.start_byte()..end);
    match is_footer.then(|| item_directly_above(source, items, path)).flatten() {
        Some(item) => (Some(item), end),
        None => (None, next),
    }
}

/// The top-level item or member above the comment that `path` leads to, unless a blank line or a
/// directive parts them.
fn item_directly_above<'t>(
    source: &str,
    items: &[Node<'t>],
    path: &[Node<'t>],
) -> Option<Node<'t>> {
    let start = path[path.len() - 1].start_byte();
    let above = match *path {
        [_] => *items[..items.partition_point(|item| item.start_byte() < start)].last()?,
        [top, list, _] if top.field(Field::Members) == Some(list) => {
            let mut earlier = std::iter::successors(Some(path[2]), Node::prev_sibling);
            earlier.find(|&node| !is_comment(node)).filter(Node::is_named)?
        }
        _ => return None,
    };
    // Only an end-of-line comment, with the lines that continue it, may come between.
    let between = above.end_byte()..start;
    let mut slashes = source[between.clone()].match_indices("//").map(|(at, _)| between.start + at);
    let is_direct =
        !blank_line_before(source, start) && !slashes.any(|at| blank_line_before(source, at));
    let own_lines = line_end(source, between.start).min(start)..start;
    (is_direct && !Directive::is_among(source, own_lines)).then_some(above)
}

/// The top-level item or member along `path` that ends at `end`.
fn outermost_ending<'t>(path: &[Node<'t>], end: usize) -> Option<Node<'t>> {
    match *path {
        [top, ..] if top.end_byte() == end => Some(top),
        [top, list, member, ..] if top.field(Field::Members) == Some(list) => {
            Some(member).filter(|member| member.end_byte() == end)
        }
        _ => None,
    }
}
