//! Valid programs from [`derivation`], and what a grammar cannot say: ways to lay them out, with
//! blank lines, comments and trailing commas.

use fastrand::Rng;
use tree_sitter::{Node, Tree};

use super::{derivation, parse};

pub struct Program {
    tokens: Vec<Token>,
    /// Every layout has this one.
    structure: String,
}

struct Token {
    text: String,
    /// What the plain layout has before it.
    gap: String,
    /// Whether other whitespace could stand there and mean the same.
    is_free: bool,
    /// It closes a list, after an item and no comma.
    may_follow_comma: bool,
    is_trailing_comma: bool,
}

/// Comments and literals count as one token each.
pub fn tokens(tree: &Tree) -> Vec<Node<'_>> {
    let (mut found, mut cursor) = (Vec::new(), tree.walk());
    loop {
        let node = cursor.node();
        let is_whole = node.is_extra()
            || node.kind().ends_with("_literal") && node.kind() != "negative_literal";
        if is_whole || !cursor.goto_first_child() {
            found.push(node);
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    return found;
                }
            }
        }
    }
}

/// The tree and its tokens, without comments and commas. `None` if it has an error.
fn structure(source: &str) -> Option<String> {
    let tree = parse(source);
    let nodes = super::descendants(tree.root_node()).into_iter();
    let nodes = nodes
        .filter(|node| !node.is_extra() && !node.kind().starts_with("doc_") && node.kind() != ",");
    let describe = |node: Node<'_>| {
        let parts = node.named_children(&mut node.walk()).filter(|part| !part.is_extra()).count();
        let text = if node.child_count() == 0 { &source[node.byte_range()] } else { "" };
        format!("{} {parts} {text}\n", node.kind())
    };
    (!tree.root_node().has_error()).then(|| nodes.map(describe).collect())
}

/// In `impl A where B == impl C where D == E, F == G`, nothing says whose the last constraint is.
/// The parser may choose differently in the result, and verification then refuses that.
fn is_ambiguous(node: Node<'_>) -> bool {
    let is_impl_clause = |node: &Node<'_>| {
        node.kind() == "where_clause" && node.parent().unwrap().kind() == "impl_type"
    };
    is_impl_clause(&node)
        && std::iter::successors(node.parent(), Node::parent).any(|outer| is_impl_clause(&outer))
}

pub fn program(rng: &mut Rng) -> Program {
    loop {
        let count = rng.usize(1..4);
        let items = std::iter::repeat_with(|| derivation::item(rng));
        let valid = items.filter(|item| !parse(item).root_node().has_error());
        let source = valid.take(count).collect::<Vec<_>>().join("\n");
        if let Some(program) = Program::of(&source, rng) {
            return program;
        }
    }
}

impl Program {
    /// `None` if `source` does not parse, is ambiguous, or has a line break that keeps an item.
    fn of(source: &str, rng: &mut Rng) -> Option<Self> {
        let (structure, tree) = (structure(source)?, parse(source));
        if super::descendants(tree.root_node()).into_iter().any(is_ambiguous) {
            return None;
        }
        let nodes = tokens(&tree);
        let closes =
            |node: &Node<'_>| node.parent().unwrap().child_by_field_name("close") == Some(*node);
        let mut tokens: Vec<Token> = Vec::new();
        for (at, node) in nodes.iter().enumerate() {
            let text = &source[node.byte_range()];
            let previous = at.checked_sub(1).map(|at| nodes[at]);
            let mut gap = source
                [previous.map_or(node.start_byte(), |it| it.end_byte())..node.start_byte()]
                .to_owned();
            let above = previous.map_or("", |previous| previous.kind());
            let holder = previous.and_then(|previous| previous.parent());
            let label =
                holder.filter(|holder| holder.kind() == "label").and_then(|label| label.parent());
            let after_jump = [holder, label]
                .into_iter()
                .flatten()
                .any(|it| matches!(it.kind(), "break_expression" | "continue_expression"));
            let may_end_type =
                matches!(above, "type_identifier" | ">") && matches!(text, "<" | "+" | ".");
            let ends_line = gap.contains('\n');
            if node.is_extra() || ends_line && (after_jump || may_end_type) {
                return None;
            }
            let is_free = !(gap.is_empty()
                || ends_line
                || after_jump
                || may_end_type
                || text == "@"
                || text == "#");
            let is_blank = (ends_line || is_free && matches!(above, "," | ";")) && rng.u8(..6) == 0;
            if is_blank && !closes(node) {
                gap = "\n\n".into();
            }
            tokens.push(Token {
                text: text.into(),
                is_free: is_free && !is_blank,
                gap,
                may_follow_comma: closes(node) && !matches!(above, "," | "(" | "[" | "{" | "<"),
                is_trailing_comma: text == "," && nodes.get(at + 1).is_some_and(closes),
            });
        }
        let program = Self { tokens, structure };
        (self::structure(&plain(&program)).as_ref() == Some(&program.structure)).then_some(program)
    }

