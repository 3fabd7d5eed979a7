//! Why the printer broke a line.

use std::fmt;

#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub(crate) enum Reason {
    Comment,
    Hardline,
    Stacked,
    Heavy,
    BlankLine,
    #[default]
    ScopeTooWide,
    HoldsForcedBreak,
    OuterBroke,
    EarlierBreak,
    RestTooWide,
    CannotBegin,
    FitsBelow,
    Continuation,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Comment => "a comment stands here",
            Self::Hardline => "a query puts a hardline here",
            Self::Stacked => "the scope always stacks",
            Self::Heavy => "the scope is heavy, and holds a heavy region",
            Self::BlankLine => "the source has a blank line here",
            Self::ScopeTooWide => "the scope does not fit on the line",
            Self::HoldsForcedBreak => "the scope holds a comment or a forced break",
            Self::OuterBroke => "the scope around this one is broken",
            Self::EarlierBreak => "the scope has already left its first line",
            Self::RestTooWide => "what follows does not fit on the line",
            Self::CannotBegin => "what follows cannot begin on the line",
            Self::FitsBelow => "what follows fits whole only on the next line",
            Self::Continuation => "this line would read as the first of the body",
        })
    }
}
