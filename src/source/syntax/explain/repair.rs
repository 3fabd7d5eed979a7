//! Finds what a syntax error lacks, by trying small changes and keeping the one after which the
//! parser gets furthest.

use std::ops::Range;

use crate::source::{
    syntax::{
        scan::{Class, Lexeme, is_word, skip_gap},
        stall::stall,
    },
    text::line_start,
};

/// What to try, and what to call it. Of two that get equally far, the earlier wins.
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

/// These give what is around them another meaning, and so often get the parser a little further by
/// chance. They count only if all the rest can then be read.
const RESHAPING: &[&str] = &["{", "(", "[", "}"];

/// What to try in place of the symbol at which the parser stalled.
const REPLACEMENTS: &[(&str, &str)] =
    &[("->", "`->`"), ("=", "`=`"), (":", "`:`"), (",", "`,`"), (";", "`;`")];

/// The parser may take a few tokens past a mistake: `if ok { f(` begins like a struct literal.
const TOKENS_BACK: usize = 4;
/// How far past the error a repair is followed, in bytes.
const HORIZON: usize = 300;
/// Each try parses the unfinished part of the item again, so a longer one gets no repair.
const LONGEST_REPAIRED: usize = 4 << 10;

pub(super) enum Fix {
    Insert {
        after: usize,
        expected: &'static str,
    },
    /// This keyword stands where a name should.
    Rename(Range<usize>),
    /// The token at which the parser stalled should not be there.
    Delete,
}

/// The parser began at `start`, and stalled at `found` after the lexemes `taken`.
pub(super) fn find_repair(
    source: &str,
    start: usize,
    taken: &[Lexeme],
    found: Range<usize>,
) -> Option<Fix> {
    let recent = taken.len().saturating_sub(TOKENS_BACK + 1);
    let from = taken.get(recent).map_or(start, |lexeme| lexeme.range.start);
    let context = without_finished_statements(source, &taken[..recent], from);
    if context.len() + found.end - from > LONGEST_REPAIRED {
        return None;
    }
    let end = source.floor_char_boundary(found.end + HORIZON);

    // How much text is left unread, counting an unfinished end as one byte.
    let unread = |replaced: Range<usize>, text: &str| {
        let (before, after) = (&source[from..replaced.start], &source[replaced.end..end]);
        let tried = format!("{context}{before} {text} {after}");
        stall(&tried).map_or(0, |at| tried.len() - skip_gap(&tried, at) + 1)
    };
    // A repair must get past the token after the stalled one.
    // At the end of the text there is none, and it is enough that the repair is taken.
    let mut least = end - skip_gap(&source[..end], found.end) + 1 + usize::from(found.is_empty());
    // Where the horizon cuts the text, to reach it is as good as to end well.
    let unbeatable = usize::from(end < source.len());
    let cut_line = unbeatable * (end - line_start(source, end)) + 1;
    let mut best = None;
    let mut consider = |replaced, text, fix| {
        if least > unbeatable {
            let left = unread(replaced, text);
            if left < least && (left <= cut_line || !RESHAPING.contains(&text)) {
                (least, best) = (left, Some(fix));
            }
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
    if let Some(Lexeme { class: Class::Word, range }) = taken.last() {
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
