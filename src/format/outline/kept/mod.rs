//! The ranges of the source that are copied as they are written.
//!
//! [`directives`] finds those that a `// fmt:` comment asks for, and [`line_breaks`] those whose
//! meaning hangs on a line break. Later stages see only [`KeptRange`]s.

mod directives;
mod items;
mod line_breaks;
mod lines;
mod range;
mod word;

use std::{cmp::Reverse, ops::Range};

use tree_sitter::Node;

pub(crate) use items::{bar_before, is_item_of, items_around};
pub(crate) use lines::KeptLines;
pub(crate) use range::{KeptRange, Pieces};
pub use word::Directive;

/// All that must stay as it is in one file.
#[derive(Default)]
pub(crate) struct Kept {
    /// The ranges are in order, and do not overlap.
    ranges: Vec<KeptRange>,
    /// Where each item starts that stands directly below a directive, in order. Such an item keeps
    /// its place even if it is not kept, as below `fmt: on`, because a directive never moves.
    pinned: Vec<usize>,
    /// The tokens that must not start a line, in order.
    glued: Vec<Glue>,
}

/// A token that must not come to start a line.
pub(crate) struct Glue {
    pub offset: usize,
    /// The offset of the token that takes the comments which would stand above this one.
    pub comments_at: usize,
}

impl Kept {
    /// `top_level` is the root's children.
    pub fn find(source: &str, top_level: &[Node<'_>]) -> Self {
        let mut kept = Self::default();
        directives::find(source, top_level, &mut kept);
        line_breaks::find(source, top_level, &mut kept);
        kept.merge_ranges(source, top_level);
        kept.pinned.sort_by_key(|&offset| offset);
        kept.glued.sort_by_key(|glue| glue.offset);
        kept
    }

    /// Keeps `items` as `fmt: skip` would.
    pub fn add_items(&mut self, items: &[Node<'_>], source: &str, top_level: &[Node<'_>]) {
        self.ranges.extend(items.iter().map(|&item| KeptRange::of_items(item, item)));
        self.merge_ranges(source, top_level);
    }

    /// Sorts the ranges, joins those that overlap, and finds the margin of each.
    fn merge_ranges(&mut self, source: &str, top_level: &[Node<'_>]) {
        self.ranges.sort_by_key(|range| (range.bytes.start, Reverse(range.bytes.end)));
        self.ranges.dedup_by(|later, earlier| earlier.absorb(later, source));
        self.ranges.iter_mut().for_each(|range| range.find_margin(source, top_level));
    }

    /// The range that holds the byte at `offset`.
    pub fn at(&self, offset: usize) -> Option<&KeptRange> {
        let next = self.ranges.partition_point(|range| range.bytes.end <= offset);
        self.ranges.get(next).filter(|range| range.bytes.start <= offset)
    }

    /// The range that holds all of `node`.
    pub fn around(&self, node: Node<'_>) -> Option<&KeptRange> {
        self.at(node.start_byte()).filter(|range| range.bytes.end >= node.end_byte())
    }

    /// Whether `node` keeps its place in its list, so that nothing is sorted past it.
    pub fn stays(&self, node: Node<'_>) -> bool {
        self.around(node).is_some() || self.pinned.binary_search(&node.start_byte()).is_ok()
    }

    /// The ranges that start within `bytes`.
    pub fn within(&self, bytes: Range<usize>) -> &[KeptRange] {
        let from = |offset| self.ranges.partition_point(|range| range.bytes.start < offset);
        &self.ranges[from(bytes.start)..from(bytes.end)]
    }

    pub fn glued_within(&self, bytes: Range<usize>) -> &[Glue] {
        let from = |offset| self.glued.partition_point(|glue| glue.offset < offset);
        &self.glued[from(bytes.start)..from(bytes.end)]
    }
}
