//! The resolver. A name means the innermost local, then the file's own item, then an import, and
//! last the prelude.

use std::{ops::Range, rc::Rc};

use super::{
    Declaration, Definition, ImportPath, Item, Meaning, Module, NameKind, Namespace, Role,
    Workspace, attributes, prelude, scopes::Binding, uses::Uses,
};

/// One lookup starts another for each re-export and each `.` on its way. Files may import from
/// each other in a ring, so a name that needs more than these has no meaning.
const MOST_NESTED_LOOKUPS: usize = 32;

impl Workspace<'_> {
    /// Says what the name at these bytes of the module's tree means.
    pub fn resolve(&self, module: &Rc<Module>, name: &Range<usize>) -> Meaning {
        self.nested(|| {
            let uses = module.uses_around(name.start);
            let mut meaning = match uses.role(name) {
                _ if uses.binds(name) => local(module, &uses, name, Namespace::Value)?,
                Some(&Role::Scoped(namespace)) => local(module, &uses, name, namespace)
                    .unwrap_or_else(|| self.look_up(module, module.slice(name), namespace)),
                Some(Role::Member { owner, usage }) => self.member(module, owner, name, *usage),
                Some(Role::Attribute) => attribute(module.slice(name)),
                None if uses.is_label(name) => Meaning::default(),
                None => self.declared(module, name),
            };
            if uses.is_label(name) {
                meaning.labelled = self.labelled(module, name);
            }
            Some(meaning)
        })
        .unwrap_or_default()
    }

    /// The same for a name of the file itself, which may be in half-typed code.
    pub fn resolve_in_file(&self, module: &Rc<Module>, name: &Range<usize>) -> Meaning {
        match name.is_empty() {
            true => Meaning::default(),
            false => self.resolve(&module.draft_for_name(name), name),
        }
    }

    /// Runs a lookup that another one waits for, unless too many are waiting.
    pub(super) fn nested<T>(&self, look_up: impl FnOnce() -> Option<T>) -> Option<T> {
        let depth = self.depth.get();
        if depth == MOST_NESTED_LOOKUPS {
            return None;
        }
        self.depth.set(depth + 1);
        let found = look_up();
        self.depth.set(depth);
        found
    }

    /// Finds what `spelling` means anywhere in the file that no local hides it.
    pub fn look_up(&self, module: &Rc<Module>, spelling: &str, namespace: Namespace) -> Meaning {
        let mut meaning = self.among(module, module.items().named(spelling), namespace);
        if meaning.definitions.is_empty() && namespace.kinds().contains(&NameKind::Variant) {
            meaning.definitions = self.imported_variants(module, Some(spelling));
        }
        if meaning.definitions.is_empty() {
            meaning = self.in_prelude(module, spelling, namespace);
        }
        meaning
    }

    /// Finds what a file gets that imports `spelling` from `module`. A private declaration counts,
    /// since `::` and a test file can reach it. A `use` counts only if it is `pub`.
    pub fn exported(&self, module: &Rc<Module>, spelling: &str, namespace: Namespace) -> Meaning {
        let items = module.items().named(spelling);
        let items = items.filter(|item| item.path.is_none() || item.is_public(module));
        self.nested(|| Some(self.among(module, items, namespace))).unwrap_or_default()
    }

    /// The library's prelude hides the built-in one, which has what Ori cannot declare.
    fn in_prelude(&self, module: &Module, spelling: &str, namespace: Namespace) -> Meaning {
        let from_library = self.import(module, ImportPath::prelude()).and_then(|library| {
            let is_public = library.items().named(spelling).any(|item| item.is_public(&library));
            is_public.then(|| self.exported(&library, spelling, namespace))
        });
        from_library
            .filter(|meaning| !meaning.definitions.is_empty())
            .unwrap_or_else(|| self.exported(&prelude(), spelling, namespace))
    }

    /// Chooses among the items of one spelling, by the kinds that `namespace` prefers.
    fn among<'m>(
        &self,
        module: &'m Rc<Module>,
        items: impl DoubleEndedIterator<Item = &'m Item> + Clone,
        namespace: Namespace,
    ) -> Meaning {
        let import = chosen_import(module, items.clone(), namespace);
        let imported = import.map(|it| self.follow(module, it, namespace)).unwrap_or_default();
        let imported_kind = imported.definitions.first().map(|definition| definition.kind);
        let is_present =
            |kind| imported_kind == Some(kind) || items.clone().any(|it| it.kind == kind);
        let best_kind = namespace.kinds().iter().copied().find(|&kind| is_present(kind));
        let import_counts = imported_kind == best_kind || imported_kind == Some(NameKind::Import);
        let mut meaning = if import_counts { imported } else { Meaning::default() };
        // If the file both declares and imports the name, the specification and the compiler disagree
        // on which is meant, so both are.
        let own = items.filter(|item| Some(item.kind) == best_kind);
        meaning.definitions.splice(0..0, own.map(|it| Definition::new(module, &it.name, it.kind)));
        meaning
    }

    /// Follows an import to its declaration. If that cannot be found, the import stands for it.
    pub fn follow(&self, module: &Rc<Module>, import: &Item, namespace: Namespace) -> Meaning {
        let original = module.slice(import.original.as_ref().unwrap_or(&import.name));
        let in_namespace = |namespace| match ImportPath::of_import_at(module, import.name.start) {
            Some(path) if path == ImportPath::prelude() => {
                self.in_prelude(module, original, namespace)
            }
            path => path
                .and_then(|path| self.import(module, path))
                .map(|other| self.exported(&other, original, namespace))
                .unwrap_or_default(),
        };
        let mut meaning = in_namespace(namespace);
        let itself = Definition::new(module, &import.name, NameKind::Import);
        // A name that is found as something else, say as a function where a type is wanted, is not
        // meant here. `Owner` is tried since it admits every kind of item.
        let is_missing = meaning.definitions.is_empty()
            && (namespace == Namespace::Owner
                || in_namespace(Namespace::Owner).definitions.is_empty());
        if is_missing {
            meaning.definitions.push(itself.clone());
        }
        if import.is_alias() && !meaning.definitions.is_empty() {
            meaning.alias = Some(itself);
        }
        meaning
    }

    /// Finds the variants of the sum types that the file imports: all, or those of one spelling.
    ///
    /// Ori has not decided whether importing `Shape` brings in a bare `Dot`. If it does not, such a
    /// `Dot` is an error, so this is its only possible meaning.
    pub fn imported_variants(
        &self,
        module: &Rc<Module>,
        spelling: Option<&str>,
    ) -> Vec<Definition> {
        let is_capitalised = |name: &str| name.starts_with(char::is_uppercase);
        let mut variants = Vec::new();
        if !spelling.is_none_or(is_capitalised) {
            return variants;
        }
        for import in module.items().imports().filter(|it| is_capitalised(module.slice(&it.name))) {
            let imported = self.follow(module, import, Namespace::Owner).definitions;
            let members = imported.iter().flat_map(Definition::members);
            for member in members.filter(|member| member.kind == NameKind::Variant) {
                if spelling.is_none_or(|it| it == member.spelling()) && !variants.contains(&member)
                {
                    variants.push(member);
                }
            }
        }
        variants
    }

    /// Resolves a name that is not a reference. It may declare or import something.
    fn declared(&self, module: &Rc<Module>, name: &Range<usize>) -> Meaning {
        let itself = |kind| Meaning::of(vec![Definition::new(module, name, kind)]);
        match module.items().declared_at(name) {
            Some(item) if item.kind == NameKind::Import => {
                let mut meaning = self.follow(module, item, import_namespace(module, item));
                if item.name != *name {
                    // This is the `add` of `add as plus`, which only an earlier alias can respell.
                    let other = self.import_at(module, name.start);
                    meaning.alias = other.and_then(|it| {
                        self.exported(&it, module.slice(name), Namespace::Owner).alias
                    });
                }
                meaning
            }
            // Two types may each have a variant of this name.
            Some(item) if item.kind == NameKind::Variant => itself(item.kind),
            Some(item) => {
                let clauses = module.items().named(module.slice(name));
                let clauses = clauses.filter(|it| it.kind == item.kind);
                Meaning::of(clauses.map(|it| Definition::new(module, &it.name, it.kind)).collect())
            }
            None => {
                let declarations =
                    module.top_level_at(name.start).map(|it| module.declarations_in(it));
                let member = declarations.as_ref().and_then(|all| Declaration::find(all, name));
                member.map(|member| itself(member.kind)).unwrap_or_default()
            }
        }
    }
}

