//! Hashes one item's tree, leaving out exactly what the style may change.

use tree_sitter::Node;
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use crate::source::syntax::{Field, Kind, NodeExt, field_text, parts, text_of};

/// What must stay the same in one item.
pub(super) struct Fingerprint {
    pub code: u64,
    /// The sum of the comments' hashes, which stays the same when they move.
    pub comments: u64,
    /// How often two tuple indices touch, as in `t.0.1`.
    pub touching_indices: usize,
}

/// How a kind of node is hashed.
#[derive(Clone, Copy, Eq, PartialEq)]
enum Role {
    Comment,
    /// `,` and `;` come and go. Where they carry meaning, the tree has another shape without them.
    Separator,
    /// Any other keyword or symbol: its kind says all.
    Symbol,
    /// It is hashed by its text, since part of that is in no child.
    Text,
    /// The compiler reads the `0.1` of `t.0.1` as a float, so it counts if they touch.
    Integer,
    Plain,
    /// `(a,)` and `(a)` are one kind of pattern, so there the comma counts.
    TuplePattern,
    /// Its `|`s come and go.
    Variants,
    /// Its named children may be reordered.
    Unordered,
    /// `Unordered` in a `derive`, otherwise `Plain`.
    Arguments,
    /// Its children of this kind may be reordered.
    Holds(Kind),
}

impl Role {
    fn of(node: Node<'_>, source: &str) -> Self {
        match node.tag() {
            Kind::Symbol => match source.as_bytes().get(node.start_byte()) {
                Some(b',' | b';') => Self::Separator,
                _ => Self::Symbol,
            },
            Kind::Comment | Kind::DocComment => Self::Comment,
            Kind::StringLiteral => Self::Text,
            Kind::IntegerLiteral => Self::Integer,
            Kind::TuplePattern => Self::TuplePattern,
            Kind::SumType => Self::Variants,
            Kind::AttributeList | Kind::ImportList | Kind::MemberList => Self::Unordered,
            Kind::Arguments => Self::Arguments,
            Kind::CapsetDeclaration => Self::Holds(Kind::Capability),
            Kind::FunctionDeclaration | Kind::FunctionSignature => Self::Holds(Kind::Contract),
            Kind::ExternFunction => Self::Holds(Kind::ExternAlias),
            _ => Self::Plain,
        }
    }
}

/// A node whose children are being hashed.
struct Frame<'t> {
    node: Node<'t>,
    role: Role,
    hash: u64,
    /// Children that may be reordered, each with a key. Those with equal keys may not.
    movable: Vec<(u64, u64)>,
}

impl Fingerprint {
    /// Walks the tree with a stack of its own, since it may be too deep to recurse over.
    pub fn of(item: Node<'_>, source: &str) -> Self {
        let (mut comments, mut touching_indices) = (0_u64, 0);
        let mut frames: Vec<Frame<'_>> = Vec::new();
        let mut cursor = item.walk();
        loop {
            let mut node = cursor.node();
            let kind = node.kind_id();
            let role = Role::of(node, source);
            let parent = frames.last();
            let hash_text = |text: &str| Some(xxh3_64_with_seed(text.as_bytes(), kind.into()));
            let mut hash = match (role, parent.map(|parent| parent.role)) {
                (Role::Comment, _) => {
                    comments = comments.wrapping_add(comment_hash(text_of(node, source)));
                    None
                }
                (Role::Separator, Some(Role::TuplePattern)) => Some(kind.into()),
                (Role::Separator, _) | (Role::Symbol, Some(Role::Variants)) => None,
                (Role::Symbol, _) => Some(kind.into()),
                (Role::Integer, _) => {
                    let rest = &source.as_bytes()[node.end_byte()..];
                    if matches!(rest, [b'.', b'0'..=b'9', ..]) {
                        touching_indices += 1;
                    }
                    hash_text(text_of(node, source))
                }
                _ if role == Role::Text || !cursor.goto_first_child() => {
                    hash_text(text_of(node, source))
                }
                _ => {
                    let role = role_in_place(role, node, parent, source);
                    frames.push(Frame { node, role, hash: node.tag() as u64, movable: Vec::new() });
                    continue;
                }
            };
            loop {
                let Some(parent) = frames.last_mut() else {
                    return Self { code: hash.unwrap_or_default(), comments, touching_indices };
                };
                if let Some(hash) = hash {
                    parent.add(node, hash, source);
                }
                if cursor.goto_next_sibling() {
                    break;
                }
                cursor.goto_parent();
                node = parent.node;
                hash = frames.pop().map(|frame| frame.finish(frames.is_empty()));
            }
        }
    }
}

/// Settles the roles that depend on a node's parent or children.
fn role_in_place(role: Role, node: Node<'_>, parent: Option<&Frame<'_>>, source: &str) -> Role {
    let is_derive = |it: &Frame<'_>| {
        it.node.is(Kind::Attribute) && field_text(it.node, Field::Name, source) == "derive"
    };
    match role {
        Role::Arguments if parent.is_some_and(is_derive) => Role::Unordered,
        Role::TuplePattern if parts(node).len() != 1 => Role::Plain,
        other => other,
    }
}

impl Frame<'_> {
    fn add(&mut self, child: Node<'_>, hash: u64, source: &str) {
        let movable = match self.role {
            Role::Unordered => child.is_named(),
            Role::Holds(kind) => child.is(kind),
            _ => false,
        };
        if !movable {
            self.hash = combine(self.hash, hash);
            return;
        }
        // Clauses of one function, imports of one name and contracts of one kind keep their order.
        let name =
            [Field::Alias, Field::Name, Field::Kind].into_iter().find_map(|it| child.field(it));
        let key = match name {
            Some(name)
                if !matches!(
                    child.tag(),
                    Kind::ExtensionItem | Kind::Capability | Kind::NamedArgument
                ) =>
            {
                xxh3_64(text_of(name, source).as_bytes()) ^ u64::from(child.kind_id())
            }
            _ => hash,
        };
        self.movable.push((key, hash));
    }

    fn finish(mut self, top_level: bool) -> u64 {
        self.movable.sort_by_key(|&(key, _)| key);
        let hash = self.movable.iter().fold(self.hash, |all, &(_, hash)| combine(all, hash));
        // A `let` that ends the file gains a `;`, and so becomes a statement.
        if top_level && self.node.is(Kind::LetExpression) {
            return combine(Kind::ExpressionStatement as u64, hash);
        }
        hash
    }
}

fn combine(so_far: u64, next: u64) -> u64 {
    xxh3_64_with_seed(&next.to_le_bytes(), so_far)
}

/// Hashes a comment without its whitespace, which the style may change.
pub(super) fn comment_hash(comment: &str) -> u64 {
    let visible: String = comment.split_whitespace().collect();
    xxh3_64(visible.as_bytes())
}
