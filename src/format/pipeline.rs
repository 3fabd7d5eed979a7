//! Takes each item of a file through the stages, and joins the results.

use std::borrow::Cow;

use tree_sitter::Tree;

use crate::{
    Error, Formatted, MAX_DEPTH, Options,
    format::{
        comments::{Comment, Lead},
        document::{Builder, Document, Token},
        memo::{Memo, digest},
        order::{Arrangement, TraitOrders, arrange, sort_lists},
        outline::{Item, Outline},
        printer,
        query::{Atom, slices::each_atom_of},
        template,
        verify::verify,
    },
    source::{syntax, text::blank_line_before},
};

/// topiary-core recurses once for each level of the tree, in frames of less than this.
const STACK_PER_LEVEL: usize = 2048;

/// The items as they were last formatted, or `None` if the text is formatted only once.
pub(crate) type Memory = Option<Memo<Laid>>;

#[derive(Clone)]
pub(crate) struct Laid {
    formatted: Formatted,
    moved_comments: bool,
}

/// Formats and verifies a whole file. `tree` is the tree of `source`, and has no errors.
pub(crate) fn format_file(
    source: &str,
    tree: Tree,
    options: &Options,
    memory: &mut Memory,
) -> Result<Formatted, Error> {
    let (mut formatted, moved_comments) = lay_out_file(source, &tree, options, memory)?;
    if moved_comments {
        // Where they stand now they may be doc comments, or the file's header.
        let moved = formatted.text;
        (formatted, _) =
            lay_out_file(&moved, &syntax::parse_output(&moved, None)?, options, memory)?;
    }
    if formatted.text != source {
        verify(source, tree, &formatted.text)?;
    }
    if let Some(items) = memory {
        items.sweep();
    }
    Ok(formatted)
}

/// The text before verification, and whether `--compat` moved a comment.
pub(crate) fn lay_out_file(
    source: &str,
    tree: &Tree,
    options: &Options,
    memory: &mut Memory,
) -> Result<(Formatted, bool), Error> {
    let outline = Outline::new(source, tree);
    let mut writer = Writer::new(&outline, options, memory);
    let mut stretches = arrange(&outline).into_iter().peekable();
    while let Some(Arrangement { blank_before, comments, item }) = stretches.next() {
        if blank_before {
            writer.blank_line();
        }
        writer.comments(comments);
        if let Some(item) = item {
            writer.item(item, stretches.peek().and_then(|next| next.item))?;
            writer.formatted.text.push('\n');
        }
    }
    let Writer { mut formatted, moved_comments, .. } = writer;
    if formatted.text.ends_with("\n\n") {
        formatted.text.pop();
    }
    Ok((formatted, moved_comments))
}

/// Writes the top-level items of one file, and the comments above them.
pub(crate) struct Writer<'w, 'a> {
    outline: &'w Outline<'a>,
    traits: TraitOrders<'a>,
    options: &'w Options,
    memo: Option<&'w mut Memo<Laid>>,
    pub formatted: Formatted,
    moved_comments: bool,
}

impl<'w, 'a> Writer<'w, 'a> {
    pub fn new(outline: &'w Outline<'a>, options: &'w Options, memory: &'w mut Memory) -> Self {
        let (traits, memo) = (TraitOrders::of(outline), memory.as_mut());
        Self {
            outline,
            traits,
            options,
            memo,
            formatted: Formatted::default(),
            moved_comments: false,
        }
    }

    fn blank_line(&mut self) {
        let text = &mut self.formatted.text;
        if !text.is_empty() && !text.ends_with("\n\n") {
            text.push('\n');
        }
    }

    pub fn comments<'c>(&mut self, comments: impl IntoIterator<Item = &'c Comment<'c>>) {
        for comment in comments {
            self.formatted.text.push_str(&comment.text);
            self.formatted.text.push_str(if comment.blank_after { "\n\n" } else { "\n" });
        }
    }

    /// Writes `item`, which `next` will follow, without a line end.
    pub fn item(&mut self, item: &Item<'a>, next: Option<&Item<'a>>) -> Result<(), Error> {
        let Self { outline, options, .. } = *self;
        let methods = self.traits.for_item(item.node, outline.source);
        let lay_out = || lay_out_item(outline, item, methods, options);
        let laid = match &mut self.memo {
            Some(memo) => Cow::Borrowed(
                memo.get_or_try(item_digest(outline, item, methods, options), lay_out)?,
            ),
            None => Cow::Owned(lay_out()?),
        };
        self.formatted.text.push_str(&laid.formatted.text);
        self.formatted.needs_compat |= laid.formatted.needs_compat;
        self.moved_comments |= laid.moved_comments;

        // Without its `;` a function's body would run on into a statement like `(a, b)`.
        let runs_on = next
            .is_some_and(|it| outline.source[it.node.start_byte()..].starts_with(['(', '[', '-']));
        if runs_on
            && item.node.kind() == "function_declaration"
            && !self.formatted.text.ends_with(';')
        {
            self.formatted.text.push(';');
        }
        Ok(())
    }
}

fn item_digest(
    outline: &Outline<'_>,
    item: &Item<'_>,
    methods: &[&str],
    options: &Options,
) -> u128 {
    // A comment after the item's last token may have moved into it.
    let comments = item.anchors.iter().flat_map(|anchor| &anchor.lead.comments);
    let end = comments.map(|comment| comment.range.end).fold(item.node.end_byte(), usize::max);
    digest((&outline.source[item.node.start_byte()..end], item.node.kind_id(), methods, options))
}

fn lay_out_item(
    outline: &Outline<'_>,
    item: &Item<'_>,
    methods: &[&str],
    options: &Options,
) -> Result<Laid, Error> {
    let stack = STACK_PER_LEVEL * (item.node.descendant_count().min(MAX_DEPTH) + 32);
    stacker::maybe_grow(stack, 2 * stack, || {
        let code = outline.code(item);
        let mut document = build_document(outline.source, item, &code, options)?;
        sort_lists(&mut document, item.node, outline.source, methods);
        let formatted = printer::print(&document, options.width);
        Ok(Laid { formatted, moved_comments: document.moved_comments })
    })
}

fn build_document<'a>(
    source: &'a str,
    item: &Item<'a>,
    code: &'a str,
    options: &Options,
) -> Result<Document<'a>, Error> {
    let base = item.node.start_byte();
    let mut anchors = item.anchors.iter().peekable();
    let mut builder = Builder::default();
    each_atom_of(item.node, code, |atom| {
        let Atom::Token(range) = atom else { return builder.mark(&atom) };
        let offset = base + range.start;
        let text = match &code[range] {
            text if text.starts_with('`') => {
                template::tidy(source, item.node, offset..offset + text.len())
            }
            text => Cow::Borrowed(text),
        };
        let mut lead = match anchors.next_if(|anchor| anchor.offset <= offset) {
            Some(anchor) => anchor.lead.clone(),
            None => Lead { blank: blank_line_before(source, offset), comments: Vec::new() },
        };
        // The comments of a deleted token pass to this one.
        while let Some(anchor) = anchors.next_if(|anchor| anchor.offset <= offset) {
            lead.comments.extend_from_slice(&anchor.lead.comments);
        }
        builder.token(Token { text, offset, lead });
        Ok(())
    })?;
    builder.finish(options.compat)
}
