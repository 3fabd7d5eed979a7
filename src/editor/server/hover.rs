//! The signature and doc comment of the declaration that a name refers to. There are no types
//! to go by, so a member is the first of its name.

use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind, Position, SymbolKind};
use tree_sitter::Node;

use super::{
    declarations::{Declaration, declarations},
    document::View,
};
use crate::{
    format::outline::kept::Directive,
    source::{
        syntax::{Field, Kind, NodeExt},
        text::BYTE_ORDER_MARK,
    },
};

pub fn at(view: &View<'_>, position: Position, markdown: bool) -> Option<Hover> {
    let root = view.tree.root_node();
    let offset = view.lines.offset(position);
    // The cursor may be on the `@` or `$` before the name, or just after it.
    let on_sigil = view.lines.text[offset..].starts_with(['@', '$']);
    let name = [offset + usize::from(on_sigil), offset.saturating_sub(1)]
        .into_iter()
        .filter_map(|at| root.descendant_for_byte_range(at, at + 1))
        .find(|node| matches!(node.tag(), Kind::Identifier | Kind::TypeIdentifier))?;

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

    let signature = declaration.signature(view).replace('\r', "");
    let comments = comments_above(view, declaration.node);
    let (kind, parts) = match markdown {
        true => {
            (MarkupKind::Markdown, [format!("```ori\n{signature}\n```"), as_markdown(&comments)])
        }
        false => (MarkupKind::PlainText, [signature, comments.join("\n")]),
    };
    let value = parts.join("\n\n").trim_end().to_owned();
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent { kind, value }),
        range: Some(view.lines.range(name.byte_range())),
    })
}

/// Which kinds of declaration `name` can refer to from where it stands.
fn kinds_named_by(view: &View<'_>, name: Node<'_>) -> Option<fn(SymbolKind) -> bool> {
    let parent = name.parent()?;
    let is_field = |field| parent.field(field) == Some(name);
    match parent.tag() {
        Kind::NamedArgument | Kind::NamedParameterType if is_field(Field::Name) => None,
        Kind::Label | Kind::Attribute => None,
        Kind::MethodCall if is_field(Field::Method) => Some(|kind| kind == SymbolKind::METHOD),
        Kind::FieldExpression if is_field(Field::Field) => {
            Some(|kind| matches!(kind, SymbolKind::FIELD | SymbolKind::ENUM_MEMBER))
        }
        Kind::ConstantArgument if is_field(Field::Name) => {
            Some(|kind| kind == SymbolKind::CONSTANT)
        }
        Kind::Constant if is_member(parent) => Some(|kind| kind == SymbolKind::CONSTANT),
        Kind::FieldInitializer | Kind::FieldPattern if is_field(Field::Name) => {
            Some(|kind| kind == SymbolKind::FIELD)
        }
        _ if is_local(view, name) => None,
        _ => Some(|kind| !matches!(kind, SymbolKind::FIELD | SymbolKind::METHOD)),
    }
}

fn is_member(node: Node<'_>) -> bool {
    node.parent().and_then(|holder| holder.field(Field::Field)) == Some(node)
}

/// Whether a parameter, `let`, loop or arm around `name` binds it. Variants in patterns are
/// capitalised.
fn is_local(view: &View<'_>, name: Node<'_>) -> bool {
    let text = view.text_of(name);
    if name.tag() != Kind::Identifier || text.starts_with(|it: char| it.is_ascii_uppercase()) {
        return false;
    }
    let mut patterns = Vec::new();
    for scope in std::iter::successors(name.parent(), Node::parent) {
        let fields = [Field::Parameters, Field::Parameter, Field::Pattern];
        patterns.extend(fields.iter().filter_map(|&field| scope.field(field)));
        let earlier = scope.named_children(&mut scope.walk()).collect::<Vec<_>>();
        let earlier = earlier.into_iter().take_while(|child| child.end_byte() <= name.start_byte());
        let binders = earlier.map(|it| {
            if it.is(Kind::ExpressionStatement) { it.child(0).unwrap_or(it) } else { it }
        });
        // A `let` does not bind its name within its own value.
        let own = scope.field(Field::Binding).filter(|it| {
            scope.tag() != Kind::LetExpression || it.byte_range().contains(&name.start_byte())
        });
        patterns.extend(binders.filter_map(|it| it.field(Field::Binding)).chain(own));
    }
    while let Some(pattern) = patterns.pop() {
        if pattern.is(Kind::Identifier) && view.text_of(pattern) == text {
            return true;
        }
        match pattern.field(Field::Pattern).filter(|_| pattern.tag() != Kind::AtPattern) {
            Some(inner) => patterns.push(inner),
            None => patterns.extend(pattern.named_children(&mut pattern.walk())),
        }
    }
    false
}

/// The lines of the comments directly above `node`, without their slashes.
fn comments_above<'a>(view: &View<'a>, node: Node<'_>) -> Vec<&'a str> {
    let before = view.lines.text[..node.start_byte()].trim_end_matches([' ', '\t', '|']);
    let above = before.lines().rev().take_while(|_| before.ends_with('\n'));
    let comments = above
        .map(|line| line.trim_start_matches(BYTE_ORDER_MARK).trim())
        .take_while(|line| line.starts_with("//"))
        .filter(|comment| Directive::of_line(comment).is_none());
    let mut lines: Vec<&str> = comments.map(|line| line.trim_start_matches('/').trim()).collect();
    lines.reverse();
    lines
}

fn as_markdown(comments: &[&str]) -> String {
    let lines = comments.iter().map(|&line| match line.split_at_checked(1) {
        Some(("!", warning)) if !warning.starts_with(['=', '!']) => {
            format!("\n**Warning:** {}", warning.trim())
        }
        Some((">", example)) if !example.starts_with(['=', '>']) => {
            format!("```ori\n{}\n```", example.trim())
        }
        _ => line.to_owned(),
    });
    lines.collect::<Vec<_>>().join("\n").replace("```\n```ori\n", "")
}
