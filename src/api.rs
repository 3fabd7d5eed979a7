//! The functions that format a text once.

use std::ops::Range;

use crate::{Buffer, Edit, Error, Formatted, Options, pipeline::format_file, syntax};

/// Formats a whole file.
///
/// The source may start with a byte-order mark and have any line ends. The result has no mark,
/// and each of its lines ends in `\n`. If it differs from the source it has been verified: it
/// parses to the same tree, up to the changes that the style allows, and has the same comments.
///
/// ```
/// use ori_ts_fmt::{Options, format};
///
/// let narrow = Options { width: 24, ..Options::default() };
/// assert_eq!(
///     format("let $p = Point{x:100,y:200}", &narrow)?,
///     "let $p = Point {\n    x: 100,\n    y: 200,\n};\n",
/// );
///
/// let error = format("let $p = ;", &narrow).unwrap_err();
/// assert_eq!(error.to_string(), "1:10: expected an expression, found `;`");
/// # Ok::<(), ori_ts_fmt::Error>(())
/// ```
///
/// # Errors
///
/// If the source is not valid Ori, is past a limit, or fails verification.
pub fn format(source: &str, options: &Options) -> Result<String, Error> {
    format_with_report(source, options).map(|formatted| formatted.text)
}

/// As [`format`](fn@format), and also tells whether the Ori compiler can parse the result.
///
/// # Errors
///
/// As for [`format`](fn@format).
pub fn format_with_report(source: &str, options: &Options) -> Result<Formatted, Error> {
    format_file(source, syntax::parse_valid(source)?, options, &mut None)
}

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
/// As for [`format`](fn@format), except that a syntax error counts only in a declaration that
/// overlaps `range`.
pub fn format_range(
    source: &str,
    range: Range<usize>,
    options: &Options,
) -> Result<Vec<Edit>, Error> {
    Ok(Buffer::new(source.to_owned()).format_range(range, options)?.edits)
}
