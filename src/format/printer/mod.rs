//! Fits a document to the width, in one pass from left to right. It knows layouts, and no Ori.
//!
//! As in Wadler's printer, a group is flat if it fits together with whatever must follow it on
//! the line. Groups are decided where they start; the other layouts decide at each break point.

mod lines;
mod measure;

use lines::Lines;
use measure::{Ruler, Until};

use crate::format::document::{Document, Edge, Layout, Line, Traits};

const INDENT: usize = 4;

/// Formatted text.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub struct Formatted {
    /// The text itself.
    pub text: String,
    /// Whether it holds a layout that the Ori compiler cannot parse yet, and that
    /// [`Options::compat`](crate::Options::compat) would avoid.
    pub needs_compat: bool,
}

/// Prints `document` from the first column, without a final line end.
pub(crate) fn print(document: &Document<'_>, width: usize) -> Formatted {
    let mut printer = Printer {
        document,
        ruler: Ruler::new(document, width),
        lines: Lines::default(),
        states: vec![State::default(); document.scopes.len()],
        next_own_break: vec![0; document.gaps.len()],
        flat_through: 0,
        stray_indent: None,
        needs_compat: false,
    };
    printer.survey();
    printer.print();
    Formatted { text: printer.lines.text, needs_compat: printer.needs_compat }
}

struct Printer<'a> {
    document: &'a Document<'a>,
    ruler: Ruler<'a>,
    lines: Lines,
    states: Vec<State>,
    /// For each break point, its owner's next one, or the gap after its owner.
    next_own_break: Vec<usize>,
    /// No line breaks before this token or any earlier one.
    flat_through: usize,
    /// Set while the line is one that a comment started where no break point is.
    stray_indent: Option<usize>,
    needs_compat: bool,
}

/// What the printer knows about a scope.
#[derive(Clone, Copy, Default)]
struct State {
    first_break: usize,
    /// The token that starts the body of a [`Traits::HEADER`] scope, if that opens on the line.
    body: Option<usize>,
    /// The line on which it started, and that line's indentation.
    line: usize,
    line_indent: usize,
    /// The indentation of its break points, before indent captures.
    indent: usize,
    /// The indentation of the last line that it started, or else of its first line.
    last_indent: usize,
}

