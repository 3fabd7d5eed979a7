//! What `queries/locals.scm` says: which definition each name refers to.

use std::{cmp::Reverse, ops::Range};

use tree_sitter::{Query, QueryMatch};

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

/// Of several on one node, the first counts.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Role {
    Scope,
    /// From the start of a binder to its value, which ends here.
    Binder(usize),
    Definition,
    Reference,
}

/// What the matches of a query say about names, if the query includes `locals.scm`.
#[derive(Default)]
pub(crate) struct Findings {
    captures: Vec<(usize, Reverse<usize>, Role)>,
    /// Without names so far.
    scopes: Scopes,
}

pub(crate) fn captured(
    query: &Query,
    found: &QueryMatch<'_, '_>,
    name: &str,
) -> Option<Range<usize>> {
    let capture = found.captures.iter().find(|it| query.capture_names()[it.index as usize] == name);
    capture.map(|it| it.node.byte_range())
}

pub(crate) fn hoisted_kind<'q>(query: &'q Query, found: &QueryMatch<'_, '_>) -> Option<&'q str> {
    query.property_settings(found.pattern_index).first()?.value.as_deref()
}

impl Findings {
    pub fn add(&mut self, query: &Query, found: &QueryMatch<'_, '_>) {
        let range = |name| captured(query, found, name);
        self.scopes.members.extend(range("reference.owner").zip(range("reference.member")));
        for capture in found.captures.iter().filter(|_| hoisted_kind(query, found).is_none()) {
            let Range { start, end } = capture.node.byte_range();
            let (start, end, role) = match query.capture_names()[capture.index as usize] {
                "local.scope" => (start, end, Role::Scope),
                "local.definition" if start < end => (start, end, Role::Definition),
                "local.reference" if start < end => (start, end, Role::Reference),
                "definition.value" => {
                    let binder = capture.node.parent().map_or(start, |it| it.start_byte());
                    (binder, start, Role::Binder(end))
                }
                _ => continue,
            };
            self.captures.push((start, Reverse(end), role));
        }
    }

    pub fn resolved(mut self, source: &str) -> Scopes {
        self.captures.sort();
        self.scopes.resolve(source, self.captures);
        self.scopes
    }
}

impl Scopes {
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
