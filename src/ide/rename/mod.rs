//! Rename. As with a format, the result is verified before it is offered: the changed files are
//! resolved again, and every name must mean what it meant.

mod refusals;
mod verify;

use std::{collections::BTreeMap, ops::Range, path::PathBuf, rc::Rc};

use super::{
    doc_comment::DocComment,
    names::{Definition, Location, Module, NameKind, SourceFile, Workspace, word_at},
    search::{Occurrence, Search},
};
use crate::{
    Edit,
    source::syntax::{Field, NodeExt},
};
pub(crate) use refusals::Refusal;

/// The edits of one file, in order.
pub(crate) struct FileEdits {
    pub file: Rc<SourceFile>,
    pub edits: Vec<Edit>,
}

/// The edits so far, by each file's identity.
type Changes = BTreeMap<PathBuf, FileEdits>;

/// What is being renamed.
struct Target {
    /// The name at the cursor.
    name: Range<usize>,
    /// Several are renamed together if they are the clauses of a function or alternatives of a pattern.
    definitions: Vec<Definition>,
    /// Whether it is the alias of an import, which is renamed without what it stands for.
    is_alias: bool,
    /// For a parameter, the clauses of its function, whose doc comments may name it.
    clauses: Vec<Definition>,
}

/// Finds the name that a rename at the cursor would change, or says why none can.
pub(crate) fn prepare(
    workspace: &Workspace<'_>,
    module: &Rc<Module>,
    cursor: usize,
) -> Result<Range<usize>, Refusal> {
    Ok(Target::at(workspace, module, cursor)?.name)
}

pub(crate) fn rename(
    workspace: &Workspace<'_>,
    module: &Rc<Module>,
    cursor: usize,
    new_name: &str,
) -> Result<Vec<FileEdits>, Refusal> {
    let target = Target::at(workspace, module, cursor)?;
    let old_name = module.slice(&target.name);
    // The sigil stays where it is, whether or not the user has typed it again.
    let new_name = new_name.trim().trim_start_matches(['@', '$']);
    if new_name == old_name {
        return Ok(Vec::new());
    }
    refusals::check_new_name(&target, new_name)?;

    let mut search = Search::for_uses_of(workspace, module, &target.definitions);
    let (mut changes, mut refusal) = (Changes::new(), None);
    search.run(workspace, &target.definitions, |occurrence| {
        match refusals::check_occurrence(workspace, &target, occurrence, new_name) {
            Err(found) => drop(refusal.get_or_insert(found)),
            Ok(()) if occurrence.module.slice(&occurrence.name) != old_name => {}
            Ok(()) => add(&mut changes, occurrence.module, target.edit(occurrence, new_name)),
        }
    });
    refusal.map_or(Ok(()), Err)?;
    if let Some(path) = &search.unreadable {
        return Err(Refusal::Unreadable(path.clone()));
    }
    for clause in &target.clauses {
        let mentions = DocComment::of(clause).mentions_of(old_name).into_iter();
        let edits = mentions.map(|range| Edit { range, text: new_name.into() });
        add(&mut changes, &clause.module, edits);
    }
    for FileEdits { edits, .. } in changes.values_mut() {
        edits.sort_by_key(|edit| edit.range.start);
        edits.dedup();
    }
    verify::verify(workspace, &changes, &mut search, new_name)?;
    Ok(changes.into_values().collect())
}

fn add(changes: &mut Changes, module: &Module, edits: impl IntoIterator<Item = Edit>) {
    for edit in edits {
        let file = module.file.clone();
        let entry = changes.entry(file.identity.clone());
        entry.or_insert(FileEdits { file, edits: Vec::new() }).edits.push(edit);
    }
}

impl Target {
    fn at(workspace: &Workspace<'_>, module: &Rc<Module>, cursor: usize) -> Result<Self, Refusal> {
        refusals::check_syntax(module)?;
        let name = word_at(module.text(), cursor);
        let meaning = workspace.resolve_in_file(module, &name);
        let alias = meaning.alias.as_ref().map(std::slice::from_ref);
        let mut definitions = alias.unwrap_or(meaning.main()).to_vec();
        let Some(first) = definitions.first() else {
            return Err(refusals::unresolved(module, &name));
        };
        refusals::check_target(workspace, module, first, alias.is_some())?;
        // A label names the parameter of every clause.
        let mut clauses = Vec::new();
        if let Some(function) = first.parameter_owner() {
            clauses = workspace.resolve(&function.module, &function.name).definitions;
            let spelling = module.slice(&name);
            definitions = clauses.iter().flat_map(|it| it.parameters_named(spelling)).collect();
        }
        Ok(Self { name, definitions, is_alias: alias.is_some(), clauses })
    }

    /// Whether the name is renamed as a variable, function or type, and not only as a label.
    fn renames_value_at(&self, Occurrence { meaning, .. }: &Occurrence<'_>) -> bool {
        match &meaning.alias {
            Some(alias) => self.definitions.contains(alias),
            None => {
                !self.is_alias && meaning.definitions.iter().any(|it| self.definitions.contains(it))
            }
        }
    }

    fn renames_label_at(&self, occurrence: &Occurrence<'_>) -> bool {
        occurrence.meaning.labelled.iter().any(|it| self.definitions.contains(it))
    }

    /// How one name changes, if it does.
    fn edit(&self, occurrence: &Occurrence<'_>, new_name: &str) -> Option<Edit> {
        let Occurrence { module, name, .. } = occurrence;
        let (renames_label, renames_value) =
            (self.renames_label_at(occurrence), self.renames_value_at(occurrence));
        if !renames_label && !renames_value {
            return None;
        }
        if renames_label == renames_value || !module.uses_around(name.start).is_pun(name) {
            return Some(Edit { range: name.clone(), text: new_name.into() });
        }
        // Only one half of a pun changes, so both are written out: `{ $x }` becomes `{ x: $y }`.
        let old_name = module.slice(name);
        let (label, value) =
            if renames_label { (new_name, old_name) } else { (old_name, new_name) };
        let pun = module.node_at(name).parent().filter(|it| it.field(Field::Name).is_some())?;
        let sigil = &module.text()[pun.start_byte()..name.start];
        let colon = match &module.text()[name.end..pun.end_byte()] {
            "" => ":",
            written => written,
        };
        Some(Edit { range: pun.byte_range(), text: format!("{label}{colon} {sigil}{value}") })
    }

    /// Whether it is a name of a whole file, rather than a local or a parameter.
    fn is_item(&self) -> bool {
        self.definitions.iter().all(|it| !it.is_local() && it.kind != NameKind::Parameter)
    }
}

/// Describes a place for a message, as `file.ori:12`.
fn place_of(Location { file, range }: &Location) -> String {
    let line = crate::Position::of(&file.text, range.start).line;
    format!("{}:{line}", file.path.file_name().unwrap_or_default().display())
}
