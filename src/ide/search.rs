//! Finds every name that leads to a definition. There is no index: the files are listed and read,
//! those that hold the word are parsed, and the resolver is asked about each occurrence.

use std::{collections::HashSet, ops::Range, path::PathBuf, rc::Rc};

use super::names::{
    Definition, Location, Meaning, Module, NameKind, SourceFile, Workspace, word_at,
};
use crate::project::{Listing, ori_files};

/// A name in the file that is being searched.
pub(super) struct Occurrence<'a> {
    pub module: &'a Rc<Module>,
    pub name: Range<usize>,
    pub meaning: &'a Meaning,
}

impl Occurrence<'_> {
    pub fn location(&self) -> Location {
        self.module.location(&self.name)
    }

    pub fn leads_to(&self, target: &[Definition]) -> bool {
        self.meaning.all().chain(&self.meaning.alias).any(|it| target.contains(it))
    }
}

/// The files to search, and any that could not be read.
#[derive(Clone, Default)]
pub(super) struct Search {
    /// Open files and files that are known to matter. They need not be read again.
    known: Vec<Rc<SourceFile>>,
    /// The project's files on the disk, which are read one at a time.
    listed: Vec<PathBuf>,
    other_spelling: Option<String>,
    /// A file or folder that could not be read, or a file that is past a limit.
    pub unreadable: Option<PathBuf>,
    /// The files that held a word that was searched for.
    pub visited: Vec<Rc<SourceFile>>,
}

impl Search {
    pub fn of_one_file(module: &Module) -> Self {
        Self { known: vec![module.file.clone()], ..Self::default() }
    }

    /// Looks for this word too. A file may know a name only by an alias that another file gave it.
    pub fn also_spelled(self, spelling: &str) -> Self {
        Self { other_spelling: Some(spelling.to_owned()), ..self }
    }

    /// Chooses the files that can use `target`, which a name in `module` leads to.
    pub fn for_uses_of(workspace: &Workspace<'_>, module: &Module, target: &[Definition]) -> Self {
        let Some(definition) = target.first() else { return Self::default() };
        match definition.parameter_owner() {
            // The target is a function's parameter. Its labels stand in calls, so only a file that names
            // the function can have one. That matters, since parameters have the commonest names.
            Some(function) if function.kind == NameKind::Function => {
                let mut calls = Self::of_project(workspace, module, target);
                calls.run(workspace, &[function], |_| {});
                Self { known: calls.visited, unreadable: calls.unreadable, ..Self::default() }
            }
            None if definition.is_local() => Self::of_one_file(module),
            _ => Self::of_project(workspace, module, target),
        }
    }

    fn of_project(workspace: &Workspace<'_>, module: &Module, target: &[Definition]) -> Self {
        let declaring = target.iter().map(|definition| definition.module.file.clone());
        let mut known: Vec<_> = [module.file.clone()].into_iter().chain(declaring).collect();
        let mut folders = workspace.folders.to_vec();
        // Even without a project, a file's own tests are known to reach its private names.
        let outside = known.iter().filter(|it| it.path.has_root() && !workspace.is_in_project(it));
        let tests = outside.map(|file| file.path.with_file_name("_test"));
        folders.extend(tests.filter(|folder| workspace.files.exists(folder)));
        known.extend(workspace.open.iter().filter_map(|open| workspace.read(open.path)));
        let Listing { paths, missed } = ori_files(workspace.files, &folders);
        Self { known, listed: paths, unreadable: missed, ..Self::default() }
    }

    /// Calls `visit` for each name that is spelled like `target`, or like an alias of it.
    pub fn run(
        &mut self,
        workspace: &Workspace<'_>,
        target: &[Definition],
        mut visit: impl FnMut(&Occurrence<'_>),
    ) {
        let Some(definition) = target.first() else { return };
        // A `pub use` with an alias gives other files a new spelling to use.
        let mut spellings = vec![definition.spelling().to_owned()];
        spellings.extend(self.other_spelling.clone().filter(|it| it != definition.spelling()));
        let mut next = 0;
        while let Some(spelling) = spellings.get(next).cloned() {
            next += 1;
            self.each_file_with(workspace, &spelling, |module| {
                for exported in search_file(workspace, module, &spelling, target, &mut visit) {
                    if !spellings.contains(&exported) {
                        spellings.push(exported);
                    }
                }
            });
        }
    }

    /// Parses each file that holds the word `spelling`, and calls `visit` with it.
    pub fn each_file_with(
        &mut self,
        workspace: &Workspace<'_>,
        spelling: &str,
        mut visit: impl FnMut(&Rc<Module>),
    ) {
        let mut seen = HashSet::new();
        let known = self.known.iter().cloned().map(Ok);
        let listed = self.listed.iter().map(|path| workspace.read(path).ok_or(path));
        for file in known.chain(listed) {
            let file = match file {
                Ok(file) => file,
                Err(path) => {
                    self.unreadable = Some(path.clone());
                    continue;
                }
            };
            if occurrences(&file.text, spelling).next().is_none()
                || !seen.insert(file.identity.clone())
            {
                continue;
            }
            match workspace.parse(file.clone()) {
                Some(module) => visit(&module),
                None => self.unreadable = Some(file.path.clone()),
            }
            self.visited.push(file);
            workspace.limit_memory();
        }
    }
}

/// Visits `spelling` in one file, and each alias that the file gives `target`. Returns the aliases
/// that other files can import.
fn search_file(
    workspace: &Workspace<'_>,
    module: &Rc<Module>,
    spelling: &str,
    target: &[Definition],
    visit: &mut impl FnMut(&Occurrence<'_>),
) -> Vec<String> {
    let (mut spellings, mut exported) = (vec![spelling], Vec::new());
    let mut next = 0;
    while let Some(&spelling) = spellings.get(next) {
        next += 1;
        for name in occurrences(module.text(), spelling) {
            let meaning = workspace.resolve_in_file(module, &name);
            let occurrence = Occurrence { module, name, meaning: &meaning };
            visit(&occurrence);
            if target.iter().all(Definition::is_local) || !occurrence.leads_to(target) {
                continue;
            }
            let Some(import) = module.items().declared_at(&occurrence.name) else { continue };
            let other_names = [Some(&import.name), import.original.as_ref()].into_iter().flatten();
            for other in other_names.map(|name| module.slice(name)) {
                if !spellings.contains(&other) {
                    spellings.push(other);
                    exported.extend(import.is_public(module).then(|| other.to_owned()));
                }
            }
        }
    }
    exported
}

/// Finds `spelling` wherever it is a whole word, in comments and literals too.
pub(super) fn occurrences<'t>(
    text: &'t str,
    spelling: &'t str,
) -> impl Iterator<Item = Range<usize>> + 't {
    let starts = memchr::memmem::find_iter(text.as_bytes(), spelling.as_bytes());
    starts.map(|start| start..start + spelling.len()).filter(|it| word_at(text, it.start) == *it)
}
