//! Highlights as semantic tokens.

use lsp_types::{Position, SemanticToken, SemanticTokens, SemanticTokensLegend};

use crate::{highlight::Span, server::lines::Lines};

const TYPES: &[&str] = &[
    "comment",
    "decorator",
    "enumMember",
    "function",
    "keyword",
    "label",
    "method",
    "namespace",
    "number",
    "operator",
    "parameter",
    "property",
    "string",
    "type",
    "variable",
];
const MODIFIERS: &[&str] = &["readonly", "defaultLibrary", "documentation"];

pub fn token_legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.iter().map(|&name| name.into()).collect(),
        token_modifiers: MODIFIERS.iter().map(|&name| name.into()).collect(),
    }
}

/// The type and modifier for a highlight. One that the protocol has no type for, such as `true`,
/// `self` or an escape, gets no token: a near one would override the editor's own finer colour.
fn classify(highlight: &'static str) -> Option<(u32, u32)> {
    let (kind, modifier) = match highlight {
        "attribute" => ("decorator", ""),
        "comment.documentation" => ("comment", "documentation"),
        "constant" => ("variable", "readonly"),
        "constructor" => ("enumMember", ""),
        "function.builtin" => ("function", "defaultLibrary"),
        "function.method" => ("method", ""),
        "module" => ("namespace", ""),
        "type.builtin" => ("type", "defaultLibrary"),
        "variable.parameter" => ("parameter", ""),
        same => (same, ""),
    };
    // The protocol has a bit for each modifier of the legend.
    let modifiers = MODIFIERS.iter().position(|&it| it == modifier).map_or(0, |bit| 1 << bit);
    Some((TYPES.iter().position(|&it| it == kind)? as u32, modifiers))
}

pub fn semantic_tokens(lines: &Lines<'_>, spans: Vec<Span>) -> SemanticTokens {
    let mut data = Vec::new();
    let mut previous = Position::default();
    for span in spans {
        let Some((token_type, token_modifiers_bitset)) = span.name.and_then(classify) else {
            continue;
        };
        // A token may not cross a line end.
        let mut offset = span.range.start;
        for piece in lines.text[span.range].split(['\n', '\r']) {
            if !piece.is_empty() {
                let start = lines.position(offset);
                let delta_line = start.line - previous.line;
                let delta_start =
                    start.character - if delta_line == 0 { previous.character } else { 0 };
                let length = lines.units_before(offset + piece.len()) - lines.units_before(offset);
                data.push(SemanticToken {
                    delta_line,
                    delta_start,
                    length,
                    token_type,
                    token_modifiers_bitset,
                });
                previous = start;
            }
            offset += piece.len() + 1;
        }
    }
    SemanticTokens { result_id: None, data }
}
