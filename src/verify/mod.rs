//! Checks that formatted text means what its source meant, and has the same comments.
//!
//! Both trees are reduced to hashes that leave out exactly what the style may change. Nothing
//! here relies on how the formatter made its changes.

mod fingerprint;

use std::convert::Infallible;

use tree_sitter::Tree;

pub(crate) use fingerprint::Fingerprint;
use fingerprint::comment_hash;

use crate::{
    Error,
    memo::{Memo, digest},
    order::bound_names,
    outline::Section,
    syntax::{self, is_comment, text_of},
    text::difference,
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

#[cfg(test)]
mod tests;
