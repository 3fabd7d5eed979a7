//! Time and memory. Every time is the least of several runs, in seconds.

use std::{
    process::{Command, Stdio},
    time::Instant,
};

use tree_sitter_language::LanguageFn;

use crate::Sources;

pub fn least(runs: usize, mut measure: impl FnMut() -> f64) -> f64 {
    (0..runs).map(|_| measure()).fold(f64::INFINITY, f64::min)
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
    least(9, || seconds(|| sources.iter().for_each(|(_, text)| drop(parser.parse(text, None)))))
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
    #[expect(clippy::zombie_processes, reason = "`wait4` reaps it, and says what it used")]
    pub fn of(mut command: Command) -> Self {
        let start = Instant::now();
        let child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        let mut status = 0;
        // SAFETY: zeroes are a valid `rusage`, and the child is ours.
        let usage = unsafe {
            let mut usage: libc::rusage = std::mem::zeroed();
            libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage);
            usage
        };
        assert!(libc::WIFEXITED(status) && libc::WEXITSTATUS(status) < 2, "{command:?} failed");
        let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
        Self {
            wall: start.elapsed().as_secs_f64(),
            cpu: seconds(usage.ru_utime) + seconds(usage.ru_stime),
            memory: usage.ru_maxrss as f64 * if cfg!(target_os = "macos") { 1.0 } else { 1024.0 },
        }
    }

    /// Needs util-linux's `taskset`.
    pub fn on_cores(cores: usize, command: Command) -> Self {
        let mut limited = Command::new("taskset");
        limited
            .args(["-c", &format!("0-{}", cores - 1)])
            .arg(command.get_program())
            .args(command.get_args());
        limited.current_dir(command.get_current_dir().unwrap());
        Self::of(limited)
    }
}
