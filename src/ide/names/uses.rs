//! How each name of a declaration is used, as `queries/ide/uses.scm` says.

use std::{
    collections::{HashMap, HashSet},
    ops::Range,
    sync::LazyLock,
};

use tree_sitter::{Node, Query, QueryCursor, StreamingIterator};

use super::{
    NameKind,
    scopes::{ScopeBuilder, Scopes, captured},
};
use crate::{LANGUAGE, LOCALS_QUERY};

const USES_QUERY: &str = include_str!("../../../queries/ide/uses.scm");

pub(super) static QUERY: LazyLock<Query> = LazyLock::new(|| {
    let text = [LOCALS_QUERY, USES_QUERY].concat();
    Query::new(&LANGUAGE.into(), &text).expect("a test compiles the query")
});

/// What a name is looked up as. A type and a variant may share a spelling, and so may a function
/// and a constant, so the place of a use decides between them.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Namespace {
    /// `f` in `f(..)`
    Callee,
    /// `a` in `$a`
    Constant,
    /// `f` in `tests @f`
    Function,
    /// `N` in `where N == 1`
    Generic,
    /// `a` in `a.b`. It admits every kind of item, so a name in the list of a `use` has it too.
    Owner,
    /// `P` in `P { x: 1 }`
    Record,
    Type,
    Value,
    /// A capitalised name in a pattern
    Variant,
}

impl Namespace {
    /// The kinds of item that a name can mean here, the preferred one first.
    pub fn kinds(self) -> &'static [NameKind] {
        use NameKind::{Constant, Function, Module, Type, Variant};
        match self {
            Self::Callee => &[Function, Variant, Type, Constant],
            Self::Constant => &[Constant, Function],
            Self::Function => &[Function],
            Self::Generic => &[Constant],
            Self::Owner => &[Type, Module, Constant, Function, Variant],
            Self::Record => &[Type, Variant],
            // The `N` of `Grid<N>` is parsed as a type.
            Self::Type => &[Type, Module, Constant],
            Self::Value => &[Function, Constant, Variant, Type, Module],
            Self::Variant => &[Variant, Type],
        }
    }
}

/// How a member is used. A field and a method may share a spelling.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum MemberUse {
    /// `a.b()`
    Called,
    /// `A.$b`
    Constant,
    /// `a.b`
    Plain,
}

/// Where the meaning of a used name is to be found.
#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) enum Role {
    /// In the scopes around it, the file, its imports and the prelude.
    Scoped(Namespace),
    /// In what the node at the bytes `owner` stands for.
    Member { owner: Range<usize>, usage: MemberUse },
    /// Among the built-in attributes.
    Attribute,
}

/// The names of one declaration, or of all top-level statements.
#[derive(Default)]
pub(crate) struct Uses {
    pub scopes: Scopes,
    roles: HashMap<Range<usize>, Role>,
    labels: HashSet<Range<usize>>,
    /// For the bytes of each list of arguments or fields, the bytes of what it is given to.
    callees: HashMap<Range<usize>, Range<usize>>,
}

impl Uses {
    /// Reads `nodes`, which share the outermost scope.
    pub(super) fn of(source: &str, nodes: &[Node<'_>]) -> Self {
        let (mut uses, mut scopes) = (Self::default(), ScopeBuilder::default());
        let mut roles_by_pattern = Vec::new();
        let mut cursor = QueryCursor::new();
        for &node in nodes {
            // A query knows that a name is an operand only if it starts above that name.
            let top = if node.child_count() == 0 { node.parent().unwrap_or(node) } else { node };
            cursor.set_byte_range(node.byte_range());
            cursor.matches(&QUERY, top, source.as_bytes()).for_each(|found| {
                scopes.add_match(&QUERY, found);
                for capture in found.captures {
                    let range = capture.node.byte_range();
                    match QUERY.capture_names()[capture.index as usize] {
                        "label" => drop(uses.labels.insert(range)),
                        "list" => uses.callees.extend(
                            captured(&QUERY, found, "callee").map(|callee| (range, callee)),
                        ),
                        "use.nothing" => roles_by_pattern.push((found.pattern_index, range, None)),
                        name => {
                            if let Some(role) = role_of(name, || captured(&QUERY, found, "owner")) {
                                roles_by_pattern.push((found.pattern_index, range, Some(role)));
                            }
                        }
                    }
                }
            });
        }
        // The later pattern wins, so it is applied last.
        roles_by_pattern.sort_by_key(|&(pattern, ..)| pattern);
        for (_, name, role) in roles_by_pattern {
            match role {
                Some(role) => uses.roles.insert(name, role),
                None => uses.roles.remove(&name),
            };
        }
        for (name, role) in &uses.roles {
            if matches!(role, Role::Scoped(_)) {
                scopes.add_reference(name.clone());
            }
        }
        uses.scopes = scopes.build(source);
        uses
    }

    /// How the name at these bytes is used. A declaration's name and a map's key have no role.
    pub fn role(&self, name: &Range<usize>) -> Option<&Role> {
        self.roles.get(name)
    }

    /// Whether the name at these bytes stands for a parameter or field in a list of them.
    pub fn is_label(&self, name: &Range<usize>) -> bool {
        self.labels.contains(name)
    }

    /// Whether it is a label and a variable at once, as in `f(x:)` and `Point { x }`.
    pub fn is_pun(&self, name: &Range<usize>) -> bool {
        self.is_label(name) && self.scopes.name_at(name).is_some()
    }

    /// Whether the name at these bytes binds a local.
    pub fn binds(&self, name: &Range<usize>) -> bool {
        self.scopes.name_at(name).is_some_and(|local| local.is_definition)
    }

    /// If `list` holds arguments or fields, the bytes of the function or type that they are for.
    pub fn callee_of(&self, list: Node<'_>) -> Option<&Range<usize>> {
        self.callees.get(&list.byte_range())
    }
}

fn role_of(capture: &str, owner: impl Fn() -> Option<Range<usize>>) -> Option<Role> {
    let member = |usage| Some(Role::Member { owner: owner()?, usage });
    Some(match capture {
        "local.reference" | "use.value" => Role::Scoped(Namespace::Value),
        "use.callee" => Role::Scoped(Namespace::Callee),
        "use.constant" => Role::Scoped(Namespace::Constant),
        "use.function" => Role::Scoped(Namespace::Function),
        "use.generic" => Role::Scoped(Namespace::Generic),
        "use.owner" => Role::Scoped(Namespace::Owner),
        "use.record" => Role::Scoped(Namespace::Record),
        "use.type" => Role::Scoped(Namespace::Type),
        "use.variant" => Role::Scoped(Namespace::Variant),
        "use.attribute" => Role::Attribute,
        "member.called" => member(MemberUse::Called)?,
        "member.constant" => member(MemberUse::Constant)?,
        "member.plain" => member(MemberUse::Plain)?,
        _ => return None,
    })
}
