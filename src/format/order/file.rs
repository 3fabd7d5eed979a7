//! The order of a file's top-level items, and the blank lines between them.

use std::collections::HashSet;

use tree_sitter::Node;

use super::{alphabetical, order_by, spelling};
use crate::{
    format::outline::{
        Item, Outline, Section, comments::Comment, has_relative_path, kept::KeptRange,
    },
    source::{
        syntax::{Field, Kind, NodeExt, field_text, parts, path_to, text_of},
        text::blank_line_after,
    },
};

/// A run of comments at the top of a file that holds one of these is its header.
const LICENCE_WORDS: [&str; 4] = ["SPDX-", "Copyright", "License", "Licence"];

/// One stretch of the formatted file: comments, then the item that they stand above, if any.
pub(crate) struct Stretch<'o, 'a> {
    pub blank_before: bool,
    pub comments: Vec<&'o Comment<'a>>,
    pub item: Option<&'o Item<'a>>,
    /// See [`needs_semicolon`].
    pub needs_semicolon: bool,
    pub footer: &'o [Comment<'a>],
}

/// Puts a file in its formatted order: the header, each item, and then the comments at the end.
pub(crate) fn arrange<'o, 'a>(outline: &'o Outline<'a>) -> Vec<Stretch<'o, 'a>> {
    let Outline { items, tail, source, .. } = outline;
    let stretch = |blank_before, comments: &'o [Comment<'a>], item: Option<&'o Item<'a>>| Stretch {
        blank_before,
        comments: comments.iter().collect(),
        item,
        needs_semicolon: false,
        footer: item.map_or(&[], |item| &item.footer),
    };
    let mut stretches: Vec<_> = items
        .iter()
        .map(|item| stretch(item.lead.blank, &item.lead.comments, Some(item)))
        .collect();
    stretches.push(stretch(tail.blank, &tail.comments, None));
    let header = items.first().map_or(&[][..], header_of);
    stretches[0].comments.drain(..header.len());

    let groups = groups(items);
    let order = order(outline, &groups);
    leave_headings(&mut stretches, &groups);

    let mut stretches: Vec<_> = stretches.into_iter().map(Some).collect();
    let placed = order.iter().copied().chain([items.len()]).filter_map(|at| stretches[at].take());

    let mut arranged = vec![stretch(false, header, None)];
    let mut previous: Option<&Item<'_>> = None;
    for mut next in placed {
        let above = std::mem::replace(&mut previous, next.item);
        let kept_above = above.and_then(|above| above.kept.as_ref());
        let last = arranged.len() - 1;
        // A kept range is written once, for its first item.
        if kept_above
            .zip(next.item)
            .is_some_and(|(range, item)| range.bytes.contains(&item.node.start_byte()))
        {
            arranged[last].footer = next.footer;
            continue;
        }
        next.blank_before = match (above, next.item) {
            _ if kept_above.is_some_and(KeptRange::is_closed) => {
                kept_above.is_some_and(|range| blank_line_after(source, range.bytes.end))
            }
            (Some(above), Some(item)) => {
                arranged[last].needs_semicolon = needs_semicolon(source, above, item);
                needs_blank_line(above, item, &next)
            }
            (Some(above), None) => {
                next.blank_before || above.section == Section::Declaration && above.kept.is_none()
            }
            // A header must not come to look like a comment on some other item.
            (None, _) => order.first().is_some_and(|&first| first > 0),
        };
        arranged.push(next);
    }
    arranged
}

/// Whether `item` needs a `;` after its `}`, so that `next` is not read as a part of it.
///
/// A function's body would run on into a statement like `(a, b)`. And if `next` starts with braces,
/// the `{}` that ends `match a {}` or `impl T where A {}` would be read as a struct literal's.
pub(crate) fn needs_semicolon(source: &str, item: &Item<'_>, next: &Item<'_>) -> bool {
    let next = &source[next.node.start_byte()..];
    if item.kept.is_some() || !next.starts_with(['(', '[', '-', '{']) {
        return false;
    }
    let last = item.node.field(Field::Members).or(item.node.field(Field::Body));
    let path = last.map(|last| path_to(last, last.end_byte() - 1)).unwrap_or_default();
    let could_be_fields = matches!(path[..], [.., list, _] if parts(list).is_empty() && match list.tag() {
        Kind::MemberList => parts(item.node).iter().any(|part| part.is(Kind::WhereClause)),
        kind => kind == Kind::MatchBlock,
    });
    could_be_fields || item.node.is(Kind::FunctionDeclaration) && !next.starts_with('{')
}

