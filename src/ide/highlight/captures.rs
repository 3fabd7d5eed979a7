//! Runs the highlight, locals and injection queries on a tree that already exists, by the rules of
//! tree-sitter-highlight, which can only parse a text for itself.

use std::{cmp::Reverse, ops::Range, sync::LazyLock};

use tree_sitter::{Query, QueryCursor, StreamingIterator, Tree};

use super::{STYLES, Span};
use crate::{
    Error, HIGHLIGHTS_QUERY, INJECTIONS_QUERY, LANGUAGE, LOCALS_QUERY,
    ide::names::scopes::{LocalName, ScopeBuilder, Scopes},
    source::syntax,
};

/// An example within an example is plain comment text from this depth on.
const DEEPEST_INJECTION: usize = 4;

/// What a capture says about its node.
#[derive(Clone, Copy, Eq, PartialEq)]
enum Role {
    Injection,
    Highlight(Option<&'static str>),
}

/// The three queries are joined into one, since each walk over the tree takes a fifth of the time.
static QUERY: LazyLock<Result<(Query, Vec<Role>), String>> = LazyLock::new(|| {
    let text = [LOCALS_QUERY, INJECTIONS_QUERY, HIGHLIGHTS_QUERY].concat();
    let query = Query::new(&LANGUAGE.into(), &text).map_err(|error| error.to_string())?;
    let role = |capture: &&str| match *capture {
        "injection.content" => Role::Injection,
        _ => {
            let is_prefix = |name: &&str| {
                capture.strip_prefix(name).is_some_and(|it| it.is_empty() || it.starts_with('.'))
            };
            Role::Highlight(STYLES.iter().map(|style| style.0).rfind(is_prefix))
        }
    };
    let roles = query.capture_names().iter().map(role).collect();
    Ok((query, roles))
});

struct Capture {
    range: Range<usize>,
    pattern: usize,
    role: Role,
}

/// Is given the bytes of a node and the query's highlight for it, and returns the one to use.
type Correction<'a> = &'a dyn Fn(&Range<usize>, &'static str) -> &'static str;

/// All of `source` as spans, in order. `tree` is its tree.
pub(crate) fn spans_in(
    source: &str,
    tree: &Tree,
    correct: Correction<'_>,
) -> Result<Vec<Span>, Error> {
    let mut nested = Vec::new();
    highlights(source, tree, 0, 0, &mut nested)?;
    for Span { range, name } in &mut nested {
        *name = name.map(|name| correct(range, name));
    }

    let mut spans: Vec<Span> = Vec::new();
    let mut extend_to = |end: usize, name: Option<&'static str>| match spans.last_mut() {
        Some(last) if last.range.end >= end => {}
        Some(last) if last.name == name => last.range.end = end,
        None if end == 0 => {}
        last => {
            let start = last.map_or(0, |last| last.range.end);
            spans.push(Span { range: start..end, name });
        }
    };
    let mut open: Vec<Span> = Vec::new();
    for next in nested.into_iter().chain([Span { range: source.len()..source.len(), name: None }]) {
        while let Some(ended) = open.pop_if(|it| it.range.end <= next.range.start) {
            extend_to(ended.range.end, ended.name);
        }
        extend_to(next.range.start, open.last().and_then(|it| it.name));
        open.push(next);
    }
    Ok(spans)
}

/// Adds the highlight of each node, outer before inner. `source` starts at `base` in the file.
fn highlights(
    source: &str,
    tree: &Tree,
    base: usize,
    depth: usize,
    out: &mut Vec<Span>,
) -> Result<(), Error> {
    let (captures, scopes) = captures(source, tree)?;
    let mut highlight_of_binding = vec![None; scopes.bindings.len()];
    for node in captures.chunk_by(|a, b| a.range == b.range) {
        let range = node[0].range.clone();
        let text = &source[range.clone()];
        // Of two patterns for one node, the later wins.
        let mut name = node
            .iter()
            .rev()
            .find_map(|capture| match capture.role {
                Role::Highlight(name) => Some(name),
                Role::Injection => None,
            })
            .flatten();
        // A local name has the highlight of its first definition.
        match scopes.name_at(&range) {
            Some(&LocalName { is_definition: true, binding: Some(binding), .. }) => {
                highlight_of_binding[binding] = highlight_of_binding[binding].or(name);
            }
            Some(&LocalName { binding: Some(binding), .. }) => {
                name = highlight_of_binding[binding].or(name);
            }
            _ => {}
        }
        if name.is_some() {
            out.push(Span { range: base + range.start..base + range.end, name });
        }
        if node.iter().any(|capture| capture.role == Role::Injection)
            && depth < DEEPEST_INJECTION
            && let Ok(tree) = syntax::parse(text, None)
        {
            highlights(text, &tree, base + range.start, depth + 1, out)?;
        }
    }
    Ok(())
}

/// Runs the query. The captures are ordered by node, outer before inner, and then by pattern.
fn captures(source: &str, tree: &Tree) -> Result<(Vec<Capture>, Scopes), Error> {
    let (query, roles) = QUERY.as_ref().map_err(|error| Error::Bug(error.clone()))?;
    let (mut captures, mut scopes) = (Vec::new(), ScopeBuilder::default());
    QueryCursor::new().matches(query, tree.root_node(), source.as_bytes()).for_each(|found| {
        if query.start_byte_for_pattern(found.pattern_index) < LOCALS_QUERY.len() {
            return scopes.add_match(query, found);
        }
        captures.extend(found.captures.iter().map(|capture| Capture {
            range: capture.node.byte_range(),
            pattern: found.pattern_index,
            role: roles[capture.index as usize],
        }));
    });
    captures.sort_by_key(|it| (it.range.start, Reverse(it.range.end), it.pattern));
    Ok((captures, scopes.build(source)))
}
