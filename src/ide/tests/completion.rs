//! What completion offers at each kind of place.

use super::fixture::{Fixture, assert_all};
use crate::ide::{
    completion::{Completion, Trigger, completions},
    names::prelude,
};

const ITEMS: &str = "use std.io { read };\nlet $TOP = 1;\ntype Jar = | Lid;\n\n";
const LATER: &str = "\n\n@later () -> int = 1;";

fn offered(source: &str, trigger: Trigger) -> Vec<Completion> {
    Fixture::new(source)
        .ask(|workspace, module, cursor| completions(workspace, module, cursor, trigger))
}

/// What would be inserted, in order. One `..` stands for the built-in names, and keywords are left out.
fn names(source: &str) -> String {
    let is_built_in =
        |it: &Completion| !it.is_label && prelude().items().named(&it.name).next().is_some();
    let names = offered(source, Trigger::Word).into_iter().filter(|it| it.kind.is_some());
    let mut names: Vec<String> = names
        .map(|it| if is_built_in(&it) { "..".into() } else { it.insertion.trim().into() })
        .collect();
    names.dedup();
    names.join(" ")
}

fn assert_names(cases: &[(&str, &str)]) {
    assert_all(
        cases.iter().map(|&(source, expected)| (source, names(source), expected.to_owned())),
    );
}

/// Each source stands between the file's other items.
fn assert_names_among_items(cases: &[(&str, &str)]) {
    assert_all(cases.iter().map(|&(source, expected)| {
        (source, names(&format!("{ITEMS}{source}{LATER}")), expected.to_owned())
    }));
}

#[test]
fn the_nearest_names_come_first_in_half_typed_code_too() {
    assert_names_among_items(&[
        (
            "@f (n: int) -> int = { let a = 1; { let b = 2 }; let c = ‸; let d = 3 }",
            "a n read $TOP Jar Lid f later ..",
        ),
        (
            "@f (n: int) -> int = {\n    for i in 0..n do {\n        if g(k -> to‸",
            "k i n read $TOP Jar Lid f later ..",
        ),
        (
            "@f (n: int) -> int = match n {\n    A(a) -> a,\n    B(b) -> `{b} and {‸",
            "b n read $TOP Jar Lid f later ..",
        ),
        (
            "impl Jar {\n    @f (self) -> int = {\n        let a = [‸\n    }\n}",
            "self read $TOP Jar Lid later ..",
        ),
        (
            "@f (n: int) -> int = {\n    let a = 1;\n    +* 1;\n    let b = in‸\n}",
            "a n read $TOP Jar Lid f later ..",
        ),
        ("@f (n: int) -> int = n;\n‸", "read $TOP Jar Lid f later .."),
        ("@f (n: int) -> int = $‸;", "TOP .."),
    ]);
}

#[test]
fn a_constant_keeps_its_dollar_beside_a_function_and_under_an_alias() {
    let with_alias =
        |typed| format!("use \"./a\" {{ $top as cap }};\n{typed}\n//- a.ori\npub let $top = 1;");
    assert_names(&[
        ("let $limit = 1;\n@limit () -> int = l‸;", "$limit limit .."),
        (&with_alias("c‸"), "$cap .."),
        (&with_alias("$c‸"), "cap .."),
    ]);
}

#[test]
fn a_name_that_starts_like_the_typed_word_has_its_signature() {
    let found = offered("@Half (\n    n: int, // why\n) -> int = h‸;", Trigger::Word);
    assert_eq!(found[1].detail.as_deref(), Some("@Half (n: int) -> int"));
}

