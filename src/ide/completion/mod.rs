//! Completion. A made-up name is put at the cursor, and its role in the tree of that draft says
//! what can stand there.

mod keywords;
mod place;

use std::{collections::HashSet, ops::Range, rc::Rc};

use super::names::{Module, NameKind, Workspace, is_code, word_at};
use place::Place;

/// One thing that can be typed at the cursor.
pub(crate) struct Completion {
    /// The word that the user would type, without a sigil or a colon.
    pub name: String,
    /// There is none for a keyword.
    pub kind: Option<NameKind>,
    /// Whether it is the label of an argument or a field.
    pub is_label: bool,
    /// What replaces the word at the cursor.
    pub insertion: String,
    /// Its signature. It is looked up only for a name that starts like the typed word.
    pub detail: Option<String>,
}

/// Why an editor asks.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) enum Trigger {
    /// The user is typing a word, or has asked for the list.
    Word,
    /// The user has typed `.`, `#` or `@`. These are operators too, after which no list is wanted.
    Punctuation,
}

/// Lists what can stand at the cursor, the nearest names first. The editor filters by what is typed.
pub(crate) fn completions(
    workspace: &Workspace<'_>,
    module: &Rc<Module>,
    cursor: usize,
    trigger: Trigger,
) -> Vec<Completion> {
    let word = word_before_or_at(module.text(), cursor);
    let typed = &module.text()[word.start..cursor];
    if typed.starts_with(|it: char| it.is_ascii_digit()) || !is_code(module, word.start) {
        return Vec::new();
    }
    let before = module.code_before(&word);
    let draft = before.accepts("x").then(|| module.with_made_up_name(&word)).flatten();
    let place = draft.as_ref().map(|draft| Place::new(workspace, draft, typed));
    if trigger == Trigger::Punctuation && !place.as_ref().is_some_and(Place::follows_punctuation) {
        return Vec::new();
    }
    let mut found = place.as_ref().map(Place::names).unwrap_or_default();
    if place.as_ref().is_none_or(Place::admits_keywords) {
        found.extend(keywords::accepted_after(&before, typed).into_iter().map(|keyword| {
            Completion {
                name: keyword.into(),
                kind: None,
                is_label: false,
                insertion: keyword.into(),
                detail: None,
            }
        }));
    }
    // A nearer name hides a farther one. `$max` and `max` are two names.
    let mut seen = HashSet::new();
    found.retain(|it| seen.insert((it.insertion.clone(), it.is_label)));
    found
}

/// The word that is being typed. With the cursor just before the `@` of `@next`, that is not `next`.
fn word_before_or_at(text: &str, cursor: usize) -> Range<usize> {
    match text[cursor..].starts_with(['@', '$']) {
        true => word_at(&text[..cursor], cursor),
        false => word_at(text, cursor),
    }
}
