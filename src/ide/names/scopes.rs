//! Local names: what `queries/locals.scm` binds, and which binding each use of a name refers to.

use std::{cmp::Reverse, collections::HashMap, ops::Range};

use tree_sitter::{Query, QueryMatch};

/// A variable, a parameter or a generic parameter.
pub(crate) struct Binding {
    /// The names that bind it. Each alternative of `A(n) | B(n)` has one.
    pub names: Vec<Range<usize>>,
    /// The bytes in which it can be used, unless another binding hides it.
    pub visible: Range<usize>,
    /// Whether it is a type parameter or a const parameter, which types may refer to.
    #[cfg_attr(not(feature = "server"), expect(dead_code, reason = "only the resolver reads it"))]
    pub is_generic: bool,
    /// The index of the binding of the same name that this one hides.
    pub shadows: Option<usize>,
}

/// A name that binds a local, or that could refer to one.
pub(crate) struct LocalName {
    pub range: Range<usize>,
    pub is_definition: bool,
    /// The index of its binding. There is none if the name is the file's or an import's.
    pub binding: Option<usize>,
}

/// The bindings of some code and its local names, both in source order.
#[derive(Default)]
pub(crate) struct Scopes {
    pub bindings: Vec<Binding>,
    pub names: Vec<LocalName>,
}

impl Scopes {
    /// Finds the local name that has exactly these bytes.
    pub fn name_at(&self, range: &Range<usize>) -> Option<&LocalName> {
        let index = self.names.binary_search_by_key(&range.start, |name| name.range.start).ok()?;
        self.names.get(index).filter(|name| name.range == *range)
    }
}

/// What a capture says about its node. Of several on one node, the first in this order counts.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Role {
    Scope,
    /// A pattern that is bound to a value. Its names become visible where the value ends.
    BoundPattern {
        value_end: usize,
    },
    Generic,
    Definition,
    /// A capitalised name in a pattern. It binds in a bound pattern, and is a variant elsewhere.
    PatternName,
    Reference,
}

struct Capture {
    range: Range<usize>,
    role: Role,
}

/// Collects the matches of a query that includes `locals.scm`, in any order.
#[derive(Default)]
pub(crate) struct ScopeBuilder {
    captures: Vec<Capture>,
}

/// The bytes of the node that a match has under the capture `name`.
pub(crate) fn captured(
    query: &Query,
    found: &QueryMatch<'_, '_>,
    name: &str,
) -> Option<Range<usize>> {
    let capture = found.captures.iter().find(|it| query.capture_names()[it.index as usize] == name);
    capture.map(|it| it.node.byte_range())
}

/// The value of `local.hoisted`, which a pattern has if it finds a name of the whole file.
pub(crate) fn hoisted_kind<'q>(query: &'q Query, found: &QueryMatch<'_, '_>) -> Option<&'q str> {
    query.property_settings(found.pattern_index).first()?.value.as_deref()
}

impl ScopeBuilder {
    pub fn add_match(&mut self, query: &Query, found: &QueryMatch<'_, '_>) {
        if hoisted_kind(query, found).is_some() {
            return;
        }
        for capture in found.captures {
            let role = match query.capture_names()[capture.index as usize] {
                "local.scope" => Role::Scope,
                "local.definition" => Role::Definition,
                "local.reference" => Role::Reference,
                "definition.generic" => Role::Generic,
                "definition.if_bound" => Role::PatternName,
                "definition.pattern" => match captured(query, found, "definition.value") {
                    Some(value) => Role::BoundPattern { value_end: value.end },
                    None => continue,
                },
                _ => continue,
            };
            self.add(capture.node.byte_range(), role);
        }
    }

    /// Adds a use of a name that `locals.scm` does not capture.
    #[cfg(feature = "server")]
    pub fn add_reference(&mut self, name: Range<usize>) {
        self.add(name, Role::Reference);
    }

    fn add(&mut self, range: Range<usize>, role: Role) {
        // The parser makes up empty nodes to recover from an error.
        if !range.is_empty() {
            self.captures.push(Capture { range, role });
        }
    }

