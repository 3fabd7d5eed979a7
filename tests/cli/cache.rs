//! The cache saves time, and never changes a result.

use crate::*;

fn table(project: &Project) -> PathBuf {
    project.cache.path().join("ori-ts-fmt/formatted")
}

pub fn entries(project: &Project) -> usize {
    fs::read(table(project))
        .unwrap()
        .chunks(16)
        .filter(|entry| entry.iter().any(|&byte| byte != 0))
        .count()
}

/// On Unix another process copies it. A file that this one had open for writing might still be open
/// in another test's child, and could then not be run.
fn copy_program(project: &Project, to: &std::path::Path) {
    if cfg!(unix) {
        assert_eq!(finish(project.command("cp").arg(BINARY).arg(to), b"").code, 0);
    } else {
        fs::copy(BINARY, to).unwrap();
    }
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
    let copy = project.path(&format!("copy{}", std::env::consts::EXE_SUFFIX));
    copy_program(&project, &copy);
    assert_eq!(finish(project.command(copy.to_str().unwrap()).arg("--check"), b"").code, 0);
    assert_eq!(entries(&project), 2);
    project.write(".orifmt.toml", "width = 15");
    assert_eq!(project.run("--check").code, 1);
    project.write(".orifmt.toml", "");

    // The same size and the same time.
    let modified = fs::metadata(project.path("a.ori")).unwrap().modified().unwrap();
    project.write("a.ori", "@f () -> int =  1;");
    let file = fs::File::options().write(true).open(project.path("a.ori")).unwrap();
    file.set_modified(modified).unwrap();
    assert_eq!(project.run("--check").code, 1);
}

#[test]
#[cfg(unix)]
fn a_write_that_leaves_every_time_as_it_was_is_seen() {
    use std::os::fd::AsRawFd;
    let project = Project::new(&[("a.ori", CLEAN)]);
    let file = fs::File::options().read(true).write(true).open(project.path("a.ori")).unwrap();
    let (access, length) = (libc::PROT_READ | libc::PROT_WRITE, CLEAN.len());
    // SAFETY: the map is of this test's own file, and no longer than it.
    let mapped = unsafe {
        let map =
            libc::mmap(std::ptr::null_mut(), length, access, libc::MAP_SHARED, file.as_raw_fd(), 0);
        assert_ne!(map, libc::MAP_FAILED);
        std::slice::from_raw_parts_mut(map.cast::<u8>(), length)
    };
    // Only the first write to a mapped page changes the file's times.
    mapped[2] = b' ';
    assert_eq!(project.shell("sleep 0.1; $FMT --check && $FMT --check").code, 0);
    mapped[2] = b'\t';
    assert_eq!(project.run("--check").code, 1);
}

#[test]
#[cfg(unix)]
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
