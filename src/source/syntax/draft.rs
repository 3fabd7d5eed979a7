//! Finishes half-typed code, so that it has a tree in which its scopes are whole.

use super::{
    scan::{Class, closer_of, scan, skip_gap},
    stall::stall,
};

/// What may still be due after an expression or a pattern, before a bracket can close.
const ENDINGS: [&str; 8] = ["", " then x", " do x", " -> x", " {}", " = x", " in x", " in x do x"];

/// Each try parses all of it again.
const LONGEST_TRIED: usize = 16 << 10;

/// `start`, which ends in a name, and as little else as closes all that is open.
pub(crate) fn finished(start: &str) -> String {
    let mut due = vec![String::from(";")];
    // A template's text runs up to its next `{`, and only the last ends in a backtick.
    let mut in_text = false;
    for lexeme in scan(start) {
        match lexeme.class {
            Class::Open(_) if in_text => due.push("}`".into()),
            Class::Open(bracket) => due.push(char::from(closer_of(bracket)).into()),
            Class::Close(_) if due.len() > 1 => drop(due.pop()),
            _ => {}
        }
        let rest = &start[lexeme.range.end..];
        in_text = lexeme.class == Class::Literal && rest.starts_with('{');
    }
    let mut text = start.to_owned();
    for closer in due.iter().rev() {
        let is_taken = |ending: &&str| {
            let tried = format!("{text}{ending}{closer}");
            stall(&tried).is_none_or(|at| skip_gap(&tried, at) == tried.len())
        };
        let ending =
            (text.len() <= LONGEST_TRIED).then(|| ENDINGS.into_iter().find(is_taken)).flatten();
        text.extend([ending.unwrap_or_default(), closer]);
    }
    text
}
