//! Takes the comments out of the source, and decides which token each will stand above.
//!
//! The queries never see a comment, so no comment can change which patterns match.

mod anchor;
mod docs;
mod footer;
mod owner;
mod spacing;

use std::{borrow::Cow, ops::Range};

use tree_sitter::Node;

use anchor::{Place, Placer};
pub(crate) use footer::Footer;

use super::kept::{Directive, Kept};
use crate::source::{
    syntax::{NodeExt, is_comment},
    text::{blank_line_after, blank_line_before, column, line_starts, starts_line},
};

#[derive(Clone, Debug)]
pub(crate) struct Comment<'a> {
    pub text: Cow<'a, str>,
    /// Where it stands in the source.
    pub range: Range<usize>,
    pub blank_after: bool,
    /// If the comment ended a line of a list literal, this is where that line's first item starts.
    pub row: Option<usize>,
    /// Whether it continues the end-of-line comment above it.
    pub continues: bool,
    /// Whether it is a directive or a part of a kept range, which is never reordered or moved.
    pub is_fixed: bool,
}

impl<'a> Comment<'a> {
    fn written(source: &'a str, range: Range<usize>) -> Self {
        let text = Cow::Borrowed(source[range.clone()].trim_end());
        let blank_after = blank_line_after(source, range.end);
        Self { text, range, blank_after, row: None, continues: false, is_fixed: false }
    }

    /// Makes a comment out of one piece of the kept range at `range`.
    pub fn kept(text: String, range: Range<usize>, blank_after: bool) -> Self {
        let text = Cow::Owned(text);
        Self { text, range, blank_after, row: None, continues: false, is_fixed: true }
    }
}

/// What stands above a token.
#[derive(Clone, Debug, Default)]
pub(crate) struct Lead<'a> {
    /// Whether there is a blank line, which stands above the comments.
    pub blank: bool,
    pub comments: Vec<Comment<'a>>,
}

/// The comments for the first token at or after `offset`.
#[derive(Clone, Debug)]
pub(crate) struct Anchor<'a> {
    pub offset: usize,
    pub lead: Lead<'a>,
}

/// A run of own-line comments, all of which belong to the same place.
struct Run<'t> {
    /// The item that they stay below, if they are a footer.
    below: Option<Node<'t>>,
    end: usize,
}

/// Decides where each comment goes that is not kept as written, and fixes its spacing and order.
/// The anchors and the footers are both in source order. `top_level` is the root's children.
pub(crate) fn place<'a, 't>(
    source: &'a str,
    top_level: &[Node<'t>],
    kept: &Kept,
) -> (Vec<Anchor<'a>>, Vec<Footer<'a>>) {
    let items: Vec<Node<'t>> = top_level.iter().copied().filter(|&it| !is_comment(it)).collect();
    let mut placer = Placer::new(source, &items);
    let mut placed = Vec::new();
    // The last comment and its place, if it is at the end of a line or continues one that is.
    let mut trailing: Option<(Range<usize>, Place)> = None;
    let mut footers: Vec<Footer<'a>> = Vec::new();
    let mut run = Run { below: None, end: 0 };
    let mut visit = |path: &[Node<'t>]| {
        let range = path[path.len() - 1].byte_range();
        if let Some(around) = kept.at(range.start) {
            if around.is_only_comments && around.bytes.start == range.start {
                let offset = outside_kept(kept, placer.above_next(path)).offset;
                let pieces = around.pieces(source);
                let (blank_after, text) = (pieces.blank_after, pieces.joined());
                // Each line becomes a comment, so that the printer indents it. Blank lines go with
                // the line above them, so that they gain no indentation.
                let lines: Vec<&str> = text.split('\n').collect();
                let mut lines = lines.chunk_by(|_, next| next.trim().is_empty()).peekable();
                while let Some(line) = lines.next() {
                    let blank_after = blank_after && lines.peek().is_none();
                    let comment = Comment::kept(line.join("\n"), around.bytes.clone(), blank_after);
                    placed.push((offset, comment));
                }
            }
            return;
        }
        let own_line = starts_line(source, range.start);
        let is_fixed = Directive::of(source, range.clone()).is_some();
        let continued =
            trailing.take().filter(|(above, _)| own_line && continues(source, above, &range));
        if own_line && continued.is_none() {
            if range.start >= run.end {
                let (below, end) = footer::owner(source, &items, path);
                run = Run { below, end };
            }
            if let Some(item) = run.below.map(|item| item.byte_range()) {
                let comment = Comment::written(source, range);
                match footers.last_mut() {
                    Some(footer) if footer.item == item => footer.comments.push(comment),
                    _ => footers.push(Footer { item, comments: vec![comment] }),
                }
                return;
            }
        }
        let place = match &continued {
            Some((_, place)) => Some(*place),
            None if own_line => None,
            None => placer.above_followed(range.start),
        };
        let place = outside_kept(kept, place.unwrap_or_else(|| placer.above_next(path)));
        let trails = !own_line || continued.is_some();
        trailing = trails.then(|| (range.clone(), place));
        let moves_up = trails && place.offset < range.start;
        let written = Comment::written(source, range);
        let (blank_after, continues) = (written.blank_after && !moves_up, continued.is_some());
        let comment = Comment { blank_after, row: place.row, continues, is_fixed, ..written };
        placed.push((place.offset, comment));
    };
    top_level.iter().for_each(|&node| each_comment(source, node, &mut visit));
    placed.sort_by_key(|&(offset, _)| offset);

    let mut anchors: Vec<Anchor<'a>> = Vec::new();
    for (offset, comment) in placed {
        match anchors.last_mut() {
            Some(anchor) if anchor.offset == offset => anchor.lead.comments.push(comment),
            _ => {
                let blank = blank_line_before(source, offset.min(comment.range.start));
                anchors.push(Anchor { offset, lead: Lead { blank, comments: vec![comment] } });
            }
        }
    }
    for Anchor { offset, lead } in &mut anchors {
        let is_kept = |comment: &Comment<'_>| kept.at(comment.range.start).is_some();
        lead.comments.split_mut(is_kept).for_each(|run| spacing::normalise(source, run));
        docs::order(source, &items, *offset, &mut lead.comments);
    }
    footers.sort_by_key(|footer| footer.item.start);
    for Footer { comments, .. } in &mut footers {
        spacing::normalise(source, comments);
        // Without a blank line the last would be taken for the next item's.
        comments.last_mut().into_iter().for_each(|last| last.blank_after = true);
    }
    (anchors, footers)
}

/// Moves `place` to where a comment changes neither kept text nor what the compiler reads.
fn outside_kept(kept: &Kept, place: Place) -> Place {
    match (kept.at(place.offset), kept.glued_within(place.offset..place.offset + 1)) {
        (Some(range), _) => Place { offset: range.bytes.start, row: None },
        (None, [glue, ..]) => Place { offset: glue.comments_at, row: None },
        (None, []) => place,
    }
}

/// Whether the own-line comment `below` is on the line after `above`, and starts in its column with
/// tabs of either usual width.
fn continues(source: &str, above: &Range<usize>, below: &Range<usize>) -> bool {
    let between = &source[above.end..below.start];
    between.trim_ascii().is_empty()
        && line_starts(between).count() == 2
        && [4, 8]
            .into_iter()
            .any(|tab| column(source, above.start, tab) == column(source, below.start, tab))
        && Directive::of(source, below.clone()).is_none()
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
            } else if !node.tag().is_quoted() && cursor.goto_first_child() {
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
