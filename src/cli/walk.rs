//! Finds the files to format.

use std::{
    collections::HashSet,
    fs,
    path::{Path, PathBuf},
};

use ignore::{DirEntry, Walk, WalkBuilder};

use super::failure::Failure;

/// The `.ori` files under `roots`, each once and in path order. A root that is not a directory
/// is taken whatever its name, and whatever ignores it.
pub fn find(roots: &[PathBuf], no_ignore: bool) -> (Vec<PathBuf>, Vec<Failure>) {
    let (mut files, mut failures) = (Vec::new(), Vec::new());
    let mut may_repeat = roots.len() > 1;
    for root in roots {
        if !root.is_dir() {
            files.push(root.clone());
            continue;
        }
        for entry in walk(root, no_ignore) {
            match entry {
                Ok(entry) if is_source(&entry) => {
                    may_repeat |= entry.path_is_symlink();
                    files.push(entry.path().strip_prefix(".").unwrap_or(entry.path()).to_owned());
                }
                Ok(_) => {}
                // A bad pattern in an ignore file matches nothing, as in git.
                Err(error) if !error.is_io() => {}
                Err(error) => failures.push(Failure::new(root, format!("cannot read: {error}"))),
            }
        }
    }
    files.sort_unstable();
    if may_repeat {
        let mut seen = HashSet::new();
        files.retain(|file| seen.insert(fs::canonicalize(file).unwrap_or_else(|_| file.clone())));
    }
    (files, failures)
}

fn walk(root: &Path, no_ignore: bool) -> Walk {
    let mut builder = WalkBuilder::new(root);
    builder.standard_filters(false);
    if !no_ignore {
        // In a repository, `.gitignore` files above its top do not count. Outside one, all do.
        let in_repository = fs::canonicalize(root)
            .is_ok_and(|it| it.ancestors().any(|up| up.join(".git").exists()));
        builder
            .hidden(true)
            .parents(true)
            .git_ignore(true)
            .require_git(in_repository)
            .add_custom_ignore_filename(".orifmtignore")
            .filter_entry(|entry| {
                entry.file_name() != "target" && entry.file_name() != "node_modules"
            });
    }
    builder.build()
}

/// A link to a file counts, and a broken one too, so that it is reported.
fn is_source(entry: &DirEntry) -> bool {
    entry.path().extension().is_some_and(|extension| extension == "ori")
        && entry.file_type().is_some_and(|kind| {
            kind.is_file()
                || kind.is_symlink()
                    && fs::metadata(entry.path()).ok().is_none_or(|it| it.is_file())
        })
}
