//! The command: chooses what to do from the arguments, and does it with the library.

mod access;
#[cfg(not(target_os = "macos"))]
mod allocator;
mod args;
mod cache;
mod diff;
mod failure;
mod files;
mod interrupt;
mod job;
mod lone_cr;
mod markdown;
mod parallel;
mod paths;
mod replace;
mod report;
mod rewrite;
mod transport;
mod walk;

use std::{
    path::{Path, PathBuf},
    process::ExitCode,
};

use clap::{CommandFactory, Parser, error::ErrorKind};
use ori_ts_fmt::{Error, decode, explain, highlight};

use args::{Args, Markup};
use cache::Cache;
use failure::Failure;
use job::{Input, Job, Language};
use report::Report;
use walk::{Found, Project, Walker};

/// What messages call standard input, unless `--stdin-filename` names it.
const UNNAMED: &str = "<stdin>";

pub fn run() -> ExitCode {
    #[cfg(not(target_os = "macos"))]
    allocator::install();
    interrupt::survive_file_size_limit();
    // No shell on Windows expands `src\*.ori`. Elsewhere this is `env::args_os`.
    let args = Args::parse_from(wild::args_os());
    if args.lsp {
        return transport::serve(args.settings());
    }
    let mut run = Run { args: &args, report: Report::new(&args), walker: Walker::new(&args) };
    if let Some(shell) = args.completions {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Args::command(), env!("CARGO_PKG_NAME"), &mut script);
        run.report.print(&script);
    } else if args.man {
        let mut page = Vec::new();
        // Writing to a `Vec` cannot fail.
        let _ = clap_mangen::Man::new(Args::command()).render(&mut page);
        run.report.print(&page);
    } else if let Some(markup) = args.highlight {
        let input = only_input(&args, "--highlight");
        run.show(&input, |source| match markup {
            Markup::Ansi => highlight::ansi(source),
            Markup::Html => highlight::html(source, &input.name().to_string_lossy()),
        });
    } else if args.explain {
        let input = only_input(&args, "--explain");
        let project = run.walker.project(&paths::resolved(input.name()));
        if let Some(job) = run.job(input, project) {
            run.show(&job.input, |source| explain(source, &job.options));
        }
    } else if let Some(stdin) = standard_input(&args) {
        run.format_standard_input(stdin);
    } else {
        run.format_files();
    }
    run.report.finish()
}

/// One run of the command, other than the language server.
struct Run<'a> {
    args: &'a Args,
    report: Report<'a>,
    walker: Walker<'a>,
}

impl Run<'_> {
    /// Pairs `input` with its settings. If its project file has an error, this reports that and
    /// returns `None`.
    fn job(&mut self, input: Input, project: Project) -> Option<Job> {
        let project = project.map_err(|error| self.report.fail_in_project(error)).ok()?;
        let settings = self.args.settings().or(project.unwrap_or_default());
        let (options, line_ending) = (settings.options(), settings.line_ending.unwrap_or_default());
        let language = match (&input, Language::of(input.name())) {
            (Input::Stdin(name), _) if name == UNNAMED && self.args.markdown => {
                Language::Markdown(markdown::Dialect::CommonMark)
            }
            (Input::Stdin(_), Language::Unknown) => Language::Ori,
            (_, language) => language,
        };
        Some(Job { input, options, line_ending, language })
    }

    /// Prints what `render` makes of the input's text.
    fn show(&mut self, input: &Input, render: impl FnOnce(&str) -> Result<String, Error>) {
        let shown = input.read().and_then(|bytes| {
            let source = decode(&bytes).map_err(|error| Failure::new(input.name(), error))?;
            render(&source).map_err(|error| Failure::in_source(input.name(), &source, &error))
        });
        match shown {
            Ok(text) => self.report.print(text.as_bytes()),
            Err(failure) => self.report.fail(&failure),
        }
    }

    fn format_standard_input(&mut self, stdin: Input) {
        let absolute = paths::resolved(stdin.name());
        if self.args.stdin_filename.is_some() && self.walker.excludes(&absolute, false) {
            return self.report.pass_through();
        }
        let project = self.walker.project(&absolute);
        if let Some(job) = self.job(stdin, project) {
            self.report.record(&job.input, job.run(self.args, None));
        }
    }

    fn format_files(&mut self) {
        let args = self.args;
        let roots = match args.paths.as_slice() {
            _ if !args.lines.is_empty() => vec![only_input(args, "--lines").name().to_owned()],
            [] => vec![".".into()],
            paths => paths.to_vec(),
        };
        let found = self.walker.find(&roots);
        self.report.expect_files(found.len());
        self.walker.failures.iter().for_each(|failure| self.report.fail(failure));
        let job = |Found { path, project }| self.job(Input::File(path), project);
        let jobs: Vec<Job> = found.into_iter().filter_map(job).collect();

        let cache = (!args.no_cache && args.lines.is_empty()).then(Cache::open).flatten();
        let work = |job: &Job| job.run(args, cache.as_ref());
        let report = &mut self.report;
        parallel::for_each_in_order(&jobs, work, |job, outcome| report.record(&job.input, outcome));
    }
}

/// Returns standard input, if the arguments ask for it.
fn standard_input(args: &Args) -> Option<Input> {
    let is_dash = |path: &PathBuf| path == Path::new("-");
    if !args.stdin && args.stdin_filename.is_none() && !args.paths.iter().any(is_dash) {
        return None;
    }
    if !args.paths.iter().all(is_dash) {
        usage_error("standard input cannot be formatted together with paths");
    }
    Some(Input::Stdin(args.stdin_filename.clone().unwrap_or_else(|| UNNAMED.into())))
}

/// Returns the one input that `flag` works on, or exits with a usage error.
fn only_input(args: &Args, flag: &str) -> Input {
    standard_input(args).unwrap_or_else(|| match args.paths.as_slice() {
        [file] if !file.is_dir() => Input::File(file.clone()),
        _ => usage_error(&format!("{flag} takes exactly one file, or standard input")),
    })
}

fn usage_error(message: &str) -> ! {
    Args::command().error(ErrorKind::ArgumentConflict, message).exit()
}
