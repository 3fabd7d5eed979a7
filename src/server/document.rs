//! A document that is open in the editor.

use std::{cell::RefCell, path::PathBuf};

use lsp_types as lsp;

use super::{diagnostics::Progress, lines::Lines, uri};
use crate::{Buffer, Error, ide::names::OpenFile};

pub struct Document {
    pub uri: String,
    pub path: PathBuf,
    pub version: Option<i32>,
    /// A buffer is parsed when it is first read after an edit, even by a question about another file.
    pub buffer: RefCell<Buffer>,
    pub diagnostics: Progress,
}

impl Document {
    pub fn new(uri: String, text: String, version: Option<i32>) -> Self {
        let (path, buffer) = (uri::path_of_document(&uri), RefCell::new(Buffer::new(text)));
        Self { uri, path, version, buffer, diagnostics: Progress::due() }
    }

    /// The document as it is now, for answering a request after later changes.
    pub fn snapshot(&self) -> Self {
        Self {
            uri: self.uri.clone(),
            path: self.path.clone(),
            version: self.version,
            buffer: RefCell::new(self.buffer.borrow().snapshot()),
            diagnostics: Progress::default(),
        }
    }

    pub fn as_open_file(&self) -> OpenFile<'_> {
        OpenFile { name: &self.uri, path: &self.path, buffer: &self.buffer }
    }

    pub fn change(
        &mut self,
        changes: &[lsp::TextDocumentContentChangeEvent],
        version: Option<i32>,
    ) -> Result<(), Error> {
        self.version = version;
        self.diagnostics.restart();
        let buffer = self.buffer.get_mut();
        changes.iter().try_for_each(|change| {
            let whole = 0..buffer.text().len();
            let range =
                change.range.map_or(whole, |range| Lines::new(buffer.text()).offsets(range));
            buffer.edit(range, &change.text)
        })
    }
}
