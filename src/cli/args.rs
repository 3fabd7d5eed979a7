//! The command line.

use std::{env, ops::RangeInclusive, path::PathBuf, sync::LazyLock};

use clap::{Parser, ValueEnum, ValueHint};
use clap_complete::Shell;
use ori_ts_fmt::project::Settings;

/// The flags that have a meaning only when files are formatted.
const FORMATTING: [&str; 7] =
    ["check", "diff", "lines", "markdown", "force_exclude", "no_ignore", "no_cache"];

const COMPAT_VARIABLE: &str = "ORI_TS_FMT_COMPAT";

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

    /// As --stdin, with this name for its settings, messages and diffs
    #[arg(long, value_name = "PATH")]
    pub stdin_filename: Option<PathBuf>,

    /// The longest line, in display columns [default: from .orifmt.toml, or 100]
    #[arg(long, value_name = "N", value_parser = Settings::parse_width)]
    pub width: Option<usize>,

    /// Avoid the line breaks that a current Ori compiler rejects [env: ORI_TS_FMT_COMPAT]
    #[arg(long, overrides_with = "no_compat")]
    pub compat: bool,

    /// Write the standard layouts, whatever the environment and .orifmt.toml say
    #[arg(long)]
    pub no_compat: bool,

    /// Format only the declarations that overlap lines A to B of one file; may be repeated
    #[arg(long, value_name = "A:B", value_parser = parse_lines)]
    pub lines: Vec<RangeInclusive<usize>>,

    /// In directories, also format the `ori` code blocks of Markdown files
    #[arg(long)]
    pub markdown: bool,

    /// Apply the ignore rules to named paths and --stdin-filename too
    #[arg(long)]
    pub force_exclude: bool,

    /// Also format ignored and hidden files, target/ and node_modules/
    #[arg(long)]
    pub no_ignore: bool,

    /// Neither read nor write the cache of formatted files
    #[arg(long)]
    pub no_cache: bool,

    /// Print only errors, diffs and formatted standard input
    #[arg(long, short)]
    pub quiet: bool,

    /// List each Markdown block that is left alone, with its line and the reason
    #[arg(long, short, conflicts_with = "quiet")]
    pub verbose: bool,

    /// Print one file with syntax highlighting
    #[arg(long, value_name = "FORMAT", conflicts_with_all = FORMATTING)]
    pub highlight: Option<Markup>,

    /// Print why each line of one file breaks where it does
    #[arg(long, conflicts_with_all = FORMATTING, conflicts_with = "highlight")]
    pub explain: bool,

    /// Run the language server on standard input and output
    #[arg(long, conflicts_with_all = FORMATTING)]
    #[arg(conflicts_with_all = ["paths", "highlight", "explain", "stdin"])]
    pub lsp: bool,

    /// Language clients for VS Code add this to the server's command.
    #[arg(long, hide = true, requires = "lsp")]
    pub stdio: bool,

    /// They add this too. The server ends with its input, so it need not watch the process.
    #[arg(long = "clientProcessId", hide = true, requires = "lsp")]
    pub client_process_id: Option<String>,

    /// Print a completion script
    #[arg(long, value_name = "SHELL")]
    pub completions: Option<Shell>,

    /// Print the man page
    #[arg(long, conflicts_with = "completions")]
    pub man: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Markup {
    Ansi,
    Html,
}

impl Args {
    /// The settings that the flags or the environment give. A flag wins.
    pub fn settings(&self) -> Settings {
        static ENVIRONMENT: LazyLock<Option<bool>> = LazyLock::new(|| {
            let value = env::var_os(COMPAT_VARIABLE).filter(|it| !it.is_empty())?;
            let words_for_no = ["0", "false", "f", "no", "n", "off"];
            Some(!words_for_no.iter().any(|word| value.eq_ignore_ascii_case(word)))
        });
        let mut settings = Settings::default();
        settings.width = self.width;
        settings.compat = match (self.compat, self.no_compat) {
            (true, _) => Some(true),
            (_, true) => Some(false),
            _ => *ENVIRONMENT,
        };
        settings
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
