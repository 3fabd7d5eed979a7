//! The parts of each request's parameters that the server uses. The structs of `lsp_types` would
//! refuse a request that leaves out some other part, or whose URI is not strictly valid.

use lsp_types as lsp;
use serde::Deserialize;

#[derive(Deserialize)]
pub struct DocumentId {
    pub uri: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct InDocument {
    pub text_document: DocumentId,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct AtPosition {
    pub text_document: DocumentId,
    pub position: lsp::Position,
    pub context: Option<Context>,
}

/// Each request has only some of these.
#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Context {
    pub include_declaration: Option<bool>,
    pub trigger_kind: Option<lsp::CompletionTriggerKind>,
    /// The kinds of code action that are wanted.
    pub only: Option<Vec<lsp::CodeActionKind>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct AtPositions {
    pub text_document: DocumentId,
    pub positions: Vec<lsp::Position>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct InRange {
    pub text_document: DocumentId,
    pub range: lsp::Range,
    pub context: Option<Context>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Rename {
    #[serde(flatten)]
    pub at: AtPosition,
    pub new_name: String,
}

#[derive(Deserialize)]
pub struct Query {
    pub query: String,
}
