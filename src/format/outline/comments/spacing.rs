//! The space after `//`.

use std::borrow::Cow;

use super::Comment;
use crate::source::text::starts_line;

/// Gives each comment a space, and takes from each run the excess that all its lines share.
pub(super) fn normalise(source: &str, comments: &mut [Comment<'_>]) {
    for comment in comments.iter_mut().filter(|comment| comment.text.contains('\t')) {
        comment.text = Cow::Owned(comment.text.replace('\t', "    "));
    }
    let own_line = |comment: &Comment<'_>| starts_line(source, comment.range.start);
    for run in comments.chunk_by_mut(|a, b| {
        b.continues || !a.blank_after && own_line(a) && !a.continues && own_line(b)
    }) {
        let written = run.iter().filter(|comment| comment.text != "//");
        let excess =
            written.map(|it| indentation(it).unwrap_or(0)).min().unwrap_or(0).saturating_sub(1);
        for comment in run {
            match indentation(comment) {
                Some(0) => comment.text = Cow::Owned(format!("// {}", &comment.text[2..])),
                Some(_) if excess > 0 => {
                    comment.text = Cow::Owned(format!("//{}", &comment.text[2 + excess..]));
                }
                _ => {}
            }
        }
    }
}

/// The spaces after `//`, or `None` for `//` alone and `///`, which stay as they are.
pub(super) fn indentation(comment: &Comment<'_>) -> Option<usize> {
    let body = &comment.text[2..];
    (!body.is_empty() && !body.starts_with('/'))
        .then(|| body.len() - body.trim_start_matches(' ').len())
}
