//! The names and keywords that may stand at the cursor.

use std::{collections::HashSet, sync::LazyLock};

use lsp_types::CompletionItemKind;
use serde::Serialize;
use tree_sitter::Language;

use super::{document::View, locals, names::hoisted};
use crate::{
    LANGUAGE,
    source::{
        syntax::{lexemes, word_start},
        text::line_start,
    },
};

/// The grammar's words, but for the one that it reserves only to refuse it.
static KEYWORDS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let language = Language::from(LANGUAGE);
    let ids = (0..language.node_kind_count() as u16)
        .filter(|&id| language.node_kind_is_visible(id) && !language.node_kind_is_named(id));
    let words = ids.filter_map(|id| language.node_kind_for_id(id));
    let words =
        words.filter(|&word| word.bytes().all(|it| it.is_ascii_lowercase()) && word != "return");
    words.chain(["false", "true"]).collect()
});

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Item<'a> {
    label: &'a str,
    kind: CompletionItemKind,
    #[serde(skip_serializing_if = "Option::is_none")]
    insert_text: Option<&'a str>,
}

/// The nearest names come first. The client chooses among them by what is typed.
pub fn at<'a>(view: &View<'a>, cursor: usize) -> Vec<Item<'a>> {
    let text = view.lines.text;
    let start = word_start(text, cursor);
    let before = text[..start].trim_end_matches('$').trim_ascii_end();
    let is_member = before.ends_with("::") || before.ends_with('.') && !before.ends_with("..");
    if is_member && is_code(view, before.len() - 1)
        || text[start..cursor].starts_with(|it: char| it.is_ascii_digit())
        || !is_code(view, start)
    {
        return Vec::new();
    }
    let scopes = locals::up_to(view, start, "x");
    // Where a name is being chosen, only a pattern's types and variants are of use.
    let defines =
        scopes.names.last().is_some_and(|it| it.range.start == start && it.visible.is_some());
    let sigil = text[..start].chars().next_back().filter(|it| matches!(it, '@' | '$'));

    let in_scope = scopes
        .names
        .iter()
        .rev()
        .filter(|it| it.visible.as_ref().is_some_and(|it| it.contains(&start)));
    let locals = in_scope.map(|it| (it.range.clone(), "local"));
    let declared = hoisted(text, view.tree.root_node()).into_iter().map(|it| (it.range, it.kind));
    let names = locals.chain(declared).filter(|(range, _)| range.start != start).filter_map(
        |(range, kind)| {
            let has_dollar = text[..range.start].ends_with('$');
            let fits = match sigil {
                Some('@') => {
                    kind == "function"
                        && !has_dollar
                        && before.trim_end_matches([' ', '@']).ends_with("tests")
                }
                Some(_) => has_dollar && !defines,
                None => {
                    !defines || text.as_bytes()[range.start].is_ascii_uppercase() && !has_dollar
                }
            };
            // The `$` of a local is written only where it is bound.
            let lacks_dollar = has_dollar && sigil.is_none() && kind != "local";
            let insert_text = lacks_dollar.then(|| &text[range.start - 1..range.end]);
            fits.then(|| Item { label: &text[range], kind: item_kind(kind), insert_text })
        },
    );
    let keywords = KEYWORDS.iter().filter(|_| sigil.is_none() && !defines);
    let keywords =
        keywords.map(|&label| Item { label, kind: CompletionItemKind::KEYWORD, insert_text: None });
    let mut seen = HashSet::new();
    names.chain(keywords).filter(|item| seen.insert(item.label)).collect()
}

/// Whether a name at `offset` would be code, and not a part of a comment or a literal.
fn is_code(view: &View<'_>, offset: usize) -> bool {
    let text = view.lines.text;
    let line = line_start(text, offset);
    let from = locals::item_at(view.tree.root_node(), offset)
        .map_or(line, |item| item.start_byte().min(line));
    let typed = format!("{} x", &text[from..offset]);
    lexemes(&typed).last().is_some_and(|last| last.start == typed.len() - 1)
}

/// Only kinds that every client knows.
fn item_kind(kind: &str) -> CompletionItemKind {
    match kind {
        "function" => CompletionItemKind::FUNCTION,
        "import" => CompletionItemKind::REFERENCE,
        "module" => CompletionItemKind::MODULE,
        "type" => CompletionItemKind::CLASS,
        "variant" => CompletionItemKind::CONSTRUCTOR,
        _ => CompletionItemKind::VARIABLE,
    }
}
