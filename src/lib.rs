//! A tree-sitter grammar and a formatter for the Ori language.
//!
//! ```
//! # #[cfg(feature = "format")] {
//! use ori_ts_fmt::{Options, format};
//!
//! let formatted = format("@double(n:int)->int=n*2", &Options::default())?;
//! assert_eq!(formatted, "@double (n: int) -> int = n * 2;\n");
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! With default features off the crate is the grammar alone: [`LANGUAGE`] and the editor
//! queries. The `format` feature adds the rest of the library, and `cli` the binary.

#![warn(missing_docs)]

#[path = "../bindings/rust/lib.rs"]
mod grammar;

pub use grammar::*;

#[cfg(feature = "format")]
mod api;
#[cfg(feature = "format")]
mod atoms;
#[cfg(feature = "format")]
mod buffer;
#[cfg(feature = "format")]
mod comments;
#[cfg(feature = "format")]
mod document;
#[cfg(feature = "format")]
mod edits;
#[cfg(feature = "format")]
mod error;
#[cfg(feature = "format")]
pub mod highlight;
#[cfg(feature = "format")]
mod memo;
#[cfg(feature = "format")]
mod options;
#[cfg(feature = "format")]
mod order;
#[cfg(feature = "format")]
mod outline;
#[cfg(feature = "format")]
mod pipeline;
#[cfg(feature = "format")]
mod printer;
#[cfg(feature = "format")]
mod range;
#[cfg(feature = "format")]
mod slices;
#[cfg(feature = "format")]
mod stages;
#[cfg(feature = "format")]
mod syntax;
#[cfg(feature = "format")]
mod template;
#[cfg(feature = "format")]
mod text;
#[cfg(feature = "format")]
mod verify;

#[cfg(feature = "format")]
pub use {
    api::{format, format_range, format_with_report},
    atoms::FORMAT_QUERY,
    buffer::Buffer,
    edits::{Edit, apply_edits, minimal_edits},
    error::{Diagnostic, Error},
    options::Options,
    printer::Formatted,
    range::RangeFormatted,
    syntax::{MAX_DEPTH, MAX_SIZE},
    text::{Position, decode, line_starts},
};

#[cfg(feature = "format")]
#[doc(hidden)]
pub use stages::time_stages;
