//! What `queries/locals.scm` says: which definition each name refers to.

use std::{cmp::Reverse, ops::Range, sync::LazyLock};

use tree_sitter::{Node, Query, QueryCursor, QueryMatch, StreamingIterator};

use crate::{LANGUAGE, LOCALS_QUERY, source::sort::sort_by};

static QUERY: LazyLock<Query> = LazyLock::new(|| {
    Query::new(&LANGUAGE.into(), LOCALS_QUERY).expect("a test compiles the query")
});

/// A definition or a reference.
pub(crate) struct Name {
    pub range: Range<usize>,
    /// Where it can be used, if it is a definition.
    pub visible: Option<Range<usize>>,
    /// The index of its first definition, unless that is not a local one.
    pub symbol: Option<usize>,
}

/// The local names of some code, in order.
#[derive(Default)]
pub(crate) struct Scopes {
    pub names: Vec<Name>,
    /// Each member that is named, after its owner.
    pub members: Vec<(Range<usize>, Range<usize>)>,
}

/// A name of the whole file.
#[cfg(feature = "server")]
pub(crate) struct Hoisted {
    pub range: Range<usize>,
    pub kind: &'static str,
    /// For an import, its path and its name in that file.
    pub module: Option<Range<usize>>,
    pub original: Option<Range<usize>>,
}

/// Of several on one node, the first counts.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Role {
    Scope,
    /// From the start of a binder to its value, which ends here.
    Binder(usize),
    Definition,
    Reference,
}

fn captured<'t>(found: &QueryMatch<'_, 't>, name: &str) -> Option<Node<'t>> {
    let mut captures = found.captures.iter();
    captures.find(|it| QUERY.capture_names()[it.index as usize] == name).map(|it| it.node)
}

fn hoisted_kind(found: &QueryMatch<'_, '_>) -> Option<&'static str> {
    QUERY.property_settings(found.pattern_index).first()?.value.as_deref()
}

impl Scopes {
    /// Of `nodes`, which are in order and share the outermost scope.
    pub fn of(source: &str, nodes: &[Node<'_>]) -> Self {
        let (mut scopes, mut captures) = (Self::default(), Vec::new());
        let mut cursor = QueryCursor::new();
        for &node in nodes {
            let mut matches = cursor.matches(&QUERY, node, source.as_bytes());
            while let Some(found) = matches.next() {
                let range = |name| captured(found, name).map(|node| node.byte_range());
                scopes.members.extend(range("reference.owner").zip(range("reference.member")));
                for capture in found.captures.iter().filter(|_| hoisted_kind(found).is_none()) {
                    let Range { start, end } = capture.node.byte_range();
                    let (start, end, role) = match QUERY.capture_names()[capture.index as usize] {
                        "local.scope" => (start, end, Role::Scope),
                        "local.definition" if start < end => (start, end, Role::Definition),
                        "local.reference" if start < end => (start, end, Role::Reference),
                        "definition.value" => {
                            let binder = capture.node.parent().map_or(start, |it| it.start_byte());
                            (binder, start, Role::Binder(end))
                        }
                        _ => continue,
                    };
                    captures.push((start, Reverse(end), role));
                }
            }
        }
        sort_by(&mut captures, Ord::cmp);
        scopes.resolve(source, captures);
        scopes
    }

    fn resolve(&mut self, source: &str, captures: Vec<(usize, Reverse<usize>, Role)>) {
        let (mut open, mut binder): (Vec<Range<usize>>, _) = (Vec::new(), 0..0);
        // The definitions whose scopes are open, each with whether it has a value.
        let mut live: Vec<(usize, Range<usize>, bool)> = Vec::new();
        for (start, Reverse(end), role) in captures {
            while open.pop_if(|scope| scope.end <= start).is_some() {}
            while live.pop_if(|(_, visible, _)| visible.end <= start).is_some() {}
            let mut namesakes = live
                .iter()
                .rev()
                .filter(|it| source[self.names[it.0].range.clone()] == source[start..end]);
            let (symbol, visible) = match role {
                Role::Scope => {
                    open.push(start..end);
                    continue;
                }
                Role::Binder(value_end) => {
                    binder = end..value_end;
                    continue;
                }
                _ if self.names.last().is_some_and(|last| last.range.start == start) => continue,
                Role::Reference => {
                    (namesakes.find(|it| it.1.contains(&start)).map(|it| it.0), None)
                }
                Role::Definition => {
                    let has_value = start < binder.start;
                    let scope = open.last().cloned().unwrap_or(0..usize::MAX);
                    let visible = if has_value { binder.end } else { end }..scope.end;
                    // The alternatives of one pattern bind one name.
                    let twin = namesakes.next().filter(|it| {
                        it.1 == visible
                            || !has_value && !it.2 && scope.start <= self.names[it.0].range.start
                    });
                    let symbol = twin.map_or(self.names.len(), |it| it.0);
                    live.push((symbol, visible.clone(), has_value));
                    (Some(symbol), Some(visible))
                }
            };
            self.names.push(Name { range: start..end, visible, symbol });
        }
    }
}

/// The names that the file declares or imports. `root` is its tree's.
#[cfg(feature = "server")]
pub(crate) fn hoisted(source: &str, root: Node<'_>) -> Vec<Hoisted> {
    let (mut cursor, mut names) = (QueryCursor::new(), Vec::new());
    let mut matches = cursor.set_max_start_depth(Some(1)).matches(&QUERY, root, source.as_bytes());
    while let Some(found) = matches.next() {
        let range = |name| captured(found, name).map(|node| node.byte_range());
        if let Some((kind, name)) =
            hoisted_kind(found).zip(range("local.definition")).filter(|it| !it.1.is_empty())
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