    /// `write` gives a token with what stands before it. Where that would make another program, a
    /// half of the tokens are written plainly, and so on.
    fn lay_out(&self, rng: &mut Rng, mut write: impl FnMut(&Token, &mut Rng) -> String) -> String {
        let mut written: Vec<String> = self.tokens.iter().map(|token| write(token, rng)).collect();
        while structure(&written.concat()).as_ref() != Some(&self.structure) {
            for (written, token) in written.iter_mut().zip(&self.tokens).filter(|_| rng.bool()) {
                *written = token.after(&token.gap);
            }
        }
        written.concat()
    }
}

impl Token {
    fn after(&self, gap: &str) -> String {
        format!("{}{}", if self.is_free { gap } else { &self.gap }, self.text)
    }
}

pub fn plain(program: &Program) -> String {
    program.tokens.iter().map(|token| token.after(&token.gap)).collect()
}

/// With spaces, line breaks and trailing commas added and taken away.
pub fn scattered(program: &Program, rng: &mut Rng) -> String {
    let gaps: &[&str] = match rng.bool() {
        true => &["", "", " "],
        false => &[" ", " ", "   ", "\t", "\n", "\n        ", " \r\n"],
    };
    program.lay_out(rng, |token, rng| match token.after(gaps[rng.usize(..gaps.len())]) {
        _ if token.is_trailing_comma && !token.gap.contains('\n') && rng.bool() => String::new(),
        written if token.may_follow_comma && rng.bool() => format!(",{written}"),
        written => written,
    })
}

/// With `fmt:` directives and a few comments, between any two tokens where a line may end.
pub fn with_directives(program: &Program, rng: &mut Rng) -> String {
    const TEXTS: [&str; 7] =
        ["fmt: skip", "fmt: skip", "fmt: off", "fmt: on", "why // fmt: skip", "note", "remark"];
    // One directive in a program is the likeliest to go wrong, since none around it keeps it.
    let rarity = rng.usize(1..=program.tokens.len()) + 2;
    program.lay_out(rng, |token, rng| {
        let may_end_line = token.is_free || token.gap.contains('\n');
        if !may_end_line || rng.usize(..rarity) > 1 {
            return token.after(rng.choice([" ", " ", " ", "   ", "\n", "\n    "]).unwrap());
        }
        let before = rng.choice([" ", " ", "\n", "\n\n"]).unwrap();
        let after = rng.choice(["\n", "\n", "\n    ", "\n\n"]).unwrap();
        format!("{before}// {}{after}{}", rng.choice(TEXTS).unwrap(), token.text)
    })
}

/// Each comment has a number of its own.
pub fn commented(program: &Program, rng: &mut Rng) -> String {
    const STARTS: [&str; 10] =
        ["// ", "// ", "//", "//   ", "//!", "// > ", "//*b: ", "// * a: ", "/// ", "//\n// "];
    let (mut number, rarity) = (0, rng.u8(3..40));
    program.lay_out(rng, |token, rng| {
        let is_open = token.is_free || token.gap.contains('\n');
        if !is_open || rng.u8(..rarity) > 0 {
            return token.after(rng.choice([" ", " ", " ", "\n"]).unwrap());
        }
        let mut gap = String::from(rng.choice([" ", " ", "\n", "\n\n"]).unwrap());
        for _ in 0..rng.usize(1..4) {
            number += 1;
            let (start, end) =
                (rng.choice(STARTS).unwrap(), rng.choice(["\n", "\n", "\n\n"]).unwrap());
            gap += &format!("{start}note {number}{end}");
        }
        gap + &token.text
    })
}
