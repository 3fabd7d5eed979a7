//! The language server: messages in, messages out. A host supplies the transport and the files.
//!
//! ```
//! use ori_ts_fmt::{project::{NoFiles, Settings}, server::Server};
//!
//! let mut server = Server::new(Settings::default(), Box::new(NoFiles::default()));
//! let replies = server.handle(br#"{"id":1,"method":"initialize","params":{}}"#);
//! assert!(replies[0].contains("documentFormattingProvider"));
//! ```

mod client;
mod convert;
mod diagnostics;
mod document;
mod lines;
mod messages;
mod notifications;
mod requests;
mod settings;
mod state;
mod uri;

use std::{
    collections::VecDeque,
    panic::{AssertUnwindSafe, catch_unwind},
};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId};
use lsp_types::{
    notification::{self, Notification as _},
    request::{self, Request as _},
};
use serde_json::Value;

use crate::project::{Files, Settings};
use client::Client;
use document::Document;
use messages::{Failure, Incoming, Outbox, to_json};
use settings::Configuration;
use state::State;

/// Up to this size a document's diagnostics are sent before any later answer. A larger one's wait
/// until there is nothing else to do.
const QUICK_TO_DIAGNOSE: usize = 16 << 10;

/// The server for one client.
///
/// A host that reads messages while the server works should [`receive`](Self::receive) all that
/// have arrived before each [`step`](Self::step). Changes are then diagnosed together, and requests
/// that were cancelled cost nothing.
pub struct Server {
    phase: Phase,
    has_exited: bool,
    state: State,
    inbox: VecDeque<Incoming>,
    /// Requests for semantic tokens, which wait until the inbox is empty.
    deferred: VecDeque<Deferred>,
    outbox: Outbox,
}

struct Deferred {
    request: Request,
    /// The document as it was when this was asked, once a change has overtaken it.
    earlier: Option<Document>,
}

#[derive(Clone, Copy, Eq, PartialEq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

impl Server {
    /// `startup` is what the command line and the environment say.
    pub fn new(startup: Settings, files: Box<dyn Files>) -> Self {
        Self {
            phase: Phase::Starting,
            has_exited: false,
            state: State::new(Configuration::new(startup, files)),
            inbox: VecDeque::new(),
            deferred: VecDeque::new(),
            outbox: Outbox::default(),
        }
    }

    /// Takes one JSON-RPC message, does all the work there is, and returns the messages to send.
    pub fn handle(&mut self, message: &[u8]) -> Vec<String> {
        self.receive(message);
        std::iter::from_fn(|| self.step()).flatten().collect()
    }

    /// Takes one JSON-RPC message, without working on it yet.
    pub fn receive(&mut self, message: &[u8]) {
        match Incoming::parse(message) {
            Incoming::Message(Message::Notification(Notification { method, params }))
                if method == notification::Cancel::METHOD =>
            {
                serde_json::from_value(params["id"].clone())
                    .into_iter()
                    .for_each(|id| self.cancel(&id));
            }
            incoming => self.inbox.push_back(incoming),
        }
    }

    /// Does one short piece of work, and returns the messages to send. `None` if there is none.
    pub fn step(&mut self) -> Option<Vec<String>> {
        if self.has_exited {
            return None;
        }
        if let Some(incoming) = self.inbox.pop_front() {
            self.dispatch(incoming);
        } else if let Some(Deferred { request, earlier }) = self.deferred.pop_front() {
            self.answer(request, earlier);
        } else if !self.diagnose(usize::MAX)
            && !self.check_stale_imports()
            && self.outbox.is_empty()
        {
            return None;
        }
        Some(self.outbox.take())
    }

    /// Whether the client has sent `exit`.
    pub fn has_exited(&self) -> bool {
        self.has_exited
    }

    /// What the protocol asks the process to exit with: 1 unless the client has sent `shutdown`.
    pub fn exit_code(&self) -> u8 {
        u8::from(self.phase != Phase::ShutDown)
    }

    /// A request that has been answered is past cancelling.
    fn cancel(&mut self, id: &RequestId) {
        let before = self.inbox.len() + self.deferred.len();
        self.inbox
            .retain(|it| !matches!(it, Incoming::Message(Message::Request(it)) if it.id == *id));
        self.deferred.retain(|deferred| deferred.request.id != *id);
        if self.inbox.len() + self.deferred.len() < before {
            self.outbox.respond(id, Err(Failure::new(ErrorCode::RequestCanceled, "cancelled")));
        }
    }

