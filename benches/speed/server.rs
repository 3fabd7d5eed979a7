//! The language server on a file of 10,000 lines.

use serde_json::{Value, json};

use crate::{
    RUNS,
    client::{Client, URI, framed, range},
    measure::{Pair, median, paired, seconds},
    programs, time_row,
};

/// The lines that start a statement.
fn statement_lines(text: &str) -> Vec<u64> {
    (0..)
        .zip(text.lines())
        .filter(|(_, line)| line.starts_with("    let $"))
        .map(|it| it.0)
        .collect()
}

fn insertion(line: u64, column: u64, text: &str) -> Value {
    json!([{ "range": range((line, column), (line, column)), "text": text }])
}

/// A new server that has `text` open and diagnosed, and how long its first format then takes.
fn opened(text: &str) -> (Client, f64) {
    let (mut client, _) = Client::initialized(Value::Null);
    client.open(text);
    let cold = seconds(|| drop(client.ask("formatting", json!({}))));
    (client, cold)
}

pub fn after_one_edit() {
    let text = programs::lines(10_000);
    let lines = statement_lines(&text);
    let runs = (0..RUNS).map(|_| {
        let (mut client, cold) = opened(&text);
        client.change(insertion(lines[lines.len() / 2], 7, " "));
        let again = seconds(|| {
            assert_eq!(client.ask("formatting", json!({})).as_array().unwrap().len(), 1)
        });
        Pair(again, cold)
    });
    time_row("Server: format after one edit, against the first", median(runs));
}

/// Asks at a type's name in the middle of the file, so that all its declarations are looked through.
/// Signature help is asked for at the first field of that type's literal.
pub fn request_after_one_edit(method: &str) {
    let text = programs::lines(10_000);
    let uses =
        (0..).zip(text.lines()).filter(|(_, line)| line.starts_with("    let $order = Order"));
    let lines: Vec<u64> = uses.map(|it| it.0).collect();
    let line = lines[lines.len() / 2];
    let after_brace = text.lines().nth(line as usize).unwrap().find('{').unwrap() + 3;
    let column = if method == "signatureHelp" { after_brace } else { 20 };
    let at = json!({ "position": { "line": line, "character": column } });
    let runs = (0..RUNS).map(|_| {
        let (mut client, _) = opened(&text);
        // The first question compiles the query, as the first format has.
        client.ask(method, at.clone());
        let mut after_edit = |method: &str| {
            client.change(insertion(line, 7, " "));
            seconds(|| {
                let answer = client.ask(method, at.clone());
                let list = answer.get("data").or(answer.get("signatures")).unwrap_or(&answer);
                assert!(!list.as_array().unwrap().is_empty())
            })
        };
        Pair(after_edit(method), after_edit("formatting"))
    });
    time_row(&format!("Server: {method} after one edit, against a format after one"), median(runs));
}

/// Resolving is linear if ten times the statements take about ten times as long.
pub fn in_a_long_function() {
    let definition = |statements: usize| {
        let (mut client, _) = opened(&programs::function_of(statements));
        let at = json!({ "position": { "line": statements + 1, "character": 4 } });
        client.ask("definition", at.clone());
        seconds(|| assert_eq!(client.ask("definition", at)[0]["range"]["start"]["line"], 0))
    };
    let times = paired(RUNS / 3, || definition(10_000), || definition(1_000));
    time_row("Server: definition among 10,000 statements, against 1,000", times);
}

/// Each keystroke leaves a `(` unclosed and asks for tokens. All are written at once, or else the
/// scheduler would decide whether the server begins on the first tokens.
pub fn after_a_burst() {
    let text = programs::lines(10_000);
    let lines = statement_lines(&text);
    let document = json!({ "textDocument": { "uri": URI } });
    let request = |id, method| json!({ "id": id, "method": method, "params": document });
    let keystrokes =
        (100..130).zip(lines.iter().step_by(lines.len() / 30)).flat_map(|(id, &line)| {
            let mut params = document.clone();
            params["contentChanges"] = insertion(line, 4, "(");
            let change = json!({ "method": "textDocument/didChange", "params": params });
            [change, request(id, "textDocument/semanticTokens/full")]
        });
    let messages = keystrokes.chain([request(99, "textDocument/formatting")]);
    let messages: String = messages.map(|it| framed(&it.to_string())).collect();
    let runs = (0..RUNS).map(|_| {
        let (mut client, cold) = opened(&text);
        let burst = seconds(|| {
            client.send_bytes(messages.as_bytes());
            while client.receive()["id"] != 99 {}
        });
        client.kill();
        Pair(burst, cold)
    });
    time_row("Server: 30 unclosed `(` and a format, against the first format", median(runs));
}
