//! The one change that is made inside a template: spaces just inside `{ }` go.

use std::{borrow::Cow, ops::Range};

use tree_sitter::Node;

use crate::source::{
    syntax::{Field, Kind, NodeExt},
    text::starts_line,
};

/// The formatted text of the template at `range`, which lies within `item`.
pub(crate) fn tidy<'a>(source: &'a str, item: Node<'_>, range: Range<usize>) -> Cow<'a, str> {
    let text = &source[range.clone()];
    let template = (text.contains("{ ") || text.contains(" }"))
        .then(|| item.descendant_for_byte_range(range.start, range.end))
        .flatten();
    let Some(template) = template else { return Cow::Borrowed(text) };

    let mut cuts = Vec::new();
    let mut unvisited = vec![template];
    while let Some(node) = unvisited.pop() {
        if node.is(Kind::Interpolation) {
            cuts.extend(padding(source, node));
        }
        unvisited.extend(node.named_children(&mut node.walk()));
    }
    cuts.sort_by_key(|cut| cut.start);

    let mut tidied = String::with_capacity(text.len());
    let mut from = range.start;
    for cut in cuts {
        tidied.push_str(&source[from..cut.start]);
        from = cut.end;
    }
    tidied.push_str(&source[from..range.end]);
    Cow::Owned(tidied)
}

/// The spaces to remove. One stays where two braces would meet, and a format specifier's own stay.
fn padding(source: &str, interpolation: Node<'_>) -> [Range<usize>; 2] {
    let (start, end) = (interpolation.start_byte() + 1, interpolation.end_byte() - 1);
    let inner = &source[start..end];
    let code = inner.trim_matches(' ');
    let mut leading = inner.len() - inner.trim_start_matches(' ').len();
    if code.starts_with('{') {
        leading = leading.saturating_sub(1);
    }
    let mut trailing = inner.len() - inner.trim_end_matches(' ').len();
    if interpolation.field(Field::Format).is_some() || starts_line(source, end) {
        trailing = 0;
    } else if code.ends_with('}') {
        trailing = trailing.saturating_sub(1);
    }
    [start..start + leading, end - trailing..end]
}
