//! What a host needs to format Ori that stands in another text, such as a Markdown page.

pub use super::outline::kept::Directive;
