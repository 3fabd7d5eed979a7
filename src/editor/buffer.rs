//! A text that is edited and formatted again and again, as in an editor.

use std::ops::Range;

use tree_sitter::Tree;

use crate::{
    Diagnostic, Error, Formatted, Options, RangeFormatted,
    editor::range::format_range,
    format::pipeline::{Memory, format_file},
    source::syntax,
};

/// Explaining an error takes many parses, and nobody reads more than these.
const MAX_DIAGNOSTICS: usize = 20;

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
    tree: Option<Tree>,
    /// Whether `tree` has been told of edits that it has not been parsed with.
    edited: bool,
    memory: Memory,
}

impl Buffer {
    /// Nothing is parsed until it is needed.
    pub fn new(text: String) -> Self {
        Self { text, tree: None, edited: false, memory: Some(Default::default()) }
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
        let (changed, replacement) = crate::source::text::difference(old, replacement);
        let range = range.start + changed.start..range.start + changed.end;
        if let Some(tree) = &mut self.tree {
            syntax::edit(tree, &self.text, range.clone(), replacement);
            self.edited = true;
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
            Some(tree) if !self.edited => tree,
            old => syntax::parse(&self.text, old.as_ref())?,
        };
        self.edited = false;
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
        format_file(&self.text, tree, options, &mut self.memory)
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
        let tree = self.tree()?;
        format_range(&self.text, &tree, range, options, &mut self.memory)
    }

    /// What keeps the text from being formatted: the first syntax error of each declaration that
    /// has one, up to 20, or the limit that it is past.
    pub fn diagnostics(&mut self) -> Vec<Diagnostic> {
        let tree = match self.tree() {
            Ok(tree) => tree,
            Err(error) => {
                let whole = || Diagnostic::new(&self.text, 0..0, error.to_string());
                return vec![error.diagnostic().cloned().unwrap_or_else(whole)];
            }
        };
        let Err(Error::Syntax(first)) = syntax::require_valid(&self.text, &tree) else {
            return Vec::new();
        };
        let mut quarantine = syntax::quarantine(&self.text, &tree);
        quarantine.broken.retain(|broken| broken.start > first.span.end);
        let later = quarantine.errors_in(&self.text, 0..self.text.len());
        std::iter::once(first).chain(later).take(MAX_DIAGNOSTICS).collect()
    }
}
