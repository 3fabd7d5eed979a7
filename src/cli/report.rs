//! Everything that the command prints, and its exit code.

use std::{
    collections::HashSet,
    io::{self, IsTerminal, Read, Write},
    path::Path,
    process::ExitCode,
    time::{Duration, Instant},
};

use anstream::{AutoStream, ColorChoice};
use indicatif::ProgressBar;
use ori_ts_fmt::project::{COMPAT_LINE, KEEP_LINE, PROJECT_FILE, ProjectError};

use super::{
    UNNAMED,
    args::Args,
    diff,
    failure::Failure,
    job::{Input, Outcome},
    paths,
};

/// A shorter run shows no progress bar.
const LONG_RUN: Duration = Duration::from_millis(500);

/// A note names this many files, and counts the rest.
const FILES_NAMED: usize = 10;

pub struct Report<'a> {
    args: &'a Args,
    started: Instant,
    /// How many files there are to format. It is `None` for standard input.
    total: Option<usize>,
    progress: Option<ProgressBar>,
    changed: usize,
    unchanged: usize,
    skipped: usize,
    failed: usize,
    blocks_left: usize,
    /// The first place that the compiler rejects in each file that was written.
    rejected: Vec<String>,
    /// The files that would change in nothing but their line ends.
    other_line_ends: Vec<String>,
    /// The errors in project files that have been printed. Each is printed only once.
    project_errors: HashSet<ProjectError>,
    stdout_open: bool,
}

impl<'a> Report<'a> {
    pub fn new(args: &'a Args) -> Self {
        Self {
            args,
            started: Instant::now(),
            total: None,
            progress: None,
            changed: 0,
            unchanged: 0,
            skipped: 0,
            failed: 0,
            blocks_left: 0,
            rejected: Vec::new(),
            other_line_ends: Vec::new(),
            project_errors: HashSet::new(),
            stdout_open: true,
        }
    }

    pub fn expect_files(&mut self, total: usize) {
        self.total = Some(total);
    }

    pub fn record(&mut self, input: &Input, outcome: Result<Outcome, Failure>) {
        match outcome {
            Ok(outcome) if outcome.is_skipped => self.skip(input),
            Ok(outcome) => self.succeed(input, &outcome),
            Err(failure) => self.fail(&failure),
        }
        self.show_progress();
    }

    fn skip(&mut self, input: &Input) {
        self.skipped += 1;
        if !self.args.quiet {
            let name = input.name().display();
            self.tell(&format!(
                "{name}: skipped: it is not named *.ori and declares no Ori function; if it is Ori, use --stdin"
            ));
        }
    }

    fn succeed(&mut self, input: &Input, outcome: &Outcome) {
        let Args { diff, quiet, .. } = *self.args;
        let writes = self.args.writes();
        if outcome.changed {
            self.changed += 1;
        } else {
            self.unchanged += 1;
        }
        self.blocks_left += outcome.blocks_left;
        if let Some(line) = outcome.first_rejected_line.filter(|_| outcome.changed && writes) {
            self.rejected.push(format!("{}:{line}", input.name().display()));
        }
        if outcome.only_line_ends_changed {
            self.other_line_ends.push(input.name().display().to_string());
        }
        outcome.remarks.iter().for_each(|remark| self.tell(remark));

        if diff && outcome.changed && AutoStream::choice(&io::stdout()) != ColorChoice::Never {
            self.print(&diff::coloured(&outcome.output));
        } else if diff || writes && matches!(input, Input::Stdin(_)) {
            self.print(&outcome.output);
        } else if outcome.changed && !quiet {
            let verb = if writes { "Formatted" } else { "Would format" };
            self.print(format!("{verb}: {}\n", input.name().display()).as_bytes());
        }
    }

