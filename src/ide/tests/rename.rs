//! Renames that are made, and those that are refused.

use super::fixture::{Fixture, assert_all};
use crate::{apply_edits, ide::rename::rename};

/// The texts of all files after the rename, or the reason for refusing it.
fn renamed(fixture: &Fixture, new_name: &str) -> Result<String, String> {
    let changes =
        fixture.ask(|workspace, module, cursor| rename(workspace, module, cursor, new_name));
    let mut texts = fixture.texts.clone();
    for change in changes.map_err(|refusal| refusal.to_string())? {
        texts.insert(
            change.file.path.clone(),
            apply_edits(&change.file.text, &change.edits).unwrap(),
        );
    }
    Ok(format!("{texts:#?}"))
}

/// In each source, `⟨old|new⟩` is text that the rename to `new_name` changes.
fn assert_renames(new_name: &str, sources: &[&str]) {
    let version = |source: &str, index: usize| -> String {
        let pieces = source.split(['⟨', '⟩']).enumerate();
        let choose = |(at, piece): (usize, &str)| match at % 2 {
            0 => piece.to_owned(),
            _ => piece.split('|').nth(index).unwrap().to_owned(),
        };
        pieces.map(choose).collect()
    };
    assert_all(sources.iter().map(|&source| {
        let found = renamed(&Fixture::new(&version(source, 0)), new_name).unwrap_or_else(|why| why);
        (source, found, format!("{:#?}", Fixture::new(&version(source, 1)).texts))
    }));
}

/// Each case is a source, the new name, and a part of the reason.
fn assert_refused(cases: &[(&str, &str, &str)]) {
    assert_all(cases.iter().map(|&(source, new_name, reason)| {
        let found = match renamed(&Fixture::new(source), new_name) {
            Err(why) if why.contains(reason) => reason.to_owned(),
            Err(other) | Ok(other) => other,
        };
        (source, found, reason.to_owned())
    }));
}

#[test]
fn a_local_is_renamed_and_its_puns_are_written_out() {
    assert_renames(
        "b",
        &[
            "@f () -> int = { let $‸⟨a|b⟩ = 1; let a = `{⟨a|b⟩} a`; a } // a",
            "@f () -> P = { let ‸⟨a|b⟩ = 1; g(⟨a:|a: b⟩, c: P { ⟨a|a: b⟩ }, d: { a: 1 }) }",
            "@f () -> int = { let { ⟨a|a: b⟩, c } = p; ‸⟨a|b⟩ }",
            "@f () -> int = { let { ⟨$a|a: $b⟩ } = p; ‸⟨a|b⟩ }",
            "@f () -> int = match s { A(⟨a:|a: b⟩) -> ‸⟨a|b⟩ }",
            "impl P { @f (self) -> int = xs.map(‸⟨a|b⟩ -> ⟨a|b⟩); }",
        ],
    );
    assert_renames("U", &["@f<‸⟨T|U⟩> (a: [⟨T|U⟩]) -> ⟨T|U⟩ = ⟨T|U⟩.default();"]);
}

#[test]
fn a_parameter_is_renamed_with_its_labels_and_its_doc_line() {
    assert_renames(
        "count",
        &[
            "// Has n.\n// * ⟨n|count⟩: How many.\npub @g (‸⟨n|count⟩: int) -> int = ⟨n|count⟩ + g(⟨n|count⟩:);\n\
         //- a.ori\nuse \"./main\" { g as h };\n@f (n: int) -> int = h(⟨n:|count: n⟩) + h(⟨n|count⟩: n);",
            "@g (0) -> int = 1;\n@g (⟨n|count⟩: int) -> int if ⟨n|count⟩ > 1 = 1;\n@g (⟨n|count⟩) -> int = g(‸⟨n|count⟩: 1);",
            "@g (‸⟨n|count⟩: int) -> int = recurse(condition: c, base: 1, step: self(⟨n|count⟩: 1));",
        ],
    );
}

#[test]
fn an_item_is_renamed_in_every_file_that_uses_it() {
    assert_renames(
        "sum",
        &["pub @‸⟨add|sum⟩ () -> int = 1;\n\
         //- a.ori\npub use \"./main\" { ⟨add|sum⟩ as plus };\nplus()\n\
         //- b.ori\nuse \"./main\" as m;\nm.⟨add|sum⟩()\n\
         //- _test/main.test.ori\nuse \"../main\" { ⟨add|sum⟩ };\n@t tests @⟨add|sum⟩ () -> void = ⟨add|sum⟩();\n\
         //- c.ori\n@add () -> int = add();"],
    );
    assert_renames(
        "$LIMIT",
        &["let $⟨TOP|LIMIT⟩ = 1;\n@f (a: [int, max $⟨TOP|LIMIT⟩]) -> int = ‸$⟨TOP|LIMIT⟩;"],
    );
    assert_renames(
        "Pot",
        &[
            "pub type ‸⟨Jar|Pot⟩ = Jar(n: int);\nimpl ⟨Jar|Pot⟩ { @f () -> Self = Jar(n: 1); }\n\
         //- a.ori\nuse \"./main\" { ⟨Jar|Pot⟩ };\n@f (a: ⟨Jar|Pot⟩) -> int = ⟨Jar|Pot⟩.f();",
            "pub type S = ‸⟨Jar|Pot⟩(n: int);\n//- a.ori\nuse \"./main\" { S };\nmatch S.⟨Jar|Pot⟩(n: 1) { ⟨Jar|Pot⟩(n) -> n }",
            "trait ‸⟨Clock|Pot⟩ {}\n@f () -> T uses ⟨Clock|Pot⟩ = with ⟨Clock|Pot⟩ = fake in ⟨Clock|Pot⟩.now();",
        ],
    );
}

