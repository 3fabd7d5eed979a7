#[path = "../../../tests/common/derivation.rs"]
mod derivation;

use super::*;
use crate::source::syntax::{self, Kind, NodeExt, parts, text_of};

fn atoms(item: Node<'_>, source: &str) -> Vec<Atom> {
    let mut found = Vec::new();
    let receive = |atom| {
        found.push(atom);
        Ok(())
    };
    each_atom(item, source, receive).unwrap();
    found
}

fn spelt(atoms: Vec<Atom>, code: &str) -> Vec<String> {
    let spell = |atom| match atom {
        Atom::Token(range) => code.get(range.start as usize..range.end as usize).unwrap().into(),
        mark => format!("{mark:?}"),
    };
    atoms.into_iter().map(spell).collect()
}

fn atoms_of_only_item(code: &str) -> Vec<Atom> {
    atoms(syntax::parse_valid(code).unwrap().root_node().child(0).unwrap(), code)
}

/// With shapes on and off. Returns how many items it compared.
fn compare_with_whole_code(source: &str) -> usize {
    let tree = syntax::parse_valid(source).unwrap();
    let mut items = parts(tree.root_node());
    // The queries are never given comments, nor a statement without its `;`.
    items.retain(|&item| {
        let code = text_of(item, source);
        !code.contains("//") && (code.ends_with(';') || !item.is(Kind::ExpressionStatement))
    });
    for &item in &items {
        let code = text_of(item, source);
        let whole = spelt(topiary::atoms(code).unwrap(), code);
        assert_eq!(spelt(atoms(item, source), source), whole, "{code}");
    }
    items.len()
}

#[test]
fn scope_names_are_readable() {
    let [Atom::Begin(begin), .., Atom::End(end)] = atoms_of_only_item("(a)")[..] else { panic!() };
    assert_eq!([begin.text(), end.text()], ["list brackets safe"; 2]);
}

#[test]
fn atoms_do_not_depend_on_line_breaks() {
    let [joined, broken] = ["f(\"é\", b + c)", "f(\r\n\t\"é\",\rb\n+ c\n)"]
        .map(|code| spelt(atoms_of_only_item(code), code));
    assert_eq!(joined, broken);
}

/// Every pattern matches one of the inputs, so this fails if a predicate needs more of a name or
/// literal than its shape keeps.
#[test]
fn a_shape_has_the_atoms_of_its_code() {
    let inputs = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/inputs")).unwrap();
    let sources = inputs.map(|input| std::fs::read_to_string(input.unwrap().path()).unwrap());
    assert!(sources.map(|source| compare_with_whole_code(&source)).sum::<usize>() > 50);
}

#[test]
fn so_has_that_of_any_program_that_the_grammar_derives() {
    let seeds = std::env::var("ORI_TS_FMT_SEEDS").map_or(300, |seeds| seeds.parse().unwrap());
    let compared = (0..seeds).map(|seed| {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let spaced = derivation::item(rng);
        let crowded: String = spaced.chars().filter(|&it| it != ' ' || rng.u8(..8) > 0).collect();
        let valid =
            [spaced, crowded].into_iter().filter(|code| syntax::parse_healthy(code).is_some());
        valid.map(|code| compare_with_whole_code(&code)).sum::<usize>()
    });
    assert!(compared.sum::<usize>() > seeds as usize / 2);
}
