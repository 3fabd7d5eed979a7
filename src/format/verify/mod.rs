//! Checks that formatted text means what its source meant, and has the same comments.
//!
//! Both trees are reduced to hashes that leave out exactly what the style may change. Nothing
//! here relies on how the formatter made its changes.

mod fingerprint;

use std::{collections::HashMap, ops::Range};

use memchr::memmem;
use tree_sitter::{Node, Tree};
use xxhash_rust::xxh3::xxh3_64_with_seed;

use fingerprint::{Fingerprint, comment_hash};

use crate::{
    Error,
    format::{
        order::bound_names,
        outline::Section,
        run::{split_parse::parse_in_parts, threads::both},
    },
    source::{
        syntax::{self, is_comment, text_of, top_level},
        text::difference,
    },
};

/// A tree takes some 30 times the memory of its text, so above this size only one is kept.
const LARGE: usize = 2 << 20;

/// How far formatting may shift an item, in bytes, for it still to be found unchanged.
const DRIFT: usize = 512;

/// `trees` are those of `source`, whole or in parts.
pub(crate) fn verify(
    source: &str,
    trees: Vec<Tree>,
    output: &str,
    threads: usize,
) -> Result<(), Error> {
    let parse_output = |old: Option<&Tree>| match parse_in_parts(output, threads) {
        Some(trees) => Ok(trees),
        None => syntax::parse_output(output, old).map(|tree| vec![tree]),
    };
    let (before, after) = if source.len() > LARGE {
        let before = Summary::of(source, &top_level(&trees), |_| false);
        drop(trees);
        (before, Summary::of(output, &top_level(&parse_output(None)?), |_| false))
    } else {
        let old = top_level(&trees);
        let mut edited = (trees.len() == 1).then(|| trees[0].clone());
        edited
            .iter_mut()
            .for_each(|tree| syntax::edit(tree, source, &differences(source, &old, output)));
        let new_trees = parse_output(edited.as_ref())?;
        let new = top_level(&new_trees);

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

/// Changes that turn `source` into `output`, and leave out the items that both have, so that those
/// need not be parsed again.
fn differences<'o>(
    source: &str,
    top_level: &[Node<'_>],
    output: &'o str,
) -> Vec<(Range<usize>, &'o str)> {
    let mut changes = Vec::new();
    let (mut old, mut new) = (0, 0);
    let mut differ = |old: Range<usize>, new: Range<usize>| {
        let (changed, replacement) = difference(&source[old.clone()], &output[new]);
        if !changed.is_empty() || !replacement.is_empty() {
            changes.push((old.start + changed.start..old.start + changed.end, replacement));
        }
    };
    for &item in top_level.iter().filter(|&&it| !is_comment(it)) {
        let (text, skipped) = (text_of(item, source), item.start_byte() - old);
        // It is looked for about where it would be if nothing had moved.
        let from = new + skipped.saturating_sub(DRIFT);
        let near =
            output.as_bytes().get(from..output.len().min(new + skipped + DRIFT + text.len()));
        if let Some(at) = near.and_then(|near| memmem::find(near, text.as_bytes())) {
            differ(old..item.start_byte(), new..from + at);
            (old, new) = (item.end_byte(), from + at + text.len());
        }
    }
    differ(old..source.len(), new..output.len());
    changes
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
