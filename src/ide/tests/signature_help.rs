//! The signature around the cursor, with `[]` around its active parameter.

use super::fixture::{Fixture, assert_all};
use crate::ide::signature_help::{Signature, signatures};

const DECLARED: &str = "@g (\n    from: int, // why\n    to: int = 1,\n) -> int = 1;\n\
    type S = Box(side: int) | Pair(int, str);\ntype P = { x: int, y: int }\n\
    impl P { @shift (self, by: int) -> P = p; }\n";

fn marked(Signature { mut label, parameters, active, .. }: Signature) -> String {
    if let Some(range) = active.map(|index| &parameters[index].range) {
        label.insert(range.end, ']');
        label.insert(range.start, '[');
    }
    label
}

fn assert_signatures(cases: &[(&str, &str)]) {
    assert_all(cases.iter().map(|&(typed, expected)| {
        let found = Fixture::new(&format!("{DECLARED}@f (p: P) -> int = {typed}")).ask(signatures);
        (typed, Vec::from_iter(found.into_iter().map(marked)).join(" / "), expected.to_owned())
    }));
}

const FROM: &str = "g([from: int], to: int = 1) -> int";
const TO: &str = "g(from: int, [to: int = 1]) -> int";

#[test]
fn the_label_decides_the_active_parameter() {
    assert_signatures(&[
        ("g(‸);", FROM),
        ("g(to: 1‸);", TO),
        ("g(to: 1, ‸);", FROM),
        ("g(‸, from: 1);", TO),
        ("g(t‸);", TO),
        ("g(1, 2‸);", TO),
        ("g(to: [1, ‸2]);", TO),
        ("g(other: ‸1);", "g(from: int, to: int = 1) -> int"),
    ]);
}

#[test]
fn a_call_need_not_be_closed() {
    assert_signatures(&[
        ("g(‸", FROM),
        ("g(from: 1, ‸", TO),
        ("g(from: 1,\n    ‸\n\n@later () -> int = 1;", TO),
        ("g(to: ‸", TO),
        ("g(to: 1 + ‸", TO),
        ("g(to: \"a, ‸", TO),
        ("{\n    if g(to: 1, ‸\n    p\n}", FROM),
        ("{\n    let a = g(from: g(to: 1), ‸\n    a\n}", TO),
    ]);
}

#[test]
fn variants_structs_methods_and_built_ins_have_signatures() {
    assert_signatures(&[
        ("Box(‸);", "Box([side: int])"),
        ("S.Pair(1, ‸", "Pair(int, [str])"),
        ("P { x: 1, ‸ }", "P { x: int, [y: int] }"),
        ("p.shift(‸);", "shift([by: int]) -> P"),
        ("g(from: dbg(value: 1, ‸));", "dbg(value: T, [label: str]) -> T"),
    ]);
}

#[test]
fn there_is_none_outside_a_known_call() {
    assert_signatures(&[
        ("g‸();", ""),
        ("g()‸;", ""),
        ("g(from: p(‸));", ""),
        ("g(from: () -> { ‸ });", ""),
    ]);
}
