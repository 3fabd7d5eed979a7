//! The grammar: tree-sitter's own corpus, run without its command, and error recovery.

mod common;

use std::collections::HashSet;

use common::{descendants, files_in, named_kinds, parse};

struct Example {
    name: String,
    source: String,
    /// `None` if it need only have an error.
    tree: Option<String>,
}

fn corpus() -> Vec<Example> {
    let (heading, divider) = (format!("{}\n", "=".repeat(80)), format!("\n{}\n", "-".repeat(80)));
    let mut examples = Vec::new();
    for (file, text) in files_in("test/corpus") {
        let parts: Vec<&str> = text.split(&heading).skip(1).collect();
        for example in parts.chunks(2) {
            let (source, tree) = example[1].split_once(&divider).unwrap();
            let tree = (!example[0].contains("\n:error"))
                .then(|| tree.split_whitespace().collect::<Vec<_>>().join(" "));
            examples.push(Example {
                name: format!("{file}: {}", example[0].trim()),
                source: source.into(),
                tree,
            });
        }
    }
    examples
}

#[test]
fn the_corpus_parses_as_recorded() {
    for Example { name, source, tree } in corpus() {
        let parsed = parse(&source);
        match tree {
            Some(tree) => assert_eq!(parsed.root_node().to_sexp(), tree, "{name}"),
            None => assert!(parsed.root_node().has_error(), "{name}"),
        }
    }
}

#[test]
fn the_corpus_has_every_named_kind() {
    let mut missing: HashSet<&str> = named_kinds().into_iter().collect();
    for example in corpus() {
        for node in descendants(parse(&example.source).root_node()) {
            missing.remove(node.kind());
        }
    }
    assert_eq!(missing, HashSet::new());
}

#[test]
fn a_function_cut_off_anywhere_leaves_its_neighbours_whole() {
    let function = "@half<T: Eq> (rows: [T], limit: int = 3) -> Option<T> uses Io = {\n    \
        let $seen = rows.filter(r -> r.len() > limit);\n    \
        for row in seen do {\n        \
            if row == first then check(a: [1, (2, Point { x: \"s\" })]) else match row {\n            \
                Some(n) if n > 0 -> { log(n:); },\n        };\n    };\n}";
    let (before, after) =
        ("@before () -> int = 1;", ["@after () -> int = {\n    2\n}", "type Last = int;"]);
    for cut in 1..function.len() {
        let source = format!("{before}\n\n{}\n\n{}\n\n{}\n", &function[..cut], after[0], after[1]);
        let tree = parse(&source);
        let root = tree.root_node();
        let items =
            root.children(&mut root.walk()).filter(|it| !it.has_error()).collect::<Vec<_>>();
        let sound: Vec<&str> = items.iter().map(|item| &source[item.byte_range()]).collect();
        assert!(sound.first() == Some(&before) && sound.ends_with(&after), "{source}\n{sound:?}");
    }
}

#[test]
fn a_long_run_of_comments_gives_the_tree_of_a_short_one() {
    for (before, after) in
        [("a", "+ b;"), ("a", ".f()"), ("a", "b"), ("f(a", ")"), ("1..", "by 2"), ("a", "@ b")]
    {
        let tree = |lines: usize| {
            let comments = "// plain\n// ! doc\n".repeat(lines);
            let tree = parse(&format!("{before}\n{comments}{after}\nnext"));
            let nodes = descendants(tree.root_node()).into_iter();
            nodes
                .map(|it| it.kind())
                .filter(|it| !it.contains("comment") && !it.starts_with("doc_"))
                .collect::<Vec<_>>()
        };
        assert_eq!(tree(5000), tree(1), "{before} {after}");
    }
}
