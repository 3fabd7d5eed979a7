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

/// Each character of an operator is counted below, and an operator has at most three and a keyword.
/// Fewer than 16 levels of precedence can share a depth. So this many tokens before one operand, or
/// operators in one expression, prove that the tree is too deep.
const MAX_PREFIXES: usize = 4 * MAX_DEPTH;
const MAX_OPERATORS: usize = 3 * 16 * MAX_DEPTH;

/// Refuses a text that is too long or certainly too deep. This comes before parsing, since the parser
/// needs over 200 bytes for each token that is still open.
pub(crate) fn check_text(source: &str) -> Result<(), Error> {
    if source.len() > MAX_SIZE {
        return Err(Error::TooLarge);
    }
    if source.len() > SMALL
        && let Some(offset) = certainly_too_deep(source)
    {
        return Err(too_deep(source, offset));
    }
    Ok(())
}

/// Finds where the tokens alone show that the tree would be deeper than the limit.
fn certainly_too_deep(source: &str) -> Option<usize> {
    // This counts the operators in the current expression.
    let mut operators = 0;
    // For each open bracket, this holds the count to go on with after it.
    let mut outer = Vec::new();
    // This counts the tokens since the last operand.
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
                // Outside a type, a call or an index is one more link of a chain.
                let chained = if in_type { operators } else { operators + 1 };
                outer.push(if begins_item { 0 } else { chained });
                operators = 0;
            }
            (Class::Close(_), _) => {
                operators = outer.pop().unwrap_or(0);
                prefixes = 0;
            }
            (_, "," | ";") => {
                operators = 0;
                prefixes = 1;
                if text == ";" {
                    in_type = false;
                }
            }
            // After an operand, one of these may begin the next item.
            (_, "@" | "$" | "#" | "~") if after_operand => {
                operators = 0;
                in_type = false;
            }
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
            // This is an operand. One that follows another begins a new expression.
            _ => {
                if text == "type" {
                    in_type = true;
                }
                if after_operand {
                    operators = 0;
                }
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

/// Refuses a tree that is deeper than the limit.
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
