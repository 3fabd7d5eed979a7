//! What counts as an item: a declaration, member, statement or arm, or an element of any list.

use tree_sitter::Node;

use crate::source::syntax::{Field, Kind, NodeExt, is_comment, path_to, token_before};

/// An item, and the list that holds it. At the top level `list` is `None`, since a file that was
/// parsed in parts has no single root.
#[derive(Clone, Copy)]
pub(super) struct Listed<'t> {
    pub list: Option<Node<'t>>,
    pub item: Node<'t>,
}

/// The items along `path`, which leads down from a top-level node, outermost first.
pub(super) fn items_on<'t>(path: &[Node<'t>]) -> impl DoubleEndedIterator<Item = Listed<'t>> {
    let top = path.first().map(|&item| Listed { list: None, item });
    let inner = path.windows(2).filter(|pair| is_element(pair[0], pair[1]));
    let inner = inner.map(|pair| Listed { list: Some(pair[0]), item: pair[1] });
    top.into_iter().chain(inner).filter(|listed| !is_comment(listed.item))
}

/// The items that hold the byte at `offset`, from the top-level item `top` inwards.
pub(crate) fn items_around(top: Node<'_>, offset: usize) -> Vec<Node<'_>> {
    let path = path_to(top, offset);
    items_on(&path).map(|listed| listed.item).collect()
}

/// Whether `child` is an item of `list`. A statement's expression is not, as the statement is the
/// item.
pub(super) fn is_element(list: Node<'_>, child: Node<'_>) -> bool {
    child.is_named()
        && !is_comment(child)
        && !list.is(Kind::ExpressionStatement)
        && is_item_of(list, child)
}

/// Whether `child` gets a line of its own when `parent` is broken. The lists are the kinds that
/// the format queries give a `list` scope: build.rs reads them.
pub(crate) fn is_item_of(parent: Node<'_>, child: Node<'_>) -> bool {
    // What stands before the items, as in `Some(a, b)` or `capset Net = A, B`. A list that starts
    // with its bracket has no head, although tree-sitter may show an item's fields as the list's.
    let head = || {
        let head = parent.field(Field::Name).or(parent.field(Field::Type))?;
        let starts_with_bracket = matches!(parent.child(0)?.kind(), "(" | "[" | "{" | "<");
        (!starts_with_bracket).then_some(head)
    };
    match parent.tag() {
        // The first child shares the line of what comes before it.
        kind if kind.is_aligned_list() => parent.named_child(0) != Some(child),
        kind if kind.is_list() => head().is_none_or(|head| head.end_byte() <= child.start_byte()),
        kind => kind == Kind::ExpressionStatement,
    }
}

/// Where the `|` stands that is directly before `node`, comments aside.
pub(crate) fn bar_before(node: Node<'_>) -> Option<usize> {
    token_before(node).filter(|it| it.kind() == "|").map(|bar| bar.start_byte())
}
