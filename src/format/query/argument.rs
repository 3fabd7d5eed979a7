//! The strings that the queries pass to Topiary's directives, each as a small number.

use super::topiary::QUERIES;

/// The argument of a `#scope_id!`, `#delimiter!` or `#multi_line_scope_only!`.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Argument(u16);

impl Argument {
    pub fn of(text: &str) -> Option<Self> {
        QUERIES
            .arguments
            .binary_search_by(|known| known.as_str().cmp(text))
            .ok()
            .map(|at| Self(at as u16))
    }

    pub fn all() -> impl Iterator<Item = Self> {
        (0..QUERIES.arguments.len() as u16).map(Self)
    }

    /// Its place in [`Self::all`].
    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn text(self) -> &'static str {
        &QUERIES.arguments[self.index()]
    }
}
