//! A rough lexer, for text that cannot be parsed or should not be: it finds brackets and the
//! extent of literals, and never fails.

use std::ops::Range;

use crate::source::text::{line_end, mark_length};

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Class {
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
    pub class: Class,
    pub range: Range<usize>,
}

/// The lexemes of `source`, without its comments.
pub(super) fn scan(source: &str) -> Scanner<'_> {
    let at = mark_length(source);
    Scanner { source, at, templates: Vec::new(), in_text: false }
}

/// Where the lexemes of `source` stand.
pub(crate) fn lexemes(source: &str) -> impl Iterator<Item = Range<usize>> {
    scan(source).map(|lexeme| lexeme.range)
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
    /// The templates that are open, the innermost last.
    templates: Vec<OpenTemplate>,
    /// Whether an interpolation has just ended, so that the template's text comes next.
    in_text: bool,
}

struct OpenTemplate {
    start: usize,
    /// How many brackets are open in it, counting the `{` of an interpolation.
    brackets: usize,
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
        let class = match self.source.as_bytes()[start] {
            quote @ (b'"' | b'\'') => self.quoted(quote),
            b'`' => {
                self.templates.push(OpenTemplate { start, brackets: 0 });
                return Some(self.template_text(start));
            }
            byte @ (b'(' | b'[' | b'{') => {
                if let Some(template) = self.templates.last_mut() {
                    template.brackets += 1;
                }
                Class::Open(byte)
            }
            byte @ (b')' | b']' | b'}') => {
                if let Some(template) = self.templates.last_mut() {
                    template.brackets = template.brackets.saturating_sub(1);
                    self.in_text = template.brackets == 0;
                }
                Class::Close(byte)
            }
            b':' if self.skip_format_specifier() => Class::Symbol(b':'),
            byte if is_word(byte) => {
                self.at += self.rest().iter().take_while(|&&next| is_word(next)).count();
                Class::Word
            }
            byte => Class::Symbol(byte),
        };
        Some(Lexeme { class, range: start..self.at })
    }
}

impl Scanner<'_> {
    fn rest(&self) -> &[u8] {
        &self.source.as_bytes()[self.at..]
    }

    /// Reads the rest of a string or character, which ends with its line at the latest.
    fn quoted(&mut self, quote: u8) -> Class {
        loop {
            match *self.rest() {
                [] | [b'\n' | b'\r', ..] => return Class::Unterminated(quote),
                [b'\\', b'\\' | b'"' | b'\'', ..] => self.at += 2,
                [byte, ..] => {
                    self.at += 1;
                    if byte == quote {
                        return Class::Literal;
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
                    let opening = self.templates.pop().map_or(start, |template| template.start);
                    return Lexeme { class: Class::Unterminated(b'`'), range: opening..self.at };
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
        Lexeme { class: Class::Literal, range: start..self.at }
    }

    /// Passes the format specifier after a `:`, and returns whether there is one. A specifier may
    /// hold quotes and brackets that pair with nothing: `{x:(>5}`.
    fn skip_format_specifier(&mut self) -> bool {
        let in_interpolation = self.templates.last().is_some_and(|template| template.brackets == 1);
        let length = || self.rest().iter().position(|byte| matches!(byte, b'}' | b'\n' | b'\r'));
        let length = in_interpolation.then(length).flatten();
        self.at += length.unwrap_or(0);
        length.is_some()
    }
}

/// The outermost templates of `source`, in order. One that is not closed runs to the end.
pub(crate) fn templates(source: &str) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    let mut scanner = scan(if source.contains('`') { source } else { "" });
    let mut inside = false;
    while let Some(Lexeme { range, .. }) = scanner.next() {
        match found.last_mut() {
            Some(template) if inside => template.end = range.end,
            _ if source[range.start..].starts_with('`') => found.push(range),
            _ => {}
        }
        inside = !scanner.templates.is_empty();
    }
    found
}

pub(crate) fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Finds the start of the word that ends at `end`. If no word does, that is `end`.
pub(crate) fn word_start(source: &str, end: usize) -> usize {
    end - source[..end].bytes().rev().take_while(|&byte| is_word(byte)).count()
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
