//! Formatting on `}` and `;`.

use common::{descendants, files_in, generator, parse};
use ori_ts_fmt::{Buffer, Options};

use crate::*;

/// The text after typing `keys` one by one before `rest`, and how many keys changed it.
fn typed(keys: &str, rest: &str, options: &Options) -> (String, usize) {
    let (mut buffer, mut changes) = (Buffer::new(rest.into()), 0);
    for key in keys.chars() {
        let cursor = buffer.text().len() - rest.len();
        buffer.edit(cursor..cursor, &key.to_string()).unwrap();
        let edits = buffer.format_typed(cursor + key.len_utf8(), options);
        changes += usize::from(!edits.is_empty());
        for edit in edits.into_iter().rev() {
            assert!(edit.range.end <= cursor);
            buffer.edit(edit.range, &edit.text).unwrap();
        }
    }
    (buffer.text().into(), changes)
}

/// Every node's kind, and every token's text.
fn tree_of(source: &str) -> Vec<(&'static str, &str)> {
    let tree = parse(source);
    let nodes = descendants(tree.root_node()).into_iter();
    nodes
        .map(|it| (it.kind(), if it.child_count() == 0 { &source[it.byte_range()] } else { "" }))
        .collect()
}

#[test]
fn a_file_typed_key_by_key_has_the_same_tree() {
    let inputs = files_in("tests/inputs").into_iter().map(|(_, text)| text);
    let generated = (0..40).map(|seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        generator::commented(&generator::program(&mut rng), &mut rng)
    });
    let mut changes = 0;
    for (text, width) in inputs.chain(generated).zip([100, 40].into_iter().cycle()) {
        for rest in ["", "\n\n@later( )->int=1"] {
            let (result, count) = typed(&text, rest, &Options { width, compat: false });
            assert_eq!(tree_of(&result), tree_of(&format!("{text}{rest}")), "{result}");
            changes += count;
        }
    }
    assert!(changes > 50, "only {changes} keys changed anything");
}

#[test]
fn only_the_whitespace_of_the_declaration_changes() {
    for (keys, rest, expected) in [
        ("use std.io{a,b};", "\n@f( )->int=1", "use std.io { a, b };\n@f( )->int=1"),
        ("use z\nuse std.io { b,a };", "", "use z\nuse std.io { b,a };"),
        ("@f()->int={a+1;b}", "", "@f () -> int = {\n    a + 1;\n    b\n}"),
        ("a  =  `{ b }", "`;", "a  =  `{ b }`;"),
        ("a  =  1 // b;", "", "a  =  1 // b;"),
    ] {
        assert_eq!(typed(keys, rest, &Options::default()).0, expected);
    }
    let mut client = client_with("@f()->int={a+1;b+2}");
    let edits = client.ask("onTypeFormatting", json!({ "position": position((0, 15)), "ch": ";" }));
    assert_eq!(apply("@f()->int={a+1;b+2}", &edits), "@f () -> int = {a + 1;b+2}");
}

#[test]
fn typing_joins_no_lines_and_breaks_only_what_is_finished() {
    for (marked, expected) in [
        ("if a then {\n    g();‸\n}", "if a then {\n    g();\n}"),
        ("if a then {\n g( 1 );‸\n}", "if a then {\n    g(1);\n}"),
        ("if a then {\n    g()\n}‸", "if a then {\n    g()\n}"),
        ("let a = f(\n  1+2\n);‸", "let a = f(\n  1 + 2\n);"),
        ("{\n    a;\n    b;\n    if c then { d }‸\n}", "{\n    a;\n    b;\n    if c then { d }\n}"),
        ("{\n    a;\n\n\n    b;‸\n}", "{\n    a;\n\n\n    b;\n}"),
        (
            "{\n    send(the_letter, the_parcel);‸\n}",
            "{\n    send(\n        the_letter,\n        the_parcel\n    );\n}",
        ),
    ] {
        for newline in ["\n", "\r\n", "\r"] {
            let [marked, expected] = [marked, expected].map(|it| it.replace('\n', newline));
            let (text, cursor) = (marked.replace('‸', ""), marked.find('‸').unwrap());
            let edits = Buffer::new(text.clone())
                .format_typed(cursor, &Options { width: 30, compat: false });
            assert_eq!(ori_ts_fmt::apply_edits(&text, &edits).unwrap(), expected);
        }
    }
}
