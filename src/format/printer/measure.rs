//! Answers "does this fit?" in constant time, from sums and indices made in one pass each way.

use crate::{
    format::document::{BreakTraits, Document, Hints, Layout, Line, ScopeTraits},
    source::text::{NEWLINES, columns},
};

/// How far past a run of tokens the text that must share its line reaches.
#[derive(Clone, Copy)]
pub(super) enum Until {
    /// To the next place where the line could end.
    AnyBreak,
    /// To the next such place that is not in a chain or a `pinned` scope, which break reluctantly.
    FirmBreak,
}

/// One token, as if the whole document were on one line.
#[derive(Clone, Copy, Default)]
struct Place {
    /// The column at which it ends.
    end: u32,
    /// How many forced breaks come before it.
    forced: u32,
    /// The last token before the next break, for each kind of [`Until`].
    before_any_break: u32,
    before_firm_break: u32,
}

/// Measures runs of a document's tokens against the width.
pub(super) struct Ruler<'a> {
    document: &'a Document<'a>,
    places: Vec<Place>,
    /// The tokens that hold a line break, as a template may.
    multiline: Vec<usize>,
    width: usize,
}

impl<'a> Ruler<'a> {
    pub fn new(document: &'a Document<'a>, width: usize) -> Self {
        let count = document.tokens.len();
        let (mut places, mut multiline) = (Vec::with_capacity(count), Vec::new());
        let (mut end, mut forced) = (0, 0);
        for at in 0..count {
            let mut text = document.text(at);
            if let Some(line_end) = text.bytes().position(|byte| matches!(byte, b'\n' | b'\r')) {
                text = &text[..line_end];
                multiline.push(at);
            }
            end += (document.gaps[at].width() + columns(text)) as u32;
            if document.is_forced(at) {
                forced += 1;
            }
            places.push(Place { end, forced, ..Place::default() });
        }
        let (mut any, mut firm) = (count - 1, count - 1);
        let mut later_multiline = multiline.iter().rev().peekable();
        for (at, place) in places.iter_mut().enumerate().rev() {
            if later_multiline.next_if_eq(&&at).is_some() {
                (any, firm) = (at, at);
            }
            (place.before_any_break, place.before_firm_break) = (any as u32, firm as u32);
            let gap = &document.gaps[at];
            if document.is_forced(at)
                || gap.hints.contains(Hints::STOP)
                || gap.traits.contains(BreakTraits::STOP)
            {
                (any, firm) = (at.saturating_sub(1), at.saturating_sub(1));
            } else if gap.line == Line::Soft {
                let reluctant = document.owner(at).is_some_and(|owner| {
                    owner.layout == Layout::Chain || owner.traits.contains(ScopeTraits::PINNED)
                });
                any = at - 1;
                firm = if reluctant { firm } else { any };
            }
        }
        Self { document, places, multiline, width }
    }

    pub fn holds_forced_break(&self, first: usize, last: usize) -> bool {
        self.places[last].forced > self.places[first].forced
    }

    /// The last token that must share the line of the token `at`.
    pub fn reach(&self, at: usize, until: Until) -> usize {
        match until {
            Until::AnyBreak => self.places[at].before_any_break as usize,
            Until::FirmBreak => self.places[at].before_firm_break as usize,
        }
    }

    /// Whether the tokens `first..=last` fit unbroken from `column`, with what must follow them.
    pub fn fits(&self, column: usize, first: usize, last: usize, until: Until) -> bool {
        self.fits_exactly(column, first, self.reach(last, until))
    }

    /// Whether the tokens `first..=last` fit unbroken from `column`, with only a trailing delimiter
    /// after them.
    pub fn fits_exactly(&self, mut column: usize, first: usize, last: usize) -> bool {
        if self.holds_forced_break(first, last) {
            return false;
        }
        let end = |at: usize| self.places[at].end as usize;
        let mut from = first.checked_sub(1).map_or(0, end) + self.document.gaps[first].width();
        // A token of several lines fits if its first line does. What follows it starts afresh.
        let multiline = &self.multiline[self.multiline.partition_point(|&at| at < first)..];
        for &at in multiline.iter().take_while(|&&at| at < last) {
            if column + end(at) - from > self.width {
                return false;
            }
            column = columns(self.document.text(at).rsplit(NEWLINES).next().unwrap_or_default());
            from = end(at);
        }
        let delimiter = self.document.gaps.get(last + 1).and_then(|gap| gap.delimiter);
        let trailing = if delimiter.is_some_and(|delimiter| !delimiter.leads) { 1 } else { 0 };
        column + end(last) - from + trailing <= self.width
    }
}
