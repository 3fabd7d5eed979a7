//! Errors name the real mistake, where it was made.

mod common;

use ori_ts_fmt::{Buffer, Diagnostic, Error, Options, format};

/// The command and the server agree on it.
fn first_error(source: &str) -> Diagnostic {
    let Err(Error::Syntax(error)) = format(source, &Options::default()) else {
        panic!("no syntax error in\n{source}")
    };
    assert_eq!(Buffer::new(source.into()).diagnostics()[0], error, "{source}");
    error
}

#[test]
fn a_habit_from_another_language_is_told_what_to_write() {
    let habits = std::fs::read_to_string(common::repository("tests/cases/habits.txt")).unwrap();
    let wrong = habits.lines().filter_map(|habit| {
        let (code, advice) = habit.split_once(" ⇒ ").unwrap();
        let error = first_error(&format!("let $A = 1;\n{code}\n\n@next () -> int = 1;\n"));
        (error.position.line != 2 || !error.message.contains(advice)).then_some((code, error))
    });
    assert_eq!(wrong.collect::<Vec<_>>(), []);
}

#[test]
fn the_words_of_other_languages_stay_names() {
    let source = "let fn = struct.return + and(or: not, return: elif);\n";
    assert_eq!(common::formatted(source, &Options::default()), source);
    assert_eq!(first_error("let a = (b.elif;").message, "unclosed `(`: expected `)`, found `;`");
}

#[test]
fn a_slip_in_ori_is_not_taken_for_a_habit() {
    for (source, message) in [
        ("if ready(now.a: 1) then 1", "expected `=`, found `:`"),
        ("f(a: if b then 1 else 2, c: ;)", "unexpected `;`"),
        ("f(\n    a\n    if b then 1 else 2,\n)", "expected `,`, found `if`"),
        ("let a = b ?? ;", "expected an expression, found `;`"),
    ] {
        assert_eq!(first_error(source).message, message, "{source}");
    }
}

#[test]
fn a_typo_that_looks_like_a_habit_gets_a_plain_message() {
    let in_body = |statement| format!("@f () -> int = {{\n    {statement}\n    0\n}}\n");
    for (source, message) in [
        (in_body("let a = xs[];"), "expected an expression, found `]`"),
        (in_body("let a = xs[]"), "expected an expression, found `]`"),
        (in_body("xs[].len();"), "expected an expression, found `]`"),
        (in_body("let r if a then 1 else 2;"), "expected `=`, found `if`"),
        (in_body("f(a if b then 1 else 2);"), "expected `,`, found `if`"),
        (in_body("f(old: a, new b);"), "expected `,`, found `b`"),
        (in_body("f(a: g()? b: 2);"), "expected `,`, found `b`"),
        (in_body("switch.toggle(a: 1;"), "unclosed `(`: expected `)`, found `;`"),
        (in_body("f(\n    case: h(a: 1 b: 2),\n);"), "expected `,`, found `b`"),
        (in_body("let a, b) = pair;"), "expected `(`, found `a`"),
        (in_body("let ?a = 1;"), "unexpected `?`"),
        ("@f (old: int, new int) -> int = 1;".into(), "expected `,`, found `int`"),
        ("type T = { class int, size: int }".into(), "expected `:`, found `int`"),
        ("type T = { id: int, # size: int }".into(), "unexpected `#`"),
    ] {
        assert_eq!(first_error(&source).message, message, "{source}");
    }
}

#[test]
fn only_a_keyword_is_called_one() {
    assert_eq!(first_error("let f = 1 -> 2;").message, "expected `;`, found `->`");
    assert_eq!(first_error("let match = 1;").message, "expected a name, found the keyword `match`");
}

#[test]
fn a_repair_that_helps_by_chance_is_not_offered() {
    for (statement, message) in [
        ("let a = jar in shelf;", "unexpected `in`"),
        ("let Some(a) = b else { c };", "unexpected `else`"),
        ("let a = 1, 2, 3];", "expected `[`, found `1`"),
        ("while a < 3 { g() }", "expected `do`, found `{`"),
    ] {
        let error = first_error(&format!("@f () -> int = {{\n    {statement}\n    0\n}}\n"));
        assert_eq!((error.position.line, &*error.message), (2, message));
    }
}

#[test]
fn an_unfinished_declaration_is_blamed_and_not_the_next() {
    let line = "pub @area<T> (side: [T], n: int = 1) -> Option<T> uses Io = if n > 0 then f(a: side[0]) else {";
    for next in [
        "@next () -> int = 1;",
        "// Next.\ntype Next = int;",
        "#skip(\"x\")\n@next () -> int = 1;",
        "let $NEXT = [\n    1,\n];",
        "impl Next {}",
    ] {
        for cut in 5..=line.len() {
            let source = format!("{}\n\n{next}\n", &line[..cut]);
            if format(&source, &Options::default()).is_err() {
                let error = first_error(&source);
                assert!(error.span.end <= cut, "{error:?} in\n{source}");
            }
        }
    }
    let error = first_error("impl Jar {\n    @open (self)\n\n    @shut (self) -> Jar = self;\n}");
    assert_eq!(
        (error.position.to_string(), &*error.message),
        ("2:17".into(), "expected `->`, found the next declaration")
    );
}

