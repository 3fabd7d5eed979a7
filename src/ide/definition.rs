//! Go to definition.

use std::rc::Rc;

use super::names::{Definition, ImportPath, Location, Module, Workspace, word_at};

/// Finds where the name at the cursor is declared, or the file that the path at the cursor imports.
/// A built-in name has no place to go to.
pub(crate) fn definitions(
    workspace: &Workspace<'_>,
    module: &Rc<Module>,
    cursor: usize,
) -> Vec<Location> {
    let path = module.top_level_at(cursor).and_then(ImportPath::node_in);
    if path.is_some_and(|path| (path.start_byte()..=path.end_byte()).contains(&cursor)) {
        return Vec::from_iter(workspace.import_at(module, cursor).map(|it| it.location(&(0..0))));
    }
    let meaning = workspace.resolve_in_file(module, &word_at(module.text(), cursor));
    meaning.all().filter(|it| !it.is_built_in()).map(Definition::location).collect()
}
