//! Flags, output and exit codes.

use crate::*;

#[test]
fn no_paths_formats_this_directory_in_place() {
    let project = Project::new(&[("a.ori", MESSY), ("sub/b.ori", CLEAN)]);
    assert_eq!(
        project.run(""),
        run(0, "Formatted: a.ori\n", "1 file formatted, 1 file already formatted\n")
    );
    assert_eq!(project.read("a.ori"), CLEAN);
    assert_eq!(Project::new(&[]).run(""), run(0, "", "No Ori files found\n"));
}

#[test]
fn check_writes_nothing_and_exits_1() {
    let project = Project::new(&[("a.ori", MESSY), ("b.ori", CLEAN)]);
    assert_eq!(
        project.run("--check a.ori"),
        run(1, "Would format: a.ori\n", "1 file would be formatted\n")
    );
    assert_eq!(project.run("--check --quiet"), run(1, "", ""));
    assert_eq!(project.run("--check b.ori"), run(0, "", "1 file already formatted\n"));
    assert_eq!(project.read("a.ori"), MESSY);
}

#[test]
fn diff_writes_nothing_and_exits_0_unless_checking() {
    let project = Project::new(&[("a.ori", MESSY), ("b.ori", CLEAN)]);
    let diff = "--- a.ori\n+++ a.ori\n@@ -1 +1 @@\n-@f()->int=1\n\\ No newline at end of file\n+@f () -> int = 1;\n";
    assert_eq!(project.run("--diff -q"), run(0, diff, ""));
    assert_eq!(project.run("--diff --check -q"), run(1, diff, ""));
    assert_eq!(project.read("a.ori"), MESSY);
}

#[test]
#[cfg(unix)]
fn a_diff_applies_with_patch() {
    let long = format!("{MESSY}\n{}\n{MESSY}", "\n// filler".repeat(20));
    let files = [
        ("a b.ori", MESSY),
        ("sub/crlf.ori", "\u{feff}a+b;\r\nc;\r\n"),
        ("cr.ori", "a;\rb;\r"),
        ("long.ori", &long),
        ("blank.ori", "\n\n"),
    ];
    let (patched, formatted) = (Project::new(&files), Project::new(&files));
    let result = patched.shell("$FMT --diff > changes && patch -p0 < changes");
    assert_eq!(result.code, 0, "{result:?}");
    formatted.run("");
    for (name, _) in files {
        assert_eq!(patched.read(name), formatted.read(name));
    }
}

#[test]
#[cfg(unix)]
fn a_diff_applies_however_the_file_was_named() {
    let names = ["a.ori", "sub/b c.ori", "sub/größe.ori"];
    for paths in ["\"$PWD\"", "./a.ori ./sub", "sub/../a.ori ../\"${PWD##*/}\"/sub", "link.ori sub"]
    {
        for apply in ["patch -p0", "git apply -p0"] {
            let project = Project::new(&names.map(|name| (name, MESSY)));
            let script = format!("ln -s a.ori link.ori; $FMT -q --diff {paths} | {apply}");
            if project.shell(&format!("command -v {apply}")).code == 0 {
                assert_eq!(project.shell(&script).code, 0, "{script}");
                assert_eq!(names.map(|name| project.read(name)), [CLEAN; 3], "{script}");
            }
        }
    }
}

#[test]
fn a_diff_has_plain_names_with_forward_slashes() {
    let diff = Project::new(&[("sub/é b.ori", MESSY)]).run("--diff").stdout;
    assert!(diff.starts_with("--- sub/é b.ori\t\n+++ sub/é b.ori\t\n"), "{diff}");
}

