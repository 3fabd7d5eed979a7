//! Makes the outline that suits the options.
//!
//! Text that is kept as written starts a line, and often ends one. Where the compiler accepts no
//! line break, `--compat` cannot give it those, so it keeps the whole item around that text
//! instead. Only the queries know those places, which is why the outline cannot decide this alone.

use std::ops::Range;

use tree_sitter::{Node, Tree};

use super::item::unsettled_document;
use crate::{
    Error, Options,
    format::{
        document::{Document, Hints},
        outline::{
            Item, Outline,
            kept::{KeptRange, items_around},
        },
    },
    source::syntax::lexemes,
};

/// `trees` are those of the parts of `source`, and have no errors.
pub(crate) fn outline_for<'a>(
    source: &'a str,
    trees: &'a [Tree],
    options: &Options,
) -> Result<Outline<'a>, Error> {
    let mut outline = Outline::of_parts(source, trees);
    if !options.compat {
        return Ok(outline);
    }
    loop {
        let mut wider = Vec::new();
        for item in outline.items.iter().filter(|item| holds_kept_text(&outline, item)) {
            wider.extend(items_to_keep_whole(&outline, item)?);
        }
        if wider.is_empty() {
            return Ok(outline);
        }
        outline = outline.keeping_also(&wider);
    }
}

/// Whether `item` is formatted, but holds a kept range or a directive.
fn holds_kept_text(outline: &Outline<'_>, item: &Item<'_>) -> bool {
    let mut comments = item.anchors.iter().flat_map(|anchor| &anchor.lead.comments);
    item.kept.is_none()
        && (!outline.kept.within(item.node.byte_range()).is_empty()
            || comments.any(|comment| comment.is_fixed))
}

/// For each kept range or directive in `item` that would need a line break which the compiler
/// rejects, the innermost item around it that may start a line.
fn items_to_keep_whole<'a>(outline: &Outline<'a>, item: &Item<'a>) -> Result<Vec<Node<'a>>, Error> {
    let mut document = unsettled_document(outline, item)?;
    document.settle(false);

    let mut misplaced_starts = Vec::new();
    for range in outline.kept.within(item.node.byte_range()) {
        if !range.is_only_comments && !has_safe_ends(&document, range, outline.source) {
            misplaced_starts.push(range.bytes.start);
        }
    }
    for at in (1..document.gaps.len()).filter(|&at| !document.gaps[at].safe) {
        let directives = document.comments(at).iter().filter(|comment| comment.is_fixed);
        misplaced_starts.extend(directives.map(|directive| directive.range.start));
    }

    let holder = |offset: usize| {
        items_around(item.node, offset).into_iter().rfind(|&around| {
            around.start_byte() < offset
                && may_start_line(&document, KeptRange::of_items(around, around).bytes)
        })
    };
    Ok(misplaced_starts.into_iter().filter_map(holder).collect())
}

/// Whether the compiler accepts the line breaks that keeping `range` puts before and after it.
fn has_safe_ends(document: &Document<'_>, range: &KeptRange, source: &str) -> bool {
    let next_token = document.tokens_in(range.bytes.clone(), true).end;
    // After an open range such as `0..` only a comma makes a break safe, and kept text gains none.
    let has_comma = ends_in_comma(source, range);
    let is_safe_after = document
        .gaps
        .get(next_token)
        .is_none_or(|gap| gap.safe && (has_comma || !gap.hints.contains(Hints::UNSAFE)));
    may_start_line(document, range.bytes.clone()) && (is_safe_after || !range.is_terminated)
}

fn ends_in_comma(source: &str, range: &KeptRange) -> bool {
    let code = &source[range.bytes.clone()];
    lexemes(code).last().is_some_and(|token| &code[token] == ",")
}

/// Whether the compiler accepts a line break before the first token in these bytes of the source.
fn may_start_line(document: &Document<'_>, bytes: Range<usize>) -> bool {
    let first_token = document.tokens_in(bytes, false).start;
    first_token == 0 || document.gaps[first_token].safe
}
