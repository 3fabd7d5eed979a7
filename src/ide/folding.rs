//! Folds: those of `queries/folds.scm`, runs of comments and of imports, and regions. An editor that
//! is given folds no longer looks for `// #region` itself.

use std::{ops::Range, sync::LazyLock};

use tree_sitter::{Query, QueryCursor, StreamingIterator};

use super::names::Module;
use crate::{FOLDS_QUERY, LANGUAGE, line_starts, source::text::starts_line};

const RUNS_QUERY: &str =
    "[(comment) (doc_comment)] @comment [(use_declaration) (extension_import)] @import";

static QUERY: LazyLock<Query> = LazyLock::new(|| {
    let text = format!("{FOLDS_QUERY}\n{RUNS_QUERY}");
    Query::new(&LANGUAGE.into(), &text).expect("a test compiles the query")
});

pub(crate) struct Fold {
    pub range: Range<usize>,
    pub kind: FoldKind,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum FoldKind {
    Code,
    Comments,
    Imports,
    Region,
}

/// The folds are in no order, and some may lie on one line.
pub(crate) fn folds(module: &Module) -> Vec<Fold> {
    let text = module.text();
    let (mut code, mut comments, mut imports) = (Vec::new(), Vec::new(), Vec::new());
    let (mut regions, mut open_regions) = (Vec::new(), Vec::new());
    QueryCursor::new().matches(&QUERY, module.root(), text.as_bytes()).for_each(|found| {
        for capture in found.captures {
            let range = capture.node.byte_range();
            let comment = text[range.clone()].strip_prefix("//");
            let first_word = comment.and_then(|it| it.split_whitespace().next());
            match QUERY.capture_names()[capture.index as usize] {
                "comment" if !starts_line(text, range.start) => {}
                "comment" if first_word == Some("#region") => open_regions.push(range.start),
                "comment" if first_word == Some("#endregion") => {
                    regions.extend(open_regions.pop().map(|start| start..range.end));
                }
                "comment" => add_to_run(&mut comments, range, text),
                "import" => add_to_run(&mut imports, range, text),
                _ => code.push(range),
            }
        }
    });
    let by_kind = [
        (FoldKind::Region, regions),
        (FoldKind::Imports, imports),
        (FoldKind::Comments, comments),
        (FoldKind::Code, code),
    ];
    let folds_of =
        |(kind, ranges): (_, Vec<_>)| ranges.into_iter().map(move |range| Fold { range, kind });
    by_kind.into_iter().flat_map(folds_of).collect()
}

/// Makes the last run longer if `next` starts on its last line or on the one below.
fn add_to_run(runs: &mut Vec<Range<usize>>, next: Range<usize>, text: &str) {
    match runs.last_mut() {
        Some(run) if line_starts(&text[run.end..next.start]).nth(2).is_none() => run.end = next.end,
        _ => runs.push(next),
    }
}
