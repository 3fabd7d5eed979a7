//! Unified diffs, of bytes rather than text, so that `patch` applies them to any file as saved.

use std::{
    path::Path,
    time::{Duration, Instant},
};

use similar::{
    Algorithm, ChangeTag, capture_diff_slices_deadline, group_diff_ops, udiff::UnifiedHunkHeader,
};

use super::paths;

const CONTEXT: usize = 3;
/// After this long the diff is still right, but no longer the shortest.
const DIFF_TIME: Duration = Duration::from_secs(2);

pub fn unified(path: &Path, old: &[u8], new: &[u8]) -> Vec<u8> {
    let [old, new] =
        [old, new].map(|text| text.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());
    let operations = capture_diff_slices_deadline(
        Algorithm::Myers,
        &old,
        &new,
        Some(Instant::now() + DIFF_TIME),
    );

    // `patch` and `git apply` take no `.`, `..` or link in a name, and no absolute one.
    let absolute = paths::resolved(path);
    let name = quoted(paths::relative(&absolute).unwrap_or(path));
    let name = name.as_bytes();
    // `patch` reads a name up to its first space, unless a tab ends it.
    let end: &[u8] = if name.contains(&b' ') { b"\t\n" } else { b"\n" };
    let mut diff = [b"--- ", name, end, b"+++ ", name, end].concat();
    for hunk in group_diff_ops(operations, CONTEXT) {
        diff.extend(format!("{}\n", UnifiedHunkHeader::new(&hunk)).bytes());
        for change in hunk.iter().flat_map(|operation| operation.iter_changes(&old, &new)) {
            diff.push(match change.tag() {
                ChangeTag::Equal => b' ',
                ChangeTag::Delete => b'-',
                ChangeTag::Insert => b'+',
            });
            diff.extend_from_slice(change.value());
            if !change.value().ends_with(b"\n") {
                diff.extend_from_slice(b"\n\\ No newline at end of file\n");
            }
        }
    }
    diff
}

/// As git writes a name: in quotes and with C's escapes, if any byte needs one.
fn quoted(path: &Path) -> String {
    let mut name = String::new();
    for &byte in path.as_os_str().as_encoded_bytes() {
        match byte {
            b'\\' if cfg!(windows) => name.push('/'),
            b'"' | b'\\' => name.extend(['\\', byte.into()]),
            7..=13 => name.extend(['\\', b"abtnvfr"[usize::from(byte - 7)].into()]),
            b' '..=b'~' => name.push(byte.into()),
            _ => name.push_str(&format!("\\{byte:03o}")),
        }
    }
    if name.contains('\\') { format!("\"{name}\"") } else { name }
}

pub fn coloured(diff: &[u8]) -> Vec<u8> {
    let lines = diff.split_inclusive(|&byte| byte == b'\n').enumerate();
    let painted = lines.map(|(number, line)| {
        let colour: &[u8] = match line[0] {
            _ if number < 2 => b"\x1b[1m",
            b'@' => b"\x1b[36m",
            b'-' => b"\x1b[31m",
            b'+' => b"\x1b[32m",
            _ => return line.to_vec(),
        };
        [colour, &line[..line.len() - 1], b"\x1b[0m\n"].concat()
    });
    painted.flatten().collect()
}
