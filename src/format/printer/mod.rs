//! Fits a document to the width, in one pass from left to right. It knows layouts, and no Ori.
//!
//! As in Wadler's printer, a group is flat if it fits together with whatever must follow it on
//! the line. Groups are decided where they start; the other layouts decide at each break point.

mod decide;
mod lines;
mod measure;
mod reason;

use std::ops::Range;

use lines::Lines;
use measure::{Ruler, Until};
pub(crate) use reason::Reason;

use crate::format::document::{
    BreakTraits, Delimiter, Document, Edge, Hints, Layout, Line, Scope, ScopeTraits,
};

const INDENT: usize = 4;

pub(crate) struct Printed {
    pub text: String,
    /// The token before each break that the compiler rejects, and each added delimiter that it rejects.
    pub rejected: Vec<Range<usize>>,
    /// The line breaks that were taken, if `list_breaks` asked for them.
    pub breaks: Vec<Break>,
}

pub(crate) struct Break {
    pub gap: usize,
    pub reason: Reason,
    /// Where the token after it stands in the text.
    pub offset: usize,
}

/// Prints `document` from the first column, without a final line end.
pub(crate) fn print(document: &Document<'_>, width: usize, list_breaks: bool) -> Printed {
    let mut printer = Printer {
        document,
        ruler: Ruler::new(document, width),
        lines: Lines::default(),
        states: vec![State::default(); document.scopes.len()],
        next_break_of_owner: vec![0; document.gaps.len()],
        flat_through: 0,
        comment_break_indent: None,
        last_entered: None,
        rejected: Vec::new(),
        breaks: list_breaks.then(Vec::new),
    };
    printer.find_break_points();
    printer.print();
    let Printer { lines, rejected, breaks, .. } = printer;
    Printed { text: lines.text, rejected, breaks: breaks.unwrap_or_default() }
}

struct Printer<'a> {
    document: &'a Document<'a>,
    ruler: Ruler<'a>,
    lines: Lines,
    /// One for each of the document's scopes.
    states: Vec<State>,
    /// For each break point, the next one of the same scope, or else the gap after that scope.
    next_break_of_owner: Vec<u32>,
    /// Everything up to this token stays on the current line.
    flat_through: usize,
    /// The indentation of the current line, if a comment started it where no break point is.
    comment_break_indent: Option<usize>,
    /// The scope that started most recently.
    last_entered: Option<usize>,
    rejected: Vec<Range<usize>>,
    breaks: Option<Vec<Break>>,
}

/// What the printer knows about a scope.
#[derive(Clone, Copy, Default)]
struct State {
    /// Its first break point, or the gap after it if it has none.
    first_break: usize,
    /// The token that starts the body of a [`ScopeTraits::HEADER`] scope, if that opens on the
    /// line.
    body: Option<usize>,
    /// The line on which it started, and that line's indentation.
    line: usize,
    line_indent: usize,
    /// The indentation of its break points, before indent captures.
    indent: usize,
    /// The indentation of the last line that it started, or else of its first line.
    last_indent: usize,
    /// Why it is broken, if its layout is all or none.
    reason: Reason,
    /// Whether it has taken one of its `spare` break points.
    took_spare: bool,
}

