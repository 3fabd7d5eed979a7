//! A file is replaced whole or not at all.

use std::os::unix::fs::{MetadataExt, PermissionsExt};

use crate::*;

#[test]
fn permissions_are_kept_and_links_followed() {
    let project = Project::new(&[("real/a.txt", MESSY)]);
    project.shell("chmod 751 real/a.txt && ln -s real/a.txt link.ori");
    assert_eq!(project.run("-q"), run(0, "", ""));
    assert!(project.path("link.ori").is_symlink());
    assert_eq!(project.read("real/a.txt"), CLEAN);
    assert_eq!(
        fs::metadata(project.path("real/a.txt")).unwrap().permissions().mode() & 0o7777,
        0o751
    );
    assert_eq!(fs::read_dir(project.path("real")).unwrap().count(), 1);
}

#[test]
fn an_unchanged_file_is_not_written() {
    let project = Project::new(&[("a.ori", CLEAN)]);
    project.shell("touch -t 200001010000 a.ori");
    let identity = || fs::metadata(project.path("a.ori")).map(|it| (it.ino(), it.mtime())).unwrap();
    let before = identity();
    assert_eq!(project.run("-q").code, 0);
    assert_eq!(identity(), before);
}

#[test]
fn a_read_only_file_is_left_whole() {
    let project = Project::new(&[("a.ori", MESSY), ("b.ori", MESSY)]);
    let result = project.shell("chmod 444 a.ori && $FMT -q");
    assert_eq!(result, run(2, "", "error: a.ori: cannot write: the file is read-only\n"));
    assert_eq!((project.read("a.ori"), project.read("b.ori")), (MESSY.into(), CLEAN.into()));
}

/// A limit on file size stands in for a full disk: the write fails part of the way through.
#[test]
fn a_failed_write_leaves_the_original_and_nothing_else() {
    let source = format!("{MESSY}\n").repeat(500);
    let project = Project::new(&[("a.ori", &source)]);
    let result = project.shell("ulimit -f 2; $FMT -q");
    assert!(
        result.code == 2 && result.stderr.starts_with("error: a.ori: cannot write: File too large"),
        "{result:?}"
    );
    assert_eq!(project.read("a.ori"), source);
    assert_eq!(fs::read_dir(project.path("")).unwrap().count(), 1);
}

