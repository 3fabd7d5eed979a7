//! Shows the printer's document, and why each line broke.

use std::fmt::Write;

use tree_sitter::Tree;

use crate::{
    Error, Options,
    format::{
        document::{Document, Line, words},
        order::arrange,
        printer::{self, Printed, Reason},
        run::{
            file::{items_of, join},
            item::{FormattedItem, Items},
            outline::outline_for,
        },
    },
    source::{
        syntax,
        text::{line_starts, positions},
    },
};

/// Scopes deeper than this are indented no further, so that the text stays linear in size.
const DEEPEST_INDENT: usize = 40;

/// Makes the text that `--explain` prints. `tree` is that of `source`, and has no errors.
pub(crate) fn explain_file(source: &str, tree: &Tree, options: &Options) -> Result<String, Error> {
    let outline = outline_for(source, std::slice::from_ref(tree), options)?;
    let items = Items::new(&outline, options);
    let (mut out, mut line, mut counted) = (String::new(), 1, 0);
    let stretches = arrange(&outline);
    let order = items_of(&stretches);
    let joined = join(stretches, order, |item, above| {
        line += line_starts(&above[std::mem::replace(&mut counted, above.len())..]).count() - 1;
        let gap = if out.is_empty() { "" } else { "\n" };
        let kept = if item.kept.is_some() { ", kept as written" } else { "" };
        // Writing to a `String` cannot fail.
        let _ = writeln!(out, "{gap}line {line}: {}{kept}", item.node.kind());
        if item.kept.is_some() {
            return items.lay_out(item);
        }
        let document = items.document(item)?;
        let Printed { text, breaks, .. } = printer::print(&document, options.width, true);
        let places = positions(&text, breaks.iter().map(|taken| taken.offset));
        let breaks = breaks.iter().zip(places);
        let breaks = breaks.map(|(taken, place)| (taken.gap, taken.reason, line + place.line - 1));
        Page { out: &mut out, ends: Vec::new(), in_text: false }.document(&document, breaks);
        Ok(FormattedItem { text, rejected: Vec::new(), moved_comments: document.moved_comments })
    })?;
    if !joined.moved_comments {
        return Ok(out);
    }
    // The result is that of a second run, which finds no comment to move.
    explain_file(&joined.text, &syntax::parse_output(&joined.text)?, options)
}

/// Writes a document as an indented tree of scopes.
struct Page<'o> {
    out: &'o mut String,
    /// The last token of each open scope.
    ends: Vec<usize>,
    /// Whether the last line holds tokens, and may take more.
    in_text: bool,
}

impl Page<'_> {
    /// `breaks` gives the gap, the reason and the new line's number of each break that was taken.
    fn document(
        &mut self,
        document: &Document<'_>,
        breaks: impl Iterator<Item = (usize, Reason, usize)>,
    ) {
        let mut breaks = breaks.peekable();
        let mut starting =
            document.scopes_by_start().into_iter().map(|at| &document.scopes[at]).peekable();
        for (at, gap) in document.gaps.iter().enumerate() {
            while self.ends.last().is_some_and(|&last| last < at) {
                self.end_text();
                self.ends.pop();
            }
            if let Some((_, reason, line)) = breaks.next_if(|&(gap, ..)| gap == at) {
                let rejected = if gap.is_rejected() { " (the compiler rejects this)" } else { "" };
                self.line(&format!("break to line {line}: {reason}{rejected}"));
            } else if gap.line != Line::None || gap.is_spare() {
                self.text("·", true);
            }
            for comment in document.comments(at) {
                self.line(&comment.text);
            }
            while let Some(scope) = starting.next_if(|scope| scope.first == at) {
                let layout = format!("{:?}", scope.layout).to_lowercase();
                let traits = words(scope.traits) + &words(scope.hints);
                self.line(&format!("scope {}: {layout}{traits}", scope.name));
                self.ends.push(scope.last);
            }
            let spaced = gap.space || self.out.ends_with('·');
            self.text(&document.text(at).replace('\r', "\\r").replace('\n', "\\n"), spaced);
        }
        self.end_text();
    }

    fn indent(&mut self) {
        let depth = (self.ends.len() + 1).min(DEEPEST_INDENT);
        self.out.extend(std::iter::repeat_n("  ", depth));
    }

    fn text(&mut self, text: &str, spaced: bool) {
        if !std::mem::replace(&mut self.in_text, true) {
            self.indent();
            self.out.push_str("| ");
        } else if spaced {
            self.out.push(' ');
        }
        self.out.push_str(text);
    }

    fn end_text(&mut self) {
        if std::mem::take(&mut self.in_text) {
            self.out.push('\n');
        }
    }

    fn line(&mut self, text: &str) {
        self.end_text();
        self.indent();
        self.out.extend([text, "\n"]);
    }
}
