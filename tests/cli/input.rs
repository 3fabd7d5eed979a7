//! Files as people save them, syntax errors, and limits.

use crate::*;

#[test]
fn saved_variants_give_the_clean_result() {
    let clean = "// Größe 😀\n@f () -> str = {\n    let $a = \"\t\";\n\n    `x y`\n}\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{clean}").encode_utf16().flat_map(bytes).collect()
    };
    let variants: [Vec<u8>; 8] = [
        format!("\u{feff}{clean}").into(),
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        clean.replace("    ", "\t").into(),
        clean.trim_end().into(),
        format!("\n\n{clean} \n\n").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    for variant in variants {
        let project = Project::new(&[]);
        project.write("a.ori", &variant);
        assert_eq!(project.pipe("-", &variant), run(0, clean, ""));
        assert_eq!((project.run("--check").code, project.run("").code), (1, 0));
        assert_eq!(project.read("a.ori"), clean);
    }
}

#[test]
fn files_without_code() {
    let project = Project::new(&[]);
    for (text, expected) in
        [("", ""), (" \n\n", ""), ("\u{feff}", ""), ("//a\r\n\r\n\r\n//b", "// a\n\n// b\n")]
    {
        assert_eq!(project.pipe("-", text), run(0, expected, ""));
    }
}

#[test]
fn other_encodings_are_named_with_their_line() {
    let variants: [(&[u8], &str); 5] = [
        (
            b"a;\r\n// caf\xE9\n",
            "2:7: invalid UTF-8 (byte 0xE9, perhaps a legacy code page) on line 2",
        ),
        (b"a\0;\0", "1:2: a NUL byte (binary data, or UTF-16 without a byte-order mark) on line 1"),
        (b"\xFF\xFE\0\0a\0\0\0", "1:1: a UTF-32 byte-order mark on line 1"),
        (
            b"\xFF\xFE\n\0\0\xD8a\0",
            "2:1: invalid UTF-16 (unpaired surrogate found: d800) on line 2",
        ),
        (b"\xFE\xFF\0a\0", "1:2: invalid UTF-16 (the last character is cut short) on line 1"),
    ];
    for (bytes, message) in variants {
        let project = Project::new(&[]);
        project.write("a.ori", bytes);
        assert_eq!(
            project.run("-q"),
            run(2, "", &format!("error: a.ori:{message}; save the file as UTF-8\n"))
        );
        assert_eq!(fs::read(project.path("a.ori")).unwrap(), bytes);
    }
}

#[test]
fn syntax_errors() {
    let reports = common::cases("tests/cases/errors.txt").into_iter().map(|case| {
        let project = Project::new(&[("a.ori", &case.texts[0])]);
        let result = project.run("-q");
        assert_eq!(
            (result.code, project.read("a.ori")),
            (2, case.texts[0].clone()),
            "{}",
            case.name
        );
        for line_end in ["\r\n", "\r"] {
            let saved =
                project.pipe("--stdin-filename a.ori", case.texts[0].replace('\n', line_end));
            assert_eq!(saved.stderr, result.stderr, "{} with {line_end:?}", case.name);
        }
        format!("=== {}\n{}", case.name, result.stderr)
    });
    insta::assert_snapshot!(reports.collect::<String>());
}

#[test]
#[cfg(target_os = "linux")]
fn past_the_limits_files_are_refused_within_4_gb() {
    let project = Project::new(&[("ok.ori", MESSY)]);
    let almost_16_mib = |piece: &str| piece.repeat(16_000_000 / piece.len());
    let deep = [
        ("brackets", almost_16_mib("(")),
        ("prefixes", almost_16_mib("!") + "a"),
        ("sum", almost_16_mib("1+") + "1"),
        ("lambdas", almost_16_mib("a->") + "1"),
        ("ifs", almost_16_mib("if a then ") + "1"),
        ("methods", "a".to_owned() + &almost_16_mib(".b()")),
        ("short_sum", "1+".repeat(2001) + "1"),
        ("short_chain", "a".to_owned() + &".b()".repeat(2001)),
    ];
    deep.iter().for_each(|(name, text)| project.write(&format!("{name}.ori"), text));
    project.write("large.ori", " ".repeat((16 << 20) + 1));

    let result = project.shell("ulimit -v 4000000 && $FMT");
    assert_eq!(result.code, 2, "{}", result.stderr);
    assert_eq!(result.stderr.matches("the limit is a tree depth of 2000").count(), deep.len());
    assert!(result.stderr.contains("error: large.ori: too large: the limit is 16 MiB a file"));
    assert_eq!(project.read("ok.ori"), CLEAN);
}

#[test]
fn below_the_limits_deep_and_long_lists_format() {
    let nested = format!("let $a = {}1{};", "[".repeat(200), "]".repeat(200));
    let long = format!("let $a = [{}];", "10,".repeat(100_000));
    let project = Project::new(&[("nested.ori", &nested), ("long.ori", &long)]);
    assert_eq!(project.run("-q"), run(0, "", ""));
    assert_eq!(project.read("nested.ori").lines().count(), 401);
    // 24 items fit on a line.
    assert_eq!(project.read("long.ori").lines().count(), 100_000_usize.div_ceil(24) + 2);
}
