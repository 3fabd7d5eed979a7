//! The built binary, end to end.

#[path = "../common/mod.rs"]
mod common;

mod cache;
mod discovery;
mod input;
mod markdown;
mod modes;
mod project;
#[cfg(unix)]
mod terminal;
#[cfg(unix)]
mod writing;

use std::{
    fs,
    io::Write,
    path::PathBuf,
    process::{Command, Stdio},
};

use tempfile::TempDir;

const BINARY: &str = env!("CARGO_BIN_EXE_ori-ts-fmt");
const MESSY: &str = "@f()->int=1";
const CLEAN: &str = "@f () -> int = 1;\n";
const BROKEN: &str = "@f () -> int = ;\n";

/// A directory to run in, with a cache of its own.
struct Project {
    root: TempDir,
    cache: TempDir,
}

#[derive(Debug, Eq, PartialEq)]
struct Run {
    code: i32,
    stdout: String,
    stderr: String,
}

fn run(code: i32, stdout: &str, stderr: &str) -> Run {
    Run { code, stdout: stdout.into(), stderr: stderr.into() }
}

impl Project {
    fn new(files: &[(&str, &str)]) -> Self {
        let project = Self { root: TempDir::new().unwrap(), cache: TempDir::new().unwrap() };
        files.iter().for_each(|(name, text)| project.write(name, text));
        project
    }

    fn path(&self, name: &str) -> PathBuf {
        self.root.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(self.root.path())
            .env("XDG_CACHE_HOME", self.cache.path())
            .env("LOCALAPPDATA", self.cache.path())
            .env("HOME", self.cache.path())
            .env("USERPROFILE", self.cache.path())
            .env("FMT", BINARY);
        for name in [
            "ORI_TS_FMT_COMPAT",
            "XDG_CONFIG_HOME",
            "GIT_CONFIG_GLOBAL",
            "NO_COLOR",
            "CLICOLOR",
            "CLICOLOR_FORCE",
        ] {
            command.env_remove(name);
        }
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, args: &str) -> Run {
        self.pipe(args, "")
    }

    fn pipe(&self, args: &str, input: impl AsRef<[u8]>) -> Run {
        finish(self.command(BINARY).args(args.split_whitespace()), input.as_ref())
    }

    /// Runs the binary in the subdirectory `directory`.
    fn run_in(&self, directory: &str, args: &str) -> Run {
        let mut command = self.command(BINARY);
        finish(command.current_dir(self.path(directory)).args(args.split_whitespace()), b"")
    }

    /// Runs the binary with `ORI_TS_FMT_COMPAT` set to `value`, if there is one.
    fn run_with_compat_variable(&self, value: Option<&str>, args: &str) -> Run {
        let mut command = self.command(BINARY);
        command.envs(value.map(|value| ("ORI_TS_FMT_COMPAT", value)));
        finish(command.args(args.split_whitespace()), b"")
    }

    /// Runs a shell script, in which `$FMT` is the binary.
    #[cfg(unix)]
    fn shell(&self, script: &str) -> Run {
        finish(self.command("sh").args(["-c", script]), b"")
    }
}

/// `text` with the system's separator in its paths.
fn native(text: &str) -> String {
    text.replace('/', std::path::MAIN_SEPARATOR_STR)
}

fn finish(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    // It may refuse its arguments without reading anything.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|it| String::from_utf8_lossy(&it).into_owned());
    Run { code: output.status.code().unwrap_or(-1), stdout, stderr }
}
