//! The project file, the ignore file and the editor's settings.

use std::{fs, process::Command};

use tempfile::TempDir;

use crate::*;

const LONG: &str = "let $greeting = \"good morning\";\n";
const MOVED_DOWN: &str = "let $greeting =\n    \"good morning\";\n";

fn client_in(root: &TempDir, flags: &[&str], settings: Value) -> Client {
    let mut client = Client::of(Command::new(env!("CARGO_BIN_EXE_ori-ts-fmt")), flags);
    client.initialize(json!({}), settings);
    let directory = root.path().to_str().unwrap().replace('\\', "/");
    client.uri = format!("file:///{}/my%20code/a.ori", directory.trim_start_matches('/'));
    client
}

fn project(name: &str, text: &str) -> TempDir {
    let root = TempDir::new().unwrap();
    fs::write(root.path().join(name), text).unwrap();
    root
}

#[test]
fn flags_win_over_the_file_and_that_over_the_editor() {
    for (name, file, flags, editor, expected) in [
        (".orifmt.toml", "width = 20", "", json!({ "width": 100 }), MOVED_DOWN),
        (".orifmt.toml", "width = 20", "--width=100", json!({ "width": 20 }), LONG),
        (".orifmt.toml", "compat = true", "", json!({ "width": 20, "compat": false }), LONG),
        (".orifmt.toml", "compat = false", "", json!({ "width": 20, "compat": true }), MOVED_DOWN),
        ("none", "", "--compat", json!({ "width": 20, "compat": false }), LONG),
        ("none", "", "--width=100", json!({ "width": 20 }), MOVED_DOWN),
    ] {
        let root = project(name, file);
        let mut client = client_in(&root, &flags.split_whitespace().collect::<Vec<_>>(), editor);
        client.open(LONG);
        assert_eq!(apply(LONG, &client.ask("formatting", json!({}))), expected, "{file} {flags}");
    }
}

#[test]
fn a_rejected_break_is_a_warning_until_compat_is_on() {
    let root = project(".orifmt.toml", "");
    let mut client = client_in(&root, &[], Value::Null);
    let warnings =
        client.open(&format!("{MOVED_DOWN}let $b = a +\n    2;\nlet $c = a\n    + 2;\n"));
    let places: Vec<_> =
        warnings.as_array().unwrap().iter().map(|it| it["range"].clone()).collect();
    assert_eq!(places, [range((0, 14), (0, 15)), range((2, 11), (2, 12))]);
    assert_eq!(warnings[0]["severity"], 2);
    assert!(
        warnings[0]["message"].as_str().unwrap().contains("put `compat = true` in .orifmt.toml")
    );

    fs::write(root.path().join(".orifmt.toml"), "compat = true").unwrap();
    client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!(client.receive()["params"]["diagnostics"], json!([]));
}

#[test]
fn a_bad_project_file_stops_formatting_and_says_why() {
    let root = project(".orifmt.toml", "\nwidht = 3");
    let mut client = client_in(&root, &[], Value::Null);
    let diagnostic = client.open("a+b")[0]["message"].clone();
    let response =
        client.request("textDocument/formatting", json!({ "textDocument": { "uri": client.uri } }));
    assert_eq!(response["error"]["message"], diagnostic);
    assert!(diagnostic.as_str().unwrap().contains(".orifmt.toml:2:1: unknown key `widht`"));
}

#[test]
fn an_ignored_file_is_not_formatted() {
    let root = project(".orifmtignore", "my code/\n");
    let mut client = client_in(&root, &[], Value::Null);
    client.open("a+b;");
    let whole = json!({ "range": range((0, 0), (0, 4)), "position": position((0, 4)) });
    for method in ["formatting", "rangeFormatting", "onTypeFormatting"] {
        assert_eq!(client.ask(method, whole.clone()), Value::Null, "{method}");
    }
}

#[test]
fn settings_are_asked_for_and_bad_ones_are_named() {
    let mut client = Client::start();
    client.initialize(
        json!({ "workspace": { "configuration": true } }),
        json!({ "compat": 1, "widht": 20 }),
    );
    for complaint in ["`compat` must be true or false, not 1", "unknown setting `widht`"] {
        assert!(client.receive()["params"]["message"].as_str().unwrap().contains(complaint));
    }
    let question = client.receive();
    assert_eq!(question["method"], "workspace/configuration");
    client.send(&json!({ "id": question["id"], "result": [null, { "width": 20 }] }).to_string());
    client.open(LONG);
    assert_eq!(apply(LONG, &client.ask("formatting", json!({}))), MOVED_DOWN);
}

fn quick_fixes(client: &mut Client, line: u64) -> Value {
    client.ask("codeAction", json!({ "range": range((line, 0), (line, 0)) }))
}

#[test]
fn the_quick_fix_turns_compat_on_in_the_project_file() {
    for (before, after) in [
        ("", "compat = true\n"),
        ("# Ours\r\nwidth = 20", "# Ours\r\nwidth = 20\r\ncompat = true\r\n"),
        ("compat = false # For now\n", "compat = true # For now\n"),
    ] {
        let root = project(".orifmt.toml", before);
        let mut client = client_in(&root, &[], Value::Null);
        let warnings = client.open(MOVED_DOWN);
        assert_eq!(quick_fixes(&mut client, 1), json!([]));
        let fix = quick_fixes(&mut client, 0)[0].take();
        assert_eq!(fix["diagnostics"], warnings);
        let (uri, edits) = fix["edit"]["changes"].as_object().unwrap().iter().next().unwrap();
        assert!(uri.ends_with("/.orifmt.toml") && !uri.contains("code/"), "{uri}");
        assert_eq!(apply(before, edits), after);
    }
}

#[test]
fn the_quick_fix_makes_a_project_file_at_the_top_of_the_folder() {
    let mut client = Client::start();
    let edits = json!({ "documentChanges": true, "resourceOperations": ["create"] });
    let capabilities = json!({ "workspace": { "workspaceEdit": edits } });
    client.request(
        "initialize",
        json!({ "capabilities": capabilities, "rootUri": "file:///project" }),
    );
    client.uri = "file:///project/src/main.ori".into();
    client.open(MOVED_DOWN);
    let changes = quick_fixes(&mut client, 0)[0]["edit"]["documentChanges"].take();
    assert_eq!(
        (&changes[0]["kind"], &changes[0]["uri"]),
        (&json!("create"), &json!("file:///project/.orifmt.toml"))
    );
    assert_eq!(apply("", &changes[1]["edits"]), "compat = true\n");
}

#[test]
fn there_is_no_quick_fix_where_a_flag_would_win_over_it() {
    let root = project(".orifmt.toml", "");
    let mut client = client_in(&root, &["--no-compat"], Value::Null);
    assert_eq!(client.open(MOVED_DOWN).as_array().unwrap().len(), 1);
    assert_eq!(quick_fixes(&mut client, 0), json!([]));
}

#[test]
#[cfg(unix)]
fn the_quick_fix_names_the_project_file_by_the_editors_path() {
    let (root, elsewhere) = (project(".orifmt.toml", ""), TempDir::new().unwrap());
    let link = elsewhere.path().join("link");
    std::os::unix::fs::symlink(root.path(), &link).unwrap();
    let mut client = client_in(&root, &[], Value::Null);
    client.uri = format!("file://{}/a.ori", link.display());
    client.open(MOVED_DOWN);
    let changes = quick_fixes(&mut client, 0)[0]["edit"]["changes"].take();
    assert!(changes[client.uri.replace("a.ori", ".orifmt.toml")].is_array(), "{changes}");
}
