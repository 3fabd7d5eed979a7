//! Runs the highlight, locals and injection queries on a tree that already exists, by the rules of
//! tree-sitter-highlight, which can only parse a text for itself.

use std::{cmp::Reverse, ops::Range, sync::LazyLock};

use tree_sitter::{Query, QueryCursor, StreamingIterator, Tree};

use super::{STYLES, Span};
use crate::{
    Error, HIGHLIGHTS_QUERY, INJECTIONS_QUERY, LANGUAGE, LOCALS_QUERY,
    ide::scopes::{Findings, Scopes},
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

/// One query, since each walk over the tree takes a fifth of the time.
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

/// All of `source` as spans, in order. `tree` is its tree.
pub(crate) fn spans_in(source: &str, tree: &Tree) -> Result<Vec<Span>, Error> {
    let mut nested = Vec::new();
    highlights(source, tree, 0, 0, &mut nested)?;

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
    let (captures, Scopes { names, .. }) = captures(source, tree)?;
    // That of each of `names` so far.
    let mut colours: Vec<Option<&'static str>> = Vec::new();
    for node in captures.chunk_by(|a, b| a.range == b.range) {
        let range = node[0].range.clone();
        let (text, is) = (&source[range.clone()], |role| node.iter().any(|it| it.role == role));
        // Of two patterns the later wins, and a local name has the highlight of its definition.
        let mut name = node
            .iter()
            .rev()
            .find_map(|capture| match capture.role {
                Role::Highlight(name) => Some(name),
                _ => None,
            })
            .flatten();
        while let Some(local) =
            names.get(colours.len()).filter(|it| it.range.start < range.start || it.range == range)
        {
            if local.range == range && local.visible.is_none() {
                name = local.symbol.and_then(|symbol| colours[symbol]).or(name);
            }
            colours.push(name.filter(|_| local.range == range));
        }
        if name.is_some() {
            out.push(Span { range: base + range.start..base + range.end, name });
        }
        if is(Role::Injection)
            && depth < DEEPEST_INJECTION
            && let Ok(tree) = syntax::parse(text, None)
        {
            highlights(text, &tree, base + range.start, depth + 1, out)?;
        }
    }
    Ok(())
}

/// By node, outer before inner, and then by pattern.
fn captures(source: &str, tree: &Tree) -> Result<(Vec<Capture>, Scopes), Error> {
    let (query, roles) = QUERY.as_ref().map_err(|error| Error::Bug(error.clone()))?;
    let (mut captures, mut findings) = (Vec::new(), Findings::default());
    QueryCursor::new().matches(query, tree.root_node(), source.as_bytes()).for_each(|found| {
        if query.start_byte_for_pattern(found.pattern_index) < LOCALS_QUERY.len() {
            return findings.add(query, found);
        }
        captures.extend(found.captures.iter().map(|capture| Capture {
            range: capture.node.byte_range(),
            pattern: found.pattern_index,
            role: roles[capture.index as usize],
        }));
    });
    captures.sort_by_key(|it| (it.range.start, Reverse(it.range.end), it.pattern));
    Ok((captures, findings.resolved(source)))
}
