//! The result of formatting one text, be it source or Markdown.

use ori_ts_fmt::{Error, Options, embedded::Obstacle, format};

#[derive(Default)]
pub struct Rewrite {
    pub text: String,
    /// The first line of `text` that the compiler rejects.
    pub first_rejected_line: Option<usize>,
    /// The Markdown blocks that were left alone.
    pub left: Vec<LeftBlock>,
}

/// A block of a Markdown page that stays as it is.
pub struct LeftBlock {
    /// The line of its opening fence in the page as it was.
    pub line: usize,
    /// The line of that fence in the formatted page.
    pub new_line: usize,
    pub reason: Reason,
}

/// Why a block is left alone.
pub enum Reason {
    /// This code does not parse. The error is worked out only for `--verbose`, as that is slow.
    Invalid(String),
    Obstacle(Obstacle),
    /// A line of the result would be read as the closing fence.
    ClosesFence,
    /// Its fence has a bad option, which this message describes.
    BadOption(String),
    /// A `<!-- fmt: .. -->` keeps it.
    Directive,
}

impl Reason {
    /// Returns how many lines below the opening fence the cause lies, and a message about it.
    pub fn explain(&self) -> (usize, String) {
        let cause = match self {
            Self::Invalid(code) => {
                let error = format(code, &Options::default()).err();
                return match error.as_ref().and_then(Error::diagnostic) {
                    Some(diagnostic) => (diagnostic.position.line, diagnostic.message.clone()),
                    None => (0, error.map(|error| error.to_string()).unwrap_or_default()),
                };
            }
            Self::Obstacle(obstacle) => return (0, obstacle.to_string()),
            Self::ClosesFence => "its result would close its fence",
            Self::BadOption(cause) => cause,
            Self::Directive => "a `fmt:` comment keeps it",
        };
        (0, cause.into())
    }
}
