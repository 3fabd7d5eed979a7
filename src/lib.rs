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
//! queries. The `format` feature adds formatting and highlighting, `server` the language server
//! and the project's settings, and `cli` the binary.

#![warn(missing_docs)]

#[path = "../bindings/rust/lib.rs"]
mod grammar;

pub use grammar::*;

// Each uses only those before it.
#[cfg(feature = "format")]
mod source;

#[cfg(feature = "format")]
mod format;

#[cfg(feature = "server")]
pub mod project;

#[cfg(feature = "format")]
mod ide;

#[cfg(feature = "server")]
pub mod server;

#[cfg(feature = "format")]
pub use {format::api::*, ide::api::*, source::api::*};
