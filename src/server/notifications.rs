//! What the client tells the server: documents, settings and files that change.

use lsp_server::{ErrorCode, Response};
use lsp_types::{
    self as lsp,
    notification::{self, Notification as _},
    request,
};
use serde::Deserialize;
use serde_json::Value;

use super::{
    Deferred, Server,
    document::Document,
    messages::{Failure, parse, to_json},
    settings::SECTIONS,
    state::not_open,
    uri,
};
use crate::project::{OWN_IGNORE_FILE, PROJECT_FILE};

/// The parts that are used of the parameters for opening, changing and closing.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct DocumentParams {
    text_document: TextDocument,
    #[serde(default)]
    content_changes: Vec<lsp::TextDocumentContentChangeEvent>,
}

#[derive(Deserialize)]
struct TextDocument {
    uri: String,
    version: Option<i32>,
    text: Option<String>,
}

impl Server {
    pub(super) fn notification(&mut self, method: &str, params: Value) -> Result<(), Failure> {
        match method {
            notification::Initialized::METHOD => {
                self.watch_files();
                self.ask_for_configuration();
            }
            notification::DidOpenTextDocument::METHOD => self.open(parse(params)?)?,
            notification::DidChangeTextDocument::METHOD => self.change(parse(params)?)?,
            notification::DidCloseTextDocument::METHOD => self.close(parse(params)?),
            notification::DidChangeConfiguration::METHOD => {
                self.state.configuration.apply(&params["settings"]);
                self.configuration_changed();
                self.ask_for_configuration();
            }
            notification::DidChangeWorkspaceFolders::METHOD => {
                self.state.configuration.change_folders(&params["event"]);
                self.configuration_changed();
            }
            notification::DidChangeWatchedFiles::METHOD => {
                self.state.file_may_have_changed(None);
                self.configuration_changed();
            }
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, params: DocumentParams) -> Result<(), Failure> {
        let TextDocument { uri, version, text } = params.text_document;
        let text =
            text.ok_or_else(|| Failure::new(ErrorCode::InvalidParams, "missing field `text`"))?;
        self.prepare_for_change_of(&uri);
        self.outbox.keep_spelling_of(&uri);
        self.state.documents.insert(uri.clone(), Document::new(uri, text, version));
        Ok(())
    }

    fn change(&mut self, params: DocumentParams) -> Result<(), Failure> {
        let TextDocument { uri, version, .. } = params.text_document;
        self.prepare_for_change_of(&uri);
        let document = self.state.documents.get_mut(&uri).ok_or_else(|| not_open(&uri))?;
        Ok(document.change(&params.content_changes, version)?)
    }

    fn close(&mut self, params: DocumentParams) {
        let uri = params.text_document.uri;
        self.prepare_for_change_of(&uri);
        self.state.documents.remove(&uri);
        let cleared = lsp::PublishDiagnosticsParams::new(uri::of_document(&uri), Vec::new(), None);
        self.outbox.notify::<notification::PublishDiagnostics>(cleared);
    }

    fn prepare_for_change_of(&mut self, uri: &str) {
        self.state.file_may_have_changed(Some(&uri::path_of_document(uri)));
        // The protocol leaves it to the client to cancel a request that a change has overtaken, so
        // each is still answered, for the text that it was about.
        let Some(document) = self.state.documents.get(uri) else { return };
        for Deferred { request, earlier } in &mut self.deferred {
            if request.params["textDocument"]["uri"] == uri {
                earlier.get_or_insert_with(|| document.snapshot());
            }
        }
    }

    /// Asks to be told of the files that a document's diagnostics depend on.
    fn watch_files(&mut self) {
        if !self.state.client.watches_files {
            return;
        }
        let watchers = [PROJECT_FILE, OWN_IGNORE_FILE, "*.ori"].map(|name| {
            lsp::FileSystemWatcher { glob_pattern: format!("**/{name}").into(), kind: None }
        });
        let options = lsp::DidChangeWatchedFilesRegistrationOptions { watchers: watchers.into() };
        let method = notification::DidChangeWatchedFiles::METHOD;
        let registration = lsp::Registration {
            id: method.into(),
            method: method.into(),
            register_options: Some(to_json(options)),
        };
        let params = lsp::RegistrationParams { registrations: vec![registration] };
        self.outbox.ask::<request::RegisterCapability>(params);
    }

    fn ask_for_configuration(&mut self) {
        if self.state.client.gives_configuration {
            let item = |section: &str| lsp::ConfigurationItem {
                scope_uri: None,
                section: Some(section.into()),
            };
            let params = lsp::ConfigurationParams { items: SECTIONS.map(item).into() };
            let id = self.outbox.ask::<request::WorkspaceConfiguration>(params);
            self.state.configuration.awaited = Some(id.into());
        }
    }

    pub(super) fn configuration_arrived(&mut self, response: Response) {
        let configuration = &mut self.state.configuration;
        if configuration.awaited.take_if(|awaited| *awaited == response.id).is_some() {
            let values = response.response_result.unwrap_or_default();
            let sections =
                SECTIONS.iter().enumerate().map(|(index, &name)| (name, values[index].clone()));
            configuration.apply(&sections.collect());
            self.configuration_changed();
        }
    }

    fn configuration_changed(&mut self) {
        self.state.configuration.complaints().for_each(|complaint| self.outbox.warn(&complaint));
        self.state.settings_may_have_changed();
    }
}
