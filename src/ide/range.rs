//! Formats the items that overlap some ranges, and leaves every other byte alone.

use std::{ops::Range, slice};

use tree_sitter::Tree;

use crate::{
    Edit, Error, Options, Rejection, apply_edits,
    format::{
        memo::Memo,
        order::needs_semicolon,
        outline::{Item, Outline, Section},
        run::{
            file::{Joined, Schedule, format_outline},
            item::{FormattedItem, Items},
            outline::outline_for,
        },
        verify::Expected,
    },
    source::{
        syntax::{self, first_line_end, with_line_ends},
        text::{
            NEWLINES, blank_line_after, line_end, line_start, mark_length, overlaps, starts_line,
        },
    },
};

/// The result of formatting a range.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub struct RangeFormatted {
    /// The edits are in order, and do not overlap.
    pub edits: Vec<Edit>,
    /// As [`Formatted::needs_compat`](crate::Formatted::needs_compat), for the edits' text.
    pub needs_compat: bool,
    /// Where the edits write such layouts, counted in the text after all of them.
    pub rejections: Vec<Rejection>,
}

pub(super) struct Request<'r> {
    pub ranges: &'r [Range<usize>],
    pub options: &'r Options,
    /// Whether a range that touches an import or constant formats the whole file.
    pub may_sort: bool,
}

impl Request<'_> {
    fn touches(&self, extent: &Range<usize>) -> bool {
        self.ranges.iter().any(|range| overlaps(extent, range))
    }
}

pub(super) fn format_ranges(
    source: &str,
    tree: &Tree,
    request: &Request<'_>,
    memo: &mut Memo<FormattedItem>,
) -> Result<RangeFormatted, Error> {
    if let Some(invalid) = request.ranges.iter().find(|&range| source.get(range.clone()).is_none())
    {
        return Err(Error::InvalidRange(invalid.clone()));
    }
    syntax::refuse_hidden_code(source)?;
    if tree.root_node().has_error() {
        return format_beside_errors(source, tree, request, memo);
    }
    let outline = outline_for(source, slice::from_ref(tree), request.options)?;
    let mut ordered =
        outline.items.iter().filter(|it| it.section <= Section::Constant && it.kept.is_none());
    if !(request.may_sort && ordered.any(|item| request.touches(&extent(&outline, item)))) {
        return format_items(source, &outline, request, memo);
    }
    let formatted = format_outline(&outline, request.options, &mut Schedule::Remembered(memo))?;
    // A range never changes how the file is saved.
    let mark = mark_length(source);
    let text = [&source[..mark], &with_line_ends(&formatted.text, first_line_end(source))].concat();
    let spans: Vec<_> = formatted.rejections.into_iter().map(|rejection| rejection.span).collect();
    let spans = carry_over(&formatted.text, &text[mark..], &spans);
    let rejections =
        Rejection::locate(&text, spans.map(|span| mark + span.start..mark + span.end).collect());
    let mut edits = Vec::new();
    if text != source {
        Expected::of(source, &outline.top_level, &text).verify()?;
        edits.push(Edit { range: 0..source.len(), text });
    }
    Ok(RangeFormatted { edits, needs_compat: formatted.needs_compat, rejections })
}

/// Formats the healthy declarations of a text that has syntax errors elsewhere.
fn format_beside_errors(
    source: &str,
    tree: &Tree,
    request: &Request<'_>,
    memo: &mut Memo<FormattedItem>,
) -> Result<RangeFormatted, Error> {
    let broken = syntax::broken_declarations(source, tree);
    let mut touched = broken.iter().filter(|broken| request.touches(broken));
    if let Some(error) = touched.find_map(|broken| syntax::error_from(source, broken.start)) {
        return Err(Error::Syntax(error));
    }
    let healthy = syntax::without(source, &broken);
    let tree = syntax::parse_healthy(&healthy)
        .ok_or_else(|| Error::Syntax(syntax::first_error(source, tree)))?;
    let outline = outline_for(&healthy, slice::from_ref(&tree), request.options)?;
    format_items(source, &outline, request, memo)
}

