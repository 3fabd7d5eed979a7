//! An item's code with all left out that no query can see: most of each name and literal, and how
//! much whitespace there is. It is quicker to parse, and many items have the same one.
//!
//! A name is kept if it is a word of the grammar or of a predicate in the queries. One that starts
//! with such a word that ends in `_` is cut to that. Any other becomes `a` or `A`.

use std::{ops::Range, sync::LazyLock};

use super::FORMAT_QUERY;
use crate::source::syntax::GRAMMAR_WORDS;

/// By their first byte.
static KEPT_WORDS: LazyLock<[Vec<&str>; 128]> = LazyLock::new(|| {
    let predicates = FORMAT_QUERY.split("? @").skip(1).flat_map(|rest| rest.split("\")").next());
    let strings = predicates.flat_map(|predicate| Some(predicate.split_once('"')?.1));
    let words = strings.flat_map(|it| it.split(|it| !u8::try_from(it).is_ok_and(is_word)));
    let mut kept = [const { Vec::new() }; 128];
    for word in words.filter(|word| !word.is_empty()).chain(GRAMMAR_WORDS.iter().copied()) {
        kept[usize::from(word.as_bytes()[0])].push(word);
    }
    kept
});

pub(super) struct Shape {
    pub text: String,
    /// For each byte of `text` and its end, the offset in the code.
    offsets: Vec<u32>,
}

impl Shape {
    pub fn of(code: &str) -> Self {
        let mut shape = Self {
            text: String::with_capacity(code.len()),
            offsets: Vec::with_capacity(code.len() + 1),
        };
        let (bytes, mut at) = (code.as_bytes(), 0);
        while let Some(&first) = bytes.get(at) {
            let run =
                |wanted: fn(u8) -> bool| bytes[at..].iter().take_while(|&&it| wanted(it)).count();
            let (length, text) = match first {
                b'"' => (quoted_length(&bytes[at..]), "\"\""),
                b'\'' => (quoted_length(&bytes[at..]), "'a'"),
                b'`' => (code[at + 1..].find('`').map_or(1, |inside| inside + 2), "``"),
                _ if is_word(first) => {
                    let word = &code[at..at + run(is_word)];
                    (word.len(), stand_in(word))
                }
                _ if first.is_ascii_whitespace() => {
                    let length = run(|byte| byte.is_ascii_whitespace());
                    let ends_line =
                        bytes[at..at + length].iter().any(|it| matches!(it, b'\n' | b'\r'));
                    (length, if ends_line { "\n" } else { " " })
                }
                _ => {
                    let symbol = &code[at..code.ceil_char_boundary(at + 1)];
                    (symbol.len(), symbol)
                }
            };
            shape.text.push_str(text);
            shape.offsets.resize(shape.text.len(), at as u32);
            at += length;
        }
        shape.offsets.push(code.len() as u32);
        shape
    }

    /// Where the token at `range` of the shape stands in the code.
    pub fn in_code(&self, range: &Range<u32>) -> Range<u32> {
        self.offsets[range.start as usize]..self.offsets[range.end as usize]
    }
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn stand_in(word: &str) -> &str {
    let first = word.as_bytes()[0];
    if first.is_ascii_digit() {
        return if word.bytes().all(|byte| byte.is_ascii_digit()) { "1" } else { word };
    }
    let kept = &KEPT_WORDS[usize::from(first)];
    let is_prefix = |it: &&&str| it.len() > 1 && it.ends_with('_') && word.starts_with(**it);
    match kept.iter().find(|&it| *it == word || is_prefix(&it)) {
        Some(kept) => kept,
        None if first.is_ascii_uppercase() => "A",
        None => "a",
    }
}

/// Of the string or character that `bytes` starts with.
fn quoted_length(bytes: &[u8]) -> usize {
    let mut at = 1;
    while at < bytes.len() && bytes[at] != bytes[0] {
        at += 1 + usize::from(bytes[at] == b'\\');
    }
    bytes.len().min(at + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_keeps_what_the_grammar_and_the_queries_can_tell_apart() {
        let code = "@test_sum (n: int) -> Total =\n    Some(width  * 250 + 0xFF + \"a\\\"\" + '\\'' + `x`)";
        assert_eq!(
            Shape::of(code).text,
            "@test_ (a: int) -> A =\nSome(a * 1 + 0xFF + \"\" + 'a' + ``)"
        );
    }
}
