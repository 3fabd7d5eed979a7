//! Ori ends a line at a lone CR, and the libraries that read Markdown and quote source do not.

/// `text` with an LF for each lone CR, which keeps every offset.
pub fn to_lf(text: &str) -> String {
    text.split("\r\n").map(|part| part.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n")
}
