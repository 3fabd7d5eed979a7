//! What git's own files say: the patterns for a whole repository, and its submodules.

use std::path::{Path, PathBuf};

use super::Files;

/// For the repository at `top`: the user's global excludes, then `info/exclude`, which wins.
pub(super) fn exclude_files(files: &dyn Files, top: &Path) -> Vec<PathBuf> {
    let text = |path: &Path| read_text(files, path);
    // In a worktree or submodule `.git` is a file, which leads to the real directory.
    let dot_git = top.join(".git");
    let own = text(&dot_git).and_then(|it| Some(top.join(it.strip_prefix("gitdir:")?.trim())));
    let common = match own {
        Some(own) => text(&own.join("commondir")).map_or(own.clone(), |it| own.join(it.trim())),
        None => dot_git,
    };

    let home = files.variable("HOME").or_else(|| files.variable("USERPROFILE"));
    let in_home = |name| home.as_ref().map(|home| home.join(name));
    let xdg = files.variable("XDG_CONFIG_HOME").or_else(|| in_home(".config"));
    let in_xdg = |name| xdg.as_ref().map(|xdg| xdg.join("git").join(name));
    let global = match files.variable("GIT_CONFIG_GLOBAL") {
        Some(only) => [Some(only), None],
        None => [in_home(".gitconfig"), in_xdg("config")],
    };
    let mut configs = std::iter::once(common.join("config")).chain(global.into_iter().flatten());
    let excludes = match configs.find_map(|config| excludes_file(&text(&config)?)) {
        Some(path) => match (path.strip_prefix("~/"), &home) {
            (Some(rest), Some(home)) => Some(home.join(rest)),
            _ => Some(top.join(path)),
        },
        None => in_xdg("ignore"),
    };
    excludes.into_iter().chain([common.join("info").join("exclude")]).collect()
}

/// Whether the repository at `directory` is a submodule. `outer` is the repository around it.
pub(super) fn is_submodule(files: &dyn Files, directory: &Path, outer: Option<&Path>) -> bool {
    // A worktree of a submodule is under `modules` too, but is somebody's own checkout.
    let is_absorbed = read_text(files, &directory.join(".git")).is_some_and(|gitdir| {
        let mut steps = gitdir.trim().rsplit(['/', '\\']);
        steps.clone().nth(1) != Some("worktrees") && steps.any(|step| step == "modules")
    });
    is_absorbed
        || outer.is_some_and(|outer| {
            let listed = read_text(files, &outer.join(".gitmodules")).unwrap_or_default();
            let mut entries = listed.lines().filter_map(|line| line.split_once('='));
            entries.any(|(key, path)| {
                key.trim() == "path" && outer.join(path.trim().trim_matches('"')) == directory
            })
        })
}

fn read_text(files: &dyn Files, path: &Path) -> Option<String> {
    Some(String::from_utf8_lossy(&files.read(path).ok()?).into_owned())
}

/// The last `core.excludesFile` of a git configuration. Includes are not followed.
fn excludes_file(config: &str) -> Option<String> {
    let (mut in_core, mut found) = (false, None);
    for mut line in config.lines().map(str::trim) {
        if let Some((section, rest)) = line.strip_prefix('[').and_then(|it| it.split_once(']')) {
            (in_core, line) = (section.eq_ignore_ascii_case("core"), rest);
        }
        if let Some((key, value)) = line.split_once('=')
            && in_core
            && key.trim().eq_ignore_ascii_case("excludesFile")
        {
            let value = match value.trim().strip_prefix('"') {
                Some(quoted) => quoted.split('"').next(),
                None => value.split(['#', ';']).next().map(str::trim),
            };
            found = value.map(|path| path.replace("\\\\", "\\"));
        }
    }
    found
}
