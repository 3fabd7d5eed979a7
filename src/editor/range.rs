//! Formats the items that overlap a range, and leaves every other byte alone.

use std::ops::Range;

use tree_sitter::Tree;

use crate::{
    Edit, Error, Options, apply_edits,
    format::{
        outline::{Item, Outline, Section},
        pipeline::{Memory, Writer, format_file},
        verify::verify,
    },
    source::{
        syntax,
        text::{NEWLINES, line_end, line_start, overlaps, starts_line},
    },
};

/// The result of formatting a range.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub struct RangeFormatted {
    /// In order, and not overlapping.
    pub edits: Vec<Edit>,
    /// As [`Formatted::needs_compat`](crate::Formatted::needs_compat), for the edits' text.
    pub needs_compat: bool,
}

pub(crate) fn format_range(
    source: &str,
    tree: &Tree,
    range: Range<usize>,
    options: &Options,
    memory: &mut Memory,
) -> Result<RangeFormatted, Error> {
    if source.get(range.clone()).is_none() {
        return Err(Error::InvalidRange(range));
    }
    if tree.root_node().has_error() {
        let quarantine = syntax::quarantine(source, tree);
        if let Some(error) = quarantine.errors_in(source, range.clone()).next() {
            return Err(Error::Syntax(error));
        }
        let healthy = quarantine.healthy_text(source);
        let Ok(healthy_tree) = syntax::parse_valid(&healthy) else {
            return syntax::require_valid(source, tree).map(|()| RangeFormatted::default());
        };
        let outline = Outline::new(&healthy, &healthy_tree);
        let mut formatted = format_items(&outline, &healthy_tree, &range, options, memory)?;
        // An item that shares a line with a broken one would have taken that for blank space.
        formatted.edits.retain(|edit| source[edit.range.clone()] == healthy[edit.range.clone()]);
        return Ok(formatted);
    }

    let outline = Outline::new(source, tree);
    let mut ordered = outline.items.iter().filter(|item| item.section <= Section::Constant);
    if !ordered.any(|item| overlaps(&extent(source, item), &range)) {
        return format_items(&outline, tree, &range, options, memory);
    }
    let formatted = format_file(source, tree.clone(), options, memory)?;
    let edit =
        (formatted.text != source).then_some(Edit { range: 0..source.len(), text: formatted.text });
    Ok(RangeFormatted { edits: edit.into_iter().collect(), needs_compat: formatted.needs_compat })
}

fn format_items(
    outline: &Outline<'_>,
    tree: &Tree,
    range: &Range<usize>,
    options: &Options,
    memory: &mut Memory,
) -> Result<RangeFormatted, Error> {
    let source = outline.source;
    // Only formatting the whole file changes its line ends, so that they are never mixed.
    let first_line_end = &source[line_end(source, 0)..];
    let newline =
        ["\r\n", "\r"].into_iter().find(|it| first_line_end.starts_with(it)).unwrap_or("\n");

    let mut result = RangeFormatted::default();
    let mut writer = Writer::new(outline, options, memory);
    for (at, item) in outline.items.iter().enumerate() {
        let extent = extent(source, item);
        if !overlaps(&extent, range) {
            continue;
        }
        let mut comments =
            item.lead.comments.iter().filter(|it| extent.contains(&it.range.start)).peekable();
        if comments.peek().is_some() && !starts_line(source, extent.start) {
            writer.formatted.text.push('\n');
        }
        writer.comments(comments);
        let next = outline.items.get(at + 1);
        writer.item(item, next)?;
        if next.is_some_and(|next| next.node.start_byte() < line_end(source, extent.end)) {
            writer.formatted.text.push('\n');
        }
        let formatted = std::mem::take(&mut writer.formatted);
        let text = formatted.text.replace('\n', newline);
        if text != source[extent.clone()] {
            result.edits.push(Edit { range: extent, text });
            result.needs_compat |= formatted.needs_compat;
        }
    }
    if !result.edits.is_empty() {
        verify(source, tree.clone(), &apply_edits(source, &result.edits)?)?;
    }
    Ok(result)
}

/// `item` with the comments directly above it, any that move up into it, and the blanks that
/// share its first and last line.
fn extent(source: &str, item: &Item<'_>) -> Range<usize> {
    let Range { mut start, mut end } = item.node.byte_range();
    let inner = item.anchors.iter().flat_map(|anchor| &anchor.lead.comments);
    let mut comments: Vec<_> = item.lead.comments.iter().chain(inner).collect();
    comments.sort_unstable_by_key(|comment| comment.range.start);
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
