//! The requests about a document that the server answers.

use std::ops::Range;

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
    completion, declarations,
    document::{Document, View},
    folding, guarded, hover,
    locals::word_at,
    messages::{Answer, Refusal, parse},
    modules::{Modules, Reader},
    navigation, selection, semantic_tokens,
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
    positions: Option<Vec<lsp::Position>>,
    #[serde(default)]
    context: Value,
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
    modules: Modules<'s>,
}

type Handler = fn(&mut Document, &Question<'_>) -> Result<Answer, Refusal>;

impl Server {
    pub(super) fn document_request(
        &mut self,
        method: &str,
        params: Value,
        mut earlier: Option<Document>,
    ) -> Result<Answer, Refusal> {
        let unknown = || Refusal(ErrorCode::MethodNotFound, format!("unknown method `{method}`"));
        let handler = handler(method).ok_or_else(unknown)?;
        let params: Params = parse(params)?;
        let Self { client, configuration, documents, .. } = self;
        let open = documents.get_mut(&params.text_document.uri);
        let document =
            earlier.as_mut().or(open).ok_or_else(|| not_open(&params.text_document.uri))?;
        // It is taken out for the while, so that the others can be read beside it.
        let mut own = std::mem::replace(document, Document::new(String::new(), None));
        let modules = Modules { open: documents, files: &*configuration.files };
        let question = Question { params, client: *client, configuration, modules };
        let answer = guarded(|| handler(&mut own, &question));
        let uri = question.params.text_document.uri;
        if let Some(document) = documents.get_mut(&uri).filter(|_| earlier.is_none()) {
            *document = own;
        }
        answer
    }
}

impl Question<'_> {
    fn uri(&self) -> &str {
        &self.params.text_document.uri
    }

    fn cursor(&self, view: &View<'_>) -> Result<usize, Refusal> {
        Ok(view.lines.offset(required(self.params.position, "position")?))
    }

    /// What `read` says of the place where the name at the cursor is defined.
    fn about_definition(
        &self,
        view: &View<'_>,
        read: &Reader<'_, Value>,
    ) -> Result<Answer, Refusal> {
        let found = navigation::definitions(view, &word_at(view.lines.text, self.cursor(view)?));
        Ok(Answer::of(self.modules.follow(self.uri(), view, found, read)))
    }

    /// What `describe` says of each use of the name at the cursor.
    fn about_uses(
        &self,
        view: &View<'_>,
        describe: &dyn Fn(lsp::Range, bool) -> Option<Value>,
    ) -> Result<Answer, Refusal> {
        let uses = navigation::references(view, &word_at(view.lines.text, self.cursor(view)?));
        let described = uses
            .into_iter()
            .filter_map(|(range, defines)| describe(view.lines.range(range), defines));
        Ok(Answer::of(Value::from_iter(described)))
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
            "definitionProvider": true,
            "referencesProvider": true,
            "documentHighlightProvider": true,
            "completionProvider": {},
            "selectionRangeProvider": true,
            "documentSymbolProvider": true,
            "foldingRangeProvider": true,
            "semanticTokensProvider": { "legend": semantic_tokens::legend(), "full": true },
        },
    })
}

fn handler(method: &str) -> Option<Handler> {
    Some(match method {
        request::Formatting::METHOD => |document, question| {
            Ok(Answer::of(json!(
                question.settings()?.map(|settings| document.format(settings)).transpose()?
            )))
        },
        request::RangeFormatting::METHOD => |document, question| {
            let range = required(question.params.range, "range")?;
            Ok(Answer::of(json!(
                question.options()?.map(|it| document.format_range(range, &it)).transpose()?
            )))
        },
        // A bad project file must not interrupt typing.
        request::OnTypeFormatting::METHOD => |document, question| {
            let cursor = required(question.params.position, "position")?;
            Ok(Answer::of(json!(
                question.options().ok().flatten().map(|it| document.format_typed(cursor, &it))
            )))
        },
        request::HoverRequest::METHOD => |document, question| {
            let view = document.view()?;
            let range = view.lines.range(word_at(view.lines.text, question.cursor(&view)?));
            question.about_definition(&view, &|_, view, names| {
                let contents = names
                    .first()
                    .and_then(|name| hover::of(view, name.start, question.client.markdown_hover));
                contents
                    .map_or(Value::Null, |contents| json!({ "contents": contents, "range": range }))
            })
        },
        request::GotoDefinition::METHOD => |document, question| {
            question.about_definition(&document.view()?, &|uri, view, names| {
                let location = |name: &Range<usize>| json!({ "uri": uri, "range": view.lines.range(name.clone()) });
                if names.is_empty() { Value::Null } else { names.iter().map(location).collect() }
            })
        },
        request::References::METHOD => |document, question| {
            let with_definitions = question.params.context["includeDeclaration"] != false;
            question.about_uses(&document.view()?, &|range, defines| {
                (with_definitions || !defines)
                    .then(|| json!({ "uri": question.uri(), "range": range }))
            })
        },
        request::DocumentHighlightRequest::METHOD => |document, question| {
            question.about_uses(&document.view()?, &|range, _| Some(json!({ "range": range })))
        },
        request::Completion::METHOD => |document, question| {
            let view = document.view()?;
            Ok(Answer::of(completion::at(&view, question.cursor(&view)?)))
        },
        request::SelectionRangeRequest::METHOD => |document, question| {
            let view = document.view()?;
            let positions = required(question.params.positions.as_ref(), "positions")?.iter();
            let ranges = positions.map(|&it| selection::around(&view, view.lines.offset(it)));
            Ok(Answer::of(Value::from_iter(ranges)))
        },
        request::DocumentSymbolRequest::METHOD => |document, question| {
            let symbols = declarations::symbols(&document.view()?, &question.client);
            Ok(Answer::of(match question.client.nested_symbols {
                true => json!(symbols),
                false => json!(declarations::flattened(&symbols, question.uri(), None)),
            }))
        },
        request::FoldingRangeRequest::METHOD => {
            |document, _| Ok(Answer::of(json!(folding::ranges(&document.view()?)?)))
        }
        request::SemanticTokensFullRequest::METHOD => {
            |document, _| Ok(Answer::of(json!(semantic_tokens::all(&document.view()?)?)))
        }
        _ => return None,
    })
}

fn required<T>(field: Option<T>, name: &str) -> Result<T, Refusal> {
    field.ok_or_else(|| Refusal(ErrorCode::InvalidParams, format!("missing field `{name}`")))
}
