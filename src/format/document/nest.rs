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

/// A break point as the queries marked it, with the name of the scope that it is meant for.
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

/// Merges each span into the one directly around it, if that absorbs it.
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

/// A scope that the current gap lies in.
#[derive(Clone, Copy)]
struct OpenScope {
    index: usize,
    /// How many indents were open at its first token.
    indents: u16,
}

/// Gives each gap the innermost scope around it as its owner. A break point counts only if it has
/// that scope's name.
fn assign_owners(spans: &[Span], gaps: &mut [Gap], break_points: &[BreakPoint]) {
    let mut around: Vec<OpenScope> = Vec::new();
    let mut starting = spans.iter().enumerate().peekable();
    let mut points = break_points.iter().peekable();
    for (at, gap) in gaps.iter_mut().enumerate() {
        let indents = gap.level;
        while around.pop_if(|open| spans[open.index].last < at).is_some() {}
        let mut owner = around.last();

        let id = owner.map(|open| spans[open.index].id);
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
                owner = around.iter().rfind(|open| spans[open.index].id.layout == Layout::Group);
            }
        }
        gap.owner = owner.and_then(|open| NonZeroU32::new(open.index as u32 + 1));
        gap.level = owner.map_or(0, |open| indents.saturating_sub(open.indents));
        if gap.edge == Edge::Closing && gap.level > 0 {
            // The indent that ended was one of the previous item's, not the owner's.
            gap.edge = Edge::None;
        }

        while let Some((index, _)) = starting.next_if(|(_, span)| span.first == at) {
            around.push(OpenScope { index, indents });
        }
    }
}
