//! Why a rename is refused, and the checks that need no second resolving.

use std::{fmt, ops::Range, path::PathBuf, rc::Rc};

use super::{Target, place_of};
use crate::{
    ide::{
        names::{
            Definition, ImportPath, Location, Module, NameKind, Namespace, Role, Workspace, prelude,
        },
        search::Occurrence,
    },
    source::syntax::{Kind, NodeExt, is_word, parts},
};

/// The words that the specification reserves, and those that its lexer gives a meaning of their own.
/// The grammar takes many of them for names, so parsing the result would not catch them.
const RESERVED: &str = "_ as asm bool break byte continue def div do else Err extend extension extern \
    false float for if impl in inline int let loop match Never None Ok pub return self Self Some \
    static str suspend tests then trait true type union unsafe use uses view void where while with yield";

/// The compiler finds these functions by their names.
const ENTRY_POINTS: [&str; 2] = ["main", "panic"];

pub(crate) enum Refusal {
    NoName,
    Unresolved(String),
    /// A field, a method, or anything else whose uses only types could tell.
    NeedsTypes(&'static str),
    BuiltIn(String),
    Library(String),
    OutsideProject(String),
    NoProjectFolder(String),
    /// Something outside the code that can be searched depends on the name, for this reason.
    Fixed {
        name: String,
        reason: &'static str,
    },
    InvalidName(String),
    Keyword(String),
    NeedsCapital(String),
    Clash {
        new_name: String,
        existing: Location,
    },
    /// The name here would mean something else afterwards.
    Capture(Location),
    /// The name here may or may not be the one that is renamed.
    Ambiguous(Location),
    SyntaxError(PathBuf),
    Unreadable(PathBuf),
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name_at =
            |it: &Location| format!("`{}` at {}", &it.file.text[it.range.clone()], place_of(it));
        match self {
            Self::NoName => write!(f, "there is no name here to rename"),
            Self::Unresolved(name) => write!(f, "cannot find where `{name}` is declared"),
            Self::NeedsTypes(what) => {
                write!(f, "cannot rename {what}: finding all its uses would take type inference")
            }
            Self::BuiltIn(name) => write!(f, "`{name}` is a built-in name"),
            Self::Library(name) => write!(f, "`{name}` is declared in Ori's library"),
            Self::OutsideProject(name) => {
                write!(f, "`{name}` is declared outside the project folder")
            }
            Self::NoProjectFolder(name) => write!(
                f,
                "`{name}` is public, and its file is in no project folder that could be searched; open its folder in the editor"
            ),
            Self::Fixed { name, reason } => write!(f, "`{name}` cannot be renamed: {reason}"),
            Self::InvalidName(name) => write!(
                f,
                "`{name}` is not a valid name: one has only ASCII letters, digits and `_`, and starts with no digit"
            ),
            Self::Keyword(name) => write!(f, "`{name}` is a keyword"),
            Self::NeedsCapital(name) => {
                write!(f, "`{name}` must start with a capital, to be read as a type or a variant")
            }
            Self::Clash { new_name, existing } => {
                write!(f, "`{new_name}` would clash with the one already at {}", place_of(existing))
            }
            Self::Capture(name) => write!(
                f,
                "the new name would clash with another or capture it: {} would change its meaning",
                name_at(name)
            ),
            Self::Ambiguous(name) => write!(f, "cannot tell what {} means", name_at(name)),
            Self::SyntaxError(path) => {
                write!(
                    f,
                    "{} holds the name and has a syntax error; mend that first",
                    path.display()
                )
            }
            Self::Unreadable(path) => {
                write!(f, "{} cannot be read, and may use the name", path.display())
            }
        }
    }
}

pub(super) fn check_syntax(module: &Module) -> Result<(), Refusal> {
    match module.root().has_error() {
        true => Err(Refusal::SyntaxError(module.file.path.clone())),
        false => Ok(()),
    }
}

/// Explains a word that the resolver knows nothing about.
pub(super) fn unresolved(module: &Module, name: &Range<usize>) -> Refusal {
    let (uses, spelling) = (module.uses_around(name.start), module.slice(name).to_owned());
    let node = module.node_at(name);
    match uses.role(name) {
        Some(Role::Member { .. }) => Refusal::NeedsTypes("a field or a method"),
        Some(_) => Refusal::Unresolved(spelling),
        None if uses.is_label(name) => Refusal::Unresolved(spelling),
        None if !node.is_named() && node.kind() == spelling => Refusal::Keyword(spelling),
        None => Refusal::NoName,
    }
}

