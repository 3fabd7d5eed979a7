//! Puts a new file in the place of another, with the same owner, permissions, access list and
//! attributes, where the system allows that.

use std::{
    fs::{File, Metadata},
    io,
    path::Path,
};

/// The extended attribute in which Linux keeps a file's access list.
#[cfg(unix)]
const ACCESS_LIST: &str = "system.posix_acl_access";

/// The system sets attributes with these prefixes itself, so failing to copy one loses nothing.
#[cfg(unix)]
const SYSTEM_LABELS: [&[u8]; 2] = [b"security.", b"com.apple.provenance"];

/// Gives `new` the owner, attributes and permissions of `original`. It returns false if one of them
/// cannot be kept: only root may give a file away, and macOS protects attributes such as
/// `com.apple.macl`.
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

    // The new file may have been given its directory's default list.
    let _ = new.remove_xattr(ACCESS_LIST);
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

/// Lets the owner of `original` read the spare copy at `path`, as far as that is possible without
/// opening the copy to anyone who may not read the original.
#[cfg(unix)]
pub fn let_owner_read(original: &Path, metadata: &Metadata, path: &Path) {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};

    const GROUP_READS: u32 = 0o040;
    const OTHERS_READ: u32 = 0o004;

    // This succeeds for root, and for the owner.
    if chown(path, Some(metadata.uid()), None).is_ok() {
        return;
    }
    // With an access list, the group's bits are only an upper bound on what the list allows.
    let has_access_list = xattr::get(original, ACCESS_LIST).is_ok_and(|list| list.is_some());
    let is_for_group = metadata.mode() & GROUP_READS != 0 && !has_access_list;
    let mode = if metadata.mode() & OTHERS_READ != 0 {
        0o644
    } else if is_for_group && chown(path, None, Some(metadata.gid())).is_ok() {
        0o640
    } else {
        return;
    };
    let _ = std::fs::set_permissions(path, PermissionsExt::from_mode(mode));
}

#[cfg(unix)]
pub fn rename_over(new: &Path, original: &Path) -> io::Result<()> {
    std::fs::rename(new, original)
}

/// A new file has the access list of its directory already.
#[cfg(windows)]
pub fn let_owner_read(_: &Path, _: &Metadata, _: &Path) {}

/// On Windows there is nothing to copy, since [`rename_over`] keeps it all.
#[cfg(windows)]
pub fn copy(_: &Path, _: &Metadata, _: &File) -> io::Result<bool> {
    Ok(true)
}

/// Unlike a rename, `ReplaceFileW` keeps the access list, the attributes and the named streams.
/// Network shares may refuse it.
#[cfg(windows)]
pub fn rename_over(new: &Path, original: &Path) -> io::Result<()> {
    use std::{os::windows::ffi::OsStrExt, ptr::null};
    use windows_sys::Win32::Storage::FileSystem::ReplaceFileW;

    let wide = |path: &Path| path.as_os_str().encode_wide().chain([0]).collect::<Vec<u16>>();
    let (replaced, replacement) = (wide(original), wide(new));
    // SAFETY: both names end in a NUL and outlive the call, and the other pointers may be null.
    let status =
        unsafe { ReplaceFileW(replaced.as_ptr(), replacement.as_ptr(), null(), 0, null(), null()) };
    if status != 0 {
        return Ok(());
    }
    let error = io::Error::last_os_error();
    // It can fail after it has removed the original.
    if original.exists() { Err(error) } else { std::fs::rename(new, original) }
}
