//! A text that is edited and formatted again and again, as in an editor.

use std::ops::Range;

use tree_sitter::Tree;

use super::{
    diagnosis::Diagnosis,
    range::{Request, format_ranges},
    typing,
};
use crate::{
    Diagnostic, Edit, Error, Formatted, Options, RangeFormatted, Rejection,
    format::{
        memo::Memo,
        run::{
            file::{Schedule, format_file},
            item::FormattedItem,
            rejections::rejections_in,
        },
    },
    source::{syntax, text::difference},
};

/// A text with its syntax tree and the formatted form of each declaration. After an edit, only
/// what changed is parsed and formatted again.
///
/// ```
/// use ori_ts_fmt::{Buffer, Options};
///
/// let mut buffer = Buffer::new("@one () -> int = 1;\n".into());
/// buffer.edit(18..18, "+0")?;
/// assert_eq!(buffer.format(&Options::default())?.text, "@one () -> int = 1 + 0;\n");
/// # Ok::<(), ori_ts_fmt::Error>(())
/// ```
pub struct Buffer {
    text: String,
    /// The last tree. It is told of each edit at once, and is parsed again only when it is needed.
    tree: Option<Tree>,
    /// These two remember each declaration's layout. Without them, each save and each keystroke in a long file would take several times as long.
    formatted: Memo<FormattedItem>,
    rejected: Memo<Vec<Range<usize>>>,
}

impl Buffer {
    /// Nothing is parsed until it is needed.
    pub fn new(text: String) -> Self {
        Self { text, tree: None, formatted: Memo::default(), rejected: Memo::default() }
    }

    /// The text and its tree as they are now, without what has been formatted.
    #[cfg(feature = "server")]
    pub(crate) fn snapshot(&self) -> Self {
        Self { tree: self.tree.clone(), ..Self::new(self.text.clone()) }
    }

    /// The text after all edits so far.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Replaces the bytes `range`.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidRange`] if they are not a part of the text.
    pub fn edit(&mut self, range: Range<usize>, replacement: &str) -> Result<(), Error> {
        let Some(old) = self.text.get(range.clone()) else {
            return Err(Error::InvalidRange(range));
        };
        // Some editors send the whole text for every change.
        let (changed, replacement) = difference(old, replacement);
        let range = range.start + changed.start..range.start + changed.end;
        if let Some(tree) = &mut self.tree {
            syntax::edit(tree, &self.text, range.clone(), replacement);
        }
        self.text.replace_range(range, replacement);
        Ok(())
    }

    /// The syntax tree, which may have error nodes.
    ///
    /// # Errors
    ///
    /// If the text is past a limit.
    pub fn tree(&mut self) -> Result<Tree, Error> {
        let tree = match self.tree.take() {
            Some(tree) if !tree.root_node().has_changes() => tree,
            old => syntax::parse(&self.text, old.as_ref())?,
        };
        Ok(self.tree.insert(tree).clone())
    }

    /// As [`format_with_report`](crate::format_with_report). The buffer is not changed.
    ///
    /// # Errors
    ///
    /// As for [`format`](fn@crate::format).
    pub fn format(&mut self, options: &Options) -> Result<Formatted, Error> {
        let tree = self.tree()?;
        syntax::require_valid(&self.text, &tree)?;
        format_file(&self.text, vec![tree], options, Schedule::Remembered(&mut self.formatted))
    }

    /// As [`format_range`](crate::format_range). The buffer is not changed.
    ///
    /// # Errors
    ///
    /// As for [`format_range`](crate::format_range).
    pub fn format_range(
        &mut self,
        range: Range<usize>,
        options: &Options,
    ) -> Result<RangeFormatted, Error> {
        self.format_ranges(&[range], options)
    }

    /// As [`Self::format_range`], for all that overlaps any of `ranges`.
    ///
    /// # Errors
    ///
    /// As for [`format_range`](crate::format_range).
    pub fn format_ranges(
        &mut self,
        ranges: &[Range<usize>],
        options: &Options,
    ) -> Result<RangeFormatted, Error> {
        let tree = self.tree()?;
        format_ranges(
            &self.text,
            &tree,
            &Request { ranges, options, may_sort: true },
            &mut self.formatted,
        )
    }

    /// What to change once a `}` or `;` has been typed before the byte `cursor`: the whitespace
    /// before it, within its declaration. No token is added, removed or moved, no lines are joined,
    /// and none is broken in a construct that is still open. There are no edits while the declaration is incomplete.
    pub fn format_typed(&mut self, cursor: usize, options: &Options) -> Vec<Edit> {
        if !typing::is_trigger(&self.text, cursor) {
            return Vec::new();
        }
        self.typed_edits(cursor, options).unwrap_or_default()
    }

    fn typed_edits(&mut self, cursor: usize, options: &Options) -> Option<Vec<Edit>> {
        let mut draft = Self { tree: Some(self.tree().ok()?), ..Self::new(self.text.clone()) };
        // A comment keeps those brackets stacked, as what is still to be typed in them will.
        if let Some(end) = typing::end_of_open_lines(&self.text, draft.tree.as_ref()?, cursor) {
            draft.edit(end..end, &["", "//", ""].join(syntax::first_line_end(&self.text))).ok()?;
        }
        let (typed, tree) = (cursor - 1..cursor, draft.tree().ok()?);
        let request = Request { ranges: std::slice::from_ref(&typed), options, may_sort: false };
        let edit =
            format_ranges(&draft.text, &tree, &request, &mut self.formatted).ok()?.edits.pop()?;
        typing::whitespace_before(&draft.text, &edit, cursor)
    }

    /// The places in the text as it stands where the Ori compiler would stop, although it is valid.
    ///
    /// # Errors
    ///
    /// As for [`format`](fn@crate::format).
    pub fn rejections(&mut self) -> Result<Vec<Rejection>, Error> {
        let tree = self.tree()?;
        syntax::require_valid(&self.text, &tree)?;
        rejections_in(&self.text, &tree, &mut self.rejected)
    }

    /// What keeps the text from being formatted: the first syntax error of each declaration that
    /// has one, up to 20, or the limit that it is past.
    pub fn diagnostics(&mut self) -> Vec<Diagnostic> {
        let mut diagnosis = Diagnosis::default();
        while self.diagnose(&mut diagnosis) {}
        diagnosis.found
    }

    /// One step of [`Self::diagnostics`]. Returns whether there are more.
    pub(crate) fn diagnose(&mut self, diagnosis: &mut Diagnosis) -> bool {
        match self.tree() {
            Ok(tree) => diagnosis.advance(&self.text, &tree),
            Err(error) => {
                let whole = || Diagnostic::new(&self.text, 0..0, error.to_string());
                diagnosis.found.push(error.diagnostic().cloned().unwrap_or_else(whole));
                false
            }
        }
    }
}
