//! What the client tells the server: documents and settings that change.

use lsp_server::{ErrorCode, Response};
use lsp_types::{
    TextDocumentContentChangeEvent,
    notification::{self, Notification as _},
    request::{self, Request as _},
};
use serde::Deserialize;
use serde_json::{Value, json};

use super::{
    Deferred, Server,
    document::Document,
    messages::{Refusal, parse},
    requests::not_open,
    settings::SECTIONS,
};
use crate::project::{OWN_IGNORE_FILE, PROJECT_FILE};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Params {
    text_document: TextDocument,
    #[serde(default)]
    content_changes: Vec<TextDocumentContentChangeEvent>,
}

#[derive(Deserialize)]
struct TextDocument {
    uri: String,
    version: Option<i32>,
    text: Option<String>,
}

impl Server {
    pub(super) fn notification(&mut self, method: &str, params: Value) -> Result<(), Refusal> {
        match method {
            notification::Initialized::METHOD => {
                self.watch_project_files();
                self.ask_for_configuration();
            }
            notification::DidOpenTextDocument::METHOD => {
                let TextDocument { uri, version, text } = parse::<Params>(params)?.text_document;
                let missing = || Refusal(ErrorCode::InvalidParams, "missing field `text`".into());
                self.overtake_requests(&uri);
                self.documents.insert(uri, Document::new(text.ok_or_else(missing)?, version));
            }
            notification::DidChangeTextDocument::METHOD => {
                let Params { text_document: TextDocument { uri, version, .. }, content_changes } =
                    parse(params)?;
                self.overtake_requests(&uri);
                self.documents
                    .get_mut(&uri)
                    .ok_or_else(|| not_open(&uri))?
                    .change(&content_changes, version)?;
            }
            notification::DidCloseTextDocument::METHOD => {
                let uri = parse::<Params>(params)?.text_document.uri;
                self.overtake_requests(&uri);
                self.documents.remove(&uri);
                let cleared = json!({ "uri": uri, "diagnostics": [] });
                self.outbox.notify(notification::PublishDiagnostics::METHOD, cleared);
            }
            notification::DidChangeConfiguration::METHOD => {
                self.configuration.apply(&params["settings"]);
                self.configuration_changed();
                self.ask_for_configuration();
            }
            notification::DidChangeWatchedFiles::METHOD => self.configuration_changed(),
            _ => {}
        }
        Ok(())
    }

    /// The protocol leaves it to the client to cancel a request that a change has overtaken, so
    /// each is still answered, for the text that it was about.
    fn overtake_requests(&mut self, uri: &str) {
        let Some(document) = self.documents.get(uri) else { return };
        for Deferred { request, earlier } in &mut self.deferred {
            if request.params["textDocument"]["uri"] == uri {
                earlier.get_or_insert_with(|| document.snapshot());
            }
        }
    }

    fn watch_project_files(&mut self) {
        if self.client.watches_files {
            let watchers = [PROJECT_FILE, OWN_IGNORE_FILE]
                .map(|it| json!({ "globPattern": format!("**/{it}") }));
            let method = notification::DidChangeWatchedFiles::METHOD;
            let registration = json!({ "id": method, "method": method, "registerOptions": { "watchers": watchers } });
            self.outbox.ask(
                request::RegisterCapability::METHOD,
                json!({ "registrations": [registration] }),
            );
        }
    }

    fn ask_for_configuration(&mut self) {
        if self.client.gives_configuration {
            let items = json!({ "items": SECTIONS.map(|section| json!({ "section": section })) });
            let id = self.outbox.ask(request::WorkspaceConfiguration::METHOD, items);
            self.configuration.awaited = Some(id.into());
        }
    }

    pub(super) fn configuration_arrived(&mut self, response: Response) {
        if self.configuration.awaited.take_if(|awaited| *awaited == response.id).is_some() {
            let result = response.response_result.unwrap_or_default();
            self.configuration.apply(&json!({ SECTIONS[0]: result[0], SECTIONS[1]: result[1] }));
            self.configuration_changed();
        }
    }

    fn configuration_changed(&mut self) {
        self.configuration.complaints().for_each(|complaint| self.outbox.warn(&complaint));
        for (uri, document) in &mut self.documents {
            if document.published_for.as_ref() != Some(&self.configuration.warnings_for(uri)) {
                document.diagnosis.get_or_insert_default();
            }
        }
    }
}
