//! The core, given many messages before it may work.

use std::{
    cell::RefCell,
    io,
    path::{Path, PathBuf},
    rc::Rc,
};

use ori_ts_fmt::{
    project::{Entry, Files, NoFiles, Settings},
    server::Server,
};

use crate::*;

fn exchange(text: &str, messages: &[Value]) -> Vec<Value> {
    let mut server = Server::new(Settings::default(), Box::new(NoFiles::default()));
    server.handle(br#"{"id":0,"method":"initialize","params":{}}"#);
    let open = json!({ "textDocument": { "uri": URI, "version": 0, "text": text } });
    server
        .handle(json!({ "method": "textDocument/didOpen", "params": open }).to_string().as_bytes());
    messages.iter().for_each(|message| server.receive(message.to_string().as_bytes()));
    let replies = std::iter::from_fn(|| server.step()).flatten();
    replies.map(|reply| serde_json::from_str(&reply).unwrap()).collect()
}

/// The id or method of each reply to `messages`, with its error code or version.
fn replies(text: &str, messages: &[Value]) -> Vec<String> {
    let summary = |reply: Value| match reply.get("id") {
        Some(id) => format!("{id} {}", reply["error"]["code"]),
        None => format!("diagnostics {}", reply["params"]["version"]),
    };
    exchange(text, messages).into_iter().map(summary).collect()
}

fn request(id: u8, method: &str) -> Value {
    json!({ "id": id, "method": format!("textDocument/{method}"), "params": { "textDocument": { "uri": URI } } })
}

fn keystroke(version: u8) -> Value {
    let changes = json!([{ "range": range((0, 0), (0, 0)), "text": " " }]);
    let params =
        json!({ "textDocument": { "uri": URI, "version": version }, "contentChanges": changes });
    json!({ "method": "textDocument/didChange", "params": params })
}

#[test]
fn a_burst_is_diagnosed_once_and_a_format_goes_first() {
    let large = "@f () -> int = g(1;\n\n".repeat(3) + &"@g () -> int = 1;\n\n".repeat(2000);
    let tokens = |id| request(id, "semanticTokens/full");
    let burst = [
        keystroke(1),
        tokens(1),
        keystroke(2),
        tokens(2),
        keystroke(3),
        tokens(3),
        request(4, "formatting"),
    ];
    assert_eq!(replies(&large, &burst), ["4 null", "1 null", "2 null", "3 null", "diagnostics 3"]);
}

#[test]
fn a_cancelled_request_is_answered_without_being_done() {
    let cancel = |id| json!({ "method": "$/cancelRequest", "params": { "id": id } });
    let messages = [request(1, "formatting"), request(2, "foldingRange"), cancel(1), cancel(9)];
    assert_eq!(replies("a+b", &messages), ["1 -32800", "2 null"]);
}

#[test]
fn nothing_is_left_unanswered_at_shutdown() {
    let messages = [
        keystroke(1),
        request(1, "semanticTokens/full"),
        json!({ "id": 2, "method": "shutdown" }),
        json!({ "method": "exit" }),
    ];
    assert_eq!(replies("a+b", &messages), ["diagnostics 1", "1 null", "2 null"]);
}

#[test]
fn tokens_that_a_change_has_overtaken_are_those_of_the_text_that_was_asked_about() {
    let tokens = |id| request(id, "semanticTokens/full");
    let replies = exchange("a", &[tokens(1), keystroke(1), tokens(2), keystroke(2)]);
    let columns = replies.iter().filter(|reply| reply["id"].is_number());
    let columns: Vec<_> = columns.map(|reply| &reply["result"]["data"][1]).collect();
    assert_eq!(columns, [0, 1]);
}

/// A disk that has every Ori file, and notes which are read or listed.
#[derive(Clone, Default)]
struct WatchedDisk(Rc<RefCell<Vec<PathBuf>>>);

impl Files for WatchedDisk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if path.extension().is_none_or(|it| it != "ori") {
            return Err(io::ErrorKind::NotFound.into());
        }
        self.0.borrow_mut().push(path.into());
        Ok(Vec::new())
    }

    fn list(&self, directory: &Path) -> io::Result<Vec<Entry>> {
        self.0.borrow_mut().push(directory.into());
        Ok(Vec::new())
    }
}

#[test]
fn starting_and_formatting_read_no_other_source_file() {
    let disk = WatchedDisk::default();
    let mut server = Server::new(Settings::default(), Box::new(disk.clone()));
    let document = json!({ "uri": URI, "text": "use std.io { read };\nprint(msg:read())" });
    for message in [
        json!({ "id": 1, "method": "initialize", "params": { "rootUri": "file:///project" } }),
        json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        request(2, "formatting"),
    ] {
        server.handle(message.to_string().as_bytes());
    }
    assert_eq!(disk.0.borrow().len(), 0);

    server.handle(br#"{"id":3,"method":"workspace/symbol","params":{"query":""}}"#);
    assert_eq!(*disk.0.borrow(), [Path::new("/project")]);
}
