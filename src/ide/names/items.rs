//! The names of a whole file: what it declares at the top level, its variants, and its imports.
//! They are the `local.hoisted` patterns of `queries/locals.scm`.

use std::{collections::HashMap, ops::Range};

use tree_sitter::{Node, QueryCursor, StreamingIterator};

use super::{
    Module, NameKind,
    members::{name_within, subject_of},
    scopes::{captured, hoisted_kind},
    uses::QUERY,
};
use crate::source::syntax::{Kind, NodeExt, lexemes, parts};

/// A name that can be used anywhere in its file.
pub(crate) struct Item {
    pub name: Range<usize>,
    pub kind: NameKind,
    /// For an import or a module's alias, the path in the `use`.
    pub path: Option<Range<usize>>,
    /// For an import, its name in the other file. That is `name` itself unless it has an alias.
    pub original: Option<Range<usize>>,
}

impl Item {
    /// Whether it is an import that is renamed with `as`.
    pub fn is_alias(&self) -> bool {
        self.original.as_ref().is_some_and(|original| *original != self.name)
    }

    /// Whether its declaration, or the `use` that imports it, is `pub`.
    pub fn is_public(&self, module: &Module) -> bool {
        let has_pub = |node| parts(node).iter().any(|part| part.is(Kind::VisibilityModifier));
        module.top_level_at(self.name.start).is_some_and(has_pub)
    }
}

#[derive(Default)]
pub(crate) struct Items {
    /// They are in source order.
    pub all: Vec<Item>,
    /// The indices of the items that are imports.
    imports: Vec<usize>,
    by_spelling: HashMap<String, Vec<usize>>,
    /// An import with an alias is here twice, once for each of its names.
    by_start: HashMap<usize, usize>,
    /// Where the `impl` and `extend` blocks start, by [`block_key`].
    blocks: HashMap<String, Vec<usize>>,
}

impl Items {
    pub(super) fn of(module: &Module) -> Self {
        let mut items = Self { all: hoisted_names(module), ..Self::default() };
        for (index, item) in items.all.iter().enumerate() {
            items.by_spelling.entry(module.slice(&item.name).into()).or_default().push(index);
            items.by_start.insert(item.name.start, index);
            if let Some(original) = &item.original {
                items.by_start.insert(original.start, index);
                items.imports.push(index);
            }
        }
        for block in parts(module.root()) {
            if let Some(subject) = subject_of(block) {
                items
                    .blocks
                    .entry(block_key(module, subject))
                    .or_default()
                    .push(block.start_byte());
            }
        }
        items
    }

    /// Finds the items that are spelled like this.
    pub fn named(
        &self,
        spelling: &str,
    ) -> impl DoubleEndedIterator<Item = &Item> + Clone + use<'_> {
        self.by_spelling.get(spelling).into_iter().flatten().map(|&index| &self.all[index])
    }

    /// Finds the item that the name at these bytes declares or imports.
    pub fn declared_at(&self, name: &Range<usize>) -> Option<&Item> {
        self.by_start.get(&name.start).map(|&index| &self.all[index])
    }

    pub fn imports(&self) -> impl Iterator<Item = &Item> {
        self.imports.iter().map(|&index| &self.all[index])
    }

    /// Where the `impl` and `extend` blocks start whose type has this [`block_key`].
    pub(super) fn blocks_for(&self, key: &str) -> &[usize] {
        self.blocks.get(key).map_or(&[], Vec::as_slice)
    }
}

/// How a type is spelled, for finding its blocks: `Pair` for `geom.Pair<T>`, and `[T]` for `[ T ]`.
pub(super) fn block_key(module: &Module, written_type: Node<'_>) -> String {
    let spelled = module.text_of(name_within(written_type).unwrap_or(written_type));
    lexemes(spelled).map(|token| &spelled[token]).collect()
}

fn hoisted_names(module: &Module) -> Vec<Item> {
    let (mut cursor, mut items) = (QueryCursor::new(), Vec::new());
    cursor.set_max_start_depth(Some(1));
    cursor.matches(&QUERY, module.root(), module.text().as_bytes()).for_each(|found| {
        let kind = match hoisted_kind(&QUERY, found) {
            None => return,
            Some("constant") => NameKind::Constant,
            Some("function") => NameKind::Function,
            Some("import") => NameKind::Import,
            Some("module") => NameKind::Module,
            Some("variant") => NameKind::Variant,
            Some(_) => NameKind::Type,
        };
        let range = |capture| captured(&QUERY, found, capture);
        if let Some(name) = range("local.definition").filter(|name| !name.is_empty()) {
            let (path, original) = (range("reference.module"), range("reference.original"));
            items.push(Item { name, kind, path, original });
        }
    });
    items.sort_by_key(|item| item.name.start);
    items
}
