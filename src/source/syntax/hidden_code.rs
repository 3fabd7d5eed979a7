//! The compiler ends a comment at LF only, and editors at a lone CR too. What follows such a CR
//! looks like code and is not, so no result could be right for both.

use super::{scan::scan, templates};
use crate::{Diagnostic, Error, Position};

/// Refuses `source` if one of its comments has text after a lone CR. A file with no LF outside its
/// templates has CR line ends, and is taken as editors show it.
pub(crate) fn refuse_hidden_code(source: &str) -> Result<(), Error> {
    let bytes = source.as_bytes();
    let is_lone = |at: &usize| bytes.get(at + 1) != Some(&b'\n');
    if !memchr::memchr_iter(b'\r', bytes).any(|at| is_lone(&at)) || !has_line_feed(source) {
        return Ok(());
    }
    // Comments lie in the gaps between tokens, and in the gap before the end of the text.
    let mut gap_start = 0;
    let end = std::iter::once(source.len()..source.len());
    for token in scan(source).map(|lexeme| lexeme.range).chain(end) {
        let mut at = gap_start.min(token.start);
        while let Some(comment) = source[at..token.start].find("//").map(|slashes| at + slashes) {
            let line = source[comment..].split('\n').next().unwrap_or_default();
            if let Some(offset) = line.trim_end().find('\r') {
                return Err(Error::Syntax(hidden_after(source, comment + offset)));
            }
            at = token.start.min(comment + line.len());
        }
        gap_start = token.end;
    }
    Ok(())
}

/// Whether `source` has an LF outside its templates.
fn has_line_feed(source: &str) -> bool {
    let line_feeds = |text: &str| text.matches('\n').count();
    let in_templates = templates(source).into_iter().map(|template| line_feeds(&source[template]));
    line_feeds(source) > in_templates.sum()
}

fn hidden_after(source: &str, carriage_return: usize) -> Diagnostic {
    let message = format!(
        "the comment on line {} holds a lone carriage return: editors show the text after it as \
         code, but the compiler does not run it; make it a line end or delete it",
        Position::of(source, carriage_return).line
    );
    Diagnostic::new(source, carriage_return..carriage_return, message)
}
