//! Reading the tree. `build.rs` makes [`Kind`] and [`Field`] from the grammar, so a name that it
//! lacks does not compile. It also makes [`Kind::is_declaration`], from the supertype, and
//! [`Kind::owns_semicolon`], for the kinds that have a field for their `;`.

use std::sync::LazyLock;

use tree_sitter::{Language, Node, Tree};

include!(concat!(env!("OUT_DIR"), "/names.rs"));

static KINDS_BY_ID: LazyLock<Vec<Kind>> = LazyLock::new(|| {
    let language = Language::from(crate::LANGUAGE);
    let kind = |id| {
        let name = language.node_kind_for_id(id).filter(|_| language.node_kind_is_named(id))?;
        let at = Kind::NAMES.binary_search_by_key(&name, |&(name, _)| name).ok()?;
        Some(Kind::NAMES[at].1)
    };
    (0..language.node_kind_count() as u16).map(|id| kind(id).unwrap_or(Kind::Symbol)).collect()
});

static FIELD_IDS: LazyLock<Vec<u16>> = LazyLock::new(|| {
    let language = Language::from(crate::LANGUAGE);
    let id = |&(name, _): &(&str, Field)| language.field_id_for_name(name).map_or(0, u16::from);
    Field::NAMES.iter().map(id).collect()
});

impl Kind {
    /// The literals that may have children, and may hold `//`.
    pub fn is_quoted(self) -> bool {
        matches!(
            self,
            Self::ByteLiteral | Self::CharLiteral | Self::StringLiteral | Self::TemplateLiteral
        )
    }
}

pub(crate) trait NodeExt<'t>: Copy {
    /// [`Kind::Symbol`] for any keyword or punctuation.
    fn tag(self) -> Kind;
    fn field(self, field: Field) -> Option<Node<'t>>;

    fn is(self, kind: Kind) -> bool {
        self.tag() == kind
    }
}

impl<'t> NodeExt<'t> for Node<'t> {
    fn tag(self) -> Kind {
        KINDS_BY_ID.get(usize::from(self.kind_id())).copied().unwrap_or(Kind::Error)
    }

    fn field(self, field: Field) -> Option<Node<'t>> {
        self.child_by_field_id(FIELD_IDS[field as usize])
    }
}

pub(crate) fn is_comment(node: Node<'_>) -> bool {
    node.is_extra() && !node.is_error()
}

/// The top-level nodes, comments too, of a text that was parsed whole or in parts.
pub(crate) fn top_level(trees: &[Tree]) -> Vec<Node<'_>> {
    let mut nodes = Vec::new();
    trees.iter().for_each(|tree| nodes.extend(tree.root_node().children(&mut tree.walk())));
    nodes
}

/// The named children of `node`, without comments.
pub(crate) fn parts(node: Node<'_>) -> Vec<Node<'_>> {
    node.named_children(&mut node.walk()).filter(|&child| !is_comment(child)).collect()
}

/// The first keyword or punctuation among the children of `node`.
pub(crate) fn first_symbol(node: Node<'_>) -> Option<Node<'_>> {
    node.children(&mut node.walk()).find(|child| !child.is_named())
}

/// The sibling before `node`, comments aside.
pub(crate) fn token_before(node: Node<'_>) -> Option<Node<'_>> {
    std::iter::successors(node.prev_sibling(), Node::prev_sibling).find(|&it| !is_comment(it))
}

pub(crate) fn text_of<'s>(node: Node<'_>, source: &'s str) -> &'s str {
    &source[node.byte_range()]
}

/// The text of a field of `node`, or nothing if it has no such child.
pub(crate) fn field_text<'s>(node: Node<'_>, field: Field, source: &'s str) -> &'s str {
    node.field(field).map_or("", |child| text_of(child, source))
}

/// The nodes that hold the byte at `offset`, from `top` down.
pub(crate) fn path_to(top: Node<'_>, offset: usize) -> Vec<Node<'_>> {
    let mut path = vec![top];
    let mut cursor = top.walk();
    while cursor.goto_first_child_for_byte(offset).is_some() && cursor.node().start_byte() <= offset
    {
        path.push(cursor.node());
    }
    path
}

/// The same from whichever of `top_level` holds the byte. It is empty if none does.
pub(crate) fn path_among<'t>(top_level: &[Node<'t>], offset: usize) -> Vec<Node<'t>> {
    let top = top_level.get(top_level.partition_point(|node| node.end_byte() <= offset));
    top.filter(|top| top.start_byte() <= offset).map_or_else(Vec::new, |&top| path_to(top, offset))
}
