//! The document: one top-level item as tokens, the gaps between them and the scopes over them.
//!
//! Nothing in this module knows Ori. [`build`] collects the atoms, [`nest`] finds the scope that
//! each break point belongs to, and [`settle`] applies the traits that do not depend on the width.

mod build;
mod copy;
#[cfg(test)]
mod lint;
mod nest;
mod permute;
mod safety;
mod settle;
mod vocabulary;

use std::{num::NonZeroU32, ops::Range};

pub(crate) use build::Builder;
pub(crate) use permute::Permutation;
pub(crate) use vocabulary::{BreakTraits, Hints, Layout, ScopeTraits, words};
use vocabulary::{Name, Region};

use crate::format::outline::{comments::Comment, kept::KeptLines};

/// One declaration may have millions of tokens, so tokens and gaps are kept small.
pub(crate) struct Document<'a> {
    /// The item's code, and after it every text that the code does not have.
    texts: String,
    /// The runs of comments that stand above tokens. The first is empty, for the tokens with none.
    runs: Vec<Vec<Comment<'a>>>,
    /// The text that is kept as written, by the offset of the token that stands for it.
    kept: Vec<(u32, KeptLines<'a>)>,
    pub tokens: Vec<Token>,
    /// `gaps[i]` comes before `tokens[i]`.
    pub gaps: Vec<Gap>,
    /// The scopes nest properly. Of two that start at one token, the outer comes first.
    pub scopes: Vec<Scope>,
    /// The tokens of each region, in the same order as the scopes. Sorting a list outdates them.
    regions: Vec<(Range<usize>, Region)>,
    /// Whether `--compat` took a comment away from the token that it preceded.
    pub moved_comments: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    /// Where its text stands in [`Document::texts`].
    text_start: u32,
    text_end: u32,
    /// Where it starts in the source. An inserted separator has the offset of the token before it.
    pub offset: u32,
    /// The index of its comments in [`Document::runs`].
    run: u32,
    /// Whether the source has a blank line above it and its comments.
    pub blank: bool,
}

/// What stands between two tokens.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Gap {
    /// Whether it holds a space when the line goes on.
    pub space: bool,
    pub line: Line,
    /// Whether the compiler accepts a line break here.
    pub safe: bool,
    /// [`Self::owner`] plus one, which lets the `Option` take no extra space.
    owner: Option<NonZeroU32>,
    /// How many indents have been opened since the owner began.
    pub level: u16,
    pub edge: Edge,
    pub traits: BreakTraits,
    pub hints: Hints,
    /// A separator that is written only if the line breaks here.
    pub delimiter: Option<Delimiter>,
}

#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub(crate) enum Line {
    /// No break point, or only a [spare](BreakTraits::SPARE) one.
    #[default]
    None,
    /// A break point, which the owner's layout decides.
    Soft,
    /// A line break that is always taken.
    Hard,
}

/// Whether a gap is just inside an indented run of tokens.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub(crate) enum Edge {
    #[default]
    None,
    Opening,
    Closing,
    /// Between brackets with nothing in them.
    Both,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Delimiter {
    /// An ASCII character.
    pub character: u8,
    /// Whether it starts the new line, followed by a space, instead of ending the old one.
    pub leads: bool,
    /// Whether the compiler accepts it.
    pub safe: bool,
}

/// A run of tokens whose break points are decided by one layout.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scope {
    /// The indices of its first and last token.
    pub first: usize,
    pub last: usize,
    pub name: Name,
    pub layout: Layout,
    pub traits: ScopeTraits,
    /// The hints of the gap before it that are about this scope.
    pub hints: Hints,
}

impl Gap {
    /// The index of the scope that decides and indents a break here.
    pub fn owner(&self) -> Option<usize> {
        self.owner.map(|number| number.get() as usize - 1)
    }

    /// The columns that the gap takes if the line goes on.
    pub fn width(&self) -> usize {
        if self.space { 1 } else { 0 }
    }

