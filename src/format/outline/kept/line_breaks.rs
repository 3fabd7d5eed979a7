//! The gaps in which a line break changes what the compiler reads: within a cast's type, after a
//! `break` or `continue` that has no value, and between comparisons that look like a generic call.
//!
//! Where such a gap has a line break its items are kept. Where it has none, it never gains one.

use std::ops::Range;

use memchr::memmem;
use tree_sitter::Node;

use super::{Glue, Kept, KeptRange, items::items_on};
use crate::source::{
    syntax::{Field, Kind, NodeExt, is_word, lexemes, path_among, skip_gap, word_start},
    text::NEWLINES,
};

/// After these a `break` has no value, on whichever line they stand.
const ENDING_WORDS: [&str; 7] = ["do", "else", "in", "then", "uses", "where", "yield"];

/// The compiler reads these as keywords, so a `.` after one never continues the type.
const PRIMITIVES: [&str; 7] = ["bool", "byte", "char", "float", "int", "str", "void"];

/// How many tokens after a `<` are searched for the `>` that would make it type arguments.
const LONGEST_TYPE_ARGUMENTS: usize = 200;

struct Finder<'f, 't> {
    source: &'f str,
    top_level: &'f [Node<'t>],
    kept: &'f mut Kept,
}

/// Adds to `kept` what the line breaks of `source` demand. It searches the text rather than walk
/// the tree, since such places are rare.
pub(super) fn find(source: &str, top_level: &[Node<'_>], kept: &mut Kept) {
    let mut finder = Finder { source, top_level, kept };
    for sign in ["as", "break", "continue", "<"] {
        for at in memmem::find_iter(source.as_bytes(), sign) {
            let may_be_token = match sign {
                "<" => follows_member(source, at),
                _ => !source.as_bytes().get(at + sign.len()).copied().is_some_and(is_word),
            };
            let path = if may_be_token { path_among(top_level, at) } else { Vec::new() };
            if let [.., node, token] = path[..]
                && token.start_byte() == at
                && !token.is_named()
                && !path.iter().any(|node| node.tag().is_quoted())
            {
                match node.tag() {
                    Kind::CastExpression => finder.cast(node),
                    Kind::BreakExpression | Kind::ContinueExpression => finder.jump(node),
                    Kind::BinaryExpression if token.kind() == "<" => finder.comparisons(at),
                    _ => {}
                }
            }
        }
    }
}

impl Finder<'_, '_> {
    /// On one line a `.`, `<` or `+` goes on with the type, and on the next it applies to the cast.
    fn cast(&mut self, cast: Node<'_>) {
        let Some(written) = cast.field(Field::Type).map(|it| it.byte_range()) else { return };
        let mut depth = 0;
        for token in lexemes(&self.source[written.clone()]) {
            let (start, end) = (written.start + token.start, written.start + token.end);
            let text = &self.source[start..end];
            let is_arrow = text == ">" && self.source[..start].ends_with('-');
            if !is_arrow {
                depth += nesting(text);
            }
            let next = skip_gap(self.source, end);
            let goes_on = match path_among(self.top_level, next).last().map(Node::kind) {
                Some("<" | "+") => true,
                Some(".") => !PRIMITIVES.contains(&text),
                _ => false,
            };
            if depth == 0 && goes_on && (is_word(text.as_bytes()[0]) || text == ">" && !is_arrow) {
                self.hold(end..next, next + 1);
            }
        }
    }

    /// What follows a `break` or `continue` is its value on the same line, and not on the next.
    fn jump(&mut self, jump: Node<'_>) {
        let end = jump.end_byte();
        let next = skip_gap(self.source, end);
        let rest = &self.source[next..];
        let ends_item =
            items_on(&path_among(self.top_level, end - 1)).any(|it| it.item.end_byte() <= next);
        if jump.field(Field::Outcome).is_none()
            && (applies_to_operand(rest) || !ends_item && could_be_value(rest))
        {
            self.hold(end..next, next + 1);
        }
    }

    /// `a.b < c, d > (e)` is a generic call to the compiler, but only on one line.
    fn comparisons(&mut self, less_than: usize) {
        let (mut depth, mut has_comma, mut starts) = (0, false, Vec::new());
        for token in lexemes(&self.source[less_than..]).take(LONGEST_TYPE_ARGUMENTS) {
            let (start, end) = (less_than + token.start, less_than + token.end);
            let text = &self.source[start..end];
            starts.push(start);
            depth += nesting(text);
            has_comma |= depth == 1 && text == ",";
            if depth == 0 || matches!(text, ";" | "=" | "&" | "|" | "!") {
                let next = skip_gap(self.source, end);
                if text == ">" && has_comma && self.source[next..].starts_with('(') {
                    let name_end = self.source[..less_than].trim_ascii_end().len();
                    let item = items_on(&path_among(self.top_level, less_than)).next_back();
                    let comments_at = item.map_or(less_than, |listed| listed.item.start_byte());
                    if self.hold(name_end..next, comments_at) {
                        self.kept
                            .glued
                            .extend(starts.iter().map(|&offset| Glue { offset, comments_at }));
                    }
                }
                return;
            }
        }
    }

    /// Makes sure that `gap` neither gains nor loses a line break. If it has one, the items on both
    /// sides are kept. If not, the token after it is glued, and this returns true.
    fn hold(&mut self, gap: Range<usize>, comments_at: usize) -> bool {
        if !self.source[gap.clone()].contains(NEWLINES) {
            self.kept.glued.push(Glue { offset: gap.end, comments_at });
            return true;
        }
        let [above, below] = [gap.start - 1, gap.end].map(|at| path_among(self.top_level, at));
        // Our grammar may begin an item where the compiler sees one item go on.
        let ended = items_on(&above).find(|listed| listed.item.end_byte() <= gap.end);
        let firsts = ended.into_iter().chain(items_on(&above).rev());
        let mut pairs = firsts.filter_map(|first| {
            Some((first.item, items_on(&below).find(|listed| listed.list == first.list)?.item))
        });
        self.kept.ranges.extend(pairs.next().map(|(first, last)| KeptRange::of_items(first, last)));
        false
    }
}

/// Whether `.name` stands before `offset`.
fn follows_member(source: &str, offset: usize) -> bool {
    let before = source[..offset].trim_ascii_end();
    let before_name = &before[..word_start(before, before.len())];
    before_name.len() < before.len() && before_name.trim_ascii_end().ends_with('.')
}

/// How `token` changes the depth of brackets.
fn nesting(token: &str) -> isize {
    match token {
        "(" | "[" | "{" | "<" => 1,
        ")" | "]" | "}" | ">" => -1,
        _ => 0,
    }
}

fn first_word(text: &str) -> &str {
    &text[..text.bytes().take_while(|&byte| is_word(byte)).count()]
}

/// Whether `code` starts with a call, an index, a member or an operator.
fn applies_to_operand(code: &str) -> bool {
    match code.as_bytes() {
        [b'-', b'>', ..] => false,
        [b'=' | b'!', second, ..] => *second == b'=',
        [b'@', second, ..] => !is_word(*second),
        [first, ..] if b"([.?+-*/%<>&|^".contains(first) => true,
        _ => matches!(first_word(code), "as" | "div"),
    }
}

/// Whether `code` would be read as the value of a `break` on the same line, as the `if` of a filter
/// or the arms of a `match` would.
fn could_be_value(code: &str) -> bool {
    code.starts_with(['{', '#', '@'])
        || !first_word(code).is_empty() && !ENDING_WORDS.contains(&first_word(code))
}
