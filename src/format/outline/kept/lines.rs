//! Kept lines, which move sideways together.

use std::{borrow::Cow, ops::Range};

use crate::source::{
    syntax::templates,
    text::{NEWLINES, column, line_starts},
};

/// How a tab counts where it has to be compared with spaces.
pub(super) const TAB: usize = 4;

#[derive(Clone, Hash)]
pub(crate) struct KeptLines<'a> {
    /// The lines, each with its indentation. Outside templates they end in `\n`.
    pub(super) text: Cow<'a, str>,
    /// The source's indentation of the leftmost item, which becomes the usual indentation.
    pub(super) margin: &'a str,
}

impl KeptLines<'_> {
    /// The text without the indentation of its first line.
    pub fn text(&self) -> &str {
        self.text.trim_start_matches([' ', '\t'])
    }

    /// Shifts the lines so that the margin is at the column `indent`. A line that starts left of
    /// the margin stops at the first column.
    pub fn at(&self, indent: usize) -> String {
        let width = |blanks: &str| column(blanks, blanks.len(), TAB);
        let (mut moved, mut done) = (String::with_capacity(self.text.len()), 0);
        for blanks in indentations(&self.text) {
            moved.push_str(&self.text[done..blanks.start]);
            done = blanks.end;
            let blanks = &self.text[blanks];
            let (spaces, rest) = match blanks.strip_prefix(self.margin) {
                Some(deeper) => (indent, deeper),
                None if width(self.margin) == indent => (0, blanks),
                None => ((width(blanks) + indent).saturating_sub(width(self.margin)), ""),
            };
            moved.extend(std::iter::repeat_n(' ', spaces).chain(rest.chars()));
        }
        moved + &self.text[done..]
    }
}

/// The blanks with which each line starts, unless it has nothing else or starts in a template.
pub(super) fn indentations(code: &str) -> impl Iterator<Item = Range<usize>> {
    let mut templates = templates(code).into_iter().peekable();
    line_starts(code).filter_map(move |start| {
        while templates.next_if(|template| template.end <= start).is_some() {}
        let rest = code[start..].trim_start_matches([' ', '\t']);
        let is_value = templates.peek().is_some_and(|template| template.start < start);
        let is_blank = rest.is_empty() || rest.starts_with(NEWLINES);
        (!is_value && !is_blank).then(|| start..code.len() - rest.len())
    })
}
