//! Says what is wrong with text that does not parse.

mod causes;
mod habits;
mod message;
mod repair;
mod tokens;
mod trial;

use tree_sitter::{Node, Tree};

#[cfg(feature = "server")]
pub(crate) use self::causes::declares;
use self::{
    causes::{conflict_marker, interruption, unclosed_template},
    message::explain_token,
};
use super::{
    NodeExt, is_comment,
    scan::{Lexeme, scan, skip_gap},
    stall::stall,
};
use crate::{Diagnostic, source::text::line_end};

/// Logging slows the parser tenfold, so in a longer item the error node has to do.
const LONGEST_LOGGED: usize = 256 << 10;

/// `tree` has an error, and is the tree of `source` or of a start of it.
pub(crate) fn first_error(source: &str, tree: &Tree) -> Diagnostic {
    let (start, damage) = (last_sound_item(tree), damaged_node(tree.root_node()));
    let stalled = (damage.start_byte().saturating_sub(start) <= LONGEST_LOGGED)
        .then(|| stall(&source[start..]))
        .flatten();
    explain(source, start, stalled.map_or(damage.start_byte(), |at| start + at))
}

/// The first error of `source`, a text that was cut off, unless that is the cut. `tree` is its tree.
pub(super) fn error_before_cut(source: &str, tree: &Tree) -> Option<Diagnostic> {
    let start = last_sound_item(tree);
    let end = source.floor_char_boundary(start + LONGEST_LOGGED);
    let stalled = start + stall(&source[start..end])?;
    (line_end(source, skip_gap(source, stalled)) < end).then(|| explain(source, start, stalled))
}

/// Where the last item before the first error starts. The mistake may be what ended it.
fn last_sound_item(tree: &Tree) -> usize {
    let root = tree.root_node();
    let mut cursor = root.walk();
    let sound =
        root.children(&mut cursor).filter(|&child| !is_comment(child)).take_while(|child| {
            !child.has_error() && (!root.is_error() || child.tag().is_declaration())
        });
    sound.last().map_or(0, |item| item.start_byte())
}

/// The first error from `start` on, where an item begins.
pub(crate) fn error_from(source: &str, start: usize) -> Option<Diagnostic> {
    Some(explain(source, start, start + stall(&source[start..])?))
}

fn damaged_node(mut node: Node<'_>) -> Node<'_> {
    while let Some(child) = node.children(&mut node.walk()).find(Node::has_error) {
        node = child;
    }
    node
}

/// The parser took `source[start..stalled]`, and nothing after it.
fn explain(source: &str, start: usize, stalled: usize) -> Diagnostic {
    let culprit = skip_gap(source, stalled);
    let cause =
        conflict_marker(source, culprit).or_else(|| unclosed_template(source, start, culprit));
    if let Some(cause) = cause {
        return cause;
    }
    let mut lexemes = scan(&source[start..])
        .map(|it| Lexeme { range: start + it.range.start..start + it.range.end, ..it })
        .peekable();
    let taken: Vec<Lexeme> =
        std::iter::from_fn(|| lexemes.next_if(|it| it.range.end <= culprit)).collect();
    match lexemes.next().and_then(|found| interruption(source, start, &taken, &found)) {
        Some(next_declaration) => {
            let last = taken.iter().rfind(|it| it.range.end <= next_declaration);
            let end = last.map_or(start, |it| it.range.end);
            explain_token(&source[..end], start, end, "the next declaration")
        }
        None => explain_token(source, start, stalled, "the end of the file"),
    }
}
