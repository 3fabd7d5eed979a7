//! Collects a stream of atoms into tokens, gaps and scopes.

use std::ops::Range;

use super::{
    BreakTraits, Delimiter, Document, Edge, Gap, Hints, Layout, Line, ScopeTraits, Token,
    nest::{self, BreakPoint, Span},
    vocabulary::{Id, Name},
};
use crate::{
    Error,
    format::{outline::comments::Comment, query::Atom},
};

pub(crate) struct Builder<'a> {
    document: Document<'a>,
    break_points: Vec<BreakPoint>,
    spans: Vec<Span>,
    /// Scopes that have begun and not ended, each with the id that will end it.
    open: Vec<(Id, Span)>,
    /// How many indents are open.
    indents: u16,
    /// The last token. It is placed only when the next arrives, because a mark after it may say
    /// that it is a closing bracket.
    held: Option<Token>,
    /// The marks that have come since that token.
    marks: Vec<Mark>,
    pending: Pending,
}

/// Any atom but a token, with its words read.
#[derive(Clone, Copy)]
enum Mark {
    Space,
    Antispace,
    Hardline,
    Softline { id: Id, spaced: bool },
    IndentStart,
    IndentEnd,
    Begin(Id),
    End(Id),
    Separator(u8),
    Delimiter(Delimiter),
}

struct Softline {
    id: Id,
    /// Whether it is a space when the line goes on.
    spaced: bool,
}

/// What stands between the last token that was placed and the next.
#[derive(Default)]
struct Pending {
    gap: Gap,
    softlines: Vec<Softline>,
    antispace: bool,
    /// A closing bracket follows that has no space inside it.
    before_tight_bracket: bool,
    /// The scopes that begin at the next token.
    begins: Vec<Id>,
    separator: Option<u8>,
}

impl<'a> Builder<'a> {
    /// `code` is the text that the atoms come from, and has at most about `tokens` tokens.
    pub fn new(code: String, tokens: usize) -> Self {
        let document = Document {
            texts: code,
            runs: vec![Vec::new()],
            kept: Vec::new(),
            tokens: Vec::with_capacity(tokens),
            gaps: Vec::with_capacity(tokens),
            scopes: Vec::new(),
            regions: Vec::new(),
            moved_comments: false,
        };
        Self {
            document,
            break_points: Vec::with_capacity(tokens),
            spans: Vec::new(),
            open: Vec::new(),
            indents: 0,
            held: None,
            marks: Vec::new(),
            pending: Pending::default(),
        }
    }

    /// Takes any atom but a token.
    pub fn mark(&mut self, atom: &Atom) -> Result<(), Error> {
        self.marks.push(match *atom {
            Atom::Token(_) => return Ok(()),
            Atom::Space => Mark::Space,
            Atom::Antispace => Mark::Antispace,
            Atom::Hardline => Mark::Hardline,
            Atom::Softline { id, spaced } => Mark::Softline { id: Id::of(id)?, spaced },
            Atom::IndentStart => Mark::IndentStart,
            Atom::IndentEnd => Mark::IndentEnd,
            Atom::Begin(id) => Mark::Begin(Id::of(id)?),
            Atom::End(id) => Mark::End(Id::of(id)?),
            Atom::Delimiter(text) => Mark::Separator(character(text.text())?),
            Atom::BrokenDelimiter { id, text } => Mark::Delimiter(Delimiter {
                character: character(text.text().trim_end())?,
                leads: text.text().ends_with(' '),
                safe: Id::of(id)?.point.contains(BreakTraits::SAFE),
            }),
        });
        Ok(())
    }

    /// Takes the next token: the bytes `code` of the code, which start at `offset` in the source.
    pub fn token(&mut self, code: Range<usize>, offset: usize, blank: bool) -> Result<(), Error> {
        self.place_held()?;
        let (text_start, text_end) = (code.start as u32, code.end as u32);
        self.held = Some(Token { text_start, text_end, offset: offset as u32, run: 0, blank });
        Ok(())
    }

