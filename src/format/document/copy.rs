//! Puts the text of a kept range in place of its tokens.

use std::ops::{Range, RangeInclusive};

use super::{Document, Gap, Hints, Line};
use crate::{
    format::outline::{
        comments::{Comment, Footer},
        kept::{KeptRange, Pieces},
    },
    source::text::blank_line_before,
};

/// A `fmt: on` or a member's footer: comments that stay below some code. They go above whichever
/// token follows that code once the lists are sorted.
pub(crate) struct Closing<'a> {
    /// The source offsets of the first and the last token of that code.
    offsets: RangeInclusive<u32>,
    comments: Vec<Comment<'a>>,
}

impl<'a> Document<'a> {
    /// Takes away the break point before the token at `offset` of the source.
    pub fn glue(&mut self, offset: usize) {
        let at = self.tokens_in(offset..offset, false).start;
        self.gaps[at].remove_break();
    }

    /// Gives the first token of `range` all its text and the other tokens none, and breaks the list
    /// that holds them. It returns the range's `fmt: on`, if it has one.
    pub fn keep(&mut self, range: &KeptRange, source: &'a str) -> Option<Closing<'a>> {
        let tokens = self.tokens_in(range.bytes.clone(), range.is_terminated);
        let first = tokens.start;
        let Pieces { opening, opening_trails, body, closing, blank_after } = range.pieces(source);
        self.set_text(first, body.text());
        self.kept.push((self.tokens[first].offset, body));
        for at in first + 1..tokens.end {
            self.set_text(at, "");
            self.gaps[at] = Gap { safe: true, ..Gap::default() };
        }

        if self.comments(first).is_empty() {
            self.tokens[first].blank = blank_line_before(source, range.bytes.start);
        }
        // A variant brings its own `|`.
        self.gaps[first].delimiter.take_if(|delimiter| delimiter.leads);
        self.gaps[first].line = Line::Hard;
        match opening {
            Some(opening) if opening_trails => {
                self.set_text(first - 1, &format!("{} {opening}", self.text(first - 1)));
                self.end_line_before(first);
            }
            Some(opening) => {
                self.comments_mut(first).push(Comment::kept(opening, range.bytes.clone(), false));
                self.gaps[first].hints.remove(Hints::APART);
            }
            None => {}
        }

        let after = self.gaps.get_mut(tokens.end)?;
        if range.is_terminated {
            (after.line, after.delimiter) = (Line::Hard, None);
        }
        if closing.is_some() {
            after.hints.remove(Hints::APART);
        }
        if range.ends_line {
            self.end_line_before(tokens.end);
        }
        let comment = Comment::kept(closing?, range.bytes.clone(), blank_after);
        Some(self.closing_below(tokens, vec![comment]))
    }

    pub fn closing_of(&self, footer: &Footer<'a>) -> Closing<'a> {
        self.closing_below(self.tokens_in(footer.item.clone(), true), footer.comments.clone())
    }

    fn closing_below(&self, tokens: Range<usize>, comments: Vec<Comment<'a>>) -> Closing<'a> {
        let offsets = self.tokens[tokens.start].offset..=self.tokens[tokens.end - 1].offset;
        Closing { offsets, comments }
    }

    /// Marks the break before the token `at` as safe. It follows a comment, so it cannot be
    /// avoided.
    fn end_line_before(&mut self, at: usize) {
        self.gaps[at].safe = true;
        self.gaps[at].hints.remove(Hints::UNSAFE);
    }

    /// Puts each of `closings` above the token that now follows its code.
    pub fn place_closings(&mut self, mut closings: Vec<Closing<'a>>) {
        if closings.is_empty() {
            return;
        }
        closings.sort_by_key(|closing| *closing.offsets.start());
        for at in 1..self.tokens.len() {
            let offset = self.tokens[at].offset;
            // An inserted separator has the offset of the token before it.
            if offset != self.tokens[at - 1].offset
                && let Ok(found) = closings.binary_search_by_key(&offset, |it| *it.offsets.start())
            {
                // Sorting may have moved tokens within the code too, such as a member's attributes.
                let Closing { offsets, comments } = &mut closings[found];
                let rest = self.tokens[at..].iter().take_while(|it| offsets.contains(&it.offset));
                let next = at + rest.count();
                self.tokens[next].blank = false;
                self.comments_mut(next).splice(..0, comments.drain(..));
            }
        }
    }
}
