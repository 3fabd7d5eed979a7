//! Tokens as a person sees them, and what a message calls them.

use std::ops::Range;

use crate::source::{
    syntax::{
        OPERATORS,
        scan::{Class, Lexeme, is_word, scan, templates},
    },
    text::line_end,
};

/// A message shows this many characters of a token.
const LONGEST_NAMED: usize = 40;

/// The lexemes from `start` on, with each operator as one. The parser may have taken a part of one,
/// such as the `-` of `->`.
pub(super) fn tokens(source: &str, start: usize) -> impl Iterator<Item = Lexeme> {
    let mut previous_end = start;
    scan(&source[start..]).filter_map(move |Lexeme { class, range }| {
        let mut range = start + range.start..start + range.end;
        if matches!(class, Class::Symbol(_)) {
            if range.start < previous_end {
                // This character is a part of the operator before it.
                return None;
            }
            let rest = &source[range.start..];
            if let Some(operator) = OPERATORS.iter().find(|&operator| rest.starts_with(operator)) {
                range.end = range.start + operator.len();
            }
        }
        previous_end = range.end;
        Some(Lexeme { class, range })
    })
}

/// Widens `lexeme` to what a person takes for one token: a name with its sigil, a decimal number, or
/// a whole template. The token never reaches past its line.
pub(super) fn whole_token(source: &str, lexeme: &Lexeme) -> Range<usize> {
    let Range { start, end } = lexeme.range;
    let word_from = |at: usize| at + source[at..].bytes().take_while(|&byte| is_word(byte)).count();
    let end = match (&source.as_bytes()[start..end], &source.as_bytes()[end..]) {
        ([b'@' | b'$' | b'#'], _) => word_from(end),
        ([b'0'..=b'9', ..], [b'.', b'0'..=b'9', ..]) => word_from(end + 1),
        ([b'`', ..], _) => {
            let line = &source[start..line_end(source, start)];
            start + templates(line).first().map_or(1, |template| template.end)
        }
        _ => end,
    };
    start..end.min(line_end(source, start).max(start + 1)).min(source.len())
}

/// Words `token` for a message. An empty one gives `None`.
pub(super) fn describe(source: &str, token: &Range<usize>) -> Option<String> {
    let text = &source[token.clone()];
    let shown = match text.char_indices().nth(LONGEST_NAMED) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.into(),
    };
    Some(match text.chars().next()? {
        '"' => format!("the string {shown}"),
        '`' => format!("the template {shown}"),
        first if !first.is_ascii_graphic() => {
            format!("`{}` (U+{:04X})", first.escape_debug(), u32::from(first))
        }
        _ => format!("`{shown}`"),
    })
}
