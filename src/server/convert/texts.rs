//! What the user reads about a name: a hover, signature help, and the items of a completion.

use lsp_types::{self as lsp, CompletionItemKind, MarkupContent, MarkupKind};

use crate::{
    ide::{completion::Completion, hover::Hover, names::NameKind, signature_help::Signature},
    server::{client::Client, lines::Lines},
};

pub fn hover(lines: &Lines<'_>, hover: Hover, client: &Client) -> lsp::Hover {
    let mut contents = markup(&hover.documentation, client.markdown_hover);
    let signature = match contents.kind {
        MarkupKind::Markdown => format!("```ori\n{}\n```", hover.signature),
        MarkupKind::PlainText => hover.signature,
    };
    contents.value = format!("{signature}\n\n{}", contents.value).trim_end().to_owned();
    lsp::Hover {
        contents: lsp::HoverContents::Markup(contents),
        range: Some(lines.range(hover.range)),
    }
}

pub fn signature_help(signatures: Vec<Signature>, client: &Client) -> Option<lsp::SignatureHelp> {
    let fitting = signatures.iter().position(|it| it.active.is_some()).unwrap_or(0);
    let signatures: Vec<_> = signatures.into_iter().map(|it| signature(it, client)).collect();
    // Older clients read the active parameter only here.
    let active_parameter = signatures.get(fitting)?.active_parameter;
    Some(lsp::SignatureHelp {
        signatures,
        active_signature: Some(fitting as u32),
        active_parameter,
    })
}

fn signature(signature: Signature, client: &Client) -> lsp::SignatureInformation {
    let documentation = |lines: &[String]| match client.markdown_signatures {
        _ if lines.is_empty() => None,
        true => Some(lsp::Documentation::MarkupContent(markup(lines, true))),
        false => Some(lsp::Documentation::String(lines.join("\n"))),
    };
    let label = Lines::new(&signature.label);
    let parameters = signature.parameters.iter().map(|parameter| {
        let range = parameter.range.clone();
        lsp::ParameterInformation {
            label: match client.parameter_offsets {
                true => lsp::ParameterLabel::LabelOffsets(
                    [range.start, range.end].map(|it| label.units_before(it)),
                ),
                false => lsp::ParameterLabel::Simple(label.text[range].into()),
            },
            documentation: documentation(parameter.documentation.as_slice()),
        }
    });
    // A client takes a missing index for the first parameter, and one past the last for none.
    let active = signature.active.unwrap_or(signature.parameters.len());
    lsp::SignatureInformation {
        documentation: documentation(&signature.documentation),
        parameters: Some(parameters.collect()),
        active_parameter: Some(active as u32),
        label: signature.label,
    }
}

/// A client sorts by `sortText`, so that keeps the order of `found`.
pub fn completions(found: Vec<Completion>) -> lsp::CompletionResponse {
    let digits = found.len().to_string().len();
    let item = |(rank, completion): (usize, Completion)| {
        let Completion { name, kind, is_label, insertion, detail } = completion;
        let label = if is_label && insertion != name { format!("{name}:") } else { name.clone() };
        lsp::CompletionItem {
            kind: Some(kind.map_or(CompletionItemKind::KEYWORD, item_kind)),
            detail,
            sort_text: Some(format!("{rank:0digits$}")),
            filter_text: Some(name),
            insert_text: (insertion != label).then_some(insertion),
            label,
            ..lsp::CompletionItem::default()
        }
    };
    lsp::CompletionResponse::Array(found.into_iter().enumerate().map(item).collect())
}

/// Only the kinds that every client knows are used.
fn item_kind(kind: NameKind) -> CompletionItemKind {
    match kind {
        NameKind::AssociatedType | NameKind::Generic | NameKind::Type => CompletionItemKind::CLASS,
        NameKind::Attribute | NameKind::Parameter => CompletionItemKind::PROPERTY,
        NameKind::Field => CompletionItemKind::FIELD,
        NameKind::Function => CompletionItemKind::FUNCTION,
        NameKind::Import => CompletionItemKind::REFERENCE,
        NameKind::Method => CompletionItemKind::METHOD,
        NameKind::Module => CompletionItemKind::MODULE,
        NameKind::Variant => CompletionItemKind::CONSTRUCTOR,
        _ => CompletionItemKind::VARIABLE,
    }
}

/// Joins the lines of a doc comment. In Markdown, a `!` line is a warning and `>` lines are code.
fn markup(lines: &[String], is_markdown: bool) -> MarkupContent {
    if !is_markdown {
        return MarkupContent { kind: MarkupKind::PlainText, value: lines.join("\n") };
    }
    let lines = lines.iter().map(|line| match line.split_at_checked(1) {
        Some(("!", warning)) if !warning.starts_with(['=', '!']) => {
            format!("\n**Warning:** {}", warning.trim())
        }
        Some((">", example)) if !example.starts_with(['=', '>']) => {
            format!("```ori\n{}\n```", example.trim())
        }
        _ => line.clone(),
    });
    // Examples on neighbouring lines share one block.
    let value = lines.collect::<Vec<_>>().join("\n").replace("```\n```ori\n", "");
    MarkupContent { kind: MarkupKind::Markdown, value }
}
