//! Changes to a text: applying them, and finding the smallest that turn one text into another.

use std::ops::Range;

use similar::{Algorithm, DiffOp, capture_diff_slices};

use crate::{Error, source::text::difference};

/// Words are compared this many at a time, which keeps the time linear without a clock. Where more
/// than half as many have moved, the edits are still right, but no longer the smallest.
const WINDOW: usize = 2048;

/// A replacement of some bytes of a text.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Edit {
    /// The bytes to replace, counted in the text before any edit.
    pub range: Range<usize>,
    /// What takes their place.
    pub text: String,
}

/// `source` after `edits`, which may come in any order.
///
/// # Errors
///
/// [`Error::InvalidRange`] if an edit is not within `source`, or overlaps another.
pub fn apply_edits(source: &str, edits: &[Edit]) -> Result<String, Error> {
    let mut edits: Vec<&Edit> = edits.iter().collect();
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    let mut result = String::with_capacity(source.len());
    let mut done = 0;
    for Edit { range, text } in edits {
        let kept = source.get(range.clone()).and(source.get(done..range.start));
        result.push_str(kept.ok_or_else(|| Error::InvalidRange(range.clone()))?);
        result.push_str(text);
        done = range.end;
    }
    result.push_str(&source[done..]);
    Ok(result)
}

/// Small edits, in order, that turn `old` into `new`. Words and symbols that both have are left
/// alone, so an editor's cursors and marks stay on them. No edit splits a `\r\n`.
pub fn minimal_edits(old: &str, new: &str) -> Vec<Edit> {
    let (changed, replacement) = difference(old, new);
    let (old_words, new_words) = (Words::of(&old[changed.clone()]), Words::of(replacement));
    let kept = common(&old_words.texts, &new_words.texts).into_iter();
    let kept =
        kept.map(|pair| (old_words.ranges[pair.old].clone(), new_words.ranges[pair.new].clone()));
    let end = (changed.len()..changed.len(), replacement.len()..replacement.len());

    // Each edit replaces what differs between one kept word and the next.
    let mut edits = Vec::new();
    let (mut old_done, mut new_done) = (changed.start, 0);
    for (old_word, new_word) in kept.chain([end]) {
        let between = old_done..changed.start + old_word.start;
        let (range, text) =
            difference(&old[between.clone()], &replacement[new_done..new_word.start]);
        if !range.is_empty() || !text.is_empty() {
            edits.push(keep_line_ends_whole(
                old,
                between.start + range.start..between.start + range.end,
                text,
            ));
        }
        (old_done, new_done) = (changed.start + old_word.end, new_word.end);
    }
    edits
}

/// An index among the old words, and one among the new words.
#[derive(Clone, Copy)]
struct Indices {
    old: usize,
    new: usize,
}

/// Finds the words that stay, one window at a time.
fn common(old: &[&str], new: &[&str]) -> Vec<Indices> {
    let mut pairs = Vec::new();
    let mut from = Indices { old: 0, new: 0 };
    while from.old < old.len() && from.new < new.len() {
        let to = Indices {
            old: old.len().min(from.old + WINDOW),
            new: new.len().min(from.new + WINDOW),
        };
        let operations =
            capture_diff_slices(Algorithm::Myers, &old[from.old..to.old], &new[from.new..to.new]);
        let equal = operations.into_iter().flat_map(|operation| match operation {
            DiffOp::Equal { old_index, new_index, len } => {
                (old_index..old_index + len).zip(new_index..)
            }
            _ => (0..0).zip(0..),
        });
        // Near its end a window matches words whose true partners lie beyond it.
        let is_last = to.old == old.len() && to.new == new.len();
        let sure = equal.take_while(|&(old, new)| is_last || old.min(new) < WINDOW / 2);
        pairs.extend(sure.map(|(old, new)| Indices { old: from.old + old, new: from.new + new }));
        let after_last =
            pairs.last().map_or(from, |last| Indices { old: last.old + 1, new: last.new + 1 });
        // A window that gets hardly further is passed as a whole, so that the time stays linear.
        let is_stuck = after_last.old + after_last.new < from.old + from.new + WINDOW / 4;
        from = if is_last || is_stuck { to } else { after_last };
    }
    pairs
}

/// The words of a text: runs of letters and digits, and each other character that is not whitespace.
struct Words<'a> {
    ranges: Vec<Range<usize>>,
    texts: Vec<&'a str>,
}

impl<'a> Words<'a> {
    fn of(text: &'a str) -> Self {
        let mut ranges: Vec<Range<usize>> = Vec::new();
        let mut in_word = false;
        for (at, character) in text.char_indices() {
            let (end, is_word) = (at + character.len_utf8(), character.is_alphanumeric());
            match ranges.last_mut() {
                Some(word) if in_word && is_word => word.end = end,
                _ if character.is_ascii_whitespace() => {}
                _ => ranges.push(at..end),
            }
            in_word = is_word;
        }
        let texts = ranges.iter().map(|range| &text[range.clone()]).collect();
        Self { ranges, texts }
    }
}

/// Makes an edit, widened so that it splits no `\r\n`: editors have no position between the two.
fn keep_line_ends_whole(old: &str, mut range: Range<usize>, text: &str) -> Edit {
    let splits = |at: usize| old[..at].ends_with('\r') && old[at..].starts_with('\n');
    let mut text = text.to_owned();
    if splits(range.start) {
        range.start -= 1;
        text.insert(0, '\r');
    }
    if splits(range.end) {
        range.end += 1;
        text.push('\n');
    }
    Edit { range, text }
}
