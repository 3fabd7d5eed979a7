//! Resolves the files again as a rename would leave them, and compares every name's meaning.

use std::{collections::HashMap, ops::Range, path::PathBuf, rc::Rc};

use super::{Changes, FileEdits, Refusal};
use crate::{
    apply_edits,
    ide::{
        names::{Definition, Module, SourceFile, Workspace, word_at},
        search::{Search, occurrences},
    },
    source::syntax::{Kind, NodeExt},
};

/// `search` has the files that could use what is renamed.
pub(super) fn verify(
    workspace: &Workspace<'_>,
    changes: &Changes,
    search: &mut Search,
    new_name: &str,
) -> Result<(), Refusal> {
    let renamed: Result<Vec<SourceFile>, Refusal> = changes.values().map(renamed).collect();
    let renamed_workspace = workspace.with_changes(renamed?.into_iter());
    let before = Version { workspace, edited: EditedRanges::before(changes) };
    let after = Version { workspace: &renamed_workspace, edited: EditedRanges::after(changes) };

    for FileEdits { file, .. } in changes.values() {
        compare(&before, &after, file, all_names)?;
    }
    // In a file that has not changed, only a name that is spelled like the new one can be captured.
    let mut result = Ok(());
    search.each_file_with(workspace, new_name, |module| {
        if result.is_ok() && !changes.contains_key(&module.file.identity) {
            let namesakes = |module: &Module| occurrences(module.text(), new_name).collect();
            result = compare(&before, &after, &module.file, namesakes);
        }
    });
    result
}

fn renamed(FileEdits { file, edits }: &FileEdits) -> Result<SourceFile, Refusal> {
    let text =
        apply_edits(&file.text, edits).map_err(|_| Refusal::Unreadable(file.path.clone()))?;
    let SourceFile { path, identity, open_as, is_built_in, .. } = &**file;
    let (path, identity, open_as) = (path.clone(), identity.clone(), open_as.clone());
    Ok(SourceFile { path, identity, open_as, is_built_in: *is_built_in, text })
}

/// Compares the meanings of the names that `choose` finds in each version of `file`.
fn compare(
    before: &Version<'_>,
    after: &Version<'_>,
    file: &SourceFile,
    choose: impl Fn(&Module) -> Vec<Range<usize>>,
) -> Result<(), Refusal> {
    let (old_module, new_module) = (before.module(file)?, after.module(file)?);
    let old_facts = before.facts(&old_module, choose(&old_module));
    let new_facts = after.facts(&new_module, choose(&new_module));
    before.workspace.limit_memory();
    after.workspace.limit_memory();
    let is_broken = new_module.root().has_error() && !old_module.root().has_error();
    let count = old_facts.len().max(new_facts.len());
    let first_difference = (0..count).find(|&index| old_facts.get(index) != new_facts.get(index));
    let place = match first_difference {
        Some(index) => old_facts.get(index).or(new_facts.get(index)).map_or(0, |it| it.place),
        None if is_broken => 0,
        None => return Ok(()),
    };
    Err(Refusal::Capture(old_module.location(&word_at(old_module.text(), place))))
}

fn all_names(module: &Module) -> Vec<Range<usize>> {
    let (mut cursor, mut names) = (module.root().walk(), Vec::new());
    for index in 0..module.root().descendant_count() {
        cursor.goto_descendant(index);
        if matches!(cursor.node().tag(), Kind::Identifier | Kind::TypeIdentifier) {
            names.push(cursor.node().byte_range());
        }
    }
    names
}

/// One meaning of one name. A pun has two, just as the label and the value that it is written out as.
/// Every offset is one of the text before the rename, so that the two versions can be compared.
#[derive(PartialEq)]
struct Fact {
    place: usize,
    is_label: bool,
    /// The identity of each definition's file, and the offset of its name.
    definitions: Vec<(PathBuf, usize)>,
}

/// The project before the rename, or after it.
struct Version<'a> {
    workspace: &'a Workspace<'a>,
    edited: EditedRanges,
}

impl Version<'_> {
    fn module(&self, file: &SourceFile) -> Result<Rc<Module>, Refusal> {
        let module = self.workspace.read(&file.path).and_then(|it| self.workspace.parse(it));
        module.ok_or_else(|| Refusal::Unreadable(file.path.clone()))
    }

    fn facts(&self, module: &Rc<Module>, names: Vec<Range<usize>>) -> Vec<Fact> {
        let place_of = |definition: &Definition| {
            let file = &definition.module.file;
            (file.identity.clone(), self.edited.old_offset(file, definition.location().range.start))
        };
        let mut facts = Vec::new();
        for name in names {
            let (meaning, uses) =
                (self.workspace.resolve(module, &name), module.uses_around(name.start));
            let place = self.edited.old_offset(&module.file, name.start);
            let fact = |is_label, definitions: &[Definition]| Fact {
                place,
                is_label,
                definitions: definitions.iter().map(place_of).collect(),
            };
            if uses.is_label(&name) {
                facts.push(fact(true, &meaning.labelled));
            }
            if !uses.is_label(&name) || uses.is_pun(&name) {
                facts.push(fact(false, &meaning.definitions));
            }
        }
        facts
    }
}

/// Where the edits lie in one version of each file, by the file's identity.
struct EditedRanges(HashMap<PathBuf, Vec<EditedRange>>);

struct EditedRange {
    here: Range<usize>,
    old: Range<usize>,
}

impl EditedRanges {
    fn before(changes: &Changes) -> Self {
        Self::of(changes, |edit| edit.range.len())
    }

    fn after(changes: &Changes) -> Self {
        Self::of(changes, |edit| edit.text.len())
    }

    fn of(changes: &Changes, length_here: impl Fn(&crate::Edit) -> usize) -> Self {
        let ranges_of = |FileEdits { edits, .. }: &FileEdits| {
            let mut ranges: Vec<EditedRange> = Vec::new();
            for edit in edits {
                let start = match ranges.last() {
                    Some(last) => last.here.end + (edit.range.start - last.old.end),
                    None => edit.range.start,
                };
                ranges.push(EditedRange {
                    here: start..start + length_here(edit),
                    old: edit.range.clone(),
                });
            }
            ranges
        };
        Self(changes.iter().map(|(identity, edits)| (identity.clone(), ranges_of(edits))).collect())
    }

    /// Where `offset` was before the rename. All within an edit counts as its start.
    fn old_offset(&self, file: &SourceFile, offset: usize) -> usize {
        let ranges = self.0.get(&file.identity).map_or(&[][..], Vec::as_slice);
        match ranges[..ranges.partition_point(|it| it.here.start <= offset)].last() {
            None => offset,
            Some(edit) if offset < edit.here.end => edit.old.start,
            Some(edit) => edit.old.end + (offset - edit.here.end),
        }
    }
}