impl Printer<'_> {
    /// Links the break points of each scope, and finds where the body of a header starts.
    fn find_break_points(&mut self) {
        for (state, scope) in self.states.iter_mut().zip(&self.document.scopes) {
            state.first_break = scope.last + 1;
        }
        for (at, gap) in self.document.gaps.iter().enumerate().rev() {
            let Some(owner) = gap.owner() else { continue };
            let state = &mut self.states[owner];
            let is_last = state.first_break > self.document.scopes[owner].last;
            if is_last && gap.hints.intersects(Hints::BLOCK | Hints::OPENS) {
                state.body = state.body.or(Some(at));
            }
            if gap.line != Line::None {
                self.next_break_of_owner[at] = std::mem::replace(&mut state.first_break, at) as u32;
            }
        }
    }

    fn print(&mut self) {
        let Document { tokens, scopes, .. } = self.document;
        let mut starting = self.document.scopes_by_start().into_iter().peekable();

        for comment in self.document.comments(0) {
            self.lines.write(&comment.text);
            self.lines.new_line(false, 0);
        }
        for at in 0..tokens.len() {
            if at > 0 {
                self.print_gap(at);
            }
            while let Some(scope) = starting.next_if(|&scope| scopes[scope].first == at) {
                self.enter(scope);
            }
            match self.document.kept(at) {
                Some(lines) => self.lines.write_kept(lines),
                None => self.lines.write(self.document.text(at)),
            }
        }
    }

    /// Works out the indentation of a scope that starts here. If its break points are taken all or
    /// none, this also decides which.
    fn enter(&mut self, index: usize) {
        let scope = &self.document.scopes[index];
        if scope.last <= self.flat_through {
            return;
        }
        let Lines { number, mut indent, column, pieces, .. } = self.lines;
        let before = &self.document.gaps[scope.first];
        if let Some(outer) = before.owner().filter(|_| before.hints.contains(Hints::OUTDENT)) {
            indent = self.states[outer].line_indent;
        }
        // An operand's operators go one level deeper than a looser operator on the same line.
        let ranks_below = |&outer: &usize| {
            let Scope { last, traits, .. } = self.document.scopes[outer];
            traits.contains(ScopeTraits::RANKED)
                && scope.traits.contains(ScopeTraits::RANKED)
                && last >= scope.last
                && self.states[outer].line == number
        };
        let looser = self.last_entered.replace(index).filter(ranks_below);
        let looser = looser.map(|outer| self.states[outer].indent);
        let state = &mut self.states[index];
        state.line_indent = indent;
        state.line = number;
        state.last_indent = indent;
        state.indent = match scope.layout {
            Layout::Group => indent,
            Layout::Fill if scope.traits.contains(ScopeTraits::BRACKETS) => indent,
            // With nothing on the line yet, the keywords line up with the construct's start.
            Layout::Clauses | Layout::Follow if pieces == 0 => indent,
            Layout::Align => column,
            _ => looser.unwrap_or(indent) + INDENT,
        };
        if scope.traits.contains(ScopeTraits::MARGIN) && state.first_break <= scope.last {
            self.lines.indent = column;
        }
        let is_group =
            matches!(scope.layout, Layout::Group | Layout::Fill | Layout::Series | Layout::Clauses);
        if is_group && !scope.hints.contains(Hints::UNFOLD) {
            let (last, until) = match state.body {
                Some(body) if scope.traits.contains(ScopeTraits::HEADER) => {
                    (body, Until::FirmBreak)
                }
                _ => (scope.last, Until::AnyBreak),
            };
            if self.ruler.fits(column, scope.first, last, until) {
                self.flat_through = last;
            } else if self.ruler.holds_forced_break(scope.first, last) {
                state.reason = Reason::HoldsForcedBreak;
            }
        } else {
            state.reason = Reason::OuterBroke;
        }
    }

    fn print_gap(&mut self, at: usize) {
        let gap = &self.document.gaps[at];
        let Some(reason) = self.decide(at) else {
            if gap.space {
                self.lines.space();
            }
            return;
        };
        self.break_line(at);
        if let Some(breaks) = &mut self.breaks {
            breaks.push(Break { gap: at, reason, offset: self.lines.text.len() });
        }
    }

    fn break_line(&mut self, at: usize) {
        let (gap, comments) = (&self.document.gaps[at], self.document.comments(at));
        let indent = self.choose_indent(at);
        if gap.is_rejected() {
            self.rejected.push(self.lines.last_piece.clone());
        }

        let closes = matches!(gap.edge, Edge::Closing | Edge::Both);
        let keeps_blank = match gap.edge {
            Edge::None => gap.traits.intersects(BreakTraits::BLANK | BreakTraits::PARAGRAPH),
            Edge::Closing => !comments.is_empty(),
            Edge::Opening | Edge::Both => false,
        };
        let blank =
            gap.hints.contains(Hints::APART) || self.document.tokens[at].blank && keeps_blank;

        if let Some(delimiter) = gap.delimiter.filter(|delimiter| !delimiter.leads) {
            self.write_delimiter(delimiter);
        }
        let comment_indent = if closes { indent + INDENT } else { indent };
        let blank = self.lines.comments(blank, comment_indent, comments);
        self.lines.new_line(blank && !closes, indent);
        if let Some(delimiter) = gap.delimiter.filter(|delimiter| delimiter.leads) {
            self.write_delimiter(delimiter);
            self.lines.space();
        }
    }

    fn write_delimiter(&mut self, delimiter: Delimiter) {
        self.lines.write_char(delimiter.character);
        if !delimiter.safe {
            self.rejected.push(self.lines.last_piece.clone());
        }
    }

    /// Chooses the indentation of the line that starts with the token `at`, and notes it in the scope
    /// that the break belongs to.
    fn choose_indent(&mut self, at: usize) -> usize {
        let gap = &self.document.gaps[at];
        let is_spare = gap.is_spare() && !self.document.is_forced(at);
        // A break of last resort goes to its scope's own indentation.
        if let Some(owner) = gap.owner().filter(|_| is_spare) {
            self.states[owner].took_spare = true;
            return self.states[owner].indent;
        }
        // A `flush` hint puts a `{` under the start of its construct's first line.
        if let Some(indent) = self.flush_indent(at).filter(|_| gap.line == Line::None) {
            self.comment_break_indent = None;
            return indent;
        }
        // Only a comment breaks a line where there is no break point. Several in a row line up.
        if gap.line == Line::None {
            return *self.comment_break_indent.get_or_insert(self.lines.indent + INDENT);
        }
        self.comment_break_indent = None;
        let Some(owner) = gap.owner() else { return 0 };
        let state = &mut self.states[owner];
        let has_clauses = self.document.scopes[owner].layout == Layout::Clauses;
        // If a closing bracket is all that the line has, the clauses line up with it.
        if has_clauses && gap.hints.contains(Hints::LEVEL) && self.lines.pieces == 1 {
            state.indent = self.lines.indent;
        }
        state.last_indent = if self.document.is_before_body(at) {
            state.last_indent + INDENT
        } else {
            let indent = state.indent + usize::from(gap.level) * INDENT;
            if gap.traits.contains(BreakTraits::UNFOLD) { indent + INDENT } else { indent }
        };
        state.last_indent
    }
}
