//! Hashes one item's tree, leaving out exactly what the style may change.

use std::sync::LazyLock;

use tree_sitter::{Language, Node};
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use crate::source::{
    syntax::{field_text, parts, text_of},
    text::unix_newlines,
};

/// What must stay the same in one item.
pub(super) struct Fingerprint {
    pub code: u64,
    /// A sum, since comments may move.
    pub comments: u64,
}

/// How a kind of node is hashed.
#[derive(Clone, Copy, Eq, PartialEq)]
enum Role {
    Comment,
    /// `,` and `;` come and go. Where they carry meaning, the tree has another shape without them.
    Separator,
    /// Any other keyword or symbol: its kind says all.
    Symbol,
    /// By its text, since part of that is in no child.
    Text,
    /// A template's text, whose line ends may change.
    Lines,
    Plain,
    /// `(a,)` and `(a)` are one kind of pattern, so there the comma counts.
    TuplePattern,
    /// Its `|`s come and go.
    Variants,
    /// Its named children may be reordered.
    Unordered,
    /// `Unordered` in a `derive`, otherwise `Plain`.
    Arguments,
    /// Its children of this kind may be reordered.
    Holds(&'static str),
}

/// By kind id, because comparing names at every node would take longer than the hashing.
static ROLES: LazyLock<Vec<Role>> = LazyLock::new(|| {
    let language = Language::from(crate::LANGUAGE);
    let role = |id| match language.node_kind_for_id(id).unwrap_or_default() {
        "," | ";" => Role::Separator,
        _ if !language.node_kind_is_named(id) => Role::Symbol,
        "comment" | "doc_comment" => Role::Comment,
        "string_literal" => Role::Text,
        "template_text" => Role::Lines,
        "tuple_pattern" => Role::TuplePattern,
        "sum_type" => Role::Variants,
        "attribute_list" | "import_list" | "member_list" => Role::Unordered,
        "arguments" => Role::Arguments,
        "capset_declaration" => Role::Holds("capability"),
        "function_declaration" | "function_signature" => Role::Holds("contract"),
        "extern_function" => Role::Holds("extern_alias"),
        _ => Role::Plain,
    };
    (0..language.node_kind_count() as u16).map(role).collect()
});

/// A node whose children are being hashed.
struct Frame<'t> {
    node: Node<'t>,
    role: Role,
    hash: u64,
    /// Children that may be reordered, each with a key. Those with equal keys may not.
    movable: Vec<(u64, u64)>,
}

impl Fingerprint {
    pub fn of(item: Node<'_>, source: &str) -> Self {
        let mut comments = 0_u64;
        let mut frames: Vec<Frame<'_>> = Vec::new();
        let mut cursor = item.walk();
        loop {
            let mut node = cursor.node();
            let kind = node.kind_id();
            let role = ROLES.get(usize::from(kind)).copied().unwrap_or(Role::Plain);
            let parent = frames.last();
            let hash_text = |text: &str| Some(xxh3_64_with_seed(text.as_bytes(), kind.into()));
            let mut hash = match (role, parent.map(|parent| parent.role)) {
                (Role::Comment, _) => {
                    comments = comments.wrapping_add(comment_hash(text_of(node, source)));
                    None
                }
                (Role::Separator, Some(Role::TuplePattern)) => Some(kind.into()),
                (Role::Separator, _) | (Role::Symbol, Some(Role::Variants)) => None,
                (Role::Symbol, _) => Some(kind.into()),
                (Role::Lines, _) => hash_text(&unix_newlines(text_of(node, source))),
                _ if role == Role::Text || !cursor.goto_first_child() => {
                    hash_text(text_of(node, source))
                }
                _ => {
                    let role = role_in_place(role, node, parent, source);
                    frames.push(Frame { node, role, hash: kind.into(), movable: Vec::new() });
                    continue;
                }
            };
            loop {
                let Some(parent) = frames.last_mut() else {
                    return Self { code: hash.unwrap_or_default(), comments };
                };
                if let Some(hash) = hash {
                    parent.add(node, hash, source);
                }
                if cursor.goto_next_sibling() {
                    break;
                }
                cursor.goto_parent();
                node = parent.node;
                hash = frames.pop().map(|frame| frame.finish(frames.is_empty()));
            }
        }
    }
}

fn role_in_place(role: Role, node: Node<'_>, parent: Option<&Frame<'_>>, source: &str) -> Role {
    let is_derive = |it: &Frame<'_>| {
        it.node.kind() == "attribute" && field_text(it.node, "name", source) == "derive"
    };
    match role {
        Role::Arguments if parent.is_some_and(is_derive) => Role::Unordered,
        Role::TuplePattern if parts(node).len() != 1 => Role::Plain,
        other => other,
    }
}

impl Frame<'_> {
    fn add(&mut self, child: Node<'_>, hash: u64, source: &str) {
        let movable = match self.role {
            Role::Unordered => child.is_named(),
            Role::Holds(kind) => child.kind() == kind,
            _ => false,
        };
        if !movable {
            self.hash = combine(self.hash, hash);
            return;
        }
        // Clauses of one function, imports of one name and contracts of one kind keep their order.
        let name =
            ["alias", "name", "kind"].into_iter().find_map(|it| child.child_by_field_name(it));
        let key = match name {
            Some(name)
                if !matches!(child.kind(), "extension_item" | "capability" | "named_argument") =>
            {
                xxh3_64(text_of(name, source).as_bytes()) ^ u64::from(child.kind_id())
            }
            _ => hash,
        };
        self.movable.push((key, hash));
    }

    fn finish(mut self, top_level: bool) -> u64 {
        self.movable.sort_by_key(|&(key, _)| key);
        let hash = self.movable.iter().fold(self.hash, |all, &(_, hash)| combine(all, hash));
        // A `let` that ends the file gains a `;`, and so becomes a statement.
        if top_level && self.node.kind() == "let_expression" {
            let statement = self.node.language().id_for_node_kind("expression_statement", true);
            return combine(statement.into(), hash);
        }
        hash
    }
}

fn combine(so_far: u64, next: u64) -> u64 {
    xxh3_64_with_seed(&next.to_le_bytes(), so_far)
}

pub(super) fn comment_hash(comment: &str) -> u64 {
    let visible: String = comment.split_whitespace().collect();
    xxh3_64(visible.as_bytes())
}
