//! References: the names that lead to the same definition as the one at the cursor.

use std::rc::Rc;

use super::{
    names::{Definition, Location, Module, Workspace, word_at},
    search::Search,
};

pub(crate) struct Reference {
    pub location: Location,
    pub is_declaration: bool,
}

/// Where to look for references.
#[derive(Clone, Copy)]
pub(crate) enum Reach {
    File,
    Project,
}

/// The result is ordered by file, this one first, and then by place. A built-in name has none.
pub(crate) fn references(
    workspace: &Workspace<'_>,
    module: &Rc<Module>,
    cursor: usize,
    reach: Reach,
) -> Vec<Reference> {
    let name = word_at(module.text(), cursor);
    let meaning = workspace.resolve_in_file(module, &name);
    let target: Vec<Definition> =
        meaning.main().iter().filter(|it| !it.is_built_in()).cloned().collect();
    let search = match reach {
        Reach::File => Search::of_one_file(module),
        Reach::Project => Search::for_uses_of(workspace, module, &target),
    };
    let mut found = Vec::new();
    search.also_spelled(module.slice(&name)).run(workspace, &target, |occurrence| {
        if occurrence.leads_to(&target) {
            let location = occurrence.location();
            let is_declaration = target.iter().any(|it| it.location() == location);
            found.push(Reference { location, is_declaration });
        }
    });
    found.sort_by_cached_key(|Reference { location: Location { file, range }, .. }| {
        (file.identity != module.file.identity, file.path.clone(), range.start)
    });
    found.dedup_by(|a, b| a.location == b.location);
    found
}
