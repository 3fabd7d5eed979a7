//! The formatter. The stages are listed in their order, and none knows a later one.

pub(crate) mod outline;

mod query;

mod document;

pub(crate) mod order;

mod printer;

pub(crate) mod verify;

// These modules are not stages.
pub mod embedded;
mod inspect;
pub(crate) mod memo;
mod options;
pub(crate) mod run;

/// What the crate exports from here.
pub(crate) mod api {
    #[doc(hidden)]
    pub use super::inspect::timing::time_stages;
    pub use super::{
        embedded, explain, format, format_if_valid, format_in_parallel, format_with_report,
        options::Options,
        query::FORMAT_QUERY,
        run::{file::Formatted, rejections::Rejection},
    };
}

use run::{
    file::{Schedule, format_file},
    split_parse,
    threads::with_threads,
};

use crate::{Error, Formatted, Options, source::syntax};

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

/// As [`format`](fn@format), and also tells where the Ori compiler cannot parse the result.
///
/// # Errors
///
/// As for [`format`](fn@format).
pub fn format_with_report(source: &str, options: &Options) -> Result<Formatted, Error> {
    format_file(source, vec![syntax::parse_valid(source)?], options, Schedule::Threads(1))
}

/// As [`format_with_report`], for text that may well be a fragment: `None` if it is not valid Ori
/// or is past a limit. Working out what is wrong would take many times longer than finding that
/// out.
///
/// # Errors
///
/// If the result fails verification.
pub fn format_if_valid(source: &str, options: &Options) -> Result<Option<Formatted>, Error> {
    let tree = syntax::parse_healthy(source);
    tree.map(|tree| format_file(source, vec![tree], options, Schedule::Threads(1))).transpose()
}

/// As [`format_with_report`], with the declarations shared among up to `threads` threads. Called
/// from within a rayon pool, it shares them among that pool's threads instead.
///
/// # Errors
///
/// As for [`format`](fn@format).
pub fn format_in_parallel(
    source: &str,
    options: &Options,
    threads: usize,
) -> Result<Formatted, Error> {
    with_threads(threads, |threads| {
        let trees = match split_parse::parse_in_parts(source, threads) {
            Some(trees) => trees,
            None => vec![syntax::parse_valid(source)?],
        };
        format_file(source, trees, options, Schedule::Threads(threads))
    })
}

/// Says why `source` is formatted as it is: the printer's document for each declaration, with the
/// name, layout and traits of each scope, and the reason for each line break. The text is for
/// people, and its form may change.
///
/// ```
/// use ori_ts_fmt::{Options, explain};
///
/// let text = explain("greet(name: \"Ada\")", &Options { width: 16, compat: false })?;
/// assert!(text.contains("break to line 2: the scope does not fit on the line"));
/// # Ok::<(), ori_ts_fmt::Error>(())
/// ```
///
/// # Errors
///
/// If the source is not valid Ori, or is past a limit.
pub fn explain(source: &str, options: &Options) -> Result<String, Error> {
    inspect::explain::explain_file(source, &syntax::parse_valid(source)?, options)
}
