//! A rough lexer, for text that cannot be parsed or should not be: it finds brackets and the
//! extent of literals, and never fails.

use std::ops::Range;

use crate::source::text::{BYTE_ORDER_MARK, line_end};

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Kind {
    /// A name, keyword or number.
    Word,
    /// A string or character, or a stretch of a template's text.
    Literal,
    /// A literal whose closing quote is missing.
    Unterminated(u8),
    Open(u8),
    Close(u8),
    /// Any other single character.
    Symbol(u8),
}

#[derive(Clone, Debug)]
pub(super) struct Lexeme {
    pub kind: Kind,
    pub range: Range<usize>,
}

/// The lexemes of `source`, without its comments.
pub(super) fn scan(source: &str) -> Scanner<'_> {
    let at = source.len() - source.strip_prefix(BYTE_ORDER_MARK).unwrap_or(source).len();
    Scanner { source, at, templates: Vec::new(), in_text: false }
}

pub(super) fn closer_of(opener: u8) -> u8 {
    match opener {
        b'(' => b')',
        b'[' => b']',
        _ => b'}',
    }
}

pub(super) struct Scanner<'a> {
    source: &'a str,
    at: usize,
    /// For each open template, where it starts and how many braces are open in it.
    templates: Vec<(usize, usize)>,
    /// Whether an interpolation has just ended.
    in_text: bool,
}

impl Iterator for Scanner<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        if std::mem::take(&mut self.in_text) {
            return Some(self.template_text(self.at));
        }
        self.at = skip_gap(self.source, self.at);
        let start = self.at;
        let character = self.source[start..].chars().next()?;
        self.at += character.len_utf8();
        let kind = match self.source.as_bytes()[start] {
            quote @ (b'"' | b'\'') => self.quoted(quote),
            b'`' => {
                self.templates.push((start, 0));
                return Some(self.template_text(start));
            }
            byte @ (b'(' | b'[' | b'{') => {
                if let (b'{', Some((_, braces))) = (byte, self.templates.last_mut()) {
                    *braces += 1;
                }
                Kind::Open(byte)
            }
            byte @ (b')' | b']' | b'}') => {
                if let (b'}', Some((_, braces))) = (byte, self.templates.last_mut()) {
                    *braces = braces.saturating_sub(1);
                    self.in_text = *braces == 0;
                }
                Kind::Close(byte)
            }
            b':' if self.skip_fill() => Kind::Symbol(b':'),
            byte if is_word(byte) => {
                self.at += self.rest().iter().take_while(|&&next| is_word(next)).count();
                Kind::Word
            }
            byte => Kind::Symbol(byte),
        };
        Some(Lexeme { kind, range: start..self.at })
    }
}

impl Scanner<'_> {
    fn rest(&self) -> &[u8] {
        &self.source.as_bytes()[self.at..]
    }

    fn quoted(&mut self, quote: u8) -> Kind {
        loop {
            match *self.rest() {
                [] | [b'\n' | b'\r', ..] => return Kind::Unterminated(quote),
                [b'\\', b'\\' | b'"' | b'\'', ..] => self.at += 2,
                [byte, ..] => {
                    self.at += 1;
                    if byte == quote {
                        return Kind::Literal;
                    }
                }
            }
        }
    }

    /// Reads up to the next interpolation, or through the closing backtick.
    fn template_text(&mut self, start: usize) -> Lexeme {
        loop {
            match *self.rest() {
                [] => {
                    let opening = self.templates.pop().map_or(start, |(opening, _)| opening);
                    return Lexeme { kind: Kind::Unterminated(b'`'), range: opening..self.at };
                }
                [b'\\', b'u', b'{', ..] => self.at += 3,
                [b'\\', b'\\' | b'`' | b'{', ..] | [b'{', b'{', ..] => self.at += 2,
                [b'{', ..] => break,
                [b'`', ..] => {
                    self.at += 1;
                    self.templates.pop();
                    break;
                }
                _ => self.at += 1,
            }
        }
        Lexeme { kind: Kind::Literal, range: start..self.at }
    }

    /// The fill of a format specifier may be a quote or a bracket: `{x:(>5}`.
    fn skip_fill(&mut self) -> bool {
        let in_interpolation = self.templates.last().is_some_and(|&(_, braces)| braces == 1);
        let fill = in_interpolation && matches!(self.rest(), [..=0x7f, b'<' | b'>' | b'^', ..]);
        self.at += usize::from(fill);
        fill
    }
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The first byte from `at` on that is neither whitespace nor comment.
pub(crate) fn skip_gap(source: &str, mut at: usize) -> usize {
    loop {
        match source.as_bytes()[at..] {
            [b' ' | b'\t' | b'\n' | b'\r', ..] => at += 1,
            [b'/', b'/', ..] => at = line_end(source, at),
            _ => return at,
        }
    }
}
