//! The style: by construct, by rule, and on both sides of each width boundary.

mod common;

use common::{Case, cases, files_in, formatted};
use ori_ts_fmt::{Options, format_with_report};
use unicode_width::UnicodeWidthStr;

#[test]
fn constructs() {
    for (file, source) in files_in("tests/inputs") {
        let layouts = ["width=100", "width=40", "width=40 compat"].map(|flags| {
            let options = common::options(flags);
            let result = formatted(&source, &options);
            assert_eq!(formatted(&result, &options), result, "{file} is not stable at {flags}");
            format!("======== {flags}\n{result}")
        });
        insta::assert_snapshot!(file.trim_end_matches(".ori"), layouts.concat());
    }
}

/// A case is a source and its result, or one text that is its own result.
#[test]
fn rules() {
    let mut wrong = Vec::new();
    for file in [
        "approved",
        "comment-owners",
        "switching-off",
        "compat",
        "declarations",
        "expressions",
        "edges",
        "fuzzed",
        "kept-line-breaks",
        "order-and-comments",
    ] {
        for Case { name, options, texts } in cases(&format!("tests/cases/{file}.txt")) {
            let expected = texts.last().unwrap();
            for source in &texts {
                let result = formatted(source, &options);
                if result != *expected {
                    wrong.push(format!("{file}: {name}, gives\n{result}"));
                }
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// A case is one program in ever narrower layouts. Each holds down to the width of its longest
/// line, and the next takes over one column below that.
#[test]
fn width_boundaries() {
    for Case { name, options, texts } in cases("tests/cases/boundaries.txt") {
        assert!(texts.len() > 1, "{name} has no boundary");
        for pair in texts.windows(2) {
            let (wide, narrow) = (&pair[0], &pair[1]);
            let width = wide.lines().map(UnicodeWidthStr::width).max().unwrap();
            assert_eq!(
                &formatted(narrow, &Options { width, ..options }),
                wide,
                "{name}, at {width}"
            );
            assert_eq!(
                &formatted(wide, &Options { width: width - 1, ..options }),
                narrow,
                "{name}, below {width}"
            );
        }
    }
}

#[test]
fn a_result_needs_compat_only_if_compat_would_change_it() {
    for Case { name, texts, .. } in cases("tests/cases/boundaries.txt") {
        for width in 20..70 {
            let annex = format_with_report(&texts[0], &Options { width, compat: false }).unwrap();
            let compat = formatted(&texts[0], &Options { width, compat: true });
            // A break before a lambda's body is avoided, and gets no warning.
            let may_differ = name.contains("lambda");
            assert!(
                annex.needs_compat == (annex.text != compat) || may_differ && !annex.needs_compat,
                "{name}, at {width}:\n{}",
                annex.text
            );
        }
    }
}

/// An `ori` block is canonical, and the next block is the result of an `ori-input` one.
#[test]
fn documented_examples() {
    let mut count = 0;
    for page in ["README.md", "docs/style.md"] {
        let text = std::fs::read_to_string(common::repository(page)).unwrap();
        let blocks = text
            .split("```ori")
            .skip(1)
            .map(|rest| rest.split("```").next().unwrap().split_once('\n').unwrap());
        let blocks: Vec<(&str, &str)> = blocks.collect();
        for (at, &(flags, source)) in blocks.iter().enumerate() {
            let (flags, expected) =
                if flags.trim() == "-input" { blocks[at + 1] } else { (flags, source) };
            assert_eq!(formatted(source, &common::options(flags)), expected, "{page}");
            count += 1;
        }
    }
    assert!(count >= 20, "only {count} examples were found");
}

#[test]
fn the_explanation_in_the_architecture_page_is_real() {
    let page = std::fs::read_to_string(common::repository("docs/architecture.md")).unwrap();
    let explanation =
        ori_ts_fmt::explain("price + shipping - voucher - deposit", &common::options("width=26"));
    assert!(page.contains(&format!("--width 26 -\n{}```", explanation.unwrap())));
}
