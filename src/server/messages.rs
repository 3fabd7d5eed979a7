//! JSON-RPC, in and out.

use std::collections::BTreeMap;

use lsp_server::{ErrorCode, Message, ResponseError};
use lsp_types::{
    MessageType, ShowMessageParams,
    notification::{Notification, ShowMessage},
    request::Request,
};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::Value;

use super::uri;
use crate::Error;

/// Why a message could not be handled.
pub struct Failure {
    pub code: ErrorCode,
    pub message: String,
}

impl Failure {
    pub fn new(code: ErrorCode, message: impl ToString) -> Self {
        Self { code, message: message.to_string() }
    }

    /// For a valid request that cannot be done. Editors show its message to the user.
    pub fn of_request(message: impl ToString) -> Self {
        Self::new(ErrorCode::RequestFailed, message)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::of_request(error)
    }
}

pub fn parse<T: DeserializeOwned>(params: Value) -> Result<T, Failure> {
    serde_json::from_value(params).map_err(|error| Failure::new(ErrorCode::InvalidParams, error))
}

pub fn to_json(value: impl Serialize) -> Value {
    serde_json::to_value(value).expect("the keys of the protocol's maps are strings")
}

pub enum Incoming {
    Message(Message),
    Malformed { id: Value, failure: Failure },
}

impl Incoming {
    pub fn parse(body: &[u8]) -> Self {
        let value: Value = match serde_json::from_slice(body) {
            Ok(value) => value,
            Err(error) => {
                let failure = Failure::new(ErrorCode::ParseError, error);
                return Self::Malformed { id: Value::Null, failure };
            }
        };
        let id = value.get("id").cloned();
        let has_method = value.get("method").is_some();
        // Trying each kind of message in turn would copy a whole document for each.
        let message = match (&id, has_method) {
            (Some(_), true) => serde_json::from_value(value).map(Message::Request),
            (Some(_), false) => serde_json::from_value(value).map(Message::Response),
            (None, _) => serde_json::from_value(value).map(Message::Notification),
        };
        message.map(Self::Message).unwrap_or_else(|_| {
            let id = id.filter(|id| id.is_number() || id.is_string()).unwrap_or_default();
            let why = "not a request, response or notification";
            Self::Malformed { id, failure: Failure::new(ErrorCode::InvalidRequest, why) }
        })
    }
}

/// A message to the client. `lsp_server`'s own cannot have the id `null` that answers bad JSON.
#[derive(Serialize)]
#[serde(tag = "jsonrpc", rename = "2.0")]
struct Outgoing {
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<Value>,
    #[serde(flatten)]
    content: Content,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Content {
    Call { method: &'static str, params: Value },
    Success { result: Value },
    Failure { error: ResponseError },
}

#[derive(Default)]
pub struct Outbox {
    messages: Vec<String>,
    last_id: i32,
    /// For each stand-in of an invalid URI, the client's own spelling. Both are JSON strings.
    invalid_uris: BTreeMap<String, String>,
}

impl Outbox {
    pub fn respond(&mut self, id: &impl Serialize, result: Result<Value, Failure>) {
        let content = match result {
            Ok(result) => Content::Success { result },
            Err(Failure { code, message }) => {
                Content::Failure { error: ResponseError { code: code as i32, message, data: None } }
            }
        };
        self.push(Some(to_json(id)), content);
    }

    pub fn notify<N: Notification>(&mut self, params: N::Params) {
        self.push(None, Content::Call { method: N::METHOD, params: to_json(params) });
    }

    /// Sends a request, and returns its id.
    pub fn ask<R: Request>(&mut self, params: R::Params) -> i32 {
        self.last_id += 1;
        let call = Content::Call { method: R::METHOD, params: to_json(params) };
        self.push(Some(self.last_id.into()), call);
        self.last_id
    }

    /// Tells the user of a problem that has no response to carry it.
    pub fn warn(&mut self, message: &str) {
        let message = format!("{}: {message}", env!("CARGO_PKG_NAME"));
        self.notify::<ShowMessage>(ShowMessageParams { typ: MessageType::WARNING, message });
    }

    /// Makes sure that the client is sent `document` as it spelled it, even if that is no valid URI.
    pub fn keep_spelling_of(&mut self, document: &str) {
        let stand_in = uri::of_document(document);
        if stand_in.as_str() != document {
            self.invalid_uris.insert(to_json(stand_in).to_string(), to_json(document).to_string());
        }
    }

    pub fn is_empty(&self) -> bool {
        self.messages.is_empty()
    }

    pub fn take(&mut self) -> Vec<String> {
        std::mem::take(&mut self.messages)
    }

    fn push(&mut self, id: Option<Value>, content: Content) {
        let message = Outgoing { id, content };
        let mut text = serde_json::to_string(&message).expect("it holds only JSON values");
        for (stand_in, spelling) in &self.invalid_uris {
            text = text.replace(stand_in, spelling);
        }
        self.messages.push(text);
    }
}
