//! What can stand where a draft has its made-up name.

use std::{collections::HashSet, ops::Range, rc::Rc};

use tree_sitter::Node;

use super::Completion;
use crate::{
    ide::{
        hover::signature,
        names::{
            Definition, Draft, ImportPath, Item, Module, NameKind, Namespace, Owner, Role,
            Workspace, attributes, label_of, prelude,
        },
        on_one_line,
    },
    source::syntax::{Field, NodeExt, parts, token_before},
};

/// A definition, under the name that it has at the cursor. An alias makes that differ from its own.
struct Candidate {
    name: String,
    definition: Definition,
}

impl From<Definition> for Candidate {
    fn from(definition: Definition) -> Self {
        Self { name: definition.spelling().into(), definition }
    }
}

/// The made-up name of a draft.
pub(super) struct Place<'a> {
    workspace: &'a Workspace<'a>,
    module: &'a Rc<Module>,
    node: Node<'a>,
    /// There is none where the name is a new one or a label, or is no name at all.
    role: Option<Role>,
    /// The start of the word, as far as the user has typed it.
    typed: &'a str,
}

impl<'a> Place<'a> {
    pub fn new(
        workspace: &'a Workspace<'a>,
        Draft { module, made_up_name }: &'a Draft,
        typed: &'a str,
    ) -> Self {
        let uses = module.uses_around(made_up_name.start);
        let role = uses.role(made_up_name).filter(|_| !uses.binds(made_up_name)).cloned();
        Self { workspace, module, node: module.node_at(made_up_name), role, typed }
    }

    pub fn follows_punctuation(&self) -> bool {
        matches!(
            self.role,
            Some(Role::Attribute | Role::Member { .. } | Role::Scoped(Namespace::Function))
        )
    }

    pub fn admits_keywords(&self) -> bool {
        use Namespace::{Callee, Owner, Record, Type, Value};
        matches!(self.role, Some(Role::Scoped(Callee | Owner | Record | Type | Value)))
            && !self.is_label()
    }

    fn is_label(&self) -> bool {
        self.module.uses_around(self.node.start_byte()).is_label(&self.node.byte_range())
    }

    pub fn names(&self) -> Vec<Completion> {
        let mut found = self.labels();
        let candidates = match &self.role {
            // A pun's variable must be spelled like its label, so the labels are all that fits.
            _ if self.is_label() && !found.is_empty() => Vec::new(),
            // A small letter in a pattern starts a new name.
            Some(Role::Scoped(Namespace::Variant))
                if self.typed.starts_with(char::is_lowercase) =>
            {
                Vec::new()
            }
            Some(Role::Scoped(namespace)) => self.in_scope(*namespace),
            Some(Role::Member { owner, .. }) => self.members(owner),
            Some(Role::Attribute) => {
                let module = attributes();
                let names = module.items().all.iter().map(|item| &item.name);
                names
                    .map(|name| Definition::new(&module, name, NameKind::Attribute).into())
                    .collect()
            }
            None => self.importable(),
        };
        let has_dollar = token_before(self.node).is_some_and(|token| token.kind() == "$");
        found.extend(candidates.into_iter().filter_map(|it| offer(it, has_dollar, self.typed)));
        found
    }

    /// Finds the labels that the list around the name has not been given yet.
    fn labels(&self) -> Vec<Completion> {
        // The name is either a label already, or an argument that is still without one.
        let element = if self.is_label() { self.node.parent() } else { Some(self.node) };
        let Some((element, list)) = element.and_then(|it| Some((it, it.parent()?))) else {
            return Vec::new();
        };
        if self.role == Some(Role::Scoped(Namespace::Variant)) {
            // The fields in a variant's pattern are usually matched by position.
            return Vec::new();
        }
        let others = parts(list).into_iter().filter(|&other| other != element);
        let given: HashSet<&str> = others
            .filter_map(|it| label_of(self.module, it))
            .map(|it| self.module.text_of(it))
            .collect();
        let callees = self.workspace.callees(self.module, list);
        let parameters = callees.iter().filter_map(Definition::parameters).flatten();
        // A pattern that is only a field's name binds it, and so needs no colon.
        let binds = self.module.uses_around(self.node.start_byte()).binds(&self.node.byte_range());
        let colon = if binds || element.child_count() > 1 { "" } else { ": " };
        let label = |name: Definition| Completion {
            name: name.spelling().into(),
            kind: Some(name.kind),
            is_label: true,
            insertion: format!("{}{colon}", name.spelling()),
            detail: detail(&name),
        };
        parameters
            .filter_map(|it| it.name)
            .filter(|it| !given.contains(it.spelling()))
            .map(label)
            .collect()
    }

