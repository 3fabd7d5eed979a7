//! What a caller may choose about the style.

/// How to format. The style itself has no options.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Options {
    /// The longest line, in display columns.
    pub width: usize,
    /// Write only layouts that the Ori compiler can parse, even if a line then stays too long.
    pub compat: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { width: 100, compat: false }
    }
}