    /// Writes to standard output. Once that is closed the work goes on without it.
    pub fn print(&mut self, bytes: &[u8]) {
        if !self.stdout_open || bytes.is_empty() {
            return;
        }
        if let Err(error) = self
            .beside_progress(|| io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()))
        {
            self.stdout_open = false;
            if error.kind() != io::ErrorKind::BrokenPipe {
                self.fail(&Failure::new(Path::new("<stdout>"), format!("cannot write: {error}")));
            }
        }
    }

    pub fn fail(&mut self, failure: &Failure) {
        self.failed += 1;
        self.tell(&failure.text);
    }

    /// Counts a file that cannot be formatted because its project file has an error.
    pub fn fail_in_project(&mut self, error: ProjectError) {
        self.failed += 1;
        if !self.project_errors.contains(&error) {
            let path = paths::relative(&error.path).unwrap_or(&error.path);
            self.tell(&Failure::new(path, &error.cause).text);
            self.project_errors.insert(error);
        }
    }

    /// Copies ignored standard input to standard output, whatever its size or encoding.
    pub fn pass_through(&mut self) {
        let mut bytes = Vec::new();
        match io::stdin().read_to_end(&mut bytes) {
            Ok(_) if self.args.writes() => self.print(&bytes),
            Ok(_) => {}
            Err(error) => {
                self.fail(&Failure::new(Path::new(UNNAMED), format!("cannot read: {error}")))
            }
        }
    }

    /// Writes a line to standard error. If that fails there is nobody left to tell.
    fn tell(&self, message: &str) {
        let _ = self.beside_progress(|| writeln!(anstream::stderr(), "{message}"));
    }

    /// Hides the progress bar while `write` runs.
    fn beside_progress<R>(&self, write: impl FnOnce() -> R) -> R {
        match &self.progress {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }

    fn show_progress(&mut self) {
        let Some(total) = self.total.filter(|_| !self.args.quiet) else { return };
        if self.progress.is_none()
            && self.started.elapsed() > LONG_RUN
            && io::stderr().is_terminal()
        {
            self.progress = Some(ProgressBar::new(total as u64));
        }
        if let Some(bar) = &self.progress {
            bar.set_position((self.changed + self.unchanged + self.skipped + self.failed) as u64);
        }
    }

    /// Prints the notes and the summary, and returns the exit code.
    pub fn finish(mut self) -> ExitCode {
        if let Some(bar) = self.progress.take() {
            bar.finish_and_clear();
        }
        if !self.args.quiet && self.stdout_open {
            let compat = format!(
                "the Ori compiler cannot parse some of these layouts. To avoid them, put \
                 `{COMPAT_LINE}` in {PROJECT_FILE}, or use --compat. The first in each file"
            );
            self.note(&compat, &self.rejected);
            let line_ends = format!(
                "in these files only the line ends differ. To accept them as they are, put \
                 `{KEEP_LINE}` in {PROJECT_FILE}"
            );
            self.note(&line_ends, &self.other_line_ends);
            if self.total.is_some() || self.blocks_left > 0 {
                self.tell(&self.summary());
            }
        }
        if self.failed > 0 {
            ExitCode::from(2)
        } else if self.args.check && self.changed > 0 {
            ExitCode::from(1)
        } else {
            ExitCode::SUCCESS
        }
    }

    /// Prints `text` and the first of `places`, unless there are none.
    fn note(&self, text: &str, places: &[String]) {
        let mut lines = vec![format!("note: {text}:")];
        lines.extend(places.iter().take(FILES_NAMED).map(|place| format!("  {place}")));
        if let more @ 1.. = places.len().saturating_sub(FILES_NAMED) {
            lines.push(format!("  and {}", counted(more, "more file")));
        }
        if !places.is_empty() {
            self.tell(&lines.join("\n"));
        }
    }

    fn summary(&self) -> String {
        let changed = if self.args.writes() { "formatted" } else { "would be formatted" };
        let counts = [
            (self.changed, "file", changed),
            (self.unchanged, "file", "already formatted"),
            (self.skipped, "file", "skipped"),
            (self.failed, "file", "failed"),
            (self.blocks_left, "code block", "left alone"),
        ];
        let parts: Vec<String> = (counts.into_iter().filter(|&(count, ..)| count > 0))
            .map(|(count, noun, state)| format!("{} {state}", counted(count, noun)))
            .collect();
        if parts.is_empty() { "No Ori files found".into() } else { parts.join(", ") }
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
