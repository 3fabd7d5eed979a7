//! What a document declares.

use lsp_types::{DocumentSymbol, SymbolKind};
use serde_json::{Value, json};
use tree_sitter::Node;

use super::{client::Client, document::View};
use crate::source::syntax::{Field, Kind, NodeExt};

pub struct Declaration<'t> {
    pub node: Node<'t>,
    /// For a block that has no name, what it is about.
    pub name: Node<'t>,
    pub kind: SymbolKind,
    pub children: Vec<Declaration<'t>>,
}

/// The declarations among the children of `parent`.
pub fn declarations(parent: Node<'_>) -> Vec<Declaration<'_>> {
    let mut found = Vec::new();
    for node in parent.named_children(&mut parent.walk()) {
        let field = |names: &[Field]| names.iter().find_map(|&name| node.field(name));
        let inner = field(&[Field::Members, Field::Definition, Field::Fields]);
        let kind = match node.tag() {
            Kind::FunctionDeclaration | Kind::FunctionSignature if parent.is(Kind::MemberList) => {
                SymbolKind::METHOD
            }
            Kind::FunctionDeclaration | Kind::ExternFunction => SymbolKind::FUNCTION,
            Kind::AssociatedConstant | Kind::ConstantDeclaration => SymbolKind::CONSTANT,
            Kind::TypeDeclaration if inner.is_some_and(|it| it.is(Kind::SumType)) => {
                SymbolKind::ENUM
            }
            Kind::TypeDeclaration => SymbolKind::STRUCT,
            Kind::AssociatedType => SymbolKind::TYPE_PARAMETER,
            Kind::TraitDeclaration | Kind::CapsetDeclaration => SymbolKind::INTERFACE,
            Kind::ImplDeclaration | Kind::ExtendDeclaration | Kind::ExternBlock => {
                SymbolKind::OBJECT
            }
            Kind::FieldDeclaration => SymbolKind::FIELD,
            Kind::Variant => SymbolKind::ENUM_MEMBER,
            Kind::Error => {
                found.extend(declarations(node));
                continue;
            }
            _ => continue,
        };
        if let Some(name) = field(&[Field::Name, Field::Type, Field::Trait, Field::Convention])
            .filter(|it| !it.byte_range().is_empty())
        {
            found.push(Declaration {
                node,
                name,
                kind,
                children: inner.map(declarations).unwrap_or_default(),
            });
        }
    }
    found
}

impl Declaration<'_> {
    /// Its text without attributes, a function's body or a block's members.
    pub fn signature<'a>(&self, view: &View<'a>) -> &'a str {
        let mut cursor = self.node.walk();
        let is_function = self.node.is(Kind::FunctionDeclaration);
        let mut head = (self.node.children(&mut cursor))
            .filter(|child| child.tag() != Kind::AttributeList && !child.is_extra())
            .take_while(|child| {
                !(matches!(child.tag(), Kind::MemberList | Kind::ExternList)
                    || child.kind() == ";"
                    || is_function && child.kind() == "=")
            });
        let first = head.next().unwrap_or(self.node);
        &view.lines.text[first.start_byte()..head.last().unwrap_or(first).end_byte()]
    }
}

pub fn symbols(view: &View<'_>, client: &Client) -> Vec<DocumentSymbol> {
    declarations(view.tree.root_node()).iter().map(|it| symbol(view, client, it)).collect()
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
    let signature = declaration.signature(view).split_whitespace().collect::<Vec<_>>().join(" ");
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
