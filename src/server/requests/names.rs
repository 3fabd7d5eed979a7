//! The requests about the name at the cursor.

use std::rc::Rc;

use lsp_types::{self as lsp, request};

use super::{
    Answer,
    params::{AtPosition, Rename},
};
use crate::{
    ide::{
        self,
        completion::Trigger,
        names::{Module, Workspace},
        references::Reach,
    },
    server::{convert, lines::Lines, messages::Failure, state::State},
};

/// The workspace, the document and the offset that a request is about.
fn place<'s>(
    state: &'s State,
    at: &AtPosition,
) -> Result<(Workspace<'s>, Rc<Module>, usize), Failure> {
    let (workspace, module) = state.parsed(&at.text_document.uri)?;
    let cursor = Lines::new(module.text()).offset(at.position);
    Ok((workspace, module, cursor))
}

pub fn definition(state: &State, at: AtPosition) -> Answer<request::GotoDefinition> {
    let (workspace, module, cursor) = place(state, &at)?;
    let found = ide::definition::definitions(&workspace, &module, cursor);
    Ok((!found.is_empty()).then(|| convert::locations(&found).into()))
}

pub fn hover(state: &State, at: AtPosition) -> Answer<request::HoverRequest> {
    let (workspace, module, cursor) = place(state, &at)?;
    let found = ide::hover::hover(&workspace, &module, cursor);
    Ok(found.map(|it| convert::hover(&Lines::new(module.text()), it, &state.client)))
}

pub fn references(state: &State, at: AtPosition) -> Answer<request::References> {
    let (workspace, module, cursor) = place(state, &at)?;
    let with_declarations = at.context.and_then(|it| it.include_declaration).unwrap_or(true);
    let found = ide::references::references(&workspace, &module, cursor, Reach::Project);
    let wanted = found.into_iter().filter(|it| with_declarations || !it.is_declaration);
    Ok(Some(convert::locations(&Vec::from_iter(wanted.map(|it| it.location)))))
}

pub fn highlights(state: &State, at: AtPosition) -> Answer<request::DocumentHighlightRequest> {
    let (workspace, module, cursor) = place(state, &at)?;
    let found = ide::references::references(&workspace, &module, cursor, Reach::File);
    Ok(Some(convert::highlights(module.text(), found)))
}

pub fn completion(state: &State, at: AtPosition) -> Answer<request::Completion> {
    let (workspace, module, cursor) = place(state, &at)?;
    let trigger = match at.context.and_then(|it| it.trigger_kind) {
        Some(lsp::CompletionTriggerKind::TRIGGER_CHARACTER) => Trigger::Punctuation,
        _ => Trigger::Word,
    };
    let found = ide::completion::completions(&workspace, &module, cursor, trigger);
    Ok(Some(convert::completions(found)))
}

pub fn signature_help(state: &State, at: AtPosition) -> Answer<request::SignatureHelpRequest> {
    let (workspace, module, cursor) = place(state, &at)?;
    let found = ide::signature_help::signatures(&workspace, &module, cursor);
    Ok(convert::signature_help(found, &state.client))
}

pub fn prepare_rename(state: &State, at: AtPosition) -> Answer<request::PrepareRenameRequest> {
    let (workspace, module, cursor) = place(state, &at)?;
    let name = ide::rename::prepare(&workspace, &module, cursor).map_err(Failure::of_request)?;
    Ok(Some(lsp::PrepareRenameResponse::Range(Lines::new(module.text()).range(name))))
}

pub fn rename(state: &State, Rename { at, new_name }: Rename) -> Answer<request::Rename> {
    let (workspace, module, cursor) = place(state, &at)?;
    let edits =
        ide::rename::rename(&workspace, &module, cursor, &new_name).map_err(Failure::of_request)?;
    Ok(Some(convert::workspace_edit(state, edits, None)))
}
