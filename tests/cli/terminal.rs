//! Colour and progress, on a pseudo-terminal.

use std::{
    fs::File,
    io::Read,
    os::fd::{FromRawFd, OwnedFd},
    ptr::null_mut,
};

use crate::*;

/// What a script prints when both its output streams are a terminal.
fn on_terminal(project: &Project, script: &str) -> String {
    let (mut master, mut slave) = (0, 0);
    let mut size = libc::winsize { ws_row: 24, ws_col: 80, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: `openpty` fills in two new descriptors, which nothing else owns.
    let (mut master, slave) = unsafe {
        assert_eq!(
            libc::openpty(&mut master, &mut slave, null_mut(), null_mut(), &raw mut size),
            0
        );
        (File::from_raw_fd(master), OwnedFd::from_raw_fd(slave))
    };
    let mut command = project.command("sh");
    command.args(["-c", &format!("{script}; echo finished")]).env("TERM", "xterm");
    let mut child = command.stdout(slave.try_clone().unwrap()).stderr(slave).spawn().unwrap();
    let mut printed = Vec::new();
    while !printed.ends_with(b"finished\r\n") {
        let mut buffer = [0; 4096];
        let length = master.read(&mut buffer).unwrap();
        printed.extend_from_slice(&buffer[..length]);
    }
    child.wait().unwrap();
    String::from_utf8(printed).unwrap()
}

#[test]
fn colour_only_on_a_terminal_and_not_with_no_color() {
    let project = Project::new(&[("broken.ori", BROKEN), ("messy.ori", MESSY)]);
    for args in ["broken.ori", "--diff messy.ori"] {
        assert!(on_terminal(&project, &format!("$FMT {args}")).contains("\x1b["), "{args}");
        assert!(
            !on_terminal(&project, &format!("NO_COLOR=1 $FMT {args}")).contains('\x1b'),
            "{args}"
        );
        assert!(!format!("{:?}", project.run(args)).contains("\\u{1b}"), "{args}");
    }
}

#[test]
fn a_long_run_shows_progress_on_a_terminal() {
    let project = Project::new(&[("b.ori", CLEAN)]);
    // Reading the pipe takes as long as its writer chooses.
    let slowly = |flags: &str| {
        format!(
            "rm -f a.ori; mkfifo a.ori; (exec 3> a.ori; sleep 1) & $FMT --check {flags} a.ori b.ori"
        )
    };
    assert!(on_terminal(&project, &slowly("")).contains("/2"));
    assert_eq!(on_terminal(&project, &slowly("--quiet")), "finished\r\n");
    assert_eq!(project.shell(&slowly("")).stderr, "2 files already formatted\n");
}
