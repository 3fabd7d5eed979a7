//! Nests the scopes, joins those that are one, and gives each break point its owner.
//!
//! Topiary orders the scopes that begin or end at one token by pattern, not by nesting, so
//! nesting is worked out from their extents.

use std::cmp::Reverse;

use super::{
    Edge, Gap, Layout, Line, Scope, Traits,
    vocabulary::{Id, Name},
};

/// A scope as the queries marked it, from its first token to its last.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub id: Id,
    pub first: usize,
    pub last: usize,
}

pub(super) struct BreakPoint {
    pub gap: usize,
    pub name: Name,
    pub traits: Traits,
}

/// Returns the scopes, and every span whose traits apply to all that it holds.
pub(super) fn nest(
    mut spans: Vec<Span>,
    gaps: &mut [Gap],
    break_points: &[BreakPoint],
) -> (Vec<Scope>, Vec<Span>) {
    spans.sort_unstable_by_key(|span| (span.first, Reverse(span.last), span.id.layout));
    let pervasive = Traits::FLAT | Traits::COMPAT_FLAT | Traits::HEAVY;
    let regions = spans.iter().filter(|it| it.id.traits.intersects(pervasive)).copied().collect();
    spans.retain(|span| span.id.name != Name::REGION && span.first < span.last);
    let spans = join(spans);
    assign_owners(&spans, gaps, break_points);
    let scopes = spans
        .into_iter()
        .map(|Span { id, first, last }| Scope { first, last, layout: id.layout, traits: id.traits })
        .collect();
    (scopes, regions)
}

fn join(spans: Vec<Span>) -> Vec<Span> {
    let mut joined: Vec<Span> = Vec::with_capacity(spans.len());
    let mut around: Vec<usize> = Vec::new();
    for span in spans {
        while around.pop_if(|&mut outer| joined[outer].last <= span.first).is_some() {}
        match around.last().map(|&outer| &mut joined[outer]) {
            Some(outer) if absorbs(outer, &span) => {
                outer.id.layout = outer.id.layout.max(span.id.layout);
                outer.id.traits |= span.id.traits;
            }
            _ => {
                around.push(joined.len());
                joined.push(span);
            }
        }
    }
    joined
}

fn absorbs(outer: &Span, inner: &Span) -> bool {
    let (same_first, same_last) = (outer.first == inner.first, outer.last == inner.last);
    outer.id.name == inner.id.name
        && (same_first && (same_last || outer.id.traits.contains(Traits::JOIN_FIRST))
            || same_last && outer.id.traits.contains(Traits::JOIN_LAST))
}

fn assign_owners(spans: &[Span], gaps: &mut [Gap], break_points: &[BreakPoint]) {
    // Each open scope, with the indents that were open at its first token.
    let mut around: Vec<(usize, u16)> = Vec::new();
    let mut starting = spans.iter().enumerate().peekable();
    let mut points = break_points.iter().peekable();
    for (at, gap) in gaps.iter_mut().enumerate() {
        let indents = gap.level;
        while around.pop_if(|&mut (scope, _)| spans[scope].last < at).is_some() {}
        let mut owner = around.last();

        let (mut breaks, mut annex) = (false, true);
        while let Some(point) = points.next_if(|point| point.gap == at) {
            if owner.is_some_and(|&(scope, _)| spans[scope].id.name == point.name) {
                breaks = true;
                annex &= point.traits.contains(Traits::ANNEX);
                gap.traits |= point.traits;
            }
        }
        if breaks {
            gap.traits.set(Traits::ANNEX, annex);
            if gap.line == Line::None {
                gap.line = Line::Soft;
            }
        } else if gap.line == Line::Hard {
            owner = around.iter().rfind(|&&(scope, _)| spans[scope].id.layout == Layout::Group);
        }
        gap.owner = owner.map(|&(scope, _)| scope as u32);
        gap.level = owner.map_or(0, |&(_, at_start)| indents.saturating_sub(at_start));
        if gap.edge == Edge::Closing && gap.level > 0 {
            // The indent that ended was one of the previous item's, not the owner's.
            gap.edge = Edge::None;
        }

        while let Some((scope, _)) = starting.next_if(|(_, span)| span.first == at) {
            around.push((scope, indents));
        }
    }
}
