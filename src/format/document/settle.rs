//! Applies the traits that do not depend on the width, so that the printer is left with break
//! points that all may be taken.

use std::collections::HashSet;

use super::{Document, Edge, Gap, Layout, Line, Scope, Traits, columns, nest::Span};

/// The widest body that counts as [`Traits::SHORT`], in columns.
const SHORT_BODY: usize = 20;

pub(super) fn settle(document: &mut Document<'_>, regions: &[Span], compat: bool) {
    if compat {
        for gap in &mut document.gaps {
            gap.delimiter.take_if(|delimiter| delimiter.annex);
        }
    }
    settle_gaps(document);
    stack_scopes(document, regions);
    settle_chains(document);
    mark_annex_regions(document, regions);
    if compat {
        remove_annex_breaks(document);
    }
    settle_bodies(document);
    for_each_region(regions, Traits::FLAT, |span| {
        let inside = span.first + 1..=span.last;
        if !inside.clone().any(|at| document.is_forced(at)) {
            document.gaps[inside].iter_mut().for_each(remove_break);
        }
    });
    settle_fills(document);
}

fn remove_break(gap: &mut Gap) {
    gap.line = Line::None;
    gap.delimiter = None;
}

/// Visits the outermost regions with `wanted`.
fn for_each_region(regions: &[Span], wanted: Traits, mut visit: impl FnMut(&Span)) {
    let mut done = 0;
    for span in regions.iter().filter(|span| span.id.traits.contains(wanted)) {
        if span.last > done.max(span.first) {
            done = span.last;
            visit(span);
        }
    }
}

/// What a gap's own traits and neighbours decide.
fn settle_gaps(document: &mut Document<'_>) {
    for at in 0..document.gaps.len() {
        let owner = document.owner(at).copied();
        let lead = &document.tokens[at].lead;
        let gap = &mut document.gaps[at];
        let hangs = owner.is_some_and(|it| matches!(it.layout, Layout::Hang | Layout::Drop));
        if gap.traits.contains(Traits::GLUED)
            || gap.traits.contains(Traits::BLOCK) && hangs
            || gap.edge == Edge::Both && lead.comments.is_empty()
        {
            remove_break(gap);
        } else if gap.traits.contains(Traits::PARAGRAPH) && lead.blank && gap.edge == Edge::None {
            gap.line = Line::Hard;
        }
        let all_annex = owner.is_some_and(|it| it.traits.intersects(Traits::ANNEX | Traits::HUGS));
        if all_annex && gap.line != Line::None {
            gap.traits |= Traits::ANNEX;
        }
    }
}

fn stack_scopes(document: &mut Document<'_>, regions: &[Span]) {
    let heavy = regions.iter().filter(|span| span.id.traits.contains(Traits::HEAVY));
    let heavy_starts: Vec<usize> = heavy.map(|span| span.first).collect();
    let holds_heavy = |scope: &Scope| {
        let next = heavy_starts.partition_point(|&start| start <= scope.first);
        heavy_starts.get(next).is_some_and(|&start| start < scope.last)
    };
    let is_opening = |gap: &&mut Gap| gap.edge == Edge::Opening && gap.line == Line::Soft;
    for gap in document.gaps.iter_mut().filter(is_opening) {
        let stacks = gap.owner.map(|owner| &document.scopes[owner as usize]).is_some_and(|scope| {
            scope.traits.contains(Traits::STACK)
                || scope.traits.contains(Traits::LIGHT) && holds_heavy(scope)
        });
        if stacks {
            gap.line = Line::Hard;
        }
    }
}

/// The break points of scopes with `layout`, as their gaps' indices with their owners'.
fn break_points_of(document: &Document<'_>, layout: Layout) -> Vec<(usize, usize)> {
    let owned = document.gaps.iter().enumerate().filter(|(_, gap)| gap.line != Line::None);
    let mut points: Vec<_> = owned
        .filter_map(|(at, gap)| Some((gap.owner? as usize, at)))
        .filter(|&(owner, _)| document.scopes[owner].layout == layout)
        .collect();
    points.sort_unstable();
    points
}

fn settle_chains(document: &mut Document<'_>) {
    for chain in break_points_of(document, Layout::Chain).chunk_by(|a, b| a.0 == b.0) {
        let scope = &mut document.scopes[chain[0].0];
        let gaps = &mut document.gaps;
        let places = std::iter::once(scope.first).chain(chain.iter().map(|it| it.1));
        let mut calls = places.filter(|&at| gaps[at].traits.contains(Traits::CALL));
        let (first_call, several) = (calls.next(), calls.next().is_some());
        for &(_, at) in chain {
            let breaks = first_call.is_some_and(|call| {
                at == call && !gaps[at].traits.contains(Traits::RECEIVER) || at > call && several
            });
            if !breaks {
                remove_break(&mut gaps[at]);
            }
        }
        scope.layout = if several { Layout::Series } else { Layout::Reluctant };
        if several {
            // Its dots break before its brackets do.
            gaps[scope.first].traits.remove(Traits::BRACKET);
        }
    }
}

