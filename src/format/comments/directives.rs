//! `// fmt: skip`, `// fmt: off` and `// fmt: on`: which items stay as they are written.

use std::collections::HashSet;

use memchr::memmem;
use tree_sitter::Node;

use crate::source::{
    syntax::{Kind, NodeExt, is_comment, path_to, text_of},
    text::starts_line,
};

#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Directive {
    Skip,
    Off,
    On,
}

impl Directive {
    pub fn of(comment: &str) -> Option<Self> {
        match comment.strip_prefix("//")?.trim() {
            "fmt: skip" => Some(Self::Skip),
            "fmt: off" => Some(Self::Off),
            "fmt: on" => Some(Self::On),
            _ => None,
        }
    }
}

/// What a file's directives decide.
#[derive(Default)]
pub(crate) struct Kept<'t> {
    /// In order. None is inside another.
    items: Vec<Node<'t>>,
    /// Where each `fmt: on` starts that ends a region.
    resumes: HashSet<usize>,
}

impl<'t> Kept<'t> {
    pub fn find(source: &str, top_level: &[Node<'t>]) -> Self {
        let mut kept = Self::default();
        let hits: Vec<usize> = memmem::find_iter(source.as_bytes(), "fmt: ").collect();
        if hits.is_empty() {
            return kept;
        }
        kept.read(source, top_level.iter().copied());

        let list_around = |at: usize| {
            let top = top_level.get(top_level.partition_point(|node| node.end_byte() <= at))?;
            let [.., list, comment] = *path_to(*top, at) else { return None };
            (is_comment(comment) && holds_keepable_items(list.tag())).then_some(list)
        };
        let mut lists: Vec<Node<'t>> = hits.into_iter().filter_map(list_around).collect();
        lists.sort_by_key(Node::id);
        lists.dedup();
        lists.into_iter().for_each(|list| kept.read(source, list.named_children(&mut list.walk())));
        kept.items.sort_by_key(|item| (item.start_byte(), usize::MAX - item.end_byte()));
        kept.items.dedup_by(|inner, outer| inner.end_byte() <= outer.end_byte());
        kept
    }

    fn read(&mut self, source: &str, list: impl Iterator<Item = Node<'t>>) {
        let (mut skip, mut off, mut after_item) = (false, false, false);
        for child in list {
            if !is_comment(child) {
                if std::mem::take(&mut skip) || off {
                    self.items.push(child);
                }
                after_item = true;
                continue;
            }
            // At the end of an item's line, it is above nothing.
            let is_above = !after_item || starts_line(source, child.start_byte());
            match Directive::of(text_of(child, source)) {
                Some(Directive::Skip) if is_above => skip = true,
                Some(Directive::Off) if is_above => off = true,
                Some(Directive::On) if std::mem::take(&mut off) => {
                    self.resumes.insert(child.start_byte());
                }
                _ => {}
            }
        }
    }

    /// The kept item that holds the byte at `offset`.
    pub fn at(&self, offset: usize) -> Option<Node<'t>> {
        let next = self.items.partition_point(|item| item.end_byte() <= offset);
        self.items.get(next).copied().filter(|item| item.start_byte() <= offset)
    }

    /// Whether `node` is kept, by itself or as a part of something.
    pub fn holds(&self, node: Node<'_>) -> bool {
        self.at(node.start_byte()).is_some_and(|item| item.end_byte() >= node.end_byte())
    }

    /// The kept items inside `node`.
    pub fn within(&self, node: Node<'_>) -> &[Node<'t>] {
        let from = |offset| self.items.partition_point(|item| item.start_byte() < offset);
        &self.items[from(node.start_byte())..from(node.end_byte())]
    }

    pub(super) fn resumes_at(&self, comment: usize) -> bool {
        !self.resumes.is_empty() && self.resumes.contains(&comment)
    }
}

/// Lists of members, statements, arms, fields or arguments.
fn holds_keepable_items(list: Kind) -> bool {
    matches!(
        list,
        Kind::Arguments
            | Kind::Block
            | Kind::ExternList
            | Kind::FieldInitializers
            | Kind::FieldPatterns
            | Kind::HandlerOperations
            | Kind::MatchArguments
            | Kind::MatchBlock
            | Kind::MemberList
            | Kind::StructType
            | Kind::VariantFields
    )
}
