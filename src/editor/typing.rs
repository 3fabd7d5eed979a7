//! Formatting while the user types. It changes only whitespace, and only before the cursor: a
//! token that it added would be typed again, and what is not yet typed may still change the rest.

use std::ops::Range;

use tree_sitter::Tree;

use crate::{
    Edit, apply_edits,
    source::{
        syntax::{self, NodeExt, is_comment, lexemes, templates},
        text::{NEWLINES, difference},
    },
};

/// Whether a `}` or `;` of the code, and not of a literal or comment, ends at `cursor`.
pub(super) fn is_trigger(source: &str, cursor: usize) -> bool {
    let Some(before) = source.get(..cursor).filter(|it| it.ends_with(['}', ';'])) else {
        return false;
    };
    lexemes(before).last() == Some(cursor - 1..cursor)
        && templates(before).last().is_none_or(|template| template.end < cursor)
}

/// The part of `edit` that is whitespace before `cursor`, if the tree stays the same with it.
pub(super) fn whitespace_before(source: &str, edit: &Edit, cursor: usize) -> Option<Vec<Edit>> {
    let old = &source[edit.range.clone()];
    let (old_tree, new_tree) = (syntax::parse_healthy(old)?, syntax::parse_healthy(&edit.text)?);
    let gaps = respaced_gaps((old, &old_tree), (&edit.text, &new_tree))?;
    let edits = gaps.into_iter().filter(|gap| edit.range.start + gap.range.end < cursor);
    let mut edits: Vec<Edit> = edits.collect();

    let respaced = syntax::parse_healthy(&apply_edits(old, &edits).ok()?)?;
    if shape(&respaced) != shape(&old_tree) {
        return None;
    }
    for Edit { range, .. } in &mut edits {
        *range = edit.range.start + range.start..edit.range.start + range.end;
    }
    Some(edits)
}

/// Edits that give each token of `old` the whitespace that it has before it in `new`. `None` if
/// more than separators differ.
fn respaced_gaps(old: (&str, &Tree), new: (&str, &Tree)) -> Option<Vec<Edit>> {
    let is_separator = |text: &str| matches!(text, "," | ";" | "|");
    let same = |a: &str, b: &str| {
        a.split_whitespace().flat_map(str::chars).eq(b.split_whitespace().flat_map(str::chars))
    };
    let ((old, old_tree), (new, new_tree)) = (old, new);
    let mut formatted = tokens(new_tree).into_iter().peekable();
    let (mut edits, mut old_end, mut new_end) = (Vec::new(), 0, 0);
    for token in tokens(old_tree) {
        let text = &old[token.clone()];
        let mut gap = None;
        while let Some(added) =
            formatted.next_if(|it| is_separator(&new[it.clone()]) && &new[it.clone()] != text)
        {
            // A leading `|` has the line break before it, and a trailing separator after it.
            gap = gap.or((&new[added.clone()] == "|").then(|| &new[new_end..added.start]));
            new_end = added.end;
        }
        let gap = match formatted.next_if(|it| same(&new[it.clone()], text)) {
            Some(twin) => {
                gap.unwrap_or(&new[std::mem::replace(&mut new_end, twin.end)..twin.start])
            }
            None if is_separator(text) => &old[old_end..token.start],
            None => return None,
        };
        let written = &old[old_end..token.start];
        if gap != written && written.trim_ascii().is_empty() {
            // No edit starts or ends inside a `\r\n`.
            let (range, text) = match written.contains(NEWLINES) || gap.contains(NEWLINES) {
                true => (0..written.len(), gap),
                false => difference(written, gap),
            };
            edits.push(Edit {
                range: old_end + range.start..old_end + range.end,
                text: text.into(),
            });
        }
        old_end = token.end;
    }
    Some(edits)
}

/// Comments and literals count as one token each.
fn tokens(tree: &Tree) -> Vec<Range<usize>> {
    let (mut tokens, mut cursor) = (Vec::new(), tree.walk());
    loop {
        let node = cursor.node();
        if is_comment(node) || node.tag().is_quoted() || !cursor.goto_first_child() {
            tokens.push(node.byte_range());
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    return tokens;
                }
            }
        }
    }
}

/// Each node's kind and size, in order.
fn shape(tree: &Tree) -> Vec<(u16, usize)> {
    let mut cursor = tree.walk();
    let node = |index| {
        cursor.goto_descendant(index);
        (cursor.node().kind_id(), cursor.node().descendant_count())
    };
    (0..tree.root_node().descendant_count()).map(node).collect()
}
