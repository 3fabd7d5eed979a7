//! Compiles the parser, and gives the Rust code the grammar's names and a digest of the build.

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
        let mut hasher = DefaultHasher::new();
        for path in ["Cargo.lock", "Cargo.toml", "queries/format", "src"] {
            hash_files(Path::new(path), &mut hasher);
        }
        println!("cargo:rustc-env=ORI_TS_FMT_BUILD={:016x}", hasher.finish());
    }
}

fn read(path: &str) -> String {
    println!("cargo:rerun-if-changed={path}");
    fs::read_to_string(path).unwrap()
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
    serde_json::from_str(&read(path)).unwrap()
}

/// The enums `Kind` and `Field`, and what the grammar and the format queries say about a kind.
fn node_names() -> String {
    let node_types = read_json("src/node-types.json");
    let named = || node_types.as_array().unwrap().iter().filter(|node| node["named"] == true);
    let fields =
        named().filter_map(|node| node["fields"].as_object()).flat_map(|fields| fields.keys());
    let declarations =
        named().find(|node| node["type"] == "_declaration").unwrap()["subtypes"].as_array();
    let terminated = named().filter(|node| {
        ["semicolon", "terminator"].iter().any(|field| node["fields"][field].is_object())
    });
    let lists = |scopes: &[&str]| {
        let marked = kinds_in_patterns_with(scopes);
        let repeats = |node: &Value| {
            let fields = node["fields"].as_object().into_iter().flat_map(|it| it.values());
            fields.chain([&node["children"]]).any(|it| it["multiple"] == true)
        };
        Vec::from_iter(named().filter(|node| marked.contains(name_of(node)) && repeats(node)))
    };
    [
        enumeration("Kind", named().map(name_of).chain(["ERROR", "symbol"])),
        enumeration("Field", fields.map(String::as_str)),
        kind_test("is_declaration", declarations.unwrap().iter()),
        kind_test("owns_semicolon", terminated),
        kind_test("is_list", lists(&["\"list", " blank\""]).into_iter()),
        kind_test("is_aligned_list", lists(&["\"list align"]).into_iter()),
    ]
    .concat()
}

/// The kinds that a pattern of the format queries names, if it has one of `scopes` in its text.
fn kinds_in_patterns_with(scopes: &[&str]) -> BTreeSet<String> {
    let mut patterns: Vec<String> = Vec::new();
    println!("cargo:rerun-if-changed=queries/format");
    for file in fs::read_dir("queries/format").unwrap() {
        for line in fs::read_to_string(file.unwrap().path()).unwrap().lines() {
            match patterns.last_mut().filter(|_| line.starts_with([' ', ')', ']'])) {
                Some(pattern) => pattern.push_str(line),
                None if line.starts_with(';') => {}
                None => patterns.push(line.into()),
            }
        }
    }
    let marked = patterns.iter().filter(|it| scopes.iter().any(|scope| it.contains(scope)));
    let nodes = marked.flat_map(|pattern| pattern.split('('));
    nodes.filter_map(|node| node.split([' ', ')']).next().map(String::from)).collect()
}

fn name_of(node: &Value) -> &str {
    node["type"].as_str().unwrap()
}

fn variant(name: &str) -> String {
    let capitalised = |part: &str| part[..1].to_uppercase() + &part[1..].to_lowercase();
    if name == "self" { "SelfValue".into() } else { name.split('_').map(capitalised).collect() }
}

fn kind_test<'a>(method: &str, nodes: impl Iterator<Item = &'a Value>) -> String {
    let kinds: Vec<_> = nodes.map(|node| format!("Self::{}", variant(name_of(node)))).collect();
    format!(
        "impl Kind {{ pub fn {method}(self) -> bool {{ matches!(self, {}) }} }}\n",
        kinds.join(" | ")
    )
}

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

fn declaring_words() -> String {
    let scanner = read("src/scanner.c");
    let lists = scanner.lines().filter(|line| line.starts_with("static const char DECLARING_"));
    let words: Vec<&str> = lists.flat_map(|it| it.split('"').nth(1).unwrap().split(' ')).collect();
    format!("pub(crate) const DECLARING_WORDS: &[&str] = &{words:?};\n")
}

/// Every word that a rule spells out, whether or not it is a token by itself, and the operators of
/// several characters, the longer first.
fn grammar_words() -> String {
    let grammar = read_json("src/grammar.json");
    let (mut tokens, mut unvisited) = (BTreeSet::new(), vec![&grammar["rules"]]);
    while let Some(value) = unvisited.pop() {
        if value["type"] == "STRING" {
            tokens.insert(value["value"].as_str().unwrap());
        }
        unvisited.extend(value.as_array().into_iter().flatten());
        unvisited.extend(value.as_object().into_iter().flat_map(|object| object.values()));
    }
    let is_letter = |character: char| character.is_ascii_alphabetic() || character == '_';
    let words = tokens.iter().flat_map(|token| token.split(|it| !is_letter(it)));
    let words = Vec::from_iter(words.filter(|word| !word.is_empty()).collect::<BTreeSet<_>>());
    let is_operator =
        |token: &&str| token.len() > 1 && !token.contains(|it| is_letter(it) || "[{}".contains(it));
    let mut operators: Vec<&str> = tokens.into_iter().filter(is_operator).collect();
    operators.sort_by_key(|operator| std::cmp::Reverse(operator.len()));
    format!(
        "pub(crate) const GRAMMAR_WORDS: &[&str] = &{words:?};
        pub(crate) const OPERATORS: &[&str] = &{operators:?};\n"
    )
}

/// By name and content, so that the same sources give the same digest on any machine.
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
