//! Says what is wrong with text that does not parse.
//!
//! The parser *stalls* after the last token that it can take, and the next token is the *culprit*.
//! The mistake may have a cause elsewhere ([`causes`]), or be a habit from another language
//! ([`habits`]). Otherwise the small change that helps most ([`repair`]) gives the [`message`].

mod causes;
mod habits;
mod message;
mod repair;
mod tokens;
mod trial;

use tree_sitter::{Node, Tree};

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

/// Finding the stall takes the parser's log, which slows it tenfold. So further into an item than
/// this many bytes, the error is placed at the tree's error node instead.
const LONGEST_LOGGED: usize = 256 << 10;

/// Explains the first error of `tree`, which is the tree of `source` or of a start of it.
pub(crate) fn first_error(source: &str, tree: &Tree) -> Diagnostic {
    let start = last_sound_item(tree);
    let error_node = first_error_node(tree.root_node()).start_byte();
    let is_near = error_node.saturating_sub(start) <= LONGEST_LOGGED;
    let stalled = if is_near { stall(&source[start..]) } else { None };
    explain(source, start, stalled.map_or(error_node, |at| start + at))
}

/// Explains the first error of `source`, which was cut off and has the tree `tree`. An error on the
/// last line may come of the cut itself, and gives `None`.
pub(super) fn error_before_cut(source: &str, tree: &Tree) -> Option<Diagnostic> {
    let start = last_sound_item(tree);
    let end = source.floor_char_boundary(start + LONGEST_LOGGED);
    let stalled = start + stall(&source[start..end])?;
    (line_end(source, skip_gap(source, stalled)) < end).then(|| explain(source, start, stalled))
}

/// Finds where the last item before the first error starts. The search for the mistake begins
/// there, since the mistake may be what ended that item.
fn last_sound_item(tree: &Tree) -> usize {
    let root = tree.root_node();
    let mut cursor = root.walk();
    let sound =
        root.children(&mut cursor).filter(|&child| !is_comment(child)).take_while(|child| {
            !child.has_error() && (!root.is_error() || child.tag().is_declaration())
        });
    sound.last().map_or(0, |item| item.start_byte())
}

/// Explains the first error from the byte `start` on. An item must begin there.
pub(crate) fn error_from(source: &str, start: usize) -> Option<Diagnostic> {
    Some(explain(source, start, start + stall(&source[start..])?))
}

fn first_error_node(mut node: Node<'_>) -> Node<'_> {
    while let Some(child) = node.children(&mut node.walk()).find(Node::has_error) {
        node = child;
    }
    node
}

/// Explains why the parser took `source[start..stalled]`, and nothing after it.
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
