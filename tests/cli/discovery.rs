//! Which files are formatted.

use crate::*;

fn found(project: &Project, args: &str) -> String {
    let listed = project.run(&format!("--check {args}")).stdout;
    listed.replace("Would format: ", "").replace('\n', " ").replace(std::path::MAIN_SEPARATOR, "/")
}

fn messy_project(names: &str) -> Project {
    Project::new(&names.split_whitespace().map(|name| (name, MESSY)).collect::<Vec<_>>())
}

#[test]
fn hidden_files_and_build_directories_are_skipped() {
    let project =
        messy_project("a.ori notes.txt .b.ori .dir/c.ori target/d.ori sub/node_modules/e.ori");
    assert_eq!(found(&project, ""), "a.ori ");
    assert_eq!(
        found(&project, "--no-ignore"),
        ".b.ori .dir/c.ori a.ori sub/node_modules/e.ori target/d.ori "
    );
    assert_eq!(
        found(&project, "target .dir .b.ori notes.txt"),
        ".b.ori .dir/c.ori notes.txt target/d.ori "
    );
}

#[test]
fn ignore_files() {
    for ignore_file in [".orifmtignore", ".gitignore"] {
        let project = messy_project(
            "keep.ori x_gen.ori src/y_gen.ori src/keep.ori src/old/a.ori deep/a/b/z.ori vendor/v.ori",
        );
        project.write(ignore_file, "# keep.ori\r\n*_gen.ori\r\n\r\nvendor\r\ndeep/**/z.ori\r\n");
        project.write(&format!("src/{ignore_file}"), "old/\n");
        assert_eq!(found(&project, ""), "keep.ori src/keep.ori ", "{ignore_file}");
        assert_eq!(found(&project, "src"), "src/keep.ori ", "{ignore_file}");
        assert_eq!(found(&project, "x_gen.ori"), "x_gen.ori ", "{ignore_file}");
        assert_eq!(found(&project, "--no-ignore").split_whitespace().count(), 7, "{ignore_file}");
    }
}

#[test]
fn a_gitignore_above_the_repository_does_not_count() {
    let project = messy_project("repository/a.ori repository/.git/HEAD");
    project.write(".gitignore", "*\n");
    assert_eq!(found(&project, "repository"), "repository/a.ori ");
}

#[test]
#[cfg(unix)]
fn a_file_is_formatted_once_however_it_is_reached() {
    let project = messy_project("sub/a.ori");
    project.shell("ln -s sub/a.ori z.ori && ln -s .. sub/loop");
    assert_eq!(found(&project, ""), "sub/a.ori ");
    assert_eq!(found(&project, "sub sub/a.ori"), "sub/a.ori ");
}

#[test]
fn only_a_pattern_that_names_it_brings_back_what_is_built_in() {
    let project = messy_project("a.ori .hidden/b.ori .c.ori src/target/x86.ori target/d.ori");
    project.write(".gitignore", "*\n!*/\n!*.ori\n");
    assert_eq!(found(&project, ""), "a.ori ");
    project.write("src/.gitignore", "!target/\n!*/\n");
    project.write(".orifmtignore", "!.hidden\n");
    assert_eq!(found(&project, ""), ".hidden/b.ori a.ori src/target/x86.ori ");
}

#[test]
fn force_exclude_applies_the_rules_to_named_paths() {
    let names = "a.ori gen.ori vendor/deep/v.ori .hidden/h.ori target/t.ori";
    let project = messy_project(names);
    project.write(".orifmtignore", "gen.ori\nvendor/\n");
    assert_eq!(found(&project, names).split_whitespace().count(), 5);
    assert_eq!(found(&project, &format!("--force-exclude {names} vendor/deep")), "a.ori ");
    assert_eq!(project.run_in("vendor", "--force-exclude --check deep/v.ori").code, 0);
    let mut absolute = project.command(BINARY);
    absolute.args(["--force-exclude", "--check"]).arg(project.path("a.ori"));
    assert_eq!(finish(&mut absolute, b"").code, 1);

    let unsaved = "--force-exclude --stdin-filename vendor/new/n.ori";
    assert_eq!(project.pipe(unsaved, "not ( Ori\r\n"), run(0, "not ( Ori\r\n", ""));
    assert_eq!(project.pipe(&format!("{unsaved} --check"), MESSY), run(0, "", ""));
    assert_eq!(project.pipe("--force-exclude --stdin-filename a.ori", MESSY), run(0, CLEAN, ""));
    let hook = fs::read_to_string(common::repository(".pre-commit-hooks.yaml")).unwrap();
    assert!(hook.contains("--force-exclude"));
}

