//! Reads files and directories, within the limit on a file's size.

use std::{
    fs,
    io::{self, Read},
    path::{Path, PathBuf},
};

use ori_ts_fmt::project::{Entry, Files};

use super::paths;

/// The real files and environment.
pub struct Disk;

impl Files for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        // Opening a pipe would wait for a writer, so the kind of file is checked first.
        let metadata = fs::metadata(path)?;
        if !metadata.is_file() {
            return Err(io::Error::other("not a regular file"));
        }
        if metadata.len() > ori_ts_fmt::MAX_SIZE as u64 {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        fs::read(path)
    }

    fn list(&self, directory: &Path) -> io::Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for entry in fs::read_dir(directory)? {
            let entry = entry?;
            let file_type = entry.file_type()?;
            if file_type.is_dir() {
                entries.push(Entry::directory(entry.file_name()));
            } else if file_type.is_file() {
                entries.push(Entry::file(entry.file_name()));
            }
        }
        Ok(entries)
    }

    fn exists(&self, path: &Path) -> bool {
        path.exists()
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

/// A buffer of this size holds most files, which spares asking for a file's size.
const FIRST_READ: usize = 16 << 10;

/// Reads to the end, or returns `None` if there are more than `limit` bytes.
pub fn read_limited(reader: impl Read, limit: usize) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::with_capacity(FIRST_READ);
    reader.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() <= limit).then_some(bytes))
}
