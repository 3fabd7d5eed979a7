//! Finds the construct that an end-of-line comment is about.

use tree_sitter::Node;

use crate::{
    format::outline::kept::{bar_before, is_item_of},
    source::{
        syntax::{Field, Kind, NodeExt, first_symbol, parts, skip_gap, token_before},
        text::{line_start, starts_line},
    },
};

/// The search for one comment's owner. Its methods name a node by its depth, the index in `path`.
pub(super) struct Search<'s, 't> {
    pub source: &'s str,
    /// The nodes from a top-level item down to the token that the comment follows.
    pub path: &'s [Node<'t>],
    /// Where the comment's line starts.
    pub line: usize,
    /// Where the comment starts.
    pub comment: usize,
}

impl Search<'_, '_> {
    /// Returns where the owner starts, which for a variant is at its `|`. The nodes from the depth
    /// `ended` down all end before the comment. docs/style.md lists the rules, under "Comments".
    pub fn owner(&self, ended: usize) -> usize {
        let ending = || ended..self.path.len();
        let start = (ending().find_map(|depth| self.unit_start(depth, self.line)))
            .or_else(|| ending().find_map(|depth| self.item_start(depth, 0)))
            .or_else(|| (0..=ended).rev().find_map(|depth| self.holder_start(depth)))
            .unwrap_or(self.path[0].start_byte());
        let is_variant = |node: &&Node<'_>| node.is(Kind::Variant) && node.start_byte() == start;
        self.path.iter().find(is_variant).and_then(|&variant| bar_before(variant)).unwrap_or(start)
    }

    /// A comment after a part of something, such as a condition or a first operand, goes above the
    /// innermost node around it that has a line to itself, or can be given one.
    fn holder_start(&self, depth: usize) -> Option<usize> {
        let node = self.path[depth];
        let is_body = self.parent(depth).is_some_and(|parent| {
            parent.is(Kind::FunctionDeclaration)
                && parent.field(Field::Body) == Some(node)
                && !node.is(Kind::Block)
        });
        // Attributes stand above the line on which their declaration seems to start.
        let is_attribute = self.path[..=depth].iter().any(|it| it.is(Kind::AttributeList));
        let in_head = self.parent(depth).is_some_and(|it| it.tag().owns_semicolon())
            && matches!(node.tag(), Kind::VisibilityModifier | Kind::Identifier);
        let has_line = is_body || starts_line(self.source, node.start_byte());
        self.unit_start(depth, 0)
            .or((has_line && !is_attribute && !in_head).then(|| node.start_byte()))
    }

