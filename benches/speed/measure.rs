//! Time and memory. Times are in seconds.

use std::{ffi::OsStr, ops::RangeInclusive, process::Command, time::Instant};

use tree_sitter_language::LanguageFn;

use crate::Sources;

pub fn least(runs: usize, mut measure: impl FnMut() -> f64) -> f64 {
    (0..runs).map(|_| measure()).fold(f64::INFINITY, f64::min)
}

/// Takes two measures in turns, and returns the pair with the median ratio. On a shared machine
/// speed drifts, so only neighbouring measures compare.
pub fn paired(
    runs: usize,
    mut first: impl FnMut() -> f64,
    mut second: impl FnMut() -> f64,
) -> Pair {
    median((0..runs).map(|_| Pair(first(), second())))
}

pub fn median(pairs: impl Iterator<Item = Pair>) -> Pair {
    let mut pairs: Vec<Pair> = pairs.collect();
    pairs.sort_by(|a, b| a.ratio().total_cmp(&b.ratio()));
    pairs[pairs.len() / 2]
}

#[derive(Clone, Copy)]
pub struct Pair(pub f64, pub f64);

impl Pair {
    pub fn ratio(self) -> f64 {
        self.0 / self.1
    }
}

pub fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

/// One bare parse: every text into a tree, with one parser and the binary's allocator.
pub fn parse_time(sources: &Sources, language: LanguageFn) -> f64 {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&language.into()).unwrap();
    seconds(|| sources.iter().for_each(|(_, text)| drop(parser.parse(text, None))))
}

/// What a process used.
pub struct Usage {
    pub wall: f64,
    /// User and system.
    pub cpu: f64,
    /// Peak resident bytes.
    pub memory: f64,
}

impl Usage {
    pub fn of(command: Command) -> Self {
        Self::exiting_with(0..=1, command)
    }

    pub fn failing(command: Command) -> Self {
        Self::exiting_with(2..=2, command)
    }

    #[cfg(not(unix))]
    fn exiting_with(_: RangeInclusive<i32>, _: Command) -> Self {
        unreachable!("`main` has refused to run")
    }

    #[cfg(unix)]
    #[expect(clippy::zombie_processes, reason = "`wait4` reaps it, and says what it used")]
    fn exiting_with(codes: RangeInclusive<i32>, mut command: Command) -> Self {
        use std::process::Stdio;
        let start = Instant::now();
        let child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        let mut status = 0;
        // SAFETY: zeroes are a valid `rusage`, and the child is ours.
        let usage = unsafe {
            let mut usage: libc::rusage = std::mem::zeroed();
            libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage);
            usage
        };
        assert!(
            libc::WIFEXITED(status) && codes.contains(&libc::WEXITSTATUS(status)),
            "{command:?} failed"
        );
        let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
        Self {
            wall: start.elapsed().as_secs_f64(),
            cpu: seconds(usage.ru_utime) + seconds(usage.ru_stime),
            memory: usage.ru_maxrss as f64 * if cfg!(target_os = "macos") { 1.0 } else { 1024.0 },
        }
    }

    /// A child's peak memory is never less than its parent's, so a fresh copy of this program
    /// starts it and reports back.
    pub fn apart(command: Command) -> Self {
        let report =
            under(std::env::current_exe().unwrap(), &[REPORT_USAGE], &command).output().unwrap();
        let numbers = String::from_utf8(report.stdout).unwrap();
        let numbers: Vec<f64> = numbers.split_whitespace().map(|it| it.parse().unwrap()).collect();
        Self { wall: numbers[0], cpu: numbers[1], memory: numbers[2] }
    }

    /// Needs util-linux's `taskset`.
    pub fn on_cores(cores: usize, command: Command) -> Self {
        Self::of(under("taskset", &["-c", &format!("0-{}", cores - 1)], &command))
    }
}

const REPORT_USAGE: &str = "--report-usage";

/// The other half of [`Usage::apart`]. Returns whether this process was started for it.
pub fn report_usage_if_asked() -> bool {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let [flag, program, args @ ..] = args.as_slice() else { return false };
    if flag == REPORT_USAGE {
        let mut command = Command::new(program);
        command.args(args);
        let Usage { wall, cpu, memory } = Usage::of(command);
        println!("{wall} {cpu} {memory}");
    }
    flag == REPORT_USAGE
}

fn under(wrapper: impl AsRef<OsStr>, args: &[&str], command: &Command) -> Command {
    let mut wrapped = Command::new(wrapper);
    wrapped.args(args).arg(command.get_program()).args(command.get_args());
    wrapped.envs(command.get_envs().filter_map(|(name, value)| Some((name, value?))));
    wrapped.current_dir(command.get_current_dir().unwrap());
    wrapped
}
