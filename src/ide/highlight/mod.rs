//! Syntax highlighting with the same queries that editors use.

mod captures;

use std::{fmt::Write, ops::Range};

pub(crate) use captures::spans_in;

use crate::{Error, source::syntax};

/// Each name that a [`Span`] can have, with its colour on a terminal and on a dark page.
/// A capture with a longer name counts as its longest prefix here.
const STYLES: &[(&str, &str, &str)] = &[
    ("attribute", "33", "#d8b36a"),
    ("boolean", "33", "#e59b6b"),
    ("character", "32", "#9cc77c"),
    ("comment", "90", "#7f8898"),
    ("comment.documentation", "3;90", "#98a3b5"),
    ("constant", "33", "#e59b6b"),
    ("constructor", "36", "#62c0c8"),
    ("function", "34", "#6fb1f2"),
    ("function.builtin", "34", "#6fb1f2"),
    ("function.method", "34", "#6fb1f2"),
    ("keyword", "35", "#c58ce6"),
    ("label", "33", "#d8b36a"),
    ("module", "36", "#62c0c8"),
    ("number", "33", "#e59b6b"),
    ("operator", "", "#a9b6cc"),
    ("property", "31", "#e58a94"),
    ("punctuation", "", "#a0a8b7"),
    ("punctuation.special", "35", "#c58ce6"),
    ("string", "32", "#9cc77c"),
    ("string.escape", "36", "#62c0c8"),
    ("string.special", "36", "#62c0c8"),
    ("type", "36", "#e6c47e"),
    ("type.builtin", "36", "#e6c47e"),
    ("variable", "", "#d5dae3"),
    ("variable.builtin", "35", "#c58ce6"),
    ("variable.parameter", "3", "#e3b9a8"),
];

/// A stretch of source with one highlight.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Span {
    /// Its bytes.
    pub range: Range<usize>,
    /// A capture name such as `keyword` or `string.escape`, or `None` for plain text.
    pub name: Option<&'static str>,
}

/// All of `source` as spans, in order. Code with syntax errors is highlighted as far as it parses.
///
/// # Errors
///
/// If `source` is past a limit.
pub fn spans(source: &str) -> Result<Vec<Span>, Error> {
    spans_in(source, &syntax::parse(source, None)?, &|_, highlight| highlight)
}

/// `source` with colours for a terminal. Control characters in it are shown, not sent.
///
/// # Errors
///
/// If `source` is past a limit.
pub fn ansi(source: &str) -> Result<String, Error> {
    let mut text = String::new();
    for Span { range, name } in spans(source)? {
        let code = STYLES.iter().find(|style| Some(style.0) == name).map_or("", |style| style.1);
        if !code.is_empty() {
            text.extend(["\x1b[", code, "m"]);
        }
        for character in source[range].chars() {
            if character.is_control() && !character.is_ascii_whitespace() {
                text.extend(character.escape_unicode());
            } else {
                text.push(character);
            }
        }
        if !code.is_empty() {
            text.push_str("\x1b[0m");
        }
    }
    Ok(text)
}

/// `source` as a page of its own. Each span's classes are the parts of its name.
///
/// # Errors
///
/// If `source` is past a limit.
pub fn html(source: &str, title: &str) -> Result<String, Error> {
    let mut page = String::from("<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>");
    push_escaped(&mut page, title);
    page.push_str("</title>\n<style>\n");
    page.push_str("body { margin: 0; background: #1e222a; color: #d5dae3 }\n");
    page.push_str("pre { margin: 0; padding: 1.5em; line-height: 1.45 }\n");
    // Writing to a `String` cannot fail.
    for (name, _, colour) in STYLES {
        let _ = writeln!(page, ".{name} {{ color: {colour} }}");
    }
    page.push_str("</style>\n");
    Ok(page + &html_fragment(source)? + "\n")
}

/// `source` as a `<pre>` element, with the classes of [`html`] and without its colours.
///
/// # Errors
///
/// If `source` is past a limit.
pub fn html_fragment(source: &str) -> Result<String, Error> {
    let mut page = String::from("<pre><code>");
    for Span { range, name } in spans(source)? {
        if let Some(name) = name {
            let _ = write!(page, "<span class=\"{}\">", name.replace('.', " "));
        }
        push_escaped(&mut page, &source[range]);
        if name.is_some() {
            page.push_str("</span>");
        }
    }
    page.push_str("</code></pre>");
    Ok(page)
}

fn push_escaped(page: &mut String, text: &str) {
    for character in text.chars() {
        match character {
            '&' => page.push_str("&amp;"),
            '<' => page.push_str("&lt;"),
            '>' => page.push_str("&gt;"),
            '"' => page.push_str("&quot;"),
            _ => page.push(character),
        }
    }
}
