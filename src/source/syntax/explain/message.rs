//! Chooses the message for the token at which the parser stalled.

use std::{cell::LazyCell, ops::Range};

use super::{
    causes::UNCLOSED_TEMPLATE,
    habits,
    repair::{Fix, find_repair, reach_after_swap},
    tokens::{describe, tokens, whole_token},
};
use crate::{
    Diagnostic,
    source::{
        syntax::scan::{Class, Lexeme, closer_of, skip_gap},
        text::{indentation, line_end, line_start, starts_line},
    },
};

/// Says what is wrong at the token after `stalled`. The parser began at `start`, and `ending` is what
/// to call the end of `source`.
pub(super) fn explain_token(
    source: &str,
    start: usize,
    stalled: usize,
    ending: &str,
) -> Diagnostic {
    let culprit = skip_gap(source, stalled);
    let mut lexemes = tokens(source, start).peekable();
    let is_taken = |lexeme: &Lexeme| {
        lexeme.range.end <= stalled && !matches!(lexeme.class, Class::Unterminated(_))
    };
    let taken: Vec<Lexeme> = std::iter::from_fn(|| lexemes.next_if(is_taken)).collect();
    let lexeme = lexemes.next();
    let found = lexeme.as_ref().map_or(source.len()..source.len(), |it| whole_token(source, it));
    let next = lexemes.find(|it| it.range.start >= found.end).map(|it| it.range);

    // Finding a repair takes many parses, and a habit or a literal may need none.
    let repair = LazyCell::new(|| find_repair(source, start, &taken, found.clone()));
    let plain_reach = || {
        let swapped = reach_after_swap(source, &taken, &found, next.as_ref());
        repair.as_ref().map_or(0, |repair| repair.reach).max(swapped)
    };
    habits::find(source, &taken, found.start, culprit, plain_reach)
        .or_else(|| bad_literal(source, lexeme.as_ref()?, culprit))
        .unwrap_or_else(|| {
            let place = Place {
                source,
                taken: &taken,
                taken_end: taken.last().map_or(start, |it| it.range.end),
                found: found.clone(),
                is_closer: lexeme.is_some_and(|it| matches!(it.class, Class::Close(_))),
                ending,
            };
            place.explain(repair.as_ref().map(|repair| repair.fix.clone()))
        })
}

/// The place at which the parser stalled.
struct Place<'a> {
    source: &'a str,
    /// The lexemes that the parser took.
    taken: &'a [Lexeme],
    taken_end: usize,
    /// The token that it did not take. This is empty at the end of `source`.
    found: Range<usize>,
    /// Whether `found` is a closing bracket.
    is_closer: bool,
    /// What to call the end of `source`.
    ending: &'a str,
}

