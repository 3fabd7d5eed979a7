//! Takes one top-level item through the stages: queries, document, order, printer.

use std::ops::Range;

use crate::{
    Error, MAX_DEPTH, Options,
    format::{
        document::{Builder, Document},
        memo::{Memo, digest},
        order::{TraitOrders, sort_lists},
        outline::{Item, Outline, template},
        printer::{self, Printed},
        query::{Atom, each_atom},
    },
    source::{
        syntax::{NodeExt, text_of},
        text::blank_line_before,
    },
};

/// topiary-core recurses once for each level of the tree, in frames of less than this.
const STACK_PER_LEVEL: usize = 2048;

/// A formatted item, without a line end.
#[derive(Clone, Default)]
pub(crate) struct FormattedItem {
    pub text: String,
    /// Where in `text` the compiler would stop. See [`Rejection`](crate::Rejection).
    pub rejected: Vec<Range<usize>>,
    /// Whether `--compat` moved a comment.
    pub moved_comments: bool,
}

/// Formats the items of one file.
pub(crate) struct Items<'o, 'a> {
    pub outline: &'o Outline<'a>,
    traits: TraitOrders<'a>,
    options: Options,
}

impl<'o, 'a> Items<'o, 'a> {
    pub fn new(outline: &'o Outline<'a>, options: &Options) -> Self {
        Self { outline, traits: TraitOrders::of(outline), options: *options }
    }

    /// Formats `item`, without the comments above and below it.
    pub fn lay_out(&self, item: &Item<'a>) -> Result<FormattedItem, Error> {
        if let Some(range) = &item.kept {
            let text = range.pieces(self.outline.source).joined();
            return Ok(FormattedItem { text, ..FormattedItem::default() });
        }
        let document = self.document(item)?;
        let Printed { text, rejected, .. } = printer::print(&document, self.options.width, false);
        Ok(FormattedItem { text, rejected, moved_comments: document.moved_comments })
    }

    /// As [`Self::lay_out`], but takes the result from `memo` if nothing that it depends on has
    /// changed.
    pub fn recall(
        &self,
        item: &Item<'a>,
        memo: &mut Memo<FormattedItem>,
    ) -> Result<FormattedItem, Error> {
        if item.kept.is_some() {
            return self.lay_out(item);
        }
        let (source, base) = (self.outline.source, item.node.start_byte());
        // A comment after the item's last token may have moved into it.
        let comments = item.anchors.iter().map(|anchor| {
            let comments = anchor.lead.comments.iter();
            let comments =
                comments.map(|it| (&it.text, it.blank_after, it.row.map(|row| row - base)));
            (anchor.offset - base, anchor.lead.blank, comments.collect::<Vec<_>>())
        });
        let (code, kind) = (text_of(item.node, source), item.node.tag());
        // The last range that is kept within the item may reach past its last token too.
        let kept = self.outline.kept.within(item.node.byte_range()).last();
        let kept = kept.map(|range| range.pieces(source));
        let methods = self.traits.for_item(item.node, source);
        let key = digest((code, kind, kept, comments.collect::<Vec<_>>(), methods, self.options));
        memo.for_item(key, code.len(), self.outline.size(), || self.lay_out(item))
    }

    /// Builds, settles and sorts the document of `item`, ready for the printer.
    pub fn document(&self, item: &Item<'a>) -> Result<Document<'a>, Error> {
        let Outline { source, kept, .. } = self.outline;
        let bytes = item.node.byte_range();
        let mut document = unsettled_document(self.outline, item)?;
        kept.glued_within(bytes.clone()).iter().for_each(|glue| document.glue(glue.offset));
        let ranges = kept.within(bytes).iter().filter(|range| !range.is_only_comments);
        let mut closings: Vec<_> =
            ranges.filter_map(|range| document.keep(range, source)).collect();
        closings.extend(item.member_footers.iter().map(|footer| document.closing_of(footer)));
        document.settle(self.options.compat);
        sort_lists(&mut document, self.outline, item.node, self.traits.for_item(item.node, source));
        document.place_closings(closings);
        Ok(document)
    }
}

/// The item's tokens in source order, with its comments and all that the queries say.
pub(crate) fn unsettled_document<'a>(
    outline: &Outline<'a>,
    item: &Item<'a>,
) -> Result<Document<'a>, Error> {
    let (source, base, nodes) =
        (outline.source, item.node.start_byte(), item.node.descendant_count());
    let mut anchors = item.anchors.iter().peekable();
    let mut builder = Builder::new(format!("{};", text_of(item.node, source)), nodes);
    let receive = |atom: Atom| {
        let Atom::Token(range) = atom else { return builder.mark(&atom) };
        let (offset, end) = (range.start as usize, range.end as usize);
        let anchor = anchors.next_if(|anchor| anchor.offset <= offset);
        let blank = anchor.map_or_else(|| blank_line_before(source, offset), |it| it.lead.blank);
        builder.token(offset - base..end - base, offset, blank)?;
        if end <= item.node.end_byte() && source.as_bytes()[offset] == b'`' {
            builder.replace_text(&template::tidy(source, item.node, offset..end));
        }
        if let Some(anchor) = anchor {
            let mut comments = anchor.lead.comments.clone();
            // The comments of a deleted token pass to this one.
            while let Some(anchor) = anchors.next_if(|anchor| anchor.offset <= offset) {
                comments.extend_from_slice(&anchor.lead.comments);
            }
            builder.comment(comments);
        }
        Ok(())
    };
    let stack = STACK_PER_LEVEL * (nodes.min(MAX_DEPTH) + 32);
    stacker::maybe_grow(stack, 2 * stack, || each_atom(item.node, source, receive))?;
    builder.finish()
}
