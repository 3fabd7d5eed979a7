//! A file as its top-level items, each with its comments. Items are formatted one at a time.

use std::ops::Range;

use tree_sitter::{Node, Tree};

use crate::{
    format::comments::{self, Anchor, Lead},
    source::{syntax::is_comment, text::blank_line_before},
};

pub(crate) struct Outline<'a> {
    pub source: &'a str,
    pub items: Vec<Item<'a>>,
    /// What follows the last item.
    pub tail: Lead<'a>,
    /// Where each comment stands in the source, in order.
    comment_ranges: Vec<Range<usize>>,
}

pub(crate) struct Item<'a> {
    pub node: Node<'a>,
    pub section: Section,
    pub lead: Lead<'a>,
    /// The comments above its later tokens.
    pub anchors: Vec<Anchor<'a>>,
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
        match item.kind() {
            "file_attribute" => Self::FileAttribute,
            "use_declaration" if has_relative_path(item) => Self::RelativeImport,
            "use_declaration" => Self::ModuleImport,
            "extension_import" => Self::ExtensionImport,
            "constant_declaration" => Self::Constant,
            kind if kind == "extern_block" || kind.ends_with("_declaration") => Self::Declaration,
            _ => Self::Statement,
        }
    }

    pub fn is_import(self) -> bool {
        matches!(self, Self::ModuleImport | Self::RelativeImport | Self::ExtensionImport)
    }
}

pub(crate) fn has_relative_path(import: Node<'_>) -> bool {
    import.child_by_field_name("path").is_some_and(|path| path.kind() == "string_literal")
}

impl<'a> Outline<'a> {
    /// `tree` is the tree of `source`, and has no errors.
    pub fn new(source: &'a str, tree: &'a Tree) -> Self {
        let top_level: Vec<Node<'a>> = tree.root_node().children(&mut tree.walk()).collect();
        let anchors = comments::place(source, &top_level);
        let all_comments = anchors.iter().flat_map(|anchor| &anchor.lead.comments);
        let mut comment_ranges: Vec<_> =
            all_comments.map(|comment| comment.range.clone()).collect();
        comment_ranges.sort_unstable_by_key(|range| range.start);

        let mut anchors = anchors.into_iter().peekable();
        let items = top_level.into_iter().filter(|&node| !is_comment(node)).map(|node| {
            let lead = match anchors.next_if(|anchor| anchor.offset <= node.start_byte()) {
                Some(anchor) => anchor.lead,
                None => Lead {
                    blank: blank_line_before(source, node.start_byte()),
                    comments: Vec::new(),
                },
            };
            let inner = std::iter::from_fn(|| anchors.next_if(|it| it.offset < node.end_byte()));
            Item { node, section: Section::of(node), lead, anchors: inner.collect() }
        });
        let items = items.collect();
        let tail = anchors.next().map(|anchor| anchor.lead).unwrap_or_default();
        Self { source, items, tail, comment_ranges }
    }

    /// The text of `item` with spaces in place of its comments, to be parsed as a file of its own.
    pub fn code(&self, item: &Item<'_>) -> String {
        let range = item.node.byte_range();
        let mut code = String::with_capacity(range.len() + 1);
        let first = self.comment_ranges.partition_point(|comment| comment.start < range.start);
        for comment in self.comment_ranges[first..].iter().take_while(|it| it.start < range.end) {
            code.push_str(&self.source[range.start + code.len()..comment.start]);
            code.extend(std::iter::repeat_n(' ', comment.len()));
        }
        code.push_str(&self.source[range.start + code.len()..range.end]);
        // Alone, a statement without its `;` would be the file's result, and never get one.
        if item.node.kind() == "expression_statement" && !code.ends_with(';') {
            code.push(';');
        }
        code
    }
}
