//! `cargo bench -- [DIRECTORY]` prints the ratios of docs/performance.md, all from one run.

#[path = "../../src/allocator.rs"]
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
    time::Instant,
};

use ori_ts_fmt::{FORMAT_QUERY, LANGUAGE, Options, format, time_stages};
use serde_json::{Value, json};
use tempfile::TempDir;

use client::Client;
use measure::{Usage, least, parse_time, seconds};

fn main() {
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

fn milliseconds(seconds: f64) -> String {
    format!("{:.1} ms", seconds * 1e3)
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
        let ours = bytes(&self.sources) / parse_time(&self.sources, LANGUAGE);
        let theirs = bytes(&rust) / parse_time(&rust, tree_sitter_rust::LANGUAGE);
        println!("{} files, {:.2} MB\n", self.sources.len(), bytes(&self.sources) / 1e6);
        println!("{:<58} {:>7}  target", "", "ratio");
        let detail = format!("{:.1} against {:.1} MB/s", ours / 1e6, theirs / 1e6);
        row("Bytes per second against tree-sitter-rust", ours / theirs, ">= 1", &detail);
    }

    fn stages(&self) {
        let parse = parse_time(&self.sources, LANGUAGE);
        let runs: Vec<Vec<_>> = (0..5)
            .map(|_| {
                self.sources
                    .iter()
                    .map(|(_, text)| time_stages(text, &Options::default()).unwrap())
                    .collect()
            })
            .collect();
        for (stage, name) in ["parse", "query", "layout", "verification"].into_iter().enumerate() {
            let totals =
                runs.iter().map(|run| run.iter().map(|times| times[stage].as_secs_f64()).sum());
            let time = totals.fold(f64::INFINITY, f64::min);
            row(&format!("Stage, in bare parses: {name}"), time / parse, "", &milliseconds(time));
        }
        for (name, query) in
            [("our queries", FORMAT_QUERY), ("one pattern", "(length) @append_space")]
        {
            let time = self.topiary(query);
            row(
                &format!("Topiary's own formatter with {name}, in bare parses"),
                time / parse,
                "",
                &milliseconds(time),
            );
        }
    }

    /// Without its second pass, and although it has no width and cannot give our layout.
    fn topiary(&self, query: &str) -> f64 {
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
        least(3, || {
            seconds(|| {
                for (_, text) in &self.sources {
                    // Its printer refuses some of our indents, but only after all the work.
                    let _ = formatter(
                        &mut text.as_bytes(),
                        &mut Vec::new(),
                        &language,
                        operation,
                        None,
                    );
                }
            })
        })
    }

    fn command(&self) {
        let tidy = |(path, text): &(PathBuf, String)| {
            (path.clone(), format(text, &Options::default()).unwrap())
        };
        let formatted: Sources = self.sources.iter().map(tidy).collect();
        self.write("formatted", &formatted);
        let in_parses = |work: &str, sources: &Sources, target: &str, cpu: f64| {
            let parse = parse_time(sources, LANGUAGE);
            row(
                work,
                cpu / parse,
                target,
                &format!("{} against {}", milliseconds(cpu), milliseconds(parse)),
            );
        };

        let cold = || self.formatter(&["--check", "--no-cache", "formatted"]);
        let cpu = least(7, || Usage::on_cores(1, cold()).cpu);
        in_parses("Cold --check of formatted files, CPU, in bare parses", &formatted, "<= 5", cpu);

        let cpu = least(7, || {
            self.write("rewritten", &self.sources);
            Usage::on_cores(1, self.formatter(&["--no-cache", "rewritten"])).cpu
        });
        in_parses(
            "Cold rewrite with verification, CPU, in bare parses",
            &self.sources,
            "<= 7",
            cpu,
        );

        let cpu = least(30, || Usage::of(self.formatter(&["--check", "formatted"])).cpu);
        in_parses("--check of an unchanged tree, CPU, in bare parses", &formatted, "<= 0.05", cpu);

        let mut ori = Command::new("ori");
        if ori.arg("--version").output().is_ok() {
            let cpu = least(7, || {
                let mut ori = Command::new("ori");
                ori.args(["fmt", "--check", "formatted"]).current_dir(self.scratch.path());
                Usage::of(ori).cpu
            });
            in_parses("ori fmt --check, CPU, in bare parses", &formatted, "", cpu);
        } else {
            println!("(ori is not on the PATH)");
        }

        let [one, two] = [1, 2].map(|cores| least(7, || Usage::on_cores(cores, cold()).wall));
        row(
            "Two cores against one",
            one / two,
            ">= 1.7",
            &format!("{} against {}", milliseconds(two), milliseconds(one)),
        );
    }

    fn start_up(&self) {
        self.write("small", &vec![("a.ori".into(), programs::lines(100))]);
        let [version, file] = [&["--version"][..], &["--check", "--no-cache", "small/a.ori"]]
            .map(|args| least(100, || Usage::of(self.formatter(args)).wall));
        let detail = format!("{} against {}", milliseconds(file), milliseconds(version));
        row("One 100-line file against --version", file / version, "<= 10", &detail);
    }

    fn scaling(&self, name: &str, program: fn(usize) -> String) {
        let sizes = [100_000, 1_000_000, 10_000_000];
        let usages = sizes.map(|size| {
            let runs = (0..(3_000_000 / size).clamp(2, 7)).map(|_| {
                self.write("large", &vec![("a.ori".into(), program(size))]);
                Usage::of(self.formatter(&["--no-cache", "large/a.ori"]))
            });
            runs.min_by(|a, b| a.cpu.total_cmp(&b.cpu)).unwrap()
        });
        for (step, pair) in ["100 KB to 1 MB", "1 MB to 10 MB"].into_iter().zip(usages.windows(2)) {
            row(
                &format!("A {name}, {step}: time"),
                pair[1].cpu / pair[0].cpu,
                "<= 12",
                &milliseconds(pair[1].cpu),
            );
            let detail = format!("{:.0} MB", pair[1].memory / 1e6);
            row(
                &format!("A {name}, {step}: memory"),
                pair[1].memory / pair[0].memory,
                "<= 12",
                &detail,
            );
        }
        row(
            &format!("Peak memory on a 10 MB {name} against its size"),
            usages[2].memory / sizes[2] as f64,
            "<= 60",
            "",
        );
    }
}

/// Each time covers the notification, its diagnostics and the formatting request.
fn language_server() {
    let text = programs::lines(10_000);
    let line = text.lines().skip(5000).position(|line| line.starts_with("    let $")).unwrap()
        as u64
        + 5000;
    let mut warm = f64::INFINITY;
    let cold = least(5, || {
        let (mut client, _) = Client::initialized(Value::Null);
        let start = Instant::now();
        client.open(&text);
        client.ask("formatting", json!({}));
        let cold = start.elapsed().as_secs_f64();
        for _ in 0..5 {
            warm = warm.min(seconds(|| {
                client
                    .change(json!([{ "range": client::range((line, 7), (line, 7)), "text": " " }]));
                assert_eq!(client.ask("formatting", json!({})).as_array().unwrap().len(), 1);
            }));
        }
        cold
    });
    let detail = format!("{} against {}", milliseconds(warm), milliseconds(cold));
    row(
        "Server: format after one edit of 10,000 lines against cold",
        warm / cold,
        "<= 0.1",
        &detail,
    );
}