#[test]
fn an_alias_is_renamed_without_what_it_stands_for() {
    assert_renames(
        "sum",
        &[
            "use \"./a\" { add as ⟨plus|sum⟩ };\n‸⟨plus|sum⟩()\n//- a.ori\npub @add () -> int = 1;\n//- b.ori\nuse \"./a\" { add as plus };",
            "use std.math { add as ‸⟨plus|sum⟩ };\n⟨plus|sum⟩()",
            "use std.math as ⟨m|sum⟩;\n‸⟨m|sum⟩.add()",
        ],
    );
}

#[test]
fn what_cannot_be_found_everywhere_is_refused() {
    assert_refused(&[
        ("type P = { ‸x: int }", "y", "a field"),
        ("p.‸x", "y", "a field or a method"),
        ("impl P { @‸f (self) -> int = 1; }", "g", "a method"),
        ("impl P { @f (self, ‸n: int) -> int = n; }", "m", "a method's parameter"),
        ("trait T { $‸n: int; }", "m", "a member"),
        ("‸print(msg: a)", "say", "built-in"),
        ("print(‸msg: a)", "text", "built-in"),
        ("trait ‸Add { @add (self) -> int }", "Sum", "built-in"),
        ("use std.a { ‸f };\n//- library/std/a.ori\npub @f () -> int = 1;", "g", "library"),
        ("use \"../a\" { ‸f };\n//- /a.ori\npub @f () -> int = 1;", "g", "outside the project"),
        ("use \"./gone\" { ‸f };", "g", "cannot find where `f` is declared"),
        ("@‸main () -> void = {}", "start", "looks for it by that name"),
        ("extern \"c\" { @‸sin () -> float }", "sine", "foreign library"),
        ("‸if a then b", "c", "keyword"),
        ("pub type ‸A = {}\n//- a.ori\nextension \"./b\" { A.open };", "B", "cannot tell"),
        ("type A = on | off;\nmatch a { ‸on -> 1 }", "up", "cannot tell"),
        ("type ‸A = {}\n@t tests @A () -> void = {}", "B", "cannot tell"),
        ("a // ‸a", "c", "no name"),
        (
            "type A = ‸On | Off;\ntype B = On | Out;\nOn",
            "Up",
            "cannot tell what `On` at main.ori:3",
        ),
        (
            "pub type A = ‸On | Off;\npub @f () -> A = Off;\n//- a.ori\nuse \"./main\" { f };\nOn",
            "Up",
            "cannot tell",
        ),
        (
            "pub @‸f () -> int = 1;\n//- a.ori\nf(",
            "g",
            "a.ori holds the name and has a syntax error",
        ),
        ("pub @‸f () -> int = 1;\n//- a.ori\n\0", "g", "a.ori cannot be read"),
    ]);
}

#[test]
fn a_bad_new_name_is_refused() {
    assert_refused(&[
        ("let ‸a = 1;", "two words", "not a valid name"),
        ("let ‸a = 1;", "", "not a valid name"),
        ("let ‸a = 1;", "then", "keyword"),
        ("let ‸a = 1;", "static", "keyword"),
        ("@‸f () -> int = 1;", "len", "built-in"),
        ("let ‸a = x -> x;\na(1)", "len", "built-in"),
        ("type A = ‸On | Off;", "on", "capital"),
    ]);
}

#[test]
fn a_clash_or_a_capture_is_refused() {
    assert_refused(&[
        ("@‸f () -> int = 1;\n@g () -> int = 1;", "g", "clash with the one already at main.ori:2"),
        ("type A = ‸On | Off;", "Off", "clash"),
        ("@f (‸a: int, b: int = 1) -> int = 1;", "b", "clash"),
        (
            "pub @‸f () -> int = 1;\n//- a.ori\nuse \"./main\" { f };\n@g () -> int = 1;",
            "g",
            "clash",
        ),
        (
            "@f (b: int) -> int = { let ‸a = 1;\nb }",
            "b",
            "`b` at main.ori:2 would change its meaning",
        ),
        ("@f () -> int = { let ‸a = 1; let b = 2; a }", "b", "would change its meaning"),
        ("@‸f () -> int = 1;\n@h (g: int) -> int = f();", "g", "would change its meaning"),
        ("@f () -> int = match x { ‸a -> a }", "A", "would change its meaning"),
        ("pub type A = ‸On | Off;\n//- a.ori\nuse \"./main\" { A };\nUp", "Up", "`Up` at a.ori:2"),
    ]);
}

#[test]
fn without_a_project_folder_only_private_names_are_renamed() {
    let without_folder = |source| {
        let mut fixture = Fixture::new(source);
        fixture.folders.clear();
        renamed(&fixture, "g")
    };
    assert!(without_folder("pub @‸f () -> int = 1;").unwrap_err().contains("no project folder"));
    assert!(
        without_folder("pub @f (‸n: int) -> int = 1;").unwrap_err().contains("no project folder")
    );
    let private =
        without_folder("@‸f () -> int = 1;\n//- _test/a.test.ori\nuse \"../main\" { f };");
    assert!(private.unwrap().contains("{ g }"));
}
