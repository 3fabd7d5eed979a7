//! Where the compiler accepts a line break, and what `--compat` does where it does not.
//!
//! A gap is unsafe unless a query has called it safe, so new syntax starts out on one line.

use std::collections::HashSet;

use super::{Document, Hints, Line, Region};

/// Takes back what a scope or break point said, where a hint or a region knows better.
pub(super) fn apply_exceptions(document: &mut Document<'_>) {
    for gap in document.gaps.iter_mut().filter(|gap| gap.hints.contains(Hints::UNSAFE)) {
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

/// Comments there move up to the nearest place around them where a line may break.
pub(super) fn remove_unsafe_breaks(document: &mut Document<'_>) {
    // Break points whose owners are still open, innermost last.
    let mut havens: Vec<(usize, usize)> = Vec::new();
    for at in 1..document.gaps.len() {
        while havens.pop_if(|&mut (_, until)| until < at).is_some() {}
        let until = document.owner(at).map(|owner| owner.last);
        let has_directive = document.comments(at).iter().any(|comment| comment.is_fixed);
        let gap = &mut document.gaps[at];
        gap.safe |= has_directive;
        gap.delimiter.take_if(|delimiter| !delimiter.safe);
        if gap.safe {
            if let (Some(until), Line::Soft | Line::Hard) = (until, gap.line) {
                // The last break point of a scope stands for all its earlier ones.
                havens.pop_if(|&mut (_, end)| end <= until);
                havens.push((at, until));
            }
            continue;
        }
        gap.remove_break();
        if !document.comments(at).is_empty() {
            let mut comments = std::mem::take(document.comments_mut(at));
            for comment in &mut comments {
                (comment.blank_after, comment.row) = (false, None);
            }
            let haven = havens.last().map_or(0, |&(haven, _)| haven);
            document.comments_mut(haven).append(&mut comments);
            document.moved_comments = true;
        }
    }
}
