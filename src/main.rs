//! The `ori-ts-fmt` command.

mod cli;
mod lsp;

fn main() -> std::process::ExitCode {
    cli::run()
}
