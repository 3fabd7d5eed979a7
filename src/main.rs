//! The `ori-ts-fmt` command.

mod allocator;
mod cli;
mod lsp;

fn main() -> std::process::ExitCode {
    allocator::install();
    cli::run()
}
