//! Compiles the parser, and gives the Rust code the grammar's names and a digest of the build.

use std::{
    env,
    fmt::Write,
    fs,
    hash::{DefaultHasher, Hash, Hasher},
    path::{Path, PathBuf},
};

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
    // This script also runs after every change to a Rust file, and the parser is slow to compile.
    let mut hasher = DefaultHasher::new();
    (files.map(read), format!("{:?}", build.get_compiler().to_command())).hash(&mut hasher);
    let (out, digest) = (out_directory(), hasher.finish().to_string());
    let stamp = out.join("parser.digest");
    if fs::read_to_string(&stamp).is_ok_and(|compiled| compiled == digest) {
        println!("cargo:rustc-link-search=native={}", out.display());
        println!("cargo:rustc-link-lib=static=tree-sitter-ori");
    } else {
        build.files(files).compile("tree-sitter-ori");
        fs::write(stamp, digest).unwrap();
    }
}

fn out_directory() -> PathBuf {
    env::var_os("OUT_DIR").unwrap().into()
}

/// The enums `Kind` and `Field`. The generator indents a node's keys by 4 and its fields by 6.
fn node_names() -> String {
    let node_types = read("src/node-types.json");
    let lines: Vec<&str> = node_types.lines().collect();
    let kinds = lines.windows(2).filter(|pair| pair[1].contains("\"named\": true"));
    let kinds =
        kinds.filter_map(|pair| pair[0].strip_prefix("    \"type\": \"")?.strip_suffix("\","));
    let fields =
        lines.iter().filter_map(|line| line.strip_prefix("      \"")?.strip_suffix("\": {"));
    [enumeration("Kind", kinds.chain(["ERROR", "symbol"])), enumeration("Field", fields)].concat()
}

fn enumeration<'a>(name: &str, words: impl Iterator<Item = &'a str>) -> String {
    let mut words: Vec<&str> = words.filter(|word| !word.starts_with('_')).collect();
    words.sort_unstable();
    words.dedup();
    let (mut variants, mut table) = (String::new(), String::new());
    for word in words {
        let capitalised = |part: &str| part[..1].to_uppercase() + &part[1..].to_lowercase();
        let variant = match word {
            "self" => "SelfValue".into(),
            _ => word.split('_').map(capitalised).collect::<String>(),
        };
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

/// Every word that a rule spells out, whether or not it is a token by itself.
fn grammar_words() -> String {
    let grammar = read("src/grammar.json");
    let lines: Vec<&str> = grammar.lines().map(str::trim).collect();
    let strings = lines.windows(2).filter(|pair| pair[0] == r#""type": "STRING","#);
    let words = strings.flat_map(|pair| {
        pair[1]["\"value\"".len()..].split(|it: char| !it.is_ascii_alphabetic() && it != '_')
    });
    let mut words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    words.sort_unstable();
    words.dedup();
    format!("pub(crate) const GRAMMAR_WORDS: &[&str] = &{words:?};\n")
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
