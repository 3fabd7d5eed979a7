//! Tells Ori from the many small files of other languages that happen to parse as it.

use super::{Field, Kind, NodeExt, check_text, parse_up_to_error, parts};

/// Whether `source` declares a function or a method before its first syntax error, or has that error
/// in one. Lists of words, JSON and TOML may all be valid Ori, but they declare none.
///
/// ```
/// assert!(ori_ts_fmt::declares_function("@main () -> void = run();"));
/// assert!(!ori_ts_fmt::declares_function(r#"{ "private": true }"#));
/// ```
pub fn declares_function(source: &str) -> bool {
    if !source.contains("->") || check_text(source).is_err() {
        return false;
    }
    let Some(tree) = parse_up_to_error(source, 0, std::ops::ControlFlow::Continue(())) else {
        return false;
    };
    let is_function = |node: &tree_sitter::Node<'_>| {
        let signature = [Field::Parameters, Field::ReturnType].map(|field| node.field(field));
        // A `$name` is how PHP and Perl call a method.
        let is_sound = !node.has_error() || source[node.start_byte()..].starts_with('@');
        !node.is(Kind::TypedLambda)
            && is_sound
            && signature.iter().all(|it| it.is_some_and(|it| !it.has_error()))
    };
    for item in tree.root_node().children(&mut tree.walk()) {
        let members = item.field(Field::Members).filter(|_| !item.has_error()).map(parts);
        if is_function(&item) || members.unwrap_or_default().iter().any(is_function) {
            return true;
        }
        if item.has_error() {
            break;
        }
    }
    false
}
