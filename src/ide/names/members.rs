//! Members: what can follow a `.`. No type is inferred, so they are known only where the owner is
//! a module, a type, `self`, or a name whose type is written where it is declared.

use std::{ops::Range, rc::Rc};

use tree_sitter::Node;

use super::{
    Declaration, Definition, Meaning, Module, NameKind, Namespace, Workspace, items::block_key,
    uses::MemberUse,
};
use crate::source::syntax::{Field, Kind, NodeExt};

/// What stands before a `.`.
pub(crate) enum Owner {
    Module(Rc<Module>),
    /// A type or trait itself, as in `Point.new()`.
    Type(WrittenType),
    /// A value of this type.
    Value(WrittenType),
}

/// A type as the code names it.
pub(crate) struct WrittenType {
    /// There is none for a type such as `[T]`, or for one that is declared nowhere.
    pub(super) definition: Option<Definition>,
    /// See [`block_key`].
    key: String,
}

impl WrittenType {
    pub fn is_trait(&self) -> bool {
        self.definition.as_ref().is_some_and(|it| it.node().is(Kind::TraitDeclaration))
    }

    fn is(&self, other: &Self) -> bool {
        self.definition == other.definition && (self.definition.is_some() || self.key == other.key)
    }
}

impl Workspace<'_> {
    /// Resolves the member at the bytes `name`, of the node at the bytes `owner`.
    pub(super) fn member(
        &self,
        module: &Rc<Module>,
        owner: &Range<usize>,
        name: &Range<usize>,
        usage: MemberUse,
    ) -> Meaning {
        let spelling = module.slice(name);
        let (written_type, is_value) = match self.owner(module, owner) {
            None => return Meaning::default(),
            Some(Owner::Module(other)) => {
                return self.exported(&other, spelling, usage.namespace());
            }
            Some(Owner::Type(written_type)) => (written_type, false),
            Some(Owner::Value(written_type)) => (written_type, true),
        };
        let fits = |member: &Definition| match member.kind {
            NameKind::Constant => usage == MemberUse::Constant,
            NameKind::Field => usage == MemberUse::Plain,
            NameKind::Method => {
                usage == MemberUse::Called || usage == MemberUse::Plain && !is_value
            }
            _ => usage != MemberUse::Constant && !is_value,
        };
        let mut members = self.members_of(module, &written_type);
        members.retain(|member| member.spelling() == spelling && fits(member));
        Meaning::of(members)
    }

    /// Says what the node at these bytes is, as far as the code writes that down.
    pub fn owner(&self, module: &Rc<Module>, owner: &Range<usize>) -> Option<Owner> {
        let node = module.node_at(owner);
        if node.is(Kind::SelfValue) {
            return self.enclosing_type(module, node).map(Owner::Value);
        }
        let name = name_within(node)?;
        let definitions = self.resolve(module, &name.byte_range()).definitions;
        match definitions.first() {
            Some(alias) if alias.kind == NameKind::Module => {
                self.import_at(&alias.module, alias.name.start).map(Owner::Module)
            }
            Some(value) if value.kind.has_a_type() => {
                let written = type_written_for(value).filter(|_| definitions.len() == 1)?;
                self.type_at(&value.module, written).map(Owner::Value)
            }
            // Blocks may be written for a type that is declared nowhere, but a member is no type.
            None if name != node && !node.is(Kind::GenericType) => None,
            first => self.type_defined_by(module, node, first.cloned()).map(Owner::Type),
        }
    }

    /// Lists the fields, variants, methods, constants and associated types of a type. Its blocks
    /// are looked for where it is declared, and in `user`, the file that uses it.
    pub fn members_of(&self, user: &Rc<Module>, written_type: &WrittenType) -> Vec<Definition> {
        let declared = written_type.definition.as_ref();
        let mut members: Vec<Definition> = declared.map(Definition::members).unwrap_or_default();
        let mut traits = Vec::new();
        let home =
            declared.map(|it| &it.module).filter(|it| it.file.identity != user.file.identity);
        for module in std::iter::once(user).chain(home) {
            for block in self.blocks_for(module, written_type) {
                let own = module.declarations_in(block);
                members.extend(own.iter().flat_map(|it| definitions_of(module, &it.members)));
                let implemented = block.field(Field::Type).and(block.field(Field::Trait));
                traits.extend(implemented.and_then(|it| self.type_at(module, it)?.definition));
            }
        }
        // What a block leaves out, its trait supplies.
        for default in traits.iter().flat_map(Definition::members) {
            if !members
                .iter()
                .any(|it| it.kind == default.kind && it.spelling() == default.spelling())
            {
                members.push(default);
            }
        }
        members
    }

    /// Finds the `impl` and `extend` blocks that `module` has for a type.
    fn blocks_for<'m>(&self, module: &'m Rc<Module>, wanted: &WrittenType) -> Vec<Node<'m>> {
        let items = module.items();
        // An import can give the type any other name.
        let mut keys: Vec<&str> = items.imports().map(|it| module.slice(&it.name)).collect();
        keys.push(wanted.definition.as_ref().map_or(&wanted.key, Definition::spelling));
        let mut starts: Vec<usize> =
            keys.into_iter().flat_map(|key| items.blocks_for(key)).copied().collect();
        starts.sort_unstable();
        starts.dedup();
        let blocks = starts.into_iter().filter_map(|start| module.top_level_at(start));
        let subject = |block| self.type_at(module, subject_of(block)?);
        blocks.filter(|&block| subject(block).is_some_and(|it| it.is(wanted))).collect()
    }

    /// Resolves a node that names a type.
    pub(super) fn type_at(&self, module: &Rc<Module>, node: Node<'_>) -> Option<WrittenType> {
        let meaning = name_within(node).map(|name| self.resolve(module, &name.byte_range()));
        self.type_defined_by(module, node, meaning.and_then(|it| it.definitions.into_iter().next()))
    }

    fn type_defined_by(
        &self,
        module: &Rc<Module>,
        node: Node<'_>,
        definition: Option<Definition>,
    ) -> Option<WrittenType> {
        match module.text_of(node) {
            "Self" => self.enclosing_type(module, node),
            _ => Some(WrittenType { definition, key: block_key(module, node) }),
        }
    }

    /// What `Self` is at `node`: the type of the block around it, or the trait around it.
    fn enclosing_type(&self, module: &Rc<Module>, node: Node<'_>) -> Option<WrittenType> {
        let item = module.top_level_at(node.start_byte())?;
        let trait_name = item.field(Field::Members).and(item.field(Field::Name));
        self.nested(|| self.type_at(module, subject_of(item).or(trait_name)?))
    }
}

