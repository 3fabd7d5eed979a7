//! Directives at random places in derived programs.

mod common;

use std::panic::catch_unwind;

use common::{descendants, formatted, generator, parse, seeds};
use fastrand::Rng;
use ori_ts_fmt::{
    Options, apply_edits, format_range, format_with_report,
    project::{NoFiles, Settings},
    server::Server,
};
use serde_json::{Value, json};
use tree_sitter::Node;

const LISTS: &str = "arguments block extern_list extern_parameters field_initializers field_patterns \
    handler_operations import_list lambda_parameters list_expression list_pattern map_expression \
    match_arguments match_block member_list parameter_types parameters source_file struct_type \
    tuple_expression tuple_pattern tuple_type type_arguments type_parameters variant_fields";
const SENTINEL: [&str; 2] = ["\n\ntype  Last=T", "type Last = T;\n"];

fn options(rng: &mut Rng) -> Options {
    Options { width: rng.usize(1..120), compat: rng.u8(..4) == 0 }
}

/// A program with directives around some items of one list, and the text that they keep.
fn switched_off(rng: &mut Rng) -> Option<(String, String)> {
    let program = generator::program(rng);
    let source = generator::commented(&program, rng);
    let tree = parse(&source);
    let in_template = |node: &Node<'_>| {
        std::iter::successors(node.parent(), Node::parent).any(|it| it.kind() == "interpolation")
    };
    let mut lists = descendants(tree.root_node());
    lists.retain(|node| {
        LISTS.split_whitespace().any(|kind| kind == node.kind()) && !in_template(node)
    });
    let list = rng.choice(lists)?;
    let items: Vec<_> =
        list.named_children(&mut list.walk()).filter(|item| !item.is_extra()).collect();
    let first = rng.choice(0..items.len())?;
    let (start, last) = (items[first].start_byte(), rng.usize(first..items.len()));
    let with_comma = |at: usize| {
        let comma = items[at].next_sibling().filter(|next| next.kind() == ",");
        comma.unwrap_or(items[at]).end_byte()
    };
    let (above, end, below) = match rng.u8(..4) {
        0 => ("\n// fmt: skip\n", items[first].end_byte(), ""),
        1 => (" ", with_comma(first), "  //fmt:skip - why\n"),
        2 => ("\n// fmt:off\n", with_comma(last), " // fmt: on (done)\n"),
        _ => ("\n// fmt: off\n", with_comma(last), "\n\n\n// fmt: on\n"),
    };
    let kept =
        format!("{}{}", &source[start..end], below.trim_end().trim_end_matches("// fmt: on"));
    let marked =
        [&source[..start], above, &source[start..end], below, &source[end..], SENTINEL[0]].concat();
    // A new line break may have made it another program.
    let nodes = |source: &str| {
        let tree = parse(source);
        let kinds = descendants(tree.root_node()).into_iter().map(|node| node.kind());
        kinds.filter(|&kind| kind != "comment").collect::<Vec<_>>()
    };
    let is_same = nodes(&marked) == nodes(&(source.clone() + SENTINEL[0]));
    (is_same && !parse(&marked).root_node().has_error()).then_some((marked, kept))
}

fn unindented(text: &str) -> String {
    text.split('\n').map(str::trim_start).collect::<Vec<_>>().join("\n")
}

fn formatted_by_server(source: &str, options: &Options) -> String {
    let mut settings = Settings::default();
    (settings.width, settings.compat) = (Some(options.width), Some(options.compat));
    let mut server = Server::new(settings, Box::new(NoFiles::default()));
    let mut send = |message: Value| server.handle(message.to_string().as_bytes());
    let document = json!({ "textDocument": { "uri": "untitled:a", "text": source } });
    send(json!({ "id": 0, "method": "initialize", "params": {} }));
    send(json!({ "method": "textDocument/didOpen", "params": document }));
    let replies = send(json!({ "id": 1, "method": "textDocument/formatting", "params": document }));
    common::client::apply(source, &serde_json::from_str::<Value>(&replies[0]).unwrap()["result"])
}

