//! A project in memory, read from marked-up source.

use std::{
    cell::RefCell,
    collections::BTreeMap,
    io,
    path::{Path, PathBuf},
    rc::Rc,
};

use crate::{
    Buffer,
    ide::names::{Location, Module, OpenFile, Workspace},
    project::{Entry, Files},
};

const FIRST_FILE: &str = "/project/main.ori";

pub struct Fixture {
    /// The texts without their marks.
    pub texts: BTreeMap<PathBuf, String>,
    /// Each `«»` as `path:start..end`, in order.
    pub expected: Vec<String>,
    pub folders: Vec<PathBuf>,
    pub variables: Vec<(&'static str, &'static str)>,
    /// Every path that has been read.
    pub reads: RefCell<Vec<PathBuf>>,
    cursor_file: PathBuf,
    cursor: usize,
}

impl Fixture {
    pub fn new(marked: &str) -> Self {
        let mut fixture = Self {
            texts: BTreeMap::new(),
            expected: Vec::new(),
            folders: vec!["/project".into()],
            variables: Vec::new(),
            reads: RefCell::default(),
            cursor_file: FIRST_FILE.into(),
            cursor: 0,
        };
        for file in format!("{FIRST_FILE}\n{marked}").split("\n//- ") {
            let (path, marked_text) = file.split_once('\n').unwrap_or((file, ""));
            let path = Path::new("/project").join(path);
            let (mut text, mut start) = (String::new(), 0);
            for character in marked_text.chars() {
                match character {
                    '‸' => (fixture.cursor_file, fixture.cursor) = (path.clone(), text.len()),
                    '«' => start = text.len(),
                    '»' => fixture.expected.push(describe(&path, start..text.len())),
                    _ => text.push(character),
                }
            }
            fixture.texts.insert(path, text);
        }
        fixture.expected.sort();
        fixture
    }

    /// Asks with the cursor's file open in the editor, and the others on the disk.
    pub fn ask<T>(&self, question: impl FnOnce(&Workspace<'_>, &Rc<Module>, usize) -> T) -> T {
        let buffer = RefCell::new(Buffer::new(self.texts[&self.cursor_file].clone()));
        let open = OpenFile { name: "open", path: &self.cursor_file, buffer: &buffer };
        let workspace = Workspace::new(self, &self.folders, vec![open]);
        question(&workspace, &workspace.open_module(open).unwrap(), self.cursor)
    }
}

impl Files for Fixture {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.reads.borrow_mut().push(path.into());
        self.texts.get(path).map(|text| text.clone().into()).ok_or(io::ErrorKind::NotFound.into())
    }

    fn exists(&self, path: &Path) -> bool {
        self.texts.keys().any(|file| file.starts_with(path))
    }

    fn variable(&self, name: &str) -> Option<PathBuf> {
        self.variables.iter().find(|(key, _)| *key == name).map(|(_, value)| value.into())
    }

    fn list(&self, directory: &Path) -> io::Result<Vec<Entry>> {
        let below = self.texts.keys().filter_map(|file| file.strip_prefix(directory).ok());
        let entry = |rest: &Path| match rest.iter().collect::<Vec<_>>()[..] {
            [name] => Entry::file(name),
            ref steps => Entry::directory(steps[0]),
        };
        let mut entries: Vec<Entry> = below.map(entry).collect();
        entries.dedup();
        Ok(entries)
    }
}

fn describe(path: &Path, range: std::ops::Range<usize>) -> String {
    format!("{}:{range:?}", PathBuf::from_iter(path.components()).display())
}

/// The locations in the form of [`Fixture::expected`].
pub fn described(locations: Vec<Location>) -> Vec<String> {
    let mut all: Vec<_> =
        locations.into_iter().map(|it| describe(&it.file.path, it.range)).collect();
    all.sort();
    all
}

/// Checks that `question` finds exactly the `«»` of each source, and reports all that it does not.
pub fn assert_finds(
    question: fn(&Workspace<'_>, &Rc<Module>, usize) -> Vec<Location>,
    sources: &[&str],
) {
    assert_all(sources.iter().map(|&source| {
        let fixture = Fixture::new(source);
        (source, described(fixture.ask(question)).join(" "), fixture.expected.join(" "))
    }));
}

/// Each case is a source, what it gave, and what was expected.
pub fn assert_all<'s>(cases: impl Iterator<Item = (&'s str, String, String)>) {
    let wrong = cases.filter(|(_, found, expected)| found != expected);
    let report = |(source, found, expected)| {
        format!("{source}\n   found: {found}\nexpected: {expected}\n\n")
    };
    let reports: String = wrong.map(report).collect();
    assert!(reports.is_empty(), "\n{reports}");
}
