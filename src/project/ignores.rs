//! The ignore rules: `.orifmtignore`, git's, and the built-in ones, in that order.

use std::{
    collections::HashMap,
    ffi::{OsStr, OsString},
    path::{Path, PathBuf},
    rc::Rc,
};

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use super::{Files, OWN_IGNORE_FILE, git};

const BUILD_DIRECTORIES: [&str; 2] = ["target", "node_modules"];

/// Which of the ignore rules apply.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum Rules {
    /// All of them.
    All,
    /// `.orifmtignore` alone.
    Own,
}

/// Says which paths are ignored, and reads each ignore file once.
pub struct Ignores<'f> {
    files: &'f dyn Files,
    rules: Rules,
    by_directory: HashMap<OsString, Rc<Directory>>,
}

/// The patterns that hold in one directory. Of two files, the later wins.
#[derive(Clone, Default)]
struct Directory {
    own: Vec<Rc<Patterns>>,
    git: Vec<Rc<Patterns>>,
    /// The top of the repository that it is in.
    top: Option<PathBuf>,
}

struct Patterns {
    all: Gitignore,
    /// The `!` patterns that name what a built-in rule skips. A wildcard such as `!*/` does not.
    exemptions: Gitignore,
}

impl<'f> Ignores<'f> {
    /// Nothing is read until it is needed.
    pub fn new(files: &'f dyn Files, rules: Rules) -> Self {
        Self { files, rules, by_directory: HashMap::new() }
    }

    /// Whether a walk that has entered the parent of `path` skips it.
    pub fn skips(&mut self, path: &Path, is_directory: bool) -> bool {
        self.matches(path, is_directory, true) || is_directory && self.is_submodule(path)
    }

    /// Whether `directory` is the top of a git submodule, which holds another project's code.
    pub fn is_submodule(&mut self, directory: &Path) -> bool {
        let outer = directory.parent().and_then(|parent| self.directory(parent).top.clone());
        self.rules == Rules::All
            && self.directory(directory).top.as_deref() == Some(directory)
            && git::is_submodule(self.files, directory, outer.as_deref())
    }

    /// Whether `path` or a directory above it is skipped. From the top of its repository on, only
    /// `.orifmtignore` counts. The built-in rules also end at `base`, or at `path` if it is below neither, as
    /// a project may well lie in a hidden directory.
    pub fn excludes(&mut self, path: &Path, is_directory: bool, base: &Path) -> bool {
        let top = self
            .directory(if is_directory { path } else { path.parent().unwrap_or(path) })
            .top
            .clone();
        let floors = [top.as_deref(), Some(base)].into_iter().flatten();
        let floor = floors.filter(|&it| path.starts_with(it)).max_by_key(|it| it.as_os_str().len());
        let floor = floor.or(path.parent()).unwrap_or(path);
        path.ancestors().any(|step| {
            let is_directory = is_directory || step != path;
            if top.as_ref().is_some_and(|top| top.starts_with(step)) {
                let outer = step.parent().map(|parent| self.directory(parent)).unwrap_or_default();
                return is_ignored(outer.own.iter().rev(), step, is_directory);
            }
            self.matches(step, is_directory, step != floor && step.starts_with(floor))
        })
    }

    fn matches(&mut self, path: &Path, is_directory: bool, built_in: bool) -> bool {
        let (Some(parent), Some(name)) = (path.parent(), path.file_name()) else { return false };
        let directory = self.directory(parent);
        let patterns = || directory.own.iter().rev().chain(directory.git.iter().rev());
        let exempts = |it: &Rc<Patterns>| it.exemptions.matched(path, is_directory).is_whitelist();
        match name {
            _ if is_ignored(patterns(), path, is_directory) => true,
            _ if !built_in || self.rules == Rules::Own => false,
            // A repository may well track hidden directories that hold nothing to format.
            _ if is_hidden(name) => !directory.own.iter().any(exempts),
            _ => BUILD_DIRECTORIES.iter().any(|it| name == *it) && !patterns().any(exempts),
        }
    }

    fn directory(&mut self, path: &Path) -> Rc<Directory> {
        if let Some(known) = self.by_directory.get(path.as_os_str()) {
            return known.clone();
        }
        let mut directory = path.parent().map(|parent| self.directory(parent)).unwrap_or_default();
        if self.files.exists(&path.join(".git")) {
            let excludes = match self.rules {
                Rules::All => git::exclude_files(self.files, path),
                Rules::Own => Vec::new(),
            };
            let directory = Rc::make_mut(&mut directory);
            directory.git = excludes.iter().filter_map(|file| self.patterns(file, path)).collect();
            directory.top = Some(path.to_owned());
        }
        if let Some(own) = self.patterns(&path.join(OWN_IGNORE_FILE), path) {
            Rc::make_mut(&mut directory).own.push(own);
        }
        let gitignore = path.join(".gitignore");
        // Git follows no link there, as it could lead out of the repository.
        if self.rules == Rules::All
            && let Some(git) = self.patterns(&gitignore, path)
            && !self.files.is_link(&gitignore)
        {
            Rc::make_mut(&mut directory).git.push(git);
        }
        self.by_directory.insert(path.into(), directory.clone());
        directory
    }

    /// As in git, a bad pattern matches nothing, and neither does a file that cannot be read.
    fn patterns(&self, file: &Path, root: &Path) -> Option<Rc<Patterns>> {
        let bytes = self.files.read(file).ok()?;
        let text = String::from_utf8_lossy(&bytes);
        let lines = || text.trim_start_matches('\u{feff}').lines();
        let build = |lines: &mut dyn Iterator<Item = &str>| {
            let mut builder = GitignoreBuilder::new(root);
            builder.allow_unclosed_class(false);
            lines.for_each(|line| drop(builder.add_line(None, line)));
            builder.build().ok()
        };
        let exempts = |line: &&str| {
            let name = line
                .strip_prefix('!')
                .and_then(|it| it.trim_end().trim_end_matches('/').rsplit('/').next());
            name.is_some_and(|name| is_hidden(name.as_ref()) || BUILD_DIRECTORIES.contains(&name))
        };
        Some(Rc::new(Patterns {
            all: build(&mut lines())?,
            exemptions: build(&mut lines().filter(exempts))?,
        }))
    }
}

/// The first file with a pattern that matches decides.
fn is_ignored<'p>(
    files: impl Iterator<Item = &'p Rc<Patterns>>,
    path: &Path,
    is_directory: bool,
) -> bool {
    let mut matches = files.map(|patterns| patterns.all.matched(path, is_directory));
    matches.find(|it| !it.is_none()).is_some_and(|it| it.is_ignore())
}

fn is_hidden(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".")
}
