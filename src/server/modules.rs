//! Follows a name through relative imports, into files that are open or on the disk.

use std::{collections::BTreeMap, ops::Range};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::{
    document::{Document, View},
    navigation::{self, Definitions},
    settings::path_of,
};
use crate::{decode, project::Files};

/// Files may import a name from each other in a ring.
const LONGEST_CHAIN: usize = 8;

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// What a request may read beside its own document.
#[derive(Clone, Copy)]
pub struct Modules<'s> {
    pub open: &'s BTreeMap<String, Document>,
    pub files: &'s dyn Files,
}

/// Is given a document's URI and view, and the names in it that define something.
pub type Reader<'r, T> = dyn Fn(&str, &View<'_>, &[Range<usize>]) -> T + 'r;

impl Modules<'_> {
    /// Reads where `found`, of the document `uri`, is really defined. If an import leads nowhere, that
    /// is the import itself.
    pub fn follow<T>(
        &self,
        uri: &str,
        view: &View<'_>,
        found: Definitions,
        read: &Reader<'_, T>,
    ) -> T {
        let (mut from, mut imported) = (uri.to_owned(), found.imported);
        for _ in 0..LONGEST_CHAIN {
            let Some((path, name)) = imported else { break };
            let Some((uri, mut document)) = self.module(&from, &path) else { break };
            let Ok(view) = document.view() else { break };
            let found = navigation::exported(&view, &name);
            if found.imported.is_none() && !found.here.is_empty() {
                return read(&uri, &view, &found.here);
            }
            (from, imported) = (uri, found.imported);
        }
        read(uri, view, &found.here)
    }

    /// `path` is as the document `from` has it, with its quotes.
    fn module(&self, from: &str, path: &str) -> Option<(String, Document)> {
        let mut uri = from.rsplit_once('/')?.0.to_owned();
        for step in
            path.strip_prefix('"')?.strip_suffix('"').filter(|it| it.starts_with('.'))?.split('/')
        {
            match step {
                "" | "." => {}
                ".." => uri.truncate(uri.rfind('/')?),
                _ => uri.extend(std::iter::once("/").chain(utf8_percent_encode(step, ESCAPED))),
            }
        }
        [".ori", "/mod.ori"].into_iter().find_map(|ending| {
            let uri = format!("{uri}{ending}");
            let path = path_of(&uri);
            // Editors differ in what they escape.
            match self
                .open
                .iter()
                .find(|(open, _)| **open == uri || path.is_some() && path_of(open) == path)
            {
                Some((uri, document)) => Some((uri.clone(), document.snapshot())),
                None => Some((
                    uri,
                    Document::new(decode(&self.files.read(&path?).ok()?).ok()?.into(), None),
                )),
            }
        })
    }
}