    /// Gives the last token another text.
    pub fn replace_text(&mut self, text: &str) {
        if let Some(token) = &mut self.held {
            token.text_start = self.document.texts.len() as u32;
            self.document.texts.push_str(text);
            token.text_end = self.document.texts.len() as u32;
        }
    }

    /// Puts `comments` above the last token.
    pub fn comment(&mut self, comments: Vec<Comment<'a>>) {
        if let Some(token) = &mut self.held {
            token.run = self.document.runs.len() as u32;
            self.document.runs.push(comments);
        }
    }

    /// The document, which is still to be [settled](Document::settle).
    pub fn finish(mut self) -> Result<Document<'a>, Error> {
        self.place_held()?;
        self.write_separator();
        if !self.open.is_empty() {
            return Err(unbalanced("a scope"));
        }
        nest::nest(&mut self.document, self.spans, &self.break_points);
        Ok(self.document)
    }

    /// Adds the held token to the document, and applies the marks after it.
    fn place_held(&mut self) -> Result<(), Error> {
        let is_brackets = |id: &Id| id.scope.contains(ScopeTraits::BRACKETS);
        if let Some(token) = self.held.take() {
            let closed = self.marks.iter().find_map(|mark| match mark {
                Mark::End(id) if is_brackets(id) => Some(*id),
                _ => None,
            });
            if let Some(id) = closed {
                self.inside_bracket(id, Mark::IndentEnd)?;
            }
            let opened = self.pending.begins.iter().copied().find(is_brackets);
            self.place(token);
            if let Some(id) = opened {
                self.inside_bracket(id, Mark::IndentStart)?;
            }
        }
        for at in 0..self.marks.len() {
            self.apply(self.marks[at])?;
        }
        self.marks.clear();
        Ok(())
    }

    /// Adds the break point and the indent that a `brackets` scope has just inside a bracket.
    fn inside_bracket(&mut self, id: Id, indent: Mark) -> Result<(), Error> {
        let spaced = id.scope.contains(ScopeTraits::SPACED);
        self.apply(Mark::Softline { id: Id { point: BreakTraits::empty(), ..id }, spaced })?;
        self.pending.before_tight_bracket = !spaced && matches!(indent, Mark::IndentEnd);
        self.apply(indent)
    }

    fn apply(&mut self, mark: Mark) -> Result<(), Error> {
        let Pending { gap, softlines, antispace, begins, separator, .. } = &mut self.pending;
        match mark {
            Mark::Space => gap.space = true,
            Mark::Antispace => *antispace = true,
            Mark::Hardline => gap.line = Line::Hard,
            Mark::Softline { id, spaced } => softlines.push(Softline { id, spaced }),
            Mark::IndentStart => {
                self.indents += 1;
                gap.edge = Edge::Opening;
            }
            Mark::IndentEnd => {
                self.indents =
                    self.indents.checked_sub(1).ok_or_else(|| unbalanced("an indent"))?;
                gap.edge = if gap.edge == Edge::Opening { Edge::Both } else { Edge::Closing };
            }
            Mark::Begin(id) => begins.push(id),
            Mark::End(id) => {
                let at = self.open.iter().rposition(|(open, _)| *open == id);
                let at = at.ok_or_else(|| unbalanced(&format!("`{}`", id.name)))?;
                let (_, span) = self.open.remove(at);
                self.spans.push(Span { last: self.document.tokens.len() - 1, ..span });
            }
            Mark::Separator(character) => *separator = Some(character),
            Mark::Delimiter(delimiter) => gap.delimiter = Some(delimiter),
        }
        Ok(())
    }

    /// Adds a token of the source, unless a query has just written the same separator.
    fn place(&mut self, token: Token) {
        if self.pending.separator.is_some_and(|separator| self.spells(&token, separator)) {
            return;
        }
        self.write_separator();
        let at = self.document.tokens.len();
        let gap = self.close_gap(at);
        let about_group = gap.hints & (Hints::STACK | Hints::UNFOLD | Hints::UNSAFE);
        self.open.extend(self.pending.begins.drain(..).map(|id| {
            let hints = if id.layout == Layout::Group { about_group } else { Hints::empty() };
            (id, Span { id: Id { hints, ..id }, first: at, last: at })
        }));
        self.document.gaps.push(gap);
        self.document.tokens.push(token);
    }

    /// Writes the pending separator, or removes the source's own where one is written only at a
    /// line break. So no query has to ask whether the source has a separator.
    fn write_separator(&mut self) {
        let conditional = self.pending.gap.delimiter.filter(|it| !it.leads).map(|it| it.character);
        let separator = self.pending.separator.take().filter(|&it| Some(it) != conditional);
        let Some(&last) = self.document.tokens.last() else { return };
        // These are about the token before the gap, so they stay beside it.
        let trailing = Hints::BARE | Hints::UNSAFE;
        if conditional.is_some_and(|character| self.spells(&last, character)) {
            self.document.tokens.pop();
            self.pending.gap.hints |= self.document.gaps.pop().unwrap_or_default().hints & trailing;
            let gaps = self.document.gaps.len();
            while self.break_points.pop_if(|point| point.gap as usize == gaps).is_some() {}
        } else if let Some(separator) = separator.filter(|&it| !self.spells(&last, it)) {
            let at = self.document.tokens.len();
            self.document.tokens.push(Token { run: 0, blank: false, ..last });
            self.document.set_text(at, char::from(separator).encode_utf8(&mut [0; 4]));
            self.document.gaps.push(Gap::default());
            self.pending.softlines.iter_mut().for_each(|it| it.id.hints.remove(trailing));
        }
    }

    /// Turns what is pending into the gap before the token `at`, and notes its break points.
    fn close_gap(&mut self, at: usize) -> Gap {
        let mut gap = std::mem::take(&mut self.pending.gap);
        gap.level = self.indents;
        let mut spaced = false;
        for Softline { id, spaced: has_space } in self.pending.softlines.drain(..) {
            spaced |= has_space;
            if id.name == Name::HINT {
                gap.hints |= id.hints;
                continue;
            }
            if id.scope.intersects(ScopeTraits::JOIN_FIRST | ScopeTraits::JOIN_LAST) {
                let mut open = self.open.iter_mut().map(|(_, span)| &mut span.id);
                let claimed = Id { hints: Hints::empty(), ..id };
                open.rfind(|open| open.name == Name::ANY).into_iter().for_each(|it| *it = claimed);
            }
            self.break_points.push(BreakPoint { gap: at as u32, name: id.name, traits: id.point });
        }
        // A closing bracket has the last word: `(a,)` has no space after its comma.
        let before_tight_bracket = std::mem::take(&mut self.pending.before_tight_bracket);
        if spaced && !before_tight_bracket {
            gap.space = true;
        }
        if std::mem::take(&mut self.pending.antispace) || gap.edge == Edge::Both {
            gap.space = false;
        }
        if gap.edge == Edge::Both || gap.hints.contains(Hints::BARE) {
            gap.delimiter = None;
        }
        gap
    }

    /// Whether the text of `token` is just `character`.
    fn spells(&self, token: &Token, character: u8) -> bool {
        self.document.texts.as_bytes()[token.text_start as usize..token.text_end as usize]
            == [character]
    }
}

fn character(delimiter: &str) -> Result<u8, Error> {
    match delimiter.as_bytes() {
        &[character] => Ok(character),
        _ => Err(Error::Bug(format!("the delimiter `{delimiter}` is not one ASCII character"))),
    }
}

fn unbalanced(what: &str) -> Error {
    Error::Bug(format!("the queries leave {what} unbalanced"))
}
