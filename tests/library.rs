//! The library's edges: ranges, edits, limits, and what fuzzing found.

mod common;

use common::formatted;
use ori_ts_fmt::{
    Edit, Error, MAX_DEPTH, MAX_SIZE, Options, apply_edits, format, format_range, highlight,
};

/// `source` after formatting the first place where it has `selected`.
fn with_range_formatted(source: &str, selected: &str) -> Result<String, Error> {
    let start = source.find(selected).unwrap();
    apply_edits(source, &format_range(source, start..start + selected.len(), &Options::default())?)
}

#[test]
fn a_range_formats_the_declarations_that_it_overlaps() {
    let source = "@a()->int=1\n//two\n@b()->int=2 // why\n\n\n  @c()->int=3  \n@d()->int=4";
    assert_eq!(
        with_range_formatted(source, "why\n\n\n  @c").unwrap(),
        "@a()->int=1\n// two\n// why\n@b () -> int = 2;\n\n\n@c () -> int = 3;\n@d()->int=4",
    );
}

#[test]
fn a_range_between_declarations_changes_nothing() {
    let source = "@a()->int=1\n\n//detached\n\n\n@b()->int=2\n";
    assert_eq!(with_range_formatted(source, "\n//detached\n\n").unwrap(), source);
}

#[test]
fn a_range_on_an_import_or_constant_formats_the_file() {
    let source = "use b\nuse a\n@f()->int=1\nlet $N=2";
    for selected in ["use a", "$N"] {
        assert_eq!(
            with_range_formatted(source, selected).unwrap(),
            formatted(source, &Options::default())
        );
    }
}

#[test]
fn a_range_sees_the_traits_of_the_whole_file() {
    let source = "trait T{@a()->int;@b()->int}\nimpl S:T{@b()->int=2;@a()->int=1}";
    assert_eq!(
        with_range_formatted(source, "impl").unwrap(),
        "trait T{@a()->int;@b()->int}\nimpl S: T {\n    @a () -> int = 1;\n\n    @b () -> int = 2;\n}",
    );
}

#[test]
fn a_syntax_error_stops_only_its_own_declaration() {
    for broken in [
        "@b()->int={\n  let x=(1",
        "@b(",
        "type B={a:",
        "#cfg(x)\n@b()->int=\"open",
        "@b()->int=1 2",
        "impl B{\n  @m(\n}",
    ] {
        let source = format!("use z\n@a()->int=1\n\n{broken}\n\n@c()->int=3\n");
        for (selected, result) in [
            ("@a()->int=1", "@a () -> int = 1;"),
            ("@c()->int=3", "@c () -> int = 3;"),
            ("use z", "use z;"),
        ] {
            assert_eq!(
                with_range_formatted(&source, selected),
                Ok(source.replace(selected, result)),
                "{broken}"
            );
        }
        assert!(matches!(with_range_formatted(&source, broken), Err(Error::Syntax(_))), "{broken}");
    }
}

#[test]
fn edits_that_are_undone_leave_no_error() {
    let source = "    #x(t//! //*\n>>=f)\nextend(){}";
    let mut buffer = ori_ts_fmt::Buffer::new(source.into());
    for (old, typed) in [(0..4, "x"), (12..14, "\n")] {
        buffer.edit(old.clone(), typed).unwrap();
        assert!(!buffer.diagnostics().is_empty());
        buffer.edit(old.start..old.start + typed.len(), &source[old]).unwrap();
        assert_eq!(buffer.diagnostics(), []);
    }
}

#[test]
fn directives_hold_in_a_range() {
    let source = "// fmt: off\n@a( )->int=1\n@b( )->int=2\n// fmt: on\n@c()->int={\n// fmt: skip\nf( 1 );g( 2 )}\n";
    assert_eq!(with_range_formatted(source, "@b").unwrap(), source);
    assert!(with_range_formatted(source, "@c").unwrap().ends_with("    f( 1 );\n    g(2)\n}\n"));
}

#[test]
fn a_template_keeps_its_line_ends_whatever_the_file_has() {
    for (template, newline) in [("`a\r\nb`", "\r\n"), ("`a\rb {1}\nc`", "\r\n"), ("`a\r\nb`", "\n")]
    {
        let source = format!("// c{newline}@f()->str={{{template}}}{newline}");
        let result = |newline| {
            format!("// c{newline}@f () -> str = {{{newline}    {template}{newline}}}{newline}")
        };
        assert_eq!(formatted(&source, &Options::default()), result("\n"));
        assert_eq!(with_range_formatted(&source, "@f").unwrap(), result(newline));
    }
    let kept = "// fmt: skip\r\nf(`a\r\nb`,\r\n  1)";
    assert_eq!(formatted(kept, &Options::default()), "// fmt: skip\nf(`a\r\nb`,\n  1)\n");
}

#[test]
fn an_explanation_names_scopes_and_reasons() {
    let source = "let $a = f(x: 1, // one\n y: [2, 3]);\n@g () -> str = { let s = \"far too long to fit\"; s }";
    insta::assert_snapshot!(
        ori_ts_fmt::explain(source, &Options { width: 30, compat: false }).unwrap()
    );
}

#[test]
fn bad_ranges_are_errors() {
    let edit = |range| Edit { range, text: "x".into() };
    assert_eq!(format_range("\"é\"", 2..2, &Options::default()), Err(Error::InvalidRange(2..2)));
    assert_eq!(apply_edits("abc", &[edit(2..9)]), Err(Error::InvalidRange(2..9)));
    assert_eq!(apply_edits("abc", &[edit(0..2), edit(1..3)]), Err(Error::InvalidRange(1..3)));
    assert_eq!(apply_edits("abc", &[edit(2..3), edit(0..0)]).unwrap(), "xabx");
}

