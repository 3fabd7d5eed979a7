//! What several test programs need.
#![allow(dead_code)] // Each program uses a part.

pub mod client;
pub mod derivation;
pub mod generator;

use std::{
    fs,
    path::{Path, PathBuf},
};

use ori_ts_fmt::{LANGUAGE, Options};
use tree_sitter::{Node, Parser, Tree};

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The names and texts of the files in a directory of the repository, in order.
pub fn files_in(directory: &str) -> Vec<(String, String)> {
    let entries = fs::read_dir(repository(directory)).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = entries
        .map(|path| {
            (
                path.file_name().unwrap().to_str().unwrap().to_owned(),
                fs::read_to_string(path).unwrap(),
            )
        })
        .collect();
    files.sort();
    assert!(!files.is_empty(), "{directory} is empty");
    files
}

/// `=== name | flags`, then one or more texts with `---` between them.
pub struct Case {
    pub name: String,
    pub options: Options,
    pub texts: Vec<String>,
}

pub fn cases(file: &str) -> Vec<Case> {
    let text = format!("\n{}", fs::read_to_string(repository(file)).unwrap());
    let sections = text.strip_suffix('\n').unwrap().split("\n=== ").skip(1);
    let cases = sections.map(|section| {
        let (head, body) = section.split_once('\n').unwrap();
        let (name, flags) = head.split_once(" | ").unwrap_or((head, ""));
        let texts = body.split("\n---\n").map(|text| format!("{text}\n")).collect();
        Case { name: name.to_owned(), options: options(flags), texts }
    });
    cases.collect()
}

/// From words like `width=40 compat`.
pub fn options(flags: &str) -> Options {
    let mut options = Options::default();
    for flag in flags.split_whitespace() {
        match flag.strip_prefix("width=") {
            Some(width) => options.width = width.parse().unwrap(),
            None if flag == "compat" => options.compat = true,
            None => panic!("unknown flag {flag}"),
        }
    }
    options
}

/// The seeds of a property test. `ORI_TS_FMT_SEEDS=100000` runs more of them.
pub fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("ORI_TS_FMT_SEEDS").map_or(300, |seeds| seeds.parse().unwrap())
}

pub fn formatted(source: &str, options: &Options) -> String {
    ori_ts_fmt::format(source, options)
        .unwrap_or_else(|error| panic!("{error}\nwith {options:?} in\n{source}"))
}

pub fn parse(source: &str) -> Tree {
    let mut parser = Parser::new();
    parser.set_language(&LANGUAGE.into()).unwrap();
    parser.parse(source, None).unwrap()
}

/// `node` and all below it, in source order.
pub fn descendants(node: Node<'_>) -> Vec<Node<'_>> {
    let mut cursor = node.walk();
    let all = (0..node.descendant_count()).map(|index| {
        cursor.goto_descendant(index);
        cursor.node()
    });
    all.collect()
}

/// The named kinds that a tree can hold.
pub fn named_kinds() -> Vec<&'static str> {
    let language = tree_sitter::Language::from(LANGUAGE);
    let ids = (0..language.node_kind_count() as u16).filter(|&id| language.node_kind_is_named(id));
    ids.map(|id| language.node_kind_for_id(id).unwrap()).collect()
}
