//! Applies the traits that do not depend on the width, so that the printer is left with break
//! points that all may be taken.

use super::{
    BreakTraits, Document, Edge, Gap, Hints, Layout, Line, Region, Scope, ScopeTraits, safety,
};
use crate::source::text::columns;

/// The widest body that counts as short for [`BreakTraits::BODY`], in columns.
const SHORT_BODY: usize = 20;

impl Document<'_> {
    /// Each pass reads what those above it have decided, in three rounds.
    pub fn settle(&mut self, compat: bool) {
        // 1. Which gaps are break points, and which are hard, from the queries alone. These three
        // do not depend on each other, except that an empty list has no break point to stack.
        settle_gaps(self);
        stack_scopes(self);
        settle_chains(self);

        // 2. Safety. It needs the hard breaks, as a stacked construct is exempt from its region,
        // and the chains, so that a comment never moves to a dot that does not break.
        safety::apply_exceptions(self);
        if compat {
            safety::remove_unsafe_breaks(self);
        }

        // 3. What depends on the comments and break points that round 2 has left: a body with a
        // comment is not short, and a flat region with one keeps its break points. Fills come
        // last, as only a list that can still break is filled.
        settle_bodies(self);
        flatten_regions(self);
        settle_fills(self);
    }
}

/// Removes the break points before a block and inside empty brackets, and hardens those that keep a
/// blank line.
fn settle_gaps(document: &mut Document<'_>) {
    for at in 0..document.gaps.len() {
        let Gap { hints, traits, edge, .. } = document.gaps[at];
        let hangs = || {
            document
                .owner(at)
                .is_some_and(|owner| matches!(owner.layout, Layout::Hang | Layout::Fill))
        };
        if hints.contains(Hints::BLOCK) && hangs()
            || edge == Edge::Both && document.comments(at).is_empty()
        {
            document.gaps[at].remove_break();
        } else if traits.contains(BreakTraits::PARAGRAPH)
            && document.tokens[at].blank
            && edge == Edge::None
        {
            document.gaps[at].line = Line::Hard;
        } else if traits.contains(BreakTraits::BLANK)
            && document.owner(at).is_some_and(|owner| owner.layout == Layout::Series)
        {
            // A separator that leads its item may have ended the line above in the source.
            document.tokens[at].blank |= document.tokens.get(at + 1).is_some_and(|it| it.blank);
        }
    }
}

/// Breaks the scopes that always stack, and the `heavy` ones that hold a `heavy` region.
fn stack_scopes(document: &mut Document<'_>) {
    let heavy = document.regions.iter().filter(|(_, region)| region.contains(Region::HEAVY));
    let heavy_starts: Vec<usize> = heavy.map(|(tokens, _)| tokens.start).collect();
    let holds_heavy = |scope: &Scope| {
        let next = heavy_starts.partition_point(|&start| start <= scope.first);
        heavy_starts.get(next).is_some_and(|&start| start < scope.last)
    };
    let is_opening = |gap: &&mut Gap| gap.edge == Edge::Opening && gap.line == Line::Soft;
    for gap in document.gaps.iter_mut().filter(is_opening) {
        let stacks = gap.owner().map(|owner| &document.scopes[owner]).is_some_and(|scope| {
            scope.hints.contains(Hints::STACK)
                || scope.traits.contains(ScopeTraits::HEAVY) && holds_heavy(scope)
        });
        if stacks {
            gap.line = Line::Hard;
        }
    }
}

/// Removes the break points of each `flat` region, unless something in it has to break.
fn flatten_regions(document: &mut Document<'_>) {
    for inside in document.gaps_of_regions(Region::FLAT) {
        if !inside.clone().any(|at| document.is_forced(at)) {
            document.gaps[inside].iter_mut().for_each(Gap::remove_break);
        }
    }
}

/// A break point, as the indices of its scope and its gap.
#[derive(Eq, Ord, PartialEq, PartialOrd)]
struct OwnedPoint {
    owner: usize,
    gap: usize,
}

/// The break points of the scopes that have `layout`, sorted by scope.
fn break_points_of(document: &Document<'_>, layout: Layout) -> Vec<OwnedPoint> {
    let owned = document.gaps.iter().enumerate().filter(|(_, gap)| gap.line != Line::None);
    let mut points: Vec<_> = owned
        .filter_map(|(at, gap)| Some(OwnedPoint { owner: gap.owner()?, gap: at }))
        .filter(|point| document.scopes[point.owner].layout == layout)
        .collect();
    points.sort();
    points
}