impl Printer<'_> {
    fn survey(&mut self) {
        for (state, scope) in self.states.iter_mut().zip(&self.document.scopes) {
            state.first_break = scope.last + 1;
        }
        for (at, gap) in self.document.gaps.iter().enumerate().rev() {
            let Some(owner) = gap.owner else { continue };
            let state = &mut self.states[owner as usize];
            let is_last = state.first_break > self.document.scopes[owner as usize].last;
            if is_last && gap.traits.intersects(Traits::BLOCK | Traits::OPENS) {
                state.body = state.body.or(Some(at));
            }
            if gap.line != Line::None {
                self.next_own_break[at] = std::mem::replace(&mut state.first_break, at);
            }
        }
    }

    fn print(&mut self) {
        let Document { tokens, scopes, .. } = self.document;
        // Ordering may have moved scopes past each other.
        let mut by_start: Vec<usize> = (0..scopes.len()).collect();
        by_start.sort_by_key(|&scope| scopes[scope].first);
        let mut starting = by_start.into_iter().peekable();

        for comment in &tokens[0].lead.comments {
            self.lines.write(&comment.text);
            self.lines.new_line(false, 0);
        }
        for (at, token) in tokens.iter().enumerate() {
            if at > 0 {
                self.print_gap(at);
            }
            while let Some(scope) = starting.next_if(|&scope| scopes[scope].first == at) {
                self.enter(scope);
            }
            self.lines.write(&token.text);
        }
    }

    fn enter(&mut self, index: usize) {
        let scope = &self.document.scopes[index];
        if scope.last <= self.flat_through {
            return;
        }
        let Lines { number, mut indent, column, pieces, .. } = self.lines;
        let before = &self.document.gaps[scope.first];
        if let Some(outer) = before.owner.filter(|_| before.traits.contains(Traits::OUTDENT)) {
            indent = self.states[outer as usize].line_indent;
        }
        let state = &mut self.states[index];
        state.line_indent = indent;
        state.line = number;
        state.last_indent = indent;
        state.indent = match scope.layout {
            Layout::Group | Layout::Fill => indent,
            Layout::Clauses | Layout::Follow if pieces == 0 => indent,
            Layout::Align => column,
            _ => indent + INDENT,
        };
        let is_group =
            matches!(scope.layout, Layout::Group | Layout::Fill | Layout::Series | Layout::Clauses);
        if is_group && !scope.traits.contains(Traits::UNFOLD) {
            let (last, until) = match state.body {
                Some(body) if scope.traits.contains(Traits::HEADER) => (body, Until::FirmBreak),
                _ => (scope.last, Until::AnyBreak),
            };
            if self.ruler.fits(column, scope.first, last, until) {
                self.flat_through = last;
            }
        }
    }

    fn print_gap(&mut self, at: usize) {
        let gap = &self.document.gaps[at];
        let may_break = gap.line == Line::Soft && at > self.flat_through;
        if self.document.is_forced(at) || may_break && self.takes_break(at) {
            self.break_line(at);
        } else if gap.space {
            self.lines.space();
        }
    }

    /// Decides a break point that is not inside anything flat.
    fn takes_break(&self, at: usize) -> bool {
        let gap = &self.document.gaps[at];
        let Some(owner) = gap.owner else { return false };
        let (scope, state) = (&self.document.scopes[owner as usize], &self.states[owner as usize]);
        let column = self.lines.column + usize::from(gap.space);
        let fits = |last, until| self.ruler.fits(column, at, last, until);
        let item_fits = || fits(self.next_own_break[at] - 1, Until::AnyBreak);
        let moved_on = self.lines.number > state.line;
        match scope.layout {
            // An operator stays behind rather than stand alone above a comment.
            Layout::Series | Layout::Spill if self.is_stray(at + 1) => false,
            Layout::Group | Layout::Series | Layout::Clauses | Layout::Align | Layout::Chain => {
                true
            }
            Layout::Fill => {
                gap.edge != Edge::None || self.document.tokens[at].lead.blank || !item_fits()
            }
            Layout::Spill => moved_on || !item_fits(),
            Layout::Reluctant => column > state.indent && !fits(at, Until::FirmBreak),
            Layout::Follow => moved_on || !fits(at + 1, Until::FirmBreak),
            Layout::Drop => !item_fits(),
            Layout::Hang if item_fits() => false,
            Layout::Hang if gap.traits.contains(Traits::OPENS) => !fits(at, Until::FirmBreak),
            Layout::Hang => {
                self.ruler.fits(state.indent, at, scope.last, Until::AnyBreak)
                    || !gap.traits.contains(Traits::BRACKET)
                    || !self
                        .last_opening(at, scope.last)
                        .is_some_and(|it| fits(it, Until::AnyBreak))
            }
        }
    }

    /// The opening bracket of the last list in the tokens `first..=last` that can break.
    fn last_opening(&self, first: usize, last: usize) -> Option<usize> {
        let gaps = &self.document.gaps[first + 1..=last];
        let closing = gaps.iter().rfind(|gap| gap.line != Line::None && gap.edge != Edge::None)?;
        Some(self.states[closing.owner? as usize].first_break - 1)
    }

    /// Whether a comment breaks the line before the token `at`, where no break point is.
    fn is_stray(&self, at: usize) -> bool {
        self.document.gaps.get(at).is_some_and(|gap| gap.line == Line::None)
            && self.document.is_forced(at)
    }

    fn break_line(&mut self, at: usize) {
        let (gap, lead) = (&self.document.gaps[at], &self.document.tokens[at].lead);
        let indent = self.indentation(at);
        self.needs_compat |= gap.traits.contains(Traits::ANNEX) && gap.line != Line::Hard
            || gap.delimiter.is_some_and(|delimiter| delimiter.annex);

        let closes = matches!(gap.edge, Edge::Closing | Edge::Both);
        let keeps_blank = match gap.edge {
            Edge::None => gap.traits.contains(Traits::BLANK),
            Edge::Closing => !lead.comments.is_empty(),
            Edge::Opening | Edge::Both => false,
        };
        let blank = gap.traits.contains(Traits::APART) || lead.blank && keeps_blank;

        if let Some(delimiter) = gap.delimiter.filter(|delimiter| !delimiter.leads) {
            self.lines.write_char(delimiter.character);
        }
        let comment_indent = indent + if closes { INDENT } else { 0 };
        let blank = self.lines.comments(blank, comment_indent, &lead.comments);
        self.lines.new_line(blank && !closes, indent);
        if let Some(delimiter) = gap.delimiter.filter(|delimiter| delimiter.leads) {
            self.lines.write_char(delimiter.character);
            self.lines.space();
        }
    }

    fn indentation(&mut self, at: usize) -> usize {
        let gap = &self.document.gaps[at];
        if gap.line == Line::None {
            return *self.stray_indent.get_or_insert(self.lines.indent + INDENT);
        }
        self.stray_indent = None;
        let Some(owner) = gap.owner else { return 0 };
        let state = &mut self.states[owner as usize];
        let has_clauses = self.document.scopes[owner as usize].layout == Layout::Clauses;
        if has_clauses && gap.traits.contains(Traits::LEVEL) && self.lines.pieces == 1 {
            state.indent = self.lines.indent;
        }
        state.last_indent = if gap.traits.contains(Traits::LONG) {
            state.last_indent + INDENT
        } else {
            state.indent + usize::from(gap.level) * INDENT
        };
        state.last_indent
    }
}
