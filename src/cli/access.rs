//! Puts a new file in the place of another, with the same owner, permissions, access list and
//! attributes, where the system allows that.

use std::{
    fs::{File, Metadata},
    io,
    path::Path,
};

/// Returns false if the owner or the group cannot be kept: only root may give a file away.
#[cfg(unix)]
pub fn copy(original: &Path, metadata: &Metadata, new: &File) -> io::Result<bool> {
    use std::os::unix::fs::{MetadataExt, fchown};
    use xattr::FileExt;

    // Some file systems refuse the call, and have one owner anyway.
    let _ = fchown(new, Some(metadata.uid()), Some(metadata.gid()));
    let owned = new.metadata()?;
    if (owned.uid(), owned.gid()) != (metadata.uid(), metadata.gid()) {
        return Ok(false);
    }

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
    new.set_permissions(metadata.permissions()).map(|()| true)
}

/// Returns false, with both files as they were, if the system has no way to do it.
#[cfg(unix)]
pub fn rename_over(new: &Path, original: &Path) -> io::Result<bool> {
    std::fs::rename(new, original).map(|()| true)
}

/// [`rename_over`] does it.
#[cfg(windows)]
pub fn copy(_: &Path, _: &Metadata, _: &File) -> io::Result<bool> {
    Ok(true)
}

/// Unlike a rename, `ReplaceFileW` keeps the access list, the attributes and the named streams.
/// Network shares may refuse it.
#[cfg(windows)]
pub fn rename_over(new: &Path, original: &Path) -> io::Result<bool> {
    use std::{os::windows::ffi::OsStrExt, ptr::null};
    use windows_sys::Win32::Storage::FileSystem::ReplaceFileW;

    let wide = |path: &Path| path.as_os_str().encode_wide().chain([0]).collect::<Vec<u16>>();
    let (replaced, replacement) = (wide(original), wide(new));
    // SAFETY: both names end in a NUL and outlive the call, and the other pointers may be null.
    let status =
        unsafe { ReplaceFileW(replaced.as_ptr(), replacement.as_ptr(), null(), 0, null(), null()) };
    // It can fail after it has removed the original.
    if status == 0 && !original.exists() {
        return std::fs::rename(new, original).map(|()| true);
    }
    Ok(status != 0)
}
