//! Everything that the command prints, and its exit code.

use std::{
    io::{self, IsTerminal, Write},
    path::Path,
    process::ExitCode,
    time::{Duration, Instant},
};

use anstream::{AutoStream, ColorChoice};
use indicatif::ProgressBar;

use super::{
    args::Args,
    diff,
    failure::Failure,
    job::{Input, Outcome},
};

/// A shorter run shows no progress bar.
const LONG_RUN: Duration = Duration::from_millis(500);

const COMPAT_NOTE: &str = "note: the result has layouts that the Ori compiler cannot parse yet; \
                           --compat avoids them";

pub struct Report<'a> {
    args: &'a Args,
    started: Instant,
    /// How many files there are, unless the input is not files.
    total: Option<usize>,
    progress: Option<ProgressBar>,
    changed: usize,
    unchanged: usize,
    failed: usize,
    needs_compat: bool,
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
            failed: 0,
            needs_compat: false,
            stdout_open: true,
        }
    }

    pub fn expect_files(&mut self, total: usize) {
        self.total = Some(total);
    }

    pub fn record(&mut self, input: &Input, outcome: Result<Outcome, Failure>) {
        match outcome {
            Ok(outcome) => self.succeed(input, &outcome),
            Err(failure) => self.fail(&failure),
        }
        self.show_progress();
    }

    fn succeed(&mut self, input: &Input, outcome: &Outcome) {
        let Args { diff, quiet, .. } = *self.args;
        let writes = self.args.writes();
        *if outcome.changed { &mut self.changed } else { &mut self.unchanged } += 1;
        self.needs_compat |= outcome.changed && outcome.needs_compat && writes;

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
        self.tell(&failure.0);
    }

    /// Writes a line to standard error. If that fails there is nobody left to tell.
    fn tell(&self, message: &str) {
        let _ = self.beside_progress(|| writeln!(anstream::stderr(), "{message}"));
    }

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
            bar.set_position((self.changed + self.unchanged + self.failed) as u64);
        }
    }

    pub fn finish(mut self) -> ExitCode {
        if let Some(bar) = self.progress.take() {
            bar.finish_and_clear();
        }
        if !self.args.quiet && self.stdout_open {
            if self.needs_compat {
                self.tell(COMPAT_NOTE);
            }
            if self.total.is_some() {
                self.tell(&self.summary());
            }
        }
        ExitCode::from(if self.failed > 0 {
            2
        } else {
            u8::from(self.args.check && self.changed > 0)
        })
    }

    fn summary(&self) -> String {
        let changed = if self.args.writes() { "formatted" } else { "would be formatted" };
        let counts = [
            (self.changed, changed),
            (self.unchanged, "already formatted"),
            (self.failed, "failed"),
        ];
        let parts: Vec<String> = (counts.into_iter().filter(|&(count, _)| count > 0))
            .map(|(count, state)| {
                format!("{count} file{} {state}", if count == 1 { "" } else { "s" })
            })
            .collect();
        if parts.is_empty() { "No Ori files found".into() } else { parts.join(", ") }
    }
}
