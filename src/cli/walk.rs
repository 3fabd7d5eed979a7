//! Finds the files to format.

use std::{
    collections::HashSet,
    fs,
    path::{Path, PathBuf},
};

use ori_ts_fmt::project::{Ignores, Rules};
use walkdir::{DirEntry, WalkDir};

use super::{
    args::Args,
    failure::Failure,
    files::Disk,
    markdown::is_markdown,
    paths::{WORKING_DIRECTORY, located, resolved},
};

pub struct Found {
    /// As it is shown.
    pub path: PathBuf,
    pub absolute: PathBuf,
}

pub struct Walker<'a> {
    args: &'a Args,
    ignores: Ignores<'static>,
    pub failures: Vec<Failure>,
}

impl<'a> Walker<'a> {
    pub fn new(args: &'a Args) -> Self {
        Self { args, ignores: Ignores::new(&Disk, Rules::All), failures: Vec::new() }
    }

    /// Whether `--force-exclude` leaves out a path that was named.
    pub fn excludes(&mut self, absolute: &Path, is_directory: bool) -> bool {
        self.args.force_exclude
            && !self.args.no_ignore
            && self.ignores.excludes(absolute, is_directory, &WORKING_DIRECTORY)
    }

    /// The source files under `roots`, each once and in path order. A root that is not a directory
    /// is taken whatever its name.
    pub fn find(&mut self, roots: &[PathBuf]) -> Vec<Found> {
        let (mut files, mut may_repeat) = (Vec::new(), roots.len() > 1);
        for root in roots {
            let is_directory = root.is_dir();
            let absolute = if is_directory { resolved(root) } else { located(root) };
            match (self.excludes(&absolute, is_directory), is_directory) {
                (true, _) => {}
                (false, true) => may_repeat |= self.walk(root, &absolute, &mut files),
                (false, false) => files.push(Found { path: root.clone(), absolute }),
            }
        }
        files.sort_unstable_by(|a, b| a.path.cmp(&b.path));
        if may_repeat {
            let mut seen = HashSet::new();
            files.retain(|file| seen.insert(resolved(&file.path)));
        }
        files
    }

    /// Returns whether it met a link.
    fn walk(&mut self, root: &Path, absolute: &Path, files: &mut Vec<Found>) -> bool {
        let Self { args, ignores, failures } = self;
        let shown = root.strip_prefix(".").unwrap_or(root);
        let entries = WalkDir::new(absolute).min_depth(1).into_iter().filter_entry(|entry| {
            let is_directory = entry.file_type().is_dir();
            (is_directory || is_source(entry, args.markdown))
                && (args.no_ignore || !ignores.skips(entry.path(), is_directory))
        });
        let mut met_link = false;
        for entry in entries {
            let show = |path: &Path| shown.join(path.strip_prefix(absolute).unwrap_or(path));
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {}
                Ok(entry) => {
                    met_link |= entry.path_is_symlink();
                    files.push(Found { path: show(entry.path()), absolute: entry.into_path() });
                }
                Err(error) => {
                    let place =
                        error.path().filter(|&it| it != absolute).map_or(root.to_owned(), show);
                    let cause =
                        error.io_error().map_or_else(|| error.to_string(), ToString::to_string);
                    failures.push(Failure::new(&place, format!("cannot read: {cause}")));
                }
            }
        }
        met_link
    }
}

/// A link to a file counts, and a broken one too, so that it is reported.
fn is_source(entry: &DirEntry, markdown: bool) -> bool {
    let (path, kind) = (entry.path(), entry.file_type());
    (path.extension().is_some_and(|it| it == "ori") || markdown && is_markdown(path))
        && (kind.is_file()
            || kind.is_symlink() && fs::metadata(path).ok().is_none_or(|it| it.is_file()))
}