impl MemberUse {
    /// What a module's item is looked up as, if it is used in this way.
    fn namespace(self) -> Namespace {
        match self {
            Self::Called => Namespace::Callee,
            Self::Constant => Namespace::Constant,
            Self::Plain => Namespace::Owner,
        }
    }
}

impl NameKind {
    fn has_a_type(self) -> bool {
        matches!(self, Self::Constant | Self::Field | Self::Variable)
    }
}

impl Definition {
    /// The members that are declared inside a type or trait, without those of its blocks.
    pub fn members(&self) -> Vec<Definition> {
        let item =
            self.module.top_level_at(self.name.start).filter(|_| self.kind == NameKind::Type);
        let Some(declarations) = item.map(|it| self.module.declarations_in(it)) else {
            return Vec::new();
        };
        let declaration = Declaration::find(&declarations, &self.name);
        declaration.map(|it| definitions_of(&self.module, &it.members)).unwrap_or_default()
    }
}

fn definitions_of(module: &Rc<Module>, members: &[Declaration]) -> Vec<Definition> {
    members.iter().map(|member| Definition::new(module, &member.name, member.kind)).collect()
}

/// The type in the annotation of a variable, field or constant, or else that of its struct literal.
fn type_written_for(definition: &Definition) -> Option<Node<'_>> {
    let declaration = definition.node();
    // In `Some(x)` and `P { x }` the type is that of the whole pattern, and not of `x`.
    let named = [Field::Name, Field::Binding, Field::Pattern].map(|it| declaration.field(it));
    named.into_iter().flatten().find(|it| it.end_byte() == definition.name.end)?;
    let literal = || declaration.field(Field::Rhs).filter(|it| it.is(Kind::StructExpression));
    declaration.field(Field::Type).or_else(|| literal()?.field(Field::Type))
}

/// The type that an `impl` or `extend` block adds members to. For `def impl` that is the trait.
pub(super) fn subject_of(block: Node<'_>) -> Option<Node<'_>> {
    block.field(Field::Members)?;
    block.field(Field::Type).or(block.field(Field::Trait))
}

/// The name that decides what a node means: `Pair` in `geom.Pair<T>`, and `max` in `limits.$max`.
pub(super) fn name_within(node: Node<'_>) -> Option<Node<'_>> {
    let inner = match node.tag() {
        Kind::Identifier | Kind::Symbol | Kind::TypeIdentifier => return Some(node),
        Kind::GenericType => Field::Type,
        Kind::FieldExpression => Field::Field,
        Kind::Constant | Kind::PathExpression | Kind::QualifiedName | Kind::QualifiedType => {
            Field::Name
        }
        _ => return None,
    };
    name_within(node.field(inner)?)
}
