//! The requests about a document that the server answers.

use lsp_server::ErrorCode;
use lsp_types::{
    self as lsp,
    request::{self, Request as _},
};
use serde::Deserialize;
use serde_json::{Value, json};

use super::{
    Server,
    client::Client,
    declarations,
    document::Document,
    folding, hover,
    messages::{Refusal, parse},
    semantic_tokens,
    settings::Configuration,
};
use crate::{Options, project::Settings};

/// The part of every request's parameters that is used.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Params {
    text_document: TextDocument,
    range: Option<lsp::Range>,
    position: Option<lsp::Position>,
}

#[derive(Deserialize)]
struct TextDocument {
    uri: String,
}

/// A request, and what its answer may depend on.
struct Question<'s> {
    params: Params,
    client: Client,
    configuration: &'s Configuration,
}

type Handler = fn(&mut Document, &Question<'_>) -> Result<Value, Refusal>;

impl Server {
    pub(super) fn document_request(
        &mut self,
        method: &str,
        params: Value,
        mut earlier: Option<Document>,
    ) -> Result<Value, Refusal> {
        let unknown = || Refusal(ErrorCode::MethodNotFound, format!("unknown method `{method}`"));
        let handler = handler(method).ok_or_else(unknown)?;
        let question = Question {
            params: parse(params)?,
            client: self.client,
            configuration: &self.configuration,
        };
        let document = earlier.as_mut().or(self.documents.get_mut(question.uri()));
        handler(document.ok_or_else(|| not_open(question.uri()))?, &question)
    }
}

impl Question<'_> {
    fn uri(&self) -> &str {
        &self.params.text_document.uri
    }

    fn settings(&self) -> Result<Option<Settings>, Refusal> {
        let settings = self.configuration.settings_for(self.uri());
        settings.map_err(|error| Refusal(ErrorCode::RequestFailed, error.to_string()))
    }

    fn options(&self) -> Result<Option<Options>, Refusal> {
        Ok(self.settings()?.map(Settings::options))
    }
}

pub(super) fn not_open(uri: &str) -> Refusal {
    Refusal(ErrorCode::InvalidParams, format!("{uri} is not open"))
}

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

fn handler(method: &str) -> Option<Handler> {
    Some(match method {
        request::Formatting::METHOD => |document, question| {
            Ok(json!(question.settings()?.map(|settings| document.format(settings)).transpose()?))
        },
        request::RangeFormatting::METHOD => |document, question| {
            let range = required(question.params.range, "range")?;
            Ok(json!(question.options()?.map(|it| document.format_range(range, &it)).transpose()?))
        },
        // A bad project file must not interrupt typing.
        request::OnTypeFormatting::METHOD => |document, question| {
            let cursor = required(question.params.position, "position")?;
            Ok(json!(
                question.options().ok().flatten().map(|it| document.format_typed(cursor, &it))
            ))
        },
        request::HoverRequest::METHOD => |document, question| {
            let position = required(question.params.position, "position")?;
            Ok(json!(hover::at(&document.view()?, position, question.client.markdown_hover)))
        },
        request::DocumentSymbolRequest::METHOD => |document, question| {
            let symbols = declarations::symbols(&document.view()?, &question.client);
            Ok(match question.client.nested_symbols {
                true => json!(symbols),
                false => json!(declarations::flattened(&symbols, question.uri(), None)),
            })
        },
        request::FoldingRangeRequest::METHOD => {
            |document, _| Ok(json!(folding::ranges(&document.view()?)?))
        }
        request::SemanticTokensFullRequest::METHOD => {
            |document, _| Ok(json!(semantic_tokens::all(&document.view()?)?))
        }
        _ => return None,
    })
}

fn required<T>(field: Option<T>, name: &str) -> Result<T, Refusal> {
    field.ok_or_else(|| Refusal(ErrorCode::InvalidParams, format!("missing field `{name}`")))
}