    pub fn build(mut self, source: &str) -> Scopes {
        self.captures.sort_by_key(|it| (it.range.start, Reverse(it.range.end), it.role));
        let mut scopes = find_bindings(source, self.captures);
        link_references(source, &mut scopes);
        scopes
    }
}

/// Two definitions with the same key are alternatives of one pattern, and make one binding.
#[derive(Eq, Hash, PartialEq)]
struct BindingKey<'s> {
    name: &'s str,
    scope: Range<usize>,
    value_end: Option<usize>,
    is_generic: bool,
}

/// Makes the bindings and the list of names. `captures` are in order, outer before inner.
fn find_bindings(source: &str, captures: Vec<Capture>) -> Scopes {
    let mut scopes = Scopes::default();
    let mut by_key: HashMap<BindingKey<'_>, usize> = HashMap::new();
    let mut open_scopes: Vec<Range<usize>> = Vec::new();
    let (mut bound_pattern, mut bound_value_end) = (0..0, 0);
    for Capture { range, role } in captures {
        while open_scopes.pop_if(|scope| scope.end <= range.start).is_some() {}
        let value_end = bound_pattern.contains(&range.start).then_some(bound_value_end);
        let is_definition = match role {
            Role::Scope => {
                open_scopes.push(range);
                continue;
            }
            Role::BoundPattern { value_end } => {
                (bound_pattern, bound_value_end) = (range, value_end);
                continue;
            }
            _ if scopes.names.last().is_some_and(|last| last.range == range) => continue,
            Role::Generic | Role::Definition => true,
            Role::PatternName => value_end.is_some(),
            Role::Reference => false,
        };
        let binding = is_definition.then(|| {
            let scope = open_scopes.last().cloned().unwrap_or(0..usize::MAX);
            let is_generic = role == Role::Generic;
            // A bound may name a generic parameter that is declared after it.
            let start = if is_generic { scope.start } else { value_end.unwrap_or(range.end) };
            let visible = start..scope.end;
            let key = BindingKey { name: &source[range.clone()], scope, value_end, is_generic };
            let index = *by_key.entry(key).or_insert(scopes.bindings.len());
            if index == scopes.bindings.len() {
                scopes.bindings.push(Binding {
                    names: Vec::new(),
                    visible,
                    is_generic,
                    shadows: None,
                });
            }
            scopes.bindings[index].names.push(range.clone());
            index
        });
        scopes.names.push(LocalName { range, is_definition, binding });
    }
    scopes
}

/// Gives each reference the innermost binding of its name, in one pass over the code.
fn link_references(source: &str, Scopes { bindings, names }: &mut Scopes) {
    let mut by_start: Vec<usize> = (0..bindings.len()).collect();
    by_start.sort_by_key(|&index| bindings[index].visible.start);
    let mut not_yet_visible = by_start.into_iter().peekable();
    let mut stacks = BindingStacks::default();
    for name in names.iter_mut().filter(|name| !name.is_definition) {
        let place = name.range.start;
        while let Some(next) = not_yet_visible.next_if(|&it| bindings[it].visible.start <= place) {
            let spelling = &source[bindings[next].names[0].clone()];
            bindings[next].shadows =
                stacks.innermost(spelling, bindings[next].visible.start, bindings);
            stacks.by_spelling.entry(spelling).or_default().push(next);
        }
        name.binding = stacks.innermost(&source[name.range.clone()], place, bindings);
    }
}

/// For each spelling, the bindings that have become visible so far, the innermost last.
#[derive(Default)]
struct BindingStacks<'s> {
    by_spelling: HashMap<&'s str, Vec<usize>>,
}

impl BindingStacks<'_> {
    /// Each call's `place` is at or after the last one's, so a binding that has ended is dropped.
    fn innermost(&mut self, spelling: &str, place: usize, bindings: &[Binding]) -> Option<usize> {
        let stack = self.by_spelling.get_mut(spelling)?;
        while stack.pop_if(|index| bindings[*index].visible.end <= place).is_some() {}
        stack.last().copied()
    }
}