impl Place<'_> {
    /// Words the error, given the change that helps most, if any does.
    fn explain(&self, fix: Option<Fix>) -> Diagnostic {
        let is_at_end = self.found.is_empty();
        let is_unindented = line_start(self.source, self.found.start) == self.found.start;
        match (fix, unclosed_opener(self.source, self.taken)) {
            (Some(Fix::Insert { expected: "`)`" | "`]`" | "`}`", .. }), Some(opener)) => {
                self.unclosed(opener)
            }
            (Some(Fix::Insert { after, expected }), _) => self.missing(expected, after),
            (Some(Fix::Rename(word)), _) => {
                let keyword = &self.source[word.clone()];
                let message = format!("expected a name, found the keyword `{keyword}`");
                Diagnostic::new(self.source, word, message)
            }
            (Some(Fix::Delete), _) | (None, None) if self.is_closer => self.surplus("unmatched"),
            (None, Some(opener)) if self.is_closer || is_at_end || is_unindented => {
                self.unclosed(opener)
            }
            (None, None) if is_at_end => {
                let message = format!("expected the rest of this, found {}", self.ending);
                Diagnostic::new(self.source, self.span(), message)
            }
            (Some(Fix::Delete) | None, _) => self.surplus("unexpected"),
        }
    }

    fn unclosed(&self, opener: &Lexeme) -> Diagnostic {
        let bracket = self.source.as_bytes()[opener.range.start];
        let (opening, closing) = (bracket as char, closer_of(bracket) as char);
        let found = self.describe(&self.found);
        let message = format!("unclosed `{opening}`: expected `{closing}`, found {found}");
        Diagnostic::new(self.source, opener.range.clone(), message)
            .related(self.span(), format!("expected `{closing}` by here"))
    }

    /// Says that `expected` is missing after the byte `after`.
    fn missing(&self, expected: &str, after: usize) -> Diagnostic {
        let next = self.taken.iter().find(|it| it.range.start >= after);
        let next = next.map_or(self.found.clone(), |it| whole_token(self.source, it));
        let message = format!("expected {expected}, found {}", self.describe(&next));
        let is_on_same_line = next.start < line_end(self.source, after);
        Diagnostic::new(self.source, if is_on_same_line { next } else { after..after }, message)
    }

    /// Says that the token that was found should not be there.
    fn surplus(&self, adjective: &str) -> Diagnostic {
        let token = self.describe(&self.found);
        let message = format!("{adjective} {}", token.trim_start_matches("the "));
        Diagnostic::new(self.source, self.span(), message)
    }

    /// The token that was found, or at the end of the text the place after the last token.
    fn span(&self) -> Range<usize> {
        if self.found.is_empty() { self.taken_end..self.taken_end } else { self.found.clone() }
    }

    fn describe(&self, token: &Range<usize>) -> String {
        describe(self.source, token).unwrap_or_else(|| self.ending.into())
    }
}

/// Explains a mistake within a string, character or template, if `lexeme` has one.
fn bad_literal(source: &str, lexeme: &Lexeme, culprit: usize) -> Option<Diagnostic> {
    let start = lexeme.range.start;
    let inside = start < culprit && culprit < lexeme.range.end;
    let (span, message) = match lexeme.class {
        Class::Unterminated(b'"') => {
            (start..start + 1, "unclosed string: expected `\"` on this line")
        }
        Class::Unterminated(b'\'') => (start..start + 1, "unclosed character: expected `'`"),
        Class::Unterminated(_) => (start..start + 1, UNCLOSED_TEMPLATE),
        Class::Literal if inside && source[culprit..].starts_with('\\') => (
            culprit..culprit + 1,
            "invalid escape: expected one like `\\n`, `\\x7F` or `\\u{1F600}`",
        ),
        Class::Literal if inside && source[start..].starts_with('\'') => {
            (lexeme.range.clone(), "expected one character; a string takes double quotes")
        }
        _ => return None,
    };
    Some(Diagnostic::new(source, span, message))
}

/// Finds the bracket that is most likely the unclosed one. That is the innermost open one, unless
/// the indentation shows that a bracket inside it took its closer.
fn unclosed_opener<'a>(source: &str, taken: &'a [Lexeme]) -> Option<&'a Lexeme> {
    struct OpenBracket<'a> {
        opener: &'a Lexeme,
        /// The first bracket inside this one whose closer was meant for an outer bracket.
        suspect: Option<&'a Lexeme>,
    }

    let indentation = |lexeme: &Lexeme| indentation(source, lexeme.range.start);
    let mut open: Vec<OpenBracket<'a>> = Vec::new();
    for lexeme in taken {
        match lexeme.class {
            Class::Open(_) => open.push(OpenBracket { opener: lexeme, suspect: None }),
            Class::Close(_) => {
                let Some(inner) = open.pop() else { continue };
                let is_meant_for_outer = starts_line(source, lexeme.range.start)
                    && indentation(lexeme) < indentation(inner.opener);
                if is_meant_for_outer && let Some(outer) = open.last_mut() {
                    let alike = (inner.opener.class == outer.opener.class).then_some(inner.opener);
                    outer.suspect = outer.suspect.or(inner.suspect).or(alike);
                }
            }
            _ => {}
        }
    }
    open.pop().map(|innermost| innermost.suspect.unwrap_or(innermost.opener))
}