/// The files that git does not ignore, and those that are formatted. `None` without git, which CI has.
#[cfg(unix)]
fn git_and_ours(project: &Project, setup: &str, names: &str) -> Option<(String, String)> {
    let has_git = project.shell("git --version").code == 0;
    assert!(has_git || std::env::var_os("CI").is_none(), "git is missing");
    has_git.then_some(())?;
    assert_eq!(project.shell(&format!("git init -q . && {setup}")).code, 0);
    let git = project
        .shell(&format!("for f in {names}; do git check-ignore -q $f || printf '%s ' $f; done"));
    assert_eq!(found(project, &format!("--force-exclude {names}")), found(project, ""));
    Some((git.stdout, found(project, "")))
}

#[test]
#[cfg(unix)]
fn the_rules_agree_with_git() {
    let names = "a.ori b1.ori build/keep.ori doc/a.ori doc/x/a.ori global.ori local.ori src/a.ori src/build.ori";
    for setup in [
        "echo local.ori >> .git/info/exclude; mkdir -p ~/.config/git; echo global.ori > ~/.config/git/ignore",
        "echo 'g*' > ~/mine; git config --global core.excludesFile '~/mine'",
        "echo '*.ori' > ~/mine; git config core.excludesFile ~/mine; echo '!l*' >> .git/info/exclude",
        "echo '*.ori' >> .git/info/exclude; echo '!/a.ori' > .gitignore; echo '!*' > src/.gitignore",
        "printf 'build/\\n!build/keep.ori\\ndoc/**/a.ori\\nb[0-9].ori \\n[a\\n' > .gitignore",
        "printf '*\\n!*/\\n!a.ori\\n' > .gitignore",
    ] {
        let Some((git, ours)) = git_and_ours(&messy_project(names), setup, names) else { return };
        assert!(git.split_whitespace().count() < 9, "{setup}");
        assert_eq!(ours, git, "{setup}");
    }
}

#[test]
#[cfg(unix)]
fn braces_are_a_choice_unlike_in_git() {
    let (names, setup) =
        ("1.ori a.ori c.ori", "printf '{a,b}.ori\\n[[:digit:]].ori\\n' > .gitignore");
    if let Some(both) = git_and_ours(&messy_project(names), setup, names) {
        assert_eq!(both, ("a.ori c.ori ".into(), "c.ori ".into()));
    }
}

#[test]
fn a_worktree_has_the_excludes_of_its_repository() {
    let project = messy_project("tree/a.ori tree/b.ori");
    project.write("tree/.git", "gitdir: ../main/.git/worktrees/tree\n");
    project.write("main/.git/worktrees/tree/commondir", "../..\n");
    project.write("main/.git/info/exclude", "b.ori\n");
    assert_eq!(found(&project, "tree"), "tree/a.ori ");
}

#[test]
#[cfg(unix)]
fn the_real_place_of_a_linked_file_decides_its_rules() {
    let project = messy_project("lib/a.ori lib/made.ori");
    project.write("lib/.orifmt.toml", "width = 15");
    project.write("lib/.orifmtignore", "made.ori");
    project.shell("ln -s lib/a.ori a.ori && ln -s lib/made.ori b.ori");
    assert_eq!(found(&project, ""), "a.ori ");
    assert_eq!(found(&project, "--force-exclude b.ori"), "");
    for paths in [".", "lib", "a.ori"] {
        project.run(paths);
        assert_eq!(project.read("lib/a.ori"), "@f () -> int =\n    1;\n", "{paths}");
    }
    assert_eq!(project.pipe("--stdin-filename a.ori", MESSY).stdout, project.read("lib/a.ori"));
}

