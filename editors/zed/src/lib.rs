//! Starts the language server.

use zed_extension_api::{
    register_extension, Command, Extension, LanguageServerId, Result, Worktree,
};

const MISSING: &str =
    "`ori-ts-fmt` is not on the PATH of your login shell. Install it as its README \
    says, and then run `editor: restart language server`.";

struct Ori;

impl Extension for Ori {
    fn new() -> Self {
        Self
    }

    fn language_server_command(
        &mut self,
        _: &LanguageServerId,
        worktree: &Worktree,
    ) -> Result<Command> {
        let command = worktree.which("ori-ts-fmt").ok_or(MISSING)?;
        Ok(Command { command, args: vec!["--lsp".into()], env: worktree.shell_env() })
    }
}

register_extension!(Ori);
