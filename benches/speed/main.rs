//! `cargo bench -- [DIRECTORY]` prints the ratios of docs/performance.md, all from one run.

#[path = "../../src/cli/allocator.rs"]
mod allocator;
#[allow(dead_code)] // The tests use the rest.
#[path = "../../tests/common/client.rs"]
mod client;
mod measure;
mod programs;

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use ori_ts_fmt::{FORMAT_QUERY, LANGUAGE, Options, format, time_stages};
use serde_json::{Value, json};
use tempfile::TempDir;

use client::Client;
use measure::{Pair, Usage, least, median, paired, parse_time, seconds};

const RUNS: usize = 9;

fn main() {
    if measure::report_usage_if_asked() {
        return;
    }
    allocator::install();
    // Cargo adds `--bench`.
    let directory = std::env::args().skip(1).find(|arg| !arg.starts_with("--"));
    let mut sources =
        directory.map_or_else(programs::project, |it| read_all(Path::new(&it), "ori"));
    sources.retain(|(_, text)| format(text, &Options::default()).is_ok());
    assert!(!sources.is_empty(), "no valid Ori files were found");
    let bench = Bench { scratch: TempDir::new().unwrap(), sources };

    bench.parsing();
    bench.stages();
    bench.command();
    bench.start_up();
    language_server();
    bench.scaling("file", programs::file_of);
    bench.scaling("list", programs::list_of);
}

type Sources = Vec<(PathBuf, String)>;

fn read_all(directory: &Path, extension: &str) -> Sources {
    let paths = ignore::Walk::new(directory).flatten().map(ignore::DirEntry::into_path);
    let paths = paths.filter(|path| path.extension().is_some_and(|it| it == extension));
    paths
        .filter_map(|path| {
            Some((path.strip_prefix(directory).ok()?.to_owned(), fs::read_to_string(&path).ok()?))
        })
        .collect()
}

fn bytes(sources: &Sources) -> f64 {
    sources.iter().map(|(_, text)| text.len() as f64).sum()
}

fn row(work: &str, ratio: f64, target: &str, detail: &str) {
    println!("{work:<58} {ratio:>7.3}  {target:<8} {detail}");
}

fn time_row(work: &str, times: Pair, target: &str) {
    row(
        work,
        times.ratio(),
        target,
        &format!("{:.1} against {:.1} ms", times.0 * 1e3, times.1 * 1e3),
    );
}

fn in_parses(work: &str, sources: &Sources, target: &str, time: impl FnMut() -> f64) {
    time_row(work, paired(RUNS, time, || parse_time(sources, LANGUAGE)), target);
}

struct Bench {
    scratch: TempDir,
    sources: Sources,
}

impl Bench {
    fn formatter(&self, args: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ori-ts-fmt"));
        command
            .args(args)
            .current_dir(self.scratch.path())
            .env("XDG_CACHE_HOME", self.scratch.path().join("cache"));
        command
    }

