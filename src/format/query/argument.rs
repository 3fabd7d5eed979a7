//! The strings that the queries pass to Topiary's directives, each as a small number.

use std::sync::LazyLock;

use super::FORMAT_QUERY;

/// Sorted.
static ARGUMENTS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let mut all: Vec<_> =
        FORMAT_QUERY.split("! \"").skip(1).flat_map(|it| it.split('"').next()).collect();
    all.sort_unstable();
    all.dedup();
    all
});

/// The argument of a `#scope_id!`, `#delimiter!` or `#multi_line_scope_only!`.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Argument(u16);

impl Argument {
    pub fn of(text: &str) -> Option<Self> {
        ARGUMENTS.binary_search(&text).ok().map(|at| Self(at as u16))
    }

    pub fn all() -> impl Iterator<Item = Self> {
        (0..ARGUMENTS.len() as u16).map(Self)
    }

    /// Its place in [`Self::all`].
    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn text(self) -> &'static str {
        ARGUMENTS[self.index()]
    }
}
