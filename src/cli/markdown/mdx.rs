//! Finds the code blocks of an MDX page. It has no HTML blocks and no indented code, so a fence is
//! a fence at any depth, inside JSX too.

use super::block::{Block, TAB_STOP, margin_below};

/// A block whose closing fence is still to come.
struct OpenBlock<'p> {
    block: Block,
    fence: &'p str,
    /// The text that starts each of its lines.
    margin: String,
}

/// Finds the code blocks from the byte `start` on. One that is never closed is left out.
pub fn blocks(page: &str, start: usize) -> Vec<Block> {
    let (mut blocks, mut end) = (Vec::new(), start);
    let mut open: Option<OpenBlock<'_>> = None;
    for line in page[start..].split_inclusive('\n') {
        let start = end;
        end += line.len();
        if let Some(OpenBlock { mut block, fence, margin }) = open.take()
            && let Some(code) = without_margin(line, &margin)
        {
            if code.trim().starts_with(fence) && code.trim().trim_matches(['`', '~']).is_empty() {
                block.whole.end = start + line.trim_end().len();
                blocks.push(block);
            } else {
                block.code.extend([code.trim_end_matches(['\r', '\n']), "\n"]);
                block.lines.end = end;
                open = Some(OpenBlock { block, fence, margin });
            }
            continue;
        }
        let text =
            line.trim_start_matches(|it: char| " \t>-+*.)".contains(it) || it.is_ascii_digit());
        let (before, sign) =
            (&line[..line.len() - text.len()], if text.starts_with('~') { '~' } else { '`' });
        let (fence, info) = text.split_at(text.len() - text.trim_start_matches(sign).len());
        let is_margin = before.is_empty() || before.ends_with([' ', '\t', '>']);
        if fence.len() >= 3 && is_margin && !(sign == '`' && info.contains(sign)) {
            let block = Block::new(start + before.len()..end, end, info.trim().into());
            open = Some(OpenBlock { block, fence, margin: margin_below(before) });
        }
    }
    blocks
}

/// Takes `margin` off the start of `line`. It returns `None` if the line lacks one of the margin's
/// `>`, and so has left the quote.
fn without_margin<'l>(mut line: &'l str, margin: &str) -> Option<&'l str> {
    for _ in margin.matches('>') {
        line = line.trim_start_matches([' ', '\t']).strip_prefix('>')?;
    }
    let width = |blank| if blank == '\t' { TAB_STOP } else { 1 };
    let mut left: usize = margin.rsplit('>').next()?.chars().map(width).sum();
    Some(line.trim_start_matches(|character| {
        let is_margin = matches!(character, ' ' | '\t') && width(character) <= left;
        if is_margin {
            left -= width(character);
        }
        is_margin
    }))
}
