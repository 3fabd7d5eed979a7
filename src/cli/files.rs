//! Reading within a limit, and writing so that a file is always either all old or all new.

use std::{
    cell::RefCell,
    ffi::{OsStr, OsString},
    fs::{self, File},
    io::{self, Read, Write},
    path::{Path, PathBuf},
};

use ori_ts_fmt::project::{Files, NAMES};

use super::{access, interrupt::Hold, paths};

/// The real files and environment.
#[derive(Default)]
pub struct Disk {
    /// The directory that a walk has entered last, and which of [`NAMES`] it has. To ask for
    /// another takes no system call, which is a fifth of a run that has nothing to format.
    listed: RefCell<(PathBuf, Vec<OsString>)>,
}

impl Disk {
    pub fn enter(&self, directory: &Path) {
        self.listed.replace((directory.to_owned(), Vec::new()));
    }

    /// The directory has `name`. All of [`NAMES`] must be told before any is asked for.
    pub fn found(&self, name: &OsStr) {
        self.listed.borrow_mut().1.push(name.to_owned());
    }

    fn lacks(&self, path: &Path) -> bool {
        let (directory, found) = &*self.listed.borrow();
        let name = bytes(path).strip_prefix(bytes(directory)).and_then(|rest| rest.get(1..));
        !bytes(directory).is_empty()
            && name.is_some_and(|name| {
                NAMES.iter().any(|it| it.as_bytes() == name)
                    && !found.iter().any(|it| it.as_encoded_bytes() == name)
            })
    }
}

/// Whether its name is one of [`NAMES`].
pub fn is_consulted(path: &Path) -> bool {
    let mut before_name = NAMES.iter().filter_map(|name| bytes(path).strip_suffix(name.as_bytes()));
    before_name.any(|before| before.last().is_some_and(|&it| std::path::is_separator(it.into())))
}

/// Taking paths apart would be a tenth of a run that has nothing to format.
pub fn bytes(path: &Path) -> &[u8] {
    path.as_os_str().as_encoded_bytes()
}

impl Files for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if self.lacks(path) { Err(io::ErrorKind::NotFound.into()) } else { fs::read(path) }
    }

    fn exists(&self, path: &Path) -> bool {
        !self.lacks(path) && path.exists()
    }

    fn resolve(&self, path: &Path) -> PathBuf {
        paths::resolved(path)
    }

    fn is_link(&self, path: &Path) -> bool {
        path.is_symlink()
    }

    fn variable(&self, name: &str) -> Option<PathBuf> {
        std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
    }
}

/// Enough for most files to be read without asking for their size.
const FIRST_READ: usize = 16 << 10;

/// `None` if there are more than `limit` bytes.
pub fn read_limited(reader: impl Read, limit: usize) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::with_capacity(FIRST_READ);
    reader.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() <= limit).then_some(bytes))
}

/// Renames a new file over the one that `path` leads to, provided that still holds `old`.
pub fn replace(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("not a regular file"));
    }
    // A rename would get past both of these, which writing in place would not.
    if metadata.permissions().readonly() {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let target = fs::canonicalize(path)?;
    File::options().write(true).open(&target)?;

    let _no_signal = Hold::begin();
    // Hidden and not `.ori`, so that one left by a killed run is never taken for source.
    let mut temporary = tempfile::Builder::new()
        .prefix(".ori-ts-fmt-")
        .suffix(".tmp")
        .tempfile_in(target.parent().unwrap_or(&target))?;
    let file = temporary.as_file_mut();
    file.write_all(new)?;
    access::copy(&target, &metadata, file)?;
    file.sync_all()?;

    if read_limited(File::open(&target)?, old.len())?.as_deref() != Some(old) {
        return Err(io::Error::other("the file changed while it was being formatted"));
    }
    access::rename_over(temporary, &target)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_saved_meanwhile_is_not_overwritten() {
        let directory = tempfile::tempdir().unwrap();
        let path = directory.path().join("a.ori");
        fs::write(&path, "saved later").unwrap();

        let error = replace(&path, b"read earlier", b"formatted").unwrap_err();

        assert_eq!(error.to_string(), "the file changed while it was being formatted");
        assert_eq!(fs::read_to_string(&path).unwrap(), "saved later");
        assert_eq!(fs::read_dir(directory.path()).unwrap().count(), 1);
    }
}
