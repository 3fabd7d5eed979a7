//! One kept range, and the text that it gives.

use std::ops::Range;

use tree_sitter::Node;

use super::{
    KeptLines, bar_before,
    items::items_on,
    lines::{TAB, indentations},
};
use crate::source::{
    syntax::{Kind, NodeExt, path_among, skip_gap, with_line_ends},
    text::{
        blank_line_after, column, end_of_line_above, indentation, line_start, skip_whitespace,
        starts_line,
    },
};

#[derive(Clone, Debug, Default)]
pub(crate) struct KeptRange {
    pub bytes: Range<usize>,
    /// Where the list of its items starts, or `None` for top-level items. It is set for the ranges
    /// that can end a line, since only rows of one list are joined.
    pub(super) list: Option<usize>,
    /// If it starts with a `fmt: off`, this is where that comment ends.
    pub(super) opening_end: Option<usize>,
    /// If its last line is a `fmt: on`, this is where that comment starts.
    pub(super) closing_start: Option<usize>,
    /// Whether nothing may follow on its last line.
    pub ends_line: bool,
    /// Whether it is copied through its final `,` or `;`, so that the formatter must add none.
    pub is_terminated: bool,
    /// The indentation of the leftmost item that starts a line.
    pub(super) margin: Range<usize>,
    /// Whether it holds nothing but comments.
    pub is_only_comments: bool,
}

/// A range as the parts that start a line at the usual indentation. Lines end in `\n`.
#[derive(Hash)]
pub(crate) struct Pieces<'a> {
    /// The `fmt: off`, and the blank lines below it.
    pub opening: Option<String>,
    /// Whether the `fmt: off` stands at the end of the line of an opening bracket.
    pub opening_trails: bool,
    pub body: KeptLines<'a>,
    /// The `fmt: on`.
    pub closing: Option<String>,
    pub blank_after: bool,
}

impl KeptRange {
    /// Makes the range from the start of `first` to the end of `last`, which are items of one list.
    pub fn of_items(first: Node<'_>, last: Node<'_>) -> Self {
        let bar = first.is(Kind::Variant).then(|| bar_before(first)).flatten();
        Self {
            bytes: bar.unwrap_or(first.start_byte())..last.end_byte(),
            is_terminated: last.tag().owns_semicolon(),
            ..Self::default()
        }
    }

    /// Takes in `later`, which starts no earlier, if the two overlap or are rows of one table.
    pub(super) fn absorb(&mut self, later: &Self, source: &str) -> bool {
        let is_row =
            |range: &Self| range.ends_line && range.opening_end.is_none() && !range.is_closed();
        let joins = later.bytes.start < self.bytes.end
            || is_row(self)
                && is_row(later)
                && self.list == later.list
                && starts_line(source, later.bytes.start)
                && end_of_line_above(source, later.bytes.start) == self.bytes.end;
        if joins && later.bytes.end > self.bytes.end {
            let (bytes, opening_end) = (self.bytes.start..later.bytes.end, self.opening_end);
            *self = Self { bytes, opening_end, is_only_comments: false, ..later.clone() };
        }
        joins
    }

    /// Sets the margin. If no item starts a line, it is that of the leftmost comment or the first
    /// line.
    pub(super) fn find_margin(&mut self, source: &str, top_level: &[Node<'_>]) {
        let body = self.body(source);
        let from = line_start(source, body.start);
        let starts_item = |blanks: &Range<usize>| {
            let at = blanks.end;
            let at = if source[at..].starts_with('|') { skip_gap(source, at + 1) } else { at };
            let path = path_among(top_level, at);
            let outermost = items_on(&path).find(|it| it.item.start_byte() >= self.bytes.start);
            outermost.is_some_and(|listed| listed.item.start_byte() == at)
        };
        let start = if starts_line(source, body.start) { from } else { body.start };
        let lines = indentations(&source[start..body.end.max(start)])
            .map(|blanks| start + blanks.start..start + blanks.end)
            .filter(|blanks| starts_line(source, blanks.end))
            .filter(|blanks| self.is_only_comments || starts_item(blanks));
        let first = from..from + indentation(source, body.start);
        self.margin = lines.min_by_key(|blanks| column(source, blanks.end, TAB)).unwrap_or(first);
    }

    /// What lies between its own `fmt: off` and `fmt: on`.
    fn body(&self, source: &str) -> Range<usize> {
        let Range { start, end } = self.bytes;
        let start = self.opening_end.map_or(start, |at| skip_whitespace(&source[..end], at));
        start..self.closing_start.map_or(end, |at| end_of_line_above(source, at)).max(start)
    }

    /// Whether a `fmt: on` is its last line.
    pub fn is_closed(&self) -> bool {
        self.closing_start.is_some()
    }

    pub fn pieces<'a>(&self, source: &'a str) -> Pieces<'a> {
        let Range { start, end } = self.bytes;
        let copy = |range: Range<usize>| with_line_ends(&source[range], "\n");
        let directive = |range: Range<usize>| format!("// {}", source[range][2..].trim());
        let body = self.body(source);
        let opening = self.opening_end.map(|at| {
            let last = if body.start < end { end_of_line_above(source, body.start) } else { end };
            directive(start..at) + &copy(at..last)
        });
        let margin = &source[self.margin.clone()];
        let text = match starts_line(source, body.start) {
            _ if body.is_empty() => "".into(),
            true => copy(line_start(source, body.start)..body.end),
            false => format!("{margin}{}", copy(body)).into(),
        };
        Pieces {
            opening_trails: opening.is_some() && !starts_line(source, start),
            opening,
            body: KeptLines { text, margin },
            closing: self.closing_start.map(|at| directive(at..end)),
            blank_after: blank_line_after(source, end),
        }
    }
}

impl Pieces<'_> {
    /// Joins the pieces at the left margin, without a final line end.
    pub fn joined(self) -> String {
        let body = Some(self.body.at(0)).filter(|body| !body.is_empty());
        let parts: Vec<String> = [self.opening, body, self.closing].into_iter().flatten().collect();
        parts.join("\n")
    }
}
