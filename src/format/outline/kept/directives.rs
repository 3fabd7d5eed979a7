//! Finds the ranges that `// fmt: skip`, `// fmt: off` and `// fmt: on` keep.

use std::ops::Range;

use memchr::memmem;
use tree_sitter::Node;

use super::{
    Directive, Kept, KeptRange,
    items::{Listed, is_element, items_on},
};
use crate::source::{
    syntax::{Kind, NodeExt, is_comment, path_among, skip_gap},
    text::{end_of_line_above, line_end, line_start, starts_line},
};

/// Where a directive stands.
#[derive(Clone, Copy)]
enum Place<'t> {
    /// Between the items of `list`, or of the file if that is `None`. It stands above `next`, or
    /// after the last item if that is `None`.
    Between { list: Option<Node<'t>>, next: Option<Node<'t>> },
    /// At the end of a line, after one or more items of a list. This is the first of them.
    After(Listed<'t>),
    /// Within this item, and not between the items of a list in it.
    Inside(Listed<'t>),
}

/// A `fmt: off` that has met no `fmt: on` yet.
struct Open<'t> {
    list: Option<Node<'t>>,
    /// Its end is still to be found.
    range: KeptRange,
    /// The first item that it may hold.
    first: Option<Node<'t>>,
}

/// Reads the directives of a file in order.
struct Reader<'r, 't> {
    source: &'r str,
    top_level: &'r [Node<'t>],
    /// The `fmt: off`s that are in force, outermost first.
    open: Vec<Open<'t>>,
    kept: &'r mut Kept,
}

