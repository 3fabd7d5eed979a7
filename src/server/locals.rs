//! The local names around one place of a document, even where its declaration is half typed.

use std::ops::Range;

use tree_sitter::Node;

use super::{document::View, names::scopes_of};
use crate::{
    ide::scopes::Scopes,
    source::syntax::{self, NodeExt, is_word, parts, word_start},
};

/// The name at or just before `offset`, or after the `@` or `$` there. It may be empty.
pub fn word_at(text: &str, offset: usize) -> Range<usize> {
    let offset = offset + usize::from(text[offset..].starts_with(['@', '$']));
    let after = text[offset..].bytes().take_while(|&byte| is_word(byte)).count();
    word_start(text, offset)..offset + after
}

/// The top-level item that holds `offset`, or else the last before it.
pub fn item_at(root: Node<'_>, offset: usize) -> Option<Node<'_>> {
    let mut cursor = root.walk();
    if cursor.goto_first_child_for_byte(offset).is_none() {
        cursor.goto_last_child().then_some(())?;
    }
    while cursor.node().start_byte() > offset || syntax::is_comment(cursor.node()) {
        cursor.goto_previous_sibling().then_some(())?;
    }
    Some(cursor.node())
}

/// Those of the declaration that holds `word`. Top-level statements share one scope.
pub fn around(view: &View<'_>, word: &Range<usize>) -> Scopes {
    let (text, root) = (view.lines.text, view.tree.root_node());
    match item_at(root, word.start) {
        Some(item) if item.tag().is_declaration() && !item.has_error() => scopes_of(text, &[item]),
        _ if !root.has_error() => {
            let mut statements = parts(root);
            statements.retain(|item| !item.tag().is_declaration());
            scopes_of(text, &statements)
        }
        // Cut off there, the name of an argument or a lambda's parameter would look like a use.
        _ if text[word.end..].starts_with(':') || text[word.end..].starts_with(" ->") => {
            Scopes::default()
        }
        _ => up_to(view, word.end, ""),
    }
}

/// Those of the text before `end`, as if `name` were typed there and all else were finished.
pub fn up_to(view: &View<'_>, end: usize, name: &str) -> Scopes {
    let text = view.lines.text;
    let start = match item_at(view.tree.root_node(), end.saturating_sub(1)) {
        Some(item) if item.tag().is_declaration() && !item.has_error() => item.start_byte(),
        Some(item) => {
            let is_around = |broken: &Range<usize>| broken.contains(&item.start_byte());
            let broken = syntax::broken_declarations(text, &view.tree).into_iter().find(is_around);
            broken.filter(|it| syntax::declares(text, it.start)).map_or(0, |it| it.start)
        }
        None => 0,
    };
    let draft = syntax::finished(&format!("{}{name}", &text[start..end]));
    let Ok(tree) = syntax::parse(&draft, None) else { return Scopes::default() };
    let mut scopes = scopes_of(&draft, &parts(tree.root_node()));
    scopes.names.retain(|it| start + it.range.start <= end);
    let names = scopes.names.iter_mut().flat_map(|it| [Some(&mut it.range), it.visible.as_mut()]);
    let members = scopes.members.iter_mut().flat_map(|(owner, member)| [Some(owner), Some(member)]);
    for range in names.chain(members).flatten() {
        *range = start + range.start..start.saturating_add(range.end);
    }
    scopes
}
