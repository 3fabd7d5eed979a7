//! Sets apart the declarations that have syntax errors, so that the rest can still be used.

use std::ops::Range;

use tree_sitter::Tree;

use super::{NodeExt, is_comment};
use crate::source::text::line_start;

/// The text of each broken declaration. The scanner ends one where the next starts, but recovery
/// may leave its remains as items of their own, so it reaches up to the next unindented one.
pub(crate) fn broken_declarations(source: &str, tree: &Tree) -> Vec<Range<usize>> {
    let root = tree.root_node();
    let mut groups: Vec<(Range<usize>, bool)> = Vec::new();
    for item in root.children(&mut root.walk()).filter(|&item| !is_comment(item)) {
        let at = item.start_byte();
        let is_broken = item.has_error() || root.is_error() && !item.tag().is_declaration();
        let declares =
            item.tag().is_declaration() || is_broken && !source[at..].starts_with([')', ']', '}']);
        match groups.last_mut().filter(|_| !declares || line_start(source, at) < at) {
            Some((range, broken)) => (range.end, *broken) = (item.end_byte(), *broken || is_broken),
            None => groups.push((item.byte_range(), is_broken)),
        }
    }
    groups.into_iter().filter(|(_, is_broken)| *is_broken).map(|(range, _)| range).collect()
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
