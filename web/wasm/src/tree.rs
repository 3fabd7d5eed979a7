//! The syntax tree as text, for people.

use ori_ts_fmt::{Buffer, Error};

/// Nodes deeper than this are indented no further, so that the text stays linear in size.
const DEEPEST_INDENT: usize = 60;

/// One named node to a line: its field, its kind, and its text if it has no children.
pub fn outline(source: &str) -> Result<String, Error> {
    let tree = Buffer::new(source.into()).tree()?;
    let (mut text, mut cursor, mut depth) = (String::new(), tree.walk(), 0);
    loop {
        let node = cursor.node();
        if node.is_named() || node.is_missing() {
            text.push_str(&"  ".repeat(depth.min(DEEPEST_INDENT)));
            text.extend(cursor.field_name().into_iter().flat_map(|field| [field, ": "]));
            text.extend([if node.is_missing() { "MISSING " } else { "" }, node.kind()]);
            if node.child_count() == 0 {
                text.extend(["  ", &source[node.byte_range()].replace('\n', "\\n")]);
            }
            text.push('\n');
        }
        if cursor.goto_first_child() {
            depth += 1;
            continue;
        }
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                return Ok(text);
            }
            depth -= 1;
        }
    }
}
