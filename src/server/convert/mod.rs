//! From the answers of `ide` to the protocol's structs.

mod semantic_tokens;
mod symbols;
mod texts;

use std::{ops::Range, rc::Rc};

use lsp_types::{self as lsp, DiagnosticSeverity};

pub use semantic_tokens::{semantic_tokens, token_legend};
pub use symbols::{document_symbols, workspace_symbols};
pub use texts::{completions, hover, signature_help};

use super::{client::Client, lines::Lines, state::State, uri};
use crate::{
    Diagnostic, Edit, Rejection,
    ide::{
        folding::{Fold, FoldKind},
        names::{Location, SourceFile},
        references::Reference,
        rename::FileEdits,
    },
    project::{COMPAT_LINE, PROJECT_FILE},
};

/// JSON readers limit how deep they go, and each selection range holds the next.
const MOST_SELECTION_RANGES: usize = 100;

fn uri_of(file: &SourceFile) -> lsp::Uri {
    file.open_as.as_deref().map_or_else(|| uri::of_path(&file.path), uri::of_document)
}

/// The lines of a file are found once for all its locations that stand together.
pub fn locations(locations: &[Location]) -> Vec<lsp::Location> {
    let mut converted = Vec::new();
    for in_one_file in locations.chunk_by(|a, b| Rc::ptr_eq(&a.file, &b.file)) {
        let file = &in_one_file[0].file;
        let (uri, lines) = (uri_of(file), Lines::new(&file.text));
        let location =
            |it: &Location| lsp::Location::new(uri.clone(), lines.range(it.range.clone()));
        converted.extend(in_one_file.iter().map(location));
    }
    converted
}

/// `references` are all in the file that has this text.
pub fn highlights(text: &str, references: Vec<Reference>) -> Vec<lsp::DocumentHighlight> {
    let lines = Lines::new(text);
    let highlight = |range| lsp::DocumentHighlight { range: lines.range(range), kind: None };
    references.into_iter().map(|it| highlight(it.location.range)).collect()
}

pub fn text_edits(text: &str, edits: Vec<Edit>) -> Vec<lsp::TextEdit> {
    let lines = Lines::new(text);
    edits.into_iter().map(|edit| lsp::TextEdit::new(lines.range(edit.range), edit.text)).collect()
}

/// `created` is a file that the edits are for, and that does not exist yet.
pub fn workspace_edit(
    state: &State,
    files: Vec<FileEdits>,
    created: Option<&SourceFile>,
) -> lsp::WorkspaceEdit {
    let created = created.filter(|_| state.client.creates_files);
    if !state.client.versioned_edits && created.is_none() {
        let changes =
            files.into_iter().map(|it| (uri_of(&it.file), text_edits(&it.file.text, it.edits)));
        return lsp::WorkspaceEdit::new(changes.collect());
    }
    let creation = created.map(|file| {
        let options = lsp::CreateFileOptions { overwrite: None, ignore_if_exists: Some(true) };
        let create =
            lsp::CreateFile { uri: uri_of(file), options: Some(options), annotation_id: None };
        lsp::DocumentChangeOperation::Op(lsp::ResourceOp::Create(create))
    });
    let edits = files.into_iter().map(|FileEdits { file, edits }| {
        let version = file.open_as.as_ref().and_then(|uri| state.documents.get(uri)?.version);
        lsp::DocumentChangeOperation::Edit(lsp::TextDocumentEdit {
            text_document: lsp::OptionalVersionedTextDocumentIdentifier {
                uri: uri_of(&file),
                version,
            },
            edits: text_edits(&file.text, edits).into_iter().map(lsp::OneOf::Left).collect(),
        })
    });
    let operations = lsp::DocumentChanges::Operations(creation.into_iter().chain(edits).collect());
    lsp::WorkspaceEdit { document_changes: Some(operations), ..lsp::WorkspaceEdit::default() }
}

pub fn quick_fix(
    title: String,
    mended: Vec<lsp::Diagnostic>,
    edit: lsp::WorkspaceEdit,
) -> lsp::CodeActionOrCommand {
    lsp::CodeActionOrCommand::CodeAction(lsp::CodeAction {
        title,
        kind: Some(lsp::CodeActionKind::QUICKFIX),
        diagnostics: Some(mended),
        edit: Some(edit),
        is_preferred: Some(true),
        ..lsp::CodeAction::default()
    })
}

pub fn diagnostic(
    lines: &Lines<'_>,
    range: Range<usize>,
    severity: DiagnosticSeverity,
    message: String,
) -> lsp::Diagnostic {
    lsp::Diagnostic {
        range: lines.range(range),
        severity: Some(severity),
        source: Some(env!("CARGO_PKG_NAME").into()),
        message,
        ..lsp::Diagnostic::default()
    }
}

pub fn syntax_error(
    lines: &Lines<'_>,
    error: Diagnostic,
    uri: &lsp::Uri,
    client: &Client,
) -> lsp::Diagnostic {
    let related = error.related.filter(|_| client.related_information).map(|(range, message)| {
        let location = lsp::Location::new(uri.clone(), lines.range(range));
        vec![lsp::DiagnosticRelatedInformation { location, message }]
    });
    let plain = diagnostic(lines, error.span, DiagnosticSeverity::ERROR, error.message);
    lsp::Diagnostic { related_information: related, ..plain }
}

pub fn rejection(lines: &Lines<'_>, Rejection { span, .. }: &Rejection) -> lsp::Diagnostic {
    let what = match &lines.text[span.clone()] {
        ";" => "this `;` yet",
        // Ori's maintainers reject a `|` before the first variant on purpose.
        "|" if lines.text[..span.start].trim_end().ends_with('=') => "this `|`",
        _ => "the line break after this yet",
    };
    let message = format!(
        "the Ori compiler cannot parse {what}; put `{COMPAT_LINE}` in {PROJECT_FILE}, and format again"
    );
    diagnostic(lines, span.clone(), DiagnosticSeverity::WARNING, message)
}

pub fn folding_ranges(text: &str, folds: Vec<Fold>) -> Vec<lsp::FoldingRange> {
    let lines = Lines::new(text);
    let folding_range = |Fold { range, kind }| lsp::FoldingRange {
        start_line: lines.line(range.start),
        end_line: lines.line(range.end),
        kind: match kind {
            FoldKind::Code => None,
            FoldKind::Comments => Some(lsp::FoldingRangeKind::Comment),
            FoldKind::Imports => Some(lsp::FoldingRangeKind::Imports),
            FoldKind::Region => Some(lsp::FoldingRangeKind::Region),
        },
        ..lsp::FoldingRange::default()
    };
    let mut ranges: Vec<_> = folds.into_iter().map(folding_range).collect();
    ranges.retain(|range| range.end_line > range.start_line);
    // A line can open only one fold, so the longest is kept.
    ranges.sort_by_key(|range| (range.start_line, std::cmp::Reverse(range.end_line)));
    ranges.dedup_by_key(|range| range.start_line);
    ranges
}

/// `ranges` are the outermost first.
pub fn selection_range(lines: &Lines<'_>, ranges: &[Range<usize>]) -> lsp::SelectionRange {
    let innermost = &ranges[ranges.len().saturating_sub(MOST_SELECTION_RANGES)..];
    let nest = |parent: Option<_>, range: &Range<usize>| {
        Some(lsp::SelectionRange {
            range: lines.range(range.clone()),
            parent: parent.map(Box::new),
        })
    };
    innermost.iter().fold(None, nest).unwrap_or_default()
}
