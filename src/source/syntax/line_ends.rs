//! The line ends of code. Those within a template are a part of its value, and never count.

use std::borrow::Cow;

use super::templates;
use crate::source::text::{line_end, unix_newlines};

/// `code` with the line ends of `original`, as its first line has them. Templates keep their own.
///
/// ```
/// let original = "a+b;\r\nc";
/// let formatted = ori_ts_fmt::format(original, &Default::default())?;
/// assert_eq!(ori_ts_fmt::with_line_ends_of(original, &formatted), "a + b;\r\nc\r\n");
/// # Ok::<(), ori_ts_fmt::Error>(())
/// ```
pub fn with_line_ends_of<'a>(original: &str, code: &'a str) -> Cow<'a, str> {
    with_line_ends(code, first_line_end(original))
}

/// What ends the first line of `code`, or `\n` if nothing does.
pub(crate) fn first_line_end(code: &str) -> &'static str {
    let mut end = line_end(code, 0);
    for template in templates(if code[..end].contains('`') { code } else { "" }) {
        if template.contains(&end) {
            end = line_end(code, template.end);
        }
    }
    ["\r\n", "\r"].into_iter().find(|newline| code[end..].starts_with(newline)).unwrap_or("\n")
}

/// `code` with every line ending in `newline`.
pub(crate) fn with_line_ends<'a>(code: &'a str, newline: &str) -> Cow<'a, str> {
    if newline == "\n" && !code.contains('\r') {
        return Cow::Borrowed(code);
    }
    let mut result = String::with_capacity(code.len());
    let mut done = 0;
    for template in templates(code).into_iter().chain(std::iter::once(code.len()..code.len())) {
        result.push_str(&unix_newlines(&code[done..template.start]).replace('\n', newline));
        done = template.end;
        result.push_str(&code[template]);
    }
    Cow::Owned(result)
}
