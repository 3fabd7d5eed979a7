//! A language client that speaks to the built binary over its standard streams.

use std::{
    io::{BufRead, BufReader, Read, Write},
    process::{Child, ChildStdout, Command, Stdio},
};

use serde_json::{Value, json};

pub const URI: &str = "file:///project/main.ori";

pub fn framed(body: &str) -> String {
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

pub struct Client {
    server: Child,
    output: BufReader<ChildStdout>,
    last_id: u64,
    /// Of the document that `open`, `change` and `ask` are about.
    pub uri: String,
}

impl Client {
    pub fn start() -> Self {
        Self::of(Command::new(env!("CARGO_BIN_EXE_ori-ts-fmt")), &[])
    }

    pub fn of(mut command: Command, flags: &[&str]) -> Self {
        command
            .arg("--lsp")
            .args(flags)
            .env_remove("ORI_TS_FMT_COMPAT")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let mut server = command.spawn().unwrap();
        Self {
            output: BufReader::new(server.stdout.take().unwrap()),
            server,
            last_id: 0,
            uri: URI.into(),
        }
    }

    /// Returns the server's capabilities too.
    pub fn initialized(settings: Value) -> (Self, Value) {
        let mut client = Self::start();
        let text_document = json!({
            "hover": { "contentFormat": ["markdown", "plaintext"] },
            "documentSymbol": {
                "hierarchicalDocumentSymbolSupport": true,
                "symbolKind": { "valueSet": Vec::from_iter(1..=26) },
            },
            "publishDiagnostics": { "relatedInformation": true },
        });
        let capabilities = client.initialize(json!({ "textDocument": text_document }), settings);
        (client, capabilities)
    }

    pub fn initialize(&mut self, capabilities: Value, settings: Value) -> Value {
        let params = json!({ "capabilities": capabilities, "initializationOptions": settings });
        let capabilities = self.request("initialize", params)["result"]["capabilities"].take();
        self.notify("initialized", json!({}));
        capabilities
    }

    pub fn process_id(&self) -> u32 {
        self.server.id()
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.send_bytes(framed(body).as_bytes());
    }

    pub fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert_ne!(self.output.read_line(&mut header).unwrap(), 0, "the server has gone");
        }
        let mut body =
            vec![0; header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
        self.output.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// Returns the whole response.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        self.send(
            &json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params })
                .to_string(),
        );
        let response = self.receive();
        assert_eq!(response["id"], self.last_id, "{response}");
        response
    }

    /// Returns the result of a `textDocument/` request about the open document.
    pub fn ask(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": self.uri });
        let mut response = self.request(&format!("textDocument/{method}"), params);
        assert!(response["error"].is_null(), "{response}");
        response["result"].take()
    }

    /// Returns the diagnostics.
    pub fn open(&mut self, text: &str) -> Value {
        let document = json!({ "uri": self.uri, "languageId": "ori", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
        self.receive()["params"]["diagnostics"].take()
    }

    /// Returns the diagnostics.
    pub fn change(&mut self, changes: Value) -> Value {
        let params =
            json!({ "textDocument": { "uri": self.uri, "version": 2 }, "contentChanges": changes });
        self.notify("textDocument/didChange", params);
        self.receive()["params"]["diagnostics"].take()
    }

    /// For a server that still has answers to write.
    pub fn kill(mut self) {
        self.server.kill().unwrap();
    }

    pub fn exit(mut self) -> Option<i32> {
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        let _ = self.server.wait();
    }
}

pub fn range(start: (u64, u64), end: (u64, u64)) -> Value {
    json!({ "start": position(start), "end": position(end) })
}

pub fn position((line, character): (u64, u64)) -> Value {
    json!({ "line": line, "character": character })
}

/// Applies edits as a client does: by UTF-16 position, the last first.
pub fn apply(text: &str, edits: &Value) -> String {
    let mut units: Vec<u16> = text.encode_utf16().collect();
    let offset = |position: &Value| {
        let lines = text.split_inclusive('\n').take(position["line"].as_u64().unwrap() as usize);
        lines.map(|line| line.encode_utf16().count()).sum::<usize>()
            + position["character"].as_u64().unwrap() as usize
    };
    for edit in edits.as_array().unwrap().iter().rev() {
        let replaced = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
        units.splice(replaced, edit["newText"].as_str().unwrap().encode_utf16());
    }
    String::from_utf16(&units).unwrap()
}