    fn dispatch(&mut self, incoming: Incoming) {
        match incoming {
            Incoming::Malformed { id, failure } => self.outbox.respond(&id, Err(failure)),
            Incoming::Message(Message::Request(request)) => match request.method.as_str() {
                request::SemanticTokensFullRequest::METHOD => {
                    self.deferred.push_back(Deferred { request, earlier: None })
                }
                request::Shutdown::METHOD => {
                    for Deferred { request, earlier } in std::mem::take(&mut self.deferred) {
                        self.answer(request, earlier);
                    }
                    while self.diagnose(usize::MAX) {}
                    self.answer(request, None);
                }
                _ => self.answer(request, None),
            },
            Incoming::Message(Message::Notification(Notification { method, params })) => {
                if method == notification::Exit::METHOD {
                    self.has_exited = true;
                } else if self.phase == Phase::Running
                    && let Err(Failure { message, .. }) =
                        guarded(|| self.notification(&method, params))
                {
                    self.outbox.warn(&format!("{method}: {message}"));
                }
            }
            Incoming::Message(Message::Response(response)) => self.configuration_arrived(response),
        }
    }

    fn answer(&mut self, Request { id, method, params }: Request, earlier: Option<Document>) {
        while self.diagnose(QUICK_TO_DIAGNOSE) {}
        // An overtaken document stands in for the current one while its request is answered.
        let overtaken = earlier.map(|document| {
            let uri = document.uri.clone();
            (self.state.documents.insert(uri.clone(), document), uri)
        });
        let result = guarded(|| self.request(&method, params));
        match overtaken {
            Some((Some(current), uri)) => drop(self.state.documents.insert(uri, current)),
            Some((None, uri)) => drop(self.state.documents.remove(&uri)),
            None => {}
        }
        self.outbox.respond(&id, result);
        // Nothing but the answer to `initialize` may come before it.
        self.state.configuration.complaints().for_each(|complaint| self.outbox.warn(&complaint));
    }

    fn request(&mut self, method: &str, params: Value) -> Result<Value, Failure> {
        let refuse = |code, why: &str| Err(Failure::new(code, why));
        match (self.phase, method) {
            (Phase::Starting, request::Initialize::METHOD) => {
                self.state.client = Client::of(&params["capabilities"]);
                self.state.configuration.initialize(&params);
                self.phase = Phase::Running;
                Ok(to_json(requests::capabilities()))
            }
            (Phase::Starting, _) => refuse(ErrorCode::ServerNotInitialized, "not initialized"),
            (Phase::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "already shut down"),
            (_, request::Initialize::METHOD) => {
                refuse(ErrorCode::InvalidRequest, "already initialized")
            }
            (_, request::Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            _ => requests::answer(&self.state, method, params),
        }
    }

    /// Does one step towards the diagnostics of a document of at most `size` bytes. Returns whether
    /// any were due.
    fn diagnose(&mut self, size: usize) -> bool {
        let is_due =
            |it: &&Document| it.diagnostics.is_due() && it.buffer.borrow().text().len() <= size;
        let due = self.state.documents.values().find(is_due);
        let Some(uri) = due.map(|document| document.uri.clone()) else { return false };
        match guarded(|| Ok(self.state.advance_diagnosis(&uri))) {
            Ok(Some(params)) => self.outbox.notify::<notification::PublishDiagnostics>(params),
            Ok(None) => {}
            Err(Failure { message, .. }) => self.outbox.warn(&message),
        }
        true
    }

    /// Returns whether a document's imports had to be checked again.
    fn check_stale_imports(&mut self) -> bool {
        self.phase == Phase::Running
            && guarded(|| Ok(self.state.check_stale_imports())).unwrap_or(true)
    }
}

/// A bug in one handler costs one answer, not the server.
fn guarded<T>(handle: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    catch_unwind(AssertUnwindSafe(handle))
        .unwrap_or_else(|_| Err(Failure::new(ErrorCode::InternalError, "the server panicked")))
}
