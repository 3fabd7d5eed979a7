//! The result of formatting one text, be it source or Markdown.

use ori_ts_fmt::{Error, Options, embedded::Obstacle, format};

#[derive(Default)]
pub struct Rewrite {
    pub text: String,
    /// The first line of it that the compiler rejects.
    pub first_rejected_line: Option<usize>,
    pub left: Vec<LeftBlock>,
}

/// A block of a Markdown page that stays as it is.
pub struct LeftBlock {
    /// The line of its opening fence, in the page as it was and as it is formatted.
    pub line: usize,
    pub new_line: usize,
    pub reason: Reason,
}

pub enum Reason {
    /// With its code. What is wrong is worked out only for someone who asks.
    Invalid(String),
    Obstacle(Obstacle),
    ClosesFence,
    BadOption(String),
    Directive,
}

impl Reason {
    /// How many lines below the opening fence the cause is, and what it is.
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
