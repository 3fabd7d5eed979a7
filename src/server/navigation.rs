//! What a name refers to, and where else it is used. There are no types to go by, so a member is
//! found only if its owner is `self`, a type or a module.

use std::ops::Range;

use lsp_types::SymbolKind;

use super::{
    declarations::{Declaration, declarations},
    document::View,
    locals::{self, item_at},
    names::{Hoisted, hoisted, scopes_of},
};
use crate::{
    ide::scopes::Scopes,
    source::syntax::{Kind, NodeExt, parts},
};

/// The names that define something.
#[derive(Default)]
pub struct Definitions {
    /// In this document. A function has one for each clause.
    pub here: Vec<Range<usize>>,
    /// If it is imported: the path as it is written, and its name in that file.
    pub imported: Option<(String, String)>,
}

pub fn definitions(view: &View<'_>, word: &Range<usize>) -> Definitions {
    let scopes = locals::around(view, word);
    if let Some((owner, _)) = scopes.members.iter().find(|(_, member)| member == word) {
        return member(view, &scopes, owner, word).unwrap_or_default();
    }
    let name = scopes.names.iter().find(|name| name.range == *word);
    if let Some(symbol) = name.and_then(|name| name.symbol) {
        let all =
            scopes.names.iter().filter(|it| it.symbol == Some(symbol) && it.visible.is_some());
        return Definitions { here: all.map(|it| it.range.clone()).collect(), imported: None };
    }
    let text = view.lines.text;
    let all = hoisted(text, view.tree.root_node());
    match meant(view, &all, word, name.is_some())[..] {
        [] if declaration_at(view, word.start).is_some() => {
            Definitions { here: vec![word.clone()], imported: None }
        }
        ref found => Definitions::of(text, found),
    }
}

/// What a file that imports `name` from this one gets.
pub fn exported(view: &View<'_>, name: &str) -> Definitions {
    let (text, all) = (view.lines.text, hoisted(view.lines.text, view.tree.root_node()));
    let found = all.iter().filter(|it| text[it.range.clone()] == *name).collect();
    Definitions::of(text, &preferring_variants(found, false))
}

impl Definitions {
    fn of(text: &str, found: &[&Hoisted]) -> Self {
        // Of two imports the last wins.
        let import = found.last().and_then(|it| it.module.clone().zip(it.original.clone()));
        Self {
            here: found.iter().map(|it| it.range.clone()).collect(),
            imported: import.map(|(module, name)| (text[module].into(), text[name].into())),
        }
    }
}

pub fn declaration_at<'v>(view: &'v View<'_>, name: usize) -> Option<Declaration<'v>> {
    Declaration::named_at(
        declarations(view.lines.text, item_at(view.tree.root_node(), name)?),
        name,
    )
}

/// Those of `all` that `word` declares, or refers to if it `is_reference`.
fn meant<'h>(
    view: &View<'_>,
    all: &'h [Hoisted],
    word: &Range<usize>,
    is_reference: bool,
) -> Vec<&'h Hoisted> {
    let text = view.lines.text;
    let own = all.iter().find(|it| it.range == *word || it.original.as_ref() == Some(word));
    let name = &text[own.map_or(word, |it| &it.range).clone()];
    let found =
        all.iter().filter(|it| (own.is_some() || is_reference) && text[it.range.clone()] == *name);
    let node = view.tree.root_node().descendant_for_byte_range(word.start, word.end);
    let is_type = match text[word.end..].bytes().next() {
        Some(b'(') => false,
        next => next == Some(b'.') || node.is_some_and(|it| it.is(Kind::TypeIdentifier)),
    };
    preferring_variants(found.collect(), own.map_or(!is_type, |it| it.kind == "variant"))
}

/// A type and a variant may have one name.
fn preferring_variants(mut found: Vec<&Hoisted>, variants: bool) -> Vec<&Hoisted> {
    let is_preferred = |it: &&Hoisted| (it.kind == "variant") == variants;
    if found.iter().any(is_preferred) {
        found.retain(is_preferred);
    }
    found
}

fn member(
    view: &View<'_>,
    scopes: &Scopes,
    owner: &Range<usize>,
    word: &Range<usize>,
) -> Option<Definitions> {
    let (text, root) = (view.lines.text, view.tree.root_node());
    // `Pair` for `impl<T> Pair<T>`.
    let name_of =
        |it: &Declaration<'_>| view.text_of(it.name).split('<').next().unwrap_or_default();
    let owner = match &text[owner.clone()] {
        "self" | "Self" => name_of(declarations(text, item_at(root, word.start)?).first()?),
        _ if scopes.names.iter().any(|it| it.range == *owner && it.symbol.is_some()) => {
            return None;
        }
        name => name,
    };
    let name = &text[word.clone()];
    let all = hoisted(text, root);
    if let Some(module) =
        all.iter().find(|it| it.kind == "module" && text[it.range.clone()] == *owner)
    {
        return Some(Definitions {
            here: Vec::new(),
            imported: Some((text[module.module.clone()?].into(), name.into())),
        });
    }
    let is_called = text[word.end..].starts_with(['(', '<']);
    let has_sigil = |start: usize| text[..start].ends_with('$');
    let items = parts(root).into_iter().filter(|&item| view.text_of(item).contains(name));
    let owners = items.flat_map(|item| declarations(text, item)).filter(|it| name_of(it) == owner);
    let members = owners.flat_map(|it| it.children).filter(|it| {
        view.text_of(it.name) == name
            && has_sigil(it.name.start_byte()) == has_sigil(word.start)
            && (it.kind == SymbolKind::ENUM_MEMBER || (it.kind == SymbolKind::METHOD) == is_called)
    });
    Some(Definitions { here: members.map(|it| it.name.byte_range()).collect(), imported: None })
}

/// Every use of what `word` names, in order, each with whether it is a definition. There are none for a
/// member, as most of its uses cannot be told.
pub fn references(view: &View<'_>, word: &Range<usize>) -> Vec<(Range<usize>, bool)> {
    let (text, root) = (view.lines.text, view.tree.root_node());
    let mut items = parts(root);
    items.retain(|&item| view.text_of(item).contains(&text[word.clone()]));
    let Scopes { names, .. } = scopes_of(text, &items);
    let name = names.iter().find(|name| name.range == *word);
    if let Some(symbol) = name.and_then(|name| name.symbol) {
        let uses = names.iter().filter(|it| it.symbol == Some(symbol));
        return uses.map(|it| (it.range.clone(), it.visible.is_some())).collect();
    }
    let mut all = hoisted(text, root);
    all.retain(|it| text[it.range.clone()] == text[word.clone()]);
    let found = meant(view, &all, word, name.is_some());
    let Some(first) = found.first() else { return Vec::new() };
    let is_use = |range: &Range<usize>| {
        text[range.clone()] == text[word.clone()]
            && all.iter().all(|it| it.range != *range)
            && meant(view, &all, range, true).first().is_some_and(|it| it.range == first.range)
    };
    let uses = names.iter().filter(|it| it.symbol.is_none() && is_use(&it.range));
    let mut uses: Vec<_> = uses.map(|it| (it.range.clone(), false)).collect();
    for definition in found {
        uses.insert(
            uses.partition_point(|it| it.0.start < definition.range.start),
            (definition.range.clone(), true),
        );
    }
    uses
}
