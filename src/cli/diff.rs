//! Unified diffs, of bytes rather than text, so that `patch` applies them to any file as saved.

use std::{
    path::Path,
    time::{Duration, Instant},
};

use similar::{
    Algorithm, ChangeTag, capture_diff_slices_deadline, group_diff_ops, udiff::UnifiedHunkHeader,
};

use super::paths;

/// How many unchanged lines are shown on either side of a change.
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
    let name = header_name(paths::relative(&absolute).unwrap_or(path));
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

/// The name of a file as a diff's header has it. Apple's `patch` reads no quoted names, so only one
/// that cannot be written plainly is quoted.
fn header_name(path: &Path) -> String {
    let mut bytes = path.as_os_str().as_encoded_bytes().to_vec();
    if cfg!(windows) {
        bytes.iter_mut().filter(|byte| **byte == b'\\').for_each(|byte| *byte = b'/');
    }
    let needs_escape = |character: char| character.is_control() || matches!(character, '"' | '\\');
    match str::from_utf8(&bytes) {
        Ok(name) if !name.contains(needs_escape) => name.to_owned(),
        _ => quoted(&bytes),
    }
}

/// Puts `name` in quotes, with C's escapes, as git does.
fn quoted(name: &[u8]) -> String {
    let mut escaped = String::new();
    for &byte in name {
        match byte {
            b'"' | b'\\' => escaped.extend(['\\', byte.into()]),
            // The control characters from `\a` to `\r` have a letter each.
            7..=13 => escaped.extend(['\\', b"abtnvfr"[usize::from(byte - 7)].into()]),
            b' '..=b'~' => escaped.push(byte.into()),
            _ => escaped.push_str(&format!("\\{byte:03o}")),
        }
    }
    format!("\"{escaped}\"")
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