/// What is always stacked stays so even in such a region: no layout of it is any safer.
fn mark_annex_regions(document: &mut Document<'_>, regions: &[Span]) {
    for_each_region(regions, Traits::COMPAT_FLAT, |span| {
        let gaps = &mut document.gaps[span.first + 1..=span.last];
        let hard = gaps.iter().filter(|gap| gap.line == Line::Hard);
        let stacked: HashSet<Option<u32>> = hard.map(|gap| gap.owner).collect();
        for gap in
            gaps.iter_mut().filter(|gap| gap.line == Line::None || !stacked.contains(&gap.owner))
        {
            gap.traits |= Traits::ANNEX;
        }
    });
}

/// Comments there move up to the nearest place around them where a line may break.
fn remove_annex_breaks(document: &mut Document<'_>) {
    // Break points whose owners are still open, innermost last.
    let mut havens: Vec<(usize, usize)> = Vec::new();
    for at in 1..document.gaps.len() {
        while havens.pop_if(|&mut (_, until)| until < at).is_some() {}
        let until = document.owner(at).map(|owner| owner.last);
        let gap = &mut document.gaps[at];
        if gap.line == Line::Hard || !gap.traits.contains(Traits::ANNEX) {
            if let (Some(until), Line::Soft | Line::Hard) = (until, gap.line) {
                havens.push((at, until));
            }
            continue;
        }
        remove_break(gap);
        let mut comments = std::mem::take(&mut document.tokens[at].lead.comments);
        comments.iter_mut().for_each(|comment| comment.blank_after = false);
        document.moved_comments |= !comments.is_empty();
        let haven = havens.last().map_or(0, |&(haven, _)| haven);
        document.tokens[haven].lead.comments.append(&mut comments);
    }
}

/// Break points that exist only for some kinds of body.
fn settle_bodies(document: &mut Document<'_>) {
    let mut block_ends: Vec<usize> = (document.scopes.iter())
        .filter(|scope| document.gaps[scope.first].traits.contains(Traits::BLOCK))
        .map(|scope| scope.last)
        .collect();
    block_ends.sort_unstable();
    for at in 0..document.gaps.len() {
        let (Gap { traits, line: Line::Soft, .. }, Some(&owner)) =
            (document.gaps[at], document.owner(at))
        else {
            continue;
        };
        let is_loose = || {
            traits.contains(Traits::LOOSE)
                || traits.contains(Traits::LOOSE_IF_ATOMIC)
                    && document.gaps[at + 1..=owner.last].iter().all(|gap| gap.line == Line::None)
                || traits.contains(Traits::LOOSE_UNLESS_BLOCK)
                    && block_ends.binary_search(&owner.last).is_err()
        };
        if traits.contains(Traits::SHORT) && !is_short(document, at + 1, owner.last)
            || traits.contains(Traits::LONG) && is_short(document, at, owner.last)
            || owner.traits.contains(Traits::PINNED) && !is_loose()
        {
            remove_break(&mut document.gaps[at]);
        }
    }
}

fn is_short(document: &Document<'_>, first: usize, last: usize) -> bool {
    if !document.tokens[first].lead.comments.is_empty() {
        return false;
    }
    let mut width = 0;
    document.gaps[first].traits.intersects(Traits::BLOCK | Traits::OPENS)
        || (first..=last).all(|at| {
            width += columns(&document.tokens[at].text);
            width += usize::from(at > first && document.gaps[at].space);
            width <= SHORT_BODY && !document.is_forced(at)
        })
}

fn settle_fills(document: &mut Document<'_>) {
    let mut packed: Vec<Option<bool>> = vec![None; document.scopes.len()];
    for gap in &document.gaps {
        if let (Some(owner), Line::Soft, Edge::None | Edge::Opening) =
            (gap.owner, gap.line, gap.edge)
        {
            *packed[owner as usize].get_or_insert(true) &= gap.traits.contains(Traits::PACKED);
        }
    }
    for (scope, packed) in document.scopes.iter_mut().zip(packed) {
        if packed == Some(true) && scope.layout == Layout::Group {
            scope.layout = Layout::Fill;
        }
    }
}
