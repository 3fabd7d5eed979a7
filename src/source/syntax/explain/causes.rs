//! Causes of a syntax error that lie elsewhere than the token at which the parser stalled.

use crate::{
    Diagnostic,
    source::{
        syntax::{
            DECLARING_WORDS, parse_unchecked,
            scan::{Class, Lexeme, is_word, templates},
            stall::stall,
        },
        text::{NEWLINES, indentation, line_end, line_start, starts_line},
    },
};

pub(super) const UNCLOSED_TEMPLATE: &str = "unclosed template: expected a backtick";

/// Reports the line of `culprit` if it is one that git writes around a merge conflict.
pub(super) fn conflict_marker(source: &str, culprit: usize) -> Option<Diagnostic> {
    let start = line_start(source, culprit);
    let is_marker = ["<<<<<<<", "|||||||", "=======", ">>>>>>>"]
        .iter()
        .any(|it| source[start..].starts_with(it));
    let message = "this is a merge conflict marker; resolve the conflict first";
    is_marker.then(|| Diagnostic::new(source, start..start + 7, message))
}

/// Reports a template that lacks its closing backtick. Such a template runs on to the next backtick,
/// which was meant to open another, and so the parser stalls lines later. The parser began at
/// `start`, and could not take the token at `culprit`.
pub(super) fn unclosed_template(source: &str, start: usize, culprit: usize) -> Option<Diagnostic> {
    let rest = &source[start..];
    let templates = templates(rest).into_iter().map(|it| start + it.start..start + it.end);
    let mut suspects =
        templates.filter(|it| it.start <= culprit && source[it.clone()].contains(NEWLINES));
    let suspect = suspects.find(|it| culprit <= line_end(source, it.end))?;
    let code = rest.split(NEWLINES).filter(|line| !line.trim_start().starts_with("//"));
    let backticks: usize =
        code.map(|line| line.matches('`').count() - line.matches("\\`").count()).sum();
    // Two templates may each lack one. Then the parser stalls right after the backtick that it took
    // for a closing one.
    (backticks % 2 == 1 || culprit == suspect.end)
        .then(|| Diagnostic::new(source, suspect.start..suspect.start + 1, UNCLOSED_TEMPLATE))
}

/// Finds the start of a declaration that the parser met while the one before it was unfinished. The
/// parser began at `start`, and stalled at `found` after the lexemes `taken`.
pub(super) fn interruption(
    source: &str,
    start: usize,
    taken: &[Lexeme],
    found: &Lexeme,
) -> Option<usize> {
    let previous = &taken.last()?.range;
    let at = found.range.start;
    if starts_line(source, at) && declares(source, at) {
        let [own, above] = [at, previous.start].map(|offset| indentation(source, offset));
        // A declaration that is indented like a statement was meant to stand in the block.
        let is_inside = match &source[previous.clone()] {
            ";" | "}" => own >= above && own > 0,
            "{" => own > above,
            _ => false,
        };
        return (!is_inside).then_some(at);
    }
    // The parser may take a constant for a part of the unfinished declaration, and stall within it.
    let is_unindented = |at| line_start(source, at) == at && declares(source, at);
    let declaration = taken[1..]
        .iter()
        .rfind(|it| it.class != Class::Literal && is_unindented(it.range.start))?
        .range
        .start;
    let is_unfinished = parse_unchecked(&source[start..declaration], None).root_node().has_error();
    let gets_further_alone = || {
        let stall_alone = stall(&source[declaration..line_end(source, at)]);
        stall_alone.is_none_or(|length_taken| declaration + length_taken > at)
    };
    (is_unfinished && gets_further_alone()).then_some(declaration)
}

/// Whether the line that starts with the token at `at` looks like a declaration.
pub(crate) fn declares(source: &str, at: usize) -> bool {
    let line = &source[at..line_end(source, at)];
    let is_unindented = line_start(source, at) == at;
    match (line.as_bytes(), line.split([' ', '<', '(']).next()) {
        ([b'@' | b'#', next, ..], _) => is_word(*next) || line.starts_with("#["),
        _ if is_unindented && (line.starts_with('$') || line.starts_with("let $")) => true,
        (_, word) => word.is_some_and(|word| DECLARING_WORDS.contains(&word) && word != line),
    }
}