#[test]
fn a_cache_that_cannot_grow_fails_no_check() {
    let result = Project::new(&[("a.ori", CLEAN)]).shell("ulimit -f 1; exec $FMT --check");
    assert_eq!(result, run(0, "", "1 file already formatted\n"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_failed_write_to_standard_output_is_an_error() {
    let result = Project::new(&[("a.ori", MESSY)]).shell("$FMT - < a.ori > /dev/full");
    assert!(result.code == 2 && result.stderr.contains("No space left"), "{result:?}");
}

#[test]
fn a_signal_ends_the_run_and_leaves_no_temporary_file() {
    use std::os::unix::process::ExitStatusExt;
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP].repeat(2) {
        let project = Project::new(&[]);
        (0..3000).for_each(|number| project.write(&format!("{number}.ori"), MESSY));
        let mut command = project.command(BINARY);
        // SAFETY: `signal` may be called between fork and exec. A background job ignores some.
        unsafe {
            std::os::unix::process::CommandExt::pre_exec(&mut command, move || {
                libc::signal(signal, libc::SIG_DFL);
                Ok(())
            })
        };
        let mut child = command.spawn().unwrap();
        std::io::Read::read_exact(child.stdout.as_mut().unwrap(), &mut [0; 200]).unwrap();
        // SAFETY: the child has not been waited for, so the id is still its own.
        unsafe { libc::kill(child.id() as i32, signal) };
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        let files = fs::read_dir(project.root.path())
            .unwrap()
            .map(|it| fs::read(it.unwrap().path()).unwrap());
        assert_eq!(
            files.map(|it| assert!(it == MESSY.as_bytes() || it == CLEAN.as_bytes())).count(),
            3000
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn attributes_and_access_lists_are_kept_and_none_is_gained() {
    // The owner and user 4242 may write, and the group may not even read.
    let entries: [(u16, u16, u32); 5] =
        [(1, 6, !0), (2, 6, 4242), (4, 0, !0), (16, 6, !0), (32, 0, !0)];
    let entries = entries.map(|(tag, access, id)| {
        [&tag.to_le_bytes()[..], &access.to_le_bytes(), &id.to_le_bytes()].concat()
    });
    let list = [2_u32.to_le_bytes().to_vec(), entries.concat()].concat();
    let project = Project::new(&[("a.ori", MESSY), ("plain.ori", MESSY)]);
    let kept = [("system.posix_acl_access", &list[..]), ("user.origin", b"here")];
    if kept.iter().any(|(name, value)| xattr::set(project.path("a.ori"), name, value).is_err()) {
        return eprintln!("skipped: the temporary directory has no extended attributes");
    }
    xattr::set(project.root.path(), "system.posix_acl_default", &list).unwrap();

    assert_eq!(project.run("").stderr, "2 files formatted\n");
    for (name, value) in kept {
        assert_eq!(xattr::get(project.path("a.ori"), name).unwrap().as_deref(), Some(value));
        assert_eq!(xattr::get(project.path("plain.ori"), name).unwrap(), None);
    }
}

#[test]
fn the_file_of_another_user_stays_theirs() {
    use std::os::unix::process::CommandExt;
    let project = Project::new(&[("a.ori", "@f  ( )  ->  int  =  1")]);
    if std::os::unix::fs::chown(project.path("a.ori"), Some(4242), Some(4242)).is_err() {
        return eprintln!("skipped: only root can make a file of another user");
    }
    // The build directory may be closed to others.
    project.shell("cp $FMT fmt && chmod 777 . fmt && chmod 666 a.ori");
    let result = finish(project.command("./fmt").arg("-q").uid(4243).gid(4243), b"");
    assert_eq!((result, project.read("a.ori")), (run(0, "", ""), CLEAN.into()));
    assert_eq!(fs::metadata(project.path("a.ori")).unwrap().uid(), 4242);
    assert_eq!(fs::read_dir(project.path("")).unwrap().count(), 2);
}

/// Runs `script` with mounts of its own, or gives `None` where the system allows no mounts. In the
/// script, `$OTHER` is the binary run by a user who owns none of the files.
#[cfg(target_os = "linux")]
fn with_own_mounts(project: &Project, script: &str) -> Option<Run> {
    let other = "setpriv --reuid=4243 --regid=4243 --clear-groups";
    let probe = format!("unshare -m sh -c 'mount -t tmpfs none . && {other} true'");
    if project.shell(&probe).code != 0 {
        eprintln!("skipped: only root can mount, and become another user");
        return None;
    }
    // The build directory may be closed to others.
    project.shell("cp $FMT fmt && chmod 755 . fmt && mkdir -m 777 spare");
    let mut command = project.command("unshare");
    command.args(["-m", "sh", "-ec", script]).env("TMPDIR", project.path("spare"));
    Some(finish(command.env("OTHER", format!("{other} ./fmt --no-cache")), b""))
}

#[test]
#[cfg(target_os = "linux")]
fn a_disk_with_room_for_the_copy_and_not_for_the_growth_leaves_the_file_whole() {
    let project = Project::new(&[("messy.ori", &format!("{MESSY}\n").repeat(20_000))]);
    // The file has 240 kB and its result 380 kB. The disk has room for both, and not for two results.
    let script = "
        mkdir disk; mount -t tmpfs -o size=640k,mode=777 none disk
        cp messy.ori disk/a.ori; chmod 666 disk/a.ori
        $OTHER -q disk/a.ori || echo failed
        cmp messy.ori disk/a.ori; ls -A disk";
    let Some(result) = with_own_mounts(&project, script) else { return };
    let error = "error: disk/a.ori: cannot write: No space left on device (os error 28)\n";
    assert_eq!(result, run(0, "failed\na.ori\n", error));
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_that_is_a_mount_point_is_written_in_place() {
    for directory in ["", "mount --bind -o ro inside inside;"] {
        let project = Project::new(&[("a.ori", MESSY), ("inside/a.ori", "")]);
        let script = format!(
            "{directory} mount --bind a.ori inside/a.ori; $FMT -q inside; ls -A inside; ls -A spare"
        );
        let Some(result) = with_own_mounts(&project, &script) else { return };
        assert_eq!((result, project.read("a.ori")), (run(0, "a.ori\n", ""), CLEAN.into()));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_in_a_closed_directory_is_written_in_place_if_a_copy_can_be_kept() {
    let project = Project::new(&[("a.ori", MESSY), ("b.ori", MESSY)]);
    let script = "chmod 666 *.ori; $OTHER -q a.ori; ls -A spare; TMPDIR=absent $OTHER -q b.ori";
    let Some(result) = with_own_mounts(&project, script) else { return };
    let error = "error: b.ori: cannot write: no spare copy can be made beside it or in absent: ";
    assert!(result.stdout.is_empty() && result.stderr.starts_with(error), "{result:?}");
    assert_eq!((project.read("a.ori"), project.read("b.ori")), (CLEAN.into(), MESSY.into()));
}
