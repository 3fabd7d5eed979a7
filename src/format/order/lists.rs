//! Sorts the lists within one item: attributes, derives, import items, capsets, contracts and
//! members.

use std::collections::HashMap;

use tree_sitter::Node;

use super::{alphabetical, file::bind_a_name_twice, spelling};
use crate::{
    format::{
        document::{Document, Permutation},
        outline::Outline,
    },
    source::syntax::{field_text, parts, text_of},
};

/// The methods of each trait that a file declares, in their formatted order.
pub(crate) struct TraitOrders<'a>(HashMap<&'a str, Vec<&'a str>>);

impl<'a> TraitOrders<'a> {
    pub fn of(outline: &Outline<'a>) -> Self {
        let mut orders = HashMap::new();
        for item in outline.items.iter().filter(|item| item.node.kind() == "trait_declaration") {
            let mut methods = members(item.node);
            methods.retain(|&member| MemberKind::of(member) != MemberKind::Type);
            methods.sort_by_key(|&method| MemberKind::of(method));
            let names = methods.into_iter().map(|it| field_text(it, "name", outline.source));
            orders
                .entry(field_text(item.node, "name", outline.source))
                .or_insert_with(|| names.collect());
        }
        Self(orders)
    }

    /// The order for the methods of `item`, if it implements one of these traits.
    pub fn for_item(&self, item: Node<'_>, source: &str) -> &[&'a str] {
        let name = item.child_by_field_name("trait").map(|path| match path.kind() {
            "generic_type" => field_text(path, "type", source),
            _ => text_of(path, source),
        });
        name.and_then(|name| self.0.get(name)).map_or(&[], Vec::as_slice)
    }
}

#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum MemberKind {
    Type,
    RequiredMethod,
    Method,
}

impl MemberKind {
    fn of(member: Node<'_>) -> Self {
        match member.kind() {
            "associated_type" => Self::Type,
            "function_signature" => Self::RequiredMethod,
            _ => Self::Method,
        }
    }
}

fn members(declaration: Node<'_>) -> Vec<Node<'_>> {
    declaration.child_by_field_name("members").map(parts).unwrap_or_default()
}

/// Sorts `document`, which was built from `item`.
pub(crate) fn sort_lists(
    document: &mut Document<'_>,
    item: Node<'_>,
    source: &str,
    methods: &[&str],
) {
    let mut sorter = Sorter { document, source, methods, permutations: Vec::new() };
    sorter.declaration(item);
    let permutations = sorter.permutations;
    document.permute(&permutations);
}

struct Sorter<'s, 'a> {
    document: &'s mut Document<'a>,
    source: &'s str,
    /// The order of the trait that the item implements.
    methods: &'s [&'s str],
    /// Inner lists come first.
    permutations: Vec<Permutation>,
}

impl Sorter<'_, '_> {
    fn declaration(&mut self, node: Node<'_>) {
        if let Some(attributes) = node.child_by_field_name("attributes") {
            self.attributes(&parts(attributes));
        }
        let children_of_kind = |kinds: &[&str]| -> Vec<Node<'_>> {
            parts(node).into_iter().filter(|child| kinds.contains(&child.kind())).collect()
        };
        match node.kind() {
            "use_declaration" | "extension_import" => self.import_items(node),
            "capset_declaration" => self.by_name(&children_of_kind(&["capability"])),
            "function_declaration" | "function_signature" => {
                let source = self.source;
                let is_post = |contract| field_text(contract, "kind", source) == "post";
                self.sort(&children_of_kind(&["contract"]), true, is_post);
            }
            "extern_function" => {
                let trailers = children_of_kind(&["attribute", "extern_alias"]);
                self.sort(&trailers, true, |trailer| trailer.kind() == "extern_alias");
            }
            "extern_block" => members(node).into_iter().for_each(|it| self.declaration(it)),
            "trait_declaration" | "impl_declaration" | "extend_declaration" => self.members(node),
            _ => {}
        }
    }

    fn attributes(&mut self, attributes: &[Node<'_>]) {
        let source = self.source;
        for &derive in attributes.iter().filter(|&&it| field_text(it, "name", source) == "derive") {
            let traits = derive.child_by_field_name("arguments").map(parts).unwrap_or_default();
            self.by_name(&traits);
        }
        // The comments above the first attribute are the declaration's, and stay on top.
        self.sort(attributes, false, |attribute| match field_text(attribute, "name", source) {
            "target" | "cfg" => 0,
            "repr" => 1,
            "derive" => 2,
            "skip" | "compile_fail" | "fail" => 3,
            _ => 4,
        });
    }

    fn import_items(&mut self, import: Node<'_>) {
        if !bind_a_name_twice([import], self.source) {
            let items = import.child_by_field_name("items").map(parts).unwrap_or_default();
            self.by_name(&items);
        }
    }

    fn by_name(&mut self, nodes: &[Node<'_>]) {
        let source = self.source;
        self.sort(nodes, true, |node| {
            alphabetical(&match (node.kind(), node.child(0), node.child_by_field_name("name")) {
                // Its `as` and `without` do not count.
                ("import_item", Some(first), Some(name)) => {
                    let prefix = if first == name { "" } else { text_of(first, source) };
                    format!("{prefix}{}", text_of(name, source))
                }
                _ => spelling(node, source),
            })
        });
        for &node in nodes {
            *self.blank_before(node) = false;
        }
    }

    fn members(&mut self, declaration: Node<'_>) {
        let members = members(declaration);
        members.iter().for_each(|&member| self.declaration(member));

        let in_trait = declaration.kind() == "trait_declaration";
        let mut places: HashMap<&str, usize> = HashMap::new();
        for (place, &name) in self.methods.iter().enumerate() {
            places.entry(name).or_insert(place);
        }
        let source = self.source;
        let order = self.sort(&members, true, |member| match MemberKind::of(member) {
            kind if in_trait || kind == MemberKind::Type => (kind, 0),
            _ => {
                let place = places.get(field_text(member, "name", source));
                (MemberKind::Method, place.copied().unwrap_or(usize::MAX))
            }
        });

        for pair in order.windows(2) {
            let [above, below] = [pair[0], pair[1]].map(|at| MemberKind::of(members[at]));
            let blank = self.blank_before(members[pair[1]]);
            // Within a group of one-liners, a blank line stays between the two that it parted.
            *blank =
                above != below || below == MemberKind::Method || *blank && pair[0] + 1 == pair[1];
        }
    }

    fn blank_before(&mut self, node: Node<'_>) -> &mut bool {
        let first = self.document.tokens_in(node.byte_range()).start;
        &mut self.document.tokens[first].lead.blank
    }

    /// Returns the indices of `nodes` in their new order.
    fn sort<'t, K: Ord>(
        &mut self,
        nodes: &[Node<'t>],
        carries_comments: bool,
        key: impl Fn(Node<'t>) -> K,
    ) -> Vec<usize> {
        let mut order: Vec<usize> = (0..nodes.len()).collect();
        order.sort_by_cached_key(|&at| key(nodes[at]));
        if !order.is_sorted() {
            // A member's `;` moves with it. One after a capset's last name does not.
            let tokens = |node: &Node<'_>| match node.kind() {
                "capability" => self.document.source_tokens_in(node.byte_range()),
                _ => self.document.tokens_in(node.byte_range()),
            };
            let items = nodes.iter().map(tokens).collect();
            self.permutations.push(Permutation { items, order: order.clone(), carries_comments });
        }
        order
    }
}
