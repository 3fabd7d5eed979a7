//! What the labels in a list of arguments or fields can name.

use std::{ops::Range, rc::Rc};

use tree_sitter::Node;

use super::{Definition, Module, NameKind, Workspace, members::name_within};
use crate::source::syntax::{Field, Kind, NodeExt, parts};

/// A function's parameter, or a field of a variant or a struct.
pub(crate) struct Parameter {
    /// All of it, with its type and default value, in the module of its function or type.
    pub range: Range<usize>,
    /// There is none for a pattern such as `0`, or for a variant's unnamed field.
    pub name: Option<Definition>,
}

impl Workspace<'_> {
    /// Finds the functions, variants or types that a list of arguments or fields is given to.
    pub fn callees(&self, module: &Rc<Module>, list: Node<'_>) -> Vec<Definition> {
        let uses = module.uses_around(list.start_byte());
        let Some(callee) = uses.callee_of(list).map(|it| module.node_at(it)) else {
            return Vec::new();
        };
        let name = match module.text_of(callee) {
            "Self" => {
                return Vec::from_iter(self.type_at(module, callee).and_then(|it| it.definition));
            }
            // The step of a `recurse` calls the function around it by this name.
            "self" => enclosing_function(callee).and_then(|function| function.field(Field::Name)),
            _ => name_within(callee),
        };
        name.map(|name| self.resolve(module, &name.byte_range()).definitions).unwrap_or_default()
    }

    /// Finds the parameters or fields that the label at these bytes names.
    pub(super) fn labelled(&self, module: &Rc<Module>, label: &Range<usize>) -> Vec<Definition> {
        let list = module.node_at(label).parent().and_then(|element| element.parent());
        let callees = list.map(|list| self.callees(module, list)).unwrap_or_default();
        callees.iter().flat_map(|callee| callee.parameters_named(module.slice(label))).collect()
    }
}

impl Definition {
    /// Lists what a call or a literal of it is given, without `self`. There is no list for what
    /// cannot be called with labels, such as a variable.
    pub fn parameters(&self) -> Option<Vec<Parameter>> {
        let node = self.node();
        let (list, kind) = match self.kind {
            NameKind::Attribute | NameKind::Function | NameKind::Method => {
                (node.field(Field::Parameters), NameKind::Parameter)
            }
            NameKind::Variant => (node.field(Field::Fields), NameKind::Field),
            NameKind::Type => (
                node.field(Field::Definition).filter(|it| it.is(Kind::StructType)),
                NameKind::Field,
            ),
            _ => return None,
        };
        let parameter = |part: Node<'_>| Parameter {
            range: part.byte_range(),
            name: name_of_parameter(part).map(|it| Self::new(&self.module, &it.byte_range(), kind)),
        };
        Some(parts(list?).into_iter().filter(|&it| !is_receiver(it)).map(parameter).collect())
    }

    /// Whether it is a method that is called on a value, rather than on its type.
    pub fn takes_self(&self) -> bool {
        self.node()
            .field(Field::Parameters)
            .is_some_and(|it| parts(it).into_iter().any(is_receiver))
    }

    pub fn parameters_named(&self, spelling: &str) -> Vec<Definition> {
        let names = self.parameters().into_iter().flatten().filter_map(|parameter| parameter.name);
        names.filter(|name| name.spelling() == spelling).collect()
    }

    /// If it is a parameter or field that a label can name, the function, method, variant or type
    /// that has it. A lambda's parameter has none.
    pub fn parameter_owner(&self) -> Option<Definition> {
        let parameter = self.node();
        let list = parameter.parent()?;
        let holder = list.parent()?;
        let lists = [Field::Parameters, Field::Fields, Field::Definition];
        let is_parameter = name_of_parameter(parameter)?.byte_range() == self.name
            && lists.into_iter().any(|field| holder.field(field) == Some(list));
        let name = holder.field(Field::Name).filter(|_| is_parameter)?.byte_range();
        let kind = self.module.items().declared_at(&name).map_or(NameKind::Method, |it| it.kind);
        Some(Self::new(&self.module, &name, kind))
    }
}

fn is_receiver(parameter: Node<'_>) -> bool {
    parameter.field(Field::Pattern).is_some_and(|pattern| pattern.is(Kind::SelfValue))
}

fn name_of_parameter(parameter: Node<'_>) -> Option<Node<'_>> {
    let name = match parameter.field(Field::Pattern) {
        Some(pattern) if pattern.is(Kind::ImmutableBinding) => pattern.field(Field::Name),
        Some(pattern) => Some(pattern),
        None => parameter.field(Field::Name),
    };
    name.filter(|it| it.is(Kind::Identifier))
}

/// The label of an element in a list of arguments or fields, if it has one.
pub(crate) fn label_of<'t>(module: &Module, element: Node<'t>) -> Option<Node<'t>> {
    let uses = module.uses_around(element.start_byte());
    element.field(Field::Name).filter(|name| uses.is_label(&name.byte_range()))
}

fn enclosing_function(node: Node<'_>) -> Option<Node<'_>> {
    std::iter::successors(node.parent(), Node::parent).find(|it| it.is(Kind::FunctionDeclaration))
}
