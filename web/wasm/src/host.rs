//! The host's files and environment. `Files` in `web/package/engine.ts` is the other side.

use std::{
    ffi::OsStr,
    io,
    path::{Path, PathBuf},
};

use ori_ts_fmt::project::{Entry, Files};

use crate::INPUT;

// Each function takes a path or a name, and returns whether the host has an answer. The host puts
// that answer in the input buffer.
#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn read(path: *const u8, length: usize) -> bool;
    safe fn exists(path: *const u8, length: usize) -> bool;
    safe fn resolve(path: *const u8, length: usize) -> bool;
    safe fn list(path: *const u8, length: usize) -> bool;
    safe fn variable(name: *const u8, length: usize) -> bool;
}

type Question = extern "C" fn(*const u8, usize) -> bool;

fn ask(question: Question, subject: impl AsRef<OsStr>) -> Option<Vec<u8>> {
    let subject = subject.as_ref().as_encoded_bytes();
    question(subject.as_ptr(), subject.len()).then(|| INPUT.take())
}

fn ask_for_path(question: Question, subject: impl AsRef<OsStr>) -> Option<PathBuf> {
    let path = String::from_utf8(ask(question, subject)?).ok()?;
    (!path.is_empty()).then(|| path.into())
}

pub struct HostFiles;

impl HostFiles {
    /// The host does not say why it could not read `path`, so this tells only whether it is there.
    fn failure(&self, path: &Path, cause: &str) -> io::Error {
        if self.exists(path) { io::Error::other(cause) } else { io::ErrorKind::NotFound.into() }
    }
}

impl Files for HostFiles {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        ask(read, path).ok_or_else(|| self.failure(path, "not a readable file"))
    }

    fn exists(&self, path: &Path) -> bool {
        ask(exists, path).is_some()
    }

    fn resolve(&self, path: &Path) -> PathBuf {
        ask_for_path(resolve, path).unwrap_or_else(|| path.to_owned())
    }

    fn variable(&self, name: &str) -> Option<PathBuf> {
        ask_for_path(variable, name)
    }

    fn list(&self, directory: &Path) -> io::Result<Vec<Entry>> {
        let json = ask(list, directory)
            .ok_or_else(|| self.failure(directory, "not a readable directory"))?;
        // The answer is `null` from a host that cannot list, and otherwise has a pair for each entry.
        let pairs: Option<Vec<(String, bool)>> = serde_json::from_slice(&json)?;
        let entries =
            pairs.ok_or(io::ErrorKind::Unsupported)?.into_iter().map(|(name, is_directory)| {
                if is_directory { Entry::directory(name) } else { Entry::file(name) }
            });
        Ok(entries.collect())
    }
}
