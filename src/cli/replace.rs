//! Writes a file so that it is always either all old or all new.

use std::{
    fs::{self, File},
    io::{self, Write},
    path::Path,
};

use super::{access, files::read_limited, interrupt::Hold};

/// Renames a new file over the one that `path` leads to, provided that still holds `old`. If that
/// would change its owner, or is refused, it is written in place while the new file exists.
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
    let has_access = access::copy(&target, &metadata, file)?;
    sync(file)?;

    if read_limited(File::open(&target)?, old.len())?.as_deref() != Some(old) {
        return Err(io::Error::other("the file changed while it was being formatted"));
    }
    // From here on it may be the only whole copy.
    let temporary = temporary.into_temp_path().keep()?;
    let written = match has_access.then(|| access::rename_over(&temporary, &target)) {
        Some(Ok(true)) => return Ok(()),
        Some(Err(error)) if target.exists() => return fs::remove_file(&temporary).and(Err(error)),
        _ => write_in_place(&target, new),
    };
    match written {
        Ok(()) => fs::remove_file(&temporary),
        Err(error) => {
            let cause = format!("{error}; the formatted text is in {}", temporary.display());
            Err(io::Error::new(error.kind(), cause))
        }
    }
}

/// It is cut last, so that the space it has is not given up on a full disk.
fn write_in_place(path: &Path, new: &[u8]) -> io::Result<()> {
    let mut file = File::options().write(true).open(path)?;
    file.write_all(new)?;
    file.set_len(new.len() as u64)?;
    sync(&file)
}

/// On macOS `sync_all` asks for `F_FULLFSYNC`, which empties the drive's whole cache for each file,
/// and which network shares refuse.
fn sync(file: &File) -> io::Result<()> {
    // SAFETY: the descriptor is open.
    #[cfg(target_os = "macos")]
    return match unsafe { libc::fsync(std::os::fd::AsRawFd::as_raw_fd(file)) } {
        0 => Ok(()),
        _ => Err(io::Error::last_os_error()),
    };
    #[cfg(not(target_os = "macos"))]
    file.sync_all()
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
