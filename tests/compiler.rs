//! The layouts that the Ori compiler rejects. In `cases/line-breaks.txt` each paragraph is a
//! program, with `¦` before every token that must not start a line. `¡` marks one that only
//! older compilers reject there: `--compat` avoids that break, and it gets no warning.

mod common;

use common::{descendants, parse};
use ori_ts_fmt::{Buffer, Error, Options, apply_edits, format_with_report};

/// Each program without its marks, and for each of its tokens whether it had one of `signs`.
fn programs(signs: &[char]) -> Vec<(String, Vec<bool>)> {
    let file = std::fs::read_to_string(common::repository("tests/cases/line-breaks.txt")).unwrap();
    let programs = file.trim_end().split("\n\n").map(|marked| {
        let source = marked.replace(['¦', '¡'], "");
        let marks: Vec<usize> = (marked.match_indices(['¦', '¡']).zip(0..))
            .filter(|((_, sign), _)| sign.contains(signs))
            .map(|((at, _), n)| at - 2 * n)
            .collect();
        let unbreakable = token_starts(&source).iter().map(|start| marks.contains(start)).collect();
        (source, unbreakable)
    });
    programs.collect()
}

/// Without comments and the separators that come and go.
fn token_starts(source: &str) -> Vec<usize> {
    let tree = parse(source);
    let mut tokens = descendants(tree.root_node());
    tokens.retain(|it| it.child_count() == 0 && !matches!(it.kind(), "," | ";" | "comment"));
    tokens.iter().map(|token| token.start_byte()).collect()
}

/// The lines of `text` that end before a token that must not start one.
fn wrong_lines(text: &str, unbreakable: &[bool]) -> Vec<usize> {
    let starts = token_starts(text);
    assert_eq!(starts.len(), unbreakable.len());
    let pairs = starts.windows(2).zip(&unbreakable[1..]);
    let wrong = pairs.filter(|(pair, marked)| **marked && text[pair[0]..pair[1]].contains('\n'));
    wrong.map(|(pair, _)| text[..=pair[0]].lines().count()).collect()
}

#[test]
fn compat_takes_no_rejected_break_and_a_default_run_names_each() {
    let mut named = 0;
    for ((source, unbreakable), (_, avoided)) in
        programs(&['¦']).into_iter().zip(programs(&['¦', '¡']))
    {
        let gaps = source
            .match_indices(' ')
            .filter(|&(at, _)| !source[..at].ends_with("\"needs") && !source[..at].ends_with(" a"));
        let commented =
            gaps.map(|(at, _)| (format!("{} // why\n{}", &source[..at], &source[at..]), 100));
        for (text, width) in (1..70).map(|width| (source.clone(), width)).chain(commented) {
            let compat = format_with_report(&text, &Options { width, compat: true }).unwrap();
            assert_eq!(wrong_lines(&compat.text, &avoided), [0; 0], "{}", compat.text);
            assert_eq!(compat.rejections, []);

            let annex = format_with_report(&text, &Options { width, compat: false }).unwrap();
            let lines: Vec<usize> = annex.rejections.iter().map(|it| it.position.line).collect();
            assert_eq!(lines, wrong_lines(&annex.text, &unbreakable), "{}", annex.text);
            assert_eq!(Buffer::new(annex.text).rejections().unwrap(), annex.rejections);
            named += lines.len();
        }
    }
    assert!(named > 1000, "only {named} rejected breaks were written");
}

#[test]
fn a_rejected_break_is_found_in_text_as_it_was_typed() {
    let (mut found, mut invalid) = (0, Vec::new());
    for (source, unbreakable) in programs(&['¦']) {
        let starts = token_starts(&source).into_iter().zip(unbreakable);
        for (start, _) in starts.filter(|&(_, marked)| marked) {
            let typed = format!("{}\n{}", &source[..start], &source[start..]);
            match Buffer::new(typed.clone()).rejections() {
                Ok(rejections) => {
                    assert_eq!(rejections.len(), 1, "{typed}");
                    found += 1;
                }
                Err(Error::Syntax(_)) => invalid.push(typed),
                Err(error) => panic!("{error} in {typed}"),
            }
        }
    }
    assert!(
        found > 200 && invalid.is_empty(),
        "{found} were found, and these are errors: {invalid:#?}"
    );
}

#[test]
fn a_leading_bar_and_an_extern_semicolon_are_named_too() {
    let source = "extern \"c\" { @abs (n: int) -> int }\ntype Suit = Hearts | Spades | Clubs;";
    let result = format_with_report(source, &Options { width: 30, compat: false }).unwrap();
    let places = result
        .rejections
        .iter()
        .map(|it| format!("{} {}", it.position, &result.text[it.span.clone()]));
    assert_eq!(places.collect::<Vec<_>>(), ["2:25 ;", "6:5 |"]);
    assert_eq!(Buffer::new(result.text).rejections().unwrap(), result.rejections);
}

#[test]
fn a_range_counts_its_places_in_the_edited_text() {
    let source = "@a()->int=1\r\n\r\n@b()->str={let $s=\"far too long to fit\";s}\r\n";
    let options = Options { width: 28, compat: false };
    let result = Buffer::new(source.into()).format_range(0..source.len(), &options).unwrap();
    let [rejection] = result.rejections.as_slice() else { panic!("{result:?}") };
    assert_eq!(rejection.position.to_string(), "4:12");
    assert_eq!(&apply_edits(source, &result.edits).unwrap()[rejection.span.clone()], "=");
}

#[test]
fn a_break_that_the_compiler_takes_after_an_operand_gets_no_warning() {
    for marked in [
        "let a = pick ¶(rows ¶[0]) ¶?;",
        "total ¶+= Point ¶{ x: 1..9 ¶by 2 }.map(p ¶-> p);",
        "match n { n if n ¶> 0 ¶&& n < 9 ¶-> 1 }",
        "@f () -> int uses Clock ¶= 1;",
    ] {
        for (at, _) in marked.match_indices('¶') {
            for gap in ["\n", "\n// why\n"] {
                let typed = [&marked[..at], gap, &marked[at..]].concat().replace('¶', "");
                assert_eq!(Buffer::new(typed.clone()).rejections().unwrap(), [], "{typed}");
            }
        }
    }
    let commented = format_with_report("total\n// why\n= pick\n// how\n(1);", &Options::default());
    assert_eq!(commented.unwrap().rejections, []);
}
