//! The order of a file's top-level items, and the blank lines between them.

use std::collections::HashSet;

use tree_sitter::Node;

use super::{alphabetical, spelling};
use crate::{
    format::{
        comments::Comment,
        outline::{Item, Outline, Section, has_relative_path},
    },
    source::syntax::{field_text, parts, text_of},
};

/// One stretch of the formatted file: comments, then the item that they stand above, if any.
pub(crate) struct Arrangement<'o, 'a> {
    pub blank_before: bool,
    pub comments: &'o [Comment<'a>],
    pub item: Option<&'o Item<'a>>,
}

pub(crate) fn arrange<'o, 'a>(outline: &'o Outline<'a>) -> Vec<Arrangement<'o, 'a>> {
    let items = sorted(outline);
    let header = outline.items.first().map_or(&[][..], header_of);
    let is_first = |item: &Item<'_>| item.node == outline.items[0].node;

    let mut arranged = vec![Arrangement { blank_before: false, comments: header, item: None }];
    let mut previous: Option<&Item<'_>> = None;
    for item in items {
        let comments = &item.lead.comments[if is_first(item) { header.len() } else { 0 }..];
        let blank_before = match previous {
            Some(previous) => parted(previous.section, item, comments),
            // A header must not come to look like a comment on some other import.
            None => !is_first(item),
        };
        arranged.push(Arrangement { blank_before, comments, item: Some(item) });
        previous = Some(item);
    }
    let after_declaration = previous.is_some_and(|last| last.section == Section::Declaration);
    let blank_before = outline.tail.blank || after_declaration;
    arranged.push(Arrangement { blank_before, comments: &outline.tail.comments, item: None });
    arranged
}

/// The comments at the top of the file that are not about `first`, its first item.
fn header_of<'o, 'a>(first: &'o Item<'a>) -> &'o [Comment<'a>] {
    let comments = &first.lead.comments;
    let last = comments.iter().rposition(|comment| {
        comment.blank_after
            || first.section.is_import() && comment.range.start < first.node.start_byte()
    });
    &comments[..last.map_or(0, |last| last + 1)]
}

fn parted(previous: Section, item: &Item<'_>, comments: &[Comment<'_>]) -> bool {
    use Section::{Constant, Declaration, Statement};
    match (previous, item.section) {
        (Constant | Statement, Constant | Statement) => item.lead.blank,
        (Declaration, _) => true,
        _ if previous != item.section => true,
        _ => item.lead.blank && comments.iter().any(|comment| comment.blank_after),
    }
}

fn sorted<'o, 'a>(outline: &'o Outline<'a>) -> Vec<&'o Item<'a>> {
    let mut items: Vec<&Item<'_>> = outline.items.iter().collect();
    // A statement may run before a constant is defined, or use another of the same name.
    let constants_stay = items.iter().any(|item| item.section == Section::Statement);
    let imports = items.iter().filter(|item| item.section.is_import());
    let imports_stay = bind_a_name_twice(imports.map(|item| item.node), outline.source);

    items.sort_by_cached_key(|item| match item.section {
        section if section.is_import() && imports_stay => (Section::ModuleImport, None),
        section if section.is_import() => {
            let path = item.node.child_by_field_name("path").map(|it| spelling(it, outline.source));
            (section, Some((has_relative_path(item.node), alphabetical(&path.unwrap_or_default()))))
        }
        Section::Constant if constants_stay => (Section::Declaration, None),
        Section::Statement => (Section::Declaration, None),
        section => (section, None),
    });
    items
}

/// Of two imports of one name the last wins, so such imports must keep their order.
pub(super) fn bind_a_name_twice<'t>(
    imports: impl IntoIterator<Item = Node<'t>>,
    source: &str,
) -> bool {
    let mut seen = HashSet::new();
    imports.into_iter().flat_map(|it| bound_names(it, source)).any(|name| !seen.insert(name))
}

/// The names that an import, or one item of it, brings into scope.
pub(crate) fn bound_names(import: Node<'_>, source: &str) -> Vec<String> {
    if let Some(items) = import.child_by_field_name("items") {
        return parts(items).into_iter().flat_map(|item| bound_names(item, source)).collect();
    }
    let name = match (import.child_by_field_name("alias"), import.child_by_field_name("path")) {
        (Some(alias), _) => text_of(alias, source).to_owned(),
        (None, Some(path)) => {
            spelling(path, source).rsplit(['.', '/']).next().unwrap_or_default().to_owned()
        }
        (None, None) if import.kind() == "extension_item" => spelling(import, source),
        (None, None) => field_text(import, "name", source).to_owned(),
    };
    vec![name]
}
