use super::*;

fn verdict(source: &str, output: &str) -> Result<(), Error> {
    let trees = [syntax::parse_valid(source).unwrap()];
    Expected::of(source, &top_level(&trees), output).verify()
}

#[track_caller]
fn assert_caught(cause: &str, pairs: &[(&str, &str)]) {
    for (source, output) in pairs {
        let expected = Err(Error::Bug(format!("the formatted code {cause}")));
        assert_eq!(verdict(source, output), expected, "{source} -> {output}");
    }
}

#[test]
fn catches_a_dropped_changed_or_doubled_comment() {
    assert_caught(
        "has different comments",
        &[
            ("// a\n@f () -> int = 1;", "@f () -> int = 1;"),
            ("@f () -> int = {\n// a\n1 }", "@f () -> int = { 1 }"),
            ("// a\nx", "// b\nx"),
            ("// a\nx", "// a\n// a\nx"),
        ],
    );
}

#[test]
fn catches_output_that_does_not_parse() {
    assert_caught("does not parse", &[("f(a)", "f(a")]);
}

#[test]
fn catches_a_swapped_statement() {
    assert_caught(
        "has a different syntax tree",
        &[
            ("@f () -> void = { a(); b(); }", "@f () -> void = { b(); a(); }"),
            ("a(); b();", "b(); a();"),
            ("a(); let $B = 1;", "let $B = 1; a();"),
        ],
    );
}

#[test]
fn catches_a_changed_void_semicolon() {
    let (void, value) = ("@f () -> void = { a(); }", "@f () -> void = { a() }");
    assert_caught("has a different syntax tree", &[(void, value), (value, void)]);
}

#[test]
fn catches_a_lost_tuple_comma() {
    assert_caught(
        "has a different syntax tree",
        &[
            ("(a,)", "(a)"),
            ("let a: (T,) = b;", "let a: (T) = b;"),
            ("let (a,) = b;", "let (a) = b;"),
        ],
    );
}

#[test]
fn catches_a_respelling() {
    assert_caught(
        "has a different syntax tree",
        &[
            ("0xff", "0xFF"),
            ("\"a\\n b\"", "\"a\\nb\""),
            ("`a {b: >2}`", "`a {b:>2}`"),
            ("`a\r\nb`", "`a\nb`"),
            ("`a\rb`", "`a\nb`"),
            ("t.0 .1", "t.0.1"),
            ("(a) + b", "a + b"),
            ("f(a: a)", "f(a:)"),
            ("type A = | B;", "type A = B;"),
        ],
    );
}

#[test]
fn catches_an_order_that_carries_meaning() {
    assert_caught(
        "has a different syntax tree",
        &[
            ("use b { x }; use a { x };", "use a { x }; use b { x };"),
            ("use m { b as x, a as x };", "use m { a as x, b as x };"),
            ("let $A = 1; let $B = $A;", "let $B = $A; let $A = 1;"),
            ("@f () -> T pre(a) pre(b) = 1;", "@f () -> T pre(b) pre(a) = 1;"),
            (
                "impl T { @f (0) -> T = 1; @f (n) -> T = 2; }",
                "impl T { @f (n) -> T = 2; @f (0) -> T = 1; }",
            ),
            ("f(a, b)", "f(b, a)"),
        ],
    );
}

#[test]
fn a_change_among_unchanged_items_is_checked_with_its_neighbours() {
    let run = |name: &str| {
        (0..4).map(|n| format!("// {n}\n@{name}{n} () -> T = {n}\n")).collect::<String>()
    };
    let amid = |code: &str| format!("{}{code}\n{}", run("a"), run("b"));
    let (source, output) = (amid(";f(a,);").repeat(2), amid(";f(a);").repeat(2));
    assert_eq!(verdict(&source, &output), Ok(()));
    let trees = [syntax::parse_valid(&source).unwrap()];
    let Expected { changed, .. } = Expected::of(&source, &top_level(&trees), &output);
    assert!(changed.contains("@b0") && !changed.contains("@a1"), "{changed}");

    assert_caught(
        "has a different syntax tree",
        &[
            (&amid("x;"), &amid("(x);")),
            (&amid(";(a);"), &amid("(a);")),
            (&amid("#cfg(a) use b;"), &amid("use b; #cfg(a)")),
            (&amid("type T = A;"), &format!("type T = A;\n{}", amid(""))),
            (
                "let $A = 1; let $B = 2; let $C = 3; let $D = 4;",
                "let $B = 2; let $C = 3; let $D = 4; let $A = 1;",
            ),
        ],
    );
    assert_caught("does not parse", &[(&amid("f();"), &amid("f(`);"))]);
    assert_caught("has different comments", &[(&run("a"), &run("a").replace("// 2\n", ""))]);
}

#[test]
fn allows_what_the_style_may_change() {
    for (source, output) in [
        ("a+b; a+b;", "a + b; a+b;"),
        ("f(a,) // b", "// b\nf(a)"),
        ("type A = | B | C\nuse b { y, x }\nuse a", "use a;\nuse b { x, y };\ntype A = B | C;"),
        ("#derive(B, A) #cfg(c) type T = {};", "#cfg(c) #derive(A, B) type T = {}"),
        (
            "trait T { @g () -> T post(a) pre(b) = 1; type I }",
            "trait T { type I; @g () -> T pre(b) post(a) = 1; }",
        ),
        ("let a = `{ b }`", "let a = `{b}`;"),
    ] {
        assert_eq!(verdict(source, output), Ok(()), "{source}");
    }
}
