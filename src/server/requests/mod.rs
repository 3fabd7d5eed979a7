//! The requests that the server answers. Each has a row in [`answer`], a capability in
//! [`capabilities`], and a handler that asks `ide` and converts the result.

mod formatting;
mod names;
mod params;
mod quick_fix;
mod structure;

use lsp_server::ErrorCode;
use lsp_types::{
    self as lsp,
    request::{self, Request},
};
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::{
    convert,
    messages::{Failure, parse, to_json},
    state::State,
};

/// What a handler of the request `R` returns.
type Answer<R> = Result<<R as Request>::Result, Failure>;

pub fn answer(state: &State, method: &str, params: Value) -> Result<Value, Failure> {
    Dispatch { state, method, params, result: None }
        .on::<request::Formatting, _>(formatting::whole_document)
        .on::<request::RangeFormatting, _>(formatting::range)
        .on::<request::OnTypeFormatting, _>(formatting::on_type)
        .on::<request::CodeActionRequest, _>(quick_fix::code_actions)
        .on::<request::Completion, _>(names::completion)
        .on::<request::DocumentHighlightRequest, _>(names::highlights)
        .on::<request::GotoDefinition, _>(names::definition)
        .on::<request::HoverRequest, _>(names::hover)
        .on::<request::PrepareRenameRequest, _>(names::prepare_rename)
        .on::<request::References, _>(names::references)
        .on::<request::Rename, _>(names::rename)
        .on::<request::SignatureHelpRequest, _>(names::signature_help)
        .on::<request::DocumentSymbolRequest, _>(structure::document_symbols)
        .on::<request::FoldingRangeRequest, _>(structure::folding_ranges)
        .on::<request::SelectionRangeRequest, _>(structure::selection_ranges)
        .on::<request::SemanticTokensFullRequest, _>(structure::semantic_tokens)
        .on::<request::WorkspaceSymbolRequest, _>(structure::workspace_symbols)
        .finish()
}

/// The result of `initialize`.
pub fn capabilities() -> lsp::InitializeResult {
    let characters = |all: &str| Some(all.chars().map(String::from).collect());
    let sync = lsp::TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(lsp::TextDocumentSyncKind::INCREMENTAL),
        ..Default::default()
    };
    let tokens = lsp::SemanticTokensOptions {
        legend: convert::token_legend(),
        full: Some(lsp::SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    let folders = lsp::WorkspaceFoldersServerCapabilities {
        supported: Some(true),
        change_notifications: Some(lsp::OneOf::Left(true)),
    };
    let capabilities = lsp::ServerCapabilities {
        position_encoding: Some(lsp::PositionEncodingKind::UTF16),
        text_document_sync: Some(sync.into()),
        workspace: Some(lsp::WorkspaceServerCapabilities {
            workspace_folders: Some(folders),
            file_operations: None,
        }),
        document_formatting_provider: Some(lsp::OneOf::Left(true)),
        document_range_formatting_provider: Some(lsp::OneOf::Left(true)),
        document_on_type_formatting_provider: Some(lsp::DocumentOnTypeFormattingOptions {
            first_trigger_character: "}".into(),
            more_trigger_character: characters(";"),
        }),
        code_action_provider: Some(lsp::CodeActionProviderCapability::Options(
            lsp::CodeActionOptions {
                code_action_kinds: Some(vec![lsp::CodeActionKind::QUICKFIX]),
                ..Default::default()
            },
        )),
        completion_provider: Some(lsp::CompletionOptions {
            trigger_characters: characters(".#@"),
            ..Default::default()
        }),
        document_highlight_provider: Some(lsp::OneOf::Left(true)),
        definition_provider: Some(lsp::OneOf::Left(true)),
        hover_provider: Some(true.into()),
        references_provider: Some(lsp::OneOf::Left(true)),
        rename_provider: Some(lsp::OneOf::Right(lsp::RenameOptions {
            prepare_provider: Some(true),
            work_done_progress_options: Default::default(),
        })),
        signature_help_provider: Some(lsp::SignatureHelpOptions {
            trigger_characters: characters("(,"),
            retrigger_characters: characters(":)"),
            ..Default::default()
        }),
        document_symbol_provider: Some(lsp::OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        semantic_tokens_provider: Some(tokens.into()),
        workspace_symbol_provider: Some(lsp::OneOf::Left(true)),
        ..Default::default()
    };
    let version = Some(env!("CARGO_PKG_VERSION").into());
    let server_info = lsp::ServerInfo { name: env!("CARGO_PKG_NAME").into(), version };
    lsp::InitializeResult { capabilities, server_info: Some(server_info) }
}

/// One request on its way past the handlers.
struct Dispatch<'a> {
    state: &'a State,
    method: &'a str,
    params: Value,
    result: Option<Result<Value, Failure>>,
}

impl Dispatch<'_> {
    /// Runs `handler` if the request is an `R`.
    fn on<R: Request, P: DeserializeOwned>(mut self, handler: fn(&State, P) -> Answer<R>) -> Self {
        if self.method == R::METHOD {
            let answer = parse(self.params.take()).and_then(|params| handler(self.state, params));
            self.result = Some(answer.map(to_json));
        }
        self
    }

    fn finish(self) -> Result<Value, Failure> {
        let unknown = format!("unknown method `{}`", self.method);
        self.result.unwrap_or(Err(Failure::new(ErrorCode::MethodNotFound, unknown)))
    }
}
