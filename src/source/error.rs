//! Why a text could not be formatted.

use std::{fmt, ops::Range};

use crate::source::text::Position;

/// Why a text could not be formatted.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// The text is not valid Ori.
    Syntax(Diagnostic),
    /// The tree is deeper than [`MAX_DEPTH`](crate::MAX_DEPTH).
    TooDeep(Diagnostic),
    /// The text is longer than [`MAX_SIZE`](crate::MAX_SIZE).
    TooLarge,
    /// The bytes are neither UTF-8 nor UTF-16 with a byte-order mark.
    Encoding {
        /// Where decoding stopped.
        position: Position,
        /// What stands there.
        cause: String,
    },
    /// A byte range that the caller gave is reversed, outside the text, inside a character, or
    /// overlaps another edit.
    InvalidRange(Range<usize>),
    /// The formatter is at fault, most likely because its result failed verification.
    Bug(String),
}

impl Error {
    /// The place in the source that the error is about, if it has one.
    pub fn diagnostic(&self) -> Option<&Diagnostic> {
        match self {
            Self::Syntax(diagnostic) | Self::TooDeep(diagnostic) => Some(diagnostic),
            _ => None,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(diagnostic) | Self::TooDeep(diagnostic) => {
                write!(f, "{}: {}", diagnostic.position, diagnostic.message)
            }
            Self::TooLarge => {
                write!(f, "too large: the limit is {} MiB a file", crate::MAX_SIZE >> 20)
            }
            Self::Encoding { position, cause } => {
                write!(f, "{position}: {cause} on line {}; save the file as UTF-8", position.line)
            }
            Self::InvalidRange(range) => write!(f, "invalid byte range {range:?}"),
            Self::Bug(cause) => {
                write!(f, "formatter bug: {cause}; nothing was changed, please report it")
            }
        }
    }
}

impl std::error::Error for Error {}

/// A message about a place in the source.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What is wrong.
    pub message: String,
    /// The bytes at fault. The range is empty where something is missing.
    pub span: Range<usize>,
    /// Where `span` starts.
    pub position: Position,
    /// A second place that explains the first, and a label for it.
    pub related: Option<(Range<usize>, String)>,
}

impl Diagnostic {
    pub(crate) fn new(source: &str, span: Range<usize>, message: impl Into<String>) -> Self {
        let position = Position::of(source, span.start);
        Self { message: message.into(), span, position, related: None }
    }

    pub(crate) fn related(self, span: Range<usize>, label: impl Into<String>) -> Self {
        Self { related: Some((span, label.into())), ..self }
    }
}
