//! Sorts the lists within one item: attributes, derives, import items, capsets, contracts and
//! members.

use std::collections::HashMap;

use tree_sitter::Node;

use super::{alphabetical, file::bind_a_name_twice, order_by, spelling};
use crate::{
    format::{
        document::{Document, Permutation},
        outline::{Outline, kept::Kept},
    },
    source::syntax::{Field, Kind, NodeExt, field_text, parts, text_of},
};

/// The methods of each trait that a file declares, in their formatted order.
pub(crate) struct TraitOrders<'a>(HashMap<&'a str, Vec<&'a str>>);

impl<'a> TraitOrders<'a> {
    pub fn of(outline: &Outline<'a>) -> Self {
        let mut orders = HashMap::new();
        for item in outline.items.iter().filter(|item| item.node.is(Kind::TraitDeclaration)) {
            let members = members(item.node);
            let order = order_by(
                &members,
                |&member| outline.kept.stays(member),
                |&member| MemberKind::of(member),
            );
            let members = order.into_iter().map(|at| members[at]);
            let methods = members.filter(|&member| MemberKind::of(member) != MemberKind::Type);
            let names = methods.map(|it| field_text(it, Field::Name, outline.source));
            orders
                .entry(field_text(item.node, Field::Name, outline.source))
                .or_insert_with(|| names.collect());
        }
        Self(orders)
    }

    /// The order for the methods of `item`, if it implements one of these traits.
    pub fn for_item(&self, item: Node<'_>, source: &str) -> &[&'a str] {
        let name = item.field(Field::Trait).map(|path| match path.tag() {
            Kind::GenericType => field_text(path, Field::Type, source),
            _ => text_of(path, source),
        });
        name.and_then(|name| self.0.get(name)).map_or(&[], Vec::as_slice)
    }
}

#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum MemberKind {
    /// An associated type or constant.
    Type,
    RequiredMethod,
    Method,
}

impl MemberKind {
    fn of(member: Node<'_>) -> Self {
        match member.tag() {
            Kind::AssociatedConstant | Kind::AssociatedType => Self::Type,
            Kind::FunctionSignature => Self::RequiredMethod,
            _ => Self::Method,
        }
    }
}

fn members(declaration: Node<'_>) -> Vec<Node<'_>> {
    declaration.field(Field::Members).map(parts).unwrap_or_default()
}

/// Sorts `document`, which was built from `item`.
pub(crate) fn sort_lists(
    document: &mut Document<'_>,
    outline: &Outline<'_>,
    item: Node<'_>,
    methods: &[&str],
) {
    let Outline { source, kept, .. } = outline;
    let mut sorter = Sorter { document, source, kept, methods, permutations: Vec::new() };
    sorter.declaration(item);
    let permutations = sorter.permutations;
    document.permute(&permutations);
}

struct Sorter<'s, 'a> {
    document: &'s mut Document<'a>,
    source: &'s str,
    kept: &'s Kept,
    /// The order of the trait that the item implements.
    methods: &'s [&'s str],
    /// The new orders that are still to be applied. A list comes before any list that holds it.
    permutations: Vec<Permutation>,
}

