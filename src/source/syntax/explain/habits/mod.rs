//! Recognises what people write out of habit from other languages.
//!
//! A typo can look like a habit, and most of the foreign words are valid names in Ori. So the signs
//! of a habit are not enough. They are translated to Ori, and the parser is asked: the habit is
//! named only if its translation gets past the error, and mends the line if a plain repair does.

mod signs;
mod table;

use self::{
    signs::{Match, Sign},
    table::HABITS,
};
use super::{LONGEST_LOGGED, trial::Trial};
use crate::{
    Diagnostic,
    source::{
        syntax::scan::Lexeme,
        text::{line_end, line_start},
    },
};

/// A habit starts at most this many tokens before the error, so a long line costs no more than a
/// short one.
const LONGEST_LOOK_BACK: usize = 24;

/// Names the habit that explains an error, if one does.
///
/// The parser took the lexemes `taken`, and stalled at `culprit` in the one that starts at `next`.
/// `plain_reach` says how far it gets after the best change of a single token.
pub(super) fn find(
    source: &str,
    taken: &[Lexeme],
    next: usize,
    culprit: usize,
    plain_reach: impl Fn() -> usize,
) -> Option<Diagnostic> {
    let line = line_start(source, taken.last().map_or(next, |last| last.range.start));
    let first_on_line = taken.partition_point(|token| token.range.start < line);
    let first = first_on_line.max(taken.len().saturating_sub(LONGEST_LOOK_BACK));

    // A pasted line often has several habits, so that no one translation mends it.
    let mut first_that_helps = None;
    for habit in HABITS {
        for index in first..=taken.len() {
            let before = &taken[..index];
            let start = taken.get(index).map_or(next, |token| token.range.start);
            let Some(found) = signs::find(habit.signs, source, before.last(), start) else {
                continue;
            };
            let mut reach = reach_of(&found, source, before, culprit);
            if habit.signs[0] == Sign::DeclarationStart {
                // Other languages declare things in places where Ori does not.
                reach = reach.max(reach_of(&found, source, &[], culprit));
            }
            if reach <= culprit || reach < found.span.end {
                continue;
            }
            let end_of_line = line_end(source, culprit.max(found.span.end));
            let advice = habit.advice.replace("NAME", found.name);
            let diagnostic = Diagnostic::new(source, found.span, advice);
            if reach >= end_of_line {
                return Some(diagnostic);
            }
            first_that_helps.get_or_insert((diagnostic, end_of_line));
        }
    }
    let (diagnostic, end_of_line) = first_that_helps?;
    (plain_reach() < end_of_line).then_some(diagnostic)
}

/// How far the parser gets with the translation of `found`, after the lexemes `before`.
fn reach_of(found: &Match<'_>, source: &str, before: &[Lexeme], culprit: usize) -> usize {
    let trial = Trial::new(source, before, found.span.start..found.span.end.max(culprit));
    if trial.length_up_to(trial.end) > LONGEST_LOGGED {
        return 0;
    }
    trial.reach(found.span.clone(), &found.translation)
}
