//! The requests about a document that the server answers.

use lsp_server::ErrorCode;
use lsp_types::{
    self as lsp,
    request::{self, Request as _},
};
use ori_ts_fmt::Options;
use serde_json::{Value, json};

use super::{Refusal, declarations, document::Document, folding, hover, semantic_tokens};

/// The part of every request's parameters that is used.
#[derive(serde::Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Params {
    pub text_document: lsp::TextDocumentIdentifier,
    range: Option<lsp::Range>,
    position: Option<lsp::Position>,
}

type Handler = fn(&mut Document, &Params, &Options) -> Result<Value, Refusal>;

/// The result of `initialize`.
pub(super) fn capabilities() -> Value {
    let sync = json!({ "openClose": true, "change": lsp::TextDocumentSyncKind::INCREMENTAL });
    let on_type = json!({ "firstTriggerCharacter": "}", "moreTriggerCharacter": [";"] });
    json!({
        "serverInfo": { "name": env!("CARGO_PKG_NAME"), "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": lsp::PositionEncodingKind::UTF16,
            "textDocumentSync": sync,
            "documentFormattingProvider": true,
            "documentRangeFormattingProvider": true,
            "documentOnTypeFormattingProvider": on_type,
            "hoverProvider": true,
            "documentSymbolProvider": true,
            "foldingRangeProvider": true,
            "semanticTokensProvider": { "legend": semantic_tokens::legend(), "full": true },
        },
    })
}

pub(super) fn handler(method: &str) -> Option<Handler> {
    Some(match method {
        request::Formatting::METHOD => |document, _, options| Ok(json!(document.format(options)?)),
        request::RangeFormatting::METHOD => |document, params, options| {
            Ok(json!(document.format_range(required(params.range, "range")?, options)?))
        },
        request::OnTypeFormatting::METHOD => |document, params, options| {
            let cursor = required(params.position, "position")?;
            Ok(json!(document.format_range(lsp::Range::new(cursor, cursor), options)?))
        },
        request::HoverRequest::METHOD => |document, params, _| {
            Ok(json!(hover::at(&document.view()?, required(params.position, "position")?)))
        },
        request::DocumentSymbolRequest::METHOD => {
            |document, _, _| Ok(json!(declarations::symbols(&document.view()?)))
        }
        request::FoldingRangeRequest::METHOD => {
            |document, _, _| Ok(json!(folding::ranges(&document.view()?)?))
        }
        request::SemanticTokensFullRequest::METHOD => {
            |document, _, _| Ok(json!(semantic_tokens::all(&document.lines())?))
        }
        _ => return None,
    })
}

fn required<T>(field: Option<T>, name: &str) -> Result<T, Refusal> {
    field.ok_or_else(|| Refusal(ErrorCode::InvalidParams, format!("missing field `{name}`")))
}
