//! The signs by which a habit is recognised, and their translation to Ori.

use std::ops::Range;

use crate::source::{
    syntax::scan::{Class, Lexeme, is_word, scan, skip_gap},
    text::{NEWLINES, starts_line},
};

/// [`Sign::AnyTokens`] stands for at most this many.
const MOST_TOKENS: usize = 48;

/// One part of a habit. There may be space between two parts.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sign {
    /// This text, which the translation keeps.
    Text(&'static str),
    /// The first text, for which the translation has the second.
    Replace(&'static str, &'static str),
    /// Text that only the translation has.
    Insert(&'static str),
    /// A name on the same line. The advice repeats the last one as `NAME`.
    Name,
    /// A name that starts with a capital.
    TypeName,
    /// As few tokens as it takes for the other signs to follow. They stay within one statement, and
    /// their brackets are balanced.
    AnyTokens,
    NoSpace,
    LineEnd,
    StatementStart,
    /// As [`Sign::StatementStart`], or after `=` or `else`.
    ValueStart,
    /// As [`Sign::StatementStart`], but it is enough that the translation fits at the top level.
    DeclarationStart,
}

/// A place that has all the signs of a habit.
#[derive(Clone)]
pub(super) struct Match<'s> {
    pub span: Range<usize>,
    /// Ori that could stand in place of `span`. It need not mean the same.
    pub translation: String,
    /// The last name among the signs, or nothing.
    pub name: &'s str,
}

/// Looks for `signs` at the byte `start`, where a token starts that comes after `previous`.
pub(super) fn find<'s>(
    signs: &[Sign],
    source: &'s str,
    previous: Option<&Lexeme>,
    start: usize,
) -> Option<Match<'s>> {
    let previous = previous.map(|token| &source[token.range.clone()]);
    let starts_statement =
        || matches!(previous, None | Some("{" | "}" | ";" | "pub")) || starts_line(source, start);
    let is_in_place = match signs[0] {
        Sign::StatementStart | Sign::DeclarationStart => starts_statement(),
        Sign::ValueStart => starts_statement() || matches!(previous, Some("=" | "else")),
        _ => true,
    };
    if !is_in_place {
        return None;
    }
    Match { span: start..start, translation: String::new(), name: "" }.extend(signs, source)
}

impl<'s> Match<'s> {
    /// Goes on through `signs`, if they are what comes next.
    fn extend(mut self, signs: &[Sign], source: &'s str) -> Option<Self> {
        for (index, &sign) in signs.iter().enumerate() {
            let next = skip_gap(source, self.span.end);
            let gap = &source[self.span.end..next];
            let is_there = match sign {
                Sign::Text(text) => self.take(source, text, text),
                Sign::Replace(foreign, ori) => self.take(source, foreign, ori),
                Sign::Insert(ori) => {
                    self.translation.push_str(ori);
                    true
                }
                Sign::Name | Sign::TypeName => {
                    let length = source[next..].bytes().take_while(|&byte| is_word(byte)).count();
                    self.name = &source[next..next + length];
                    let may_start = |first: char| match sign {
                        Sign::TypeName => first.is_ascii_uppercase(),
                        _ => !first.is_ascii_digit(),
                    };
                    self.name.starts_with(may_start)
                        && !gap.contains(NEWLINES)
                        && self.take(source, self.name, self.name)
                }
                Sign::AnyTokens => {
                    return self.extend_after_any_tokens(&signs[index + 1..], source);
                }
                Sign::NoSpace => gap.is_empty(),
                Sign::LineEnd => gap.contains(NEWLINES) || next == source.len(),
                // These stand first, and `find` has checked them.
                Sign::StatementStart | Sign::ValueStart | Sign::DeclarationStart => true,
            };
            if !is_there {
                return None;
            }
        }
        Some(self)
    }

    /// Takes `text` if it comes next, and translates it as `ori`. If `text` starts with a space, one
    /// must stand before it.
    fn take(&mut self, source: &str, text: &str, ori: &str) -> bool {
        let start = skip_gap(source, self.span.end);
        let (needs_space, text) = (text.starts_with(' '), text.trim_start());
        if !source[start..].starts_with(text) || (needs_space && !source[..start].ends_with(' ')) {
            return false;
        }
        let end = start + text.len();
        let joins = |left: &str, right: &str| {
            left.bytes().next_back().is_some_and(is_word)
                && right.bytes().next().is_some_and(is_word)
        };
        if joins(text, &source[end..]) {
            return false;
        }
        self.translation.push_str(&source[self.span.end..start]);
        if joins(&source[..start], ori) {
            self.translation.push(' ');
        }
        self.translation.push_str(ori);
        if joins(ori, &source[end..]) {
            self.translation.push(' ');
        }
        self.span.end = end;
        true
    }

    fn extend_after_any_tokens(mut self, signs: &[Sign], source: &'s str) -> Option<Self> {
        let start = self.span.end;
        let mut depth = 0_usize;
        for token in scan(&source[start..]).take(MOST_TOKENS) {
            if depth == 0
                && let Some(found) = self.clone().extend(signs, source)
            {
                return Some(found);
            }
            match token.class {
                Class::Open(_) => depth += 1,
                Class::Close(_) => depth = depth.checked_sub(1)?,
                Class::Symbol(b';') | Class::Unterminated(_) => return None,
                _ => {}
            }
            let end = start + token.range.end;
            self.translation.push_str(&source[self.span.end..end]);
            self.span.end = end;
        }
        None
    }
}
