//! What an editor asks, one module to a question. The answers are byte ranges and types of this
//! layer's own: it knows no protocol, thread or clock, and reads files only through `Files`.

mod buffer;
pub(crate) mod diagnosis;
pub mod highlight;
pub(crate) mod names;
mod range;
mod typing;

#[cfg(feature = "server")]
pub(crate) mod colours;
#[cfg(feature = "server")]
pub(crate) mod completion;
#[cfg(feature = "server")]
pub(crate) mod definition;
#[cfg(feature = "server")]
pub(crate) mod folding;
#[cfg(feature = "server")]
pub(crate) mod hover;
#[cfg(feature = "server")]
pub(crate) mod import_warnings;
#[cfg(feature = "server")]
pub(crate) mod references;
#[cfg(feature = "server")]
pub(crate) mod rename;
#[cfg(feature = "server")]
pub(crate) mod selection;
#[cfg(feature = "server")]
pub(crate) mod signature_help;
#[cfg(feature = "server")]
pub(crate) mod symbols;

// What several questions share.
#[cfg(feature = "server")]
mod doc_comment;
#[cfg(feature = "server")]
mod search;

#[cfg(all(test, feature = "server"))]
mod tests;

pub(crate) mod api {
    pub use super::{buffer::Buffer, format_range, highlight, range::RangeFormatted};
}

use std::ops::Range;

use crate::{Buffer, Edit, Error, Options};

/// Formats the top-level declarations and statements that overlap the bytes `range`.
///
/// Returns one edit for each that changes, in order, and none for a range between declarations.
/// A declaration includes the comments directly above it. Imports and constants are ordered as
/// a block, so a range that touches one formats the whole file.
///
/// ```
/// use ori_ts_fmt::{Options, apply_edits, format_range};
///
/// let source = "@a()->int=1\n\n@b()->int=2\n\n@c()->int=(\n";
/// let edits = format_range(source, 15..16, &Options::default())?;
/// assert_eq!(apply_edits(source, &edits)?, "@a()->int=1\n\n@b () -> int = 2;\n\n@c()->int=(\n");
/// # Ok::<(), ori_ts_fmt::Error>(())
/// ```
///
/// # Errors
///
/// As for [`format`](fn@crate::format), except that a syntax error counts only in a declaration that
/// overlaps `range`.
pub fn format_range(
    source: &str,
    range: Range<usize>,
    options: &Options,
) -> Result<Vec<Edit>, Error> {
    Ok(Buffer::new(source.to_owned()).format_range(range, options)?.edits)
}

/// Writes code as it would stand on one line: without comments, line breaks or trailing commas.
#[cfg(feature = "server")]
fn on_one_line(code: &str) -> String {
    let (mut line, mut last_end) = (String::new(), 0);
    for token in crate::source::syntax::lexemes(code) {
        let gap = &code[last_end..token.start.max(last_end)];
        let text = &code[last_end + gap.len()..token.end];
        let ends_a_broken_list = gap.contains('\n') && matches!(text, ")" | "]" | ">");
        let starts_a_broken_list = gap.contains('\n') && line.ends_with(['(', '[', '<']);
        if ends_a_broken_list {
            line.truncate(line.trim_end_matches(',').len());
        } else if !gap.is_empty() && !line.is_empty() && !starts_a_broken_list {
            line.push(' ');
        }
        line.push_str(text);
        last_end = token.end;
    }
    line
}
