//! The answers of the resolver.

use std::{ops::Range, rc::Rc};

use tree_sitter::Node;

use super::{Location, Module};
use crate::source::syntax::{Kind, NodeExt, token_before};

/// What sort of thing a name stands for.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum NameKind {
    AssociatedType,
    Attribute,
    /// An `impl`, `extend` or `extern` block, which has members and no name.
    Block,
    Constant,
    Field,
    Function,
    /// A type parameter or a const parameter.
    Generic,
    /// An imported name whose declaration cannot be found.
    Import,
    Method,
    /// The alias in `use std.io as io`.
    Module,
    /// A function's parameter, seen from a label. Inside the function it is a `Variable`.
    Parameter,
    /// Only an outline tells this and `Trait` from `Type`.
    SumType,
    Trait,
    Type,
    Variable,
    Variant,
}

/// A name that declares something.
#[derive(Clone)]
pub(crate) struct Definition {
    pub module: Rc<Module>,
    /// The bytes of the name in the module's tree, without an `@` or `$`.
    pub name: Range<usize>,
    pub kind: NameKind,
}

impl Definition {
    pub fn new(module: &Rc<Module>, name: &Range<usize>, kind: NameKind) -> Self {
        Self { module: module.clone(), name: name.clone(), kind }
    }

    pub fn spelling(&self) -> &str {
        self.module.slice(&self.name)
    }

    pub fn location(&self) -> Location {
        self.module.location(&self.name)
    }

    pub fn is_built_in(&self) -> bool {
        self.module.file.is_built_in
    }

    pub fn is_local(&self) -> bool {
        matches!(self.kind, NameKind::Generic | NameKind::Variable)
    }

    /// The node that declares it: a whole function, a field, a parameter, a `let`, and so on.
    pub fn node(&self) -> Node<'_> {
        let name = self.module.node_at(&self.name);
        let mut holders = std::iter::successors(name.parent(), Node::parent);
        holders.find(|it| !it.is(Kind::ImmutableBinding)).unwrap_or(name)
    }

    /// Whether it is declared as `$name`.
    pub fn has_dollar(&self) -> bool {
        let can_have_one = !matches!(self.kind, NameKind::Type | NameKind::Variant);
        can_have_one
            && token_before(self.module.node_at(&self.name))
                .is_some_and(|token| token.kind() == "$")
    }
}

/// A draft and its file have different trees, so definitions are compared by their place in the file.
impl PartialEq for Definition {
    fn eq(&self, other: &Self) -> bool {
        self.location() == other.location()
    }
}

/// What one occurrence of a name means. Every part is empty if that cannot be known.
#[derive(Clone, Default)]
pub(crate) struct Meaning {
    /// There are several for a function with clauses, for the alternatives of a pattern, and for a
    /// name that only types could decide.
    pub definitions: Vec<Definition>,
    /// The parameter or field that it names as a label. A pun such as `f(x:)` has both meanings.
    pub labelled: Vec<Definition>,
    /// The alias that gives it this spelling, as `plus` does in `use "./a" { add as plus }`.
    pub alias: Option<Definition>,
}

impl Meaning {
    pub(super) fn of(definitions: Vec<Definition>) -> Self {
        Self { definitions, ..Self::default() }
    }

    /// The meaning that a question about the name is taken to be about. Of a pun, it is the variable.
    pub fn main(&self) -> &[Definition] {
        if self.definitions.is_empty() { &self.labelled } else { &self.definitions }
    }

    /// Every definition that it leads to.
    pub fn all(&self) -> impl Iterator<Item = &Definition> {
        self.definitions.iter().chain(&self.labelled)
    }
}
