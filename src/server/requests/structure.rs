//! The requests about the structure of a whole document, or of the project.

use lsp_types::request;

use super::{
    Answer,
    params::{AtPositions, InDocument, Query},
};
use crate::{
    ide,
    server::{convert, lines::Lines, state::State},
};

pub fn document_symbols(
    state: &State,
    params: InDocument,
) -> Answer<request::DocumentSymbolRequest> {
    let (_, module) = state.parsed(&params.text_document.uri)?;
    Ok(Some(convert::document_symbols(&module.file, ide::symbols::outline(&module), &state.client)))
}

pub fn workspace_symbols(state: &State, params: Query) -> Answer<request::WorkspaceSymbolRequest> {
    let found = state.outlines.borrow_mut().search(&state.workspace(), &params.query);
    Ok(Some(convert::workspace_symbols(found, &state.client)))
}

pub fn folding_ranges(state: &State, params: InDocument) -> Answer<request::FoldingRangeRequest> {
    let (_, module) = state.parsed(&params.text_document.uri)?;
    Ok(Some(convert::folding_ranges(module.text(), ide::folding::folds(&module))))
}

pub fn selection_ranges(
    state: &State,
    params: AtPositions,
) -> Answer<request::SelectionRangeRequest> {
    let (_, module) = state.parsed(&params.text_document.uri)?;
    let lines = Lines::new(module.text());
    let around = |position| ide::selection::enclosing_ranges(&module, lines.offset(position));
    Ok(Some(
        params
            .positions
            .into_iter()
            .map(|it| convert::selection_range(&lines, &around(it)))
            .collect(),
    ))
}

pub fn semantic_tokens(
    state: &State,
    params: InDocument,
) -> Answer<request::SemanticTokensFullRequest> {
    let (workspace, module) = state.parsed(&params.text_document.uri)?;
    let spans = ide::colours::colours(&workspace, &module)?;
    Ok(Some(convert::semantic_tokens(&Lines::new(module.text()), spans).into()))
}
