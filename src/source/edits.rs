//! Changes to a text: applying them, and finding the smallest that turn one text into another.

use std::{
    ops::Range,
    time::{Duration, Instant},
};

use similar::{Algorithm, DiffOp, capture_diff_slices_deadline};

use crate::{Error, source::text::difference};

/// After this long the edits are still right, but no longer the smallest.
const DIFF_TIME: Duration = Duration::from_millis(500);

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
    let (old_ranges, old_words) = words(&old[changed.clone()]);
    let (new_ranges, new_words) = words(replacement);
    let deadline = Some(Instant::now() + DIFF_TIME);
    let operations =
        capture_diff_slices_deadline(Algorithm::Myers, &old_words, &new_words, deadline);
    let kept = operations.into_iter().flat_map(|operation| match operation {
        DiffOp::Equal { old_index, new_index, len } => {
            (old_index..old_index + len).zip(new_index..)
        }
        _ => (0..0).zip(0..),
    });
    let kept = kept.map(|(old, new)| (old_ranges[old].clone(), new_ranges[new].clone()));
    let end = (changed.len()..changed.len(), replacement.len()..replacement.len());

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

/// Runs of letters and digits, and each other character that is not whitespace.
fn words(text: &str) -> (Vec<Range<usize>>, Vec<&str>) {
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
    let words = ranges.iter().map(|range| &text[range.clone()]).collect();
    (ranges, words)
}

/// Editors have no position between `\r` and `\n`.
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
