//! Finds what a syntax error lacks, by trying small changes and keeping the one after which the
//! parser gets furthest.

use std::ops::Range;

use super::trial::Trial;
use crate::source::{
    syntax::{
        GRAMMAR_WORDS,
        scan::{Class, Lexeme, is_word, skip_gap},
    },
    text::line_start,
};

/// Each row is a text to insert, and what a message calls it. Of two that get the parser equally
/// far, the earlier wins.
const INSERTIONS: &[(&str, &str)] = &[
    (")", "`)`"),
    ("]", "`]`"),
    ("}", "`}`"),
    (">", "`>`"),
    (",", "`,`"),
    (";", "`;`"),
    (":", "`:`"),
    ("=", "`=`"),
    ("->", "`->`"),
    ("!x", "an expression"),
    ("1", "a name or pattern"),
    ("[x]", "a type"),
    ("x", "a name"),
    ("then", "`then`"),
    ("yield", "`do` or `yield`"),
    ("do", "`do`"),
    ("in", "`in`"),
    ("-> x", "`->` and a return type"),
    ("= 1", "`=` and a value"),
    ("= [x]", "`=` and a type"),
    (": x", "`:` and a type"),
    ("()", "`(`"),
    ("{", "`{`"),
    ("(", "`(`"),
    ("[", "`[`"),
];

/// These insertions give the code around them another meaning, and so often get the parser a little further by
/// chance. They count only if all the rest can then be read.
const RESHAPING: &[&str] = &["{", "(", "[", "}"];

/// Each row is a text to try in place of the symbol at which the parser stalled, and its name.
const REPLACEMENTS: &[(&str, &str)] =
    &[("->", "`->`"), ("=", "`=`"), (":", "`:`"), (",", "`,`"), (";", "`;`")];

/// The parser may take a few tokens past a mistake: `if ok { f(` begins like a struct literal.
const TOKENS_BACK: usize = 4;
/// Each try parses the unfinished part of the item again, so a part of more bytes gets no repair.
const LONGEST_REPAIRED: usize = 4 << 10;

pub(super) struct Repair {
    pub fix: Fix,
    /// How far the parser gets with it, as [`Trial::reach`] counts.
    pub reach: usize,
}

#[derive(Clone)]
pub(super) enum Fix {
    /// What a message calls `expected` is missing after the byte `after`.
    Insert { after: usize, expected: &'static str },
    /// This keyword stands where a name should.
    Rename(Range<usize>),
    /// The token at which the parser stalled should not be there.
    Delete,
}

/// Finds the change of one token that gets the parser furthest. The parser began at `start`, and
/// stalled at `found` after the lexemes `taken`.
pub(super) fn find_repair(
    source: &str,
    start: usize,
    taken: &[Lexeme],
    found: Range<usize>,
) -> Option<Repair> {
    let recent = taken.len().saturating_sub(TOKENS_BACK + 1);
    let from = taken.get(recent).map_or(start, |lexeme| lexeme.range.start);
    let trial = Trial::new(source, &taken[..recent], from..found.end);
    if trial.length_up_to(found.end) > LONGEST_REPAIRED {
        return None;
    }

    // A repair must get past the token after the stalled one.
    // At the end of the text there is none, and it is enough that the repair is taken.
    let next_token = skip_gap(&source[..trial.end], found.end);
    let mut reach_needed = if found.is_empty() { next_token } else { next_token + 1 };
    // Where the trial cuts the text, to reach the cut is as good as to end well.
    let is_cut = trial.end < source.len();
    let unbeatable = if is_cut { trial.end } else { trial.end + 1 };
    let all_read = if is_cut { line_start(source, trial.end) } else { trial.end };
    let mut best = None;
    let mut consider = |replaced, text, fix| {
        if reach_needed > unbeatable {
            return;
        }
        let reach = trial.reach(replaced, &format!(" {text} "));
        if reach >= reach_needed && (reach >= all_read || !RESHAPING.contains(&text)) {
            reach_needed = reach + 1;
            best = Some(Repair { fix, reach });
        }
    };

    let stalled = taken.last().map_or(start, |last| last.range.end);
    let has_angle = taken.iter().any(|lexeme| lexeme.class == Class::Symbol(b'<'));
    let insertions = || INSERTIONS.iter().filter(move |(text, _)| has_angle || *text != ">");
    if source[found.clone()].starts_with([')', ']', '}']) {
        consider(found.clone(), "", Fix::Delete);
    }
    for &(text, expected) in insertions() {
        consider(stalled..stalled, text, Fix::Insert { after: stalled, expected });
    }
    if found.is_empty() {
        return best;
    }
    if let Some(Lexeme { range, .. }) = taken.last()
        && GRAMMAR_WORDS.contains(&&source[range.clone()])
    {
        consider(range.clone(), "x", Fix::Rename(range.clone()));
    }
    consider(found.clone(), "", Fix::Delete);
    let is_symbol = !is_word(source.as_bytes()[found.start]);
    for &(text, expected) in REPLACEMENTS.iter().filter(|_| is_symbol) {
        consider(found.clone(), text, Fix::Insert { after: found.start, expected });
    }
    for lexeme in taken.iter().rev().skip(1).take(TOKENS_BACK) {
        let after = lexeme.range.end;
        for &(text, expected) in insertions() {
            consider(after..after, text, Fix::Insert { after, expected });
        }
    }
    best
}

/// How far the parser gets if the token `found` changes places with the one before it, or with the
/// one after it, which is `next`. No message suggests that, but it shows a typo for what it is.
pub(super) fn reach_after_swap(
    source: &str,
    taken: &[Lexeme],
    found: &Range<usize>,
    next: Option<&Range<usize>>,
) -> usize {
    let Some((last, before)) = taken.split_last() else { return 0 };
    let end = next.unwrap_or(found).end;
    let trial = Trial::new(source, before, last.range.start..end);
    if trial.length_up_to(end) > LONGEST_REPAIRED {
        return 0;
    }
    let swap = |first: &Range<usize>, second: &Range<usize>| {
        let swapped = format!(" {} {} ", &source[second.clone()], &source[first.clone()]);
        trial.reach(first.start..second.end, &swapped)
    };
    swap(&last.range, found).max(next.map_or(0, |next| swap(found, next)))
}
