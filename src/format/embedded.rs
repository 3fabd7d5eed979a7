//! What a host needs to format Ori that stands in another text, such as a Markdown page.

use std::fmt;

pub use super::outline::kept::Directive;
use crate::source::syntax::lexemes;

/// In a comment, these make a site highlight or annotate lines by where the comment stands.
const LINE_MARKERS: [&str; 4] = ["// highlight-", "//highlight-", "[!code ", "// !mark"];

/// Why a block of valid Ori is better left as it is.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Obstacle {
    /// MkDocs's `--8<-- "a.ori"`, which happens to be an expression.
    Include,
    /// A site's template language, such as `{{ page.release }}`.
    Markup,
    /// The block points at its own lines, and a token would change its line.
    Lines,
}

impl Obstacle {
    /// Finds text in `code` that is meant for a site's generator rather than for the compiler.
    ///
    /// ```
    /// use ori_ts_fmt::embedded::Obstacle;
    ///
    /// assert_eq!(Obstacle::in_code("let $v = {{ page.release }};"), Some(Obstacle::Markup));
    /// assert_eq!(Obstacle::in_code("let $v = `{{literal}}`;"), None);
    /// ```
    pub fn in_code(code: &str) -> Option<Self> {
        let is_include = |line: &str| {
            let line = line.trim_start().trim_start_matches(';');
            line.starts_with('-') && line.trim_start_matches('-').starts_with("8<-")
        };
        let opens_markup = |token: std::ops::Range<usize>| {
            let rest = &code[token.start..];
            token.len() == 1 && rest.starts_with("{{") && rest.contains("}}")
        };
        if code.lines().any(is_include) {
            Some(Self::Include)
        } else {
            let has_tag = code.split_once("{%").is_some_and(|(_, rest)| rest.contains("%}"));
            (has_tag || code.contains("{{") && lexemes(code).any(opens_markup))
                .then_some(Self::Markup)
        }
    }

    /// Finds a reason not to put `formatted` in the place of `code`. `is_numbered` says that
    /// something outside the code, such as its fence, points at its lines by number.
    pub fn in_result(code: &str, formatted: &str, is_numbered: bool) -> Option<Self> {
        let is_marked = is_numbered || LINE_MARKERS.iter().any(|marker| code.contains(marker));
        (is_marked && !contents_by_line(code).eq(contents_by_line(formatted)))
            .then_some(Self::Lines)
    }
}

/// What each line holds, whatever its spacing, separators and order.
fn contents_by_line(code: &str) -> impl Iterator<Item = Vec<u8>> {
    code.trim_end().lines().map(|line| {
        let mut bytes: Vec<u8> = line.bytes().filter(|byte| !b" \t,;|".contains(byte)).collect();
        bytes.sort();
        bytes
    })
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Include => "it holds a MkDocs include",
            Self::Markup => "it holds a site's template markup",
            Self::Lines => "it points at its own lines, and a token would change its line",
        })
    }
}
