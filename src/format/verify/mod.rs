//! Checks that formatted text means what its source meant, and has the same comments.
//!
//! Both trees are reduced to hashes that leave out exactly what the style may change. Nothing
//! here relies on how the formatter made its changes.

mod fingerprint;

use std::collections::HashMap;

use tree_sitter::{Node, Tree};
use xxhash_rust::xxh3::xxh3_64_with_seed;

use fingerprint::{Fingerprint, comment_hash};

use crate::{
    Error,
    format::{order::bound_names, outline::Section, workers::both},
    source::{
        syntax::{self, is_comment, text_of},
        text::difference,
    },
};

/// A tree takes some 30 times the memory of its text, so above this size only one is kept.
const LARGE: usize = 2 << 20;

/// `tree` is the tree of `source`.
pub(crate) fn verify(source: &str, tree: Tree, output: &str, threads: usize) -> Result<(), Error> {
    let (before, after) = if source.len() > LARGE {
        let before = Summary::of(source, &top_level(&tree), |_| false);
        drop(tree);
        (before, Summary::of(output, &top_level(&syntax::parse_output(output, None)?), |_| false))
    } else {
        let (changed, replacement) = difference(source, output);
        let mut edited = tree.clone();
        syntax::edit(&mut edited, source, changed, replacement);
        let new_tree = syntax::parse_output(output, Some(&edited))?;
        let (old, new) = (top_level(&tree), top_level(&new_tree));

        // An item that both texts have letter for letter, equally often, needs no closer look.
        let mut surplus: HashMap<u64, isize> = HashMap::new();
        old.iter().for_each(|&node| *surplus.entry(text_hash(node, source)).or_default() += 1);
        new.iter().for_each(|&node| *surplus.entry(text_hash(node, output)).or_default() -= 1);
        let untouched = |hash| surplus[&hash] == 0;
        both(
            threads,
            || Summary::of(source, &old, untouched),
            || Summary::of(output, &new, untouched),
        )
    };
    if before.comments != after.comments {
        return Err(Error::Bug("the formatted code has different comments".into()));
    }
    // The style parts those that touch, unless they are kept as written.
    let false_floats = before.false_floats.min(after.false_floats);
    if (Summary { false_floats, ..before }) != after {
        return Err(Error::Bug("the formatted code has a different syntax tree".into()));
    }
    Ok(())
}

fn top_level(tree: &Tree) -> Vec<Node<'_>> {
    tree.root_node().children(&mut tree.walk()).collect()
}

fn text_hash(node: Node<'_>, source: &str) -> u64 {
    xxh3_64_with_seed(text_of(node, source).as_bytes(), node.kind_id().into())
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
    false_floats: usize,
}

impl Summary {
    fn of(source: &str, top_level: &[Node<'_>], untouched: impl Fn(u64) -> bool) -> Self {
        let (comments, items): (Vec<Node<'_>>, _) =
            top_level.iter().partition(|&&it| is_comment(it));
        let comments = comments.into_iter().map(|comment| comment_hash(text_of(comment, source)));
        let mut summary = Self { comments: comments.fold(0, u64::wrapping_add), ..Self::default() };

        let sections: Vec<Section> = items.iter().map(|&item| Section::of(item)).collect();
        let has_statements = sections.contains(&Section::Statement);
        for (node, section) in items.into_iter().zip(sections) {
            let Fingerprint { code, comments, false_floats } = match text_hash(node, source) {
                hash if untouched(hash) => Fingerprint { code: hash, comments: 0, false_floats: 0 },
                _ => Fingerprint::of(node, source),
            };
            summary.comments = summary.comments.wrapping_add(comments);
            summary.false_floats += false_floats;
            match section {
                Section::FileAttribute => summary.file_attributes.push(code),
                Section::Constant if !has_statements => summary.constants.push(code),
                _ if section.is_import() => {
                    summary.imports.push(code);
                    let names = bound_names(node, source).into_iter();
                    summary.bindings.extend(names.map(|name| (name, code)));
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
