//! The signature and doc comment of a declaration.

use lsp_types::{MarkupContent, MarkupKind};
use tree_sitter::Node;

use super::{document::View, navigation::declaration_at};
use crate::{format::outline::kept::Directive, source::text::BYTE_ORDER_MARK};

/// Of the declaration whose name starts at `name`.
pub fn of(view: &View<'_>, name: usize, markdown: bool) -> Option<MarkupContent> {
    let declaration = declaration_at(view, name)?;
    let signature = declaration.signature(view.lines.text).replace('\r', "");
    let comments = comments_above(view, declaration.node);
    let (kind, parts) = match markdown {
        true => {
            (MarkupKind::Markdown, [format!("```ori\n{signature}\n```"), as_markdown(&comments)])
        }
        false => (MarkupKind::PlainText, [signature, comments.join("\n")]),
    };
    Some(MarkupContent { kind, value: parts.join("\n\n").trim_end().to_owned() })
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
