//! The Ori files of a project.

use std::{
    io::ErrorKind,
    path::{Path, PathBuf},
};

use super::{Files, Ignores, Rules};

/// An editor may be opened on a home folder or a whole disk, so a walk ends after this many entries.
const MOST_ENTRIES: usize = 500_000;

/// The `.ori` files that a walk has found.
#[derive(Default)]
pub(crate) struct Listing {
    pub paths: Vec<PathBuf>,
    /// A folder that could not be listed, or was not reached, and so may hold more of them.
    pub missed: Option<PathBuf>,
}

/// Walks the folders `roots`, and leaves out what the ignore rules do. The paths are in order.
pub(crate) fn ori_files(files: &dyn Files, roots: &[PathBuf]) -> Listing {
    let (mut listing, mut ignores) = (Listing::default(), Ignores::new(files, Rules::All));
    let (mut unvisited, mut entries_seen) = (roots.to_vec(), 0);
    while let Some(folder) = unvisited.pop() {
        let entries = match files.list(&folder) {
            Ok(entries) if entries_seen < MOST_ENTRIES => entries,
            Err(error) if error.kind() == ErrorKind::NotFound => continue,
            _ => {
                listing.missed = Some(folder);
                continue;
            }
        };
        entries_seen += entries.len();
        for entry in entries {
            let path = folder.join(&entry.name);
            if entry.is_directory && !ignores.skips(&path, true) {
                unvisited.push(path);
            } else if !entry.is_directory && is_ori(&path) && !ignores.skips(&path, false) {
                listing.paths.push(path);
            }
        }
    }
    // One root may lie inside another.
    listing.paths.sort();
    listing.paths.dedup();
    listing
}

fn is_ori(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "ori")
}
