//! The words that switch formatting off and on.

use std::ops::Range;

use crate::source::text::{NEWLINES, starts_line};

/// What a `fmt:` comment asks for.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Directive {
    /// `fmt: skip`
    Skip,
    /// `fmt: off`
    Off,
    /// `fmt: on`
    On,
}

impl Directive {
    /// Reads a comment's text, without its `//` or `<!--`. Spaces are optional, and anything may
    /// follow the word after a space or punctuation.
    ///
    /// ```
    /// use ori_ts_fmt::embedded::Directive;
    ///
    /// assert_eq!(Directive::parse(" fmt:off: aligned"), Some(Directive::Off));
    /// assert_eq!(Directive::parse(" fmt: offer"), None);
    /// ```
    pub fn parse(text: &str) -> Option<Self> {
        let rest = text.trim_start().strip_prefix("fmt")?.trim_start().strip_prefix(':')?;
        match rest.trim_start().split(|it: char| !it.is_alphanumeric() && it != '_').next()? {
            "skip" => Some(Self::Skip),
            "off" => Some(Self::Off),
            "on" => Some(Self::On),
            _ => None,
        }
    }

    /// Reads a comment that has a line to itself. A directive after a second `//` does not count,
    /// as that is commented-out code.
    pub(crate) fn of_line(line: &str) -> Option<Self> {
        Self::parse(line.trim_start().strip_prefix("//")?)
    }

    /// Reads the comment at the bytes `comment`. At the end of a line a directive may follow other
    /// text.
    pub(crate) fn of(source: &str, comment: Range<usize>) -> Option<Self> {
        match starts_line(source, comment.start) {
            true => Self::of_line(&source[comment]),
            false => source[comment].split("//").find_map(Self::parse),
        }
    }

    /// Whether there is a directive among the own-line comments in these bytes of `source`.
    pub(crate) fn is_among(source: &str, bytes: Range<usize>) -> bool {
        source[bytes].split(NEWLINES).any(|line| Self::of_line(line).is_some())
    }
}
