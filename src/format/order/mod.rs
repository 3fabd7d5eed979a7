//! Decides the order of everything that may be reordered. Every sort is stable.

mod file;
mod lists;

pub(crate) use file::{Stretch, arrange, bound_names, needs_semicolon};
pub(crate) use lists::{TraitOrders, sort_lists};

use tree_sitter::Node;

use crate::source::syntax::{Kind, NodeExt, is_comment, text_of};

/// The indices of `items` in order of `key`, except that nothing passes one that `stays`.
fn order_by<T, K: Ord>(
    items: &[T],
    stays: impl Fn(&T) -> bool,
    key: impl Fn(&T) -> K,
) -> Vec<usize> {
    let keys: Vec<Option<K>> = items.iter().map(|item| (!stays(item)).then(|| key(item))).collect();
    let mut order: Vec<usize> = (0..keys.len()).collect();
    order.split_mut(|&at| keys[at].is_none()).for_each(|run| run.sort_by_key(|&at| &keys[at]));
    order
}

/// The key that sorts names ignoring case and a leading `::` or `$`, and settles ties by bytes.
fn alphabetical(name: &str) -> (String, String) {
    (name.trim_start_matches([':', '$']).to_lowercase(), name.to_owned())
}

/// The text of a name, path or capability, without the spaces and comments between its tokens.
fn spelling(node: Node<'_>, source: &str) -> String {
    if node.child_count() == 0 || node.is(Kind::StringLiteral) {
        return text_of(node, source).trim_matches('"').to_owned();
    }
    let mut cursor = node.walk();
    let children = node.children(&mut cursor).filter(|&child| !is_comment(child));
    children.filter(|child| child.kind() != ",").map(|child| spelling(child, source)).collect()
}
