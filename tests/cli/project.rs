//! `.orifmt.toml`.

use crate::*;

const LONG: &str = "let $greeting = \"good morning\";\n";
const MOVED_DOWN: &str = "let $greeting =\n    \"good morning\";\n";

#[test]
fn the_nearest_file_holds_alone() {
    let project = Project::new(&[
        (".orifmt.toml", "\u{feff}# Narrow.\r\nwidth = 2_0\r\n"),
        ("a.ori", LONG),
        ("deep/er/b.ori", LONG),
        ("wide/.orifmt.toml", "compat = false"),
        ("wide/c.ori", LONG),
    ]);
    let listed = native("Would format: a.ori\nWould format: deep/er/b.ori\n");
    assert_eq!(project.run("--check").stdout, listed);
    assert_eq!(
        project.run_in("deep/er", "--check b.ori ../../wide/c.ori").stdout,
        "Would format: b.ori\n"
    );
    assert_eq!(project.pipe("--stdin", LONG).stdout, MOVED_DOWN);
    assert_eq!(project.pipe("--stdin-filename wide/unsaved/d.ori", LONG).stdout, LONG);
    assert_eq!(project.pipe("--stdin-filename wide/unsaved/../../d.ori", LONG).stdout, MOVED_DOWN);
}

#[test]
fn flags_win_over_the_environment_and_that_over_the_file() {
    for (file, variable, flags, expected) in [
        ("true", None, "", LONG),
        ("true", Some(""), "", LONG),
        ("true", Some("0"), "", MOVED_DOWN),
        ("true", Some("0"), "--compat", LONG),
        ("true", None, "--compat --no-compat", MOVED_DOWN),
        ("false", None, "--no-compat --compat", LONG),
        ("false", Some("1"), "", LONG),
        ("false", Some("1"), "--no-compat", MOVED_DOWN),
        ("false", None, "--width 100", LONG),
    ] {
        let project = Project::new(&[
            ("a.ori", LONG),
            (".orifmt.toml", &format!("width = 20\ncompat = {file}")),
        ]);
        project.run_with_compat_variable(variable, flags);
        assert_eq!(project.read("a.ori"), expected, "{variable:?} {flags}, with compat = {file}");
    }
}

#[test]
fn a_bad_file_is_named_once_and_stops_all_under_it() {
    for (settings, message) in [
        ("width = 80\nwidht = 3", "2:1: unknown key `widht`"),
        ("[format]\nwidth = 3", "1:2: unknown key `format`"),
        ("\n  width = 0", "2:3: `width` must be a whole number from 1, not 0"),
        ("width = -4", "1:1: `width` must be a whole number from 1, not -4"),
        ("compat = \"yes\"", "1:1: `compat` must be true or false, not \"yes\""),
        ("line-ending = \"crlf\"", "1:1: `line-ending` must be \"lf\" or \"keep\", not \"crlf\""),
        ("compat = yes", "in `compat = yes`"),
        ("width = 1\nwidth = 2", "2:1: duplicate key"),
    ] {
        let project =
            Project::new(&[("a.ori", MESSY), ("sub/b.ori", MESSY), ("sub/c/d.ori", MESSY)]);
        project.write("sub/.orifmt.toml", settings);
        let result = project.run("--width 50");
        let [error, summary] = result.stderr.lines().collect::<Vec<_>>()[..] else {
            panic!("{result:?}")
        };
        assert!(
            error.starts_with(&native("error: sub/.orifmt.toml:")) && error.contains(message),
            "{error}"
        );
        assert_eq!((result.code, summary), (2, "1 file formatted, 2 files failed"));
        assert_eq!(["sub/b.ori", "sub/c/d.ori"].map(|it| project.read(it)), [MESSY; 2]);
        let piped = project.pipe("--stdin-filename sub/e.ori", MESSY);
        assert_eq!((piped.code, piped.stdout.as_str()), (2, ""));
    }
}

#[test]
fn line_ends_may_be_kept_and_a_check_says_how() {
    let windows = CLEAN.replace('\n', "\r\n");
    let project =
        Project::new(&[("a.ori", &windows), ("b.ori", "f(`a\nb`,1)\r\n"), ("c.ori", CLEAN)]);
    let note = "note: in these files only the line ends differ. To accept them as they are, put \
                `line-ending = \"keep\"` in .orifmt.toml:\n  a.ori\n2 files would";
    for mode in ["--check", "--diff"] {
        assert!(project.run(mode).stderr.starts_with(note), "{:?}", project.run(mode));
    }

    project.write(".orifmt.toml", "line-ending = \"keep\"");
    assert_eq!(project.run("").stdout, "Formatted: b.ori\n");
    assert_eq!(project.read("b.ori"), "f(`a\nb`, 1)\r\n");
    assert_eq!(project.run("--check").code, 0);
    project.write(".orifmt.toml", "line-ending = \"lf\"");
    assert_eq!(project.run("").stdout, "Formatted: a.ori\nFormatted: b.ori\n");
}
