//! Sets apart the declarations that have syntax errors, so that the rest can still be used.

use std::ops::Range;

use tree_sitter::{Node, Tree};

use super::{
    DECLARING_WORDS, NodeExt, is_comment, parse_unchecked,
    scan::{Class, scan},
};
use crate::source::text::line_start;

pub(crate) struct Quarantine {
    /// The text of each broken declaration.
    pub broken: Vec<Range<usize>>,
}

impl Quarantine {
    /// `source` with spaces in place of the broken declarations.
    pub fn healthy_text(&self, source: &str) -> String {
        let mut text = source.to_owned();
        for range in &self.broken {
            let blank = |byte| if matches!(byte, b'\n' | b'\r') { byte as char } else { ' ' };
            let blanks: String = source[range.clone()].bytes().map(blank).collect();
            text.replace_range(range.clone(), &blanks);
        }
        text
    }
}

/// Error recovery can run one declaration into the next, so each damaged stretch of the tree is
/// cut wherever an unindented line starts a declaration, and the pieces are parsed alone.
pub(crate) fn quarantine(source: &str, tree: &Tree) -> Quarantine {
    let mut broken = Vec::new();
    for stretch in damaged_stretches(source, tree.root_node()) {
        let pieces = pieces(source, stretch).into_iter();
        broken.extend(
            pieces.filter(|it| parse_unchecked(&source[it.clone()], None).root_node().has_error()),
        );
    }
    Quarantine { broken }
}

/// Each runs from one sound, unindented declaration to the next, and has an error in it.
pub(super) fn damaged_stretches(source: &str, root: Node<'_>) -> Vec<Range<usize>> {
    let mut stretches = Vec::new();
    let (mut start, mut damaged) = (0, root.is_error());
    for item in root.children(&mut root.walk()).filter(|&item| !is_comment(item)) {
        let at = item.start_byte();
        if item.has_error() {
            damaged = true;
        } else if !root.is_error() && item.tag().is_declaration() && line_start(source, at) == at {
            if std::mem::take(&mut damaged) {
                stretches.push(start..at);
            }
            start = at;
        }
    }
    if damaged {
        stretches.push(start..source.len());
    }
    stretches
}

fn pieces(source: &str, stretch: Range<usize>) -> Vec<Range<usize>> {
    let text = &source[stretch.clone()];
    let mut pieces: Vec<Range<usize>> = Vec::new();
    let mut in_attributes = false;
    for lexeme in scan(text) {
        let (start, word) = (lexeme.range.start, &text[lexeme.range.clone()]);
        let unindented =
            lexeme.class != Class::Literal && (start == 0 || text[..start].ends_with(['\n', '\r']));
        let declares = matches!(word, "#" | "$" | "@")
            || DECLARING_WORDS.contains(&word)
            || text[start..].starts_with("let $");
        let range = stretch.start + start..stretch.start + lexeme.range.end;
        match pieces.last_mut() {
            Some(piece) if !(unindented && declares) || in_attributes => piece.end = range.end,
            _ => pieces.push(range),
        }
        if declares && (unindented || word != "#") {
            in_attributes = word == "#";
        }
    }
    pieces
}