#[test]
fn a_conflict_and_an_unclosed_template_are_named_on_their_own_line() {
    for (source, line, word) in [
        ("let $A = 1\n<<<<<<< ours\n+ 1\n=======\n+ 2\n>>>>>>> theirs\n", 2, "conflict"),
        ("a;\nlet $s = `one;\n\n@g () -> str = `two`;\n", 2, "template"),
        ("a;\nlet $s = `one;\n\n@g () -> str = {\n    let b = `{c}`;\n}\n", 2, "template"),
        ("let $s = `one\ntwo`;\nlet $t = `three;\nlet $u = `four`;", 3, "template"),
        ("let $s = `one\n{a +}`;\n", 2, "expression"),
    ] {
        let error = first_error(source);
        assert!(
            error.position.line == line && error.message.contains(word),
            "{error:?} in\n{source}"
        );
    }
}

#[test]
fn a_repeated_mistake_is_not_taken_for_nesting() {
    let error = first_error(&"@f () -> int = { let $a = f(; }\n".repeat(5000));
    assert_eq!(
        (error.position.line, &*error.message),
        (1, "unclosed `(`: expected `)`, found `;`")
    );
}

#[test]
fn every_start_of_a_program_is_valid_or_has_an_error_within_it() {
    let program = format!("{}@f () -> str = `{{a}} at {{b}}`;", include_str!("typed.ori"));
    for (end, _) in program.char_indices() {
        match format(&program[..end], &Options::default()) {
            Err(Error::Syntax(error)) => assert!(error.span.end <= end),
            other => assert!(other.is_ok(), "{other:?} in\n{}", &program[..end]),
        }
    }
}

#[test]
fn a_bracket_at_the_end_of_the_file_is_unclosed() {
    for start in ["match a {", "let $a = [", "type T = (", "a as (", "f(", "{", "impl T {"] {
        for end in ["", "\n", " // a\n", "\n\n// a\n"] {
            let error = first_error(&format!("{start}{end}"));
            assert!(error.message.starts_with("unclosed"), "{error:?} for {start}");
        }
    }
}

/// Recovering from all of these would take quadratic time.
#[test]
fn the_parser_gives_up_on_thousands_of_errors() {
    for line in ["fn add(a: i32) -> i32 { a }", "#a(x: 1", "<p class=\"a\">hi</p>", "\\ ~ ^ é"] {
        let (sound, mistakes) = ("@one () -> int = 1;\n\n", format!("{line}\n").repeat(10_000));
        let source = format!("{sound}{mistakes}\n@two () -> int =   2;\n");
        let with_few = format!("{sound}{}", format!("{line}\n").repeat(50));
        assert_eq!(first_error(&source), first_error(&with_few));

        let mut buffer = Buffer::new(source.clone());
        assert!(buffer.tree().unwrap().root_node().end_byte() < source.len() / 2, "{line}");
        let at_end = source.len() - 3..source.len();
        assert!(matches!(buffer.format_range(at_end, &Options::default()), Err(Error::Syntax(_))));
        assert_eq!(buffer.format_range(0..3, &Options::default()).unwrap().edits, []);

        // Nothing of what was left out is lost once the mistakes are gone.
        buffer.edit(sound.len()..sound.len() + mistakes.len(), "").unwrap();
        let formatted = buffer.format(&Options::default()).unwrap().text;
        assert_eq!(formatted, "@one () -> int = 1;\n\n@two () -> int = 2;\n");
    }
}

#[test]
fn twenty_of_thousands_of_errors_are_shown() {
    let mut buffer = Buffer::new("let $word = \"open;\n".repeat(5000));
    let lines: Vec<_> = buffer.diagnostics().iter().map(|it| it.position.line).collect();
    assert_eq!(lines, Vec::from_iter(1..=20));
}

#[test]
fn scattered_errors_leave_the_whole_tree() {
    let stretch =
        format!("@bad () -> int = f(a: 1 b: 2;\n\n{}", "@good () -> int = 1;\n\n".repeat(9));
    let source = stretch.repeat(100);
    let mut buffer = Buffer::new(source.clone());
    for _ in 0..2 {
        assert_eq!(buffer.tree().unwrap().root_node().end_byte(), buffer.text().len());
        buffer.edit(0..0, "\n").unwrap();
    }
}
