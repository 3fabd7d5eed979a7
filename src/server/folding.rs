//! Folding ranges: those of `queries/folds.scm`, runs of comments and of imports, and regions. An
//! editor that has these no longer looks for `// #region` itself.

use std::sync::LazyLock;

use lsp_types::{FoldingRange, FoldingRangeKind};
use tree_sitter::{Query, QueryCursor, QueryError, StreamingIterator};

use super::document::View;
use crate::{Error, FOLDS_QUERY, LANGUAGE};

const RUNS_QUERY: &str =
    "[(comment) (doc_comment)] @comment [(use_declaration) (extension_import)] @import";

static QUERY: LazyLock<Result<Query, QueryError>> =
    LazyLock::new(|| Query::new(&LANGUAGE.into(), &format!("{FOLDS_QUERY}\n{RUNS_QUERY}")));

pub fn ranges(view: &View<'_>) -> Result<Vec<FoldingRange>, Error> {
    let query = QUERY.as_ref().map_err(|error| Error::Bug(error.to_string()))?;
    let mut cursor = QueryCursor::new();
    let mut matches = cursor.matches(query, view.tree.root_node(), view.lines.text.as_bytes());
    let (mut folds, mut comments, mut imports) = (Vec::new(), Vec::new(), Vec::new());
    let (mut regions, mut open_regions) = (Vec::new(), Vec::new());
    while let Some(found) = matches.next() {
        for capture in found.captures {
            let bytes = capture.node.byte_range();
            let (start_line, end_line) = (view.lines.line(bytes.start), view.lines.line(bytes.end));
            let before = view.lines.text[..bytes.start].trim_end_matches([' ', '\t']);
            let first_word = view.lines.text[bytes.clone()]
                .strip_prefix("//")
                .and_then(|it| it.split_whitespace().next());
            let (ranges, kind) = match query.capture_names()[capture.index as usize] {
                "comment" if !before.is_empty() && !before.ends_with(['\n', '\r']) => continue,
                "comment" if first_word == Some("#region") => {
                    open_regions.push(start_line);
                    continue;
                }
                "comment" if first_word == Some("#endregion") => {
                    let Some(start_line) = open_regions.pop() else { continue };
                    let kind = Some(FoldingRangeKind::Region);
                    regions.push(FoldingRange {
                        start_line,
                        end_line,
                        kind,
                        ..FoldingRange::default()
                    });
                    continue;
                }
                "comment" => (&mut comments, Some(FoldingRangeKind::Comment)),
                "import" => (&mut imports, Some(FoldingRangeKind::Imports)),
                _ => (&mut folds, None),
            };
            match ranges.last_mut() {
                Some(FoldingRange { end_line: last, .. })
                    if kind.is_some() && *last + 1 >= start_line =>
                {
                    *last = end_line
                }
                _ => ranges.push(FoldingRange {
                    start_line,
                    end_line,
                    kind,
                    ..FoldingRange::default()
                }),
            }
        }
    }
    let mut all = [regions, imports, comments, folds].concat();
    all.retain(|range| range.end_line > range.start_line);
    // A line can open only one fold: the longest.
    all.sort_by_key(|range| (range.start_line, u32::MAX - range.end_line));
    all.dedup_by_key(|range| range.start_line);
    Ok(all)
}
