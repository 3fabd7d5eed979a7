//! What a document declares.

use lsp_types::{DocumentSymbol, SymbolKind};
use tree_sitter::Node;

use super::document::View;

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
        let field = |names: &[&str]| names.iter().find_map(|name| node.child_by_field_name(name));
        let inner = field(&["members", "definition", "fields"]);
        let kind = match node.kind() {
            "function_declaration" | "function_signature" if parent.kind() == "member_list" => {
                SymbolKind::METHOD
            }
            "function_declaration" | "extern_function" => SymbolKind::FUNCTION,
            "constant_declaration" => SymbolKind::CONSTANT,
            "type_declaration" if inner.is_some_and(|it| it.kind() == "sum_type") => {
                SymbolKind::ENUM
            }
            "type_declaration" => SymbolKind::STRUCT,
            "associated_type" => SymbolKind::TYPE_PARAMETER,
            "trait_declaration" | "capset_declaration" => SymbolKind::INTERFACE,
            "impl_declaration" | "extend_declaration" | "extern_block" => SymbolKind::OBJECT,
            "field_declaration" => SymbolKind::FIELD,
            "variant" => SymbolKind::ENUM_MEMBER,
            "ERROR" => {
                found.extend(declarations(node));
                continue;
            }
            _ => continue,
        };
        if let Some(name) =
            field(&["name", "type", "trait", "convention"]).filter(|it| !it.byte_range().is_empty())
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
        let is_function = self.node.kind() == "function_declaration";
        let mut head = (self.node.children(&mut cursor))
            .filter(|child| child.kind() != "attribute_list" && !child.is_extra())
            .take_while(|child| {
                !(matches!(child.kind(), ";" | "member_list" | "extern_list")
                    || is_function && child.kind() == "=")
            });
        let first = head.next().unwrap_or(self.node);
        &view.lines.text[first.start_byte()..head.last().unwrap_or(first).end_byte()]
    }
}

pub fn symbols(view: &View<'_>) -> Vec<DocumentSymbol> {
    declarations(view.tree.root_node()).iter().map(|it| symbol(view, it)).collect()
}

fn symbol(view: &View<'_>, declaration: &Declaration<'_>) -> DocumentSymbol {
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
        kind: *kind,
        tags: None,
        deprecated: None,
        range: view.lines.range(node.byte_range()),
        selection_range: view.lines.range(name.byte_range()),
        children: (!children.is_empty())
            .then(|| children.iter().map(|it| symbol(view, it)).collect()),
    }
}
