//! Selection ranges: the ever larger pieces of code around a place.

use std::ops::Range;

use super::names::{Module, word_at};
use crate::source::syntax::path_to;

/// The whole file comes first, and each range holds the next.
pub(crate) fn enclosing_ranges(module: &Module, cursor: usize) -> Vec<Range<usize>> {
    // A cursor at the end of a word is about that word, and not about what follows it.
    let word = word_at(module.text(), cursor);
    let inside = if word.is_empty() || word.start > cursor { cursor } else { word.start };
    let nodes = path_to(module.root(), inside).into_iter().map(|node| node.byte_range());
    let mut ranges: Vec<_> = std::iter::once(0..module.text().len())
        .chain(nodes.filter(|range| range.start <= cursor && cursor <= range.end))
        .collect();
    ranges.dedup();
    ranges
}