    fn parent(&self, depth: usize) -> Option<Node<'_>> {
        depth.checked_sub(1).map(|depth| self.path[depth])
    }

    /// Where the node starts if it is a statement, declaration, arm, list item or variant that
    /// starts at `earliest` or later.
    fn item_start(&self, depth: usize, earliest: usize) -> Option<usize> {
        let node = self.path[depth];
        let is_item = node.is_named() && self.parent(depth).is_none_or(|it| is_item_of(it, node));
        // A declaration's attributes may stand on earlier lines.
        let own_start = match node.field(Field::Attributes) {
            Some(attributes) => skip_gap(self.source, attributes.end_byte()),
            None => node.start_byte(),
        };
        (is_item && own_start >= earliest).then(|| node.start_byte())
    }

    /// As [`Self::item_start`], but a branch, a chain step and an operand count too. These start at
    /// their keyword, dot or leading operator.
    fn unit_start(&self, depth: usize, earliest: usize) -> Option<usize> {
        let node = self.path[depth];
        let in_reach = |start: &usize| (earliest..self.comment).contains(start);
        let symbol = |node| first_symbol(node).map(|it| it.start_byte()).filter(in_reach);
        let own = || match node.tag() {
            Kind::ElseClause | Kind::ElseIfClause => {
                let value = node.field(Field::Otherwise).or(node.field(Field::Consequence))?;
                let start = node.start_byte();
                // A `then` that starts a line is a nearer place.
                let is_nearest = !starts_line(self.source, token_before(value)?.start_byte())
                    || node.is(Kind::ElseClause);
                let counts = in_reach(&start)
                    || is_nearest
                        && in_reach(&value.start_byte())
                        && value.end_byte() <= self.comment;
                counts.then_some(start)
            }
            Kind::ForExpression | Kind::WhileExpression => {
                let body = node.field(Field::Body).filter(|it| it.end_byte() <= self.comment)?;
                let counts = node.start_byte() < self.line && in_reach(&body.start_byte());
                counts.then(|| token_before(body))?.map(|keyword| keyword.start_byte())
            }
            Kind::MatchArm if node.end_byte() <= self.comment => {
                let alternatives =
                    node.field(Field::Pattern).filter(|it| it.is(Kind::OrPattern))?;
                let last = *parts(alternatives).last()?;
                (last.start_byte() >= self.line.max(earliest) && node.start_byte() < self.line)
                    .then(|| bar_before(last))?
            }
            Kind::PipeExpression => symbol(node),
            Kind::FieldExpression | Kind::MethodCall | Kind::MethodMatch => {
                symbol(node).filter(|&dot| self.is_chain_step(depth, dot))
            }
            _ => None,
        };
        (self.item_start(depth, earliest).or_else(own))
            .or_else(|| self.operand_start(depth, earliest))
            .or_else(|| self.branch_start(depth, earliest))
    }

    /// Where the operator before the node starts, if the node is a right operand. An operand owns a
    /// comment only in a chain of several lines.
    fn operand_start(&self, depth: usize, earliest: usize) -> Option<usize> {
        let (node, chain) = (self.path[depth], self.parent(depth)?);
        let is_chain = matches!(chain.tag(), Kind::BinaryExpression | Kind::OrPattern);
        let is_right = is_chain && node.start_byte() > chain.start_byte() && node.is_named();
        // In `) + 1` it is a bracket that made the lines, not the operator.
        let after_bracket = self.source[self.line..].trim_start().starts_with([')', ']', '}']);
        let counts = is_right && chain.start_byte() < self.line && !after_bracket;
        if !counts || node.start_byte() < earliest {
            return None;
        }
        first_symbol(chain).map(|operator| operator.start_byte())
    }

    /// Where a comment goes if the node is the value after a `then`.
    fn branch_start(&self, depth: usize, earliest: usize) -> Option<usize> {
        let branch = self.parent(depth)?;
        let is_branch = matches!(branch.tag(), Kind::IfExpression | Kind::ElseIfClause);
        if !is_branch || branch.field(Field::Consequence) != Some(self.path[depth]) {
            return None;
        }
        let (start, then) = (branch.start_byte(), token_before(self.path[depth])?.start_byte());
        if self.path[depth].start_byte() < earliest {
            None
        } else if start < self.line && (then >= self.line || starts_line(self.source, then)) {
            Some(then)
        } else if starts_line(self.source, start) {
            Some(start)
        } else {
            // The first branch shares its line with whatever holds the `if`.
            let earliest = earliest.min(line_start(self.source, start));
            (0..depth).rev().find_map(|depth| self.unit_start(depth, earliest))
        }
    }

    /// A dot in the middle of a line is a step only if a chain would break there.
    fn is_chain_step(&self, depth: usize, dot: usize) -> bool {
        let node = self.path[depth];
        let on_type = node.field(Field::Receiver).is_some_and(|it| {
            it.child_count() == 0 && self.source.as_bytes()[it.start_byte()].is_ascii_uppercase()
        });
        let goes_on = self.parent(depth).is_some_and(|parent| {
            matches!(
                parent.tag(),
                Kind::FieldExpression
                    | Kind::IndexExpression
                    | Kind::MethodCall
                    | Kind::MethodMatch
                    | Kind::TryExpression
            )
        }) && self.source[skip_gap(self.source, node.end_byte())..]
            .starts_with(['.', '?', '[']);
        starts_line(self.source, dot) || !node.is(Kind::FieldExpression) && goes_on && !on_type
    }
}
