//! Formats one input, and writes it back if the arguments say so.

use std::{
    fs::File,
    io,
    ops::RangeInclusive,
    panic::{AssertUnwindSafe, catch_unwind},
    path::{Path, PathBuf},
};

use ori_ts_fmt::{Buffer, Error, MAX_SIZE, apply_edits, decode, format_with_report, line_starts};

use super::{args::Args, cache::Cache, diff, failure::Failure, files};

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

#[derive(Default)]
pub struct Outcome {
    pub changed: bool,
    pub needs_compat: bool,
    /// A diff, or formatted standard input.
    pub output: Vec<u8>,
}

pub fn run(input: &Input, args: &Args, cache: Option<&Cache>) -> Result<Outcome, Failure> {
    let bytes = input.read()?;
    if cache.is_some_and(|cache| cache.contains(&bytes)) {
        return Ok(Outcome::default());
    }
    let source = decode(&bytes).map_err(|error| Failure::new(input.name(), error))?;
    let (text, needs_compat) = catch_unwind(AssertUnwindSafe(|| format(&source, args)))
        .unwrap_or_else(|_| Err(Error::Bug("it panicked".into())))
        .map_err(|error| Failure::in_source(input.name(), &source, &error))?;

    // With --lines, a file with nothing to format keeps its encoding too.
    let changed = text.as_bytes() != bytes && (args.lines.is_none() || text != source);
    if let (Input::File(path), true) = (input, changed && args.writes()) {
        files::replace(path, &bytes, text.as_bytes())
            .map_err(|error| Failure::new(path, format!("cannot write: {error}")))?;
    }
    if let Some(cache) = cache.filter(|_| !changed || args.writes()) {
        cache.insert(text.as_bytes());
    }
    let output = match input {
        _ if args.diff && changed => diff::unified(input.name(), &bytes, text.as_bytes()),
        Input::Stdin(_) if args.writes() => text.into_bytes(),
        _ => Vec::new(),
    };
    Ok(Outcome { changed, needs_compat, output })
}

/// The formatted text, and whether it needs `--compat`.
fn format(source: &str, args: &Args) -> Result<(String, bool), Error> {
    let Some(lines) = &args.lines else {
        return format_with_report(source, &args.options()).map(|it| (it.text, it.needs_compat));
    };
    let Some(range) = bytes_of(source, lines) else { return Ok((source.to_owned(), false)) };
    let formatted = Buffer::new(source.to_owned()).format_range(range, &args.options())?;
    Ok((apply_edits(source, &formatted.edits)?, formatted.needs_compat))
}

/// `None` if the text ends before the first of `lines`.
fn bytes_of(source: &str, lines: &RangeInclusive<usize>) -> Option<std::ops::Range<usize>> {
    let start = line_starts(source).nth(lines.start() - 1)?;
    Some(start..line_starts(source).nth(*lines.end()).unwrap_or(source.len()))
}
