//! An open document: the library's `Buffer`, in the protocol's terms.

use lsp_types as lsp;
use ori_ts_fmt::{Buffer, Edit, Error, Options, minimal_edits};
use tree_sitter::{Node, Tree};

use super::positions::Lines;

pub struct Document(Buffer);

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

impl Document {
    pub fn new(text: String) -> Self {
        Self(Buffer::new(text))
    }

    pub fn lines(&self) -> Lines<'_> {
        Lines::new(self.0.text())
    }

    pub fn view(&mut self) -> Result<View<'_>, Error> {
        Ok(View { tree: self.0.tree()?, lines: self.lines() })
    }

    pub fn change(&mut self, change: &lsp::TextDocumentContentChangeEvent) -> Result<(), Error> {
        let range =
            change.range.map_or(0..self.0.text().len(), |range| self.lines().offsets(range));
        self.0.edit(range, &change.text)
    }

    pub fn diagnostics(&mut self, uri: &lsp::Uri) -> Vec<lsp::Diagnostic> {
        let diagnostics = self.0.diagnostics();
        let lines = self.lines();
        let related = |(span, message)| {
            let location = lsp::Location { uri: uri.clone(), range: lines.range(span) };
            vec![lsp::DiagnosticRelatedInformation { location, message }]
        };
        let diagnostics = diagnostics.into_iter().map(|diagnostic| lsp::Diagnostic {
            range: lines.range(diagnostic.span),
            severity: Some(lsp::DiagnosticSeverity::ERROR),
            source: Some(env!("CARGO_PKG_NAME").into()),
            message: diagnostic.message,
            related_information: diagnostic.related.map(related),
            ..lsp::Diagnostic::default()
        });
        diagnostics.collect()
    }

    pub fn format(&mut self, options: &Options) -> Result<Option<Vec<lsp::TextEdit>>, Error> {
        let range = 0..self.0.text().len();
        let edits =
            self.0.format(options).map(|formatted| vec![Edit { range, text: formatted.text }]);
        self.text_edits(edits)
    }

    pub fn format_range(
        &mut self,
        range: lsp::Range,
        options: &Options,
    ) -> Result<Option<Vec<lsp::TextEdit>>, Error> {
        let range = self.lines().offsets(range);
        let edits = self.0.format_range(range, options).map(|formatted| formatted.edits);
        self.text_edits(edits)
    }

    /// A syntax error is already shown as a diagnostic, and is no reason to interrupt a save.
    fn text_edits(
        &self,
        edits: Result<Vec<Edit>, Error>,
    ) -> Result<Option<Vec<lsp::TextEdit>>, Error> {
        let edits = match edits {
            Err(Error::Syntax(_)) => return Ok(None),
            other => other?,
        };
        let lines = self.lines();
        let mut text_edits = Vec::new();
        for Edit { range: whole, text } in edits {
            text_edits.extend(minimal_edits(&lines.text[whole.clone()], &text).into_iter().map(
                |edit| {
                    let range =
                        lines.range(whole.start + edit.range.start..whole.start + edit.range.end);
                    lsp::TextEdit { range, new_text: edit.text }
                },
            ));
        }
        Ok(Some(text_edits))
    }
}