    /// Whether a line break here deserves a warning.
    pub fn is_rejected(&self) -> bool {
        !self.safe && (self.hints.contains(Hints::UNSAFE) || !self.hints.contains(Hints::ACCEPTED))
    }

    pub fn is_spare(&self) -> bool {
        self.traits.contains(BreakTraits::SPARE)
    }

    fn remove_break(&mut self) {
        self.line = Line::None;
        self.traits.remove(BreakTraits::SPARE);
        self.hints.remove(Hints::FLUSH);
        self.delimiter = None;
    }
}

impl<'a> Document<'a> {
    pub fn text(&self, at: usize) -> &str {
        let Token { text_start, text_end, .. } = self.tokens[at];
        &self.texts[text_start as usize..text_end as usize]
    }

    /// The lines that the token `at` stands for, if it is the first of a kept range.
    pub fn kept(&self, at: usize) -> Option<&KeptLines<'a>> {
        let offset = self.tokens[at].offset;
        let found = self.kept.binary_search_by_key(&offset, |(first, _)| *first).ok()?;
        (self.tokens[at - 1].offset != offset).then(|| &self.kept[found].1)
    }

    fn set_text(&mut self, at: usize, text: &str) {
        self.tokens[at].text_start = self.texts.len() as u32;
        self.texts.push_str(text);
        self.tokens[at].text_end = self.texts.len() as u32;
    }

    pub fn comments(&self, at: usize) -> &[Comment<'a>] {
        &self.runs[self.tokens[at].run as usize]
    }

    pub fn comments_mut(&mut self, at: usize) -> &mut Vec<Comment<'a>> {
        if self.tokens[at].run == 0 {
            self.tokens[at].run = self.runs.len() as u32;
            self.runs.push(Vec::new());
        }
        &mut self.runs[self.tokens[at].run as usize]
    }

    /// Finds the tokens that start within these bytes of the source. With `with_separator`, a
    /// separator that a query put after them counts too. This works only until a list is sorted.
    pub fn tokens_in(&self, bytes: Range<usize>, with_separator: bool) -> Range<usize> {
        let from = |offset| self.tokens.partition_point(|token| (token.offset as usize) < offset);
        let (start, end) = (from(bytes.start), from(bytes.end));
        let inserted = matches!(&self.tokens[start..end], [.., a, b] if a.offset == b.offset);
        if inserted && !with_separator { start..end - 1 } else { start..end }
    }

    /// Whether the line must break before the token `at`, whatever the width.
    pub fn is_forced(&self, at: usize) -> bool {
        self.gaps[at].line == Line::Hard || !self.comments(at).is_empty()
    }

    /// Whether the gap before the token `at` is the second of two [`BreakTraits::BODY`] points.
    pub fn is_before_body(&self, at: usize) -> bool {
        at > 0 && self.gaps[at - 1..=at].iter().all(|gap| gap.traits.contains(BreakTraits::BODY))
    }

    /// The scope that owns the gap before the token `at`.
    pub fn owner(&self, at: usize) -> Option<&Scope> {
        self.gaps[at].owner().map(|index| &self.scopes[index])
    }

    /// The indices of the scopes, outer before inner. Ordering may have moved them past each other.
    pub fn scopes_by_start(&self) -> Vec<usize> {
        let mut indices: Vec<usize> = (0..self.scopes.len()).collect();
        indices.sort_by_key(|&scope| self.scopes[scope].first);
        indices
    }

    /// The gaps within each outermost region that is `wanted`.
    fn gaps_of_regions(&self, wanted: Region) -> Vec<Range<usize>> {
        let mut found: Vec<Range<usize>> = Vec::new();
        for (tokens, _) in self.regions.iter().filter(|(_, region)| region.contains(wanted)) {
            if found.last().is_none_or(|last| last.end < tokens.end) {
                found.push(tokens.start + 1..tokens.end);
            }
        }
        found
    }
}