#[test]
fn types_are_offered_where_a_type_goes() {
    assert_names_among_items(&[
        ("@f (n: int) -> ‸", "read Jar .."),
        ("@f<T> (n: in‸", "T read Jar .."),
        ("@f<T: ‸", "T read Jar .."),
        ("@f (n: Option<[‸", "read Jar .."),
        ("@f (n: int) -> int uses ‸ = n;", "read Jar .."),
        ("@f (n: int) -> int = { let a: Result<int, ‸", "read Jar .."),
        ("@f (n: int) -> int = n as ‸;", "read Jar .."),
        ("type P = { x: ‸ }", "read Jar P .."),
        ("impl ‸", "read Jar .."),
        ("trait T {\n    @f (self) -> ‸\n}", "read Jar T .."),
        ("#derive(‸)\ntype P = {}", "read Jar P .."),
    ]);
    let types = offered("@f () -> int‸", Trigger::Word);
    assert!(types.iter().any(|it| it.name == "int") && types.iter().all(|it| it.name != "print"));
}

#[test]
fn a_pattern_is_offered_variants_until_a_small_letter_is_typed() {
    assert_names_among_items(&[
        ("@f (n: int) -> int = match n { 0 -> 1, ‸", "read Jar Lid .."),
        ("@f (n: int) -> int = match n { Some(L‸) -> 1 }", "read Jar Lid .."),
        ("@f (n: int) -> int = match n { Some(l‸) -> 1 }", ""),
    ]);
}

#[test]
fn nothing_is_offered_for_a_new_name_or_outside_code() {
    let sources = [
        "@‸",
        "@f‸ () -> int = 1;",
        "@f (‸",
        "@f (a: int, b‸) -> int = 1;",
        "@f<T‸> () -> int = 1;",
        "type ‸",
        "type A = B | ‸",
        "type A = { ‸ }",
        "trait T‸ {}",
        "let $‸",
        "use a.b as ‸",
        "use a.b { c as ‸ };",
        "@f () -> int = { let ‸",
        "@f () -> int = { let (a, B‸) = c; }",
        "@f () -> int = for ‸ in xs do 1;",
        "@f () -> M = { k‸: 1 }",
        "@f () -> int = 1‸;",
        "@f () -> int = n; // ‸",
        "@f () -> str = \"a ‸\";",
        "@f () -> str = `a ‸`;",
        "@f (n: T) -> int = n.‸",
        "@f (n: T) -> int = n. // why\n    ‸",
    ];
    assert_all(sources.into_iter().map(|source| {
        let all = offered(&format!("{ITEMS}{source}{LATER}"), Trigger::Word);
        (source, Vec::from_iter(all.into_iter().map(|it| it.name)).join(" "), String::new())
    }));
}

#[test]
fn the_labels_that_are_not_yet_given_come_first() {
    let declared = "@g (a: int, b: int, c: int) -> int = 1;\ntype S = Box(side: int) | Dot;\ntype P = { x: int, y: int }\n";
    let with = |typed: &str| format!("{declared}@f () -> int = {typed}");
    assert_names(&[
        (&with("g(‸"), "a: b: c: g S Box Dot P f .."),
        (&with("g(b: 1, ‸);"), "a: c: g S Box Dot P f .."),
        (&with("g(‸ b: 1);"), "a: c: g S Box Dot P f .."),
        (&with("g(a‸: 1, c: 2);"), "a b"),
        (&with("g(a: ‸);"), "g S Box Dot P f .."),
        (&with("Box(‸);"), "side: g S Box Dot P f .."),
        (&with("P { y: 1, ‸ }"), "x:"),
        (&with("P {\n    ‸"), "x: y:"),
        (&with("match p { P { x, ‸ } -> 1 }"), "y"),
        ("catch(‸)", "expr: .."),
        (
            "#target(os: \"a\", arch: \"b\", any_os: [], any_arch: [], not_os: \"\", not_arch: \"\", f‸: 1)\nlet $a = 1;",
            "family not_family",
        ),
    ]);
}

