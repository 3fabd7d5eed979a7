//! Which files are formatted.

use crate::*;

fn found(project: &Project, args: &str) -> String {
    project.run(&format!("--check {args}")).stdout.replace("Would format: ", "").replace('\n', " ")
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
fn a_file_is_formatted_once_however_it_is_reached() {
    let project = messy_project("sub/a.ori");
    project.shell("ln -s sub/a.ori z.ori && ln -s .. sub/loop");
    assert_eq!(found(&project, ""), "sub/a.ori ");
    assert_eq!(found(&project, "sub sub/a.ori"), "sub/a.ori ");
}
