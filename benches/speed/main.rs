//! `cargo bench -- [DIRECTORY] [--manuals DIRECTORY] [--against BINARY]` prints the ratios of
//! docs/performance.md, all from one run. `BINARY` is another build of `ori-ts-fmt`.
//! `cargo bench -- --server` prints only the language server's.

#[path = "../../src/cli/allocator.rs"]
mod allocator;
#[allow(dead_code)] // The tests use the rest.
#[path = "../../tests/common/client.rs"]
mod client;
mod faults;
mod measure;
mod programs;
mod project;
mod server;

use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use ori_ts_fmt::{LANGUAGE, Options, format, time_stages};
use tempfile::TempDir;

use measure::{Pair, Usage, least, median, paired, parse_time};

const RUNS: usize = 9;
const THIS_BUILD: &str = env!("CARGO_BIN_EXE_ori-ts-fmt");

fn main() {
    if measure::report_usage_if_asked() {
        return;
    }
    assert!(std::env::consts::OS == "linux", "the benchmark needs Linux");
    allocator::install();
    // Cargo adds `--bench`.
    let mut args: Vec<String> = std::env::args().skip(1).filter(|arg| arg != "--bench").collect();
    if args == ["--server"] {
        return language_server();
    }
    let [other, manuals] = ["--against", "--manuals"].map(|flag| {
        let at = args.iter().position(|arg| arg == flag)?;
        args.remove(at);
        Some(fs::canonicalize(args.remove(at)).unwrap_or_else(|error| panic!("{flag}: {error}")))
    });
    let mut sources =
        args.first().map_or_else(programs::project, |it| read_all(Path::new(it), "ori"));
    sources.retain(|(_, text)| format(text, &Options::default()).is_ok());
    assert!(!sources.is_empty(), "no valid Ori files were found");
    let bench = Bench { scratch: TempDir::new().unwrap(), sources };

    bench.parsing();
    if let Some(other) = other {
        bench.against(&other);
    }
    bench.stages();
    bench.command();
    bench.messages();
    if let Some(manuals) = manuals {
        bench.markdown(&read_all(&manuals, "md"));
    }
    bench.start_up();
    language_server();
    bench.scaling("file", programs::file_of);
    bench.scaling("list", programs::list_of);
    bench.scaling("run of comments", programs::comments_of);
}

fn language_server() {
    server::after_one_edit();
    for method in ["definition", "completion", "signatureHelp", "semanticTokens/full"] {
        server::request_after_one_edit(method);
    }
    server::after_a_burst();
    server::in_a_long_function();
    project::of(200);
    project::of(2000);
}

type Sources = Vec<(PathBuf, String)>;

fn read_all(directory: &Path, extension: &str) -> Sources {
    let paths = ignore::Walk::new(directory).flatten().map(ignore::DirEntry::into_path);
    let paths = paths.filter(|path| path.extension().is_some_and(|it| it == extension));
    paths
        .filter_map(|path| {
            Some((path.strip_prefix(directory).ok()?.to_owned(), fs::read_to_string(&path).ok()?))
        })
        .collect::<BTreeMap<_, _>>()
        .into_iter()
        .collect()
}

fn bytes(sources: &Sources) -> f64 {
    sources.iter().map(|(_, text)| text.len() as f64).sum()
}

fn row(work: &str, ratio: f64, detail: &str) {
    println!("{work:<62} {ratio:>7.3}  {detail}");
}

fn time_row(work: &str, times: Pair) {
    row(work, times.ratio(), &format!("{:.1} against {:.1} ms", times.0 * 1e3, times.1 * 1e3));
}

fn in_parses(work: &str, sources: &Sources, time: impl FnMut() -> f64) {
    time_row(work, paired(RUNS, time, || parse_time(sources, LANGUAGE)));
}

struct Bench {
    scratch: TempDir,
    sources: Sources,
}

impl Bench {
    fn formatter(&self, args: &[&str]) -> Command {
        self.command_of(Path::new(THIS_BUILD), args)
    }

