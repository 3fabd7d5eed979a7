//! Checks that formatted text means what its source meant, and has the same comments.
//!
//! Both trees are reduced to hashes that leave out exactly what the style may change. Nothing
//! here relies on how the formatter made its changes.

mod fingerprint;
mod unchanged;

use tree_sitter::{Node, Tree};

use fingerprint::{Fingerprint, comment_hash};

use crate::{
    Error,
    format::{order::bound_names, outline::Section},
    source::syntax::{self, is_comment, text_of, top_level},
};

/// What a result must be like. It holds no tree, so the source's can go before the result's is
/// made: each takes some 30 times the memory of its text.
pub(crate) struct Expected {
    /// The result, without what it has [unchanged](unchanged::leave_out).
    changed: String,
    summary: Summary,
}

impl Expected {
    /// `nodes` are the top-level nodes of `source`, and `output` is its result.
    pub fn of(source: &str, nodes: &[Node<'_>], output: &str) -> Self {
        let (nodes, changed) = unchanged::leave_out(source, nodes, output);
        Self { changed, summary: Summary::of(source, &nodes) }
    }

    pub fn verify(self) -> Result<(), Error> {
        self.verify_with(|_| None)
    }

    /// As [`Self::verify`]. `parse` may parse the result in parts, or return `None` to have it
    /// parsed whole.
    pub fn verify_with(self, parse: impl FnOnce(&str) -> Option<Vec<Tree>>) -> Result<(), Error> {
        let Self { changed, summary: before } = self;
        let trees = parse(&changed)
            .map_or_else(|| syntax::parse_output(&changed).map(|tree| vec![tree]), Ok)?;
        let after = Summary::of(&changed, &top_level(&trees));
        if before.comments != after.comments {
            return Err(Error::Bug("the formatted code has different comments".into()));
        }
        // The style puts a space between tuple indices that touch, so there may be fewer but no
        // more.
        let touching_indices = before.touching_indices.min(after.touching_indices);
        if (Summary { touching_indices, ..before }) != after {
            return Err(Error::Bug("the formatted code has a different syntax tree".into()));
        }
        Ok(())
    }
}

/// What must stay the same in a file. Each item is there as the hash of its [`Fingerprint`].
#[derive(Default, Eq, PartialEq)]
struct Summary {
    file_attributes: Vec<u64>,
    /// The hashes of the imports, sorted.
    imports: Vec<u64>,
    /// Each imported name with the hash of its import, sorted by name. The imports of one name keep
    /// their order.
    bindings: Vec<(String, u64)>,
    constants: Vec<u64>,
    rest: Vec<u64>,
    comments: u64,
    touching_indices: usize,
}

impl Summary {
    fn of(source: &str, top_level: &[Node<'_>]) -> Self {
        let (comments, items): (Vec<Node<'_>>, _) =
            top_level.iter().partition(|&&node| is_comment(node));
        let comments = comments.into_iter().map(|comment| comment_hash(text_of(comment, source)));
        let mut summary = Self { comments: comments.fold(0, u64::wrapping_add), ..Self::default() };

        let sections: Vec<Section> = items.iter().map(|&item| Section::of(item)).collect();
        let has_statements = sections.contains(&Section::Statement);
        for (node, section) in items.into_iter().zip(sections) {
            let Fingerprint { code, comments, touching_indices } = Fingerprint::of(node, source);
            summary.comments = summary.comments.wrapping_add(comments);
            summary.touching_indices += touching_indices;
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
        summary.imports.sort();
        summary.bindings.sort_by(|(name, _), (other, _)| name.cmp(other));
        summary
    }
}

#[cfg(test)]
mod tests;
