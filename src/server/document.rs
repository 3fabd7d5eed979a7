//! An open document: the library's `Buffer`, in the protocol's terms.

use lsp_types as lsp;
use tree_sitter::{Node, Tree};

use super::positions::Lines;
use crate::{
    Buffer, Edit, Error, Options,
    ide::diagnosis::Diagnosis,
    minimal_edits,
    project::{ProjectError, Settings},
    with_line_ends_of,
};

pub struct Document {
    pub buffer: Buffer,
    pub version: Option<i32>,
    /// The work towards its diagnostics, while they are due.
    pub diagnosis: Option<Diagnosis>,
    /// What the settings said when they were last published.
    pub published_for: Option<Result<bool, ProjectError>>,
}

/// A document as it is now, to be read.
pub struct View<'a> {
    pub lines: Lines<'a>,
    pub tree: Tree,
}

impl<'a> View<'a> {
    pub fn text_of(&self, node: Node<'_>) -> &'a str {
        &self.lines.text[node.byte_range()]
    }
}

/// `None` if a syntax error is in the way. It is already shown as a diagnostic, and is no reason to
/// interrupt a save.
type TextEdits = Result<Option<Vec<lsp::TextEdit>>, Error>;

impl Document {
    pub fn new(text: String, version: Option<i32>) -> Self {
        Self {
            buffer: Buffer::new(text),
            version,
            diagnosis: Some(Diagnosis::default()),
            published_for: None,
        }
    }

    pub fn snapshot(&self) -> Self {
        Self {
            buffer: self.buffer.snapshot(),
            version: self.version,
            diagnosis: None,
            published_for: None,
        }
    }

    pub fn lines(&self) -> Lines<'_> {
        Lines::new(self.buffer.text())
    }

    pub fn view(&mut self) -> Result<View<'_>, Error> {
        Ok(View { tree: self.buffer.tree()?, lines: self.lines() })
    }

    pub fn change(
        &mut self,
        changes: &[lsp::TextDocumentContentChangeEvent],
        version: Option<i32>,
    ) -> Result<(), Error> {
        (self.version, self.diagnosis) = (version, Some(Diagnosis::default()));
        changes.iter().try_for_each(|change| {
            let whole = 0..self.buffer.text().len();
            let range = change.range.map_or(whole, |range| self.lines().offsets(range));
            self.buffer.edit(range, &change.text)
        })
    }

    pub fn format(&mut self, settings: Settings) -> TextEdits {
        if self.buffer.tree()?.root_node().has_error() {
            return Ok(None);
        }
        let text = match self.buffer.format(&settings.options()) {
            Err(Error::Syntax(_)) => return Ok(None),
            formatted => formatted?.text,
        };
        let text = settings.line_ending.unwrap_or_default().apply(self.buffer.text(), text);
        Ok(Some(self.smallest(vec![Edit { range: 0..self.buffer.text().len(), text }])))
    }

    pub fn format_range(&mut self, range: lsp::Range, options: &Options) -> TextEdits {
        match self.buffer.format_range(self.lines().offsets(range), options) {
            Err(Error::Syntax(_)) => Ok(None),
            formatted => Ok(Some(self.smallest(formatted?.edits))),
        }
    }

    pub fn format_typed(&mut self, cursor: lsp::Position, options: &Options) -> Vec<lsp::TextEdit> {
        let edits = self.buffer.format_typed(self.lines().offset(cursor), options);
        self.text_edits(edits)
    }

    fn smallest(&self, mut edits: Vec<Edit>) -> Vec<lsp::TextEdit> {
        let old = self.buffer.text();
        // Editors keep the line ends as a setting, which no edit changes.
        edits.retain(|edit| with_line_ends_of(old, &edit.text) != old[edit.range.clone()]);
        self.text_edits(edits.into_iter().flat_map(|Edit { range: whole, text }| {
            let parts = minimal_edits(&old[whole.clone()], &text).into_iter();
            parts.map(move |it| Edit {
                range: whole.start + it.range.start..whole.start + it.range.end,
                ..it
            })
        }))
    }

    fn text_edits(&self, edits: impl IntoIterator<Item = Edit>) -> Vec<lsp::TextEdit> {
        let lines = self.lines();
        let edits = edits.into_iter();
        edits
            .map(|edit| lsp::TextEdit { range: lines.range(edit.range), new_text: edit.text })
            .collect()
    }
}
