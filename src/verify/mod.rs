//! Checks that formatted text means what its source meant, and has the same comments.
//!
//! Both trees are reduced to hashes that leave out exactly what the style may change. Nothing
//! here relies on how the formatter made its changes.

use std::convert::Infallible;

use tree_sitter::{Node, Tree};
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use crate::{
    Error,
    memo::{Memo, digest},
    order::bound_names,
    outline::Section,
    syntax::{self, field_text, is_comment, parts, text_of},
    text::{difference, unix_newlines},
};

/// `tree` is the tree of `source`.
pub(crate) fn verify(
    source: &str,
    mut tree: Tree,
    output: &str,
    memo: &mut Memo<Fingerprint>,
) -> Result<(), Error> {
    let before = Summary::of(source, &tree, memo);
    let (changed, replacement) = difference(source, output);
    // Reusing the tree pays only for a small change, and costs the memory of two.
    let old = if changed.len() < source.len() / 2 {
        syntax::edit(&mut tree, source, changed, replacement);
        Some(tree)
    } else {
        drop(tree);
        None
    };
    let after = Summary::of(output, &syntax::parse_output(output, old.as_ref())?, memo);
    if before.comments != after.comments {
        return Err(Error::Bug("the formatted code has different comments".into()));
    }
    if before != after {
        return Err(Error::Bug("the formatted code has a different syntax tree".into()));
    }
    Ok(())
}

/// What must stay the same in a file.
#[derive(Default, Eq, PartialEq)]
struct Summary {
    file_attributes: Vec<u64>,
    /// Sorted.
    imports: Vec<u64>,
    /// Sorted by name. The imports of one name keep their order.
    bindings: Vec<(String, u64)>,
    constants: Vec<u64>,
    rest: Vec<u64>,
    comments: u64,
}

impl Summary {
    fn of(source: &str, tree: &Tree, memo: &mut Memo<Fingerprint>) -> Self {
        let mut summary = Self::default();
        let mut items = Vec::new();
        for node in tree.root_node().children(&mut tree.walk()) {
            if is_comment(node) {
                summary.comments =
                    summary.comments.wrapping_add(comment_hash(text_of(node, source)));
            } else {
                items.push((node, Section::of(node)));
            }
        }
        let has_statements = items.iter().any(|&(_, section)| section == Section::Statement);
        for (node, section) in items {
            let key = digest((text_of(node, source), node.kind_id()));
            let Ok(&Fingerprint { code, comments }) =
                memo.get_or_try(key, || Ok::<_, Infallible>(Fingerprint::of(node, source)));
            summary.comments = summary.comments.wrapping_add(comments);
            match section {
                Section::FileAttribute => summary.file_attributes.push(code),
                Section::Constant if !has_statements => summary.constants.push(code),
                _ if section.is_import() => {
                    summary.imports.push(code);
                    summary
                        .bindings
                        .extend(bound_names(node, source).into_iter().map(|it| (it, code)));
                }
                _ => summary.rest.push(code),
            }
        }
        summary.imports.sort_unstable();
        summary.bindings.sort_by(|a, b| a.0.cmp(&b.0));
        summary
    }
}

/// What must stay the same in one item.
#[derive(Clone, Copy)]
pub(crate) struct Fingerprint {
    code: u64,
    /// A sum, since comments may move.
    comments: u64,
}

/// A node whose children are being hashed.
struct Frame<'t> {
    node: Node<'t>,
    freedom: Freedom,
    hash: u64,
    /// Children that may be reordered, each with a key. Those with equal keys may not.
    movable: Vec<(u64, u64)>,
}

/// What the style may change among a node's children, beyond `,` and `;`. Where those carry
/// meaning, the tree has another shape without them.
#[derive(Clone, Copy, Eq, PartialEq)]
enum Freedom {
    None,
    /// `(a,)` and `(a)` are one kind of pattern, so here not even the comma may change.
    KeepsComma,
    Bars,
    Order,
    OrderOf(&'static str),
}

impl Fingerprint {
    fn of(item: Node<'_>, source: &str) -> Self {
        let mut comments = 0_u64;
        let mut frames: Vec<Frame<'_>> = Vec::new();
        let mut cursor = item.walk();
        loop {
            let mut node = cursor.node();
            let mut hash = None;
            if is_comment(node) {
                comments = comments.wrapping_add(comment_hash(text_of(node, source)));
            } else if node.child_count() == 0 || node.kind() == "string_literal" {
                let text = unix_newlines(text_of(node, source));
                hash = Some(xxh3_64_with_seed(text.as_bytes(), node.kind_id().into()));
            } else {
                let freedom = freedom(node, frames.last().map(|parent| parent.node), source);
                frames.push(Frame {
                    node,
                    freedom,
                    hash: node.kind_id().into(),
                    movable: Vec::new(),
                });
                cursor.goto_first_child();
                continue;
            }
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

fn freedom(node: Node<'_>, parent: Option<Node<'_>>, source: &str) -> Freedom {
    let in_derive =
        |it: Node<'_>| it.kind() == "attribute" && field_text(it, "name", source) == "derive";
    match node.kind() {
        "attribute_list" | "import_list" | "member_list" => Freedom::Order,
        "arguments" if parent.is_some_and(in_derive) => Freedom::Order,
        "capset_declaration" => Freedom::OrderOf("capability"),
        "function_declaration" | "function_signature" => Freedom::OrderOf("contract"),
        "extern_function" => Freedom::OrderOf("extern_alias"),
        "sum_type" => Freedom::Bars,
        "tuple_pattern" if parts(node).len() == 1 => Freedom::KeepsComma,
        _ => Freedom::None,
    }
}

impl Frame<'_> {
    fn add(&mut self, child: Node<'_>, hash: u64, source: &str) {
        let movable = match self.freedom {
            _ if !child.is_named() => match (text_of(child, source), self.freedom) {
                (",", Freedom::KeepsComma) => false,
                ("," | ";", _) | ("|", Freedom::Bars) => return,
                _ => false,
            },
            Freedom::Order => true,
            Freedom::OrderOf(kind) => child.kind() == kind,
            _ => false,
        };
        if movable {
            let name =
                ["alias", "name", "kind"].into_iter().find_map(|it| child.child_by_field_name(it));
            let key = match name {
                Some(name) if child.kind() != "extension_item" && child.kind() != "capability" => {
                    xxh3_64(text_of(name, source).as_bytes()) ^ u64::from(child.kind_id())
                }
                _ => hash,
            };
            self.movable.push((key, hash));
        } else {
            self.hash = combine(self.hash, hash);
        }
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

fn comment_hash(comment: &str) -> u64 {
    let visible: String = comment.split_whitespace().collect();
    xxh3_64(visible.as_bytes())
}

#[cfg(test)]
mod tests;