    fn write(&self, directory: &str, sources: &Sources) {
        for (path, text) in sources {
            let path = self.scratch.path().join(directory).join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
    }

    fn parsing(&self) {
        let rust = read_all(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "rs");
        let speed = |sources, language| bytes(sources) / parse_time(sources, language) / 1e6;
        let speeds = paired(
            3 * RUNS,
            || speed(&self.sources, LANGUAGE),
            || speed(&rust, tree_sitter_rust::LANGUAGE),
        );
        println!("{} files, {:.2} MB\n", self.sources.len(), bytes(&self.sources) / 1e6);
        println!("{:<58} {:>7}  target", "", "ratio");
        let detail = format!("{:.1} against {:.1} MB/s", speeds.0, speeds.1);
        row("Bytes per second against tree-sitter-rust", speeds.ratio(), ">= 1", &detail);
    }

    fn stages(&self) {
        let runs: Vec<[Pair; 4]> = (0..RUNS)
            .map(|_| {
                let times = self
                    .sources
                    .iter()
                    .map(|(_, text)| time_stages(text, &Options::default()).unwrap());
                let times: Vec<_> = times.collect();
                let parse = parse_time(&self.sources, LANGUAGE);
                [0, 1, 2, 3]
                    .map(|stage| Pair(times.iter().map(|it| it[stage].as_secs_f64()).sum(), parse))
            })
            .collect();
        for (stage, name) in ["parse", "query", "layout", "verification"].into_iter().enumerate() {
            time_row(
                &format!("Stage, in bare parses: {name}"),
                median(runs.iter().map(|run| run[stage])),
                "",
            );
        }
        self.matching();
        self.topiary("our queries", FORMAT_QUERY);
        self.topiary("one pattern", "(length) @append_space");
    }

    /// What any engine for these queries must do: find their matches in a tree that exists.
    fn matching(&self) {
        use tree_sitter::{Parser, Query, QueryCursor, StreamingIterator};
        let query = Query::new(&LANGUAGE.into(), FORMAT_QUERY).unwrap();
        let (mut parser, mut cursor) = (Parser::new(), QueryCursor::new());
        parser.set_language(&LANGUAGE.into()).unwrap();
        in_parses(
            "Matching the queries without topiary-core, in bare parses",
            &self.sources,
            "",
            || {
                let times = self.sources.iter().map(|(_, text)| {
                    let tree = parser.parse(text, None).unwrap();
                    seconds(|| {
                        cursor.matches(&query, tree.root_node(), text.as_bytes()).for_each(|_| {})
                    })
                });
                times.sum()
            },
        );
    }

    /// Without its second pass. It has no width, so only its time is of use, not its output.
    fn topiary(&self, name: &str, query: &str) {
        use topiary_core::{Language, Operation, TopiaryQuery, formatter};
        let grammar = LANGUAGE.into();
        let formatting_query = TopiaryQuery::new(&grammar, query).unwrap();
        let language = Language {
            name: "ori".into(),
            formatting_query,
            injection_query: None,
            grammar,
            indent: None,
        };
        let operation = Operation::Format {
            skip_idempotence: true,
            tolerate_parsing_errors: false,
            skip_stage: None,
        };
        let format = |text: &str| {
            formatter(&mut text.as_bytes(), &mut Vec::new(), &language, operation, None)
        };
        in_parses(
            &format!("Topiary's own formatter with {name}, in bare parses"),
            &self.sources,
            "",
            || seconds(|| self.sources.iter().for_each(|(_, text)| drop(format(text)))),
        );
    }

    fn command(&self) {
        let tidy = |(path, text): &(PathBuf, String)| {
            (path.clone(), format(text, &Options::default()).unwrap())
        };
        let formatted: Sources = self.sources.iter().map(tidy).collect();
        self.write("formatted", &formatted);
        let cold =
            |cores| Usage::on_cores(cores, self.formatter(&["--check", "--no-cache", "formatted"]));

        in_parses(
            "Cold --check of formatted files, CPU, in bare parses",
            &formatted,
            "<= 5",
            || cold(1).cpu,
        );
        in_parses(
            "Cold rewrite with verification, CPU, in bare parses",
            &self.sources,
            "<= 7",
            || {
                self.write("rewritten", &self.sources);
                Usage::on_cores(1, self.formatter(&["--no-cache", "rewritten"])).cpu
            },
        );
        in_parses(
            "--check of an unchanged tree, CPU, in bare parses",
            &formatted,
            "<= 0.05",
            || least(5, || Usage::of(self.formatter(&["--check", "formatted"])).cpu),
        );
        if Command::new("ori").arg("--version").output().is_ok() {
            in_parses("ori fmt --check, CPU, in bare parses", &formatted, "", || {
                let mut ori = Command::new("ori");
                ori.args(["fmt", "--check", "formatted"]).current_dir(self.scratch.path());
                Usage::of(ori).cpu
            });
        } else {
            println!("(ori is not on the PATH)");
        }
        time_row(
            "Two cores against one, times faster",
            paired(RUNS, || cold(1).wall, || cold(2).wall),
            ">= 1.7",
        );
    }

    fn start_up(&self) {
        self.write("small", &vec![("a.ori".into(), programs::lines(100))]);
        let wall = |args| Usage::of(self.formatter(args)).wall;
        let times = paired(
            11 * RUNS,
            || wall(&["--check", "--no-cache", "small/a.ori"]),
            || wall(&["--version"]),
        );
        time_row("One 100-line file against --version", times, "<= 10");
    }

    fn scaling(&self, name: &str, program: fn(usize) -> String) {
        let usage = |size| {
            self.write("large", &vec![("a.ori".into(), program(size))]);
            Usage::apart(self.formatter(&["--no-cache", "large/a.ori"]))
        };
        for (step, size, runs) in
            [("100 KB to 1 MB", 1_000_000, RUNS), ("1 MB to 10 MB", 10_000_000, 3)]
        {
            let usages: Vec<_> = (0..runs).map(|_| (usage(size), usage(size / 10))).collect();
            let times = median(usages.iter().map(|(large, small)| Pair(large.cpu, small.cpu)));
            let memory =
                median(usages.iter().map(|(large, small)| Pair(large.memory, small.memory)));
            time_row(&format!("A {name}, {step}: time"), times, "<= 12");
            let detail = format!("{:.0} against {:.0} MB", memory.0 / 1e6, memory.1 / 1e6);
            row(&format!("A {name}, {step}: memory"), memory.ratio(), "<= 12", &detail);
            if size == 10_000_000 {
                let target = if name == "file" { "<= 60" } else { "" };
                row(
                    &format!("Peak memory on a 10 MB {name} against its size"),
                    memory.0 / size as f64,
                    target,
                    "",
                );
            }
        }
    }
}

/// Each time covers the notification, its diagnostics and the formatting request.
fn language_server() {
    let text = programs::lines(10_000);
    let line = text.lines().skip(5000).position(|line| line.starts_with("    let $")).unwrap()
        as u64
        + 5000;
    let runs = (0..RUNS).map(|_| {
        let (mut client, _) = Client::initialized(Value::Null);
        let cold = seconds(|| {
            client.open(&text);
            client.ask("formatting", json!({}));
        });
        let after_edit = seconds(|| {
            client.change(json!([{ "range": client::range((line, 7), (line, 7)), "text": " " }]));
            assert_eq!(client.ask("formatting", json!({})).as_array().unwrap().len(), 1);
        });
        Pair(after_edit, cold)
    });
    time_row("Server: format after one edit of 10,000 lines against cold", median(runs), "<= 0.1");
}