/// Checks that all uses of `definition` can be found. `module` is where the rename was asked for.
pub(super) fn check_target(
    workspace: &Workspace<'_>,
    module: &Module,
    definition: &Definition,
    is_alias: bool,
) -> Result<(), Refusal> {
    let name = || definition.spelling().to_owned();
    let fixed = |reason| Err(Refusal::Fixed { name: name(), reason });
    // In a pattern the resolver takes such a name for a new variable, and a compiler may not.
    let mut namesakes = definition.module.items().named(definition.spelling());
    if !name().starts_with(char::is_uppercase) && namesakes.any(|it| it.kind == NameKind::Variant) {
        return Err(Refusal::Ambiguous(definition.location()));
    }
    let holder = definition.parameter_owner();
    let item = definition.module.items().declared_at(&holder.as_ref().unwrap_or(definition).name);
    match (definition.kind, holder.as_ref().map(|it| it.kind)) {
        _ if definition.is_built_in() => return Err(Refusal::BuiltIn(name())),
        _ if name() == "self" => return Err(Refusal::Keyword(name())),
        (NameKind::Field, _) => return Err(Refusal::NeedsTypes("a field")),
        (NameKind::Method, _) => return Err(Refusal::NeedsTypes("a method")),
        (_, Some(NameKind::Method)) => return Err(Refusal::NeedsTypes("a method's parameter")),
        (_, None) if definition.is_local() => return Ok(()),
        (NameKind::Import, _) if !is_alias => return Err(Refusal::Unresolved(name())),
        _ => {}
    }
    let Some(item) = item else { return Err(Refusal::NeedsTypes("a member of a type or trait")) };

    let file = &definition.module.file;
    let is_in_project = workspace.is_in_project(file);
    if workspace.is_library(file) {
        return Err(Refusal::Library(name()));
    }
    if !is_in_project && workspace.is_in_project(&module.file) {
        return Err(Refusal::OutsideProject(name()));
    }
    // No other file can import from one that has never been saved.
    if !is_in_project && item.is_public(&definition.module) && file.path.has_root() {
        return Err(Refusal::NoProjectFolder(name()));
    }
    if item.kind == NameKind::Function
        && ENTRY_POINTS.contains(&definition.module.slice(&item.name))
    {
        return fixed("the compiler looks for it by that name");
    }
    let node = definition.node();
    if node.is(Kind::ExternFunction) && !parts(node).iter().any(|it| it.is(Kind::ExternAlias)) {
        return fixed("it is also the name in the foreign library; give it an `as \"name\"` first");
    }
    // A file may declare `Add` for itself, and `+` still finds that trait by its name.
    let prelude = prelude();
    let mut built_in = prelude.items().named(definition.spelling());
    if node.is(Kind::TraitDeclaration)
        && built_in.any(|it| !Definition::new(&prelude, &it.name, it.kind).members().is_empty())
    {
        return Err(Refusal::BuiltIn(name()));
    }
    Ok(())
}

pub(super) fn check_new_name(target: &Target, new_name: &str) -> Result<(), Refusal> {
    let definition = &target.definitions[0];
    let name = || new_name.to_owned();
    let is_capitalised = |name: &str| name.starts_with(char::is_uppercase);
    if !new_name.bytes().all(is_word) || !new_name.starts_with(|it: char| !it.is_ascii_digit()) {
        return Err(Refusal::InvalidName(name()));
    }
    if RESERVED.split_whitespace().any(|word| word == new_name) {
        return Err(Refusal::Keyword(name()));
    }
    if target.is_item() && prelude().items().named(new_name).next().is_some() {
        return Err(Refusal::BuiltIn(name()));
    }
    if definition.kind == NameKind::Function && ENTRY_POINTS.contains(&new_name) {
        return Err(Refusal::BuiltIn(name()));
    }
    let is_type = matches!(definition.kind, NameKind::Type | NameKind::Variant);
    if is_type && is_capitalised(definition.spelling()) && !is_capitalised(new_name) {
        return Err(Refusal::NeedsCapital(name()));
    }
    match definition
        .parameter_owner()
        .and_then(|it| it.parameters_named(new_name).into_iter().next())
    {
        Some(other) => Err(Refusal::Clash { new_name: name(), existing: other.location() }),
        None => Ok(()),
    }
}

/// Checks one name that is spelled like the target, or like an alias of it.
pub(super) fn check_occurrence(
    workspace: &Workspace<'_>,
    target: &Target,
    occurrence: &Occurrence<'_>,
    new_name: &str,
) -> Result<(), Refusal> {
    let Occurrence { module, name, meaning } = occurrence;
    check_syntax(module)?;
    let uses = module.uses_around(name.start);
    let is_other = |it: &Definition| !target.definitions.contains(it);
    let is_ambiguous = if target.renames_label_at(occurrence) {
        meaning.labelled.iter().any(is_other)
    } else if target.renames_value_at(occurrence) {
        !target.is_alias && meaning.definitions.iter().any(is_other)
    } else {
        let is_unresolved =
            matches!(uses.role(name), Some(Role::Scoped(_))) && meaning.definitions.is_empty();
        is_unresolved
            && target.is_item()
            && may_reach(workspace, occurrence, &target.definitions[0].module)
    };
    if is_ambiguous {
        return Err(Refusal::Ambiguous(occurrence.location()));
    }
    if !target.renames_value_at(occurrence) {
        return Ok(());
    }
    // In a call, the compiler keeps a built-in function's name for that function.
    let is_called = uses.role(name) == Some(&Role::Scoped(Namespace::Callee));
    if is_called && prelude().items().named(new_name).next().is_some() {
        return Err(Refusal::BuiltIn(new_name.into()));
    }
    // A clash between two items that nothing uses changes no meaning, so only this can find it.
    let items = module.items();
    let is_item = items.declared_at(name).is_some_and(|item| item.name == *name);
    match items.named(new_name).next().filter(|_| is_item) {
        Some(other) => Err(Refusal::Clash {
            new_name: new_name.into(),
            existing: module.location(&other.name),
        }),
        None => Ok(()),
    }
}

/// Whether a compiler might find an unresolved name in `home`. It may bring in more of a file than an
/// import names, and the type in `extension "./a" { Jar.open }` needs no import at all.
fn may_reach(workspace: &Workspace<'_>, occurrence: &Occurrence<'_>, home: &Module) -> bool {
    let module = occurrence.module;
    let mut paths = parts(module.root()).into_iter().filter_map(ImportPath::node_in);
    let is_home = |other: Rc<Module>| other.file.identity == home.file.identity;
    module.file.identity == home.file.identity
        || module.top_level_at(occurrence.name.start).and_then(ImportPath::node_in).is_some()
        || paths.any(|path| workspace.import_at(module, path.start_byte()).is_some_and(is_home))
}
