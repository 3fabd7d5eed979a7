//! Decides the order of everything that may be reordered. Every sort is stable.

mod file;
mod lists;

pub(crate) use file::{Arrangement, arrange, bound_names};
pub(crate) use lists::{TraitOrders, sort_lists};

/// Sorts ignoring case and a leading `::` or `$`, and settles ties by bytes.
fn alphabetical(name: &str) -> (String, String) {
    (name.trim_start_matches([':', '$']).to_lowercase(), name.to_owned())
}

/// The text of a name, path or capability, without the spaces and comments between its tokens.
fn spelling(node: tree_sitter::Node<'_>, source: &str) -> String {
    if node.child_count() == 0 || node.kind() == "string_literal" {
        return crate::source::syntax::text_of(node, source).trim_matches('"').to_owned();
    }
    let mut cursor = node.walk();
    let children =
        node.children(&mut cursor).filter(|&child| !crate::source::syntax::is_comment(child));
    children.filter(|child| child.kind() != ",").map(|child| spelling(child, source)).collect()
}
