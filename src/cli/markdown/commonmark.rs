//! Finds the code blocks of a CommonMark page, and those in MkDocs's admonitions and tabs.

use ori_ts_fmt::line_starts;
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

use super::block::Block;

/// A line that starts with one of these opens an admonition or a tab in MkDocs, which holds the
/// lines that are indented by four below it.
const CONTAINERS: [&str; 6] = ["!!! ", "??? ", "???+ ", "=== ", "===+ ", "===! "];

/// Finds the code blocks from the byte `start` on.
pub fn blocks(page: &str, start: usize) -> Vec<Block> {
    let masked: String = page[start..].split_inclusive('\n').map(mask).collect();
    let (mut blocks, mut open) = (Vec::new(), None);
    for (event, range) in Parser::new(&masked).into_offset_iter() {
        let range = start + range.start..start + range.end;
        match (event, &mut open) {
            (Event::Start(Tag::CodeBlock(kind)), _) => {
                let below =
                    range.start + line_starts(&page[range.clone()]).nth(1).unwrap_or(range.len());
                let info = match kind {
                    CodeBlockKind::Fenced(info) => info.into_string(),
                    CodeBlockKind::Indented => String::new(),
                };
                open = Some(Block::new(range, below, info));
            }
            (Event::Text(code), Some(block)) => {
                // The page has the unmasked text. But where a margin takes a part of a tab, the
                // parser makes up spaces for the rest, which are not in the page.
                block.code.push_str(if code.len() == range.len() {
                    &page[range.clone()]
                } else {
                    &code
                });
                block.lines.end = range.end;
            }
            (Event::End(TagEnd::CodeBlock), _) => blocks.extend(open.take()),
            _ => {}
        }
    }
    blocks
}

/// Rewrites `line` so that pulldown-cmark reads it as documentation sites do. Its length stays, and
/// so do all offsets.
fn mask(line: &str) -> String {
    let text = line.trim_start_matches([' ', '\t', '>']);
    let (margin, content) = (&line[..line.len() - text.len()], text.trim_end_matches(['\r', '\n']));
    let masked = if CONTAINERS.iter().any(|sign| content.trim_end().starts_with(sign)) {
        // A list item holds the same lines as the container does.
        format!("{:x<1$}", "-   ", content.len())
    } else if content.starts_with(['`', '~'])
        && content.trim_end().trim_matches(['`', '~']).is_empty()
    {
        // pulldown-cmark takes only spaces after a closing fence.
        content.replace('\t', " ")
    } else {
        return line.into();
    };
    [margin, &masked, &text[content.len()..]].concat()
}
