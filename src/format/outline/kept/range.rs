//! One kept range, and the text that it gives.

use std::{borrow::Cow, ops::Range};

use tree_sitter::Node;

use super::bar_before;
use crate::source::{
    syntax::{Kind, NodeExt, with_line_ends},
    text::{blank_line_after, end_of_line_above, starts_line},
};

#[derive(Clone, Debug, Default)]
pub(crate) struct KeptRange {
    pub bytes: Range<usize>,
    /// Where the `fmt: off` ends with which it starts.
    pub(super) opening_end: Option<usize>,
    /// Where the `fmt: on` starts that is its last line.
    pub(super) closing_start: Option<usize>,
    /// Whether nothing may follow on its last line.
    pub ends_line: bool,
    /// Whether it has its own last separator, or none, so that it gains none.
    pub is_terminated: bool,
    /// Whether it is elements of a list literal, whose first row may be padded.
    pub(super) is_table: bool,
    /// Whether it holds nothing but comments.
    pub is_only_comments: bool,
}

/// A range as the parts that start a line at the usual indentation. Lines end in `\n`.
#[derive(Hash)]
pub(crate) struct Pieces<'a> {
    /// The `fmt: off`, and the blank lines below it.
    pub opening: Option<String>,
    /// Whether that stands at the end of the line of an opening bracket.
    pub opening_trails: bool,
    /// In a table it starts with the spaces by which its first row is deeper than the others.
    pub body: Cow<'a, str>,
    /// The `fmt: on`.
    pub closing: Option<String>,
    pub blank_after: bool,
}

impl KeptRange {
    /// From the start of `first` to the end of `last`, which are items of one list.
    pub(super) fn of_items(first: Node<'_>, last: Node<'_>) -> Self {
        let bar = first.is(Kind::Variant).then(|| bar_before(first)).flatten();
        Self {
            bytes: bar.unwrap_or(first.start_byte())..last.end_byte(),
            is_terminated: last.tag().owns_semicolon(),
            ..Self::default()
        }
    }

    /// Takes in `later`, which starts no earlier, if the two overlap.
    pub(super) fn absorb(&mut self, later: &Self) -> bool {
        let overlaps = later.bytes.start < self.bytes.end;
        if overlaps && later.bytes.end > self.bytes.end {
            let bytes = self.bytes.start..later.bytes.end;
            *self =
                Self { bytes, opening_end: self.opening_end, is_only_comments: false, ..*later };
        }
        overlaps
    }

    /// Whether a `fmt: on` is its last line.
    pub fn is_closed(&self) -> bool {
        self.closing_start.is_some()
    }

    pub fn pieces<'a>(&self, source: &'a str) -> Pieces<'a> {
        let Range { start, end } = self.bytes;
        let copy = |range: Range<usize>| with_line_ends(&source[range], "\n");
        let directive = |range: Range<usize>| format!("// {}", source[range][2..].trim());
        let body_start =
            self.opening_end.map_or(start, |at| end - source[at..end].trim_ascii_start().len());
        let body_end = self.closing_start.map_or(end, |at| end_of_line_above(source, at));
        let opening = self.opening_end.map(|at| {
            let last = if body_start < end { end_of_line_above(source, body_start) } else { end };
            directive(start..at) + &copy(at..last)
        });
        let mut body = copy(body_start..body_end.max(body_start));
        if self.is_table && opening.is_some() {
            let before = &source[..body_start];
            let own = before.len() - before.trim_end_matches(' ').len();
            let padding = own.saturating_sub(Pieces::margin(&body).unwrap_or(own));
            body.to_mut().insert_str(0, &" ".repeat(padding));
        }
        Pieces {
            opening_trails: opening.is_some() && !starts_line(source, start),
            opening,
            body,
            closing: self.closing_start.map(|at| directive(at..end)),
            blank_after: blank_line_after(source, end),
        }
    }
}

impl Pieces<'_> {
    /// The least indentation among the lines of `body` after its first.
    pub fn margin(body: &str) -> Option<usize> {
        let lines = body.lines().skip(1).filter(|line| !line.trim().is_empty());
        lines.map(|line| line.len() - line.trim_start_matches(' ').len()).min()
    }

    /// Those that there are, in order.
    pub fn lines(self) -> Vec<String> {
        let body =
            Some(self.body.trim_start_matches(' ').to_owned()).filter(|body| !body.is_empty());
        [self.opening, body, self.closing].into_iter().flatten().collect()
    }
}
