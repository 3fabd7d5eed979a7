//! Warnings about relative imports that the compiler would not find.

use std::{ops::Range, path::PathBuf};

use super::names::{ImportPath, Module, Workspace};
use crate::source::syntax::parts;

#[derive(Clone, Debug, Eq, PartialEq)]
pub(crate) struct ImportWarning {
    pub range: Range<usize>,
    pub message: String,
}

#[derive(Default)]
pub(crate) struct CheckedImports {
    pub warnings: Vec<ImportWarning>,
    /// The files that the imports may mean. The warnings hold until one of them changes.
    pub depends_on: Vec<PathBuf>,
}

/// The library gets no warning, since the compiler may have been told of one that the editor was not.
pub(crate) fn check_imports(workspace: &Workspace<'_>, module: &Module) -> CheckedImports {
    let mut checked = CheckedImports::default();
    // Nothing is known about what lies beside a file that is not on the host's disk.
    let is_on_disk = || {
        let path = &module.file.path;
        path.has_root() && path.ancestors().take(2).any(|it| workspace.files.exists(it))
    };
    for path_node in parts(module.root()).into_iter().filter_map(ImportPath::node_in) {
        let (range, written) = (path_node.byte_range(), module.text_of(path_node));
        let path = ImportPath::of_import_at(module, range.start);
        let Some(path @ ImportPath::Quoted(_)) = path else { continue };
        let candidates = workspace.candidates(module, &path);
        let is_missing = !candidates.iter().any(|it| workspace.exists(it));
        if is_missing && path.is_certainly_a_file() && is_on_disk() {
            let tried: Vec<_> = candidates.iter().map(|it| it.display().to_string()).collect();
            let message = format!("cannot find {written}: there is no {}", tried.join(" or "));
            checked.warnings.push(ImportWarning { range: range.clone(), message });
        }
        checked.depends_on.extend(candidates);

        // A syntax error may hide a declaration.
        let other = workspace.import(module, path).filter(|it| !it.root().has_error());
        let Some(other) = other else { continue };
        let imports = module.items().imports().filter(|it| it.path.as_ref() == Some(&range));
        for original in imports.filter_map(|import| import.original.clone()) {
            let name = module.slice(&original);
            if other.items().named(name).next().is_none() {
                let message = format!("{written} has no `{name}`");
                checked.warnings.push(ImportWarning { range: original, message });
            }
        }
    }
    checked
}
