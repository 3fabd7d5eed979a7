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

/// What is wrong at the token after `stalled`. `ending` is what to call the end of `source`.
pub(super) fn explain_token(
    source: &str,
    start: usize,
    stalled: usize,
    ending: &str,
) -> Diagnostic {
    let culprit = skip_gap(source, stalled);
    let describe = |token: &Range<usize>| describe(source, token).unwrap_or(ending.into());
    let mut lexemes = tokens(source, start).peekable();
    let taken: Vec<Lexeme> = std::iter::from_fn(|| {
        lexemes.next_if(|it| it.range.end <= stalled && !is_unterminated(it))
    })
    .collect();
    let found = lexemes.next();

    let found_range =
        found.as_ref().map_or(source.len()..source.len(), |it| whole_token(source, it));
    let repair = LazyCell::new(|| find_repair(source, start, &taken, found_range.clone()));

    let next = lexemes.find(|it| it.range.start >= found_range.end).map(|it| it.range);
    let plain_reach = || {
        let swapped = reach_after_swap(source, &taken, &found_range, next.as_ref());
        repair.as_ref().map_or(0, |repair| repair.reach).max(swapped)
    };
    let special = habits::find(source, &taken, found_range.start, culprit, plain_reach)
        .or_else(|| bad_literal(source, found.as_ref()?, culprit));
    if let Some(diagnostic) = special {
        return diagnostic;
    }
    let opener = innermost_opener(source, &taken);
    let previous_end = taken.last().map_or(start, |it| it.range.end);
    let unclosed = |opener: &Lexeme| {
        let bracket = source.as_bytes()[opener.range.start];
        let (opening, closing) = (bracket as char, closer_of(bracket) as char);
        let message =
            format!("unclosed `{opening}`: expected `{closing}`, found {}", describe(&found_range));
        let place = if found.is_some() { found_range.clone() } else { previous_end..previous_end };
        Diagnostic::new(source, opener.range.clone(), message)
            .related(place, format!("expected `{closing}` by here"))
    };
    let unexpected = |adjective: &str| {
        let place = if found.is_some() { found_range.clone() } else { previous_end..previous_end };
        let token = describe(&found_range);
        Diagnostic::new(source, place, format!("{adjective} {}", token.trim_start_matches("the ")))
    };

    let closes = found.as_ref().is_some_and(|it| matches!(it.class, Class::Close(_)));
    match (repair.as_ref().map(|repair| repair.fix.clone()), opener) {
        (Some(Fix::Insert { expected: "`)`" | "`]`" | "`}`", .. }), Some(opener)) => {
            unclosed(opener)
        }
        (Some(Fix::Insert { after, expected }), _) => {
            let next = taken.iter().find(|it| it.range.start >= after);
            let next = next.map_or(found_range.clone(), |it| whole_token(source, it));
            let same_line = next.start < line_end(source, after);
            let message = format!("expected {expected}, found {}", describe(&next));
            Diagnostic::new(source, if same_line { next } else { after..after }, message)
        }
        (Some(Fix::Rename(word)), _) => {
            let message = format!("expected a name, found the keyword `{}`", &source[word.clone()]);
            Diagnostic::new(source, word, message)
        }
        (Some(Fix::Delete), _) | (None, None) if closes => unexpected("unmatched"),
        (None, Some(opener)) if closes || ends_item(source, &found_range) => unclosed(opener),
        (None, None) if found.is_none() => Diagnostic::new(
            source,
            previous_end..previous_end,
            format!("expected the rest of this, found {ending}"),
        ),
        (Some(Fix::Delete) | None, _) => unexpected("unexpected"),
    }
}

fn is_unterminated(lexeme: &Lexeme) -> bool {
    matches!(lexeme.class, Class::Unterminated(_))
}

/// Whether `found` is the end of the file or starts a line without indentation.
fn ends_item(source: &str, found: &Range<usize>) -> bool {
    found.is_empty() || line_start(source, found.start) == found.start
}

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

/// The bracket that is most likely the unclosed one. A closing bracket that starts a line with
/// less indentation than its partner's line was meant for an outer bracket.
fn innermost_opener<'a>(source: &str, taken: &'a [Lexeme]) -> Option<&'a Lexeme> {
    let indentation = |lexeme: &Lexeme| indentation(source, lexeme.range.start);
    // Each open bracket, with the first one inside it that was closed by another's partner.
    let mut open: Vec<(&Lexeme, Option<&Lexeme>)> = Vec::new();
    for lexeme in taken {
        match lexeme.class {
            Class::Open(_) => open.push((lexeme, None)),
            Class::Close(_) => {
                let Some((opener, robbed)) = open.pop() else { continue };
                let misaligned = starts_line(source, lexeme.range.start)
                    && indentation(lexeme) < indentation(opener);
                if let Some((outer, suspect)) = open.last_mut().filter(|_| misaligned) {
                    *suspect =
                        suspect.or(robbed).or(Some(opener).filter(|it| it.class == outer.class));
                }
            }
            _ => {}
        }
    }
    open.pop().map(|(opener, robbed)| robbed.unwrap_or(opener))
}
