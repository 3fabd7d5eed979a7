//! Chooses the token that a comment will stand above.

use tree_sitter::Node;

use crate::source::{
    syntax::{child_of_kind, is_comment, path_to, skip_gap},
    text::{line_start, starts_line},
};

/// Nodes whose named children each get a line of their own when the node is broken.
const LISTS: &[&str] = &[
    "arguments",
    "block",
    "expression_statement",
    "extern_list",
    "extern_parameters",
    "field_initializers",
    "field_patterns",
    "handler_operations",
    "import_list",
    "lambda_parameters",
    "list_expression",
    "list_pattern",
    "map_expression",
    "match_arguments",
    "match_block",
    "member_list",
    "parameter_types",
    "parameters",
    "struct_type",
    "sum_type",
    "tuple_expression",
    "tuple_pattern",
    "tuple_type",
    "type_arguments",
    "type_parameters",
    "variant_fields",
];

/// The same, except that the first child shares the line of what comes before it.
const HANGING_LISTS: &[&str] =
    &["capability_bindings", "capset_declaration", "variant_pattern", "where_clause"];

pub(super) struct Placer<'a, 't> {
    source: &'a str,
    /// The file's top-level items.
    items: &'a [Node<'t>],
    /// The token that ends the gap last searched, which all of a run of comments share.
    next_token: usize,
}

impl<'a, 't> Placer<'a, 't> {
    pub fn new(source: &'a str, items: &'a [Node<'t>]) -> Self {
        Self { source, items, next_token: 0 }
    }

    /// `path` leads from a top-level node to a comment. Comments must come in source order.
    pub fn anchor(&mut self, path: &[Node<'t>]) -> usize {
        let start = path[path.len() - 1].start_byte();
        let followed =
            if starts_line(self.source, start) { None } else { self.followed_unit(start) };
        followed.unwrap_or_else(|| self.following_token(path))
    }

    fn following_token(&mut self, path: &[Node<'t>]) -> usize {
        let comment = path[path.len() - 1];
        if self.next_token < comment.end_byte() {
            // Separators come and go, so they carry no comments.
            self.next_token = skip_gap(self.source, comment.end_byte());
            while self.source[self.next_token..].starts_with([',', ';']) {
                self.next_token = skip_gap(self.source, self.next_token + 1);
            }
        }
        let [.., parent, _] = *path else { return self.next_token };
        if parent.kind() == "attribute_list" {
            return parent.start_byte();
        }
        let after_attributes = parent.child_by_field_name("attributes").is_some_and(|attributes| {
            skip_gap(self.source, attributes.end_byte()) > comment.start_byte()
        });
        // Parted from its name, an `@` could be taken for the operator.
        let after_sigil = parent.kind() == "function_declaration"
            && parent
                .child_by_field_name("name")
                .is_some_and(|it| it.start_byte() == self.next_token);
        if after_attributes || after_sigil {
            parent.start_byte()
        } else if self.next_token >= path[0].end_byte() {
            path[0].start_byte()
        } else if let Some(bar) = self.bar_of_variant(path) {
            bar
        } else {
            self.next_token
        }
    }

    /// Where the `|` stands, if the comment is between it and its variant.
    fn bar_of_variant(&self, path: &[Node<'t>]) -> Option<usize> {
        let [.., parent, comment] = *path else { return None };
        (parent.kind() == "sum_type").then(|| bar_before(comment)).flatten()
    }

    /// The start of the outermost unit that ends just before an end-of-line comment, if it
    /// began on the comment's line.
    fn followed_unit(&self, comment: usize) -> Option<usize> {
        let line = line_start(self.source, comment);
        let code = self.source[line..comment].trim_end();
        let last =
            (line + code.trim_end_matches([',', ';', '|', ' ', '\t']).len()).checked_sub(1)?;
        let item = self.items.partition_point(|item| item.end_byte() <= last);
        let path = path_to(*self.items.get(item).filter(|_| last >= line)?, last);
        if code.ends_with('|') && !path.iter().any(|node| node.kind() == "variant") {
            return None;
        }
        let ended = path.iter().position(|node| node.end_byte() <= comment)?;
        (ended..path.len()).find_map(|depth| self.unit_start(&path[..=depth], line))
    }

    /// Where the last node of `path` starts as a statement, declaration, arm, list item, variant,
    /// branch or chain step, if it is one and starts at `line` or later.
    fn unit_start(&self, path: &[Node<'t>], line: usize) -> Option<usize> {
        let node = path[path.len() - 1];
        let parent = path.len().checked_sub(2).map(|depth| path[depth]);
        let on_line = |start: &usize| *start >= line;
        let is_item = parent.is_none_or(|parent| {
            let kind = parent.kind();
            node.is_named()
                && (LISTS.contains(&kind)
                    || HANGING_LISTS.contains(&kind) && parent.named_child(0) != Some(node))
        });
        // A declaration's attributes may stand on earlier lines.
        let attributes = node.child_by_field_name("attributes");
        let own_start =
            attributes.map_or(node.start_byte(), |it| skip_gap(self.source, it.end_byte()));
        if is_item && own_start >= line {
            let bar = (node.kind() == "variant").then(|| bar_before(node)).flatten();
            return Some(bar.unwrap_or(node.start_byte()));
        }
        match node.kind() {
            "else_clause" | "else_if_clause" => return Some(node.start_byte()).filter(on_line),
            "pipe_expression" => return token_start(node, "|>").filter(on_line),
            "field_expression" | "method_call" | "method_match" => {
                let step = token_start(node, ".").filter(on_line);
                if let Some(dot) = step.filter(|&dot| self.is_chain_step(path, dot)) {
                    return Some(dot);
                }
            }
            _ => {}
        }
        let branch = parent.filter(|it| it.child_by_field_name("consequence") == Some(node))?;
        if branch.start_byte() < line {
            token_start(branch, "then").filter(on_line)
        } else if starts_line(self.source, branch.start_byte()) {
            Some(branch.start_byte())
        } else {
            // The first branch shares its line with whatever holds the `if`.
            (1..path.len()).rev().find_map(|depth| self.unit_start(&path[..depth], line))
        }
    }

    /// A dot in the middle of a line is a step only if a chain would break there.
    fn is_chain_step(&self, path: &[Node<'t>], dot: usize) -> bool {
        let [.., parent, node] = *path else { return starts_line(self.source, dot) };
        let receiver = node.child_by_field_name("receiver");
        let on_type = receiver.is_some_and(|it| {
            it.child_count() == 0 && self.source.as_bytes()[it.start_byte()].is_ascii_uppercase()
        });
        let goes_on = matches!(
            parent.kind(),
            "field_expression"
                | "index_expression"
                | "method_call"
                | "method_match"
                | "try_expression"
        ) && self.source[skip_gap(self.source, node.end_byte())..]
            .starts_with(['.', '?', '[']);
        starts_line(self.source, dot) || node.kind() != "field_expression" && goes_on && !on_type
    }
}

fn token_start(node: Node<'_>, token: &str) -> Option<usize> {
    child_of_kind(node, token).map(|child| child.start_byte())
}

fn bar_before(node: Node<'_>) -> Option<usize> {
    let before =
        std::iter::successors(node.prev_sibling(), Node::prev_sibling).find(|&it| !is_comment(it));
    before.filter(|it| it.kind() == "|").map(|bar| bar.start_byte())
}
