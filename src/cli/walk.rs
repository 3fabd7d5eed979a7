//! Finds the files to format, and the project file of each.

use std::{
    collections::HashSet,
    fs,
    path::{Path, PathBuf},
};

use ori_ts_fmt::project::{Ignores, ProjectError, ProjectFiles, Rules, Settings};
use walkdir::{DirEntry, WalkDir};

use super::{
    args::Args,
    failure::Failure,
    files::Disk,
    markdown::Dialect,
    paths::{WORKING_DIRECTORY, resolved},
};

/// What the nearest project file says, if there is one.
pub type Project = Result<Option<Settings>, ProjectError>;

/// A file to format.
pub struct Found {
    pub path: PathBuf,
    pub project: Project,
}

pub struct Walker<'a> {
    args: &'a Args,
    ignores: Ignores<'a>,
    projects: ProjectFiles<'a>,
    pub failures: Vec<Failure>,
}

impl<'a> Walker<'a> {
    pub fn new(args: &'a Args) -> Self {
        let (ignores, projects) = (Ignores::new(&Disk, Rules::All), ProjectFiles::new(&Disk));
        Self { args, ignores, projects, failures: Vec::new() }
    }

    /// Finds the project file that holds for the file at `absolute`.
    pub fn project(&mut self, absolute: &Path) -> Project {
        self.projects.settings(absolute.parent().unwrap_or(absolute))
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
            let absolute = resolved(root);
            match (self.excludes(&absolute, is_directory), is_directory) {
                (true, _) => {}
                (false, true) => may_repeat |= self.walk(root, &absolute, &mut files),
                (false, false) => {
                    files.push(Found { path: root.clone(), project: self.project(&absolute) })
                }
            }
        }
        if may_repeat {
            files.sort_by(|a, b| a.path.cmp(&b.path));
            let mut seen = HashSet::new();
            files.retain(|file| seen.insert(resolved(&file.path)));
        }
        files
    }

    /// Adds the files under `root`, whose real path is `absolute`, in path order. It returns
    /// whether it met a link, by which a file may have been added twice.
    fn walk(&mut self, root: &Path, absolute: &Path, files: &mut Vec<Found>) -> bool {
        let shown = root.strip_prefix(".").unwrap_or(root);
        let show = |path: &Path| shown.join(path.strip_prefix(absolute).unwrap_or(path));
        let by_name = |a: &DirEntry, b: &DirEntry| a.path().as_os_str().cmp(b.path().as_os_str());
        let mut entries = WalkDir::new(absolute).sort_by(by_name).into_iter();
        let mut met_link = false;
        while let Some(entry) = entries.next() {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {
                    if entry.depth() > 0 && !self.takes(&entry) {
                        entries.skip_current_dir();
                    }
                }
                Ok(entry) if self.takes(&entry) => {
                    let target = entry.path_is_symlink().then(|| resolved(entry.path()));
                    met_link |= target.is_some();
                    if target.as_ref().is_none_or(|target| self.takes_target(target, absolute)) {
                        let project = self.project(target.as_deref().unwrap_or(entry.path()));
                        files.push(Found { path: show(entry.path()), project });
                    }
                }
                Ok(_) => {}
                Err(error) => {
                    let place =
                        error.path().filter(|&it| it != absolute).map_or(root.to_owned(), show);
                    let cause =
                        error.io_error().map_or_else(|| error.to_string(), ToString::to_string);
                    self.failures.push(Failure::new(&place, format!("cannot read: {cause}")));
                }
            }
        }
        met_link
    }

    /// Whether a link under `root` is followed to `target`. It is not if the ignore rules of the
    /// target's own directory leave that out.
    fn takes_target(&mut self, target: &Path, root: &Path) -> bool {
        let mut entered = target.ancestors().skip(1).take_while(|step| !root.starts_with(step));
        self.args.no_ignore
            || !self.ignores.excludes(target, false, root)
                && !entered.any(|step| self.ignores.is_submodule(step))
    }

    /// Whether `entry` is a directory to enter or a file to format.
    fn takes(&mut self, entry: &DirEntry) -> bool {
        let is_directory = entry.file_type().is_dir();
        (is_directory || is_source(entry, self.args.markdown))
            && (self.args.no_ignore || !self.ignores.skips(entry.path(), is_directory))
    }
}

/// Whether `entry` is a file to format, by its name. A link to a file counts, and so does a broken
/// link, so that it is reported.
fn is_source(entry: &DirEntry, markdown: bool) -> bool {
    let (path, kind) = (entry.path(), entry.file_type());
    (path.extension().is_some_and(|it| it == "ori") || markdown && Dialect::of(path).is_some())
        && (kind.is_file()
            || kind.is_symlink() && fs::metadata(path).ok().is_none_or(|it| it.is_file()))
}
