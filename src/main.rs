//! The `ori-ts-fmt` command.

mod cli;

fn main() -> std::process::ExitCode {
    cli::run()
}
