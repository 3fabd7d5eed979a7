//! The cache saves time, and never changes a result.

use crate::*;

fn table(project: &Project) -> PathBuf {
    project.cache.path().join("ori-ts-fmt/formatted")
}

fn entries(project: &Project) -> usize {
    fs::read(table(project))
        .unwrap()
        .chunks(16)
        .filter(|entry| entry.iter().any(|&byte| byte != 0))
        .count()
}

#[test]
fn only_formatted_content_is_remembered() {
    let project = Project::new(&[("a.ori", CLEAN), ("b.ori", "b+1"), ("c.ori", BROKEN)]);
    project.run("--check --no-cache");
    assert!(!table(&project).exists());
    let cold = project.run("--check");
    assert_eq!(entries(&project), 1);
    assert_eq!(project.run("--check"), cold);
    project.run("");
    assert_eq!(entries(&project), 1, "a written text is not known to be formatted");
    project.run("");
    assert_eq!(entries(&project), 2);
}

#[test]
fn content_and_options_are_the_key_but_not_where_the_program_is() {
    let project = Project::new(&[("a.ori", CLEAN)]);
    assert_eq!(project.run("--check").code, 0);
    assert_eq!(project.run("--check --width 15").code, 1);
    project.run("--check --compat");
    assert_eq!(entries(&project), 2);
    project.shell("cp $FMT copy && ./copy --check");
    assert_eq!(entries(&project), 2);
    project.write(".orifmt.toml", "width = 15");
    assert_eq!(project.run("--check").code, 1);
    project.write(".orifmt.toml", "");

    // The same size and the same time.
    project.shell("cp -p a.ori old && printf '@f () -> int =  1;' > a.ori && touch -r old a.ori");
    assert_eq!(project.run("--check").code, 1);
}

#[test]
fn an_old_file_is_remembered_until_anything_writes_it() {
    let project = Project::new(&[("a.ori", CLEAN)]);
    let stamps = || fs::read(table(&project).with_file_name("unchanged")).unwrap();
    // Only a file that has been still for a moment is remembered.
    assert!(
        (0..100)
            .any(|_| project.shell("sleep 0.1; $FMT --check").code == 0 && !stamps().is_empty())
    );
    assert_eq!((project.run("--check").code, project.run("--check --width 15").code), (0, 1));
    project.shell("cp -p a.ori old && printf '@f () -> int =  1;' > a.ori && touch -r old a.ori");
    assert_eq!(project.run("--check").code, 1);
    std::thread::sleep(std::time::Duration::from_millis(100));
    assert_eq!(project.run("--check").code, 1);
}

#[test]
fn a_damaged_cache_changes_nothing() {
    let project = Project::new(&[("a.ori", CLEAN), ("b.ori", MESSY)]);
    let expected = project.run("--check");
    let table = table(&project).display().to_string();
    for damage in [
        "head -c 3000000 /dev/urandom > $T",
        ": > $T",
        "chmod 0 $T",
        "rm -f $T; mkdir $T",
        "rm -r ${T%/*}; : > ${T%/*}",
    ] {
        assert_eq!(
            project.shell(&format!("T='{table}'; {damage}; $FMT --check")),
            expected,
            "{damage}"
        );
    }
}

#[test]
fn concurrent_runs_agree() {
    let project = Project::new(&[("z.ori", MESSY)]);
    (0..50).for_each(|number| {
        project.write(&format!("{number}.ori"), format!("let $N = {number};\n"))
    });
    let expected = project.run("--check --no-cache");
    std::thread::scope(|scope| {
        for _ in 0..6 {
            scope.spawn(|| assert_eq!(project.run("--check"), expected));
        }
    });
    assert_eq!(entries(&project), 50);
}
