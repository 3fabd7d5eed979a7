//! Compiles the parser, and gives the Rust code facts about Ori and a digest of the build.
//!
//! The facts are read from the grammar, the format queries and the scanner, so that each is stated
//! once. They go into `names.rs`, which `src/source/syntax/node.rs` includes. If a change to one of
//! those sources hides a fact, the build fails and says which.

use std::{
    collections::BTreeSet,
    env,
    fmt::Write,
    fs,
    hash::{DefaultHasher, Hash, Hasher},
    path::{Path, PathBuf},
};

use serde_json::Value;

fn main() {
    compile_parser();
    if env::var_os("CARGO_FEATURE_FORMAT").is_some() {
        let generated = [node_names(), declaring_words(), grammar_words()].concat();
        fs::write(out_directory().join("names.rs"), generated).unwrap();
    }
    if env::var_os("CARGO_FEATURE_CLI").is_some() {
        // The cache of formatted files is only good for the build that wrote it.
        let mut hasher = DefaultHasher::new();
        for path in ["Cargo.lock", "Cargo.toml", "queries/format", "src"] {
            hash_files(Path::new(path), &mut hasher);
        }
        println!("cargo:rustc-env=ORI_TS_FMT_BUILD={:016x}", hasher.finish());
    }
}

fn read(path: &str) -> String {
    println!("cargo:rerun-if-changed={path}");
    fs::read_to_string(path).unwrap_or_else(|error| panic!("cannot read {path}: {error}"))
}

fn compile_parser() {
    let mut build = cc::Build::new();
    build.std("c11").include("src");
    if build.get_compiler().is_like_msvc() {
        build.flag("-utf-8");
    }
    if env::var("TARGET").is_ok_and(|target| target.starts_with("wasm32-unknown")) {
        // There is no C library: tree-sitter has the headers, and its host has the allocator.
        build.include(env::var_os("DEP_TREE_SITTER_LANGUAGE_WASM_HEADERS").unwrap());
        build.define("TREE_SITTER_REUSE_ALLOCATOR", None);
    }
    let files = ["src/parser.c", "src/scanner.c"];
    files.iter().for_each(|file| println!("cargo:rerun-if-changed={file}"));
    build.files(files).compile("tree-sitter-ori");
}

fn out_directory() -> PathBuf {
    env::var_os("OUT_DIR").unwrap().into()
}

fn read_json(path: &str) -> Value {
    serde_json::from_str(&read(path)).unwrap_or_else(|error| panic!("{path} is no JSON: {error}"))
}

/// Collects `facts`, and fails the build if there are none. `what` says what was looked for, and where.
fn require<T>(facts: impl IntoIterator<Item = T>, what: &str) -> Vec<T> {
    let facts: Vec<T> = facts.into_iter().collect();
    assert!(!facts.is_empty(), "build.rs found no {what}");
    facts
}

/// Writes the enums `Kind` and `Field`, and what the grammar and the format queries say about a kind.
fn node_names() -> String {
    let node_types = read_json("src/node-types.json");
    let named = require(
        elements(&node_types).filter(|node| node["named"] == true),
        "named nodes in src/node-types.json",
    );
    let named = || named.iter().copied();
    let fields =
        named().filter_map(|node| node["fields"].as_object()).flat_map(|fields| fields.keys());
    let supertype = named().filter(|node| node["type"] == "_declaration");
    let declarations = require(
        supertype.flat_map(|node| elements(&node["subtypes"])),
        "subtypes of `_declaration` in src/node-types.json",
    );
    let terminated = require(
        named().filter(|node| {
            ["semicolon", "terminator"].iter().any(|field| node["fields"][field].is_object())
        }),
        "node with the field `semicolon` or `terminator` in src/node-types.json",
    );
    let patterns = format_patterns();
    let lists_marked_by = |mark: &str| {
        let marked = kinds_in_patterns_with(&patterns, mark);
        require(
            named().filter(|node| marked.contains(name_of(node)) && has_repeated_children(node)),
            &format!("list in a pattern of queries/format that holds `{mark}`"),
        )
    };
    // The marks are parts of a `#scope_id!`: a scope named `list`, and the last word `blank`.
    let lists: Vec<_> = [lists_marked_by("\"list"), lists_marked_by(" blank\"")].concat();
    [
        enumeration("Kind", named().map(name_of).chain(["ERROR", "symbol"])),
        enumeration("Field", fields.map(String::as_str)),
        kind_test("is_declaration", &declarations),
        kind_test("owns_semicolon", &terminated),
        kind_test("is_list", &lists),
        kind_test("is_aligned_list", &lists_marked_by("\"list align")),
    ]
    .concat()
}