#[test]
fn kept_text_is_copied_and_the_rest_is_formatted() {
    let mut checked = 0;
    for seed in seeds() {
        let rng = &mut Rng::with_seed(seed);
        let (Some((source, kept)), options) = (switched_off(rng), options(rng)) else { continue };
        let once = formatted(&source, &options);
        let context = format!("with {options:?}\n{source}\n-- gives\n{once}");
        assert!(
            unindented(&once).contains(&unindented(&kept)) && once.ends_with(SENTINEL[1]),
            "{context}-- without\n{kept}"
        );
        let twice = formatted(&once, &options);
        assert!(once == twice, "{context}-- and then\n{twice}");
        assert_eq!(formatted_by_server(&source, &options), once);

        let start = source.floor_char_boundary(rng.usize(..source.len()));
        let edits = format_range(&source, start..source.len(), &options).expect(&context);
        let partly = apply_edits(&source, &edits).unwrap();
        assert!(
            unindented(&partly).contains(&unindented(&kept))
                && partly.contains(SENTINEL[1].trim_end()),
            "{context}-- in part\n{partly}"
        );
        checked += 1;
    }
    assert!(checked > seeds().count() / 3, "only {checked} programs were checked");
}

#[test]
fn directives_are_stable_wherever_they_stand() {
    let mut placed = 0;
    for seed in seeds() {
        let rng = &mut Rng::with_seed(seed);
        let (mut source, options) =
            (generator::commented(&generator::program(rng), rng), options(rng));
        for directive in ["skip", "off", "on", "skip", "off", "on"] {
            let comments: Vec<_> = source.match_indices("// note ").map(|(at, _)| at).collect();
            if let Some(&at) = rng.choice(&comments) {
                let end = at + source[at..].find('\n').unwrap();
                source.replace_range(at..end, &format!("// fmt: {directive}"));
                placed += 1;
            }
        }
        let once = formatted(&source, &options);
        let twice = formatted(&once, &options);
        assert!(once == twice, "with {options:?}\n{source}\n-- gives\n{once}-- and then\n{twice}");
    }
    assert!(placed > seeds().count(), "only {placed} directives were placed");
}

/// What is wrong with the result of `source`, if anything.
fn fault_with_directives(source: &str, options: &Options) -> Option<String> {
    let once = match format_with_report(source, options) {
        Ok(once) => once,
        Err(error) => return Some(error.to_string()),
    };
    let twice = ori_ts_fmt::format(&once.text, options).unwrap_or_else(|error| error.to_string());
    let directives = |text: &str| text.matches("// fmt: ").count();
    if twice != once.text {
        Some(format!("{}-- and then\n{twice}", once.text))
    } else if directives(&once.text) != directives(source) {
        Some(format!("{}-- with other directives", once.text))
    } else if let Err(error) = format_range(source, 0..source.len(), options) {
        Some(format!("{error}, in a range"))
    } else if options.compat && once.needs_compat {
        Some(format!("{}-- which the compiler rejects", once.text))
    } else {
        None
    }
}

#[test]
fn directives_hold_between_any_two_tokens_with_and_without_compat() {
    let (mut faults, mut placed) = (Vec::new(), 0);
    for seed in seeds() {
        let rng = &mut Rng::with_seed(seed);
        let program = generator::program(rng);
        for _ in 0..3 {
            let source = generator::with_directives(&program, rng);
            placed += source.matches("// fmt: ").count();
            for compat in [false, true] {
                let options = Options { width: rng.usize(1..120), compat };
                let fault = catch_unwind(|| fault_with_directives(&source, &options));
                if let Some(fault) = fault.unwrap_or(Some("a panic".into())) {
                    faults.push(format!("==== with {options:?}\n{source}\n-- gives\n{fault}"));
                }
            }
        }
    }
    faults.sort_by_key(String::len);
    let shortest = faults[..faults.len().min(10)].join("\n");
    assert!(faults.is_empty(), "{} faults, of which the shortest are\n{shortest}", faults.len());
    assert!(placed > 3 * seeds().count(), "only {placed} directives were placed");
}

#[test]
fn a_range_keeps_the_whole_item_for_a_directive_where_compat_may_not_break() {
    let source = "@f<T, U> (t:T) -> T where T: Eq,\n    U:   Ord // fmt: skip\n= t;\n";
    let options = Options { compat: true, ..Options::default() };
    assert_eq!(format_range(source, 0..1, &options).unwrap(), []);
}