pub(super) fn find(source: &str, top_level: &[Node<'_>], kept: &mut Kept) {
    let mut reader = Reader { source, top_level, open: Vec::new(), kept };
    let mut done = 0;
    for hit in memmem::find_iter(source.as_bytes(), "fmt") {
        if hit < done || !source[..hit].trim_end_matches([' ', '\t']).ends_with("//") {
            continue;
        }
        let path = path_among(top_level, hit);
        let in_literal = path.iter().any(|node| node.tag().is_quoted());
        if let Some(&comment) = path.last().filter(|&&node| is_comment(node) && !in_literal) {
            done = comment.end_byte();
            if let Some(directive) = Directive::of(source, comment.byte_range()) {
                reader.read(directive, &path);
            }
        }
    }
    reader.close_lists_before(usize::MAX);
}

impl<'t> Reader<'_, 't> {
    /// Applies one directive. `path` leads to its comment.
    fn read(&mut self, directive: Directive, path: &[Node<'t>]) {
        let comment = path[path.len() - 1].byte_range();
        self.close_lists_before(comment.start);
        let place = self.place(directive, path);
        // `own` is the range that a `skip` in this place would keep.
        let (list, own) = match place {
            Place::Between { list, next } => {
                (list, next.map(|item| KeptRange::of_items(item, item)))
            }
            Place::After(Listed { list, item }) => {
                let row = KeptRange {
                    list: list.map(|it| it.start_byte()),
                    ..KeptRange::of_items(item, item)
                };
                (list, Some(self.through(row, comment.end)))
            }
            Place::Inside(Listed { list, item }) => (list, Some(KeptRange::of_items(item, item))),
        };
        let is_off = self.open.last().is_some_and(|open| open.list == list);
        match (directive, place) {
            (Directive::Off, _) if is_off => {}
            (Directive::Off, Place::Between { next, .. }) => {
                self.open_at(comment.clone(), list, next)
            }
            (
                Directive::Off,
                Place::After(Listed { item, .. }) | Place::Inside(Listed { item, .. }),
            ) => {
                self.open.extend(own.map(|range| Open { list, range, first: Some(item) }));
            }
            (Directive::Skip, _) | (Directive::On, Place::After(_)) => self.kept.ranges.extend(own),
            // On a line of its own, it might no longer be a directive.
            (Directive::On, Place::Inside(_)) if !starts_line(self.source, comment.start) => {
                self.kept.ranges.extend(own);
            }
            (Directive::On, _) => {}
        }
        if directive == Directive::On
            && let Some(open) = self.open.pop()
        {
            self.close_at(open, path, matches!(place, Place::Between { .. }) && is_off);
        } else if let Place::Between { next: Some(next), .. } = place {
            self.kept.pinned.push(next.start_byte());
        }
    }

    /// Works out where the directive stands whose comment `path` leads to.
    fn place(&self, directive: Directive, path: &[Node<'t>]) -> Place<'t> {
        let comment = path[path.len() - 1];
        let before = self.path_before(comment.start_byte());
        let ends_line = !starts_line(self.source, comment.start_byte());
        let followed =
            items_on(&before).find(|ended| ended.item.end_byte() <= comment.start_byte());
        if let Some(followed) = followed.filter(|_| ends_line) {
            return Place::After(self.first_of_row(followed, comment.start_byte()));
        }
        let after = path_among(self.top_level, self.next_code(comment.end_byte()));
        let next = items_on(&after).find(|next| next.item.start_byte() >= comment.end_byte());
        let parent = path.len().checked_sub(2).map(|at| path[at]);
        let between = match (next, parent) {
            (Some(Listed { list, item }), _) => Some(Place::Between { list, next: Some(item) }),
            (None, None) => Some(Place::Between { list: None, next: None }),
            (None, Some(list)) => (closer_of(list).is_some()
                && after.last().copied() == closer_of(list))
            .then_some(Place::Between { list: parent, next: None }),
        };
        // After an opening bracket `off` begins the list, and `skip` is about all of it.
        let opens_list = directive == Directive::Off
            && before.last().is_some_and(|token| matches!(token.kind(), "(" | "[" | "{" | "<"));
        match (between.filter(|_| !ends_line || opens_list), items_on(path).next_back()) {
            (Some(between), _) => between,
            (None, Some(holder)) => Place::Inside(holder),
            (None, None) => Place::Between { list: None, next: next.map(|next| next.item) },
        }
    }

    /// The first item of the list of `last` that reaches the line of `comment`.
    fn first_of_row(&self, last: Listed<'t>, comment: usize) -> Listed<'t> {
        let line = line_start(self.source, comment);
        let previous = |later: &Listed<'t>| {
            let before = self.path_before(KeptRange::of_items(later.item, later.item).bytes.start);
            items_on(&before).find(|it| it.list == last.list && it.item.end_byte() > line)
        };
        std::iter::successors(Some(last), previous).last().unwrap_or(last)
    }

    /// The path to the last token before `offset` that is no separator.
    fn path_before(&self, mut offset: usize) -> Vec<Node<'t>> {
        while let Some(last) = self.source[..offset].trim_ascii_end().len().checked_sub(1) {
            let path = path_among(self.top_level, last);
            let skipped = |node: &&Node<'_>| is_comment(**node) || matches!(node.kind(), "," | ";");
            match path.iter().find(skipped) {
                Some(node) => offset = node.start_byte(),
                None => return path,
            }
        }
        Vec::new()
    }

    /// Where the first token from `offset` on starts that is no separator and no variant's `|`.
    fn next_code(&self, offset: usize) -> usize {
        let next = skip_gap(self.source, offset);
        let is_bar = || matches!(path_among(self.top_level, next)[..], [.., list, _] if list.is(Kind::SumType));
        match self.source.as_bytes().get(next) {
            Some(b',') => skip_gap(self.source, next + 1),
            Some(b'|') if is_bar() => skip_gap(self.source, next + 1),
            _ => next,
        }
    }

    /// Begins the range of the `fmt: off` at `comment`, which stands between the items of `list`.
    fn open_at(&mut self, comment: Range<usize>, list: Option<Node<'t>>, next: Option<Node<'t>>) {
        let mut open = Open { list, range: KeptRange::default(), first: next };
        let above = next.map(|item| KeptRange::of_items(item, item));
        let before = self.path_before(comment.start);
        let previous = items_on(&before).find(|previous| previous.list == list);
        match (above, previous) {
            // A comma is written with the item before it, and a `|` with the one after it.
            (_, Some(Listed { item, .. }))
                if self.source[skip_gap(self.source, comment.end)..].starts_with(',') =>
            {
                (open.range, open.first) = (KeptRange::of_items(item, item), Some(item));
            }
            (Some(above), _) if above.bytes.start < comment.start => open.range = above,
            _ => {
                open.range.opening_end = Some(comment.end);
                open.range.bytes = comment;
            }
        }
        self.open.push(open);
    }

    /// Ends `open` at the `fmt: on` that `path` leads to. Unless that stands between the items of
    /// the list that is switched off, it takes effect after the item that it is in or follows.
    fn close_at(&mut self, mut open: Open<'t>, path: &[Node<'t>], is_between: bool) {
        let comment = path[path.len() - 1].byte_range();
        if is_between {
            open.range = self.through(open.range, comment.end);
            open.range.closing_start =
                (open.range.bytes.end == comment.end).then_some(comment.start);
        } else {
            let before = self.path_before(comment.start);
            let mut candidates = items_on(path).chain(items_on(&before));
            let item = candidates.find(|listed| listed.list == open.list).map(|listed| listed.item);
            open.range = match item.filter(|item| item.end_byte() > comment.end) {
                Some(item) => self.through_item(open.range, item),
                None => self.through(open.range, comment.end),
            };
        }
        self.finish(open);
    }

    /// Ends each `fmt: off` whose list ends before `offset` without a `fmt: on`.
    fn close_lists_before(&mut self, offset: usize) {
        let end_of = |open: &Open<'_>| open.list.map_or(usize::MAX, |list| list.end_byte());
        while let Some(mut open) = self.open.pop_if(|open| end_of(open) <= offset) {
            let closer = open.list.and_then(closer_of).map(|closer| closer.start_byte());
            let end = match (open.list, closer) {
                (_, Some(closer)) if starts_line(self.source, closer) => {
                    end_of_line_above(self.source, closer)
                }
                (_, Some(closer)) => self.source[..closer].trim_ascii_end().len(),
                (None, _) => self.top_level.last().map_or(0, Node::end_byte),
                (Some(list), None) => {
                    let mut cursor = list.walk();
                    let last =
                        list.children(&mut cursor).filter(|&child| is_element(list, child)).last();
                    open.range = self.through_item(open.range, last.unwrap_or(list));
                    self.finish(open);
                    continue;
                }
            };
            open.range.bytes.end = open.range.bytes.end.max(end);
            (open.range.ends_line, open.range.is_terminated) = (true, true);
            self.finish(open);
        }
    }

    fn finish(&mut self, Open { list, mut range, first }: Open<'t>) {
        range.list = list.map(|list| list.start_byte());
        range.is_only_comments = first.is_none_or(|item| item.start_byte() >= range.bytes.end);
        self.kept.ranges.push(range);
    }

    /// Ends `range` with `item`, and with the comment at the end of its line if there is one.
    fn through_item(&self, range: KeptRange, item: Node<'_>) -> KeptRange {
        let rest = &self.source[item.end_byte()..line_end(self.source, item.end_byte())];
        if rest.trim_start_matches([' ', '\t', ',', ';']).starts_with("//") {
            return self.through(range, item.end_byte() + rest.len());
        }
        let bytes = range.bytes.start..item.end_byte();
        KeptRange { bytes, ends_line: false, is_terminated: item.tag().owns_semicolon(), ..range }
    }

    /// Ends `range` with a comment, or with the separator after that, which cannot go before it.
    fn through(&self, range: KeptRange, comment_end: usize) -> KeptRange {
        let next = skip_gap(self.source, comment_end);
        let end = if self.source[next..].starts_with([',', ';']) { next + 1 } else { comment_end };
        KeptRange { bytes: range.bytes.start..end, ends_line: true, is_terminated: true, ..range }
    }
}

/// The closing bracket, if `node` is a list in brackets.
fn closer_of(node: Node<'_>) -> Option<Node<'_>> {
    let last = node.child(node.child_count().checked_sub(1)? as u32)?;
    (matches!(last.kind(), ")" | "]" | "}" | ">") && super::is_item_of(node, last)).then_some(last)
}
