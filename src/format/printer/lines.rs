//! The text being written, and where its last line stands.

use std::ops::Range;

use crate::{
    format::outline::{comments::Comment, kept::KeptLines},
    source::text::columns,
};

#[derive(Default)]
pub(super) struct Lines {
    pub text: String,
    /// How many line breaks the printer has written.
    pub number: usize,
    pub indent: usize,
    pub column: usize,
    /// How many pieces the last line holds. A piece is a token or a delimiter.
    pub pieces: usize,
    /// Where the last piece stands in the text.
    pub last_piece: Range<usize>,
}

impl Lines {
    /// Writes kept lines at the start of a line. They bring their own indentation, since the first
    /// may stand further left than the others.
    pub fn write_kept(&mut self, lines: &KeptLines<'_>) {
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.column = 0;
        self.write(&lines.at(self.indent));
    }

    pub fn write(&mut self, piece: &str) {
        if piece.is_empty() {
            return;
        }
        self.last_piece = self.text.len()..self.text.len() + piece.len();
        self.text.push_str(piece);
        self.pieces += 1;
        self.column = match piece.bytes().rposition(|byte| matches!(byte, b'\n' | b'\r')) {
            Some(line_end) => columns(&piece[line_end + 1..]),
            None => self.column + columns(piece),
        };
    }

    pub fn write_char(&mut self, character: u8) {
        self.write(char::from(character).encode_utf8(&mut [0; 4]));
    }

    pub fn space(&mut self) {
        self.text.push(' ');
        self.column += 1;
    }

    pub fn new_line(&mut self, blank: bool, indent: usize) {
        self.text.push_str(if blank { "\n\n" } else { "\n" });
        self.text.extend(std::iter::repeat_n(' ', indent));
        (self.indent, self.column, self.pieces) = (indent, indent, 0);
        self.number += 1;
    }

    /// Writes each comment on a new line. Returns whether a blank line is due after the last.
    pub fn comments(&mut self, mut blank: bool, indent: usize, comments: &[Comment<'_>]) -> bool {
        for comment in comments {
            self.new_line(blank, indent);
            self.text.push_str(&comment.text);
            blank = comment.blank_after;
        }
        blank
    }
}
