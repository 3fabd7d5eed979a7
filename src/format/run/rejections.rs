//! The places where the Ori compiler would stop, in formatted text or in text as it was typed.

use std::ops::Range;

use tree_sitter::Tree;

use super::item::unsettled_document;
use crate::{
    Error, Position,
    format::{
        memo::{Memo, digest},
        outline::{Item, Outline},
    },
    source::{
        syntax::{NodeExt, skip_gap, text_of},
        text::{NEWLINES, line_start, positions},
    },
};

/// A layout that is valid Ori, but that the Ori compiler cannot parse.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Rejection {
    /// The token after which the line must not break, or else a `|` or `;` that must not be there.
    /// It lies within one line.
    pub span: Range<usize>,
    /// Where `span` starts.
    pub position: Position,
}

impl Rejection {
    /// Finds the position of each of `spans`, which are in order. A span of several lines is cut to
    /// its last line.
    pub(crate) fn locate(text: &str, mut spans: Vec<Range<usize>>) -> Vec<Self> {
        if spans.is_empty() {
            return Vec::new();
        }
        spans.iter_mut().for_each(|span| span.start += line_start(&text[span.clone()], span.len()));
        let positions = positions(text, spans.iter().map(|span| span.start));
        spans.into_iter().zip(positions).map(|(span, position)| Self { span, position }).collect()
    }
}

/// Finds the layouts that the compiler rejects in `source` as it stands, without formatting it.
/// `tree` is its tree, and has no errors.
pub(crate) fn rejections_in(
    source: &str,
    tree: &Tree,
    memo: &mut Memo<Vec<Range<usize>>>,
) -> Result<Vec<Rejection>, Error> {
    let outline = Outline::as_written(source, tree);
    let mut spans = Vec::new();
    for item in &outline.items {
        let (text, base) = (text_of(item.node, source), item.node.start_byte());
        // Only an extern function's `;` or a variant's `|` can be wrong without a line break.
        if !text.contains(NEWLINES) && !text.contains('|') && !text.contains("extern") {
            continue;
        }
        let key = digest((text, item.node.tag()));
        let found =
            memo.for_item(key, text.len(), outline.size(), || rejected_in_item(&outline, item))?;
        spans.extend(found.into_iter().map(|span| base + span.start..base + span.end));
    }
    Ok(Rejection::locate(source, spans))
}

/// Finds the rejected layouts in `item`. The spans count from its start.
fn rejected_in_item(outline: &Outline<'_>, item: &Item<'_>) -> Result<Vec<Range<usize>>, Error> {
    let (source, base) = (outline.source, item.node.start_byte());
    let mut document = unsettled_document(outline, item)?;
    document.settle(false);
    let mut spans = Vec::new();
    for at in 1..document.tokens.len() {
        let gap = &document.gaps[at];
        let next = document.tokens[at].offset as usize;
        // An inserted separator has the offset of the token before it.
        let previous = document.tokens[at - 1].offset as usize;
        if next == previous || gap.safe && gap.delimiter.is_none_or(|it| it.safe) {
            continue;
        }
        let token =
            item.node.descendant_for_byte_range(previous, previous + 1).unwrap_or(item.node);
        // A quote is only the start of its literal.
        let token = token.parent().filter(|it| it.tag().is_quoted()).unwrap_or(token).byte_range();
        let following = skip_gap(source, token.end);
        let is_separator = matches!(document.text(at), "," | ";");
        if gap.delimiter.is_some_and(|it| !it.safe && source.as_bytes()[following] == it.character)
        {
            spans.push(following - base..following + 1 - base);
        } else if gap.is_rejected() && !is_separator && source[token.end..next].contains(NEWLINES) {
            spans.push(token.start - base..token.end - base);
        }
    }
    Ok(spans)
}
