//! Outlines and project symbols.

use lsp_types::{self as lsp, SymbolKind};

use super::{locations, uri_of};
use crate::{
    ide::{
        names::{NameKind, SourceFile},
        symbols::{ProjectSymbol, Symbol},
    },
    server::{client::Client, lines::Lines},
};

pub fn document_symbols(
    file: &SourceFile,
    symbols: Vec<Symbol>,
    client: &Client,
) -> lsp::DocumentSymbolResponse {
    let lines = Lines::new(&file.text);
    let nested: Vec<_> =
        symbols.into_iter().map(|it| document_symbol(&lines, it, client)).collect();
    if client.nested_symbols {
        return lsp::DocumentSymbolResponse::Nested(nested);
    }
    let mut flat = Vec::new();
    flatten(nested, &uri_of(file), None, &mut flat);
    lsp::DocumentSymbolResponse::Flat(flat)
}

pub fn workspace_symbols(
    symbols: Vec<ProjectSymbol>,
    client: &Client,
) -> lsp::WorkspaceSymbolResponse {
    let places = locations(&Vec::from_iter(symbols.iter().map(|it| it.location.clone())));
    let converted = symbols.into_iter().zip(places).map(|(symbol, location)| {
        let kind = client.workspace_symbol_kinds.nearest(symbol_kind(symbol.kind));
        information(symbol.name, kind, location, symbol.container)
    });
    lsp::WorkspaceSymbolResponse::Flat(converted.collect())
}

fn document_symbol(lines: &Lines<'_>, symbol: Symbol, client: &Client) -> lsp::DocumentSymbol {
    let children: Vec<_> =
        symbol.members.into_iter().map(|it| document_symbol(lines, it, client)).collect();
    #[expect(deprecated, reason = "the struct has no constructor that leaves `deprecated` out")]
    lsp::DocumentSymbol {
        name: symbol.name,
        detail: symbol.detail,
        kind: client.document_symbol_kinds.nearest(symbol_kind(symbol.kind)),
        tags: None,
        deprecated: None,
        range: lines.range(symbol.range),
        selection_range: lines.range(symbol.name_range),
        children: (!children.is_empty()).then_some(children),
    }
}

/// Lists each symbol before its members, for a client that takes no hierarchy.
fn flatten(
    symbols: Vec<lsp::DocumentSymbol>,
    uri: &lsp::Uri,
    container: Option<&str>,
    flat: &mut Vec<lsp::SymbolInformation>,
) {
    for symbol in symbols {
        let location = lsp::Location::new(uri.clone(), symbol.range);
        flat.push(information(
            symbol.name.clone(),
            symbol.kind,
            location,
            container.map(Into::into),
        ));
        flatten(symbol.children.unwrap_or_default(), uri, Some(&symbol.name), flat);
    }
}

fn information(
    name: String,
    kind: SymbolKind,
    location: lsp::Location,
    container_name: Option<String>,
) -> lsp::SymbolInformation {
    #[expect(deprecated, reason = "the struct has no constructor that leaves `deprecated` out")]
    lsp::SymbolInformation { name, kind, tags: None, deprecated: None, location, container_name }
}

fn symbol_kind(kind: NameKind) -> SymbolKind {
    match kind {
        NameKind::AssociatedType => SymbolKind::TYPE_PARAMETER,
        NameKind::Block => SymbolKind::OBJECT,
        NameKind::Constant => SymbolKind::CONSTANT,
        NameKind::Field => SymbolKind::FIELD,
        NameKind::Function => SymbolKind::FUNCTION,
        NameKind::Method => SymbolKind::METHOD,
        NameKind::Module => SymbolKind::MODULE,
        NameKind::SumType => SymbolKind::ENUM,
        NameKind::Trait => SymbolKind::INTERFACE,
        NameKind::Type => SymbolKind::STRUCT,
        NameKind::Variant => SymbolKind::ENUM_MEMBER,
        _ => SymbolKind::VARIABLE,
    }
}