#[test]
fn a_submodule_is_skipped_unless_it_is_named() {
    let project = messy_project("a.ori clone/a.ori new/a.ori old/a.ori");
    for repository in [".git", "clone/.git", "old/.git"] {
        project.write(&format!("{repository}/HEAD"), "");
    }
    project.write("new/.git", "gitdir: ../.git/modules/new\n");
    project.write(".gitmodules", "[submodule \"any\"]\n\tpath = old\n");
    #[cfg(unix)]
    project.shell("ln -s new/a.ori link.ori");
    assert_eq!(found(&project, ""), "a.ori clone/a.ori ");
    assert_eq!(found(&project, "--force-exclude new old"), "new/a.ori old/a.ori ");
}

#[test]
#[cfg(unix)]
fn a_gitignore_that_is_a_link_is_not_followed() {
    let setup = "echo a.ori > patterns && ln -s patterns .gitignore";
    let project = messy_project("a.ori");
    project.shell(setup);
    assert_eq!(found(&project, ""), "a.ori ");
}

#[test]
fn orifmtignore_counts_inside_a_nested_repository() {
    let project = messy_project("vendor/lib/.git/HEAD vendor/lib/a.ori own/.git/HEAD own/b.ori");
    project.write(".orifmtignore", "vendor\n");
    project.write(".gitignore", "own\n");
    assert_eq!(found(&project, "--force-exclude vendor/lib/a.ori own/b.ori"), "own/b.ori ");
}

#[test]
fn a_file_with_another_name_is_formatted_only_if_it_declares_a_function() {
    let foreign = [
        ("package.json", "{\"private\":true}"),
        (".dockerignore", "target\ndist\n"),
        (".orifmt.toml", "width=90\ncompat=true\n"),
        ("main.rs", "fn main() -> () {}\n@f () -> int = 1"),
        ("logo.png", "\0PNG"),
    ];
    let project = Project::new(&foreign);
    let names = foreign.map(|(name, _)| name).join(" ");
    for flags in ["--check", ""] {
        let result = project.run(&format!("{flags} {names}"));
        assert_eq!((result.code, result.stderr.matches("--stdin\n").count()), (0, foreign.len()));
        assert!(result.stderr.ends_with("\n5 files skipped\n"), "{result:?}");
    }
    assert_eq!(foreign.map(|(name, _)| project.read(name)), foreign.map(|(_, text)| text));

    project.write("script", MESSY);
    project.write("methods", "impl T{@f()->int=1}");
    project.write("a.ori.expected", "a+b");
    assert_eq!(found(&project, "script methods a.ori.expected"), "a.ori.expected methods script ");
    project.write("script", format!("{CLEAN}let a = ;"));
    assert_eq!(project.run("script").code, 2);
    assert_eq!(project.pipe("--stdin-filename a.txt", "a+b").stdout, "a + b\n");
}

#[test]
fn a_later_extension_of_another_format_outweighs_ori() {
    let foreign = [
        ("settings.ori.toml", "width=90\ncompat=true\n"),
        ("a.ori.JSON", "{\"private\":true}"),
        ("a.ori.yml.bak", "not: [Ori"),
    ];
    let project = Project::new(&foreign);
    let result = project.run(&foreign.map(|(name, _)| name).join(" "));
    assert!(result.code == 0 && result.stderr.ends_with("\n3 files skipped\n"), "{result:?}");
    assert_eq!(foreign.map(|(name, _)| project.read(name)), foreign.map(|(_, text)| text));

    project.write("a.ori.txt", MESSY);
    project.write("a.json.ori", "a+b");
    project.write("a.json.ori.orig", "a+b");
    let names = "a.json.ori a.json.ori.orig a.ori.txt ";
    assert_eq!(found(&project, names), names);
}
