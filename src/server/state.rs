//! What the server knows, and how a request's handler gets at it.

use std::{cell::RefCell, collections::BTreeMap, rc::Rc};

use lsp_server::ErrorCode;

use super::{client::Client, document::Document, messages::Failure, settings::Configuration};
use crate::ide::{
    names::{Module, Workspace},
    symbols::Outlines,
};

pub struct State {
    pub client: Client,
    pub configuration: Configuration,
    /// The keys are the URIs, exactly as the client spells them.
    pub documents: BTreeMap<String, Document>,
    pub outlines: RefCell<Outlines>,
}

impl State {
    pub fn new(configuration: Configuration) -> Self {
        let (client, outlines) = (Client::default(), RefCell::default());
        Self { client, configuration, documents: BTreeMap::new(), outlines }
    }

    pub fn document(&self, uri: &str) -> Result<&Document, Failure> {
        self.documents.get(uri).ok_or_else(|| not_open(uri))
    }

    /// The open documents and the disk, for one question to `ide`.
    pub fn workspace(&self) -> Workspace<'_> {
        let open = self.documents.values().map(Document::as_open_file).collect();
        Workspace::new(&*self.configuration.files, &self.configuration.folders, open)
    }

    /// The same, with the parsed document that the question is about.
    pub fn parsed(&self, uri: &str) -> Result<(Workspace<'_>, Rc<Module>), Failure> {
        let workspace = self.workspace();
        let module = workspace.open_module(self.document(uri)?.as_open_file())?;
        Ok((workspace, module))
    }
}

pub fn not_open(uri: &str) -> Failure {
    Failure::new(ErrorCode::InvalidParams, format!("{uri} is not open"))
}
