//! Refuses input that would take too much time, memory or stack.

use tree_sitter::Tree;

use super::scan::{Class, scan};
use crate::{Diagnostic, Error};

/// The longest text that is formatted, in bytes.
pub const MAX_SIZE: usize = 16 << 20;

/// The deepest syntax tree that is formatted. Every operator or method of a chain is one level.
pub const MAX_DEPTH: usize = 2000;

/// Texts up to this size parse quickly whatever they hold, so they need no look beforehand.
const SMALL: usize = 128 << 10;

/// An operator is at most three characters and a keyword, and fewer than 16 levels of precedence
/// can share a depth, so these many prove that the tree is too deep.
const MAX_PREFIXES: usize = 4 * MAX_DEPTH;
const MAX_OPERATORS: usize = 3 * 16 * MAX_DEPTH;

/// Refuses before parsing: the parser needs over 200 bytes for each token that is still open.
pub(crate) fn check_text(source: &str) -> Result<(), Error> {
    if source.len() > MAX_SIZE {
        return Err(Error::TooLarge);
    }
    match (source.len() > SMALL).then(|| certainly_too_deep(source)) {
        Some(Some(offset)) => Err(too_deep(source, offset)),
        _ => Ok(()),
    }
}

fn certainly_too_deep(source: &str) -> Option<usize> {
    // Operators in the current expression, here and within each bracket around it.
    let (mut operators, mut outer) = (0, Vec::new());
    // Tokens since the last operand.
    let mut prefixes = 0;
    // The variants of a sum type are a list, not a chain.
    let mut in_type = false;
    let mut previous = "";
    for lexeme in scan(source) {
        let text = &source[lexeme.range.clone()];
        let after_operand = prefixes == 0;
        prefixes += 1;
        match (lexeme.class, text) {
            (Class::Open(bracket), _) => {
                let begins_item = after_operand && bracket == b'{' && previous == "}";
                outer.push(if begins_item { 0 } else { operators + usize::from(!in_type) });
                operators = 0;
            }
            (Class::Close(_), _) => (operators, prefixes) = (outer.pop().unwrap_or(0), 0),
            (_, "," | ";") => (operators, prefixes, in_type) = (0, 1, in_type && text == ","),
            (_, "@" | "$" | "#" | "~") if after_operand => (operators, in_type) = (0, false),
            (_, "|") if in_type => {}
            (Class::Symbol(_), _) | (_, "as" | "div" | "do" | "else" | "in" | "then" | "yield") => {
                operators += 1;
            }
            (
                _,
                "break" | "continue" | "for" | "if" | "let" | "loop" | "match" | "while" | "with",
            ) => {
                let begins_item = after_operand || (previous, text) == ("else", "if");
                operators = if begins_item { 0 } else { operators + 1 };
            }
            _ => {
                in_type |= text == "type";
                operators *= usize::from(!after_operand);
                prefixes = 0;
            }
        }
        if outer.len() > MAX_DEPTH || prefixes > MAX_PREFIXES || operators > MAX_OPERATORS {
            return Some(lexeme.range.start);
        }
        previous = text;
    }
    None
}

pub(super) fn check_depth(source: &str, tree: &Tree) -> Result<(), Error> {
    let mut cursor = tree.walk();
    let mut depth = 0;
    loop {
        if depth > MAX_DEPTH {
            return Err(too_deep(source, cursor.node().start_byte()));
        }
        // A subtree is no deeper than it has nodes.
        if depth + cursor.node().descendant_count() > MAX_DEPTH && cursor.goto_first_child() {
            depth += 1;
            continue;
        }
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                return Ok(());
            }
            depth -= 1;
        }
    }
}

fn too_deep(source: &str, offset: usize) -> Error {
    let message = format!(
        "nested too deeply: the limit is a tree depth of {MAX_DEPTH}, and each operator or method \
         of a chain counts"
    );
    Error::TooDeep(Diagnostic::new(source, offset..offset, message))
}
