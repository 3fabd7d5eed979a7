//! Source text: decoding, positions, edits, parsing and syntax errors.

mod edits;
mod error;
pub(crate) mod syntax;
pub(crate) mod text;

pub(crate) mod api {
    pub use super::{
        edits::{Edit, apply_edits, minimal_edits},
        error::{Diagnostic, Error},
        syntax::{MAX_DEPTH, MAX_SIZE, declares_function, with_line_ends_of},
        text::{Position, decode, line_starts},
    };
}
