//! The document: one top-level item as tokens, the gaps between them and the scopes over them.
//!
//! Nothing in this module knows Ori. [`build`] collects the atoms, [`nest`] finds the scope that
//! each break point belongs to, and [`settle`] applies the traits that do not depend on the width.

mod build;
mod nest;
mod permute;
mod settle;
mod vocabulary;

use std::{borrow::Cow, ops::Range};

use unicode_width::UnicodeWidthStr;

pub(crate) use build::Builder;
pub(crate) use permute::Permutation;
pub(crate) use vocabulary::{Layout, Traits};

use crate::format::comments::Lead;

pub(crate) struct Document<'a> {
    pub tokens: Vec<Token<'a>>,
    /// `gaps[i]` comes before `tokens[i]`.
    pub gaps: Vec<Gap>,
    /// Properly nested. Of two that start at one token, the outer comes first.
    pub scopes: Vec<Scope>,
    /// Whether `--compat` took a comment away from the token that it preceded.
    pub moved_comments: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Token<'a> {
    pub text: Cow<'a, str>,
    /// Where it starts in the source. An inserted separator has the offset of the token before it.
    pub offset: usize,
    pub lead: Lead<'a>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Gap {
    /// Whether it holds a space when the line goes on.
    pub space: bool,
    pub line: Line,
    /// The index of the scope that decides and indents a break here.
    pub owner: Option<u32>,
    /// The indents opened since the owner began.
    pub level: u16,
    pub edge: Edge,
    pub traits: Traits,
    /// Written only if the line breaks here.
    pub delimiter: Option<Delimiter>,
}

#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub(crate) enum Line {
    #[default]
    None,
    Soft,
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
    pub character: char,
    /// It starts the new line, followed by a space, instead of ending the old one.
    pub leads: bool,
    /// See [`Traits::ANNEX`].
    pub annex: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Scope {
    pub first: usize,
    pub last: usize,
    pub layout: Layout,
    pub traits: Traits,
}

impl Document<'_> {
    /// The tokens that start within these bytes of the source. Valid until the first permutation.
    pub fn tokens_in(&self, bytes: Range<usize>) -> Range<usize> {
        let from = |offset| self.tokens.partition_point(|token| token.offset < offset);
        from(bytes.start)..from(bytes.end)
    }

    /// As [`Self::tokens_in`], without a separator that a query put after them.
    pub fn source_tokens_in(&self, bytes: Range<usize>) -> Range<usize> {
        let Range { start, end } = self.tokens_in(bytes);
        let inserted = matches!(&self.tokens[start..end], [.., a, b] if a.offset == b.offset);
        start..end - usize::from(inserted)
    }

    /// Whether the line must break before the token `at`, whatever the width.
    pub fn is_forced(&self, at: usize) -> bool {
        self.gaps[at].line == Line::Hard || !self.tokens[at].lead.comments.is_empty()
    }

    /// The scope that owns the gap before the token `at`.
    pub fn owner(&self, at: usize) -> Option<&Scope> {
        self.gaps[at].owner.map(|index| &self.scopes[index as usize])
    }
}

/// Display columns: two for a wide character, none for a combining mark.
pub(crate) fn columns(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}
