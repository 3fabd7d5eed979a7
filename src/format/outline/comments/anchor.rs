//! Chooses the token that a comment will stand above.

use tree_sitter::Node;

use super::owner::Search;
use crate::{
    format::outline::kept::bar_before,
    source::{
        syntax::{Field, Kind, NodeExt, is_comment, path_among, skip_gap},
        text::{blank_line_before, column, line_end, line_start, skip_whitespace, starts_line},
    },
};

/// Where a comment goes.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// The offset of the token.
    pub offset: usize,
    /// See [`Comment::row`](super::Comment::row).
    pub row: Option<usize>,
}

/// Finds the place of one comment after another.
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

    /// Places a comment above the next token. `path` leads from a top-level node to the comment,
    /// and comments must come in source order.
    pub fn above_next(&mut self, path: &[Node<'t>]) -> Place {
        Place { offset: self.following_token(path), row: None }
    }

    /// The offset of the token after the comment, or of an earlier one where the style says so.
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
        if let Some(keyword) = self.else_after_brace(comment).or(self.else_before_if(parent)) {
            return keyword;
        }
        if parent.is(Kind::AttributeList) {
            return parent.start_byte();
        }
        let in_declaration = parent.tag().owns_semicolon();
        let after_attributes = in_declaration
            && parent.field(Field::Attributes).is_some_and(|attributes| {
                skip_gap(self.source, attributes.end_byte()) > comment.start_byte()
            });
        // Parted from its name, an `@` could be taken for the operator.
        let after_sigil = parent.is(Kind::FunctionDeclaration)
            && parent.field(Field::Name).is_some_and(|it| it.start_byte() == self.next_token);
        if after_attributes || after_sigil {
            parent.start_byte()
        } else if self.next_token >= path[0].end_byte() {
            path[0].start_byte()
        } else {
            parent
                .is(Kind::SumType)
                .then(|| bar_before(comment))
                .flatten()
                .unwrap_or(self.next_token)
        }
    }

    /// The offset of the `else`, if the comment stands between `else` and its condition. Left
    /// there, it would tear `else if` apart.
    fn else_before_if(&self, parent: Node<'_>) -> Option<usize> {
        let condition = parent.field(Field::Condition).filter(|_| parent.is(Kind::ElseIfClause))?;
        (self.next_token < condition.start_byte()).then(|| parent.start_byte())
    }

    /// The `else` of a `} else` that is directly below `comment`, if no comment from that one on is
    /// indented as a part of the block.
    fn else_after_brace(&self, comment: Node<'_>) -> Option<usize> {
        let (source, brace) = (self.source, self.next_token);
        if !source[brace..].starts_with('}') {
            return None;
        }
        let keyword = skip_gap(source, brace + 1);
        let [.., clause, _] = path_among(self.items, keyword)[..] else { return None };
        let is_level = |start| {
            starts_line(source, start) && column(source, start, 4) <= column(source, brace, 4)
        };
        let mut lines = std::iter::successors(Some(comment.start_byte()), |&start| {
            (start < brace).then(|| skip_whitespace(source, line_end(source, start)))
        });
        let is_else = matches!(clause.tag(), Kind::ElseClause | Kind::ElseIfClause);
        (is_else
            && clause.start_byte() == keyword
            && lines.all(|start| {
                is_level(start)
                    && (start == comment.start_byte() || !blank_line_before(source, start))
            }))
        .then_some(keyword)
    }

    /// Places the end-of-line comment at `comment` above the code that it follows. It returns
    /// `None` if nothing ends there, as after an opening bracket.
    pub fn above_followed(&self, comment: usize) -> Option<Place> {
        let line = line_start(self.source, comment);
        let path = self.path_to_last_code(line, comment)?;
        let ended = path.iter().position(|node| node.end_byte() <= comment)?;
        if !path[ended].is_named() {
            return None;
        }
        let offset = Search { source: self.source, path: &path, line, comment }.owner(ended);
        let list = path
            .windows(2)
            .find(|pair| pair[0].is(Kind::ListExpression) && pair[1].start_byte() == offset);
        let row = list.map(|pair| first_item_from(pair[0], line).unwrap_or(offset).min(offset));
        Some(Place { offset, row })
    }

    /// The path to the last token before `comment` that is no separator, and no operator that
    /// trails an operand on its line.
    fn path_to_last_code(&self, line: usize, comment: usize) -> Option<Vec<Node<'t>>> {
        let mut end = comment;
        loop {
            let last = self.source[..end].trim_ascii_end().len().checked_sub(1)?;
            let path = path_among(self.items, last);
            path.first()?;
            if let Some(earlier) = path.iter().find(|&&node| is_comment(node)) {
                end = earlier.start_byte();
                continue;
            }
            let [.., parent, token] = *path.as_slice() else { return Some(path) };
            let separates = matches!(token.kind(), "," | ";");
            let trails = !token.is_named()
                && !self.source[line.min(token.start_byte())..token.start_byte()].trim().is_empty()
                && match parent.tag() {
                    Kind::BinaryExpression | Kind::OrPattern | Kind::PipeExpression => true,
                    Kind::SumType => token.start_byte() > parent.start_byte(),
                    Kind::FieldExpression | Kind::MethodCall => {
                        token.start_byte() > parent.start_byte()
                    }
                    _ => false,
                };
            if !separates && !trails {
                return Some(path);
            }
            end = token.start_byte();
        }
    }
}

/// The start of the first item of `list` that starts at `offset` or later.
fn first_item_from(list: Node<'_>, offset: usize) -> Option<usize> {
    let mut cursor = list.walk();
    cursor.goto_first_child_for_byte(offset)?;
    while !cursor.node().is_named()
        || cursor.node().is_extra()
        || cursor.node().start_byte() < offset
    {
        cursor.goto_next_sibling().then_some(())?;
    }
    Some(cursor.node().start_byte())
}