/// Formats each item that the request touches. `outline` was made from `original` with blanks in
/// place of any broken declarations.
fn format_items(
    original: &str,
    outline: &Outline<'_>,
    request: &Request<'_>,
    memo: &mut Memo<FormattedItem>,
) -> Result<RangeFormatted, Error> {
    let (source, items) = (outline.source, Items::new(outline, request.options));
    let newline = first_line_end(source);
    let (mut edits, mut rejected) = (Vec::new(), Vec::new());
    // These count the bytes of the edits so far, to find where the next one starts in the result.
    let (mut removed, mut added) = (0, 0);
    for (at, item) in outline.items.iter().enumerate().filter(|(_, item)| item.kept.is_none()) {
        let extent = extent(outline, item);
        // An item that shares a line with a broken one would take that for blank space.
        if !request.touches(&extent) || original[extent.clone()] != source[extent.clone()] {
            continue;
        }
        let mut joined = Joined::default();
        let mut comments =
            item.lead.comments.iter().filter(|it| extent.contains(&it.range.start)).peekable();
        if comments.peek().is_some() && !starts_line(source, extent.start) {
            joined.text.push('\n');
        }
        joined.comments(comments);
        let next = outline.items.get(at + 1);
        joined.item(
            items.recall(item, memo)?,
            next.is_some_and(|it| needs_semicolon(source, item, it)),
        );
        if !item.footer.is_empty() {
            joined.text.push('\n');
            joined.comments(&item.footer);
            joined.text.truncate(joined.text.trim_end().len());
        }
        if next.is_some_and(|next| next.node.start_byte() < line_end(source, extent.end)) {
            joined.text.push('\n');
        }
        if !item.footer.is_empty()
            && !blank_line_after(source, extent.end)
            && !source[extent.end..].trim_ascii().is_empty()
        {
            joined.text.push('\n');
        }
        let text = with_line_ends(&joined.text, newline).into_owned();
        if text != source[extent.clone()] {
            let start = extent.start + added - removed;
            let spans = carry_over(&joined.text, &text, &joined.rejected);
            rejected.extend(spans.map(|span| start + span.start..start + span.end));
            (removed, added) = (removed + extent.len(), added + text.len());
            edits.push(Edit { range: extent, text });
        }
    }
    if edits.is_empty() {
        return Ok(RangeFormatted::default());
    }
    let edited = apply_edits(source, &edits)?;
    Expected::of(source, &outline.top_level, &edited).verify()?;
    let rejections = Rejection::locate(&edited, rejected);
    Ok(RangeFormatted { edits, needs_compat: !rejections.is_empty(), rejections })
}

/// Finds `spans` of the text `old` in `new`, which differs only in its line ends. They are in order.
fn carry_over(old: &str, new: &str, spans: &[Range<usize>]) -> impl Iterator<Item = Range<usize>> {
    let (mut at_old, mut at_new) = (0, 0);
    spans.iter().map(move |span| {
        while at_old < span.start {
            let has_gained_a_cr =
                new.as_bytes()[at_new..].starts_with(b"\r\n") && old.as_bytes()[at_old] == b'\n';
            at_old += 1;
            at_new += if has_gained_a_cr { 2 } else { 1 };
        }
        at_new..at_new + span.len()
    })
}

/// The bytes that formatting `item` replaces: the item, the comments directly above and below it, any
/// that move up into it, and the blanks that share its first and last line.
fn extent(outline: &Outline<'_>, item: &Item<'_>) -> Range<usize> {
    let (source, Range { mut start, mut end }) = (outline.source, item.node.byte_range());
    end = outline.kept.within(start..end).last().map_or(end, |kept| end.max(kept.bytes.end));
    let inner = item.anchors.iter().flat_map(|anchor| &anchor.lead.comments);
    let mut comments: Vec<_> = item.lead.comments.iter().chain(inner).chain(&item.footer).collect();
    comments.sort_by_key(|comment| comment.range.start);
    end = comments.last().map_or(end, |last| end.max(last.range.end));
    let above = comments.iter().rev().skip_while(|it| it.range.start > item.node.start_byte());
    if let Some(top) =
        above.take_while(|it| !it.blank_after && starts_line(source, it.range.start)).last()
    {
        start = top.range.start;
    }

    if starts_line(source, start) {
        start = line_start(source, start);
    }
    let rest = source[end..].trim_start_matches([' ', '\t']);
    if rest.is_empty() || rest.starts_with(NEWLINES) {
        end = source.len() - rest.len();
    }
    start..end
}
