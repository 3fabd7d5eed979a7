//! What the directories around a file say about it: `.orifmt.toml` and the ignore rules.
//!
//! All reading goes through [`Files`], so the command, the server and WebAssembly share this code.
//! Every path here is absolute.

mod git;
mod ignores;
mod settings;

use std::{
    io,
    path::{Path, PathBuf},
};

pub use ignores::{Ignores, Rules};
pub use settings::{
    COMPAT_LINE, KEEP_LINE, LineEnding, PROJECT_FILE, ProjectError, ProjectFiles, Settings,
};

/// Every name that is looked for in a directory.
pub const NAMES: [&str; 4] = [".git", ".gitignore", OWN_IGNORE_FILE, PROJECT_FILE];

pub(crate) const OWN_IGNORE_FILE: &str = ".orifmtignore";

/// The host's files and environment. By default there are none.
pub trait Files {
    /// The content of a file.
    ///
    /// # Errors
    ///
    /// [`io::ErrorKind::NotFound`] if there is none.
    fn read(&self, _path: &Path) -> io::Result<Vec<u8>> {
        Err(io::ErrorKind::NotFound.into())
    }

    /// Whether there is a file or a directory.
    fn exists(&self, path: &Path) -> bool {
        self.read(path).is_ok()
    }

    /// `path` without symbolic links, or as it is if that cannot be told.
    fn resolve(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }

    /// Whether `path` is itself a symbolic link.
    fn is_link(&self, _path: &Path) -> bool {
        false
    }

    /// An environment variable that holds a path.
    fn variable(&self, _name: &str) -> Option<PathBuf> {
        None
    }
}

/// A host without files.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct NoFiles;

impl Files for NoFiles {}