    fn command_of(&self, program: &Path, args: &[&str]) -> Command {
        let mut command = Command::new(program);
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
        let detail = format!("{:.1} against {:.1} MB/s", speeds.0, speeds.1);
        row("Bytes per second against tree-sitter-rust", speeds.ratio(), &detail);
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
            );
        }
    }

    /// Each build checks files that it has formatted itself.
    fn against(&self, other: &Path) {
        let builds = [("this", Path::new(THIS_BUILD)), ("other", other)];
        let compare = |work, runs, measure: &dyn Fn(&str, &Path) -> f64| {
            let [this, other] = builds.map(|(name, program)| move || measure(name, program));
            time_row(&format!("Against the other build: {work}"), paired(runs, this, other));
        };
        let run = |cores, program: &Path, args: &[&str]| {
            Usage::on_cores(cores, self.command_of(program, args))
        };
        compare("cold rewrite, CPU", RUNS, &|name, program| {
            self.write(name, &self.sources);
            run(1, program, &["--no-cache", name]).cpu
        });
        compare("cold --check, CPU", RUNS, &|name, program| {
            run(1, program, &["--check", "--no-cache", name]).cpu
        });
        compare("--check of an unchanged tree, CPU", 3 * RUNS, &|name, program| {
            least(5, || Usage::of(self.command_of(program, &["--check", name])).cpu)
        });

        self.write("broken", &self.broken());
        compare("files with a syntax error, CPU", RUNS / 3, &|_, program| {
            Usage::failing(self.command_of(program, &["--check", "--no-cache", "broken"])).cpu
        });

        let long = self.long_file();
        let tidy = format(&long, &Options::default()).unwrap();
        for (work, text) in [
            ("10,000 formatted lines, two cores, wall", tidy),
            ("10,000 unformatted lines, two cores, wall", long),
            ("100 lines, wall", programs::lines(100)),
        ] {
            self.write("single", &vec![("a.ori".into(), text)]);
            compare(work, RUNS, &|_, program| {
                run(2, program, &["--check", "--no-cache", "single/a.ori"]).wall
            });
        }
    }

    /// Every fourth file, as one of some 10,000 lines.
    fn long_file(&self) -> String {
        let texts = self.sources.iter().map(|(_, text)| text).filter(|text| !text.contains("#!"));
        let (mut file, mut lines) = (String::new(), 0);
        for text in texts.cycle().step_by(4) {
            if lines >= 10_000 {
                break;
            }
            lines += text.lines().count() + 1;
            file.extend([text, "\n"]);
        }
        file
    }

    fn command(&self) {
        let tidy = |(path, text): &(PathBuf, String)| {
            (path.clone(), format(text, &Options::default()).unwrap())
        };
        let formatted: Sources = self.sources.iter().map(tidy).collect();
        self.write("formatted", &formatted);
        let cold =
            |cores| Usage::on_cores(cores, self.formatter(&["--check", "--no-cache", "formatted"]));

        in_parses("Cold --check of formatted files, CPU, in bare parses", &formatted, || {
            cold(1).cpu
        });
        in_parses("Cold rewrite with verification, CPU, in bare parses", &self.sources, || {
            self.write("rewritten", &self.sources);
            Usage::on_cores(1, self.formatter(&["--no-cache", "rewritten"])).cpu
        });
        in_parses("--check of an unchanged tree, CPU, in bare parses", &formatted, || {
            least(5, || Usage::of(self.formatter(&["--check", "formatted"])).cpu)
        });
        if Command::new("ori").arg("--version").output().is_ok() {
            in_parses("ori fmt --check, CPU, in bare parses", &formatted, || {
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
        time_row("One 100-line file against --version", times);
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
            time_row(&format!("A {name}, {step}: time"), times);
            let detail = format!("{:.0} against {:.0} MB", memory.0 / 1e6, memory.1 / 1e6);
            row(&format!("A {name}, {step}: memory"), memory.ratio(), &detail);
            if size == 10_000_000 {
                row(
                    &format!("Peak memory on a 10 MB {name} against its size"),
                    memory.0 / size as f64,
                    "",
                );
            }
        }
    }
}
