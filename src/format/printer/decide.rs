//! Each layout's rule for taking a break point.

use super::{Printer, Reason, State, measure::Until};
use crate::format::document::{BreakTraits, Edge, Hints, Layout, Line, ScopeTraits};

impl Printer<'_> {
    /// Why the line breaks before the token `at`, if it does.
    pub(super) fn decide(&self, at: usize) -> Option<Reason> {
        let gap = &self.document.gaps[at];
        match gap.line {
            _ if !self.document.comments(at).is_empty() => Some(Reason::Comment),
            Line::Hard => Some(self.why_hard(at)),
            _ if at <= self.flat_through => None,
            Line::Soft => self.decide_point(at, gap.owner()?),
            Line::None if gap.is_spare() => self.decide_spare(at, &self.states[gap.owner()?]),
            Line::None => self.flush_indent(at).map(|_| Reason::Continuation),
        }
    }

    /// If the token `at` has a `flush` hint and would stand on a continuation line, this returns
    /// the indentation of the new line that it starts instead.
    pub(super) fn flush_indent(&self, at: usize) -> Option<usize> {
        let gap = &self.document.gaps[at];
        let owner = gap.owner().filter(|_| gap.hints.contains(Hints::FLUSH))?;
        Some(self.states[owner].line_indent).filter(|&indent| indent < self.lines.indent)
    }

    fn why_hard(&self, at: usize) -> Reason {
        let gap = &self.document.gaps[at];
        match self.document.owner(at).filter(|_| gap.edge == Edge::Opening) {
            Some(scope) if scope.hints.contains(Hints::STACK) => Reason::Stacked,
            Some(scope) if scope.traits.contains(ScopeTraits::HEAVY) => Reason::Heavy,
            _ if gap.traits.contains(BreakTraits::PARAGRAPH) && self.document.tokens[at].blank => {
                Reason::BlankLine
            }
            _ => Reason::Hardline,
        }
    }

    /// Takes a spare point if what follows does not fit, and from then on all the scope's spare
    /// points. A lone one is not taken if the next line would have no more room than this one.
    fn decide_spare(&self, at: usize, state: &State) -> Option<Reason> {
        if state.took_spare {
            return Some(Reason::EarlierBreak);
        }
        let gaps = &self.document.gaps;
        let column = self.lines.column + gaps[at].width();
        let helps = column > state.indent || gaps.get(at + 2).is_some_and(|next| next.is_spare());
        (helps && !self.ruler.fits(column, at, at, Until::AnyBreak)).then_some(Reason::RestTooWide)
    }

    /// Applies the layout of the scope `owner` to its break point before the token `at`.
    fn decide_point(&self, at: usize, owner: usize) -> Option<Reason> {
        let Self { document, .. } = self;
        let (gap, scope, state) =
            (&document.gaps[at], &document.scopes[owner], &self.states[owner]);
        let column = self.lines.column + gap.width();
        let fits = |last, until| self.ruler.fits(column, at, last, until);
        let item_end = self.next_break_of_owner[at] as usize - 1;
        let unless_rest_fits = || (!fits(item_end, Until::AnyBreak)).then_some(Reason::RestTooWide);
        let unless_it_begins =
            |last| (!fits(last, Until::FirmBreak)).then_some(Reason::CannotBegin);
        match scope.layout {
            // An operator stays behind rather than stand alone above a comment.
            Layout::Series | Layout::Spill if self.is_broken_by_comment(at + 1) => None,
            Layout::Group | Layout::Series | Layout::Clauses => Some(state.reason),
            _ if gap.traits.contains(BreakTraits::UNFOLD) => Some(Reason::OuterBroke),
            Layout::Align => Some(Reason::OuterBroke),
            Layout::Fill if gap.edge != Edge::None => Some(state.reason),
            Layout::Fill
                if document.tokens[at].blank && gap.traits.contains(BreakTraits::BLANK) =>
            {
                Some(Reason::BlankLine)
            }
            Layout::Spill | Layout::Follow if self.lines.number > state.line => {
                Some(Reason::EarlierBreak)
            }
            Layout::Fill | Layout::Spill => unless_rest_fits(),
            Layout::Chain if state.took_spare => Some(Reason::EarlierBreak),
            Layout::Chain => unless_it_begins(at).filter(|_| column > state.indent),
            Layout::Follow if document.gaps[at + 1].hints.contains(Hints::WHOLE) => {
                unless_rest_fits()
            }
            Layout::Follow if document.gaps[at + 1].traits.contains(BreakTraits::UNFOLD) => {
                unless_it_begins(at)
            }
            Layout::Follow => unless_it_begins(at + 1),
            Layout::Hang => {
                unless_rest_fits()?;
                if gap.hints.contains(Hints::OPENS) {
                    unless_it_begins(at)
                } else if self.ruler.fits(state.indent, at, scope.last, Until::AnyBreak) {
                    Some(Reason::FitsBelow)
                } else {
                    let opens = self.opening_of_value(at, scope.last, scope.traits);
                    (!opens.is_some_and(|last| self.ruler.fits_exactly(column, at, last)))
                        .then_some(Reason::RestTooWide)
                }
            }
        }
    }

    /// The last token that must fit on this line for the value `first..=last` to break inside.
    fn opening_of_value(&self, first: usize, last: usize, owner: ScopeTraits) -> Option<usize> {
        let gaps = &self.document.gaps[first + 1..=last];
        if self.document.gaps[first].hints.contains(Hints::ENDS_IN_LIST) {
            let closing = gaps.iter().rfind(|it| it.line != Line::None && it.edge != Edge::None)?;
            let opening = self.states[closing.owner()?].first_break - 1;
            Some(self.ruler.reach(opening, Until::AnyBreak))
        } else if owner.contains(ScopeTraits::PINNED)
            && self.document.gaps[first].hints.contains(Hints::LOOSE_IF_ATOMIC)
        {
            gaps.iter().position(|gap| gap.is_spare()).map(|before| first + before)
        } else {
            None
        }
    }

    /// Whether a comment breaks the line before the token `at`, where no break point is.
    fn is_broken_by_comment(&self, at: usize) -> bool {
        self.document.gaps.get(at).is_some_and(|gap| gap.line == Line::None)
            && self.document.is_forced(at)
    }
}
