//! The questions about names in a project on the disk, as the protocol carries them. What the answers
//! are is tested in `src/ide/tests`.

use std::fs;

use tempfile::TempDir;

use crate::*;

const LIDS: &str =
    "// Tight.\n// * turns: How often.\npub @seal (turns: int) -> str = \"é\" + turns;\n";
const MAIN: &str = "use \"../my jars\" { seal as shut };\nshut(turns: 1)";

struct Project {
    root: TempDir,
    client: Client,
}

impl Project {
    fn new(capabilities: Value) -> Self {
        let mut project = Self { root: TempDir::new().unwrap(), client: Client::start() };
        project.write("my jars/mod.ori", "pub use \"../lids\" { seal };");
        project.write("lids.ori", LIDS);
        let folders = json!([{ "uri": project.uri(""), "name": "project" }]);
        project.client.request(
            "initialize",
            json!({ "capabilities": capabilities, "workspaceFolders": folders }),
        );
        project
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.root.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn uri(&self, name: &str) -> String {
        let root = self.root.path().to_str().unwrap().replace('\\', "/").replace(' ', "%20");
        format!("file:///{}/{}", root.trim_start_matches('/'), name.replace(' ', "%20"))
    }

    /// Returns the diagnostics.
    fn open(&mut self, name: &str, text: &str) -> Value {
        self.client.uri = self.uri(name);
        self.client.open(text)
    }

    fn ask(&mut self, method: &str, at: (u64, u64)) -> Value {
        self.client.ask(method, json!({ "position": position(at), "newName": "count" }))
    }

    fn location(&self, name: &str, line: u64, columns: std::ops::Range<u64>) -> Value {
        json!({ "uri": self.uri(name), "range": range((line, columns.start), (line, columns.end)) })
    }
}

#[test]
fn a_definition_is_found_in_a_saved_or_an_unsaved_file() {
    let mut project = Project::new(json!({}));
    assert_eq!(project.open("src/main.ori", MAIN), json!([]));
    assert_eq!(project.ask("definition", (1, 0)), json!([project.location("lids.ori", 2, 5..9)]));
    assert_eq!(
        project.ask("definition", (0, 8)),
        json!([project.location("my jars/mod.ori", 0, 0..0)])
    );

    project.open("lids.ori", "\npub @seal () -> int = 2;");
    project.open("src/main.ori", MAIN);
    assert_eq!(project.ask("definition", (1, 0)), json!([project.location("lids.ori", 1, 5..9)]));
}

#[test]
fn references_reach_files_that_are_not_open() {
    let mut project = Project::new(json!({}));
    project.open("src/main.ori", MAIN);
    let uses =
        [project.location("src/main.ori", 1, 5..10), project.location("lids.ori", 2, 38..43)];
    let params =
        json!({ "position": position((1, 5)), "context": { "includeDeclaration": false } });
    assert_eq!(project.client.ask("references", params), json!(uses));
    assert_eq!(project.ask("references", (1, 5)).as_array().unwrap().len(), 3);
    assert_eq!(project.ask("documentHighlight", (1, 5)), json!([{ "range": uses[0]["range"] }]));
}

#[test]
fn workspace_symbols_have_their_places() {
    let mut project = Project::new(json!({}));
    let found = project.client.request("workspace/symbol", json!({ "query": "sl" }));
    let location = project.location("lids.ori", 2, 5..9);
    assert_eq!(found["result"], json!([{ "name": "seal", "kind": 12, "location": location }]));
}

#[test]
fn a_rename_has_the_form_that_the_client_takes() {
    let mut plain = Project::new(json!({}));
    plain.open("src/main.ori", MAIN);
    assert_eq!(plain.ask("prepareRename", (1, 6)), range((1, 5), (1, 10)));
    let changes = plain.ask("rename", (1, 6))["changes"].take();
    assert_eq!(apply(LIDS, &changes[plain.uri("lids.ori")]), LIDS.replace("turns", "count"));
    assert_eq!(apply(MAIN, &changes[plain.uri("src/main.ori")]), MAIN.replace("turns", "count"));

    let mut able =
        Project::new(json!({ "workspace": { "workspaceEdit": { "documentChanges": true } } }));
    able.open("src/main.ori", MAIN);
    let edits = able.ask("rename", (1, 6))["documentChanges"].take();
    assert_eq!(edits[0]["textDocument"], json!({ "uri": able.uri("lids.ori"), "version": null }));
    assert_eq!(edits[1]["textDocument"], json!({ "uri": able.uri("src/main.ori"), "version": 1 }));
}

#[test]
fn a_refused_rename_is_an_error_with_the_reason() {
    let params = json!({ "textDocument": { "uri": URI }, "position": position((0, 0)) });
    let response = client_with("len(a)").request("textDocument/prepareRename", params);
    assert_eq!(response["error"], json!({ "code": -32803, "message": "`len` is a built-in name" }));
}

#[test]
fn signature_help_marks_a_parameter_by_its_text_or_its_offsets() {
    let offsets = json!({ "signatureInformation": { "parameterInformation": { "labelOffsetSupport": true } } });
    for (capability, label) in [(json!({}), json!("turns: int")), (offsets, json!([5, 15]))] {
        let mut project = Project::new(json!({ "textDocument": { "signatureHelp": capability } }));
        project.open("src/main.ori", MAIN);
        let signature = json!({
            "label": "seal(turns: int) -> str",
            "documentation": "Tight.",
            "parameters": [{ "label": label, "documentation": "How often." }],
            "activeParameter": 0,
        });
        assert_eq!(
            project.ask("signatureHelp", (1, 12)),
            json!({ "signatures": [signature], "activeSignature": 0, "activeParameter": 0 })
        );
    }
}

#[test]
fn completions_sort_as_they_are_listed_and_filter_by_the_bare_name() {
    let found = client_with("let $TOP = 1;\n@f (zebra: int) -> int = f();")
        .ask("completion", json!({ "position": position((1, 27)) }));
    let items = found.as_array().unwrap();
    assert!(items.is_sorted_by_key(|item| item["sortText"].as_str().unwrap()));
    let texts = |it: &Value| json!([it["label"], it["filterText"], it["insertText"]]);
    assert_eq!(
        json!(items[..3].iter().map(texts).collect::<Vec<_>>()),
        json!([["zebra:", "zebra", "zebra: "], ["zebra", "zebra", null], ["TOP", "TOP", "$TOP"]])
    );
}

#[test]
fn an_import_warning_follows_the_other_file() {
    let mut project = Project::new(json!({}));
    let warnings = project.open("main.ori", "use \"./new\" { f };");
    assert_eq!(
        (&warnings[0]["range"], &warnings[0]["severity"]),
        (&range((0, 4), (0, 11)), &json!(2))
    );

    project.write("new.ori", "");
    project.client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!(
        project.client.receive()["params"]["diagnostics"][0]["message"],
        "\"./new\" has no `f`"
    );

    project.open("new.ori", "pub @f () -> int = 1;");
    let published = project.client.receive()["params"].take();
    assert_eq!(
        published,
        json!({ "uri": project.uri("main.ori"), "version": 1, "diagnostics": [] })
    );
}

#[test]
#[cfg(unix)]
fn an_import_of_a_pipe_or_a_huge_file_is_not_read() {
    let mut project = Project::new(json!({}));
    let pipe =
        std::ffi::CString::new(project.root.path().join("pipe.ori").to_str().unwrap()).unwrap();
    // SAFETY: the path is a valid C string.
    assert_eq!(unsafe { libc::mkfifo(pipe.as_ptr(), 0o600) }, 0);
    project
        .write("huge.ori", &format!("pub @g () -> int = 1;{}", " ".repeat(ori_ts_fmt::MAX_SIZE)));
    assert_eq!(
        project.open("main.ori", "use \"./pipe\" { f };\nuse \"./huge\" { g };\nf(g)"),
        json!([])
    );
    assert_eq!(
        [project.ask("hover", (2, 0)), project.ask("hover", (2, 2))],
        [Value::Null, Value::Null]
    );
}

#[test]
#[cfg(unix)]
fn a_file_is_the_same_through_a_symbolic_link() {
    let mut project = Project::new(json!({}));
    std::os::unix::fs::symlink("lids.ori", project.root.path().join("link.ori")).unwrap();
    project.write("user.ori", "use \"./link\" { seal };");
    project.open("lids.ori", LIDS);
    assert!(project.ask("references", (2, 5)).as_array().unwrap().contains(&project.location(
        "user.ori",
        0,
        15..19
    )));
}

#[test]
fn an_invalid_uri_comes_back_as_it_was_sent() {
    let mut client = client_with("");
    client.uri = "file:///a/[id] é.ori".into();
    client.open("let a = 1;\na");
    assert_eq!(
        client.ask("definition", json!({ "position": position((1, 0)) }))[0]["uri"],
        client.uri
    );
}

#[test]
fn documents_that_are_no_files_import_each_other() {
    let mut client = client_with("");
    for (uri, text) in
        [("memory:///a/lids.ori", LIDS), ("memory:///a/main.ori", "use \"./lids\" { seal };")]
    {
        client.uri = uri.into();
        client.open(text);
    }
    assert_eq!(
        client.ask("definition", json!({ "position": position((0, 16)) }))[0]["uri"],
        "memory:///a/lids.ori"
    );
}

#[test]
fn a_selection_grows_by_the_tree() {
    let found = client_with("f(a + bc);\n")
        .ask("selectionRange", json!({ "positions": [position((0, 8))] }));
    let chain = std::iter::successors(Some(&found[0]), |it| it.get("parent"));
    let spans =
        [(6, 8), (2, 8), (1, 9), (0, 9), (0, 10)].map(|(start, end)| range((0, start), (0, end)));
    assert_eq!(chain.take(5).map(|it| it["range"].clone()).collect::<Vec<_>>(), spans);
}
