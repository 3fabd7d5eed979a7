//! What the directories around a file say about it: `.orifmt.toml` and the ignore rules.
//!
//! All reading goes through [`Files`], so the command, the server and WebAssembly share this code.
//! Every path here is absolute.

mod git;
mod ignores;
mod listing;
mod settings;

use std::{
    ffi::OsString,
    io,
    path::{Path, PathBuf},
};

pub use ignores::{Ignores, Rules};
pub(crate) use listing::{Listing, ori_files};
pub(crate) use settings::compat_edit;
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
    /// [`io::ErrorKind::NotFound`] if there is none. Anything but a regular file of at most
    /// [`MAX_SIZE`](crate::MAX_SIZE) bytes should be refused with another error: the paths come
    /// from imports, and reading a pipe would never end.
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

    /// The files and directories directly inside `directory`, in any order. Symbolic links, pipes
    /// and the like are left out.
    ///
    /// # Errors
    ///
    /// By default [`io::ErrorKind::Unsupported`]. The server then finds references only in open
    /// documents, and refuses to rename what other files could use.
    fn list(&self, _directory: &Path) -> io::Result<Vec<Entry>> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

/// A file or directory that [`Files::list`] found.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// Its name, without the directory that holds it.
    pub name: OsString,
    /// Whether it is a directory rather than a regular file.
    pub is_directory: bool,
}

impl Entry {
    /// A regular file of this name.
    pub fn file(name: impl Into<OsString>) -> Self {
        Self { name: name.into(), is_directory: false }
    }

    /// A directory of this name.
    pub fn directory(name: impl Into<OsString>) -> Self {
        Self { name: name.into(), is_directory: true }
    }
}

/// A host without files.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct NoFiles;

impl Files for NoFiles {}
