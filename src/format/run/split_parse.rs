//! Parses a text in parts on several threads, since its declarations are independent.
//!
//! On two cores that takes a fifth off the time for a long formatted file.

use std::ops::Range;

use memchr::memmem;
use tree_sitter::Tree;

use super::threads::map_in_parallel;
use crate::{
    format::query,
    source::syntax::{self, NodeExt, is_comment},
};

/// There are more parts than threads, so that no thread waits long for the others.
const PARTS_PER_THREAD: usize = 6;

/// Returns trees whose top-level nodes together are those of `source`. It returns `None` if the
/// text has an error, cannot be cut, or was cut in a wrong place, such as inside a template.
pub(crate) fn parse_in_parts(source: &str, threads: usize) -> Option<Vec<Tree>> {
    if threads <= 1 {
        return None;
    }
    let parts = cut(source, threads.saturating_mul(PARTS_PER_THREAD));
    if parts.len() < 2
        || syntax::check_text(source).and_then(|()| syntax::refuse_hidden_code(source)).is_err()
    {
        return None;
    }
    // The first job, `None`, compiles the queries. They are needed next, and take as long to
    // compile as a part takes to parse.
    let jobs: Vec<_> = std::iter::once(None).chain(parts.into_iter().map(Some)).collect();
    let trees = map_in_parallel(&jobs, threads, |job| {
        let Some(part) = job else {
            query::compile();
            return None;
        };
        let is_last = part.end == source.len();
        syntax::parse_healthy_part(source, part.clone())
            .filter(|tree| is_last || ends_in_declaration(tree))
    });
    trees.into_iter().skip(1).collect()
}

/// Cuts `source` into about `count` parts. Each but the first starts with an `@name` below a blank
/// line, which begins a declaration if what comes before it is complete.
fn cut(source: &str, count: usize) -> Vec<Range<usize>> {
    let size = source.len().div_ceil(count);
    let functions = memmem::find_iter(source.as_bytes(), "\n\n@").map(|at| at + 2);
    let (mut parts, mut start) = (Vec::new(), 0);
    for at in
        functions.filter(|&at| source[at + 1..].starts_with(|it: char| it.is_ascii_alphabetic()))
    {
        if at - start >= size {
            parts.push(std::mem::replace(&mut start, at)..at);
        }
    }
    parts.push(start..source.len());
    parts
}

/// Whether the part may end here. A statement without its `;` would be read as the part's result,
/// which it is not in the whole file.
fn ends_in_declaration(tree: &Tree) -> bool {
    let last = tree.root_node().children(&mut tree.walk()).filter(|&it| !is_comment(it)).last();
    last.is_none_or(|node| node.tag().is_declaration())
}