#[test]
fn members_are_offered_after_a_dot() {
    let declared = "type P = { x: int }\ntype S = Box | Dot;\nimpl P {\n    @new () -> P = p;\n    @shift (self) -> P = p;\n}\n";
    let with = |typed: &str| format!("{declared}{typed}");
    assert_names(&[
        (&with("@f (p: P) -> int = p.‸"), "x shift"),
        (&with("@f (p: P) -> int = p. // why\n    ‸"), "x shift"),
        (&with("@f () -> int = {\n    let p = P { x: 1 };\n    if p.s‸\n}"), "x shift"),
        (&with("P.‸"), "new"),
        (&with("match s { S.‸"), "Box Dot"),
        (
            &with("impl P {\n    @a (self) -> int = if (self.‸\n    @b (self) -> int = 1;\n}"),
            "x shift a b",
        ),
        ("trait Log { @line (self) -> void }\nLog.‸", "line"),
        (
            "use \"./a\" as a;\na.‸\n//- a.ori\npub @f () -> int = 1;\n@g () -> int = 1;\npub let $N = 1;",
            "f $N",
        ),
    ]);
}

#[test]
fn an_import_is_offered_what_the_other_file_exports() {
    let other = "pub @f () -> int = 1;\n@g () -> int = 1;\npub let $N = 1;\npub type S = A | B;\nuse b { c };\npub use b { d };";
    assert_names(&[
        (&format!("use \"./a\" {{ ‸ }};\n//- a.ori\n{other}"), "f $N S d"),
        (&format!("use \"./a\" {{ S, ‸\n//- a.ori\n{other}"), "f $N d"),
        (&format!("use \"./a\" {{ ::‸ }};\n//- a.ori\n{other}"), "f g $N S d"),
        (
            &format!("\n//- _test/a.test.ori\nuse \"../a\" {{ ‸ }};\n//- a.ori\n{other}"),
            "f g $N S d",
        ),
    ]);
}

#[test]
fn a_test_is_offered_functions_and_a_hash_attributes() {
    assert_names(&[(
        "use \"./a\" { f, S };\nlet $N = 1;\n@t tests @‸\n//- a.ori\npub @f () -> int = 1;\npub type S = {}",
        "f t",
    )]);
    for source in ["#‸", "#d‸\ntype A = {}", "@f () -> int = 1;\n\n#[‸"] {
        assert!(names(source).starts_with("derive skip fail"), "{source}");
    }
}

#[test]
fn an_operator_opens_no_list() {
    for (source, has_list) in
        [("0..‸", false), ("a @‸", false), ("xs[#‸]", false), ("Size.‸", true), ("#‸", true)]
    {
        assert_eq!(!offered(source, Trigger::Punctuation).is_empty(), has_list, "{source}");
    }
}

#[test]
fn a_keyword_is_offered_only_where_it_can_stand() {
    // `with` is offered as the built-in function of that name.
    let values = "block break continue false for if let loop match true try unsafe while";
    let cases = [
        ("@f () -> int = ‸", values),
        ("@f () -> int = g(‸);", values),
        ("@f () -> int = {\n    a;\n    ‸\n}", values),
        ("@f () -> int = if a ‸", "as div then"),
        ("@f () -> int = for x ‸", "in"),
        ("@f () -> int = for x in xs ‸", "as div do for if yield"),
        ("@f () -> int ‸", "if post pre uses where"),
        ("@f ‸", "tests"),
        ("@f () -> ‸", "impl"),
        ("impl A {\n    ‸\n}", "pub type"),
        ("pub ‸", "capset def extend extension extern impl let trait type use"),
    ];
    assert_all(cases.into_iter().map(|(source, expected)| {
        let keywords = offered(source, Trigger::Word).into_iter().filter(|it| it.kind.is_none());
        (source, Vec::from_iter(keywords.map(|it| it.name)).join(" "), expected.to_owned())
    }));
    let on_next_line = offered("@f () -> int = if a then b\n    e‸", Trigger::Word);
    assert!(on_next_line.iter().any(|it| it.name == "else"));
}
