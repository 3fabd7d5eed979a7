//! One parsed file, and the tables that are built from its tree when they are first needed.

use std::{
    cell::{OnceCell, RefCell},
    collections::{BTreeMap, HashMap},
    ops::Range,
    path::PathBuf,
    rc::Rc,
};

use tree_sitter::{Node, Tree};

use super::{
    declarations::{Declaration, declarations_in},
    draft::{Drafts, Splice},
    items::Items,
    uses::Uses,
};
use crate::source::syntax::{self, NodeExt, is_word, parts, word_start};

/// The text of a file, as an editor or the disk has it.
pub(crate) struct SourceFile {
    /// The path by which it was reached. It is relative if the file is not on the disk.
    pub path: PathBuf,
    /// The path without symbolic links, which tells whether two files are the same.
    pub identity: PathBuf,
    /// What the editor calls it, if it is open there.
    pub open_as: Option<String>,
    pub is_built_in: bool,
    pub text: String,
}

impl SourceFile {
    /// A file that does not exist yet.
    pub fn empty(path: PathBuf) -> Self {
        Self {
            identity: path.clone(),
            path,
            open_as: None,
            is_built_in: false,
            text: String::new(),
        }
    }

    /// Whether it is a `_test/*.test.ori` below the folder of `other`, whose private names it may import.
    pub fn is_test_of(&self, other: &Self) -> bool {
        self.path.to_string_lossy().ends_with(".test.ori")
            && self.path.parent() == Some(&other.path.with_file_name("_test"))
    }
}

/// Some bytes of a file. It does not keep the file's tree in memory.
#[derive(Clone)]
pub(crate) struct Location {
    pub file: Rc<SourceFile>,
    pub range: Range<usize>,
}

impl PartialEq for Location {
    fn eq(&self, other: &Self) -> bool {
        self.range == other.range && self.file.identity == other.file.identity
    }
}

/// A file with its tree, or a draft of it in which half-typed code has been finished.
pub(crate) struct Module {
    pub file: Rc<SourceFile>,
    pub tree: Tree,
    /// For a draft, its text and how that differs from the file's.
    splice: Option<Splice>,
    items: OnceCell<Items>,
    /// The keys are where the declarations end, so that the one around an offset is quick to find.
    uses_by_declaration: RefCell<BTreeMap<usize, DeclarationUses>>,
    uses_of_statements: OnceCell<Rc<Uses>>,
    declarations: RefCell<HashMap<usize, Rc<[Declaration]>>>,
    pub(super) drafts: Drafts,
}

struct DeclarationUses {
    start: usize,
    uses: Rc<Uses>,
}

impl Module {
    pub fn new(file: Rc<SourceFile>, tree: Tree) -> Rc<Self> {
        Self::with_splice(file, tree, None)
    }

    pub(super) fn with_splice(
        file: Rc<SourceFile>,
        tree: Tree,
        splice: Option<Splice>,
    ) -> Rc<Self> {
        Rc::new(Self {
            file,
            tree,
            splice,
            items: OnceCell::new(),
            uses_by_declaration: RefCell::default(),
            uses_of_statements: OnceCell::new(),
            declarations: RefCell::default(),
            drafts: Drafts::default(),
        })
    }

    /// The text that the tree was parsed from.
    pub fn text(&self) -> &str {
        self.splice.as_ref().map_or(&self.file.text, |splice| &splice.text)
    }

    pub fn slice(&self, range: &Range<usize>) -> &str {
        &self.text()[range.clone()]
    }

    pub fn text_of(&self, node: Node<'_>) -> &str {
        &self.text()[node.byte_range()]
    }

    /// Where these bytes of the tree are in the file. What a draft made up has an empty range.
    pub fn location(&self, range: &Range<usize>) -> Location {
        let in_file = |offset| self.splice.as_ref().map_or(offset, |it| it.offset_in_file(offset));
        Location { file: self.file.clone(), range: in_file(range.start)..in_file(range.end) }
    }

    pub fn root(&self) -> Node<'_> {
        self.tree.root_node()
    }

    /// The smallest node that holds these bytes.
    pub fn node_at(&self, range: &Range<usize>) -> Node<'_> {
        self.root().descendant_for_byte_range(range.start, range.end).unwrap_or(self.root())
    }

    /// The top-level node that holds `offset`, or else the last one before it. Comments do not count.
    pub fn top_level_at(&self, offset: usize) -> Option<Node<'_>> {
        let mut cursor = self.root().walk();
        if cursor.goto_first_child_for_byte(offset).is_none() && !cursor.goto_last_child() {
            return None;
        }
        while cursor.node().start_byte() > offset || syntax::is_comment(cursor.node()) {
            if !cursor.goto_previous_sibling() {
                return None;
            }
        }
        Some(cursor.node())
    }

    /// The names that the whole file declares or imports.
    pub fn items(&self) -> &Items {
        self.items.get_or_init(|| Items::of(self))
    }

    /// The local names and the uses of names in the declaration that holds `offset`. Top-level
    /// statements share one scope, so they are read together.
    pub fn uses_around(&self, offset: usize) -> Rc<Uses> {
        let mut known = self.uses_by_declaration.borrow_mut();
        if let Some((_, next)) = known.range(offset + 1..).next()
            && next.start <= offset
        {
            return next.uses.clone();
        }
        let read = |nodes: &[Node<'_>]| Rc::new(Uses::of(self.text(), nodes));
        let is_declaration = |node: &Node<'_>| node.tag().is_declaration();
        let Some(node) = self.top_level_at(offset).filter(is_declaration) else {
            let statements =
                || Vec::from_iter(parts(self.root()).into_iter().filter(|it| !is_declaration(it)));
            return self.uses_of_statements.get_or_init(|| read(&statements())).clone();
        };
        let first_reading = || DeclarationUses { start: node.start_byte(), uses: read(&[node]) };
        known.entry(node.end_byte()).or_insert_with(first_reading).uses.clone()
    }

    /// What the top-level node `item` declares, with its members. Only a broken one declares several.
    pub fn declarations_in(&self, item: Node<'_>) -> Rc<[Declaration]> {
        let read = || declarations_in(self.text(), item).into();
        self.declarations.borrow_mut().entry(item.start_byte()).or_insert_with(read).clone()
    }
}

/// The word under a cursor. It may end at the cursor or follow an `@` or `$` there, and may be empty.
pub(crate) fn word_at(text: &str, cursor: usize) -> Range<usize> {
    let inside = if text[cursor..].starts_with(['@', '$']) { cursor + 1 } else { cursor };
    let rest = text[inside..].bytes().take_while(|&byte| is_word(byte)).count();
    word_start(text, inside)..inside + rest
}
