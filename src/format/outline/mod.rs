//! A file as its top-level items, each with its comments. Items are formatted one at a time.

pub(crate) mod comments;
pub(crate) mod kept;
pub(crate) mod template;

use tree_sitter::{Node, Tree};

use self::{
    comments::{Anchor, Comment, Footer, Lead},
    kept::{Kept, KeptRange},
};
use crate::source::{
    syntax::{Field, Kind, NodeExt, is_comment, top_level},
    text::blank_line_before,
};

pub(crate) struct Outline<'a> {
    pub source: &'a str,
    /// The root's children, comments too.
    pub top_level: Vec<Node<'a>>,
    pub items: Vec<Item<'a>>,
    /// The comments after the last item.
    pub tail: Lead<'a>,
    pub kept: Kept,
}

/// A top-level declaration or statement, with its comments.
pub(crate) struct Item<'a> {
    pub node: Node<'a>,
    pub section: Section,
    /// The range that keeps all of it as it is written, and may hold its neighbours too.
    pub kept: Option<KeptRange>,
    /// Whether it keeps its place, so that nothing is sorted past it.
    pub stays: bool,
    /// The comments above its first token.
    pub lead: Lead<'a>,
    /// The comments above its later tokens.
    pub anchors: Vec<Anchor<'a>>,
    /// The comments that stay directly below it.
    pub footer: Vec<Comment<'a>>,
    /// The comments that stay directly below one of its members.
    pub member_footers: Vec<Footer<'a>>,
}

/// The parts of a file, in their order.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub(crate) enum Section {
    FileAttribute,
    ModuleImport,
    RelativeImport,
    ExtensionImport,
    Constant,
    Declaration,
    Statement,
}

impl Section {
    pub fn of(item: Node<'_>) -> Self {
        match item.tag() {
            Kind::FileAttribute => Self::FileAttribute,
            Kind::UseDeclaration if has_relative_path(item) => Self::RelativeImport,
            Kind::UseDeclaration => Self::ModuleImport,
            Kind::ExtensionImport => Self::ExtensionImport,
            Kind::ConstantDeclaration => Self::Constant,
            kind if kind.is_declaration() => Self::Declaration,
            _ => Self::Statement,
        }
    }

    pub fn is_import(self) -> bool {
        matches!(self, Self::ModuleImport | Self::RelativeImport | Self::ExtensionImport)
    }
}

pub(crate) fn has_relative_path(import: Node<'_>) -> bool {
    import.field(Field::Path).is_some_and(|path| path.is(Kind::StringLiteral))
}

impl<'a> Outline<'a> {
    /// `tree` is the tree of `source`, and has no errors.
    pub fn new(source: &'a str, tree: &'a Tree) -> Self {
        Self::of_parts(source, std::slice::from_ref(tree))
    }

    /// Makes the outline of a text that was parsed in parts, with one of `trees` for each.
    pub fn of_parts(source: &'a str, trees: &'a [Tree]) -> Self {
        let top_level = top_level(trees);
        Self::keeping(source, Kept::find(source, &top_level), top_level)
    }

    /// Makes an outline in which nothing is kept, and directives are ordinary comments.
    pub fn as_written(source: &'a str, tree: &'a Tree) -> Self {
        Self::keeping(source, Kept::default(), top_level(std::slice::from_ref(tree)))
    }

    /// The same outline, in which `items` are kept as written too.
    pub fn keeping_also(mut self, items: &[Node<'a>]) -> Self {
        self.kept.add_items(items, self.source, &self.top_level);
        Self::keeping(self.source, self.kept, self.top_level)
    }

    /// The file's length in bytes, and its number of items.
    pub fn size(&self) -> (usize, usize) {
        (self.source.len(), self.items.len())
    }

    /// Places the comments that `kept` does not hold, and shares them out among the items.
    fn keeping(source: &'a str, kept: Kept, top_level: Vec<Node<'a>>) -> Self {
        let (anchors, footers) = comments::place(source, &top_level, &kept);
        let (mut anchors, mut footers) =
            (anchors.into_iter().peekable(), footers.into_iter().peekable());
        let items = top_level.iter().copied().filter(|&node| !is_comment(node)).map(|node| {
            let around = kept.around(node).cloned();
            let start = around.as_ref().map_or(node.start_byte(), |range| range.bytes.start);
            let lead = match anchors.next_if(|anchor| anchor.offset <= node.start_byte()) {
                Some(anchor) => anchor.lead,
                None => Lead { blank: blank_line_before(source, start), comments: Vec::new() },
            };
            let inner = std::iter::from_fn(|| anchors.next_if(|it| it.offset < node.end_byte()));
            let footer = footers.next_if(|footer| footer.item == node.byte_range());
            let member_footers =
                std::iter::from_fn(|| footers.next_if(|it| it.item.start < node.end_byte()));
            Item {
                node,
                section: Section::of(node),
                kept: around,
                stays: kept.stays(node),
                lead,
                anchors: inner.collect(),
                footer: footer.map(|footer| footer.comments).unwrap_or_default(),
                member_footers: member_footers.collect(),
            }
        });
        let items = items.collect();
        let tail = anchors.next().map(|anchor| anchor.lead).unwrap_or_default();
        Self { source, top_level, items, tail, kept }
    }
}