/// The comments at the top of the file that are not about `first`, its first item.
fn header_of<'o, 'a>(first: &'o Item<'a>) -> &'o [Comment<'a>] {
    let comments = &first.lead.comments;
    let is_above = |comment: &Comment<'_>| comment.range.start < first.node.start_byte();
    let top_run =
        comments.split_inclusive(|comment| comment.blank_after).next().unwrap_or_default();
    let is_licence = top_run.len() == comments.len()
        && top_run
            .iter()
            .any(|it| is_above(it) && LICENCE_WORDS.iter().any(|word| it.text.contains(word)));
    let last = comments.iter().rposition(|comment| {
        comment.blank_after || is_above(comment) && (first.section.is_import() || is_licence)
    });
    &comments[..last.map_or(0, |last| last + 1)]
}

/// Whether a blank line goes between `above` and `item`, whose stretch is `stretch`.
fn needs_blank_line(above: &Item<'_>, item: &Item<'_>, stretch: &Stretch<'_, '_>) -> bool {
    use Section::{Constant, Declaration, Statement};
    match (above.section, item.section) {
        _ if above.kept.is_some() && item.kept.is_some() => stretch.blank_before,
        (Constant | Statement, Constant | Statement) => stretch.blank_before,
        (Declaration, _) => true,
        _ if above.section != item.section => true,
        _ => stretch.blank_before && stretch.comments.iter().any(|comment| comment.blank_after),
    }
}

/// For each item, the part of the file that it is hoisted to. All imports count as one.
fn groups(items: &[Item<'_>]) -> Vec<Section> {
    // A statement may run before a constant is defined, or use another of the same name.
    let constants_stay = items.iter().any(|item| item.section == Section::Statement);
    let group = |item: &Item<'_>| match item.section {
        section if section.is_import() => Section::ModuleImport,
        Section::Constant if constants_stay => Section::Declaration,
        Section::Statement => Section::Declaration,
        section => section,
    };
    items.iter().map(group).collect()
}

/// The indices of the items, in their new order.
fn order(outline: &Outline<'_>, groups: &[Section]) -> Vec<usize> {
    let imports = outline.items.iter().filter(|item| item.section.is_import());
    let imports_stay = bind_a_name_twice(imports.map(|item| item.node), outline.source);
    let items: Vec<_> = outline.items.iter().zip(groups).collect();
    order_by(
        &items,
        |(item, _)| item.stays,
        |&(item, &group)| {
            let path = (item.section.is_import() && !imports_stay).then(|| {
                let path = item.node.field(Field::Path).map(|it| spelling(it, outline.source));
                (
                    item.section,
                    has_relative_path(item.node),
                    alphabetical(&path.unwrap_or_default()),
                )
            });
            (group, path)
        },
    )
}

/// Comments that a blank line follows do not travel with a hoisted item. They go to the next item
/// that stays, or to the end of the file.
fn leave_headings(stretches: &mut [Stretch<'_, '_>], groups: &[Section]) {
    let (mut latest, mut headings) = (Section::FileAttribute, Vec::new());
    for (at, stretch) in stretches.iter_mut().enumerate() {
        let group = groups.get(at).copied().unwrap_or(Section::Declaration);
        let stays = stretch.item.is_some_and(|item| item.stays);
        if group < latest && !stays {
            let last = stretch.comments.iter().rposition(|comment| comment.blank_after);
            headings.extend(stretch.comments.drain(..last.map_or(0, |last| last + 1)));
            continue;
        }
        stretch.blank_before |= !headings.is_empty();
        stretch.comments.splice(..0, headings.drain(..));
        latest = if stays { Section::FileAttribute } else { group };
    }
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
    if let Some(items) = import.field(Field::Items) {
        return parts(items).into_iter().flat_map(|item| bound_names(item, source)).collect();
    }
    let name = match (import.field(Field::Alias), import.field(Field::Path)) {
        (Some(alias), _) => text_of(alias, source).to_owned(),
        (None, Some(path)) => {
            spelling(path, source).rsplit(['.', '/']).next().unwrap_or_default().to_owned()
        }
        (None, None) if import.is(Kind::ExtensionItem) => spelling(import, source),
        (None, None) => field_text(import, Field::Name, source).to_owned(),
    };
    vec![name]
}
