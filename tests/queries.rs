//! No query pattern is dead, and the test inputs leave no kind of node out.

mod common;

use std::collections::HashSet;

use common::{descendants, files_in, named_kinds, parse};
use ori_ts_fmt::*;
use tree_sitter::{Query, QueryCursor, StreamingIterator};

fn unmatched_patterns(text: &str) -> Vec<&str> {
    let query = Query::new(&LANGUAGE.into(), text).unwrap();
    let mut matched = HashSet::new();
    for (_, source) in files_in("tests/inputs") {
        let (tree, mut cursor) = (parse(&source), QueryCursor::new());
        cursor.matches(&query, tree.root_node(), source.as_bytes()).for_each(|found| {
            matched.insert(found.pattern_index);
        });
    }
    let unmatched = (0..query.pattern_count()).filter(|pattern| !matched.contains(pattern));
    unmatched
        .map(|it| &text[query.start_byte_for_pattern(it)..query.end_byte_for_pattern(it)])
        .collect()
}

#[test]
fn every_formatting_pattern_matches_an_input() {
    assert_eq!(unmatched_patterns(FORMAT_QUERY), [""; 0]);
    for (name, text) in files_in("queries/format") {
        assert!(FORMAT_QUERY.contains(&text), "{name} is not part of the query");
    }
}

#[test]
fn every_editor_pattern_matches_an_input() {
    let queries = [
        FOLDS_QUERY,
        HIGHLIGHTS_QUERY,
        INDENTS_QUERY,
        INJECTIONS_QUERY,
        LOCALS_QUERY,
        TAGS_QUERY,
        TEXTOBJECTS_QUERY,
        include_str!("../queries/ide/uses.scm"),
    ];
    assert_eq!(queries.into_iter().flat_map(unmatched_patterns).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn the_inputs_have_every_named_kind() {
    let mut missing: HashSet<&str> = named_kinds().into_iter().collect();
    for (_, source) in files_in("tests/inputs") {
        for node in descendants(parse(&source).root_node()) {
            missing.remove(node.kind());
        }
    }
    assert_eq!(missing, HashSet::new());
}

#[test]
fn every_token_of_the_inputs_is_highlighted() {
    for (name, source) in files_in("tests/inputs") {
        for span in
            highlight::spans(&source).unwrap().into_iter().filter(|span| span.name.is_none())
        {
            assert_eq!(source[span.range].trim(), "", "{name}");
        }
    }
}

#[test]
fn no_editor_is_given_what_it_would_misread() {
    let read = |path| std::fs::read_to_string(common::repository(path)).unwrap();
    // nvim-treesitter moves an ignored line to the first column, which changes a template's value.
    assert!(
        INDENTS_QUERY.contains("(template_literal) @indent.auto")
            && !INDENTS_QUERY.contains("ignore")
    );
    let locals = read("editors/helix/queries/ori/locals.scm");
    assert_eq!(
        locals.matches("@local.definition").count(),
        locals.matches("@local.definition.").count()
    );
    assert!(!read("editors/helix/languages.toml").contains("compat"));
    let zed = read("editors/zed/extension.toml");
    let revision = zed.split("rev = \"").nth(1).unwrap().split('"').next().unwrap();
    assert!(
        revision.len() == 40 && revision.bytes().all(|it| it.is_ascii_hexdigit()),
        "{revision}"
    );
    assert_eq!(unmatched_patterns(&read("queries/brackets.scm")), [""; 0]);
}

#[test]
fn the_queries_for_each_editor_compile() {
    for directory in
        ["editors/helix/queries/ori", "editors/neovim/queries/ori", "editors/zed/languages/ori"]
    {
        for (name, text) in
            files_in(directory).into_iter().filter(|(name, _)| name.ends_with(".scm"))
        {
            assert!(
                Query::new(&LANGUAGE.into(), &text).expect(&name).pattern_count() > 0,
                "{name}"
            );
        }
    }
}

#[test]
fn the_architecture_page_has_every_word_of_the_queries() {
    let page = std::fs::read_to_string(common::repository("docs/architecture.md")).unwrap();
    let table = page.split("| Word | Role |").nth(1).unwrap().split("\n\n").next().unwrap();
    let listed: HashSet<&str> =
        table.lines().filter_map(|row| row.strip_prefix("| `")?.split('`').next()).collect();
    let ids =
        FORMAT_QUERY.split("(#scope_id! \"").skip(1).map(|rest| rest.split('"').next().unwrap());
    // A chain's name is its layout.
    let used: HashSet<&str> = ids.flat_map(|id| id.split(' ').skip(1)).chain(["chain"]).collect();
    assert_eq!(listed, used);
}
