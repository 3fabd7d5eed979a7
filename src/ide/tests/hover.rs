//! Hovers and colours.

use super::fixture::{Fixture, assert_all};
use crate::ide::{colours::colours, hover::hover};

fn assert_hovers(cases: &[(&str, &str)]) {
    assert_all(cases.iter().map(|&(source, expected)| {
        let found = Fixture::new(source).ask(hover);
        let lines =
            found.map(|it| [vec![it.signature], it.documentation].concat()).unwrap_or_default();
        (source, lines.join(" / "), expected.to_owned())
    }));
}

#[test]
fn a_hover_has_the_comments_directly_above() {
    assert_hovers(&[
        (
            "// Far.\n\n// One.\n/// Two.\n#skip(\"x\")\npub @‸f () -> int = 1;",
            "pub @f () -> int / One. / Two.",
        ),
        ("\u{feff}// One.\r\n// ! Two.\r\n@‸f () -> int = 1;", "@f () -> int / One. / ! Two."),
        ("let $a = 1; // Not its.\n@‸f () -> int = 1;", "@f () -> int"),
        ("let $a = `x\n// text`\n@‸f () -> int = 1;", "@f () -> int"),
        ("type S =\n    // Round.\n    | ‸Dot\n    | Box;", "Dot / Round."),
        ("// The type's.\ntype S = ‸Dot | Box;", "Dot"),
    ]);
}

#[test]
fn a_label_shows_its_line_of_the_doc_comment() {
    assert_hovers(&[
        (
            "// Halves.\n// * n: Any number.\n@half (n: int = 2) -> int = half(‸n: 1);",
            "n: int = 2 / Any number.",
        ),
        ("// * x: Across.\ntype P = { x: int }\nP { ‸x: 1 }", "x: int / Across."),
        ("@half (n: int) -> int = ‸n;", ""),
    ]);
}

#[test]
fn built_ins_are_explained() {
    assert_hovers(&[
        ("let $a: ‸bool = true;", "type bool / `true` or `false`."),
        ("‸str(1)", "@str<T> (_: T) -> str / Converts to text."),
        ("‸None", "None / There is no value."),
        ("recurse(‸condition: c)", "condition: bool / When to stop."),
        ("for(‸over: xs, match: x -> x)", "over: [T] / The elements to try."),
        (
            "use std.prelude { is_some };\n‸is_some",
            "@is_some<T> (opt: Option<T>) -> bool / Whether an option has a value.",
        ),
        (
            "#const_‸limit(steps: 1)\nlet $a = 1;",
            "#const_limit(steps: int) / Raises the limit on evaluating the constant below.",
        ),
        ("use std.gone { len };\n‸len", ""),
    ]);
}

#[test]
fn a_name_has_the_colour_of_its_definition() {
    let cases = [
        ("type E = UTF8 | Other;\n‸UTF8", "constructor"),
        ("type E = UTF8 | Other;\nE.‸UTF8", "constructor"),
        ("type IO = {}\n‸IO.new()", "type"),
        ("@g () -> int = 1;\nxs.map(‸g)", "function"),
        ("use \"./a\" { ‸URL };\n//- a.ori\npub type URL = str;", "type"),
        ("use \"./a\" as a;\na.‸g()\n//- a.ori\npub @g () -> int = 1;", "function"),
        ("use \"./a\" as a;\n‸a.g()", "module"),
        ("@g (g: int) -> int = ‸g;", "variable.parameter"),
        ("‸recurse(base: 1)", "keyword"),
    ];
    assert_all(cases.into_iter().map(|(source, expected)| {
        let colour = Fixture::new(source).ask(|workspace, module, cursor| {
            let spans = colours(workspace, module).unwrap();
            spans.into_iter().find(|span| span.range.contains(&cursor)).unwrap().name
        });
        (source, colour.unwrap_or_default().to_owned(), expected.to_owned())
    }));
}
