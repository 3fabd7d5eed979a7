//! The shape of an item is its code without what no query can see: its comments, most of each name
//! and literal, and how much whitespace there is. The queries run on the shape, which is quicker to
//! parse than the code, and which many items have in common.
//!
//! A name is kept if it is a word of the grammar or of a predicate in the queries. If such a word ends
//! in `_`, a name that starts with it is cut to it: `test_sum` becomes `test_`. Any other name becomes
//! `a` or `A`.

use std::{ops::Range, sync::LazyLock};

use tree_sitter::Node;

use super::topiary::QUERIES;
use crate::source::syntax::{GRAMMAR_WORDS, Kind, NodeExt, is_comment, is_word};

/// The names that a shape keeps, indexed by their first byte.
static KEPT_WORDS: LazyLock<[Vec<&str>; 128]> = LazyLock::new(|| {
    let is_between_words = |character| !u8::try_from(character).is_ok_and(is_word);
    let words = QUERIES.patterns.iter().flat_map(|pattern| pattern.split(is_between_words));
    let mut kept = [const { Vec::new() }; 128];
    for word in words.filter(|word| !word.is_empty()).chain(GRAMMAR_WORDS.iter().copied()) {
        kept[usize::from(word.as_bytes()[0])].push(word);
    }
    kept
});

pub(super) struct Shape {
    pub text: String,
    /// For each byte of `text` and its end, the offset in the source.
    offsets: Vec<u32>,
}

impl Shape {
    /// Takes the tokens from the tree, so that they are exactly those that the parser saw.
    pub fn of(item: Node<'_>, source: &str) -> Self {
        let size = item.byte_range().len();
        let mut shape =
            Self { text: String::with_capacity(size), offsets: Vec::with_capacity(size + 2) };
        let (mut cursor, mut done) = (item.walk(), item.start_byte());
        let mut before_annotation = false;
        'tokens: loop {
            let (node, kind) = (cursor.node(), cursor.node().tag());
            before_annotation |=
                kind == Kind::Attribute && cursor.field_name() == Some("annotation");
            if !is_comment(node) {
                if !kind.is_quoted() && cursor.goto_first_child() {
                    continue;
                }
                let Range { start, end } = node.byte_range();
                let gap = &source.as_bytes()[done..start];
                // A shape has no indentation, and an annotation that started an unindented line would
                // be read as the next item's. So it gets a space before it.
                let ends_line = !std::mem::take(&mut before_annotation)
                    && gap.iter().any(|byte| matches!(byte, b'\n' | b'\r'));
                if !gap.is_empty() {
                    shape.push(if ends_line { "\n" } else { " " }, done);
                }
                shape.push(stand_in(kind, &source[start..end]), start);
                done = end;
            }
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    break 'tokens;
                }
            }
        }
        // Parsed alone, a statement without its `;` would be the file's result, to which the queries
        // add no `;`.
        if item.is(Kind::ExpressionStatement) && !shape.text.ends_with(';') {
            shape.push(";", done);
            done += 1;
        }
        shape.offsets.push(done as u32);
        shape
    }

    fn push(&mut self, text: &str, offset: usize) {
        self.text.push_str(text);
        self.offsets.resize(self.text.len(), offset as u32);
    }

    /// Where the token at `range` of the shape stands in the source.
    pub fn in_source(&self, range: &Range<u32>) -> Range<u32> {
        self.offsets[range.start as usize]..self.offsets[range.end as usize]
    }

    /// Where the token at `offset` of the source stands in the shape.
    pub fn place_of(&self, offset: usize) -> usize {
        self.offsets.partition_point(|&earlier| (earlier as usize) < offset)
    }
}

/// The text that stands for `token` in a shape.
fn stand_in(kind: Kind, token: &str) -> &str {
    match kind {
        Kind::Identifier | Kind::TypeIdentifier => stand_in_name(token),
        Kind::IntegerLiteral if token.bytes().all(|byte| byte.is_ascii_digit()) => "1",
        Kind::StringLiteral => "\"\"",
        Kind::CharLiteral => "'a'",
        Kind::ByteLiteral => "b'a'",
        Kind::TemplateLiteral => "``",
        _ => token,
    }
}

fn stand_in_name(name: &str) -> &'static str {
    let first = name.as_bytes()[0];
    let is_prefix = |word: &str| word.len() > 1 && word.ends_with('_') && name.starts_with(word);
    match KEPT_WORDS[usize::from(first)].iter().find(|&&word| word == name || is_prefix(word)) {
        Some(word) => word,
        None if first.is_ascii_uppercase() => "A",
        None => "a",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_keeps_what_the_grammar_and_the_queries_can_tell_apart() {
        let code = "@test_sum (n: int) -> Total = // why\n    Some(width  * 250div 0xFF + \"a\\\"\" + '\\'' + `{`x`}`)";
        let tree = crate::source::syntax::parse_valid(code).unwrap();
        assert_eq!(
            Shape::of(tree.root_node().child(0).unwrap(), code).text,
            "@test_ (a: int) -> A =\nSome(a * 1div 0xFF + \"\" + 'a' + ``)"
        );
    }
}
