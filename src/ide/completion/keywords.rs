//! The keywords that can stand at a place. The parser decides that, so no list of places is kept here.

use crate::source::syntax::Unfinished;

/// The start of a construct for each keyword. The keyword alone would prove nothing, since most can
/// be labels or names too.
const CONSTRUCTS: &[&str] = &[
    "as x",
    "block:x { x;",
    "break x",
    "by x",
    "capset X = X",
    "continue x",
    "def impl X",
    "div x",
    "do x",
    "else x",
    "extend X",
    "extension x {",
    "extern \"c\"",
    "false as x",
    "for x",
    "from \"x\"",
    "handler (state: x) { x: x } in",
    "if x",
    "impl X",
    "in x",
    "let $x =",
    "loop x",
    "match x",
    "max 1",
    "post (x) = x",
    "pre (x) = x",
    "pub type X",
    "tests _",
    "then x",
    "trait X",
    "true as x",
    "try { x;",
    "type X",
    "unsafe {",
    "use x",
    "uses X",
    "where X",
    "while x",
    "with X = x",
    "without def",
    "yield x",
];

fn keyword_of(construct: &str) -> &str {
    construct.split([' ', ':']).next().unwrap_or(construct)
}

/// Each try is a parse, so a keyword that lacks the first letter of `typed` is not tried. No editor
/// would show it.
pub(super) fn accepted_after(code: &Unfinished, typed: &str) -> Vec<&'static str> {
    let first_letter = typed.get(..1).unwrap_or_default().to_ascii_lowercase();
    let could_show = |construct: &&str| keyword_of(construct).contains(&first_letter);
    let tried = CONSTRUCTS.iter().copied().filter(could_show);
    tried.filter(|construct| code.accepts(construct)).map(keyword_of).collect()
}

#[test]
fn every_keyword_of_the_grammar_has_a_construct() {
    let language = tree_sitter::Language::from(crate::LANGUAGE);
    let tokens = (0..language.node_kind_count() as u16)
        .filter(|&id| language.node_kind_is_visible(id) && !language.node_kind_is_named(id))
        .filter_map(|id| language.node_kind_for_id(id));
    let words = tokens.filter(|token| token.bytes().all(|byte| byte.is_ascii_lowercase()));
    let mut missing: Vec<&str> =
        words.filter(|&word| CONSTRUCTS.iter().all(|it| keyword_of(it) != word)).collect();
    missing.sort_unstable();
    // The grammar has `return` only to refuse it, and `package` only inside `pub(package)`.
    assert_eq!(missing, ["package", "return"]);
}
