//! Finds the first token that the parser cannot take.
//!
//! An error node shows how the parser recovered, which may be far from where it stalled. Only
//! the parser's log has that place.

use std::{cell::Cell, ops::ControlFlow, rc::Rc};

use tree_sitter::{ParseOptions, ParseState, Point};

/// How many bytes the parser is given at a time.
const CHUNK: usize = 32;

/// Where the last token that the parser took ends, or `None` if `source` is valid.
pub(super) fn stall(source: &str) -> Option<usize> {
    let log = Rc::new(Cell::new(Log::default()));
    let mut parser = super::new_parser();
    let writer = Rc::clone(&log);
    parser.set_logger(Some(Box::new(move |_, line| writer.set(writer.get().after(line)))));
    let mut stop_once_stalled = |_: &ParseState| {
        if log.get().stalled { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    parser.parse_with_options(
        &mut |at, _| {
            // The parser looks at its progress callback only now and then; this ends it sooner.
            let end = if log.get().stalled { at } else { source.ceil_char_boundary(at + CHUNK) };
            source.as_bytes().get(at..end).unwrap_or_default()
        },
        None,
        Some(ParseOptions::new().progress_callback(&mut stop_once_stalled)),
    );

    let Log { furthest: Point { row, column }, stalled, .. } = log.get();
    let row_start: usize = source.split_inclusive('\n').take(row).map(str::len).sum();
    stalled.then(|| source.floor_char_boundary(row_start + column))
}

/// What the log has said so far. The parser follows several readings of ambiguous code at once.
#[derive(Clone, Copy, Default)]
struct Log {
    /// The place of the reading that the parser is working on.
    current: Point,
    /// The last place at which one of the parser's readings failed.
    furthest: Point,
    /// Whether all the readings have failed.
    stalled: bool,
}

impl Log {
    /// What is known after one more line of the log.
    fn after(self, line: &str) -> Self {
        if self.stalled {
            self
        } else if line.starts_with("process ") {
            // The line ends in `row:R, col:C`.
            let mut last = line.as_bytes().rsplit(|&byte| byte == b':').map(number);
            let (column, row) = (last.next().unwrap_or(0), last.next().unwrap_or(0));
            Self { current: Point { row, column }, ..self }
        } else if line.starts_with("detect_error") {
            Self { furthest: self.furthest.max(self.current), ..self }
        } else {
            Self { stalled: line.starts_with("resume "), ..self }
        }
    }
}

/// Reads the digits at the start of `text`.
fn number(text: &[u8]) -> usize {
    let digits = text.iter().take_while(|byte| byte.is_ascii_digit());
    digits.fold(0, |number, digit| number * 10 + usize::from(digit - b'0'))
}
