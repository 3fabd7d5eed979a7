//! Between byte offsets and the protocol's positions, which count UTF-16 code units.

use std::ops::Range;

use lsp_types as lsp;

use crate::line_starts;

pub struct Lines<'a> {
    pub text: &'a str,
    starts: Vec<usize>,
    /// Every character that is not ASCII. With these, a position costs no walk along its line.
    wide_characters: Vec<WideCharacter>,
}

struct WideCharacter {
    /// The offset after it.
    end: usize,
    /// How many more bytes than UTF-16 units the text has up to there.
    surplus: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        let (mut wide_characters, mut surplus) = (Vec::new(), 0);
        if !text.is_ascii() {
            for (start, character) in text.char_indices().filter(|(_, it)| !it.is_ascii()) {
                surplus += character.len_utf8() - character.len_utf16();
                wide_characters.push(WideCharacter { end: start + character.len_utf8(), surplus });
            }
        }
        Self { text, starts: line_starts(text).collect(), wide_characters }
    }

    /// A position past the end of its line, or of the text, means that end.
    pub fn offset(&self, position: lsp::Position) -> usize {
        let Some(&start) = self.starts.get(position.line as usize) else { return self.text.len() };
        let mut units = 0;
        let length = self.text[start..].find(|character: char| {
            units += character.len_utf16();
            units > position.character as usize || matches!(character, '\n' | '\r')
        });
        length.map_or(self.text.len(), |length| start + length)
    }

    pub fn offsets(&self, range: lsp::Range) -> Range<usize> {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        start.min(end)..start.max(end)
    }

    pub fn line(&self, offset: usize) -> u32 {
        self.starts.partition_point(|&start| start <= offset) as u32 - 1
    }

    pub fn position(&self, offset: usize) -> lsp::Position {
        let line = self.line(offset);
        let character = self.units_before(offset) - self.units_before(self.starts[line as usize]);
        lsp::Position { line, character }
    }

    pub fn range(&self, offsets: Range<usize>) -> lsp::Range {
        lsp::Range { start: self.position(offsets.start), end: self.position(offsets.end) }
    }

    /// How many UTF-16 code units the text has before `offset`.
    pub fn units_before(&self, offset: usize) -> u32 {
        let before =
            &self.wide_characters[..self.wide_characters.partition_point(|it| it.end <= offset)];
        (offset - before.last().map_or(0, |it| it.surplus)) as u32
    }
}
