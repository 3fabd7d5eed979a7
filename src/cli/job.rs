//! Formats one input, and writes it back if the arguments say so.

use std::{
    fs::File,
    io,
    ops::{Range, RangeInclusive},
    panic::{AssertUnwindSafe, catch_unwind},
    path::{Path, PathBuf},
};

use ori_ts_fmt::{
    Buffer, Error, MAX_SIZE, Options, Rejection, apply_edits, decode, format_in_parallel,
    line_starts,
};

use super::{
    args::Args,
    cache::{Cache, Entry},
    diff,
    failure::Failure,
    files, markdown, parallel,
};

/// From this size on, a file's declarations are shared among the cores.
const WORTH_SHARING: usize = 32 << 10;

pub enum Input {
    File(PathBuf),
    /// With the name that messages give it.
    Stdin(PathBuf),
}

impl Input {
    pub fn name(&self) -> &Path {
        match self {
            Self::File(name) | Self::Stdin(name) => name,
        }
    }

    pub fn read(&self) -> Result<Vec<u8>, Failure> {
        let bytes = match self {
            Self::File(path) => {
                File::open(path).and_then(|file| files::read_limited(file, MAX_SIZE))
            }
            Self::Stdin(_) => files::read_limited(io::stdin(), MAX_SIZE),
        };
        let bytes =
            bytes.map_err(|error| Failure::new(self.name(), format!("cannot read: {error}")))?;
        bytes.ok_or_else(|| Failure::new(self.name(), Error::TooLarge))
    }
}

pub struct Job {
    pub input: Input,
    pub options: Options,
    pub is_markdown: bool,
}

#[derive(Default)]
pub struct Outcome {
    pub changed: bool,
    pub first_rejected_line: Option<usize>,
    pub blocks_left: usize,
    /// A diff, or formatted standard input.
    pub output: Vec<u8>,
}

/// A formatted text.
#[derive(Default)]
pub struct Rewrite {
    pub text: String,
    /// The first line of it that the compiler rejects.
    pub first_rejected_line: Option<usize>,
    /// The Markdown blocks that could not be formatted.
    pub blocks_left: usize,
}

impl Job {
    pub fn run(&self, args: &Args, cache: Option<&Cache>) -> Result<Outcome, Failure> {
        let Self { input, .. } = self;
        let file =
            cache.and_then(|it| it.file_entry(input.name(), &self.options, self.is_markdown));
        if file.as_ref().is_some_and(Entry::is_formatted) {
            return Ok(Outcome::default());
        }
        let bytes = input.read()?;
        let content = cache.map(|it| it.entry(&bytes, &self.options, self.is_markdown));
        if content.as_ref().is_some_and(Entry::is_formatted) {
            file.iter().for_each(Entry::record_formatted);
            return Ok(Outcome::default());
        }
        let source = decode(&bytes).map_err(|error| Failure::new(input.name(), error))?;
        let Rewrite { text, first_rejected_line, blocks_left } =
            catch_unwind(AssertUnwindSafe(|| self.format(&source, args)))
                .unwrap_or_else(|_| Err(Error::Bug("it panicked".into())))
                .map_err(|error| Failure::in_source(input.name(), &source, &error))?;

        // With --lines, a file with nothing to format keeps its encoding too.
        let stays = !args.lines.is_empty() && text == source;
        let new = if self.is_markdown { encoded_like(&bytes, &text) } else { text.into_bytes() };
        let changed = new != bytes && !stays;
        if let (Input::File(path), true) = (input, changed && args.writes()) {
            files::replace(path, &bytes, &new)
                .map_err(|error| Failure::new(path, format!("cannot write: {error}")))?;
        }
        // That a result is its own result is tested, but only a run on it proves it.
        if !changed && blocks_left == 0 {
            content.iter().chain(&file).for_each(Entry::record_formatted);
        }
        let output = match input {
            _ if args.diff && changed => diff::unified(input.name(), &bytes, &new),
            Input::Stdin(_) if args.writes() => new,
            _ => Vec::new(),
        };
        Ok(Outcome { changed, first_rejected_line, blocks_left, output })
    }

    fn format(&self, source: &str, args: &Args) -> Result<Rewrite, Error> {
        let ranges: Option<Vec<_>> = (!args.lines.is_empty())
            .then(|| args.lines.iter().filter_map(|lines| bytes_of(source, lines)).collect());
        let rewrite = |text, rejections: Vec<Rejection>| {
            let first_rejected_line = rejections.first().map(|it| it.position.line);
            Ok(Rewrite { text, first_rejected_line, blocks_left: 0 })
        };
        match ranges {
            _ if self.is_markdown => markdown::format(source, &self.options, ranges.as_deref()),
            Some(ranges) if ranges.is_empty() => rewrite(source.to_owned(), Vec::new()),
            Some(ranges) => {
                let formatted =
                    Buffer::new(source.to_owned()).format_ranges(&ranges, &self.options)?;
                rewrite(apply_edits(source, &formatted.edits)?, formatted.rejections)
            }
            None => {
                let threads = if source.len() < WORTH_SHARING { 1 } else { parallel::cores() };
                let formatted = format_in_parallel(source, &self.options, threads)?;
                rewrite(formatted.text, formatted.rejections)
            }
        }
    }
}

/// `None` if the text ends before the first of `lines`.
fn bytes_of(source: &str, lines: &RangeInclusive<usize>) -> Option<Range<usize>> {
    let start = line_starts(source).nth(lines.start() - 1)?;
    Some(start..line_starts(source).nth(*lines.end()).unwrap_or(source.len()))
}

/// `text` with the encoding and the byte-order mark of `original`.
fn encoded_like(original: &[u8], text: &str) -> Vec<u8> {
    let units = || std::iter::once(0xFEFF).chain(text.encode_utf16());
    match original {
        [0xFF, 0xFE, ..] => units().flat_map(u16::to_le_bytes).collect(),
        [0xFE, 0xFF, ..] => units().flat_map(u16::to_be_bytes).collect(),
        [0xEF, 0xBB, 0xBF, ..] => [&original[..3], text.as_bytes()].concat(),
        _ => text.into(),
    }
}
