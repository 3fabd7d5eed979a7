//! What a document declares: the definitions of `queries/tags.scm`, and the blocks that hold some.

use std::sync::LazyLock;

use lsp_types::{DocumentSymbol, SymbolKind};
use serde_json::{Value, json};
use tree_sitter::{CaptureQuantifier, Node, Query, QueryCursor, StreamingIterator};

use super::{client::Client, document::View};
use crate::{
    LANGUAGE, TAGS_QUERY,
    source::syntax::{Field, NodeExt, parts},
};

static QUERY: LazyLock<Query> = LazyLock::new(|| {
    let mut query = Query::new(&LANGUAGE.into(), TAGS_QUERY).expect("a test compiles the query");
    for pattern in 0..query.pattern_count() {
        let mut captures = query.capture_names().iter().zip(query.capture_quantifiers(pattern));
        if captures.any(|(name, &count)| {
            name.starts_with("reference.") && count != CaptureQuantifier::Zero
        }) {
            query.disable_pattern(pattern);
        }
    }
    // Each line of a run of comments would start a match that holds the rest of them.
    query.disable_capture("doc");
    query
});

pub struct Declaration<'t> {
    pub node: Node<'t>,
    /// For a block that has no name, what it is about.
    pub name: Node<'t>,
    pub kind: SymbolKind,
    pub children: Vec<Declaration<'t>>,
}

fn kind_of(tag: &str) -> SymbolKind {
    match tag {
        "class" => SymbolKind::STRUCT,
        "constant" => SymbolKind::CONSTANT,
        "constructor" => SymbolKind::ENUM_MEMBER,
        "field" => SymbolKind::FIELD,
        "function" => SymbolKind::FUNCTION,
        "interface" => SymbolKind::INTERFACE,
        "method" => SymbolKind::METHOD,
        "module" => SymbolKind::MODULE,
        "type" => SymbolKind::TYPE_PARAMETER,
        _ => SymbolKind::VARIABLE,
    }
}

/// Those of one top-level item. Only a broken one has several.
pub fn declarations<'t>(source: &str, item: Node<'t>) -> Vec<Declaration<'t>> {
    let mut found = Vec::new();
    QueryCursor::new().matches(&QUERY, item, source.as_bytes()).for_each(|tagged| {
        let captures =
            || tagged.captures.iter().map(|it| (QUERY.capture_names()[it.index as usize], it.node));
        let name =
            captures().find(|&(capture, name)| capture == "name" && !name.byte_range().is_empty());
        let whole = captures()
            .find_map(|(capture, node)| Some((capture.strip_prefix("definition.")?, node)));
        if let Some(((_, name), (tag, node))) = name.zip(whole) {
            found.push((
                tagged.pattern_index,
                Declaration { node, name, kind: kind_of(tag), children: Vec::new() },
            ));
        }
    });
    let subject =
        [Field::Type, Field::Trait, Field::Convention].into_iter().find_map(|it| item.field(it));
    if let Some(name) =
        subject.filter(|it| item.field(Field::Members).is_some() && !it.byte_range().is_empty())
    {
        found.push((
            usize::MAX,
            Declaration { node: item, name, kind: SymbolKind::OBJECT, children: Vec::new() },
        ));
    }
    found.sort_by_key(|(pattern, it)| (it.node.start_byte(), *pattern));
    found.dedup_by_key(|(_, it)| it.node);
    nested(&mut found.into_iter().map(|(_, it)| it).peekable(), usize::MAX)
}

/// The next of `flat` that start before `end`, each with those that lie within it.
fn nested<'t>(
    flat: &mut std::iter::Peekable<impl Iterator<Item = Declaration<'t>>>,
    end: usize,
) -> Vec<Declaration<'t>> {
    let mut level = Vec::new();
    while let Some(mut next) = flat.next_if(|it| it.node.start_byte() < end) {
        next.children = nested(flat, next.node.end_byte());
        if next.children.iter().any(|child| child.kind == SymbolKind::ENUM_MEMBER) {
            next.kind = SymbolKind::ENUM;
        }
        level.push(next);
    }
    level
}

impl<'t> Declaration<'t> {
    /// The one of `all`, at any depth, whose name starts at `offset`.
    pub fn named_at(all: Vec<Self>, offset: usize) -> Option<Self> {
        all.into_iter().find_map(|it| {
            match it.name.start_byte() == offset && it.kind != SymbolKind::OBJECT {
                true => Some(it),
                false => Self::named_at(it.children, offset),
            }
        })
    }

    /// Its text without attributes, a body or a block's members.
    pub fn signature<'a>(&self, source: &'a str) -> &'a str {
        let field = |field| self.node.field(field);
        let mut cursor = self.node.walk();
        let mut head = (self.node.children(&mut cursor))
            .filter(|&child| Some(child) != field(Field::Attributes) && !child.is_extra())
            .take_while(|&child| {
                Some(child) != field(Field::Members)
                    && child.kind() != ";"
                    && (child.kind() != "=" || field(Field::Body).is_none())
            });
        let first = head.next().unwrap_or(self.node);
        &source[first.start_byte()..head.last().unwrap_or(first).end_byte()]
    }
}

pub fn symbols(view: &View<'_>, client: &Client) -> Vec<DocumentSymbol> {
    let all = parts(view.tree.root_node())
        .into_iter()
        .flat_map(|item| declarations(view.lines.text, item));
    all.map(|it| symbol(view, client, &it)).collect()
}

/// For a client that takes no hierarchy.
pub fn flattened(symbols: &[DocumentSymbol], uri: &str, container: Option<&str>) -> Vec<Value> {
    let with_children = |symbol: &DocumentSymbol| {
        let location = json!({ "uri": uri, "range": symbol.range });
        let mut own = json!({ "name": symbol.name, "kind": symbol.kind, "location": location });
        if let Some(container) = container {
            own["containerName"] = container.into();
        }
        let children = symbol.children.as_deref().unwrap_or_default();
        std::iter::once(own).chain(flattened(children, uri, Some(&symbol.name)))
    };
    symbols.iter().flat_map(with_children).collect()
}

fn symbol(view: &View<'_>, client: &Client, declaration: &Declaration<'_>) -> DocumentSymbol {
    let Declaration { node, name, kind, children } = declaration;
    let signature =
        declaration.signature(view.lines.text).split_whitespace().collect::<Vec<_>>().join(" ");
    let is_function = matches!(*kind, SymbolKind::FUNCTION | SymbolKind::METHOD);
    #[expect(deprecated, reason = "the struct has no constructor that leaves `deprecated` out")]
    DocumentSymbol {
        name: if *kind == SymbolKind::OBJECT {
            signature.clone()
        } else {
            view.text_of(*name).into()
        },
        detail: is_function.then_some(signature),
        kind: client.symbol_kind(*kind),
        tags: None,
        deprecated: None,
        range: view.lines.range(node.byte_range()),
        selection_range: view.lines.range(name.byte_range()),
        children: (!children.is_empty())
            .then(|| children.iter().map(|it| symbol(view, client, it)).collect()),
    }
}
