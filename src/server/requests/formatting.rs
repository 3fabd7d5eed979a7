//! Formatting. A syntax error gives no edits and no failure: it is already shown as a diagnostic, and
//! is no reason to interrupt a save.

use lsp_types::request::{Formatting, OnTypeFormatting, RangeFormatting};

use super::{
    Answer,
    params::{AtPosition, InDocument, InRange},
};
use crate::{
    Edit, Error, minimal_edits,
    project::Settings,
    server::{convert, lines::Lines, messages::Failure, state::State},
    with_line_ends_of,
};

pub fn whole_document(state: &State, params: InDocument) -> Answer<Formatting> {
    let mut buffer = state.document(&params.text_document.uri)?.buffer.borrow_mut();
    let Some(settings) = settings(state, &params.text_document.uri)? else { return Ok(None) };
    // Formatting would first explain the error, which takes long and is not shown here.
    if buffer.tree()?.root_node().has_error() {
        return Ok(None);
    }
    let text = match buffer.format(&settings.options()) {
        Err(Error::Syntax(_)) => return Ok(None),
        formatted => formatted?.text,
    };
    let old = buffer.text();
    let text = settings.line_ending.unwrap_or_default().apply(old, text);
    Ok(Some(convert::text_edits(old, smallest(old, vec![Edit { range: 0..old.len(), text }]))))
}

pub fn range(state: &State, params: InRange) -> Answer<RangeFormatting> {
    let mut buffer = state.document(&params.text_document.uri)?.buffer.borrow_mut();
    let Some(settings) = settings(state, &params.text_document.uri)? else { return Ok(None) };
    let range = Lines::new(buffer.text()).offsets(params.range);
    let edits = match buffer.format_range(range, &settings.options()) {
        Err(Error::Syntax(_)) => return Ok(None),
        formatted => formatted?.edits,
    };
    Ok(Some(convert::text_edits(buffer.text(), smallest(buffer.text(), edits))))
}

pub fn on_type(state: &State, params: AtPosition) -> Answer<OnTypeFormatting> {
    let mut buffer = state.document(&params.text_document.uri)?.buffer.borrow_mut();
    // A bad project file must not interrupt typing.
    let Ok(Some(settings)) = settings(state, &params.text_document.uri) else { return Ok(None) };
    let cursor = Lines::new(buffer.text()).offset(params.position);
    let edits = buffer.format_typed(cursor, &settings.options());
    Ok(Some(convert::text_edits(buffer.text(), edits)))
}

/// There are none for a document that is not to be formatted.
fn settings(state: &State, uri: &str) -> Result<Option<Settings>, Failure> {
    state.configuration.settings_for(uri).map_err(Failure::of_request)
}

/// Cuts edits of `old` down to what really changes, so that cursors and undo survive.
fn smallest(old: &str, mut edits: Vec<Edit>) -> Vec<Edit> {
    // Editors keep the line ends as a setting, which no edit changes.
    edits.retain(|edit| with_line_ends_of(old, &edit.text) != old[edit.range.clone()]);
    let mut parts = Vec::new();
    for Edit { range: whole, text } in edits {
        parts.extend(minimal_edits(&old[whole.clone()], &text).into_iter().map(|part| Edit {
            range: whole.start + part.range.start..whole.start + part.range.end,
            ..part
        }));
    }
    parts
}
