//! The kinds of Markdown, which differ in where a fence may stand.

use std::path::Path;

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub enum Dialect {
    CommonMark,
    Mdx,
}

impl Dialect {
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "md" | "markdown" => Some(Self::CommonMark),
            "mdx" => Some(Self::Mdx),
            _ => None,
        }
    }
}
