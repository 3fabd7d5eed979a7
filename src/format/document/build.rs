//! Collects a stream of atoms into tokens, gaps and scopes.

use std::{borrow::Cow, cmp::Ordering};

use super::{
    Delimiter, Document, Edge, Gap, Layout, Line, Token, Traits,
    nest::{self, BreakPoint, Span},
    settle,
    vocabulary::{Id, Name},
};
use crate::{Error, format::query::Atom};

#[derive(Default)]
pub(crate) struct Builder<'a> {
    tokens: Vec<Token<'a>>,
    gaps: Vec<Gap>,
    break_points: Vec<BreakPoint>,
    spans: Vec<Span>,
    /// Scopes that have begun and not ended, each with the id that will end it.
    open: Vec<(Id, Span)>,
    indents: u16,
    pending: Pending,
}

/// What has arrived since the last token.
#[derive(Default)]
struct Pending {
    gap: Gap,
    softlines: Vec<(Id, bool)>,
    antispace: bool,
    begins: Vec<Id>,
    separator: Option<char>,
}

impl<'a> Builder<'a> {
    /// Takes any atom but a token.
    pub fn mark(&mut self, atom: &Atom<'_>) -> Result<(), Error> {
        let Pending { gap, softlines, antispace, begins, separator } = &mut self.pending;
        match *atom {
            Atom::Token(_) => {}
            Atom::Space => gap.space = true,
            Atom::Antispace => *antispace = true,
            Atom::Hardline => gap.line = Line::Hard,
            Atom::Softline { id, spaced } => softlines.push((Id::of(id)?, spaced)),
            Atom::IndentStart => {
                self.indents += 1;
                gap.edge = Edge::Opening;
            }
            Atom::IndentEnd => {
                self.indents = self.indents.checked_sub(1).ok_or_else(|| unbalanced("indent"))?;
                gap.edge = if gap.edge == Edge::Opening { Edge::Both } else { Edge::Closing };
            }
            Atom::Begin(id) => begins.push(Id::of(id)?),
            Atom::End(text) => {
                let id = Id::of(text)?;
                let at = self.open.iter().rposition(|(open, _)| *open == id);
                let (_, span) = self.open.remove(at.ok_or_else(|| unbalanced(text))?);
                self.spans.push(Span { last: self.tokens.len() - 1, ..span });
            }
            Atom::Delimiter(text) => *separator = Some(character(text)?),
            Atom::BrokenDelimiter { id, text } => {
                gap.delimiter = Some(Delimiter {
                    character: character(text.trim_end())?,
                    leads: text.ends_with(' '),
                    annex: Id::of(id)?.traits.contains(Traits::ANNEX),
                });
            }
        }
        Ok(())
    }

    /// Takes the next token of the source, unless a query has just written the same separator.
    pub fn token(&mut self, token: Token<'a>) {
        if self.pending.separator.is_some_and(|separator| spells(&token, separator)) {
            return;
        }
        self.write_separator();
        let at = self.tokens.len();
        let gap = self.close_gap(at);
        let hinted = gap.traits & (Traits::STACK | Traits::UNFOLD | Traits::HUGS);
        self.open.extend(self.pending.begins.drain(..).map(|id| {
            let traits = if id.layout == Layout::Group { id.traits | hinted } else { id.traits };
            (id, Span { id: Id { traits, ..id }, first: at, last: at })
        }));
        self.gaps.push(gap);
        self.tokens.push(token);
    }

    pub fn finish(mut self, compat: bool) -> Result<Document<'a>, Error> {
        self.write_separator();
        if !self.open.is_empty() {
            return Err(unbalanced("scope"));
        }
        let (scopes, regions) = nest::nest(self.spans, &mut self.gaps, &self.break_points);
        let mut document =
            Document { tokens: self.tokens, gaps: self.gaps, scopes, moved_comments: false };
        settle::settle(&mut document, &regions, compat);
        Ok(document)
    }

    /// A separator from a query takes the place of the source's own, so no query has to ask
    /// whether the source has one.
    fn write_separator(&mut self) {
        let conditional = self.pending.gap.delimiter.filter(|it| !it.leads).map(|it| it.character);
        let separator = self.pending.separator.take().filter(|&it| Some(it) != conditional);
        let Some(last) = self.tokens.last() else { return };
        if conditional.is_some_and(|character| spells(last, character)) {
            self.tokens.pop();
            self.gaps.pop();
            while self.break_points.last().is_some_and(|point| point.gap == self.gaps.len()) {
                self.break_points.pop();
            }
        } else if let Some(separator) = separator.filter(|&it| !spells(last, it)) {
            let text = Cow::Owned(separator.to_string());
            self.tokens.push(Token { text, offset: last.offset, lead: Default::default() });
            self.gaps.push(Gap::default());
        }
    }

    fn close_gap(&mut self, at: usize) -> Gap {
        let mut gap = std::mem::take(&mut self.pending.gap);
        gap.level = self.indents;
        let (mut spaced, mut tight) = (false, false);
        for (id, has_space) in self.pending.softlines.drain(..) {
            spaced |= has_space;
            if id.name == Name::HINT {
                gap.traits |= id.traits;
            } else {
                tight |= !has_space;
                if id.traits.contains(Traits::CLAIM) {
                    let mut open = self.open.iter_mut().map(|(_, span)| &mut span.id);
                    open.rfind(|open| open.name == Name::ANY).into_iter().for_each(|any| *any = id);
                }
                self.break_points.push(BreakPoint { gap: at, name: id.name, traits: id.traits });
            }
        }
        // A closing bracket has the last word: `(a,)` has no space after its comma.
        gap.space |= spaced && !(tight && gap.edge == Edge::Closing);
        gap.space &= !std::mem::take(&mut self.pending.antispace) && gap.edge != Edge::Both;
        if gap.edge == Edge::Both || gap.traits.contains(Traits::BARE) {
            gap.delimiter = None;
        }
        gap
    }
}

fn spells(token: &Token<'_>, character: char) -> bool {
    token.text.chars().cmp([character]) == Ordering::Equal
}

fn character(delimiter: &str) -> Result<char, Error> {
    delimiter.parse().map_err(|_| Error::Bug(format!("the delimiter `{delimiter}` is too long")))
}

fn unbalanced(what: &str) -> Error {
    Error::Bug(format!("the queries leave `{what}` unbalanced"))
}
