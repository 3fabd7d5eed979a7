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
fn any_half_typed_line_leaves_any_next_declaration_whole() {
    let lines = [
        "@check tests @sum (n: int) -> [int] = rows[0] + 1",
        "type Pair<T>: Eq = Left(a: T) | Right",
        "impl<T> Eq for Pair<T> where T: Eq",
        "use std.io { read as get }",
        "#[derive(Eq, Clone)]",
        "@f () -> T = { let p: ((int, int), Pair<int, str>) = match a { B(c) -> [d, 1] }",
    ];
    let next = [
        "@next () -> int = 1;",
        "// Next.\n@next () -> int = 1;",
        "#[skip(\"x\")]\n@next () -> int = 1;",
        "pub type Next = { a: int }",
        "impl Next {\n    @a () -> int = 1;\n}",
        "trait Next {}",
        "use \"./next\" { a };",
    ];
    for (line, next) in lines.into_iter().flat_map(|line| next.map(|next| (line, next))) {
        let pauses = line.char_indices().filter(|(_, it)| !it.is_alphanumeric()).map(|(at, _)| at);
        for cut in pauses.flat_map(|at| [at, at + 1]) {
            let source = format!("@first () -> int = {{ 0 }}\n\n{}\n\n{next}\n", &line[..cut]);
            let tree = parse(&source);
            let root = tree.root_node();
            let items: Vec<_> = root.named_children(&mut root.walk()).collect();
            let [first, last] =
                [items[0], items[items.len() - 1]].map(|it| &source[it.byte_range()]);
            // What is typed so far may be a whole attribute, or a statement that is the first's.
            let is_valid = !root.has_error();
            let is_whole =
                first.ends_with("0 }") && next.ends_with(last) && last.len() > next.len() / 2;
            assert!(is_valid || is_whole, "{source}\n{}", root.to_sexp());
        }
    }
}

#[test]
fn what_only_looks_like_a_declaration_is_none() {
    for source in [
        "@f () ->\nimpl Shape = a.\ntype as int;",
        "f(\ntype: xs[\n# - 1],\nuse: a\n@\nb)",
        "@t tests\n@f () -> void = `{a}\n\n@g () -> int`;",
        "extern \"c\"\n#error(errno)\n{}",
        "//!\n@f () -> int = a.return;",
    ] {
        assert!(!parse(source).root_node().has_error(), "{source}");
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
