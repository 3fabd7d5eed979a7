//! Bytes to text, and lines within text. A line ends at `\n`, `\r\n` or `\r`.

use std::{borrow::Cow, fmt, ops::Range};

use unicode_width::UnicodeWidthStr;

use crate::Error;

pub(crate) const BYTE_ORDER_MARK: char = '\u{feff}';
pub(crate) const NEWLINES: [char; 2] = ['\n', '\r'];

/// The length in bytes of the byte-order mark at the start of `text`, or 0 if it has none.
pub(crate) fn mark_length(text: &str) -> usize {
    if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len_utf8() } else { 0 }
}

/// A place in a text, as a person counts it.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The character in that line, from 1.
    pub column: usize,
}

impl Position {
    /// The position of the byte at `offset`.
    pub(crate) fn of(text: &str, offset: usize) -> Self {
        let before = &text[..offset];
        let column = before[line_start(text, offset)..].chars().count() + 1;
        Self { line: line_starts(before).count(), column }
    }
}

/// The positions of `offsets`, which are in order, in one pass over `text`.
pub(crate) fn positions(text: &str, offsets: impl IntoIterator<Item = usize>) -> Vec<Position> {
    let mut starts = line_starts(text).peekable();
    let (mut line, mut start) = (0, 0);
    let position = |offset| {
        while let Some(next) = starts.next_if(|&next| next <= offset) {
            (line, start) = (line + 1, next);
        }
        Position {
            line,
            column: text[start..offset].trim_start_matches(BYTE_ORDER_MARK).chars().count() + 1,
        }
    };
    offsets.into_iter().map(position).collect()
}

/// How many columns `text` takes on a screen: two for a wide character, none for a combining mark.
pub(crate) fn columns(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}

/// The display column of the byte at `offset`, from 0, with a tab stop every `tab` columns.
pub(crate) fn column(text: &str, offset: usize, tab: usize) -> usize {
    let cells = text[line_start(text, offset)..offset].split('\t').map(columns);
    cells.reduce(|column, cell| (column / tab + 1) * tab + cell).unwrap_or(0)
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Reads a file's bytes as UTF-8, or as UTF-16 if they begin with its byte-order mark.
/// The mark is dropped; line ends stay as they are.
///
/// # Errors
///
/// [`Error::Encoding`] for any other encoding: nothing is guessed.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(encoding_error("", "a UTF-32 byte-order mark".into()));
        }
        [0xFF, 0xFE, rest @ ..] => Cow::Owned(decode_utf16(rest, u16::from_le_bytes)?),
        [0xFE, 0xFF, rest @ ..] => Cow::Owned(decode_utf16(rest, u16::from_be_bytes)?),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => Cow::Borrowed(decode_utf8(rest)?),
    };
    match memchr::memchr(0, text.as_bytes()) {
        Some(at) => {
            let cause = "a NUL byte (binary data, or UTF-16 without a byte-order mark)";
            Err(encoding_error(&text[..at], cause.into()))
        }
        None => Ok(text),
    }
}

fn decode_utf8(bytes: &[u8]) -> Result<&str, Error> {
    str::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        let cause = format!("invalid UTF-8 (byte 0x{:02X}, perhaps a legacy code page)", rest[0]);
        encoding_error(&String::from_utf8_lossy(valid), cause)
    })
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Error> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match decoded {
            Ok(character) => text.push(character),
            Err(error) => return Err(encoding_error(&text, format!("invalid UTF-16 ({error})"))),
        }
    }
    if odd.is_empty() {
        Ok(text)
    } else {
        Err(encoding_error(&text, "invalid UTF-16 (the last character is cut short)".into()))
    }
}

/// An error at the end of `decoded`, which is the text that could be read.
fn encoding_error(decoded: &str, cause: String) -> Error {
    Error::Encoding { position: Position::of(decoded, decoded.len()), cause }
}

/// The byte offset at which each line of `text` starts. A final line end starts an empty line.
pub fn line_starts(text: &str) -> impl Iterator<Item = usize> + '_ {
    let bytes = text.as_bytes();
    let ends = memchr::memchr2_iter(b'\n', b'\r', bytes)
        .filter(move |&at| !bytes[at..].starts_with(b"\r\n"));
    std::iter::once(0).chain(ends.map(|at| at + 1))
}

/// Where the line that holds `offset` starts, after any byte-order mark.
pub(crate) fn line_start(text: &str, offset: usize) -> usize {
    match memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[..offset]) {
        Some(at) => at + 1,
        None => mark_length(&text[..offset]),
    }
}

/// Where the line that holds `offset` ends, before its line end.
pub(crate) fn line_end(text: &str, offset: usize) -> usize {
    memchr::memchr2(b'\n', b'\r', &text.as_bytes()[offset..]).map_or(text.len(), |at| offset + at)
}

/// Where the line above the one that holds `offset` ends, before its line end.
pub(crate) fn end_of_line_above(text: &str, offset: usize) -> usize {
    let above = &text[..line_start(text, offset)];
    above.strip_suffix("\r\n").or(above.strip_suffix(NEWLINES)).unwrap_or(above).len()
}

/// How many blanks start the line that holds `offset`.
pub(crate) fn indentation(text: &str, offset: usize) -> usize {
    let line = &text[line_start(text, offset)..];
    line.len() - line.trim_start_matches([' ', '\t']).len()
}

/// The first byte from `offset` on that is not whitespace.
pub(crate) fn skip_whitespace(text: &str, offset: usize) -> usize {
    text.len() - text[offset..].trim_ascii_start().len()
}

/// Whether only blanks stand before `offset` on its line.
pub(crate) fn starts_line(text: &str, offset: usize) -> bool {
    let before = text[..offset].trim_end_matches([' ', '\t', BYTE_ORDER_MARK]);
    before.is_empty() || before.ends_with(NEWLINES)
}

pub(crate) fn blank_line_before(text: &str, offset: usize) -> bool {
    holds_blank_line(&text[text[..offset].trim_ascii_end().len()..offset])
}

pub(crate) fn blank_line_after(text: &str, offset: usize) -> bool {
    holds_blank_line(&text[offset..skip_whitespace(text, offset)])
}

fn holds_blank_line(whitespace: &str) -> bool {
    whitespace.len() > 1 && line_starts(whitespace).nth(2).is_some()
}

/// `text` with every line ending in `\n`.
pub(crate) fn unix_newlines(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        Cow::Owned(text.replace("\r\n", "\n").replace('\r', "\n"))
    } else {
        Cow::Borrowed(text)
    }
}

/// The one range of `old` that differs from `new`, and what stands in its place.
pub(crate) fn difference<'a>(old: &str, new: &'a str) -> (Range<usize>, &'a str) {
    let mut prefix = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
    while !old.is_char_boundary(prefix) {
        prefix -= 1;
    }
    let tails = old[prefix..].bytes().rev().zip(new[prefix..].bytes().rev());
    let mut suffix = tails.take_while(|(a, b)| a == b).count();
    while !old.is_char_boundary(old.len() - suffix) {
        suffix -= 1;
    }
    (prefix..old.len() - suffix, &new[prefix..new.len() - suffix])
}

/// Whether `range` shares a byte with `extent`. An empty `range` is a cursor, which may also be at
/// either end of `extent`.
pub(crate) fn overlaps(extent: &Range<usize>, range: &Range<usize>) -> bool {
    if range.is_empty() {
        (extent.start..=extent.end).contains(&range.start)
    } else {
        extent.start < range.end && range.start < extent.end
    }
}
