//! The formatter: one module to a stage, and `pipeline` to run them in order.

mod comments;
mod document;
mod memo;
mod options;
mod order;
pub(crate) mod outline;
pub(crate) mod pipeline;
mod printer;
mod query;
mod stages;
mod template;
pub(crate) mod verify;

pub(crate) mod api {
    #[doc(hidden)]
    pub use super::stages::time_stages;
    pub use super::{
        format, format_with_report, options::Options, printer::Formatted, query::FORMAT_QUERY,
    };
}

use crate::{Error, Formatted, Options, source::syntax};
use pipeline::format_file;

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
