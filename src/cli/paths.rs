//! Converts between the paths that the user gives and sees, and the absolute ones that the ignore
//! rules and project files go by.

use std::{
    env, fs,
    path::{Component, Path, PathBuf},
    sync::LazyLock,
};

pub static WORKING_DIRECTORY: LazyLock<PathBuf> =
    LazyLock::new(|| env::current_dir().and_then(fs::canonicalize).unwrap_or_default());

/// Makes `path` absolute and follows its symbolic links, as far as it exists. `--stdin-filename`
/// may name a file that does not.
pub fn resolved(path: &Path) -> PathBuf {
    let path = WORKING_DIRECTORY.join(path);
    fs::canonicalize(&path).unwrap_or_else(|_| {
        match (path.parent(), path.components().next_back()) {
            (Some(parent), Some(Component::Normal(name))) => resolved(parent).join(name),
            (Some(parent), Some(Component::ParentDir)) => {
                let mut above = resolved(parent);
                above.pop();
                above
            }
            _ => path,
        }
    })
}

/// Makes `absolute` relative to the working directory, if it lies under that.
pub fn relative(absolute: &Path) -> Option<&Path> {
    absolute.strip_prefix(&*WORKING_DIRECTORY).ok()
}
