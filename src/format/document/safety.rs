//! Where the compiler accepts a line break, and what `--compat` does where it does not.
//!
//! A gap is unsafe unless a query has called it safe, so new syntax starts out on one line.

use std::collections::HashSet;

use super::{Document, Edge, Hints, Line, Region};

/// Lets the `unsafe` and `accepted` hints and regions override the `safe` of a scope or break
/// point.
pub(super) fn apply_exceptions(document: &mut Document<'_>) {
    for gap in document.gaps.iter_mut().filter(|gap| gap.hints.contains(Hints::UNSAFE)) {
        // A trailing comma makes the break safe again.
        gap.safe &= gap.delimiter.is_some_and(|delimiter| !delimiter.leads);
    }
    for inside in document.gaps_of_regions(Region::ACCEPTED) {
        let gaps = &mut document.gaps[inside];
        let list = gaps[0].owner();
        for gap in gaps.iter_mut().filter(|gap| gap.safe && gap.owner() == list) {
            gap.hints |= Hints::ACCEPTED;
        }
    }
    for inside in document.gaps_of_regions(Region::UNSAFE) {
        // What is always stacked stays so even here: no layout of it is any safer.
        let gaps = &mut document.gaps[inside];
        let hard = gaps.iter().filter(|gap| gap.line == Line::Hard);
        let stacked: HashSet<_> = hard.map(|gap| gap.owner()).collect();
        for gap in gaps {
            gap.safe &= gap.line != Line::None && stacked.contains(&gap.owner());
        }
    }
}

/// Takes away the break points that the compiler rejects. A comment at one moves up to the start
/// of the innermost part that holds it and may start a line, such as a statement or an argument.
pub(super) fn remove_unsafe_breaks(document: &mut Document<'_>) {
    // The last safe break point of each scope that is still open, innermost last.
    let mut line_starts: Vec<LineStart> = Vec::new();
    for at in 1..document.gaps.len() {
        while line_starts.pop_if(|start| document.scopes[start.scope].last < at).is_some() {}
        let gap = &mut document.gaps[at];
        gap.delimiter.take_if(|delimiter| !delimiter.safe);
        if !gap.safe {
            gap.remove_break();
            move_comments(document, at, line_starts.last().map_or(0, |start| start.gap));
        }

        let gap = document.gaps[at];
        let Some(scope) = gap.owner() else { continue };
        // A scope may go on past its closing bracket, as parameters do through the return type.
        // What stands there belongs to none of the items in the brackets.
        let closes_list = matches!(gap.edge, Edge::Closing | Edge::Both);
        if closes_list || gap.line != Line::None {
            line_starts.pop_if(|start| start.scope == scope);
        }
        if !closes_list && gap.line != Line::None {
            line_starts.push(LineStart { gap: at, scope });
        }
    }
}

/// A break point that the compiler accepts, and the scope that owns it.
struct LineStart {
    gap: usize,
    scope: usize,
}

/// Puts the comments above the token `from` below those that are above the token `to`.
fn move_comments(document: &mut Document<'_>, from: usize, to: usize) {
    if document.comments(from).is_empty() {
        return;
    }
    let mut comments = std::mem::take(document.comments_mut(from));
    for comment in &mut comments {
        (comment.blank_after, comment.row) = (false, None);
    }
    document.comments_mut(to).append(&mut comments);
    document.moved_comments = true;
}
