//! Formatting while the user types. It changes only whitespace, and only before the cursor: a
//! token that it added would be typed again, and what is not yet typed may still change the rest.
//! So it joins no lines, and breaks none in a construct that is still open.

use std::ops::Range;

use tree_sitter::{Node, Tree};

use crate::{
    Edit, apply_edits,
    source::{
        syntax::{self, NodeExt, is_comment, lexemes, path_to, templates},
        text::{NEWLINES, difference, line_starts},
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

/// Where the innermost bracket closes that is open at `cursor` and has been given several lines.
/// What it holds so far might fit on one, which would give its lines the wrong indentation.
pub(super) fn end_of_open_lines(source: &str, tree: &Tree, cursor: usize) -> Option<usize> {
    path_to(tree.root_node(), cursor - 1).into_iter().rev().find_map(|node| {
        let last = node.child(node.child_count().checked_sub(1)? as u32)?;
        let is_open = matches!(last.kind(), ")" | "]" | "}") && last.start_byte() >= cursor;
        (is_open && source[node.start_byte()..cursor].contains(NEWLINES)).then(|| last.start_byte())
    })
}

/// The part of `edit` that is whitespace before `cursor`, if the tree stays the same with it.
pub(super) fn whitespace_before(source: &str, edit: &Edit, cursor: usize) -> Option<Vec<Edit>> {
    let old = &source[edit.range.clone()];
    let (old_tree, new_tree) = (syntax::parse_healthy(old)?, syntax::parse_healthy(&edit.text)?);
    let cursor = cursor.checked_sub(edit.range.start)?;
    let gaps = formatted_gaps((old, &old_tree), (&edit.text, &new_tree), cursor)?;
    let mut edits = edits_that_respect_typing(old, &old_tree, gaps, cursor);

    let respaced = syntax::parse_healthy(&apply_edits(old, &edits).ok()?)?;
    if shape(&respaced) != shape(&old_tree) {
        return None;
    }
    for Edit { range, .. } in &mut edits {
        *range = edit.range.start + range.start..edit.range.start + range.end;
    }
    Some(edits)
}

/// Makes an edit of each gap that the formatter would change, unless that would join lines or break
/// one in a construct that is still being typed.
fn edits_that_respect_typing(
    old: &str,
    tree: &Tree,
    gaps: Vec<(Range<usize>, &str)>,
    cursor: usize,
) -> Vec<Edit> {
    // After a `}` there may still come an `else`, an operator or a call.
    let is_open = |node: Node<'_>| {
        let is_bracketed = old[node.start_byte()..].starts_with('{')
            && node.child(0).is_some_and(|it| !it.is_named());
        let is_ended = old[..cursor].ends_with(';') || is_bracketed || node.tag().is_declaration();
        node.end_byte() > cursor || node.end_byte() == cursor && !is_ended
    };
    let breaks = |gap: &str| line_starts(gap).count() - 1;
    // Where the typist has broken a construct differently, the formatter's breaks and indentation
    // no longer fit it. So they are not applied up to this offset.
    let mut typists_lines_end = 0;
    let mut edits = Vec::new();
    for (range, formatted) in gaps.into_iter().filter(|(range, new)| old[range.clone()] != **new) {
        let written = &old[range.clone()];
        let holder = tree
            .root_node()
            .descendant_for_byte_range(range.start.saturating_sub(1), range.end + 1);
        let holder = holder.unwrap_or(tree.root_node());
        let text = match (breaks(written), breaks(formatted)) {
            (0, 0) => formatted.to_owned(),
            _ if range.start < typists_lines_end => continue,
            (typed, wanted) if wanted > typed && !is_open(holder) => formatted.to_owned(),
            (0, _) | (_, 0) => {
                typists_lines_end = holder.end_byte();
                continue;
            }
            _ => [written.trim_end_matches([' ', '\t']), formatted.trim_start_matches(NEWLINES)]
                .concat(),
        };
        // No edit starts or ends inside a `\r\n`.
        let (changed, text) = if text.contains(NEWLINES) {
            (0..written.len(), &*text)
        } else {
            difference(written, &text)
        };
        if written[changed.clone()] != *text {
            edits.push(Edit {
                range: range.start + changed.start..range.start + changed.end,
                text: text.into(),
            });
        }
    }
    edits
}

/// The blanks before each token of `old` up to `cursor`, and those that it has in `new`. `None` if
/// more than separators differ.
fn formatted_gaps<'n>(
    old: (&str, &Tree),
    new: (&'n str, &Tree),
    cursor: usize,
) -> Option<Vec<(Range<usize>, &'n str)>> {
    let is_separator = |text: &str| matches!(text, "," | ";" | "|");
    let same = |a: &str, b: &str| {
        a.split_whitespace().flat_map(str::chars).eq(b.split_whitespace().flat_map(str::chars))
    };
    let ((old, old_tree), (new, new_tree)) = (old, new);
    let mut formatted = tokens(new_tree).into_iter().peekable();
    let (mut gaps, mut old_end, mut new_end) = (Vec::new(), 0, 0);
    for token in tokens(old_tree).into_iter().take_while(|token| token.start < cursor) {
        let text = &old[token.clone()];
        let mut gap = None;
        while let Some(added) =
            formatted.next_if(|it| is_separator(&new[it.clone()]) && &new[it.clone()] != text)
        {
            // A leading `|` has the line break before it, and a trailing separator after it.
            gap = gap.or((&new[added.clone()] == "|").then(|| &new[new_end..added.start]));
            new_end = added.end;
        }
        let written = std::mem::replace(&mut old_end, token.end)..token.start;
        match formatted.next_if(|it| same(&new[it.clone()], text)) {
            Some(same_token) => {
                let gap = gap.unwrap_or(&new[new_end..same_token.start]);
                new_end = same_token.end;
                if old[written.clone()].trim_ascii().is_empty() {
                    gaps.push((written, gap));
                }
            }
            None if is_separator(text) => {}
            None => return None,
        }
    }
    Some(gaps)
}

/// Lists the tokens of a tree. Comments and literals count as one token each.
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

/// Lists each node's kind and size, which tells whether two trees have the same structure.
fn shape(tree: &Tree) -> Vec<(u16, usize)> {
    let mut cursor = tree.walk();
    let node = |index| {
        cursor.goto_descendant(index);
        (cursor.node().kind_id(), cursor.node().descendant_count())
    };
    (0..tree.root_node().descendant_count()).map(node).collect()
}
