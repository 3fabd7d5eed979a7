//! What editors need. Nothing here touches files, threads or a clock.

mod buffer;
pub(crate) mod diagnosis;
pub mod highlight;
mod range;
pub(crate) mod scopes;
mod typing;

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
