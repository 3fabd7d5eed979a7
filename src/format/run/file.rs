//! Formats each item of a file, joins the results in their new order, and verifies the whole.

use std::ops::Range;

use tree_sitter::Tree;

use super::{
    item::{FormattedItem, Items},
    outline::outline_for,
    rejections::Rejection,
    split_parse::parse_in_parts,
    threads::map_in_parallel,
};
use crate::{
    Error, Options,
    format::{
        memo::Memo,
        order::{Stretch, arrange},
        outline::{Item, Outline, comments::Comment},
        verify::Expected,
    },
    source::syntax,
};

/// Formatted text.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
#[non_exhaustive]
pub struct Formatted {
    /// The text itself.
    pub text: String,
    /// Whether it holds a layout that the Ori compiler cannot parse, and that
    /// [`Options::compat`](crate::Options::compat) would avoid.
    pub needs_compat: bool,
    /// Where `text` has those layouts, in order.
    pub rejections: Vec<Rejection>,
}

/// How the items of a file get formatted.
pub(crate) enum Schedule<'m> {
    /// All of them are formatted, on this many threads.
    Threads(usize),
    /// Only those are formatted whose result this does not remember.
    Remembered(&'m mut Memo<FormattedItem>),
}

/// Formats and verifies a whole file. `trees` are those of its parts, and have no errors.
pub(crate) fn format_file(
    source: &str,
    trees: Vec<Tree>,
    options: &Options,
    mut schedule: Schedule<'_>,
) -> Result<Formatted, Error> {
    let outline = outline_for(source, &trees, options)?;
    let formatted = format_outline(&outline, options, &mut schedule)?;
    if formatted.text != source {
        let expected = Expected::of(source, &outline.top_level, &formatted.text);
        drop(outline);
        drop(trees);
        let threads = if let Schedule::Threads(count) = schedule { count } else { 1 };
        expected.verify_with(|changed| parse_in_parts(changed, threads))?;
    }
    Ok(formatted)
}

/// Formats the file that `outline` is of. The result is still to be verified.
pub(crate) fn format_outline(
    outline: &Outline<'_>,
    options: &Options,
    schedule: &mut Schedule<'_>,
) -> Result<Formatted, Error> {
    let mut joined = lay_out_file(outline, options, schedule)?;
    if joined.moved_comments {
        // In its new place a moved comment may be a doc comment or the file's header, so the result
        // is formatted once more.
        let moved = joined.text;
        let trees = [syntax::parse_output(&moved)?];
        joined = lay_out_file(&outline_for(&moved, &trees, options)?, options, schedule)?;
    }
    let Joined { text, rejected, .. } = joined;
    let rejections = Rejection::locate(&text, rejected);
    Ok(Formatted { text, needs_compat: !rejections.is_empty(), rejections })
}

/// Formats each item once, and joins the results.
pub(crate) fn lay_out_file(
    outline: &Outline<'_>,
    options: &Options,
    schedule: &mut Schedule<'_>,
) -> Result<Joined, Error> {
    let (stretches, items) = (arrange(outline), Items::new(outline, options));
    let order = items_of(&stretches);
    match schedule {
        Schedule::Threads(count) => {
            let formatted =
                map_in_parallel(&order, *count, |it| it.map(|item| items.lay_out(item)));
            join(stretches, formatted, |formatted, _| formatted)
        }
        Schedule::Remembered(memo) => join(stretches, order, |item, _| items.recall(item, memo)),
    }
}

pub(crate) fn items_of<'o, 'a>(stretches: &[Stretch<'o, 'a>]) -> Vec<Option<&'o Item<'a>>> {
    stretches.iter().map(|stretch| stretch.item).collect()
}

/// Writes each stretch with its comments. `items` has one value for each stretch that has an item,
/// and `lay_out` turns that value into text. It is also given all the text so far.
pub(crate) fn join<T>(
    stretches: Vec<Stretch<'_, '_>>,
    items: Vec<Option<T>>,
    mut lay_out: impl FnMut(T, &str) -> Result<FormattedItem, Error>,
) -> Result<Joined, Error> {
    let mut joined = Joined::default();
    for (stretch, item) in stretches.into_iter().zip(items) {
        let Stretch { blank_before, comments, needs_semicolon, footer, .. } = stretch;
        if blank_before && !joined.text.is_empty() && !joined.text.ends_with("\n\n") {
            joined.text.push('\n');
        }
        joined.comments(comments);
        if let Some(item) = item {
            joined.item(lay_out(item, &joined.text)?, needs_semicolon);
            joined.text.push('\n');
        }
        joined.comments(footer);
    }
    if joined.text.ends_with("\n\n") {
        joined.text.pop();
    }
    Ok(joined)
}

/// Formatted items, and the comments above them.
#[derive(Default)]
pub(crate) struct Joined {
    pub text: String,
    /// Where in `text` the compiler would stop.
    pub rejected: Vec<Range<usize>>,
    /// Whether `--compat` moved a comment.
    pub moved_comments: bool,
}

impl Joined {
    pub fn comments<'c>(&mut self, comments: impl IntoIterator<Item = &'c Comment<'c>>) {
        for comment in comments {
            self.text.push_str(&comment.text);
            self.text.push_str(if comment.blank_after { "\n\n" } else { "\n" });
        }
    }

    pub fn item(&mut self, formatted: FormattedItem, needs_semicolon: bool) {
        let start = self.text.len();
        self.text.push_str(&formatted.text);
        self.rejected
            .extend(formatted.rejected.iter().map(|span| start + span.start..start + span.end));
        self.moved_comments |= formatted.moved_comments;
        if needs_semicolon && !self.text.ends_with(';') {
            self.text.push(';');
        }
    }
}
