//! Runs `queries/locals.scm` on a document: for its local names, or for those of the whole file.

use std::{ops::Range, sync::LazyLock};

use tree_sitter::{Node, Query, QueryCursor, StreamingIterator};

use crate::{
    LANGUAGE, LOCALS_QUERY,
    ide::scopes::{Findings, Scopes, captured, hoisted_kind},
};

static QUERY: LazyLock<Query> = LazyLock::new(|| {
    Query::new(&LANGUAGE.into(), LOCALS_QUERY).expect("a test compiles the query")
});

/// A name of the whole file.
pub struct Hoisted {
    pub range: Range<usize>,
    pub kind: &'static str,
    /// For an import, its path and its name in that file.
    pub module: Option<Range<usize>>,
    pub original: Option<Range<usize>>,
}

/// Those of `nodes`, which are in order and share the outermost scope.
pub fn scopes_of(source: &str, nodes: &[Node<'_>]) -> Scopes {
    let (mut findings, mut cursor) = (Findings::default(), QueryCursor::new());
    for &node in nodes {
        cursor.matches(&QUERY, node, source.as_bytes()).for_each(|it| findings.add(&QUERY, it));
    }
    findings.resolved(source)
}

/// The names that the file declares or imports. `root` is its tree's.
pub fn hoisted(source: &str, root: Node<'_>) -> Vec<Hoisted> {
    let (mut cursor, mut names) = (QueryCursor::new(), Vec::new());
    let mut matches = cursor.set_max_start_depth(Some(1)).matches(&QUERY, root, source.as_bytes());
    while let Some(found) = matches.next() {
        let range = |name| captured(&QUERY, found, name);
        if let Some((kind, name)) =
            hoisted_kind(&QUERY, found).zip(range("local.definition")).filter(|it| !it.1.is_empty())
        {
            names.push(Hoisted {
                range: name,
                kind,
                module: range("reference.module"),
                original: range("reference.original"),
            });
        }
    }
    names
}
