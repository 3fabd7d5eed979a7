//! An error about one input, as a compiler would print it.

use std::{fmt::Display, ops::Range, path::Path};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use ori_ts_fmt::{Diagnostic, Error};

pub struct Failure {
    /// The text to print. It has colour codes, which the stream strips if it is no terminal.
    pub text: String,
}

/// A longer line is not quoted: laying it out would take longer than refusing the file.
const LONGEST_QUOTED_LINE: usize = 4096;

impl Failure {
    pub fn new(path: &Path, cause: impl Display) -> Self {
        let cause = cause.to_string();
        // A cause that starts with `line:column` continues the path.
        let space = if cause.starts_with(|it: char| it.is_ascii_digit()) { "" } else { " " };
        let title = Level::ERROR.primary_title(format!("{}:{space}{cause}", path.display()));
        Self::render(Group::with_title(title))
    }

    /// Quotes the lines of `source` that `error` points at, if it points at any.
    pub fn in_source(path: &Path, source: &str, error: &Error) -> Self {
        let quotable = |diagnostic: &&Diagnostic| {
            let related = diagnostic.related.iter().map(|(span, _)| span);
            related
                .chain([&diagnostic.span])
                .all(|span| line_length(source, span) <= LONGEST_QUOTED_LINE)
        };
        let Some(Diagnostic { message, span, related, .. }) = error.diagnostic().filter(quotable)
        else {
            return Self::new(path, error);
        };
        let source = super::lone_cr::to_lf(source);
        let context = related
            .iter()
            .map(|(span, label)| AnnotationKind::Context.span(span.clone()).label(label));
        let snippet = Snippet::source(&source)
            .path(path.display().to_string())
            .annotation(AnnotationKind::Primary.span(span.clone()))
            .annotations(context);
        Self::render(Level::ERROR.primary_title(message).element(snippet))
    }

    fn render(group: Group<'_>) -> Self {
        Self { text: Renderer::styled().render(&[group]) }
    }
}

/// The length in bytes of the line on which `span` starts.
fn line_length(source: &str, span: &Range<usize>) -> usize {
    let (before, after) = source.split_at(span.start);
    let length = |line: Option<&str>| line.map_or(0, str::len);
    length(before.rsplit(['\n', '\r']).next()) + length(after.split(['\n', '\r']).next())
}
