//! Nests the scopes, joins those that are one, and gives each break point its owner.
//!
//! Topiary orders the scopes that begin or end at one token by pattern, not by nesting, so
//! nesting is worked out from their extents.

use std::{cmp::Reverse, num::NonZeroU32};

use super::{
    BreakTraits, Document, Edge, Gap, Hints, Layout, Line, Scope, ScopeTraits,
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
    pub gap: u32,
    pub name: Name,
    pub traits: BreakTraits,
}

/// Gives `document` its scopes and regions.
pub(super) fn nest(document: &mut Document<'_>, mut spans: Vec<Span>, break_points: &[BreakPoint]) {
    spans.retain(|span| span.first < span.last);
    spans.sort_unstable_by_key(|span| (span.first, Reverse(span.last), span.id.layout));
    let regions = spans.extract_if(.., |span| span.id.name == Name::REGION);
    document.regions = regions.map(|it| (it.first..it.last + 1, it.id.region)).collect();
    let spans = join(spans);
    assign_owners(&spans, &mut document.gaps, break_points);
    let scope = |Span { id: Id { name, layout, scope: traits, hints, .. }, first, last }| Scope {
        first,
        last,
        name,
        layout,
        traits,
        hints,
    };
    document.scopes = spans.into_iter().map(scope).collect();
}

fn join(spans: Vec<Span>) -> Vec<Span> {
    let mut joined: Vec<Span> = Vec::with_capacity(spans.len());
    let mut around: Vec<usize> = Vec::new();
    for span in spans {
        while around.pop_if(|&mut outer| joined[outer].last <= span.first).is_some() {}
        match around.last().map(|&outer| &mut joined[outer]) {
            Some(outer) if absorbs(outer, &span) => {
                outer.id.layout = outer.id.layout.max(span.id.layout);
                outer.id.scope |= span.id.scope;
                outer.id.hints |= span.id.hints;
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
        && (same_first && (same_last || outer.id.scope.contains(ScopeTraits::JOIN_FIRST))
            || same_last && outer.id.scope.contains(ScopeTraits::JOIN_LAST))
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

        let id = owner.map(|&(scope, _)| spans[scope].id);
        let mut breaks = false;
        while let Some(point) = points.next_if(|point| point.gap as usize == at) {
            if id.is_some_and(|id| id.name == point.name) {
                breaks = true;
                gap.traits |= point.traits;
            }
        }
        if let Some(id) = id.filter(|_| breaks) {
            gap.safe =
                gap.traits.contains(BreakTraits::SAFE) || id.scope.contains(ScopeTraits::SAFE);
            gap.safe &= !id.hints.contains(Hints::UNSAFE);
            if gap.line == Line::None && !gap.is_spare() {
                gap.line = Line::Soft;
            }
        } else {
            gap.safe = gap.hints.contains(Hints::SAFE);
            if gap.line == Line::Hard {
                owner = around.iter().rfind(|it| spans[it.0].id.layout == Layout::Group);
            }
        }
        gap.owner = owner.and_then(|&(scope, _)| NonZeroU32::new(scope as u32 + 1));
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
