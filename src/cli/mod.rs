//! The command: chooses what to do from the arguments, and does it with the library.

mod allocator;
mod args;
mod cache;
mod diff;
mod failure;
mod files;
mod job;
mod parallel;
mod report;
mod walk;

use std::{
    path::{Path, PathBuf},
    process::ExitCode,
};

use clap::{CommandFactory, Parser, error::ErrorKind};
use ori_ts_fmt::{decode, highlight};

use args::{Args, Markup};
use cache::Cache;
use failure::Failure;
use job::{Input, Outcome};
use report::Report;

pub fn run() -> ExitCode {
    allocator::install();
    let args = Args::parse();
    if args.lsp {
        return crate::lsp::serve(args.options());
    }
    let mut report = Report::new(&args);
    if let Some(shell) = args.completions {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Args::command(), env!("CARGO_PKG_NAME"), &mut script);
        report.print(&script);
    } else if let Some(markup) = args.highlight {
        match highlighted(&only_input(&args, "--highlight"), markup) {
            Ok(text) => report.print(text.as_bytes()),
            Err(failure) => report.fail(&failure),
        }
    } else if let Some(stdin) = standard_input(&args) {
        report.record(&stdin, job::run(&stdin, &args, None));
    } else {
        format_files(&args, &mut report);
    }
    report.finish()
}

fn format_files(args: &Args, report: &mut Report<'_>) {
    let (inputs, failures) = if args.lines.is_some() {
        (vec![only_input(args, "--lines")], Vec::new())
    } else {
        let here = [PathBuf::from(".")];
        let roots = if args.paths.is_empty() { &here } else { args.paths.as_slice() };
        let (files, failures) = walk::find(roots, args.no_ignore);
        (files.into_iter().map(Input::File).collect(), failures)
    };
    report.expect_files(inputs.len());
    failures.iter().for_each(|failure| report.fail(failure));

    let cache =
        (!args.no_cache && args.lines.is_none()).then(|| Cache::open(&args.options())).flatten();
    let work =
        |input: &Input| -> Result<Outcome, Failure> { job::run(input, args, cache.as_ref()) };
    parallel::for_each_in_order(&inputs, work, |input, outcome| report.record(input, outcome));
}

fn highlighted(input: &Input, markup: Markup) -> Result<String, Failure> {
    let bytes = input.read()?;
    let text = decode(&bytes).and_then(|source| match markup {
        Markup::Ansi => highlight::ansi(&source),
        Markup::Html => highlight::html(&source, &input.name().to_string_lossy()),
    });
    text.map_err(|error| Failure::new(input.name(), error))
}

fn standard_input(args: &Args) -> Option<Input> {
    let is_dash = |path: &PathBuf| path == Path::new("-");
    if !args.stdin && args.stdin_filename.is_none() && !args.paths.iter().any(is_dash) {
        return None;
    }
    if !args.paths.iter().all(is_dash) {
        usage_error("standard input cannot be formatted together with paths");
    }
    Some(Input::Stdin(args.stdin_filename.clone().unwrap_or_else(|| "<stdin>".into())))
}

fn only_input(args: &Args, flag: &str) -> Input {
    standard_input(args).unwrap_or_else(|| match args.paths.as_slice() {
        [file] if !file.is_dir() => Input::File(file.clone()),
        _ => usage_error(&format!("{flag} takes exactly one file, or standard input")),
    })
}

fn usage_error(message: &str) -> ! {
    Args::command().error(ErrorKind::ArgumentConflict, message).exit()
}
