//! Sets apart the declarations that have syntax errors, so that the rest can still be used.

use std::ops::Range;

use tree_sitter::Tree;

use super::{NodeExt, is_comment, skip_gap};
use crate::source::text::line_start;

/// Finds the text of each declaration that has an error. Recovery may leave parts of a declaration
/// as top-level nodes of their own, so each range reaches up to the next unindented declaration.
pub(crate) fn broken_declarations(source: &str, tree: &Tree) -> Vec<Range<usize>> {
    let root = tree.root_node();
    let mut groups: Vec<Group> = Vec::new();
    for item in root.children(&mut root.walk()).filter(|&item| !is_comment(item)) {
        let at = item.start_byte();
        let is_declaration = item.tag().is_declaration();
        let is_broken = item.has_error() || (root.is_error() && !is_declaration);
        let is_closer = source[at..].starts_with([')', ']', '}']);
        let may_declare = is_declaration || (is_broken && !is_closer);
        let starts_group = may_declare && line_start(source, at) == at;
        match groups.last_mut() {
            Some(group) if !starts_group => {
                group.range.end = item.end_byte();
                group.is_broken |= is_broken;
            }
            _ => groups.push(Group { range: item.byte_range(), is_broken }),
        }
    }
    let mut broken: Vec<_> =
        groups.into_iter().filter(|group| group.is_broken).map(|group| group.range).collect();
    // Where the parser gave up, all the rest counts as a part of the last error.
    if let Some(last) = broken.last_mut()
        && skip_gap(source, root.end_byte()) < source.len()
    {
        last.end = source.len();
    }
    broken
}

/// An unindented declaration, with the top-level nodes that follow it up to the next.
struct Group {
    range: Range<usize>,
    is_broken: bool,
}

/// `source` with spaces in place of the ranges `broken`.
pub(crate) fn without(source: &str, broken: &[Range<usize>]) -> String {
    let mut text = source.to_owned();
    for range in broken {
        let blank = |byte| if matches!(byte, b'\n' | b'\r') { byte as char } else { ' ' };
        let blanks: String = source[range.clone()].bytes().map(blank).collect();
        text.replace_range(range.clone(), &blanks);
    }
    text
}
