//! Where the compiler looks for the file that an import names.

use std::path::{Component, Path, PathBuf};

use tree_sitter::Node;

use super::Module;
use crate::{
    project::Files,
    source::syntax::{Field, Kind, NodeExt, parts},
};

/// Where an installation for all users keeps the library.
const SYSTEM_LIBRARIES: [&str; 2] = ["/usr/local/lib/ori/stdlib", "/usr/lib/ori/stdlib"];

/// The path of a `use` or an `extension`.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(crate) enum ImportPath {
    /// `"./shapes"`, without its quotes
    Quoted(String),
    /// `std.net.http`, as `std/net/http`
    Library(PathBuf),
}

impl ImportPath {
    pub fn prelude() -> Self {
        Self::Library(["std", "prelude"].iter().collect())
    }

    /// The node of the path, if the top-level node `item` is an import.
    pub fn node_in(item: Node<'_>) -> Option<Node<'_>> {
        item.field(Field::Path).filter(|_| item.tag().is_declaration())
    }

    /// Reads the path of the import that holds the byte at `offset`.
    pub fn of_import_at(module: &Module, offset: usize) -> Option<Self> {
        let path = Self::node_in(module.top_level_at(offset)?).filter(|it| !it.has_error())?;
        if path.is(Kind::ModulePath) {
            let steps = parts(path).into_iter().map(|step| module.text_of(step));
            return Some(Self::Library(steps.collect()));
        }
        // The children of a string are its escapes, which are not decoded here.
        let quoted = module.text_of(path).strip_prefix('"')?.strip_suffix('"')?;
        (path.named_child_count() == 0).then(|| Self::Quoted(quoted.into()))
    }

    /// Whether it can only mean a file. A quoted path such as `"shapes"` may name a package.
    pub fn is_certainly_a_file(&self) -> bool {
        matches!(self, Self::Quoted(path) if path.starts_with(['.', '/']))
    }

    /// The files that it may mean for an import in `folder`. The first that exists is meant.
    pub fn candidates(&self, folder: &Path, files: &dyn Files) -> Vec<PathBuf> {
        match self {
            Self::Quoted(path) => {
                let (written, joined) = (Path::new(path), join(folder, path));
                match (written.file_name(), written.extension()) {
                    (_, Some(_)) => vec![joined],
                    (Some(_), None) => file_then_folder(&joined).into(),
                    (None, None) => vec![joined.join("mod.ori")],
                }
            }
            Self::Library(path) => library_candidates(path, folder, files),
        }
    }
}

fn library_candidates(path: &Path, folder: &Path, files: &dyn Files) -> Vec<PathBuf> {
    let file_under = |root: &Path| root.join(path).with_extension("ori");
    let mut candidates = Vec::new();
    if let Some(chosen) = files.variable("ORI_STDLIB") {
        candidates.push(file_under(&chosen));
        candidates.extend(chosen.parent().filter(|_| chosen.ends_with("std")).map(file_under));
    }
    let home = files.variable("HOME").map(|home| home.join(".local/share/ori"));
    for holder in folder.ancestors().chain(home.as_deref()) {
        candidates.extend(file_then_folder(&holder.join("library").join(path)));
    }
    candidates.extend(SYSTEM_LIBRARIES.map(Path::new).map(file_under));
    candidates
}

/// `x.ori`, and then `x/mod.ori`.
fn file_then_folder(stem: &Path) -> [PathBuf; 2] {
    [stem.with_extension("ori"), stem.join("mod.ori")]
}

/// Joins without leaving a `.` or `..`, so that a file has one path however it is imported.
fn join(folder: &Path, relative: &str) -> PathBuf {
    let mut joined = folder.to_owned();
    for step in Path::new(relative).components() {
        match step {
            Component::CurDir => {}
            Component::ParentDir => drop(joined.pop()),
            _ => joined.push(step),
        }
    }
    joined
}

/// Whether the file at `path` is in one of the places where the compiler looks for its library.
pub(super) fn is_in_library(path: &Path, files: &dyn Files) -> bool {
    let chosen = files.variable("ORI_STDLIB");
    let chosen = chosen.map(|it| if it.ends_with("std") { it } else { it.join("std") });
    let mut roots = SYSTEM_LIBRARIES.map(Path::new).into_iter().chain(chosen.as_deref());
    roots.any(|root| path.starts_with(root))
        || path.ancestors().any(|it| it.ends_with("library/std"))
}
