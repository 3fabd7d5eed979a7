//! Puts a new file in the place of another, with the same owner, permissions, access list and
//! attributes, where the system allows that.

use std::{
    fs::{File, Metadata},
    io,
    path::Path,
};

/// The system gives these attributes itself, and lets few set them.
#[cfg(unix)]
const SYSTEM_LABELS: [&[u8]; 2] = [b"security.", b"com.apple.provenance"];

/// Returns false if something cannot be kept: only root may give a file away, and macOS protects
/// attributes such as `com.apple.macl`.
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
        let copied = xattr::get(original, &name)
            .and_then(|value| new.set_xattr(&name, &value.unwrap_or_default()));
        if copied.is_err()
            && !SYSTEM_LABELS.iter().any(|it| name.as_encoded_bytes().starts_with(it))
        {
            return Ok(false);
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
