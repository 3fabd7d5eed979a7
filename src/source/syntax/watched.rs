//! Runs the parser, and ends the text early once recovering from errors has cost enough.
//!
//! Recovery takes quadratic time on a long stretch of text that is not Ori. Each time, tree-sitter
//! rebuilds the error node with all that it already holds and tries to finish all that is open, and
//! the scanner may look for a closing bracket as far as the end of the text. Unwatched, 5,000 lines
//! take many seconds.

use std::{
    cell::{Cell, RefCell},
    mem::ManuallyDrop,
    ops::ControlFlow,
    rc::Rc,
};

use tree_sitter::{ParseOptions, ParseState, Parser, Point, Tree, ffi::TSParser};

use super::{advance, new_parser};
use crate::source::text::line_end;

/// The parser is given this many bytes at a time.
const CHUNK: usize = 2 << 10;

/// Only the parser's log shows every recovery, and logging slows it tenfold. So the log is switched
/// on for one callback in this many steps, which is about 8 KB of usual code, and stays on while it
/// shows recoveries.
const STEPS_BETWEEN_SAMPLES: usize = 10_000;

/// It takes several hundred lines of another language to reach this many.
const MAX_RECOVERIES: usize = 1000;

/// Tree-sitter calls its progress callback once in this many steps.
const STEPS_BETWEEN_CALLBACKS: usize = 100;

/// What to do about a syntax error. An error may go unnoticed, so the tree can have one in any case.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum OnError {
    /// Stop and give no tree, or else end the text.
    Stop,
    /// Give the tree of the text up to a little after the error.
    EndText,
    /// Go on, and end the text only after very many errors.
    Recover,
}

thread_local! {
    static PARSER: RefCell<WatchedParser> = RefCell::new(WatchedParser::new());
}

/// Parses `source` from the byte `start` on, reusing what `old` has. Only [`OnError::Stop`] gives
/// `None`, and a tree that ends early always has an error.
pub(super) fn parse(
    source: &str,
    start: usize,
    old: Option<&Tree>,
    on_error: OnError,
) -> Option<Tree> {
    PARSER.with_borrow_mut(|WatchedParser { parser, log }| {
        let (end, bytes_read) = (Cell::new(source.len()), Cell::new(0_usize));
        let mut read = |at, _| {
            let chunk = at..end.get().min(source.ceil_char_boundary(at + CHUNK));
            bytes_read.set(bytes_read.get().saturating_add(chunk.len()));
            source.as_bytes().get(chunk).unwrap_or_default()
        };

        let mut next_sample = STEPS_BETWEEN_SAMPLES;
        let (mut steps, mut recoveries) = (0_usize, 0);
        let mut watch = |state: &ParseState| {
            let at = state.current_byte_offset();
            let new_recoveries = log.take_recoveries();
            recoveries += new_recoveries;
            steps = steps.saturating_add(STEPS_BETWEEN_CALLBACKS);

            let has_error = recoveries > 0 || state.has_error();
            let is_overworked =
                is_excessive(steps, at) || is_excessive(bytes_read.get(), source.len());
            let should_end = match on_error {
                OnError::Stop if state.has_error() => return ControlFlow::Break(()),
                OnError::Stop | OnError::EndText => has_error,
                OnError::Recover => has_error && (recoveries > MAX_RECOVERIES || is_overworked),
            };
            if should_end {
                end.set(end.get().min(early_end(source, at)));
            }

            let is_sample_due = steps >= next_sample || new_recoveries > 0 || is_overworked;
            if is_sample_due {
                next_sample = steps.saturating_add(STEPS_BETWEEN_SAMPLES);
            }
            log.switch(is_sample_due && !should_end);
            ControlFlow::Continue(())
        };

        let rest = tree_sitter::Range {
            start_byte: start,
            start_point: advance(Point::default(), &source[..start]),
            end_byte: u32::MAX as usize,
            end_point: Point::new(u32::MAX as usize, u32::MAX as usize),
        };
        parser.set_included_ranges(&[rest]).expect("one range cannot be out of order");
        let options = ParseOptions::new().progress_callback(&mut watch);
        let tree = parser.parse_with_options(&mut read, old, Some(options));
        parser.reset();
        log.switch(false);
        log.take_recoveries();
        tree
    })
}

/// Where to end `source`, now that the parser is at `at` and has been given a chunk from there.
/// A cut within a line would be one more error, which may take in all those before it.
fn early_end(source: &str, at: usize) -> usize {
    let [earliest, latest] = [CHUNK, 2 * CHUNK].map(|ahead| source.ceil_char_boundary(at + ahead));
    line_end(&source[..latest], earliest)
}

/// Whether `work`, in steps or in bytes read, is far more than valid code of this `length` takes.
/// That is about one step and one read for each byte. A short text is quick whatever it holds.
fn is_excessive(work: usize, length: usize) -> bool {
    work > 32 * length + (128 << 10)
}

struct WatchedParser {
    parser: Parser,
    log: RecoveryLog,
}

impl WatchedParser {
    fn new() -> Self {
        let raw = new_parser().into_raw();
        // SAFETY: the pointer comes from `into_raw`, and only this `Parser` frees it.
        let parser = unsafe { Parser::from_raw(raw) };
        Self { parser, log: RecoveryLog { parser: raw, recoveries: Rc::default() } }
    }
}

/// Counts the recoveries in a parser's log, and can be switched while the parser runs. Pausing the
/// parser to do that would not do: it reads its next token again, and may get another one.
struct RecoveryLog {
    parser: *mut TSParser,
    recoveries: Rc<Cell<usize>>,
}

impl RecoveryLog {
    fn take_recoveries(&self) -> usize {
        self.recoveries.take()
    }

    fn switch(&self, on: bool) {
        // SAFETY: the parser lives as long as `self`, on this thread, and is not freed here.
        // Setting its logger only replaces a field, and no logger is running meanwhile.
        let mut parser = ManuallyDrop::new(unsafe { Parser::from_raw(self.parser) });
        if !on {
            return parser.set_logger(None);
        }
        let recoveries = Rc::clone(&self.recoveries);
        parser.set_logger(Some(Box::new(move |_, line| {
            if line.starts_with("recover_") {
                recoveries.set(recoveries.get() + 1);
            }
        })));
    }
}
