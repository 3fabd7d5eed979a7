//! Writes a file so that it is always either all old or all new.

use std::{
    env,
    fs::{self, File},
    io::{self, ErrorKind, Seek, Write},
    path::Path,
};

use tempfile::NamedTempFile;

use super::{access, files::read_limited, interrupt::Hold};

/// Gives the file that `path` leads to the content `new`, provided that it still holds `old`.
///
/// The new content goes into a temporary file, which is renamed over the old one. Where that is
/// refused or would change the owner, the file is written in place, and the temporary file is a
/// spare copy until that has succeeded.
pub fn replace(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("not a regular file"));
    }
    // A rename would replace a file that the user may not write, so that is checked first.
    if metadata.permissions().readonly() {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let target = fs::canonicalize(path)?;
    File::options().write(true).open(&target)?;

    let _no_signal = Hold::begin();
    let (mut temporary, is_beside_target) = temporary_file_for(&target)?;
    temporary.as_file_mut().write_all(new)?;
    let can_rename = is_beside_target && access::copy(&target, &metadata, temporary.as_file())?;
    sync(temporary.as_file())?;

    if !holds(&target, old)? {
        return Err(io::Error::other("the file changed while it was being formatted"));
    }
    // From here on the temporary file may be the only whole copy, so it is removed only on purpose.
    let copy = temporary.into_temp_path().keep()?;
    // Among others, a file that is itself a mount point cannot be renamed over.
    if can_rename && access::rename_over(&copy, &target).is_ok() {
        return Ok(());
    }
    match write_in_place(&target, old, new) {
        Ok(()) => fs::remove_file(&copy),
        Err(error) if holds(&target, old).unwrap_or(false) => {
            fs::remove_file(&copy).and(Err(error))
        }
        Err(error) => {
            access::let_owner_read(&target, &metadata, &copy);
            let cause = format!("{error}; the formatted text is in {}", copy.display());
            Err(io::Error::new(error.kind(), cause))
        }
    }
}

/// Makes a temporary file beside `target`, or among the system's if that directory may not be
/// written. It also returns whether the file is beside `target`.
fn temporary_file_for(target: &Path) -> io::Result<(NamedTempFile, bool)> {
    // It is hidden and not `.ori`, so that one left by a killed run is never taken for source.
    let create_in = |directory: &Path| {
        tempfile::Builder::new().prefix(".ori-ts-fmt-").suffix(".tmp").tempfile_in(directory)
    };
    let is_closed_directory = |error: &io::Error| {
        matches!(error.kind(), ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem)
    };
    match create_in(target.parent().unwrap_or(target)) {
        Ok(file) => Ok((file, true)),
        Err(error) if is_closed_directory(&error) => {
            let directory = env::temp_dir();
            let file = create_in(&directory).map_err(|error| {
                let (kind, directory) = (error.kind(), directory.display());
                let cause =
                    format!("no spare copy can be made beside it or in {directory}: {kind}");
                io::Error::new(kind, cause)
            })?;
            Ok((file, false))
        }
        Err(error) => Err(error),
    }
}

fn holds(path: &Path, content: &[u8]) -> io::Result<bool> {
    Ok(read_limited(File::open(path)?, content.len())?.as_deref() == Some(content))
}

/// Changes the content of a file from `old` to `new`. If that fails, it tries to put `old` back.
fn write_in_place(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let mut file = File::options().write(true).open(path)?;
    let (overwriting, growth) = new.split_at(old.len().min(new.len()));

    // The growth is written first, so that a full disk is met before any old byte is lost. Some
    // file systems report it only when they are synced.
    file.seek(io::SeekFrom::Start(old.len() as u64))?;
    if let Err(error) = file.write_all(growth).and_then(|()| sync(&file)) {
        return file.set_len(old.len() as u64).and(Err(error));
    }
    // A copy-on-write file system needs new space even for this.
    write_from_start(&mut file, overwriting, new.len()).inspect_err(|_| {
        let _ = write_from_start(&mut file, old, old.len());
    })
}

/// Writes `bytes` at the start of `file`, and cuts the file to `length`.
fn write_from_start(file: &mut File, bytes: &[u8], length: usize) -> io::Result<()> {
    file.rewind()?;
    file.write_all(bytes)?;
    file.set_len(length as u64)?;
    sync(file)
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
    fn a_file_written_in_place_may_grow_or_shrink() {
        let file = NamedTempFile::new().unwrap();
        for (old, new) in [("ab", "cdefg"), ("abcde", "fg"), ("ab", "cd"), ("ab", ""), ("", "a")] {
            fs::write(file.path(), old).unwrap();
            write_in_place(file.path(), old.as_bytes(), new.as_bytes()).unwrap();
            assert_eq!(fs::read_to_string(file.path()).unwrap(), new);
        }
    }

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
