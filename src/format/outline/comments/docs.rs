//! Orders and spaces the doc markers in the run of comments directly above a declaration.

use std::borrow::Cow;

use tree_sitter::Node;

use super::{Comment, spacing::indentation};
use crate::source::syntax::{
    Field, Kind, NodeExt, field_text, parts, path_among, skip_gap, text_of,
};

/// Whether this kind has doc comments, as every declaration and member but an import does.
fn is_documented(kind: Kind) -> bool {
    match kind {
        Kind::ExpressionStatement | Kind::ExtensionImport | Kind::UseDeclaration => false,
        Kind::FieldDeclaration | Kind::Variant => true,
        _ => kind.owns_semicolon(),
    }
}

/// The sign with which a doc line starts.
enum Marker<'a> {
    /// `* name:`, with the text after the `*`.
    Member { name: &'a str, text: &'a str },
    /// `@param name` or `@field name`.
    OlderMember { name: &'a str },
    /// `!`, with the text after it.
    Warning(&'a str),
    /// `>`, with the text after it.
    Example(&'a str),
}

/// The parts of a doc comment, in their final order.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Rank {
    Description,
    /// A line about the member that has this place in the declaration.
    Member(usize),
    /// A bare `//` that ends the members stays after all of them.
    AfterMembers,
    Warning,
    Example,
}

/// Sorts the doc lines among `comments`, if the token at `offset` that they stand above starts a
/// declaration. `items` are the file's top-level items.
pub(super) fn order(source: &str, items: &[Node<'_>], offset: usize, comments: &mut [Comment<'_>]) {
    let run_start = comments.iter().rposition(|it| it.blank_after).map_or(0, |last| last + 1);
    // A directive is about the item, not a part of its documentation.
    let is_directive = |comment: &Comment<'_>| comment.is_fixed;
    let run = &mut comments[run_start..];
    let leading = run.iter().take_while(|it| is_directive(it)).count();
    let run = run[leading..].split_mut(is_directive).next().unwrap_or_default();
    if !run.iter().any(|comment| marker(comment).is_some()) {
        return;
    }
    let Some(declaration) = declaration_at(source, items, offset) else { return };
    let ranks = ranks(run, &member_names(declaration, source));
    space_markers(run);
    let mut ranked: Vec<_> = ranks.into_iter().zip(run.iter().cloned()).collect();
    ranked.sort_by_key(|&(rank, _)| rank);
    for (slot, (_, comment)) in run.iter_mut().zip(ranked) {
        *slot = comment;
    }
}

fn declaration_at<'t>(source: &str, items: &[Node<'t>], offset: usize) -> Option<Node<'t>> {
    // A variant's comments stand above its `|`.
    let offset =
        if source[offset..].starts_with('|') { skip_gap(source, offset + 1) } else { offset };
    let mut path = path_among(items, offset).into_iter();
    path.find(|node| node.start_byte() == offset && is_documented(node.tag()))
}

/// The names of the declaration's parameters, fields or variants, in order.
fn member_names<'s>(declaration: Node<'_>, source: &'s str) -> Vec<&'s str> {
    let fields = [Field::Parameters, Field::Definition, Field::Fields];
    let list = fields.into_iter().find_map(|field| declaration.field(field));
    let name = |member: Node<'_>| match member.field(Field::Pattern) {
        Some(pattern) => text_of(pattern, source).trim_start_matches('$'),
        None => field_text(member, Field::Name, source),
    };
    list.map(parts).unwrap_or_default().into_iter().map(name).collect()
}

fn marker<'a>(comment: &'a Comment<'_>) -> Option<Marker<'a>> {
    let body = comment.text.strip_prefix("// ")?;
    let (first, rest) = body.split_at_checked(1)?;
    match first {
        "!" | ">" if rest.starts_with('=') || rest.starts_with(first) => None,
        "!" => Some(Marker::Warning(rest)),
        ">" => Some(Marker::Example(rest)),
        "*" => {
            let (name, after) = split_name(rest);
            (!name.is_empty() && after.starts_with(':'))
                .then_some(Marker::Member { name, text: rest })
        }
        _ => {
            let (name, _) =
                split_name(body.strip_prefix("@param ").or(body.strip_prefix("@field "))?);
            (!name.is_empty()).then_some(Marker::OlderMember { name })
        }
    }
}

/// Splits `text` into the name that it starts with, and the rest.
fn split_name(text: &str) -> (&str, &str) {
    let text = text.trim_start().trim_start_matches('$');
    text.split_at(
        text.find(|it: char| !it.is_ascii_alphanumeric() && it != '_').unwrap_or(text.len()),
    )
}

/// Gives each line of `run` its rank. An unmarked line has the rank of the line above it.
fn ranks(run: &[Comment<'_>], members: &[&str]) -> Vec<Rank> {
    let is_bare = |comment: &Comment<'_>| comment.text == "//";
    let ends_members = |rest: &[Comment<'_>]| {
        rest.iter().find(|it| !is_bare(it)).is_none_or(|next| {
            matches!(marker(next), Some(Marker::Warning(_) | Marker::Example(_)))
        })
    };
    let starts_description = |comment: &Comment<'_>| {
        indentation(comment) == Some(1)
            && comment.text[3..].starts_with(|it: char| it.is_uppercase() || it == '#')
    };
    // Only in a run that starts with a marked line is the description still to come.
    let description = marker(&run[0]).and_then(|_| run.iter().position(starts_description));
    let mut previous = Rank::Description;
    let ranks = run.iter().enumerate().map(|(at, comment)| {
        previous = match marker(comment) {
            Some(Marker::Member { name, .. } | Marker::OlderMember { name }) => {
                Rank::Member(members.iter().position(|&it| it == name).unwrap_or(members.len()))
            }
            Some(Marker::Warning(_)) => Rank::Warning,
            Some(Marker::Example(_)) => Rank::Example,
            None if description == Some(at) => Rank::Description,
            None if matches!(previous, Rank::Member(_))
                && is_bare(comment)
                && ends_members(&run[at..]) =>
            {
                Rank::AfterMembers
            }
            None => previous,
        };
        previous
    });
    ranks.collect()
}

/// Puts one space after each marker. Examples are code, so they keep their relative indentation.
fn space_markers(run: &mut [Comment<'_>]) {
    let spaces = |text: &str| text.len() - text.trim_start_matches(' ').len();
    let example_spaces = run.iter().filter_map(|comment| match marker(comment) {
        Some(Marker::Example(text)) if !text.is_empty() => Some(spaces(text)),
        _ => None,
    });
    let shared = example_spaces.min().unwrap_or(0).max(1);
    for comment in run {
        let (sign, text) = match marker(comment) {
            Some(Marker::Member { text, .. }) => ('*', text.trim_start()),
            Some(Marker::Warning(text)) => ('!', text.trim_start()),
            Some(Marker::Example(text)) => ('>', &text[spaces(text).min(shared)..]),
            Some(Marker::OlderMember { .. }) | None => continue,
        };
        comment.text = Cow::Owned(format!("// {sign} {text}").trim_end().to_owned());
    }
}
