//! Formats one input, and writes it back if the arguments say so.

use std::{
    fs::File,
    io,
    ops::{Range, RangeInclusive},
    panic::{AssertUnwindSafe, catch_unwind},
    path::{Path, PathBuf},
};

use ori_ts_fmt::{
    Buffer, Error, MAX_SIZE, Options, Rejection, apply_edits, declares_function, decode,
    format_in_parallel, line_starts, project::LineEnding, with_line_ends_of,
};

use super::{
    args::Args,
    cache::{Cache, Entry},
    diff,
    failure::Failure,
    files,
    markdown::{self, Dialect},
    parallel,
    replace::replace,
    rewrite::{LeftBlock, Reason, Rewrite},
};

/// From this size on, a file's declarations are shared among the cores. On two that takes a third
/// off the time for a long file.
const WORTH_SHARING: usize = 32 << 10;

pub enum Input {
    File(PathBuf),
    /// Standard input, with the name that messages give it.
    Stdin(PathBuf),
}

impl Input {
    pub fn name(&self) -> &Path {
        match self {
            Self::File(name) | Self::Stdin(name) => name,
        }
    }

    pub fn read(&self) -> Result<Vec<u8>, Failure> {
        self.read_within_limit()?.ok_or_else(|| Failure::new(self.name(), Error::TooLarge))
    }

    /// Returns `None` if the input is larger than the limit.
    fn read_within_limit(&self) -> Result<Option<Vec<u8>>, Failure> {
        let bytes = match self {
            Self::File(path) => {
                File::open(path).and_then(|file| files::read_limited(file, MAX_SIZE))
            }
            Self::Stdin(_) => files::read_limited(io::stdin(), MAX_SIZE),
        };
        bytes.map_err(|error| Failure::new(self.name(), format!("cannot read: {error}")))
    }
}

/// One input, and the settings to format it with.
pub struct Job {
    pub input: Input,
    pub options: Options,
    pub line_ending: LineEnding,
    pub language: Language,
}

/// The language of an input, as far as its name tells.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub enum Language {
    Ori,
    Markdown(Dialect),
    /// Such a file is taken for Ori only if it declares a function.
    Unknown,
}

/// The extensions of well-known formats other than Ori: settings and data, documents, programs, and
/// binary files.
const OTHER_FORMATS: &str = "\
    cfg conf csv env graphql hcl ini json json5 jsonc jsonl kdl lock map ndjson nix plist \
    properties proto ron sql tf toml tsv xml yaml yml \
    adoc css diff dot htm html less log markdown md mdx org patch rst scss svg tex txt \
    asm bash bat c cc cjs clj cmake cmd cpp cs cxx d dart el erl ex exs fish go gradle h hpp hs \
    java jl js jsx kt ll lua m mjs mk ml nim php pl ps1 py r rb rs s scala scm sh swift ts tsx vim \
    vue wat zig zsh \
    7z a bin bz2 dll exe gif gz jpeg jpg o pdf png so tar wasm webp xz zip zst";

impl Language {
    /// Ori has names like `a.ori` and `a.ori.expected`, but not `settings.ori.toml`.
    pub fn of(path: &Path) -> Self {
        if let Some(dialect) = Dialect::of(path) {
            return Self::Markdown(dialect);
        }
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        let Some((_, extensions)) = name.split_once('.') else { return Self::Unknown };
        let is_other_format =
            |extension: &str| OTHER_FORMATS.split_whitespace().any(|other| other == extension);
        // The last extension that names a format decides, so `a.ori.json.bak` is JSON.
        match extensions.rsplit('.').find(|&it| it == "ori" || is_other_format(it)) {
            Some("ori") => Self::Ori,
            _ => Self::Unknown,
        }
    }
}

/// What a job has done or found, for the report.
#[derive(Default)]
pub struct Outcome {
    /// The input is not Ori, and the other fields are empty.
    pub is_skipped: bool,
    pub changed: bool,
    /// Whether `line-ending = "keep"` would leave the input unchanged. It is worked out only for
    /// `--check` and `--diff`.
    pub only_line_ends_changed: bool,
    /// The first line of the result that the Ori compiler cannot parse.
    pub first_rejected_line: Option<usize>,
    /// How many Markdown blocks could not be formatted.
    pub blocks_left: usize,
    /// The messages about Markdown blocks that stay as they are.
    pub remarks: Vec<String>,
    /// A diff, or formatted standard input.
    pub output: Vec<u8>,
}

