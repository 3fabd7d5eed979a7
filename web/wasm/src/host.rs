//! The host's files, for the server's project file and ignore rules.

use std::{
    io,
    path::{Path, PathBuf},
};

use ori_ts_fmt::project::Files;

use crate::INPUT;

// Each takes a path, and returns whether it has an answer. That is then in the input buffer.
#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn read(path: *const u8, length: usize) -> bool;
    safe fn exists(path: *const u8, length: usize) -> bool;
    safe fn resolve(path: *const u8, length: usize) -> bool;
}

fn ask(question: extern "C" fn(*const u8, usize) -> bool, path: &Path) -> Option<Vec<u8>> {
    let path = path.as_os_str().as_encoded_bytes();
    question(path.as_ptr(), path.len()).then(|| INPUT.take())
}

pub struct HostFiles;

impl Files for HostFiles {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        ask(read, path).ok_or_else(|| match self.exists(path) {
            true => io::Error::other("not a readable file"),
            false => io::ErrorKind::NotFound.into(),
        })
    }

    fn exists(&self, path: &Path) -> bool {
        ask(exists, path).is_some()
    }

    fn resolve(&self, path: &Path) -> PathBuf {
        let resolved = ask(resolve, path).and_then(|bytes| String::from_utf8(bytes).ok());
        resolved.map_or_else(|| path.to_owned(), PathBuf::from)
    }
}