impl Sorter<'_, '_> {
    /// Sorts the lists of one declaration or member.
    fn declaration(&mut self, node: Node<'_>) {
        if self.kept.around(node).is_some() {
            return;
        }
        if let Some(attributes) = node.field(Field::Attributes) {
            self.attributes(&parts(attributes));
        }
        let children_of_kind = |kinds: &[Kind]| -> Vec<Node<'_>> {
            parts(node).into_iter().filter(|child| kinds.contains(&child.tag())).collect()
        };
        match node.tag() {
            Kind::UseDeclaration | Kind::ExtensionImport => self.import_items(node),
            Kind::CapsetDeclaration => self.by_name(&children_of_kind(&[Kind::Capability])),
            Kind::FunctionDeclaration | Kind::FunctionSignature => {
                let source = self.source;
                let is_post = |contract| field_text(contract, Field::Kind, source) == "post";
                self.sort(&children_of_kind(&[Kind::Contract]), true, is_post);
            }
            Kind::ExternFunction => {
                let trailers = children_of_kind(&[Kind::Attribute, Kind::ExternAlias]);
                self.sort(&trailers, true, |trailer| trailer.is(Kind::ExternAlias));
            }
            Kind::ExternBlock => members(node).into_iter().for_each(|it| self.declaration(it)),
            Kind::TraitDeclaration | Kind::ImplDeclaration | Kind::ExtendDeclaration => {
                self.members(node)
            }
            _ => {}
        }
    }

    fn attributes(&mut self, attributes: &[Node<'_>]) {
        let source = self.source;
        for &derive in
            attributes.iter().filter(|&&it| field_text(it, Field::Name, source) == "derive")
        {
            let traits = derive.field(Field::Arguments).map(parts).unwrap_or_default();
            self.by_name(&traits);
        }
        // The comments above the first attribute are the declaration's, and stay on top.
        self.sort(attributes, false, |attribute| {
            match field_text(attribute, Field::Name, source) {
                "target" | "cfg" => 0,
                "repr" => 1,
                "derive" => 2,
                "skip" | "compile_fail" | "fail" => 3,
                _ => 4,
            }
        });
    }

    fn import_items(&mut self, import: Node<'_>) {
        if !bind_a_name_twice([import], self.source) {
            let items = import.field(Field::Items).map(parts).unwrap_or_default();
            self.by_name(&items);
        }
    }

    /// Sorts `nodes` alphabetically, and removes the blank lines between them.
    fn by_name(&mut self, nodes: &[Node<'_>]) {
        let source = self.source;
        self.sort(nodes, true, |node| {
            alphabetical(&match (node.tag(), node.child(0), node.field(Field::Name)) {
                // Its `as` and `without` do not count.
                (Kind::ImportItem, Some(first), Some(name)) => {
                    let prefix = if first == name { "" } else { text_of(first, source) };
                    format!("{prefix}{}", text_of(name, source))
                }
                _ => spelling(node, source),
            })
        });
        for &node in nodes.iter().filter(|&&node| self.kept.around(node).is_none()) {
            *self.blank_before(node) = false;
        }
    }

    /// Sorts the members of a trait, impl or extension, and decides the blank lines between them.
    fn members(&mut self, declaration: Node<'_>) {
        let members = members(declaration);
        members.iter().for_each(|&member| self.declaration(member));

        let in_trait = declaration.is(Kind::TraitDeclaration);
        let mut places: HashMap<&str, usize> = HashMap::new();
        for (place, &name) in self.methods.iter().enumerate() {
            places.entry(name).or_insert(place);
        }
        let source = self.source;
        let order = self.sort(&members, true, |member| match MemberKind::of(member) {
            kind if in_trait || kind == MemberKind::Type => (kind, 0),
            _ => {
                let place = places.get(field_text(member, Field::Name, source));
                (MemberKind::Method, place.copied().unwrap_or(usize::MAX))
            }
        });

        for pair in order.windows(2) {
            let [above, below] = [pair[0], pair[1]].map(|at| MemberKind::of(members[at]));
            if pair.iter().all(|&at| self.kept.around(members[at]).is_some()) {
                continue;
            }
            // Without a blank line above it, a heading would be the footer of the member before.
            let comments = self.document.comments(self.first_token(members[pair[1]]));
            let has_heading =
                comments.iter().any(|it| it.blank_after) && !comments.iter().any(|it| it.is_fixed);
            let blank = self.blank_before(members[pair[1]]);
            // Within a group of one-liners, a blank line stays between the two that it parted.
            *blank = above != below
                || below == MemberKind::Method
                || has_heading
                || *blank && pair[0] + 1 == pair[1];
        }
    }

    fn first_token(&self, node: Node<'_>) -> usize {
        self.document.tokens_in(node.byte_range(), false).start
    }

    fn blank_before(&mut self, node: Node<'_>) -> &mut bool {
        let first = self.first_token(node);
        &mut self.document.tokens[first].blank
    }

    /// Notes the permutation that sorts `nodes` by `key`, and returns their indices in the new
    /// order.
    fn sort<'t, K: Ord>(
        &mut self,
        nodes: &[Node<'t>],
        carries_comments: bool,
        key: impl Fn(Node<'t>) -> K,
    ) -> Vec<usize> {
        let order = order_by(nodes, |&node| self.kept.stays(node), |&node| key(node));
        if order.is_sorted() {
            return order;
        }
        let tokens = |node: &Node<'_>| {
            self.document.tokens_in(node.byte_range(), node.tag().owns_semicolon())
        };
        let items = nodes.iter().map(tokens).collect();
        self.permutations.push(Permutation { items, order: order.clone(), carries_comments });
        order
    }
}