    /// Lists the locals, the innermost first, and then the file's items, its imports and the prelude.
    fn in_scope(&self, namespace: Namespace) -> Vec<Candidate> {
        let (module, place) = (self.module, self.node.start_byte());
        // A name that is followed by `(`, `.` or `{` may still be replaced with any value.
        let namespace = match namespace {
            Namespace::Callee | Namespace::Owner | Namespace::Record => Namespace::Value,
            Namespace::Generic => Namespace::Type,
            other => other,
        };
        let uses = module.uses_around(place);
        let bindings = uses.scopes.bindings.iter().rev();
        let mut found: Vec<Candidate> = bindings
            .filter(|binding| binding.visible.contains(&place) && namespace.admits(binding))
            .map(|binding| Definition::new(module, &binding.names[0], binding.kind()).into())
            .collect();

        let library_prelude = self.workspace.import(module, ImportPath::prelude());
        found.extend(self.items_of(module, namespace, |_| true));
        if namespace.kinds().contains(&NameKind::Variant) {
            found.extend(
                self.workspace.imported_variants(module, None).into_iter().map(Candidate::from),
            );
        }
        if let Some(library) = &library_prelude {
            found.extend(self.items_of(library, namespace, |item| item.is_public(library)));
        }
        // A built-in is no target of a test. `for` is declared only for the sake of its labels.
        if namespace != Namespace::Function {
            let prelude = prelude();
            found.extend(self.items_of(&prelude, namespace, |it| prelude.slice(&it.name) != "for"));
        }
        // A type can hold a constant, but one is rarely wanted there, and `$` asks for it.
        found.retain(|it| namespace != Namespace::Type || it.definition.kind != NameKind::Constant);
        found
    }

    /// Lists the items of `module` that are `wanted` and fit `namespace`. An import stands for what it
    /// imports.
    fn items_of(
        &self,
        module: &Rc<Module>,
        namespace: Namespace,
        wanted: impl Fn(&Item) -> bool,
    ) -> Vec<Candidate> {
        let candidate = |item: &Item| {
            let definition = match item.kind {
                NameKind::Import => {
                    self.workspace.follow(module, item, namespace).definitions.into_iter().next()?
                }
                kind if namespace.kinds().contains(&kind) => {
                    Definition::new(module, &item.name, kind)
                }
                _ => return None,
            };
            Some(Candidate { name: module.slice(&item.name).into(), definition })
        };
        module.items().all.iter().filter(|item| wanted(item)).filter_map(candidate).collect()
    }

    /// Lists what can follow the `.` after the node at the bytes `owner`.
    fn members(&self, owner: &Range<usize>) -> Vec<Candidate> {
        let (written_type, is_value) = match self.workspace.owner(self.module, owner) {
            None => return Vec::new(),
            Some(Owner::Module(other)) => {
                let is_reachable = |it: &Item| it.kind != NameKind::Variant && it.is_public(&other);
                return self.items_of(&other, Namespace::Owner, is_reachable);
            }
            Some(Owner::Type(written_type)) => (written_type, false),
            Some(Owner::Value(written_type)) => (written_type, true),
        };
        // A capability is used through its trait's name, whether or not its methods take `self`.
        let is_trait = written_type.is_trait();
        let mut members = self.workspace.members_of(self.module, &written_type);
        members.retain(|member| match member.kind {
            NameKind::Field => is_value,
            NameKind::Method => member.takes_self() == is_value || is_trait && !is_value,
            _ => !is_value,
        });
        members.into_iter().map(Candidate::from).collect()
    }

    /// In the list of a `use`, finds what the other file has and the list does not yet.
    fn importable(&self) -> Vec<Candidate> {
        let (items, name) = (self.module.items(), self.node.byte_range());
        let import = items.declared_at(&name).filter(|it| it.original.as_ref() == Some(&name));
        let Some(path) = import.and_then(|_| ImportPath::of_import_at(self.module, name.start))
        else {
            return Vec::new();
        };
        let is_prelude = path == ImportPath::prelude();
        let Some(other) = self.workspace.import(self.module, path).or(is_prelude.then(prelude))
        else {
            return Vec::new();
        };
        let asks_for_private = token_before(self.node).is_some_and(|token| token.kind() == "::");
        let reaches_private =
            asks_for_private || other.file.is_built_in || self.module.file.is_test_of(&other.file);
        let list = self.node.parent().and_then(|item| item.parent()).map(parts).unwrap_or_default();
        let given: HashSet<&str> = list
            .iter()
            .filter_map(|it| it.field(Field::Name))
            .map(|it| self.module.text_of(it))
            .collect();
        self.items_of(&other, Namespace::Owner, |item| {
            let is_reachable = item.is_public(&other) || reaches_private && item.path.is_none();
            is_reachable
                && item.kind != NameKind::Variant
                && !given.contains(other.slice(&item.name))
        })
    }
}

/// `has_dollar` says whether the user has typed a `$`, after which only names declared with one fit.
fn offer(
    Candidate { name, definition }: Candidate,
    has_dollar: bool,
    typed: &str,
) -> Option<Completion> {
    let is_declared_with_dollar = definition.has_dollar();
    if has_dollar && !is_declared_with_dollar {
        return None;
    }
    // The `$` of a local is written only where it is bound.
    let lacks_dollar = is_declared_with_dollar && !has_dollar && !definition.is_local();
    // Finding every signature of a long file would take a fifth of the time, and few are ever shown.
    let starts_alike = typed.get(..1).is_none_or(|letter| name[..1].eq_ignore_ascii_case(letter));
    Some(Completion {
        insertion: if lacks_dollar { format!("${name}") } else { name.clone() },
        name,
        kind: Some(definition.kind),
        is_label: false,
        detail: starts_alike.then(|| detail(&definition)).flatten(),
    })
}

/// A signature for a list, which has room for a part of one line.
fn detail(definition: &Definition) -> Option<String> {
    const LONGEST: usize = 200;
    let signature = signature(definition)?;
    let start = &signature[..signature.floor_char_boundary(LONGEST)];
    Some(on_one_line(start))
}
