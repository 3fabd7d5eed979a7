//! Properties of formatting over generated programs.

mod common;

use std::collections::HashSet;

use common::{
    descendants, formatted,
    generator::{self, Program},
    parse,
};
use fastrand::Rng;
use ori_ts_fmt::{Buffer, Options, apply_edits, format_range, format_with_report, minimal_edits};
use tree_sitter::Node;

/// Runs `check` on a program for each seed: wide, narrow, and with `--compat`.
fn for_each_program(mut check: impl FnMut(&Program, &Options, &mut Rng)) {
    for seed in common::seeds() {
        let mut rng = Rng::with_seed(seed);
        let program = generator::program(&mut rng);
        for (widths, compat) in [(80..200, false), (1..40, false), (1..80, true)] {
            let options = Options { width: rng.usize(widths), compat };
            check(&program, &options, &mut rng);
        }
    }
}

/// The sorted texts of the nodes that `wanted` takes, without whitespace.
fn sorted_texts(source: &str, wanted: impl Fn(Node<'_>) -> bool) -> Vec<String> {
    let tree = parse(source);
    let nodes = descendants(tree.root_node()).into_iter().filter(|&node| wanted(node));
    let mut texts: Vec<String> =
        nodes.map(|node| source[node.byte_range()].split_whitespace().collect()).collect();
    texts.sort();
    texts
}

/// The structure of a node and its tokens, without separators.
fn shape(node: Node<'_>, source: &str) -> String {
    match node.kind() {
        "," | ";" => String::new(),
        _ if node.is_extra() => String::new(),
        _ if node.child_count() == 0 => source[node.byte_range()].to_owned(),
        kind => format!(
            "({kind}{})",
            node.children(&mut node.walk()).map(|it| shape(it, source)).collect::<String>()
        ),
    }
}

/// The shapes of all bodies, values and signatures, which no ordering reaches into.
fn shapes(source: &str) -> Vec<String> {
    let tree = parse(source);
    let declarations =
        descendants(tree.root_node()).into_iter().filter(|it| it.kind().contains("_declaration"));
    let fields = ["body", "rhs", "parameters", "return_type", "type"];
    let parts = declarations.flat_map(|node| fields.map(|field| node.child_by_field_name(field)));
    let mut shapes: Vec<String> = parts.flatten().map(|node| shape(node, source)).collect();
    shapes.sort();
    shapes
}

#[test]
fn the_programs_have_every_named_kind() {
    let mut missing: HashSet<&str> = common::named_kinds().into_iter().collect();
    for seed in 0..10_000 {
        let rng = &mut Rng::with_seed(seed);
        let tree = parse(&generator::commented(&generator::program(rng), rng));
        for node in descendants(tree.root_node()) {
            missing.remove(node.kind());
        }
        if missing.is_empty() {
            break;
        }
    }
    assert_eq!(missing, HashSet::new());
}

#[test]
fn the_result_does_not_depend_on_the_layout_of_the_source() {
    for_each_program(|program, options, rng| {
        let expected = formatted(&generator::plain(program), options);
        let scattered = generator::scattered(program, rng);
        let result = formatted(&scattered, options);
        assert!(
            result == expected,
            "with {options:?}\n{scattered}\n-- gives\n{result}-- and not\n{expected}"
        );
    });
}

#[test]
fn formatting_is_idempotent_and_leaves_no_stray_whitespace() {
    for_each_program(|program, options, rng| {
        for source in [generator::plain(program), generator::commented(program, rng)] {
            let once = formatted(&source, options);
            let twice = formatted(&once, options);
            assert!(
                once == twice,
                "with {options:?}\n{source}\n-- gives\n{once}-- and then\n{twice}"
            );
            // A template keeps whatever it holds.
            assert!(
                once.contains('`')
                    || !once.contains(" \n") && !once.contains("\n\n\n") && !once.ends_with("\n\n"),
                "{once}"
            );
        }
    });
}

#[test]
fn the_tree_and_the_comments_stay_the_same() {
    for_each_program(|program, options, rng| {
        let source = generator::commented(program, rng);
        let result = formatted(&source, options);
        let is_comment = |node: Node<'_>| node.kind().ends_with("comment");
        let is_name = |node: Node<'_>| node.kind().ends_with("identifier");
        assert_eq!(sorted_texts(&result, is_comment), sorted_texts(&source, is_comment));
        assert_eq!(sorted_texts(&result, is_name), sorted_texts(&source, is_name));
        assert_eq!(shapes(&result), shapes(&source));
    });
}

#[test]
fn a_closing_bracket_lines_up_with_the_line_of_its_opening() {
    for_each_program(|program, options, _| {
        let result = formatted(&generator::plain(program), options);
        let lines: Vec<&str> = result.lines().collect();
        let indentation = |row: usize| lines[row].len() - lines[row].trim_start().len();
        let tree = parse(&result);
        for closing in descendants(tree.root_node()) {
            let at = closing.start_position();
            if matches!(closing.kind(), ")" | "]" | "}") && at.column == indentation(at.row) {
                let list = closing.parent().unwrap();
                // A body is indented from where its declaration or `match` starts.
                let owner = list.parent().unwrap();
                let is_body = matches!(list.kind(), "match_block" | "member_list")
                    || list.kind() == "block" && owner.kind() == "function_declaration";
                let opening = if is_body { owner } else { list };
                // Constraints and bindings are aligned under the first, wherever that stands.
                let mut around = std::iter::successors(Some(list), Node::parent);
                if around.any(|node| {
                    matches!(node.kind(), "where_clause" | "capability_bindings" | "interpolation")
                }) {
                    continue;
                }
                assert_eq!(
                    at.column,
                    indentation(opening.start_position().row),
                    "row {}\n{result}",
                    at.row
                );
            }
        }
    });
}

#[test]
fn threads_make_no_difference() {
    let mut compared = 0;
    for_each_program(|program, options, rng| {
        let tricky = [
            "`a\n\n@in_template () -> int = 1;`;",
            "#skip(\"x\")",
            "result",
            "// fmt: off",
            "",
            "",
        ];
        let parts = [(); 3].map(|()| {
            format!(
                "{}\n{}\n\n@cut()->int=1;\n",
                generator::commented(program, rng),
                rng.choice(tricky).unwrap()
            )
        });
        let source = parts.concat();
        let alone = format_with_report(&source, options);
        assert_eq!(ori_ts_fmt::format_in_parallel(&source, options, 3), alone);
        compared += usize::from(alone.is_ok());
    });
    assert!(compared > common::seeds().count(), "only {compared} results were no errors");
}

#[test]
fn compat_never_needs_compat() {
    for_each_program(|program, options, rng| {
        let source = generator::commented(program, rng);
        let result = format_with_report(&source, &Options { compat: true, ..*options }).unwrap();
        assert!(!result.needs_compat, "{}", result.text);
    });
}

#[test]
fn formatting_a_range_agrees_with_formatting_the_file() {
    for_each_program(|program, options, rng| {
        let whole = formatted(&generator::commented(program, rng), options);
        // One declaration of a formatted file is disturbed, and formatting it restores the file.
        let tree = parse(&whole);
        let items: Vec<_> =
            tree.root_node().children(&mut tree.walk()).filter(|it| !it.is_extra()).collect();
        let item = items[rng.usize(..items.len())].byte_range();
        // A literal keeps its spaces, and so may an item with a line break after one of these words.
        let keeps_spaces =
            |code: &str| ["`", "\"", "break", "continue"].iter().any(|sign| code.contains(sign));
        let disturbed = match &whole[item.clone()] {
            code if keeps_spaces(code) => format!("  {code}"),
            code => code.replace(", ", " ,   ").replace("\n    ", "\n     "),
        };
        let source = [&whole[..item.start], &disturbed, &whole[item.end..]].concat();
        let cursor = source.floor_char_boundary(item.start + disturbed.len() - 1);
        let edits = format_range(
            &source,
            cursor..cursor + source[cursor..].chars().next().unwrap().len_utf8(),
            options,
        );
        assert_eq!(apply_edits(&source, &edits.unwrap()).unwrap(), whole);

        // In any file, formatting a range first makes no difference to the whole.
        let source = generator::scattered(program, rng);
        let [a, b] = [(); 2].map(|()| source.floor_char_boundary(rng.usize(..=source.len())));
        let edits = format_range(&source, a.min(b)..a.max(b), options);
        let partly = apply_edits(&source, &edits.expect(&source)).unwrap();
        assert_eq!(formatted(&partly, options), formatted(&source, options));
    });
}

#[test]
fn an_edited_buffer_formats_like_a_new_one() {
    let mut compared = 0;
    for_each_program(|program, options, rng| {
        let mut buffer = Buffer::new(formatted(&generator::commented(program, rng), options));
        for _ in 0..2 {
            let text = buffer.text().to_owned();
            let start = text.floor_char_boundary(rng.usize(..=text.len()));
            let end = text.floor_char_boundary(start + rng.usize(..6));
            let typed = rng.choice(["", " ", "\n", "x", "}", "(", "// c\n", ";", "\n@f"]).unwrap();
            for (range, replacement) in
                [(start..end, typed), (start..start + typed.len(), &text[start..end])]
            {
                buffer.edit(range, replacement).unwrap();
                let fresh = format_with_report(buffer.text(), options);
                assert!(
                    !matches!(fresh, Err(ori_ts_fmt::Error::Bug(_))),
                    "{fresh:?}\n{}",
                    buffer.text()
                );
                compared += usize::from(fresh.is_ok());
                let edited = buffer.format(options);
                assert_eq!(
                    edited.as_ref().ok(),
                    fresh.as_ref().ok(),
                    "{edited:?} after {typed:?} at {start} in\n{}",
                    buffer.text()
                );
            }
        }
    });
    assert!(compared > common::seeds().count(), "only {compared} results were no errors");
}

#[test]
fn minimal_edits_give_the_new_text() {
    for_each_program(|program, options, rng| {
        let source = generator::scattered(program, rng);
        let result = formatted(&source, options);
        let edits = minimal_edits(&source, &result);
        assert_eq!(apply_edits(&source, &edits).unwrap(), result);
        let splits_line_end =
            |at: usize| source[..at].ends_with('\r') && source[at..].starts_with('\n');
        assert!(
            !edits
                .iter()
                .any(|it| splits_line_end(it.range.start) || splits_line_end(it.range.end))
        );
    });
}