/// Of two imports the last one wins, unless only the other is written with `$` as the use is.
fn chosen_import<'m>(
    module: &Rc<Module>,
    items: impl DoubleEndedIterator<Item = &'m Item>,
    namespace: Namespace,
) -> Option<&'m Item> {
    let imports: Vec<&Item> = items.rev().filter(|item| item.kind == NameKind::Import).collect();
    let is_written_alike = |import: &&Item| {
        (import_namespace(module, import) == Namespace::Constant)
            == (namespace == Namespace::Constant)
    };
    match imports[..] {
        [only] => Some(only),
        _ => imports.iter().copied().find(is_written_alike).or(imports.first().copied()),
    }
}

/// `use "./a" { $max }` imports the constant, even if there is a function `max` too.
fn import_namespace(module: &Rc<Module>, import: &Item) -> Namespace {
    let original = import.original.as_ref().unwrap_or(&import.name);
    match Definition::new(module, original, NameKind::Import).has_dollar() {
        true => Namespace::Constant,
        false => Namespace::Owner,
    }
}

/// The local that a name binds or refers to, if there is one.
fn local(
    module: &Rc<Module>,
    uses: &Uses,
    name: &Range<usize>,
    namespace: Namespace,
) -> Option<Meaning> {
    let bindings = &uses.scopes.bindings;
    let innermost = uses.scopes.name_at(name)?.binding.map(|index| &bindings[index]);
    let mut outwards = std::iter::successors(innermost, |it| Some(&bindings[it.shadows?]));
    let binding = outwards.find(|binding| namespace.admits(binding))?;
    let definition = |name| Definition::new(module, name, binding.kind());
    Some(Meaning::of(binding.names.iter().map(definition).collect()))
}

impl Binding {
    pub fn kind(&self) -> NameKind {
        if self.is_generic { NameKind::Generic } else { NameKind::Variable }
    }
}

impl Namespace {
    /// Whether a name that is looked up here can mean this local.
    pub fn admits(self, binding: &Binding) -> bool {
        match self {
            Self::Function | Self::Variant => false,
            Self::Generic | Self::Record | Self::Type => binding.is_generic,
            Self::Callee | Self::Constant | Self::Owner | Self::Value => true,
        }
    }
}

fn attribute(spelling: &str) -> Meaning {
    let module = attributes();
    let found = module.items().named(spelling);
    Meaning::of(found.map(|it| Definition::new(&module, &it.name, NameKind::Attribute)).collect())
}