/// The elements of a JSON array, or none if `value` is something else.
fn elements(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn has_repeated_children(node: &Value) -> bool {
    let fields = node["fields"].as_object().into_iter().flat_map(|fields| fields.values());
    fields.chain([&node["children"]]).any(|children| children["multiple"] == true)
}

/// Reads the patterns of the format queries, each as one line. A pattern starts on an unindented
/// line, and goes on through the lines that start with a space or a closing bracket.
fn format_patterns() -> Vec<String> {
    let mut patterns: Vec<String> = Vec::new();
    println!("cargo:rerun-if-changed=queries/format");
    for file in fs::read_dir("queries/format").expect("cannot list queries/format") {
        for line in read(file.unwrap().path().to_str().unwrap()).lines() {
            let continues_pattern = line.starts_with([' ', ')', ']']);
            let is_comment = line.starts_with(';');
            match patterns.last_mut() {
                Some(pattern) if continues_pattern => pattern.push_str(line),
                _ if is_comment => {}
                _ => patterns.push(line.into()),
            }
        }
    }
    patterns
}

/// Finds the node kinds that are named, after a `(`, in those `patterns` that hold the text `mark`.
fn kinds_in_patterns_with<'a>(patterns: &'a [String], mark: &str) -> BTreeSet<&'a str> {
    let marked = patterns.iter().filter(|pattern| pattern.contains(mark));
    let nodes = marked.flat_map(|pattern| pattern.split('('));
    nodes.filter_map(|node| node.split([' ', ')']).next()).collect()
}

fn name_of(node: &Value) -> &str {
    node["type"].as_str().unwrap()
}

/// Turns the grammar's `if_expression` into Rust's `IfExpression`.
fn variant(name: &str) -> String {
    let capitalised = |part: &str| part[..1].to_uppercase() + &part[1..].to_lowercase();
    if name == "self" { "SelfValue".into() } else { name.split('_').map(capitalised).collect() }
}

/// Writes a method of `Kind` that is true for the kinds of `nodes`.
fn kind_test(method: &str, nodes: &[&Value]) -> String {
    let kinds: BTreeSet<_> =
        nodes.iter().map(|node| format!("Self::{}", variant(name_of(node)))).collect();
    format!(
        "impl Kind {{ pub fn {method}(self) -> bool {{ matches!(self, {}) }} }}\n",
        Vec::from_iter(kinds).join(" | ")
    )
}

/// Writes an enum with a variant for each word that is not hidden, and a sorted table of their names.
fn enumeration<'a>(name: &str, words: impl Iterator<Item = &'a str>) -> String {
    let mut words: Vec<&str> = words.filter(|word| !word.starts_with('_')).collect();
    words.sort_unstable();
    words.dedup();
    let (mut variants, mut table) = (String::new(), String::new());
    for word in words {
        let variant = variant(word);
        write!(variants, "{variant}, ").unwrap();
        write!(table, "({word:?}, Self::{variant}), ").unwrap();
    }
    format!(
        "#[allow(clippy::all)] #[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)] pub(crate) enum {name} {{ {variants} }}
        impl {name} {{ const NAMES: &[(&str, Self)] = &[{table}]; }}\n"
    )
}

/// Writes the scanner's list of the words that start a declaration.
fn declaring_words() -> String {
    const DEFINITION: &str = "static const char DECLARING_WORDS[] =";
    let scanner = read("src/scanner.c");
    let list = scanner.split_once(DEFINITION).and_then(|(_, rest)| rest.split('"').nth(1));
    let words = require(
        list.unwrap_or_default().split_whitespace(),
        &format!("words after `{DEFINITION}` in src/scanner.c"),
    );
    format!("pub(crate) const DECLARING_WORDS: &[&str] = &{words:?};\n")
}

/// Writes every word that a rule spells out, whether or not it is a token by itself, and the
/// operators of several characters, the longer first.
fn grammar_words() -> String {
    let grammar = read_json("src/grammar.json");
    let (mut tokens, mut unvisited) = (BTreeSet::new(), vec![&grammar["rules"]]);
    while let Some(value) = unvisited.pop() {
        if value["type"] == "STRING" {
            tokens.insert(value["value"].as_str().unwrap());
        }
        unvisited.extend(elements(value));
        unvisited.extend(value.as_object().into_iter().flat_map(|object| object.values()));
    }
    let is_letter = |character: char| character.is_ascii_alphabetic() || character == '_';
    let words = tokens.iter().flat_map(|token| token.split(|it| !is_letter(it)));
    let words: BTreeSet<&str> = words.filter(|word| !word.is_empty()).collect();
    let words = require(words, "words in the rules of src/grammar.json");
    let is_operator =
        |token: &&str| token.len() > 1 && !token.contains(|it| is_letter(it) || "[{}".contains(it));
    let mut operators = require(
        tokens.into_iter().filter(is_operator),
        "operators in the rules of src/grammar.json",
    );
    operators.sort_by_key(|operator| std::cmp::Reverse(operator.len()));
    format!(
        "pub(crate) const GRAMMAR_WORDS: &[&str] = &{words:?};
        pub(crate) const OPERATORS: &[&str] = &{operators:?};\n"
    )
}

/// Hashes the files under `path` by name and content, so that the same sources give the same digest on any machine.
fn hash_files(path: &Path, hasher: &mut DefaultHasher) {
    if let Ok(entries) = fs::read_dir(path) {
        let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        paths.iter().for_each(|path| hash_files(path, hasher));
    } else if path.extension().is_some_and(|it| it != "o")
        && let Ok(content) = fs::read(path)
    {
        println!("cargo:rerun-if-changed={}", path.display());
        (path.file_name(), content).hash(hasher);
    }
}
