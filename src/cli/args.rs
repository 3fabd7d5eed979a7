//! The command line.

use std::{num::NonZeroUsize, ops::RangeInclusive, path::PathBuf};

use clap::{Parser, ValueEnum, ValueHint, builder::FalseyValueParser};
use clap_complete::Shell;
use ori_ts_fmt::Options;

const FORMATTING: [&str; 5] = ["check", "diff", "lines", "no_ignore", "no_cache"];

/// Formats Ori source code.
#[derive(Debug, Parser)]
#[command(version, after_help = "Exit status: 0 clean, 1 --check found a change, 2 error.")]
pub struct Args {
    /// Files and directories to format in place; `-` is standard input [default: .]
    #[arg(value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,

    /// Write nothing; list what would change and exit 1 if anything would
    #[arg(long)]
    pub check: bool,

    /// Write nothing; print what would change as a unified diff
    #[arg(long)]
    pub diff: bool,

    /// Format standard input to standard output
    #[arg(long)]
    pub stdin: bool,

    /// As --stdin, with this name in messages and diffs
    #[arg(long, value_name = "PATH")]
    pub stdin_filename: Option<PathBuf>,

    /// The longest line, in display columns
    #[arg(long, value_name = "N", default_value = "100")]
    pub width: NonZeroUsize,

    /// Write only layouts that the Ori compiler can parse today
    #[arg(long, env = "ORI_TS_FMT_COMPAT", value_parser = FalseyValueParser::new())]
    pub compat: bool,

    /// Format only the declarations that overlap lines A to B of one file
    #[arg(long, value_name = "A:B", value_parser = parse_lines)]
    pub lines: Option<RangeInclusive<usize>>,

    /// Also format ignored and hidden files, target/ and node_modules/
    #[arg(long)]
    pub no_ignore: bool,

    /// Neither read nor write the cache of formatted files
    #[arg(long)]
    pub no_cache: bool,

    /// Print only errors, diffs and formatted standard input
    #[arg(long, short)]
    pub quiet: bool,

    /// Print one file with syntax highlighting
    #[arg(long, value_name = "FORMAT", conflicts_with_all = FORMATTING)]
    pub highlight: Option<Markup>,

    /// Run the language server on standard input and output
    #[arg(long, conflicts_with_all = FORMATTING)]
    #[arg(conflicts_with_all = ["paths", "highlight", "stdin"])]
    pub lsp: bool,

    /// Language clients for VS Code add this to the server's command.
    #[arg(long, hide = true, requires = "lsp")]
    pub stdio: bool,

    /// Print a completion script
    #[arg(long, value_name = "SHELL")]
    pub completions: Option<Shell>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Markup {
    Ansi,
    Html,
}

impl Args {
    pub fn options(&self) -> Options {
        Options { width: self.width.get(), compat: self.compat }
    }

    /// Whether formatted text replaces its source.
    pub fn writes(&self) -> bool {
        !self.check && !self.diff
    }
}

fn parse_lines(text: &str) -> Result<RangeInclusive<usize>, String> {
    let numbers = text
        .split_once(':')
        .and_then(|(first, last)| Some(first.parse().ok()?..=last.parse().ok()?));
    numbers
        .filter(|lines| *lines.start() >= 1 && !lines.is_empty())
        .ok_or_else(|| "expected two line numbers from 1, the smaller first, as in 10:20".into())
}
