//! The language server, over the real protocol.

#[path = "../common/mod.rs"]
mod common;

mod navigation;
mod properties;
mod queue;
mod settings;
mod typing;

use common::client::{Client, URI, apply, position, range};
use serde_json::{Value, json};

fn client_with(text: &str) -> Client {
    let (mut client, _) = Client::initialized(Value::Null);
    client.open(text);
    client
}

#[test]
fn life_cycle() {
    let mut early = Client::start();
    assert_eq!(early.request("textDocument/hover", json!({}))["error"]["code"], -32002);
    assert_eq!(early.exit(), Some(1));

    let (mut client, capabilities) = Client::initialized(Value::Null);
    assert_eq!(capabilities["textDocumentSync"]["change"], 2);
    assert_eq!(client.request("initialize", json!({}))["error"]["code"], -32600);
    assert_eq!(
        client.request("shutdown", Value::Null),
        json!({ "jsonrpc": "2.0", "id": 3, "result": null })
    );
    assert_eq!(client.request("textDocument/hover", json!({}))["error"]["code"], -32600);
    assert_eq!(client.exit(), Some(0));
}

#[test]
fn bad_messages_get_errors_and_the_server_lives_on() {
    let mut client = client_with("a+b");
    assert_eq!(client.request("no/such", json!({}))["error"]["code"], -32601);
    assert_eq!(
        client.request("textDocument/formatting", json!({ "textDocument": 3 }))["error"]["code"],
        -32602
    );
    assert_eq!(
        client.request("textDocument/hover", json!({ "textDocument": { "uri": URI } }))["error"]["code"],
        -32602
    );
    let closed = json!({ "textDocument": { "uri": "file:///closed.ori" } });
    assert_eq!(client.request("textDocument/formatting", closed)["error"]["code"], -32602);

    for (body, id, code) in [
        ("{oops", json!(null), -32700),
        ("[]", json!(null), -32600),
        (r#"{"id":7,"method":1}"#, json!(7), -32600),
    ] {
        client.send(body);
        let response = client.receive();
        assert_eq!((&response["id"], &response["error"]["code"]), (&id, &json!(code)), "{body}");
    }
    client.send_bytes(b"Content-Length: many\r\n\r\n{}");
    assert_eq!(client.receive()["error"]["code"], -32700);
    client.notify("no/such", json!({}));
    client.notify("textDocument/didChange", json!({}));
    assert_eq!(client.receive()["method"], "window/showMessage");

    assert_eq!(apply("a+b", &client.ask("formatting", json!({}))), "a + b\n");
}

#[test]
fn formatting_edits_are_minimal() {
    let mut client = client_with("@a () -> int = 1;\n\n@b () -> str = \"😀\"+name;\n");
    let space_at = |column| json!({ "range": range((2, column), (2, column)), "newText": " " });
    assert_eq!(client.ask("formatting", json!({})), json!([space_at(19), space_at(20)]));

    client.change(json!([{ "text": "@a () -> int = 1;\n" }]));
    assert_eq!(client.ask("formatting", json!({})), json!([]));
}

#[test]
fn changes_are_counted_in_utf16_and_across_crlf() {
    let mut client = client_with("let $a = \"😀é\";\r\nlet $b = 2;\r\n");
    client.change(json!([
        { "range": range((0, 12), (0, 13)), "text": "日本" },
        { "range": range((0, 99), (1, 8)), "text": "\r\nlet $c=" },
    ]));
    let text = "let $a = \"😀日本\";\r\nlet $c= 2;\r\n";
    assert_eq!(
        apply(text, &client.ask("formatting", json!({}))),
        "let $a = \"😀日本\";\nlet $c = 2;\n"
    );
}

#[test]
fn line_ends_alone_give_no_edits() {
    let mut client = client_with("@a () -> str = {\r\n    `x\r\ny`\r\n}\r\n");
    assert_eq!(client.ask("formatting", json!({})), json!([]));
}

#[test]
fn a_uri_is_opaque() {
    let mut client = Client::of(
        std::process::Command::new(env!("CARGO_BIN_EXE_ori-ts-fmt")),
        &["--stdio", "--clientProcessId=1"],
    );
    client.initialize(json!({}), Value::Null);
    for uri in ["file:///a/[id]|^ {x}%zz é.ori", "untitled:Untitled-1", "file://", ""] {
        client.uri = uri.into();
        assert_eq!(client.open("a+b"), json!([]));
        assert_eq!(apply("a+b", &client.ask("formatting", json!({}))), "a + b\n");
    }
}

#[test]
fn answers_suit_what_the_client_can_take() {
    let (mut able, mut plain) = (client_with(PROGRAM), Client::start());
    plain.initialize(json!({}), Value::Null);
    plain.open(PROGRAM);
    let symbols = plain.ask("documentSymbol", json!({}));
    let location = json!({ "uri": URI, "range": range((11, 13), (11, 16)) });
    assert_eq!(
        symbols[2],
        json!({ "name": "Dot", "kind": 9, "location": location, "containerName": "Shape" })
    );
    assert_eq!(
        plain.ask("hover", json!({ "position": position((15, 50)) }))["contents"],
        json!({ "kind": "plaintext", "value": "@area (self, half: int) -> int\n\nIts area." })
    );
    let unclosed = json!([{ "text": "f(1;" }]);
    assert_eq!(able.change(unclosed.clone())[0]["relatedInformation"][0]["location"]["uri"], URI);
    assert_eq!(plain.change(unclosed)[0].get("relatedInformation"), None);
}

#[test]
fn range_and_on_type_formatting_keep_to_their_declaration() {
    let text = "@a()->int=1;\r\n\r\n@b()->int={2}\r\n\r\n@c()->int=(\r\n";
    let mut client = client_with(text);
    let edits = client.ask("rangeFormatting", json!({ "range": range((0, 1), (0, 2)) }));
    assert_eq!(apply(text, &edits), text.replace("@a()->int=1;", "@a () -> int = 1;"));
    let edits = client.ask("onTypeFormatting", json!({ "position": position((2, 13)), "ch": "}" }));
    assert_eq!(
        apply(text, &edits),
        text.replace("@b()->int={2}", "@b () -> int = {\r\n    2\r\n}")
    );

    assert_eq!(
        client.ask("rangeFormatting", json!({ "range": range((4, 0), (4, 3)) })),
        Value::Null
    );
    assert_eq!(client.ask("formatting", json!({})), Value::Null);
}

#[test]
fn diagnostics_come_and_go() {
    let (mut client, _) = Client::initialized(Value::Null);
    let diagnostics =
        client.open("let $a = \"😀\" + ;\r\n\r\n@f () -> int = g(1\r\n\r\n@h () -> int = 2;\r\n");
    let summary: Vec<_> = diagnostics
        .as_array()
        .unwrap()
        .iter()
        .map(|it| json!([it["range"], it["message"]]))
        .collect();
    assert_eq!(
        summary,
        [
            json!([range((0, 16), (0, 17)), "expected an expression, found `;`"]),
            json!([
                range((2, 16), (2, 17)),
                "unclosed `(`: expected `)`, found the next declaration"
            ]),
        ]
    );

    let mended = client.change(json!([
        { "range": range((0, 16), (0, 16)), "text": "b" },
        { "range": range((2, 18), (2, 18)), "text": ")" },
    ]));
    assert_eq!(mended, json!([]));
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
    assert_eq!(client.receive()["params"], json!({ "uri": URI, "diagnostics": [] }));
}

#[test]
fn settings_apply_from_the_start_and_when_changed() {
    let text = "let $greeting = \"good morning\";\n";
    let (mut client, _) = Client::initialized(json!({ "width": 20 }));
    client.open(text);
    assert_eq!(
        apply(text, &client.ask("formatting", json!({}))),
        "let $greeting =\n    \"good morning\";\n"
    );

    client.notify(
        "workspace/didChangeConfiguration",
        json!({ "settings": { "ori-ts-fmt": { "compat": true } } }),
    );
    assert_eq!(client.receive()["method"], "textDocument/publishDiagnostics");
    assert_eq!(client.ask("formatting", json!({})), json!([]));
    client.notify("workspace/didChangeConfiguration", json!({ "settings": { "width": "wide" } }));
    assert!(client.receive()["params"]["message"].as_str().unwrap().contains("`width` must be"));
}

const PROGRAM: &str = "\
use std.io { read };
use std.math { abs };

// Halves a number.
// * n: Any number.
// > half(n: 4)
#cfg(debug)
pub @half (n: int) -> int = {
    n div 2
}

type Shape = Dot | Box(side: int);

impl Shape {
    // Its area.
    @area (self, half: int) -> int = half + self.area();
}

let $TWO = half(n: 4);
";

#[test]
fn hover_shows_the_signature_and_the_doc_comment() {
    let mut client = client_with(PROGRAM);
    let mut hover = |at| client.ask("hover", json!({ "position": position(at) }));
    let half = "```ori\npub @half (n: int) -> int\n```\n\nHalves a number.\n* n: Any number.\n```ori\nhalf(n: 4)\n```";
    assert_eq!(
        hover((18, 13)),
        json!({ "contents": { "kind": "markdown", "value": half }, "range": range((18, 11), (18, 15)) }),
    );
    assert_eq!(hover((7, 4))["contents"]["value"], half);
    assert_eq!(
        hover((13, 6))["contents"]["value"],
        "```ori\ntype Shape = Dot | Box(side: int)\n```"
    );
    assert_eq!(
        hover((15, 50))["contents"]["value"],
        "```ori\n@area (self, half: int) -> int\n```\n\nIts area."
    );
    assert_eq!(hover((15, 38)), Value::Null, "a parameter hides the function of its name");
    assert_eq!(hover((2, 0)), Value::Null);
}

#[test]
fn hover_leaves_out_directives_however_they_are_spaced() {
    let mut client = client_with("// One.\n//fmt:skip\n// fmt : on\n@one () -> int = 1;\n");
    let hover = client.ask("hover", json!({ "position": position((3, 2)) }));
    assert_eq!(hover["contents"]["value"], "```ori\n@one () -> int\n```\n\nOne.");
}

const LAYERS: &str = "\
@depth () -> int = 0;

trait Layered {
    // How many layers.
    $depth: int;

    @fits (self, depth: int) -> bool = depth <= Self.$depth;
}

pub(package) type Cake: Layered($depth = 3) = { depth: int }
";

#[test]
fn hover_tells_an_associated_constant_from_others_of_its_name() {
    let mut client = client_with(LAYERS);
    for at in [(4, 6), (6, 55), (9, 34)] {
        assert_eq!(
            client.ask("hover", json!({ "position": position(at) }))["contents"]["value"],
            "```ori\n$depth: int\n```\n\nHow many layers.",
            "at {at:?}"
        );
    }
}

/// `name:kind(children)` for each.
fn outline(symbols: &Value) -> String {
    let describe = |symbol: &Value| {
        let (name, children) = (symbol["name"].as_str().unwrap(), outline(&symbol["children"]));
        format!("{name}:{}({children}) ", symbol["kind"])
    };
    symbols.as_array().into_iter().flatten().map(describe).collect()
}

#[test]
fn an_associated_constant_is_a_symbol() {
    assert_eq!(
        outline(&client_with(LAYERS).ask("documentSymbol", json!({}))),
        "depth:12() Layered:11(depth:14() fits:6() ) Cake:23(depth:8() ) "
    );
}

#[test]
fn symbols_nest() {
    let symbols = client_with(PROGRAM).ask("documentSymbol", json!({}));
    assert_eq!(
        outline(&symbols),
        "half:12() Shape:10(Dot:22() Box:22(side:8() ) ) impl Shape:19(area:6() ) TWO:14() "
    );
    assert_eq!(symbols[0]["range"], range((6, 0), (9, 1)));
    assert_eq!(symbols[0]["selectionRange"], range((7, 5), (7, 9)));
}

#[test]
fn symbols_have_only_kinds_that_the_client_knows() {
    for (known, expected) in
        [(Value::Null, vec![5, 9, 3, 6]), (json!([12, 23]), vec![23, 12, 12, 12])]
    {
        let mut client = Client::start();
        let symbols = json!({ "symbolKind": { "valueSet": known } });
        client.initialize(json!({ "textDocument": { "documentSymbol": symbols } }), Value::Null);
        client.open("type A = {}\ntype B = | C;\nimpl A { @f () -> A = a; }");
        let mut symbols = client.ask("documentSymbol", json!({})).as_array().unwrap().clone();
        symbols.retain(|symbol| symbol["name"] != "B");
        assert_eq!(
            symbols.iter().map(|it| it["kind"].as_u64().unwrap()).collect::<Vec<_>>(),
            expected
        );
    }
}

#[test]
fn folds_cover_imports_comments_and_bodies() {
    assert_eq!(
        client_with(PROGRAM).ask("foldingRange", json!({})),
        json!([
            { "startLine": 0, "endLine": 1, "kind": "imports" },
            { "startLine": 3, "endLine": 5, "kind": "comment" },
            { "startLine": 6, "endLine": 9 },
            { "startLine": 7, "endLine": 9 },
            { "startLine": 13, "endLine": 16 },
        ])
    );
}

#[test]
fn regions_fold() {
    let text = "// #region outer\n// #region\na;\n// #endregion\n// #endregion\n// #endregion\n";
    assert_eq!(
        client_with(text).ask("foldingRange", json!({})),
        json!([
            { "startLine": 0, "endLine": 4, "kind": "region" },
            { "startLine": 1, "endLine": 3, "kind": "region" },
        ])
    );
}

#[test]
fn semantic_tokens_follow_the_highlight_query() {
    let (mut client, capabilities) = Client::initialized(Value::Null);
    client.open("let $s = `😀\r\nb` + f(1);");
    let types = &capabilities["semanticTokensProvider"]["legend"]["tokenTypes"];
    let data: Vec<usize> =
        serde_json::from_value(client.ask("semanticTokens/full", json!({}))["data"].take())
            .unwrap();
    let tokens: Vec<_> =
        data.chunks(5).map(|it| (it[0], it[1], it[2], types[it[3]].as_str().unwrap())).collect();
    assert_eq!(
        tokens,
        [
            (0, 0, 3, "keyword"),
            (0, 4, 2, "variable"),
            (0, 3, 1, "operator"),
            (0, 2, 3, "string"),
            (1, 0, 2, "string"),
            (0, 3, 1, "operator"),
            (0, 2, 1, "function"),
            (0, 2, 1, "number"),
        ]
    );
}

#[test]
fn what_the_protocol_has_no_type_for_gets_no_token() {
    let tokens = client_with("[true, self, \"a\\nb\"]").ask("semanticTokens/full", json!({}));
    let data: Vec<usize> = serde_json::from_value(tokens["data"].clone()).unwrap();
    assert_eq!(data.chunks(5).map(|it| (it[1], it[2])).collect::<Vec<_>>(), [(13, 2), (4, 2)]);
}
