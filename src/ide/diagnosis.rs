//! Explains a text's syntax errors one at a time, since each takes many parses.

use tree_sitter::Tree;

use crate::{Diagnostic, Error, source::syntax};

/// Nobody reads more than these.
const MAX_DIAGNOSTICS: usize = 20;

/// The work done so far on one version of a text.
#[derive(Default)]
pub(crate) struct Diagnosis {
    pub found: Vec<Diagnostic>,
    /// Where the broken declarations start that are still to be explained, the next one last.
    broken: Option<Vec<usize>>,
}

impl Diagnosis {
    /// Does one step, and returns whether there are more.
    pub fn advance(&mut self, source: &str, tree: &Tree) -> bool {
        if self.found.is_empty()
            && let Err(Error::Syntax(hidden)) = syntax::refuse_hidden_code(source)
        {
            self.found.push(hidden);
            return false;
        }
        match (self.found.first(), &mut self.broken) {
            _ if !tree.root_node().has_error() => return false,
            (None, _) => self.found.push(syntax::first_error(source, tree)),
            (Some(first), None) => {
                let starts =
                    syntax::broken_declarations(source, tree).into_iter().map(|it| it.start);
                self.broken = Some(starts.filter(|&start| start > first.span.end).rev().collect());
            }
            (Some(_), Some(broken)) => {
                self.found.extend(broken.pop().and_then(|start| syntax::error_from(source, start)));
            }
        }
        self.found.len() < MAX_DIAGNOSTICS && self.broken.as_ref().is_none_or(|it| !it.is_empty())
    }
}
