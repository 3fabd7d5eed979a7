//! Reads messages. `lsp_server`'s own reader gives up at the first that is malformed.

use std::io::{self, BufRead, Read};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

const LENGTH_HEADER: &str = "content-length:";

pub enum Incoming {
    Message(Message),
    /// With the response that it gets.
    Malformed(Value),
}

/// `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> io::Result<Option<Incoming>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // After a message without a length, its body comes before the next one's header.
        match line.rsplit_once(LENGTH_HEADER) {
            Some((_, digits)) => length = digits.trim().parse::<u64>().ok(),
            None if line.trim().is_empty() => break,
            None => {}
        }
    }
    let Some(length) = length else {
        return Ok(Some(malformed(&Value::Null, ErrorCode::ParseError, "no valid Content-Length")));
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;

    Ok(Some(match serde_json::from_slice::<Value>(&body) {
        Err(error) => malformed(&Value::Null, ErrorCode::ParseError, &error.to_string()),
        Ok(value) => {
            let id = value.get("id").cloned();
            match serde_json::from_value(value) {
                // It has an id that no request may have, and would otherwise get no answer.
                Ok(Message::Notification(_)) if id.is_some() => invalid(id),
                Ok(message) => Incoming::Message(message),
                Err(_) => invalid(id),
            }
        }
    }))
}

fn invalid(id: Option<Value>) -> Incoming {
    let id = id.filter(|id| id.is_number() || id.is_string()).unwrap_or_default();
    malformed(&id, ErrorCode::InvalidRequest, "not a request, response or notification")
}

fn malformed(id: &Value, code: ErrorCode, message: &str) -> Incoming {
    Incoming::Malformed(json!({
        "jsonrpc": "2.0",
        "id": id,
        "error": { "code": code as i32, "message": message },
    }))
}
