//! Takes the comments out of the source, and decides which token each will stand above.
//!
//! The queries never see a comment, so no comment can change which patterns match.

mod anchor;
mod docs;
mod spacing;

use std::{borrow::Cow, ops::Range};

use tree_sitter::Node;

use crate::source::{
    syntax::is_comment,
    text::{blank_line_after, blank_line_before, starts_line},
};

#[derive(Clone, Debug)]
pub(crate) struct Comment<'a> {
    pub text: Cow<'a, str>,
    /// Where it stands in the source.
    pub range: Range<usize>,
    pub blank_after: bool,
}

/// What stands above a token.
#[derive(Clone, Debug, Default)]
pub(crate) struct Lead<'a> {
    /// A blank line, above the comments if there are any.
    pub blank: bool,
    pub comments: Vec<Comment<'a>>,
}

/// The comments for the first token at or after `offset`.
#[derive(Clone, Debug)]
pub(crate) struct Anchor<'a> {
    pub offset: usize,
    pub lead: Lead<'a>,
}

/// Every comment of a file, spaced and ordered, by offset. `top_level` is the root's children.
pub(crate) fn place<'a>(source: &'a str, top_level: &[Node<'_>]) -> Vec<Anchor<'a>> {
    let items: Vec<Node<'_>> = top_level.iter().copied().filter(|&it| !is_comment(it)).collect();
    let mut placer = anchor::Placer::new(source, &items);
    let mut placed: Vec<(usize, Range<usize>)> = Vec::new();
    for &node in top_level {
        each_comment(source, node, |path| {
            placed.push((placer.anchor(path), path[path.len() - 1].byte_range()));
        });
    }
    placed.sort_by_key(|&(offset, _)| offset);

    let runs = placed.chunk_by(|a, b| a.0 == b.0);
    runs.map(|run| {
        let offset = run[0].0;
        let mut comments: Vec<_> =
            run.iter().map(|(_, it)| comment(source, it.clone(), offset)).collect();
        let blank = blank_line_before(source, offset.min(comments[0].range.start));
        spacing::normalise(source, &mut comments);
        docs::order(source, &items, offset, &mut comments);
        Anchor { offset, lead: Lead { blank, comments } }
    })
    .collect()
}

/// Visits each comment at or below `top`, with the path to it. Only nodes that hold a `//` are
/// entered, and no literal: a template is atomic, comments and all.
fn each_comment<'t>(source: &str, top: Node<'t>, mut visit: impl FnMut(&[Node<'t>])) {
    let slashes_from = |from: usize| Some(from + source[from..top.end_byte()].find("//")?);
    let Some(mut slashes) = slashes_from(top.start_byte()) else { return };
    let (mut cursor, mut path) = (top.walk(), Vec::new());
    loop {
        let node = cursor.node();
        path.push(node);
        if slashes < node.end_byte() {
            if is_comment(node) {
                visit(&path);
            } else if !node.kind().ends_with("_literal") && cursor.goto_first_child() {
                continue;
            }
            let Some(next) = slashes_from(node.end_byte()) else { return };
            slashes = next;
        }
        path.pop();
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                return;
            }
            path.pop();
        }
    }
}

fn comment(source: &str, range: Range<usize>, anchor: usize) -> Comment<'_> {
    let moves_up = anchor < range.start && !starts_line(source, range.start);
    let blank_after = !moves_up && blank_line_after(source, range.end);
    Comment { text: Cow::Borrowed(source[range.clone()].trim_end()), range, blank_after }
}