#[test]
#[cfg(unix)]
fn a_name_that_cannot_be_written_plainly_is_quoted_for_git_and_gnu_patch() {
    let name = "é\"\t.ori";
    for (is_there, apply) in
        [("git --version", "git apply -p0"), ("patch --version | grep GNU", "patch -p0")]
    {
        let project = Project::new(&[(name, MESSY)]);
        let diff = project.run("--diff").stdout;
        assert!(diff.starts_with(r#"--- "\303\251\"\t.ori""#), "{diff}");
        if project.shell(is_there).code == 0 {
            assert_eq!(project.shell(&format!("$FMT -q --diff | {apply}")).code, 0, "{apply}");
            assert_eq!(project.read(name), CLEAN, "{apply}");
        }
    }
}

#[test]
fn the_compat_note_names_the_first_place_in_ten_files() {
    let project = Project::new(&[]);
    for number in 10..22 {
        project.write(
            &format!("{number}.ori"),
            "let $a=1\nlet $b=\"good morning\"\nlet $c=\"good evening\"",
        );
    }
    let stderr = project.run("--width 20").stderr;
    let places: String = (10..20).map(|number| format!("  {number}.ori:2\n")).collect();
    assert!(stderr.contains("put `compat = true` in .orifmt.toml"), "{stderr}");
    assert!(
        stderr.ends_with(&format!(":\n{places}  and 2 more files\n12 files formatted\n")),
        "{stderr}"
    );
}

#[test]
fn lines_may_be_repeated() {
    let project = Project::new(&[]);
    let result = project.pipe("--lines 3:3 --lines 1:1 --lines 3:9 -", "a+b;\nc+d;\ne+f;\n");
    assert_eq!(result, run(0, "a + b;\nc+d;\ne + f;\n", ""));
}

#[test]
fn explain_prints_and_changes_nothing() {
    let project =
        Project::new(&[("a.ori", MESSY), ("b.ori", BROKEN), (".orifmt.toml", "width = 15")]);
    let result = project.run("--explain a.ori");
    assert!(
        result.stdout.contains("break to line 2: what follows fits whole only on"),
        "{result:?}"
    );
    assert_eq!((result.code, project.read("a.ori")), (0, MESSY.into()));
    assert_eq!(project.run("--explain b.ori").code, 2);
}

#[test]
fn standard_input() {
    let project = Project::new(&[("untouched.ori", MESSY)]);
    for args in ["--stdin", "-", "--stdin-filename x.ori", "--stdin-filename x.ori -"] {
        assert_eq!(project.pipe(args, MESSY), run(0, CLEAN, ""), "{args}");
    }
    assert_eq!(project.pipe("--stdin", CLEAN), run(0, CLEAN, ""));
    assert_eq!(project.pipe("--stdin --check", CLEAN), run(0, "", ""));
    assert_eq!(project.pipe("--stdin --check", MESSY), run(1, "Would format: <stdin>\n", ""));
    assert!(
        project
            .pipe("--stdin-filename x.ori --diff", MESSY)
            .stdout
            .starts_with("--- x.ori\n+++ x.ori\n")
    );

    let failed = project.pipe("--stdin-filename x.ori", BROKEN);
    assert!(
        failed.code == 2 && failed.stdout.is_empty() && failed.stderr.contains("x.ori:1:16"),
        "{failed:?}"
    );
    assert_eq!(project.read("untouched.ori"), MESSY);
}

#[test]
fn one_bad_file_does_not_stop_the_others() {
    let project = Project::new(&[("a.ori", BROKEN), ("b.ori", MESSY)]);
    assert_eq!(project.run("--check").code, 2);
    let result = project.run("a.ori b.ori missing.ori");
    assert_eq!((result.code, result.stdout.as_str()), (2, "Formatted: b.ori\n"));
    assert!(result.stderr.contains("error: missing.ori: cannot read: "), "{result:?}");
    assert!(result.stderr.ends_with("1 file formatted, 2 files failed\n"), "{result:?}");
    assert_eq!((project.read("a.ori"), project.read("b.ori")), (BROKEN.into(), CLEAN.into()));
}

#[test]
fn output_is_in_path_order() {
    let project = Project::new(&[]);
    let names: Vec<String> =
        (0..60).map(|number| native(&format!("d{}/f{number:02}.ori", number / 10))).collect();
    for (number, name) in names.iter().enumerate() {
        project.write(name, format!("{MESSY}\n").repeat(if number % 7 == 0 { 200 } else { 1 }));
    }
    let expected: String = names.iter().map(|name| format!("Would format: {name}\n")).collect();
    assert_eq!(project.run("--check d5 d4 d3 d2 d1 d0").stdout, expected);
}

#[test]
fn the_compat_note_comes_once_and_only_when_it_applies() {
    let long = "let $greeting=\"good morning\"";
    let notes = |variable: Option<&str>, args: &str, text: &str| {
        let project = Project::new(&[("a.ori", text), ("b.ori", text)]);
        compat_notes(&project.run_with_compat_variable(variable, args))
    };
    assert_eq!(notes(None, "--width 20", long), 1);
    assert_eq!(compat_notes(&Project::new(&[]).pipe("--width 20 -", long)), 1);
    assert_eq!(notes(None, "", long), 0);
    assert_eq!(notes(None, "--width 20 --compat", long), 0);
    assert_eq!(notes(Some("1"), "--width 20", long), 0);
    assert_eq!(notes(Some("0"), "--width 20", long), 1);
    assert_eq!(notes(None, "--width 20", "let $greeting =\n    \"good morning\";\n"), 0);
}

fn compat_notes(result: &Run) -> usize {
    let lines = result.stderr.lines();
    lines.filter(|line| line.starts_with("note:") && line.contains("--compat")).count()
}

#[test]
fn lines_formats_the_declarations_on_them() {
    let source = "@a()->int=1\n\n@b()->int=\n2\n\n@c()->int=(\n";
    let project = Project::new(&[("a.ori", source)]);
    assert_eq!(project.run("--lines 2:2 --check a.ori").code, 0);
    assert_eq!(project.run("--lines 90:99 --check a.ori").code, 0);
    assert_eq!(project.run("--lines 6:6 a.ori").code, 2);
    assert_eq!(project.run("--lines 4:5 a.ori").code, 0);
    assert_eq!(project.read("a.ori"), "@a()->int=1\n\n@b () -> int = 2;\n\n@c()->int=(\n");
    assert_eq!(
        project.pipe("--lines 1:1 -", source).stdout,
        source.replace("@a()->int=1", "@a () -> int = 1;")
    );
}

#[test]
fn highlight_prints_and_changes_nothing() {
    let project = Project::new(&[("a.ori", MESSY)]);
    assert!(project.run("--highlight ansi a.ori").stdout.starts_with("\x1b[34m@f\x1b[0m()"));
    assert!(
        project
            .pipe("--highlight html -", MESSY)
            .stdout
            .contains(r#"<span class="function">@f</span>"#)
    );
    assert_eq!(project.read("a.ori"), MESSY);
}

#[test]
fn completions() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let result = Project::new(&[]).run(&format!("--completions {shell}"));
        assert!(result.code == 0 && result.stdout.contains("stdin-filename"), "{shell}");
    }
}

#[test]
fn bad_usage_exits_2() {
    let project = Project::new(&[("a.ori", MESSY)]);
    for args in [
        "--width 0",
        "--width wide",
        "--lines 3:2 a.ori",
        "--lines 0:1 a.ori",
        "--lines 1:2",
        "- a.ori",
        "--highlight ansi .",
        "--lsp --check",
        "--lsp a.ori",
        "--nope",
    ] {
        let result = project.run(args);
        assert!(result.code == 2 && result.stderr.starts_with("error:"), "{args}: {result:?}");
    }
    assert_eq!(project.read("a.ori"), MESSY);
}

#[test]
fn a_closed_pipe_is_quiet() {
    let project = Project::new(&[("a.ori", MESSY), ("b.ori", MESSY)]);
    for (args, code) in [("--diff", 0), ("--check", 1), ("--completions=bash", 0), ("a.ori", 0)] {
        let (reader, mut writer) = std::io::pipe().unwrap();
        drop(reader);
        // Another test's child may hold a copy of the reader for a moment.
        while writer.write(b".").is_ok() {
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        assert_eq!(
            finish(project.command(BINARY).arg(args).stdout(writer), b""),
            run(code, "", ""),
            "{args}"
        );
    }
    assert_eq!(project.read("a.ori"), CLEAN);
}

#[test]
fn every_flag_is_in_the_reference() {
    let reference = fs::read_to_string(common::repository("docs/cli.md")).unwrap();
    let help = Project::new(&[]).run("--help").stdout;
    let flags: Vec<&str> =
        help.split([' ', ',', '\n']).filter(|word| word.starts_with("--")).collect();
    assert!(flags.len() > 10);
    for flag in flags {
        assert!(reference.contains(&format!("`{flag}")), "{flag}");
    }
}

#[test]
fn lines_keeps_the_line_ends_and_the_mark() {
    let project = Project::new(&[]);
    for (lines, expected) in [
        ("1:1", "\u{feff}use a;\r\nuse b;\r\n\r\n@f () -> int = 1;\r\n"),
        ("3:3", "\u{feff}use b\r\nuse a\r\n@f () -> int = 1;\r\n"),
    ] {
        project.write("a.ori", "\u{feff}use b\r\nuse a\r\n@f()->int=1\r\n");
        project.run(&format!("--lines {lines} a.ori"));
        assert_eq!(project.read("a.ori"), expected);
    }
}

#[test]
fn the_man_page_has_the_flags() {
    let page = Project::new(&[]).run("--man").stdout;
    assert!(page.contains(".TH ori-ts-fmt 1") && page.contains(r"\-\-stdin\-filename"), "{page}");
}
