//! The signature and doc comment of the declaration that a name refers to. There are no types
//! to go by, so a member is the first of its name.

use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind, Position, SymbolKind};
use tree_sitter::Node;

use super::{
    declarations::{Declaration, declarations},
    document::View,
};

pub fn at(view: &View<'_>, position: Position) -> Option<Hover> {
    let root = view.tree.root_node();
    let offset = view.lines.offset(position);
    // The cursor may be on the `@` or `$` before the name, or just after it.
    let on_sigil = view.lines.text[offset..].starts_with(['@', '$']);
    let name = [offset + usize::from(on_sigil), offset.saturating_sub(1)]
        .into_iter()
        .filter_map(|at| root.descendant_for_byte_range(at, at + 1))
        .find(|node| matches!(node.kind(), "identifier" | "type_identifier"))?;

    let top_level = declarations(root);
    let mut all: Vec<&Declaration<'_>> = top_level.iter().collect();
    for at in 0.. {
        let Some(&declaration) = all.get(at) else { break };
        all.extend(&declaration.children);
    }
    all.retain(|it| it.kind != SymbolKind::OBJECT && view.text_of(it.name) == view.text_of(name));
    let declaration = all.iter().find(|it| it.name == name).or_else(|| {
        let wanted = kinds_named_by(view, name)?;
        all.iter().find(|it| wanted(it.kind))
    })?;

    let mut value = format!("```ori\n{}\n```", declaration.signature(view).replace('\r', ""));
    let documentation = documentation(view, declaration.node);
    if !documentation.is_empty() {
        value = format!("{value}\n\n{documentation}");
    }
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value }),
        range: Some(view.lines.range(name.byte_range())),
    })
}

/// Which kinds of declaration `name` can refer to from where it stands.
fn kinds_named_by(view: &View<'_>, name: Node<'_>) -> Option<fn(SymbolKind) -> bool> {
    let parent = name.parent()?;
    let is_field = |field| parent.child_by_field_name(field) == Some(name);
    match parent.kind() {
        "named_argument" if is_field("name") => None,
        "label" | "attribute" => None,
        "method_call" if is_field("method") => Some(|kind| kind == SymbolKind::METHOD),
        "field_expression" if is_field("field") => {
            Some(|kind| matches!(kind, SymbolKind::FIELD | SymbolKind::ENUM_MEMBER))
        }
        "field_initializer" | "field_pattern" if is_field("name") => {
            Some(|kind| kind == SymbolKind::FIELD)
        }
        _ if is_local(view, name) => None,
        _ => Some(|kind| !matches!(kind, SymbolKind::FIELD | SymbolKind::METHOD)),
    }
}

/// Whether a parameter, `let`, loop or arm around `name` binds it. Variants in patterns are
/// capitalised.
fn is_local(view: &View<'_>, name: Node<'_>) -> bool {
    let text = view.text_of(name);
    if name.kind() != "identifier" || text.starts_with(|it: char| it.is_ascii_uppercase()) {
        return false;
    }
    let mut patterns = Vec::new();
    for scope in std::iter::successors(name.parent(), Node::parent) {
        let fields = ["parameters", "parameter", "pattern"];
        patterns.extend(fields.iter().filter_map(|field| scope.child_by_field_name(field)));
        let earlier = scope.named_children(&mut scope.walk()).collect::<Vec<_>>();
        let earlier = earlier.into_iter().take_while(|child| child.end_byte() <= name.start_byte());
        let binders = earlier.map(|it| {
            if it.kind() == "expression_statement" { it.child(0).unwrap_or(it) } else { it }
        });
        // A `let` does not bind its name within its own value.
        let own = scope.child_by_field_name("binding").filter(|it| {
            scope.kind() != "let_expression" || it.byte_range().contains(&name.start_byte())
        });
        patterns.extend(binders.filter_map(|it| it.child_by_field_name("binding")).chain(own));
    }
    while let Some(pattern) = patterns.pop() {
        if pattern.kind() == "identifier" && view.text_of(pattern) == text {
            return true;
        }
        match pattern.child_by_field_name("pattern").filter(|_| pattern.kind() != "at_pattern") {
            Some(inner) => patterns.push(inner),
            None => patterns.extend(pattern.named_children(&mut pattern.walk())),
        }
    }
    false
}

/// The comments directly above `node`, as Markdown.
fn documentation(view: &View<'_>, node: Node<'_>) -> String {
    let before = view.lines.text[..node.start_byte()].trim_end_matches([' ', '\t', '|']);
    if !before.ends_with('\n') {
        return String::new();
    }
    let above = before
        .lines()
        .rev()
        .map_while(|line| line.trim_start_matches('\u{feff}').trim().strip_prefix("//"));
    let mut lines: Vec<String> = above
        .map(|line| match line.trim_start_matches('/').trim_start().split_at_checked(1) {
            Some(("!", warning)) if !warning.starts_with('=') => {
                format!("\n**Warning:** {}", warning.trim())
            }
            Some((">", example)) if !example.starts_with('=') => {
                format!("```ori\n{}\n```", example.trim())
            }
            _ => line.trim_start_matches('/').trim().to_owned(),
        })
        .collect();
    lines.reverse();
    lines.join("\n").replace("```\n```ori\n", "")
}
