//! The ever larger pieces of code around a place.

use serde_json::{Value, json};

use super::{document::View, locals::word_at};
use crate::source::syntax::path_to;

/// JSON readers limit how deep they go, and each range holds the next.
const MOST_RANGES: usize = 100;

pub fn around(view: &View<'_>, offset: usize) -> Value {
    let word = word_at(view.lines.text, offset);
    let inside = if word.is_empty() || word.start > offset { offset } else { word.start };
    let path = path_to(view.tree.root_node(), inside).into_iter().map(|node| node.byte_range());
    let mut ranges: Vec<_> = std::iter::once(0..view.lines.text.len())
        .chain(path.filter(|it| it.start <= offset && offset <= it.end))
        .collect();
    ranges.dedup();
    ranges.drain(..ranges.len().saturating_sub(MOST_RANGES));
    ranges.into_iter().fold(Value::Null, |parent, range| {
        let mut selection = json!({ "range": view.lines.range(range) });
        if !parent.is_null() {
            selection["parent"] = parent;
        }
        selection
    })
}
