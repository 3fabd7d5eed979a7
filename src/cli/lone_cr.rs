//! Ori ends a line at a lone CR, and the libraries that read Markdown and quote source do not.

/// Replaces each lone CR by an LF, which keeps every offset.
pub fn to_lf(text: &str) -> String {
    text.split("\r\n").map(|part| part.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n")
}
