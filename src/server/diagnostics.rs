//! A document's diagnostics: its syntax errors or else the layouts that the compiler rejects, and
//! its imports that lead nowhere. They are worked out in steps, between other messages.

use std::path::{Path, PathBuf};

use lsp_types::{DiagnosticSeverity, PublishDiagnosticsParams};

use super::{convert, document::Document, lines::Lines, state::State, uri};
use crate::{
    Diagnostic,
    ide::{
        diagnosis::Diagnosis,
        import_warnings::{CheckedImports, ImportWarning, check_imports},
    },
    project::ProjectError,
};

/// How far one document's diagnostics are from being current.
#[derive(Default)]
pub struct Progress {
    /// The syntax errors that have been explained so far, while publishing is due.
    diagnosis: Option<Diagnosis>,
    /// Whether the last diagnostics warned of rejected layouts, or else why the settings were unknown.
    published_settings: Option<Result<bool, ProjectError>>,
    published_import_warnings: Vec<ImportWarning>,
    imported_paths: Vec<PathBuf>,
    /// Whether one of those files may have changed since.
    imports_are_stale: bool,
}

impl Progress {
    pub fn due() -> Self {
        Self { diagnosis: Some(Diagnosis::default()), ..Self::default() }
    }

    /// The document has changed, so the work so far is void.
    pub fn restart(&mut self) {
        self.diagnosis = Some(Diagnosis::default());
    }

    pub fn is_due(&self) -> bool {
        self.diagnosis.is_some()
    }
}

impl State {
    /// Does one step of a document's diagnosis. After the last, it returns what to publish.
    pub fn advance_diagnosis(&mut self, uri: &str) -> Option<PublishDiagnosticsParams> {
        let document = self.documents.get_mut(uri)?;
        let mut diagnosis = document.diagnostics.diagnosis.take()?;
        if document.buffer.get_mut().diagnose(&mut diagnosis) {
            document.diagnostics.diagnosis = Some(diagnosis);
            return None;
        }
        let (settings, imports) = (self.configuration.warnings_for(uri), self.check_imports(uri));
        let params =
            self.to_publish(&self.documents[uri], diagnosis.found, &settings, &imports.warnings);
        self.documents.get_mut(uri)?.diagnostics = Progress {
            published_settings: Some(settings),
            published_import_warnings: imports.warnings,
            imported_paths: imports.depends_on,
            ..Progress::default()
        };
        Some(params)
    }

    /// Makes the diagnostics due of each document whose settings are no longer those they were made with.
    pub fn settings_may_have_changed(&mut self) {
        for (uri, Document { diagnostics, .. }) in &mut self.documents {
            if diagnostics.published_settings != Some(self.configuration.warnings_for(uri)) {
                diagnostics.diagnosis.get_or_insert_default();
            }
        }
    }

    /// Marks the documents that import the file at `path`, or any file if that is `None`.
    pub fn file_may_have_changed(&mut self, path: Option<&Path>) {
        for Document { diagnostics, .. } in self.documents.values_mut() {
            let mut imported = diagnostics.imported_paths.iter();
            diagnostics.imports_are_stale |= imported.any(|it| path.is_none_or(|path| path == it));
        }
    }

    /// Checks the imports of one marked document, and makes its diagnostics due if they would differ.
    /// Returns whether there was one.
    pub fn check_stale_imports(&mut self) -> bool {
        let stale = self.documents.values_mut().find(|it| it.diagnostics.imports_are_stale);
        let Some(document) = stale else { return false };
        document.diagnostics.imports_are_stale = false;
        let uri = document.uri.clone();
        let warnings = self.check_imports(&uri).warnings;
        if let Some(Document { diagnostics, .. }) = self.documents.get_mut(&uri)
            && diagnostics.published_import_warnings != warnings
        {
            diagnostics.restart();
        }
        true
    }

    fn check_imports(&self, uri: &str) -> CheckedImports {
        let parsed = self.parsed(uri).ok();
        parsed.map(|(workspace, module)| check_imports(&workspace, &module)).unwrap_or_default()
    }

    fn to_publish(
        &self,
        document: &Document,
        errors: Vec<Diagnostic>,
        settings: &Result<bool, ProjectError>,
        import_warnings: &[ImportWarning],
    ) -> PublishDiagnosticsParams {
        let mut buffer = document.buffer.borrow_mut();
        let warns = errors.is_empty() && *settings == Ok(true);
        let rejections = if warns { buffer.rejections().unwrap_or_default() } else { Vec::new() };

        let (lines, uri) = (Lines::new(buffer.text()), uri::of_document(&document.uri));
        let error = |error| convert::syntax_error(&lines, error, &uri, &self.client);
        let mut diagnostics: Vec<_> = errors.into_iter().map(error).collect();
        diagnostics.extend(rejections.iter().map(|it| convert::rejection(&lines, it)));
        diagnostics.extend(import_warnings.iter().cloned().map(
            |ImportWarning { range, message }| {
                convert::diagnostic(&lines, range, DiagnosticSeverity::WARNING, message)
            },
        ));
        if let Err(error) = settings {
            diagnostics.push(convert::diagnostic(
                &lines,
                0..0,
                DiagnosticSeverity::ERROR,
                error.to_string(),
            ));
        }
        PublishDiagnosticsParams { uri, diagnostics, version: document.version }
    }
}
