//! Tries a change to code that does not parse, to see how far the parser then gets.

use std::ops::Range;

use crate::source::syntax::{
    scan::{Class, Lexeme, skip_gap},
    stall::stall,
};

/// How far past the error a change is followed, in bytes.
const HORIZON: usize = 300;

/// The text around an error, cut down to what matters so that it can be parsed many times.
pub(super) struct Trial<'s> {
    source: &'s str,
    /// The unfinished code that leads up to `start`.
    context: String,
    /// Where the part of `source` starts that may be changed.
    start: usize,
    /// Where the tried text ends in `source`.
    pub end: usize,
}

impl<'s> Trial<'s> {
    /// Prepares to change `changeable`, which follows the lexemes `before`.
    pub fn new(source: &'s str, before: &[Lexeme], changeable: Range<usize>) -> Self {
        Self {
            source,
            context: without_finished_statements(source, before, changeable.start),
            start: changeable.start,
            end: source.floor_char_boundary(changeable.end + HORIZON),
        }
    }

    /// How many bytes each try parses before it comes to `offset`.
    pub fn length_up_to(&self, offset: usize) -> usize {
        self.context.len() + offset - self.start
    }

    /// Returns where the first token starts that the parser does not take, with `text` in place of
    /// `replaced`. That is `self.end` if the code is only unfinished, and one more if it is valid.
    pub fn reach(&self, replaced: Range<usize>, text: &str) -> usize {
        let before = &self.source[self.start..replaced.start];
        let after = &self.source[replaced.end..self.end];
        let tried = [&self.context, before, text, after].concat();
        match stall(&tried) {
            Some(stalled) => self.end.saturating_sub(tried.len() - skip_gap(&tried, stalled)),
            None => self.end + 1,
        }
    }
}

/// The text of `lexemes` up to `end`, without the statements that are over: they make no
/// difference to what may follow.
fn without_finished_statements(source: &str, lexemes: &[Lexeme], end: usize) -> String {
    let mut text = String::new();
    // Where the contents of each open bracket start in `text`.
    let mut open = Vec::new();
    for (at, lexeme) in lexemes.iter().enumerate() {
        let next = lexemes.get(at + 1).map_or(end, |next| next.range.start);
        text.push_str(&source[lexeme.range.start..next]);
        match lexeme.class {
            Class::Open(_) => open.push(text.len()),
            Class::Close(_) => drop(open.pop()),
            Class::Symbol(b';') => text.truncate(open.last().copied().unwrap_or(0)),
            _ => {}
        }
    }
    text
}
