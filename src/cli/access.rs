//! Gives a file that replaces another the same owner, permissions, access list and attributes.

use std::{
    fs::{File, Metadata},
    io,
    path::Path,
};

use tempfile::NamedTempFile;

#[cfg(unix)]
pub fn copy(original: &Path, metadata: &Metadata, new: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    use xattr::FileExt;

    // Only root may give a file away, and only members may keep its group.
    let _ = fchown(new, Some(metadata.uid()), Some(metadata.gid()))
        .or_else(|_| fchown(new, None, Some(metadata.gid())));

    // On Linux the access list is one of these. The new file may have its directory's default list.
    let _ = new.remove_xattr("system.posix_acl_access");
    let names = match xattr::list(original) {
        Err(error) if error.kind() == io::ErrorKind::Unsupported => Vec::new(),
        names => names?.collect(),
    };
    for name in names {
        let value = xattr::get(original, &name)?.unwrap_or_default();
        // The system gives security labels itself, and lets few set them.
        if let Err(error) = new.set_xattr(&name, &value)
            && !name.as_encoded_bytes().starts_with(b"security.")
        {
            return Err(io::Error::other(format!("cannot keep `{}`: {error}", name.display())));
        }
    }
    new.set_permissions(metadata.permissions())
}

#[cfg(unix)]
pub fn rename_over(new: NamedTempFile, original: &Path) -> io::Result<()> {
    new.persist(original).map(drop).map_err(|failure| failure.error)
}

/// [`rename_over`] does it.
#[cfg(windows)]
pub fn copy(_: &Path, _: &Metadata, _: &File) -> io::Result<()> {
    Ok(())
}

/// Unlike a rename, `ReplaceFileW` keeps the access list, the attributes and the named streams.
#[cfg(windows)]
pub fn rename_over(new: NamedTempFile, original: &Path) -> io::Result<()> {
    use std::{os::windows::ffi::OsStrExt, ptr::null};
    use windows_sys::Win32::Storage::FileSystem::ReplaceFileW;

    let wide = |path: &Path| path.as_os_str().encode_wide().chain([0]).collect::<Vec<u16>>();
    let new = new.into_temp_path().keep()?;
    let (replaced, replacement) = (wide(original), wide(&new));
    // SAFETY: both names end in a NUL and outlive the call, and the other pointers may be null.
    if unsafe { ReplaceFileW(replaced.as_ptr(), replacement.as_ptr(), null(), 0, null(), null()) }
        != 0
    {
        return Ok(());
    }
    let error = io::Error::last_os_error();
    // It can fail after it has removed the original.
    match original.exists() {
        true => std::fs::remove_file(&new).and(Err(error)),
        false => std::fs::rename(&new, original),
    }
}