/// Makes a chain of several calls a series, which breaks at each dot from its first call on. The
/// other dots, except that of a lone call, become a last resort.
fn settle_chains(document: &mut Document<'_>) {
    for chain in break_points_of(document, Layout::Chain).chunk_by(|a, b| a.owner == b.owner) {
        let scope = &mut document.scopes[chain[0].owner];
        let gaps = &mut document.gaps;
        // In `|> .trim().len()` the first call has no break point, but counts.
        let piped = gaps[scope.first].hints.contains(Hints::RECEIVER).then_some(scope.first);
        let points = chain.iter().map(|point| point.gap);
        let mut calls = piped
            .into_iter()
            .chain(points.filter(|&at| gaps[at].traits.contains(BreakTraits::CALL)));
        let (first_call, several) = (calls.next(), calls.next().is_some());
        for &OwnedPoint { gap: at, .. } in chain {
            let gap = &mut gaps[at];
            if first_call == Some(at) {
                if gap.hints.contains(Hints::RECEIVER) {
                    gap.remove_break();
                }
            } else if !(several && first_call < Some(at)) {
                gap.line = Line::None;
                gap.traits |= BreakTraits::SPARE;
            }
        }
        if several {
            scope.layout = Layout::Series;
            // Its dots break before its brackets do.
            gaps[scope.first].hints.remove(Hints::ENDS_IN_LIST);
        }
    }
}

/// Removes the break points that exist only for another kind of body or value: one of the two
/// `body` points around a keyword, and that of a `pinned` scope whose value may not leave the line.
fn settle_bodies(document: &mut Document<'_>) {
    let mut block_ends: Vec<usize> = (document.scopes.iter())
        .filter(|scope| document.gaps[scope.first].hints.contains(Hints::BLOCK))
        .map(|scope| scope.last)
        .collect();
    block_ends.sort();
    for at in 0..document.gaps.len() {
        let (Gap { traits, hints, line: Line::Soft, .. }, Some(&owner)) =
            (document.gaps[at], document.owner(at))
        else {
            continue;
        };
        let is_loose = || {
            hints.contains(Hints::LOOSE)
                || hints.contains(Hints::LOOSE_IF_ATOMIC)
                    && document.gaps[at + 1..=owner.last].iter().all(|gap| gap.line == Line::None)
                || hints.contains(Hints::LOOSE_UNLESS_BLOCK)
                    && block_ends.binary_search(&owner.last).is_err()
        };
        // A short body breaks before its keyword, and a long one after it.
        let is_unused_body_point = || {
            if document.is_before_body(at) {
                is_short(document, at, owner.last)
            } else {
                document.comments(at).is_empty() && !is_short(document, at + 1, owner.last)
            }
        };
        if traits.contains(BreakTraits::BODY) && is_unused_body_point()
            || owner.traits.contains(ScopeTraits::PINNED) && !is_loose()
        {
            document.gaps[at].remove_break();
        }
    }
}

/// Whether the body `first..=last` opens on its keyword's line, or is narrow enough to stay on it.
fn is_short(document: &Document<'_>, first: usize, last: usize) -> bool {
    if !document.comments(first).is_empty() {
        return false;
    }
    let mut width = 0;
    document.gaps[first].hints.intersects(Hints::BLOCK | Hints::OPENS)
        || (first..=last).all(|at| {
            width += columns(document.text(at));
            if at > first && document.gaps[at].space {
                width += 1;
            }
            width <= SHORT_BODY && !document.is_forced(at)
        })
}

/// Makes a group a fill if all its items are `packed`.
fn settle_fills(document: &mut Document<'_>) {
    // For each scope, whether all its items so far are packed. It is `None` before the first.
    let mut packed: Vec<Option<bool>> = vec![None; document.scopes.len()];
    for gap in &document.gaps {
        if let (Some(owner), Line::Soft | Line::Hard, Edge::None | Edge::Opening) =
            (gap.owner(), gap.line, gap.edge)
        {
            *packed[owner].get_or_insert(true) &= gap.hints.contains(Hints::PACKED);
        }
    }
    for (scope, packed) in document.scopes.iter_mut().zip(packed) {
        if packed == Some(true) && scope.layout == Layout::Group {
            scope.layout = Layout::Fill;
        }
    }
    move_comments_to_rows(document);
}

/// In a filled list an end-of-line comment is about its whole row, and about no later item.
fn move_comments_to_rows(document: &mut Document<'_>) {
    let mut after_rows = Vec::new();
    for at in 0..document.tokens.len() {
        let row = document.comments(at).iter().find_map(|comment| comment.row);
        let list = document.owner(at).filter(|it| it.layout == Layout::Fill);
        if let Some((row, list)) = row.zip(list) {
            let is_item = |&next: &usize| {
                let gap = &document.gaps[next];
                gap.owner() == document.gaps[at].owner() && gap.line != Line::None
            };
            after_rows.extend((at + 1..list.last).find(is_item));
            let first = document.tokens_in(row..row, false).start;
            let mut comments = std::mem::take(document.comments_mut(at));
            document.comments_mut(first).append(&mut comments);
        }
    }
    for at in after_rows {
        document.tokens[at].blank |= document.comments(at).is_empty();
    }
}
