//! The files that one question may read: the editor's open ones, and else those on the disk.

use std::{
    cell::{Cell, OnceCell, RefCell},
    collections::HashMap,
    path::{Path, PathBuf},
    rc::Rc,
};

use super::{ImportPath, Module, SourceFile, imports::is_in_library};
use crate::{Buffer, Error, decode, project::Files, source::syntax};

/// A tree takes some 40 times the memory of its text, so a search keeps no more text than this parsed.
const MOST_BYTES_KEPT_PARSED: usize = 1 << 20;

/// A file that is open in the editor, and may differ from the disk.
#[derive(Clone, Copy)]
pub(crate) struct OpenFile<'a> {
    /// What the editor calls it.
    pub name: &'a str,
    /// It is relative if the file is not on the disk.
    pub path: &'a Path,
    pub buffer: &'a RefCell<Buffer>,
}

/// What each path led to from each folder.
type Imported = HashMap<(PathBuf, ImportPath), Option<Rc<Module>>>;

/// A workspace lives for one question, so nothing in it can go stale.
pub(crate) struct Workspace<'a> {
    pub files: &'a dyn Files,
    /// The project's folders, as far as the editor has named them.
    pub folders: &'a [PathBuf],
    pub open: Vec<OpenFile<'a>>,
    /// For each identity, the index in `open`.
    open_by_identity: OnceCell<HashMap<PathBuf, usize>>,
    /// Texts that stand in for those of the files with these identities.
    replaced: HashMap<PathBuf, Rc<SourceFile>>,
    parsed_by_identity: RefCell<HashMap<PathBuf, Rc<Module>>>,
    imported: RefCell<Imported>,
    /// How many lookups are waiting for the current one.
    pub(super) depth: Cell<usize>,
}

impl<'a> Workspace<'a> {
    pub fn new(files: &'a dyn Files, folders: &'a [PathBuf], open: Vec<OpenFile<'a>>) -> Self {
        Self {
            files,
            folders,
            open,
            open_by_identity: OnceCell::new(),
            replaced: HashMap::new(),
            parsed_by_identity: RefCell::default(),
            imported: RefCell::default(),
            depth: Cell::new(0),
        }
    }

    /// The workspace as it would be if `changed` had been written.
    pub fn with_changes(&self, changed: impl Iterator<Item = SourceFile>) -> Self {
        let replaced = changed.map(|file| (file.identity.clone(), Rc::new(file))).collect();
        Self { replaced, ..Self::new(self.files, self.folders, self.open.clone()) }
    }

    /// Parses an open file, as far as its edits make that necessary.
    pub fn open_module(&self, open: OpenFile<'_>) -> Result<Rc<Module>, Error> {
        let tree = open.buffer.borrow_mut().tree()?;
        let module = Module::new(self.source_of(open), tree);
        self.parsed_by_identity.borrow_mut().insert(module.file.identity.clone(), module.clone());
        Ok(module)
    }

    /// Reads the file at `path` without parsing it. There is none if it is not readable text.
    pub fn read(&self, path: &Path) -> Option<Rc<SourceFile>> {
        let identity = self.identity_of(path);
        if let Some(replacement) = self.replaced.get(&identity) {
            return Some(replacement.clone());
        }
        if let Some(open) = self.open_file(&identity) {
            return Some(self.source_of(open));
        }
        let bytes = path.has_root().then(|| self.files.read(path))?.ok()?;
        let text = decode(&bytes).ok()?.into_owned();
        let path = path.to_owned();
        Some(Rc::new(SourceFile { path, identity, open_as: None, is_built_in: false, text }))
    }

    /// Parses `file`, unless this question already has. There is no module if it is past a limit.
    pub fn parse(&self, file: Rc<SourceFile>) -> Option<Rc<Module>> {
        if let Some(known) = self.parsed_by_identity.borrow().get(&file.identity) {
            return Some(known.clone());
        }
        let open = self.open_file(&file.identity);
        let tree = match open.filter(|_| !self.replaced.contains_key(&file.identity)) {
            Some(open) => open.buffer.borrow_mut().tree(),
            None => syntax::parse(&file.text, None),
        };
        let module = Module::new(file, tree.ok()?);
        self.parsed_by_identity.borrow_mut().insert(module.file.identity.clone(), module.clone());
        Some(module)
    }

    /// Lets go of the parsed files if there are many. A search calls this between two files.
    pub fn limit_memory(&self) {
        let mut parsed = self.parsed_by_identity.borrow_mut();
        if parsed.values().map(|it| it.text().len()).sum::<usize>() > MOST_BYTES_KEPT_PARSED {
            parsed.clear();
            self.imported.borrow_mut().clear();
        }
    }

    /// The files that `path` may mean in an import of `from`.
    pub fn candidates(&self, from: &Module, path: &ImportPath) -> Vec<PathBuf> {
        let folder = from.file.path.parent().unwrap_or(Path::new(""));
        path.candidates(folder, self.files)
    }

    /// Whether there is such a file, in the editor or on the disk.
    pub fn exists(&self, path: &Path) -> bool {
        path.has_root() && self.files.exists(path) || self.open.iter().any(|open| open.path == path)
    }

    /// Finds and parses the file that `path` means in an import of `from`.
    pub fn import(&self, from: &Module, path: ImportPath) -> Option<Rc<Module>> {
        if from.file.is_built_in {
            return None;
        }
        let key = (from.file.path.parent()?.to_owned(), path);
        if let Some(known) = self.imported.borrow().get(&key) {
            return known.clone();
        }
        let (folder, path) = &key;
        let found = path.candidates(folder, self.files).into_iter().find(|it| self.exists(it));
        let module = found.and_then(|file| self.parse(self.read(&file)?));
        self.imported.borrow_mut().insert(key, module.clone());
        module
    }

    /// Finds and parses the file that the import at the byte `offset` of `from` means.
    pub fn import_at(&self, from: &Module, offset: usize) -> Option<Rc<Module>> {
        self.import(from, ImportPath::of_import_at(from, offset)?)
    }

    /// Whether one of the project's folders holds `file`.
    pub fn is_in_project(&self, file: &SourceFile) -> bool {
        self.folders.iter().any(|folder| {
            file.path.starts_with(folder) || file.identity.starts_with(self.files.resolve(folder))
        })
    }

    pub fn is_library(&self, file: &SourceFile) -> bool {
        is_in_library(&file.path, self.files)
    }

    fn identity_of(&self, path: &Path) -> PathBuf {
        if path.has_root() { self.files.resolve(path) } else { path.to_owned() }
    }

    fn open_file(&self, identity: &Path) -> Option<OpenFile<'a>> {
        let identities =
            || self.open.iter().map(|open| self.identity_of(open.path)).zip(0..).collect();
        self.open_by_identity.get_or_init(identities).get(identity).map(|&index| self.open[index])
    }

    fn source_of(&self, open: OpenFile<'_>) -> Rc<SourceFile> {
        Rc::new(SourceFile {
            path: open.path.to_owned(),
            identity: self.identity_of(open.path),
            open_as: Some(open.name.to_owned()),
            is_built_in: false,
            text: open.buffer.borrow().text().to_owned(),
        })
    }
}