#[test]
fn the_deepest_tree_formats_on_a_small_stack_and_one_deeper_is_refused() {
    // The file and the innermost token are levels too.
    let nested = |depth: usize| format!("{}1{}", "[".repeat(depth - 1), "]".repeat(depth - 1));
    let thread = std::thread::Builder::new().stack_size(128 << 10).spawn(move || {
        let options = Options { width: usize::MAX, compat: false };
        assert_eq!(formatted(&nested(MAX_DEPTH), &options), nested(MAX_DEPTH) + "\n");
        assert!(matches!(format(&nested(MAX_DEPTH + 1), &options), Err(Error::TooDeep(_))));
    });
    thread.unwrap().join().unwrap();
}

#[test]
fn the_largest_text_formats_and_one_byte_more_is_refused() {
    let text = format!("// {}\n", "x".repeat(MAX_SIZE - 4));
    assert!(formatted(&text, &Options::default()) == text);
    assert_eq!(format(&(text + "\n"), &Options::default()), Err(Error::TooLarge));
}

#[test]
fn long_flat_lists_are_not_mistaken_for_deep_ones() {
    let count = 50_000;
    for source in [
        format!("type T = {}Z;", "A(int) | ".repeat(count)),
        format!("if a then b {}", "else if a == 1 then b ".repeat(count)),
        format!("{{\n{}}}", "a = -b\n".repeat(count)),
    ] {
        assert!(ori_ts_fmt::Buffer::new(source).diagnostics().is_empty());
    }
}

#[test]
fn an_early_error_in_a_large_text_is_found_without_parsing_the_rest() {
    let source = format!(
        "let $a = ;\nlet $b = 1;\n{}",
        "= . < @ : , ".repeat(100).replace(',', "a;\n").repeat(10_000)
    );
    let error = format(&source, &Options::default()).unwrap_err();
    assert_eq!(error.to_string(), "1:10: expected an expression, found `;`");
}

#[test]
fn highlighted_html_keeps_source_text_as_text() {
    let page = highlight::html("let $s = \"</code><script>&\"; // > f(1 < 2)", "<a>.ori").unwrap();
    assert!(page.contains("<title>&lt;a&gt;.ori</title>"), "{page}");
    assert!(
        page.contains(
            r#"<span class="string">&quot;&lt;/code&gt;&lt;script&gt;&amp;&quot;</span>"#
        ),
        "{page}"
    );
    assert!(
        page.contains(r#"<span class="number">1</span>"#),
        "the example is highlighted as Ori: {page}"
    );
}

#[test]
fn highlighted_text_sends_no_control_codes_of_its_own() {
    assert_eq!(highlight::ansi("\"\x1b[2J\"").unwrap(), "\x1b[32m\"\\u{1b}[2J\"\x1b[0m");
}

#[test]
fn text_after_a_lone_carriage_return_in_a_comment_is_an_error() {
    let options = Options::default();
    for source in [
        "let x = 1;\n// old\rx = 2;\n",
        "let x = 1;\r\nf(); // old\rx = 2;\r\n",
        "let x = 1;\n// old\r\r  not even code",
        "let x = `\n{a // old\r+ b}`;\n",
    ] {
        let error = format(source, &options).unwrap_err();
        assert!(
            error.to_string().contains("the comment on line 2 holds a lone carriage"),
            "{error}"
        );
        assert_eq!(format_range(source, 0..1, &options), Err(error.clone()));
        let diagnostics = ori_ts_fmt::Buffer::new(source.into()).diagnostics();
        assert_eq!(diagnostics, [error.diagnostic().unwrap().clone()]);
    }
    for (source, expected) in [
        ("// old\rx = `\n`;\r", "// old\nx = `\n`;\n"),
        ("// old\r\r\nx = 2;\ry = 3;\n", "// old\n\nx = 2;\ny = 3;\n"),
        ("x = `// a\rb`;\n", "x = `// a\rb`;\n"),
    ] {
        assert_eq!(format(source, &options).unwrap(), expected);
    }
}

#[test]
fn an_attribute_above_an_extern_item_is_its_own_however_the_file_is_saved() {
    let expected = "extern \"c\" {\n    @a () -> int;\n    #free(f)\n    @b () -> int;\n}\n";
    for (newline, attribute, item) in
        [("\r", "  ", "  "), ("\n", "\t", "    "), ("\r\n", "  ", "\t")]
    {
        let source = format!(
            "extern \"c\" {{\n{item}@a () -> int\n{attribute}#free(f)\n{item}@b () -> int\n}}"
        );
        assert_eq!(
            common::formatted(&source.replace('\n', newline), &Options::default()),
            expected
        );
    }
    // A long run is read once, and is still divided by the columns.
    let [deeper, level] = ["    #x(1)\n", "  #y\n"].map(|line| line.repeat(2000));
    let source =
        format!("extern \"c\" {{\n  @a () -> int\n{deeper}{level}  @b () -> int\n{deeper}}}");
    let result = common::formatted(&source, &Options::default());
    assert_eq!([" #x(1)", "\n    #y"].map(|it| result.matches(it).count()), [4000, 2000]);
}

#[test]
fn empty_braces_keep_their_semicolon_above_a_block() {
    for item in ["trait T where A: B {};", "@f () -> int = match 1 {};"] {
        let source = format!("{item}\n\n{{ 1 }}\n");
        assert_eq!(format(&source, &Options::default()).unwrap(), source);
    }
}