impl Job {
    pub fn run(&self, args: &Args, cache: Option<&Cache>) -> Result<Outcome, Failure> {
        let Self { input, options, line_ending, language } = self;
        let is_markdown = matches!(language, Language::Markdown(_));
        let bytes = input.read_within_limit()?;
        let is_ori = |bytes: &Vec<u8>| decode(bytes).is_ok_and(|source| declares_function(&source));
        if *language == Language::Unknown && !bytes.as_ref().is_some_and(is_ori) {
            return Ok(Outcome { is_skipped: true, ..Outcome::default() });
        }
        let bytes = bytes.ok_or_else(|| Failure::new(input.name(), Error::TooLarge))?;
        let entry = cache.map(|cache| cache.entry(&bytes, (options, line_ending, language)));
        // `--verbose` lists why blocks were left alone, and the cache only knows how many were.
        let known = entry.as_ref().filter(|_| !(args.verbose && is_markdown));
        if let Some(count) = known.and_then(Entry::blocks_left) {
            return Ok(Outcome { blocks_left: count as usize, ..Outcome::default() });
        }
        let source = decode(&bytes).map_err(|error| Failure::new(input.name(), error))?;
        let Rewrite { text, first_rejected_line, left } =
            catch_unwind(AssertUnwindSafe(|| self.format(&source, args)))
                .unwrap_or_else(|_| Err(Error::Bug("it panicked".into())))
                .map_err(|error| Failure::in_source(input.name(), &source, &error))?;

        // Only a whole source file is given the standard encoding.
        let is_part = is_markdown || !args.lines.is_empty();
        let only_line_ends_changed = !is_part
            && !args.writes()
            && text.as_bytes() != bytes
            && with_line_ends_of(&source, &text).as_bytes() == bytes;
        let new = if is_part { encoded_like(&bytes, &text) } else { text.into_bytes() };
        let changed = new != bytes;
        let mut is_rewritten = false;
        if let (Input::File(path), true) = (input, changed && args.writes()) {
            replace(path, &bytes, &new)
                .map_err(|error| Failure::new(path, format!("cannot write: {error}")))?;
            is_rewritten = true;
        }

        let blocks_left =
            left.iter().filter(|block| !matches!(block.reason, Reason::Directive)).count();
        let remarks =
            left.iter().filter_map(|block| self.remark(block, is_rewritten, args.verbose));
        let remarks: Vec<String> = remarks.collect();
        // Only an input that came out unchanged is known to be formatted; a new result is not. A
        // page with a bad option stays out of the cache, so that every run warns of it.
        if !changed && !left.iter().any(|block| matches!(block.reason, Reason::BadOption(_))) {
            entry.iter().for_each(|entry| entry.record_formatted(blocks_left as u32));
        }
        let output = match input {
            _ if args.diff && changed => diff::unified(input.name(), &bytes, &new),
            Input::Stdin(_) if args.writes() => new,
            _ => Vec::new(),
        };
        Ok(Outcome {
            is_skipped: false,
            changed,
            only_line_ends_changed,
            first_rejected_line,
            blocks_left,
            remarks,
            output,
        })
    }

    /// The message about a Markdown block that was left alone, if one is due.
    fn remark(&self, block: &LeftBlock, is_rewritten: bool, verbose: bool) -> Option<String> {
        let level = match block.reason {
            Reason::BadOption(_) => "warning: ",
            _ if verbose => "",
            _ => return None,
        };
        let (below, cause) = block.reason.explain();
        let line = below + if is_rewritten { block.new_line } else { block.line };
        Some(format!("{level}{}:{line}: block left alone: {cause}", self.input.name().display()))
    }

    /// Formats `source` as its language and `--lines` ask.
    fn format(&self, source: &str, args: &Args) -> Result<Rewrite, Error> {
        let ranges: Option<Vec<_>> = (!args.lines.is_empty())
            .then(|| args.lines.iter().filter_map(|lines| bytes_of(source, lines)).collect());
        let rewrite = |text, rejections: Vec<Rejection>| {
            let first_rejected_line = rejections.first().map(|it| it.position.line);
            Ok(Rewrite { text, first_rejected_line, left: Vec::new() })
        };
        if let Language::Markdown(dialect) = self.language {
            return markdown::format(source, dialect, &self.options, ranges.as_deref());
        }
        match ranges {
            Some(ranges) if ranges.is_empty() => rewrite(source.to_owned(), Vec::new()),
            Some(ranges) => {
                let formatted =
                    Buffer::new(source.to_owned()).format_ranges(&ranges, &self.options)?;
                rewrite(apply_edits(source, &formatted.edits)?, formatted.rejections)
            }
            None => {
                let threads = if source.len() < WORTH_SHARING { 1 } else { parallel::cores() };
                let formatted = format_in_parallel(source, &self.options, threads)?;
                rewrite(self.line_ending.apply(source, formatted.text), formatted.rejections)
            }
        }
    }
}

/// The bytes of `source` on these lines, or `None` if it ends before the first of them.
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
