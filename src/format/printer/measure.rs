//! Answers "does this fit?" in constant time, from sums and indices made in one pass each way.

use crate::format::document::{Document, Layout, Line, Traits, columns};

/// How far past a run of tokens the text that must share its line reaches.
#[derive(Clone, Copy)]
pub(super) enum Until {
    /// To the next place where the line could end.
    AnyBreak,
    /// The same, but passing over breaks that are taken only as a last resort.
    FirmBreak,
}

/// One token, as if the whole document were on one line.
#[derive(Clone, Copy, Default)]
struct Place {
    start: usize,
    end: usize,
    /// How many forced breaks come before it.
    forced: usize,
    /// The last tokens before the next break of each kind.
    before_any_break: usize,
    before_firm_break: usize,
    /// The first token from here on that holds a line break, as a template may.
    next_multiline: usize,
}

pub(super) struct Ruler<'a> {
    document: &'a Document<'a>,
    places: Vec<Place>,
    width: usize,
}

impl<'a> Ruler<'a> {
    pub fn new(document: &'a Document<'a>, width: usize) -> Self {
        let count = document.tokens.len();
        let mut places = Vec::with_capacity(count);
        let (mut end, mut forced) = (0, 0);
        for (at, token) in document.tokens.iter().enumerate() {
            let start = end + usize::from(document.gaps[at].space);
            let (text, next_multiline) = match token.text.split_once('\n') {
                Some((first_line, _)) => (first_line, at),
                None => (&*token.text, count),
            };
            end = start + columns(text);
            forced += usize::from(document.is_forced(at));
            places.push(Place { start, end, forced, next_multiline, ..Place::default() });
        }
        let (mut any, mut firm, mut multiline) = (count - 1, count - 1, count);
        for (at, place) in places.iter_mut().enumerate().rev() {
            if place.next_multiline == at {
                (any, firm, multiline) = (at, at, at);
            }
            (place.before_any_break, place.before_firm_break) = (any, firm);
            place.next_multiline = multiline;
            let gap = &document.gaps[at];
            let reluctant = document.owner(at).is_some_and(|owner| {
                owner.layout == Layout::Reluctant || owner.traits.contains(Traits::PINNED)
            });
            if document.is_forced(at) || gap.traits.contains(Traits::STOP) {
                (any, firm) = (at.saturating_sub(1), at.saturating_sub(1));
            } else if gap.line == Line::Soft {
                any = at - 1;
                firm = if reluctant { firm } else { any };
            }
        }
        Self { document, places, width }
    }

    /// Whether the tokens `first..=last` fit unbroken from `column`, with what must follow them.
    pub fn fits(&self, mut column: usize, mut first: usize, last: usize, until: Until) -> bool {
        if self.places[last].forced > self.places[first].forced {
            return false;
        }
        // A token of several lines fits if its first line does. What follows it starts afresh.
        let mut from = self.places[first].start;
        while let Some(at) =
            self.places.get(first).map(|it| it.next_multiline).filter(|&it| it < last)
        {
            if column + self.places[at].end - from > self.width {
                return false;
            }
            column = columns(self.document.tokens[at].text.rsplit('\n').next().unwrap_or_default());
            (first, from) = (at + 1, self.places[at].end);
        }
        let last = match until {
            Until::AnyBreak => self.places[last].before_any_break,
            Until::FirmBreak => self.places[last].before_firm_break,
        };
        let delimiter = self.document.gaps.get(last + 1).and_then(|gap| gap.delimiter);
        let trailing = usize::from(delimiter.is_some_and(|delimiter| !delimiter.leads));
        column + self.places[last].end - from + trailing <= self.width
    }
}
