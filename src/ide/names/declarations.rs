//! What a file declares, with the members of each declaration: the definitions of
//! `queries/tags.scm`, and the blocks that hold some.

use std::{iter::Peekable, ops::Range, sync::LazyLock};

use tree_sitter::{CaptureQuantifier, Node, Query, QueryCursor, StreamingIterator};

use super::{NameKind, members::subject_of, scopes::captured};
use crate::{
    LANGUAGE, TAGS_QUERY,
    source::syntax::{Field, NodeExt},
};

/// A variant's field is this many levels below its type. Nothing deeper is a declaration, so the
/// query need not walk through the bodies of functions.
const DEEPEST_DECLARATION: u32 = 4;

static QUERY: LazyLock<Query> = LazyLock::new(|| {
    let mut query = Query::new(&LANGUAGE.into(), TAGS_QUERY).expect("a test compiles the query");
    for pattern in 0..query.pattern_count() {
        let mut captures = query.capture_names().iter().zip(query.capture_quantifiers(pattern));
        if captures.any(|(name, &count)| {
            name.starts_with("reference.") && count != CaptureQuantifier::Zero
        }) {
            query.disable_pattern(pattern);
        }
    }
    // Each line of a run of comments would start a match that holds the rest of them.
    query.disable_capture("doc");
    query
});

pub(crate) struct Declaration {
    pub range: Range<usize>,
    /// A block has no name, so this is the type or convention that it is about.
    pub name: Range<usize>,
    /// See [`signature_of`].
    pub signature: Range<usize>,
    pub kind: NameKind,
    pub members: Vec<Declaration>,
}

impl Declaration {
    fn new(node: Node<'_>, name: Range<usize>, kind: NameKind) -> Self {
        let signature = signature_of(node);
        Self { range: node.byte_range(), name, signature, kind, members: Vec::new() }
    }

    /// Finds the declaration, at any depth in `all`, that has the name at these bytes.
    pub fn find<'d>(all: &'d [Self], name: &Range<usize>) -> Option<&'d Self> {
        let holder = all.get(all.partition_point(|it| it.range.end <= name.start))?;
        match holder.name == *name && holder.kind != NameKind::Block {
            true => Some(holder),
            false => Self::find(&holder.members, name),
        }
    }
}

/// Reads the declarations of one top-level node.
pub(super) fn declarations_in(source: &str, item: Node<'_>) -> Vec<Declaration> {
    let mut by_pattern = Vec::new();
    let mut cursor = QueryCursor::new();
    // Recovery from an error can leave a declaration at any depth.
    cursor.set_max_start_depth((!item.has_error()).then_some(DEEPEST_DECLARATION));
    cursor.matches(&QUERY, item, source.as_bytes()).for_each(|found| {
        let Some(name) = captured(&QUERY, found, "name").filter(|it| !it.is_empty()) else {
            return;
        };
        for capture in found.captures {
            let capture_name = QUERY.capture_names()[capture.index as usize];
            if let Some(tag) = capture_name.strip_prefix("definition.") {
                let declaration = Declaration::new(capture.node, name.clone(), kind_of(tag));
                by_pattern.push((found.pattern_index, declaration));
            }
        }
    });
    let subject = subject_of(item).or(item.field(Field::Convention));
    if let Some(subject) = subject.filter(|it| !it.byte_range().is_empty()) {
        by_pattern
            .push((usize::MAX, Declaration::new(item, subject.byte_range(), NameKind::Block)));
    }
    // Of two patterns for one node, the earlier wins.
    by_pattern.sort_by_key(|(pattern, declaration)| (declaration.range.start, *pattern));
    let mut flat: Vec<Declaration> = by_pattern.into_iter().map(|(_, it)| it).collect();
    flat.dedup_by_key(|declaration| declaration.range.clone());
    nest(&mut flat.into_iter().peekable(), usize::MAX)
}

fn kind_of(tag: &str) -> NameKind {
    match tag {
        "class" => NameKind::Type,
        "constant" => NameKind::Constant,
        "constructor" => NameKind::Variant,
        "field" => NameKind::Field,
        "function" => NameKind::Function,
        "interface" => NameKind::Trait,
        "method" => NameKind::Method,
        "module" => NameKind::Module,
        "type" => NameKind::AssociatedType,
        _ => NameKind::Variable,
    }
}

/// Takes the declarations that start before `end`, and makes those inside each its members.
fn nest(flat: &mut Peekable<impl Iterator<Item = Declaration>>, end: usize) -> Vec<Declaration> {
    let mut level = Vec::new();
    while let Some(mut next) = flat.next_if(|it| it.range.start < end) {
        next.members = nest(flat, next.range.end);
        if next.members.iter().any(|member| member.kind == NameKind::Variant) {
            next.kind = NameKind::SumType;
        }
        level.push(next);
    }
    level
}

/// The bytes of a declaration without its attributes, its body or its list of members.
pub(crate) fn signature_of(declaration: Node<'_>) -> Range<usize> {
    let [attributes, members, body] =
        [Field::Attributes, Field::Members, Field::Body].map(|field| declaration.field(field));
    let ends_signature = |child: Node<'_>| {
        Some(child) == members || child.kind() == ";" || child.kind() == "=" && body.is_some()
    };
    let mut cursor = declaration.walk();
    let mut head = declaration
        .children(&mut cursor)
        .filter(|&child| Some(child) != attributes && !child.is_extra())
        .take_while(|&child| !ends_signature(child));
    let first = head.next().unwrap_or(declaration);
    first.start_byte()..head.last().unwrap_or(first).end_byte()
}
