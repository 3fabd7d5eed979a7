//! The one code action: turning `compat` on, from a warning that the compiler rejects a layout.

use std::rc::Rc;

use lsp_types::{self as lsp, CodeActionKind, request::CodeActionRequest};

use super::{Answer, params::InRange};
use crate::{
    ide::{names::SourceFile, rename::FileEdits},
    project::{COMPAT_LINE, PROJECT_FILE, compat_edit},
    server::{convert, lines::Lines, messages::Failure, state::State},
};

pub fn code_actions(state: &State, params: InRange) -> Answer<CodeActionRequest> {
    let uri = &params.text_document.uri;
    let only = params.context.and_then(|context| context.only);
    let is_wanted = only.is_none_or(|kinds| kinds.contains(&CodeActionKind::QUICKFIX));
    let warnings =
        if is_wanted { warnings_on_lines(state, uri, params.range)? } else { Vec::new() };
    let edit = (!warnings.is_empty()).then(|| turn_compat_on(state, uri)).flatten();
    let title = format!("Put `{COMPAT_LINE}` in {PROJECT_FILE}");
    Ok(Some(Vec::from_iter(edit.map(|edit| convert::quick_fix(title, warnings, edit)))))
}

/// A warning is on a single token, so the fix is offered anywhere on its line.
fn warnings_on_lines(
    state: &State,
    uri: &str,
    range: lsp::Range,
) -> Result<Vec<lsp::Diagnostic>, Failure> {
    let mut buffer = state.document(uri)?.buffer.borrow_mut();
    let is_valid = buffer.tree().is_ok_and(|tree| !tree.root_node().has_error());
    if !is_valid || state.configuration.warnings_for(uri) != Ok(true) {
        return Ok(Vec::new());
    }
    let rejections = buffer.rejections().unwrap_or_default();
    let lines = Lines::new(buffer.text());
    let asked = range.start.line..=range.end.line;
    let on_lines = rejections.iter().filter(|it| asked.contains(&lines.line(it.span.start)));
    Ok(on_lines.map(|rejection| convert::rejection(&lines, rejection)).collect())
}

fn turn_compat_on(state: &State, uri: &str) -> Option<lsp::WorkspaceEdit> {
    let path = state.configuration.project_file_for_compat(uri)?;
    let existing = state.workspace().read(&path);
    let file = existing.clone().unwrap_or_else(|| Rc::new(SourceFile::empty(path)));
    let edits = vec![FileEdits { edits: vec![compat_edit(&file.text)], file: file.clone() }];
    Some(convert::workspace_edit(state, edits, existing.is_none().then_some(&file)))
}
