//! The comments that document a declaration.

use std::ops::Range;

use super::names::{Definition, Module, word_at};
use crate::{
    format::outline::kept::Directive,
    source::{
        syntax::{is_comment, is_word, skip_gap},
        text::{end_of_line_above, line_start},
    },
};

/// The ways in which a line starts that is about one parameter or field.
const MEMBER_MARKERS: [&str; 3] = ["*", "@param ", "@field "];

/// The run of comments directly above a declaration, each on a line of its own.
pub(crate) struct DocComment<'m> {
    module: &'m Module,
    /// The bytes of each line, without its slashes and the spaces around its text.
    lines: Vec<Range<usize>>,
}

impl<'m> DocComment<'m> {
    pub fn of(definition: &'m Definition) -> Self {
        let (module, start) = (&*definition.module, definition.node().start_byte());
        let text = module.text();
        let mut line = line_start(text, start);
        // A variant may stand after its `|`.
        let starts_line = text[line..start].trim_matches([' ', '\t', '|']).is_empty();
        let mut lines = Vec::new();
        while starts_line && let Some(comment) = comment_above(module, line) {
            line = line_start(text, comment.start);
            if Directive::of_line(&text[comment.clone()]).is_none() {
                let content = text[comment.clone()].trim_start_matches('/').trim_start();
                let content_start = comment.end - content.len();
                lines.push(content_start..content_start + content.trim_end().len());
            }
        }
        lines.reverse();
        Self { module, lines }
    }

    pub fn lines(&self) -> Vec<String> {
        self.lines.iter().map(|line| self.module.slice(line).to_owned()).collect()
    }

    /// The lines that are not about one parameter or field.
    pub fn description(&self) -> Vec<String> {
        let general = self.lines.iter().filter(|line| self.member_named_in(line).is_none());
        general.map(|line| self.module.slice(line).to_owned()).collect()
    }

    /// The bytes of `name` in each line such as `* name: text`.
    pub fn mentions_of(&self, name: &str) -> Vec<Range<usize>> {
        let named = self.lines.iter().filter_map(|line| self.member_named_in(line));
        named.filter(|it| self.module.slice(it) == name).collect()
    }

    /// The text of the line `* name: text`.
    pub fn about(&self, name: &str) -> Option<String> {
        let mention = self.mentions_of(name).into_iter().next()?;
        let line = self.lines.iter().find(|line| line.contains(&mention.start))?;
        Some(self.module.text()[mention.end..line.end].trim_start_matches(':').trim().to_owned())
    }

    fn member_named_in(&self, line: &Range<usize>) -> Option<Range<usize>> {
        let (text, content) = (self.module.text(), self.module.slice(line));
        let rest = MEMBER_MARKERS.iter().find_map(|it| content.strip_prefix(it))?.trim_start();
        let name = word_at(text, line.end - rest.len());
        // Without the colon, a line that starts with `*` is an item of a list.
        let is_marked = !content.starts_with('*') || text[name.end..].starts_with(':');
        (is_marked && rest.bytes().next().is_some_and(is_word)).then_some(name)
    }
}

/// The comment that has the line to itself above the one that starts at `line`. The tree is asked,
/// since the last line of a template may look like a comment too.
fn comment_above(module: &Module, line: usize) -> Option<Range<usize>> {
    let text = module.text();
    let end = end_of_line_above(text, line);
    let above = line_start(text, end);
    let start = end - text[above..end].trim_start().len();
    let is_only_a_comment = above < line && start < end && skip_gap(text, start) > start;
    let node = module.node_at(&(start..end));
    (is_only_a_comment && is_comment(node)).then_some(start..end)
}
