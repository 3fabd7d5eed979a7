//! JSON-RPC, in and out.

use lsp_server::{ErrorCode, Message};
use lsp_types::{
    MessageType,
    notification::{Notification as _, ShowMessage},
};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};

use crate::Error;

/// Why a message could not be handled.
pub struct Refusal(pub ErrorCode, pub String);

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self(ErrorCode::RequestFailed, error.to_string())
    }
}

/// A result as JSON text, so that a long completion need not become a `Value` first. Other results
/// do: each further type that is written here makes the WebAssembly larger.
pub struct Answer(String);

impl Answer {
    pub fn of(result: impl Serialize) -> Self {
        Self(text_of(result))
    }
}

fn text_of(value: impl Serialize) -> String {
    serde_json::to_string(&value).expect("all keys are strings")
}

pub fn parse<T: DeserializeOwned>(params: Value) -> Result<T, Refusal> {
    serde_json::from_value(params)
        .map_err(|error| Refusal(ErrorCode::InvalidParams, error.to_string()))
}

pub enum Incoming {
    Message(Message),
    /// With the id to answer.
    Malformed(Value, Refusal),
}

impl Incoming {
    pub fn parse(body: &[u8]) -> Self {
        let value: Value = match serde_json::from_slice(body) {
            Ok(value) => value,
            Err(error) => {
                return Self::Malformed(
                    Value::Null,
                    Refusal(ErrorCode::ParseError, error.to_string()),
                );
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
            Self::Malformed(id, Refusal(ErrorCode::InvalidRequest, why.into()))
        })
    }
}

#[derive(Default)]
pub struct Outbox {
    messages: Vec<String>,
    last_id: i32,
}

impl Outbox {
    pub fn respond(&mut self, id: &impl Serialize, result: Result<Answer, Refusal>) {
        let (key, Answer(value)) = match result {
            Ok(result) => ("result", result),
            Err(Refusal(code, message)) => {
                ("error", Answer::of(json!({ "code": code as i32, "message": message })))
            }
        };
        let id = text_of(json!(id));
        self.messages.push(format!(r#"{{"id":{id},"jsonrpc":"2.0","{key}":{value}}}"#));
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.messages
            .push(text_of(json!({ "jsonrpc": "2.0", "method": method, "params": params })));
    }

    /// Returns the id of the request.
    pub fn ask(&mut self, method: &str, params: Value) -> i32 {
        self.last_id += 1;
        let request =
            json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params });
        self.messages.push(text_of(request));
        self.last_id
    }

    /// For what has no response to carry an error.
    pub fn warn(&mut self, message: &str) {
        let message = format!("{}: {message}", env!("CARGO_PKG_NAME"));
        self.notify(
            ShowMessage::METHOD,
            json!({ "type": MessageType::WARNING, "message": message }),
        );
    }

    pub fn is_empty(&self) -> bool {
        self.messages.is_empty()
    }

    pub fn take(&mut self) -> Vec<String> {
        std::mem::take(&mut self.messages)
    }
}
