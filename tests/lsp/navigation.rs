//! Definitions, references, completion and selection.

use crate::*;

/// `‸` is the cursor, and `«»` stand around each name that is expected.
struct Marked {
    text: String,
    cursor: Value,
    ranges: Vec<Value>,
}

fn marked(source: &str) -> Marked {
    let (mut text, mut cursor, mut ranges, mut start) =
        (String::new(), Value::Null, Vec::new(), (0, 0));
    for character in source.chars() {
        let here =
            (text.matches('\n').count() as u64, text.rsplit('\n').next().unwrap().len() as u64);
        match character {
            '‸' => cursor = position(here),
            '«' => start = here,
            '»' => ranges.push(range(start, here)),
            _ => text.push(character),
        }
    }
    Marked { text, cursor, ranges }
}

fn assert_all_give(method: &str, sources: &[&str]) {
    let (mut client, _) = Client::initialized(Value::Null);
    let wrong = sources.iter().filter_map(|source| {
        let Marked { text, cursor, ranges } = marked(source);
        client.open(&text);
        let found = client.ask(method, json!({ "position": cursor }));
        let given: Vec<_> =
            found.as_array().into_iter().flatten().map(|it| it["range"].clone()).collect();
        (given != ranges).then(|| format!("{source}\ngives {}\n", json!(given)))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn a_local_is_found_with_shadowing() {
    assert_all_give(
        "definition",
        &[
            "@f («x»: int) -> int = { let x = ‸x + 1; x }",
            "@f (x: int) -> int = { let «x» = x + 1; { let x = 2 }; x‸ }",
            "@f («xs»: [T]) -> T = for xs in ‸xs yield xs;",
            "@f («it»: I) -> T = { let { a: [(b, $it)] } = ‸it.next(); it }",
            "@f («x»: int) -> P = g(‸x:);",
            "@f () -> P = { let $«x» = 1; P { ‸x } }",
            "@f () -> int = { let $«k» = 1; `{‸$k}` }",
            "@f (x: int) -> M = { ‸x: 2 }",
            "@f (x: int) -> int = g(‸x: 2).x;",
            "@f () -> int = match a { B(«n») | C(_, «n») -> ‸n, D(n) -> n }",
            "@f () -> F = x -> «x» -> ‸x;",
            "@f<«T», $N: int> (a: [‸T, max N]) -> T = a;",
            "@f<$«N»: int> (a: Grid<‸$N + 1>) -> T = a;",
            "@f (str: ‸str) -> str = str;",
            "@f () -> T = with «Http» = mock in ‸Http.get();",
            "let «a» = 1;\n@f (a: int) -> int = a;\nlet b = ‸a;",
            "@f («n»: int) -> int = {\n    if g(‸n\n\n@n () -> int = 1;",
        ],
    );
}

#[test]
fn so_is_what_the_file_declares() {
    assert_all_give(
        "definition",
        &[
            "@f () -> int = ‸g();\n@«g» (0) -> int = 1;\n@«g» (n: int) -> int = n;",
            "@t tests ‸@g () -> void = {}\n@«g» () -> int = 1;",
            "@f () -> int = 1 |> ‸g<int>();\nextern \"c\" { @«g» () -> int }",
            "@f () -> int = ‸$TOP;\nlet $«TOP» = 1;",
            "@f (a: ‸Jar) -> T = Jar(1);\ntype «Jar» = Jar(size: int) | Box;",
            "@f (a: Jar) -> T = match a { ‸Jar(n) -> n }\ntype Jar = «Jar»(size: int) | Box;",
            "@f () -> T = match a { ‸Box -> 1 }\ntype Jar = Lid | «Box»;",
            "use std.io { read as «get» };\n@f () -> T = ‸get();",
            "type Jar = Lid | «Box»;\n@f () -> T = Jar.‸Box;",
            "type Jar = { «size»: int }\nimpl Jar { @size (self) -> int = self.‸size; }",
            "impl Jar { @«new» () -> Jar = j; }\nimpl Box { @new () -> Box = Jar.‸new(); }",
            "impl Jar { @open (self) -> Jar = self; }\n@f (door: Door) -> T = door.‸open();",
            "type Jar = int;\n@f (a: other.‸Jar) -> T = a;",
            "@g () -> int = 1; // ‸g",
        ],
    );
}

#[test]
fn references_and_highlights() {
    for method in ["references", "documentHighlight"] {
        assert_all_give(
            method,
            &[
                "@f («‸n»: int) -> str = { let m = «n»; «n» = g(«n»:, n: 1); let n = `{«n»} n`; n }",
                "@a () -> int = «g»(g -> g);\n@«g» () -> int = «‸g»().g;\n@t tests @«g» () -> void = {}",
                "type «‸Jar» = Jar(n: int) | Lid;\nimpl «Jar» { @f () -> [«Jar»] = [Jar(n: 1)]; }",
            ],
        );
    }
    let mut client = client_with("@f (n: int) -> int = n;");
    let params =
        json!({ "position": position((0, 4)), "context": { "includeDeclaration": false } });
    assert_eq!(
        client.ask("references", params),
        json!([{ "uri": URI, "range": range((0, 21), (0, 22)) }])
    );
}

#[test]
#[cfg(unix)]
fn a_relative_import_leads_into_the_other_file() {
    let root = tempfile::tempdir().unwrap();
    let uri = |name: &str| format!("file://{}/{name}", root.path().display());
    std::fs::create_dir_all(root.path().join("my jars")).unwrap();
    std::fs::write(root.path().join("my jars/mod.ori"), "pub use \"../lids\" { seal };").unwrap();
    std::fs::write(root.path().join("lids.ori"), "// Tight.\npub @seal () -> int = 1;").unwrap();

    let (mut client, _) = Client::initialized(Value::Null);
    let mut ask = |name: &str, text: &str, method: &str, at| {
        client.uri = uri(name);
        client.open(text);
        client.ask(method, json!({ "position": position(at) }))
    };
    let main =
        "use \"../my jars\" { seal as shut };\nuse \"../lids\" as lids;\nshut();\nlids.seal()";
    let place = |line| json!([{ "uri": uri("lids.ori"), "range": range((line, 5), (line, 9)) }]);
    for at in [(0, 20), (2, 0), (3, 6)] {
        assert_eq!(ask("src/main.ori", main, "definition", at), place(1));
    }
    assert!(
        ask("src/main.ori", main, "hover", (2, 0))["contents"]["value"]
            .as_str()
            .unwrap()
            .ends_with("Tight.")
    );
    ask("lids.ori", "\n\n\npub @seal () -> int = 2;", "hover", (0, 0));
    assert_eq!(ask("src/main.ori", main, "definition", (2, 0)), place(3));
}

#[test]
fn completion_offers_what_is_in_scope_in_half_typed_code() {
    let (mut client, _) = Client::initialized(Value::Null);
    let file = "read $TOP Jar Lid later";
    for (typed, expected) in [
        (
            "@f (n: int) -> int = { let a = 1; { let b = 2 }; let c = ‸; let d = 3 }",
            format!("a n {file}"),
        ),
        (
            "@f (n: int) -> int = {\n    for i in 0..n do {\n        if g(k -> to‸",
            format!("k i n {file}"),
        ),
        (
            "@f (n: int) -> int = match n {\n    A(a) -> a,\n    B(b) -> `{b} and {‸",
            format!("b n {file}"),
        ),
        (
            "impl Jar {\n    @f (self) -> int = {\n        let a = [‸\n    }\n}",
            format!("self {file}"),
        ),
        ("@f (n: int) -> int = n;\n‸", file.into()),
        ("@f (n: int) -> int = $‸;", "TOP".into()),
        ("@f (n: int) -> int = match n { 0 -> 1, ‸", "Jar Lid".into()),
        ("@f (n: int) -> int = n.‸", String::new()),
        ("@f (n: int) -> int = n; // ‸", String::new()),
        ("@f (n: int) -> str = \"a ‸\";", String::new()),
    ] {
        let source = format!(
            "use std.io {{ read }};\nlet $TOP = 1;\ntype Jar = | Lid;\n\n{typed}\n\n@later () -> int = 1;"
        );
        let Marked { text, cursor, .. } = marked(&source);
        client.open(&text);
        let found = client.ask("completion", json!({ "position": cursor }));
        let (keywords, names): (Vec<_>, Vec<_>) =
            found.as_array().unwrap().iter().partition(|it| it["kind"] == 14);
        let names =
            names.iter().map(|it| it["insertText"].as_str().or(it["label"].as_str()).unwrap());
        assert_eq!(
            names.filter(|&it| it != "f").collect::<Vec<_>>().join(" "),
            expected,
            "{typed}"
        );
        assert_eq!(
            keywords.iter().any(|it| it["label"] == "match"),
            expected.contains(file),
            "{typed}"
        );
    }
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
