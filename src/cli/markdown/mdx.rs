//! Finds the code blocks of an MDX page. It has no HTML blocks and no indented code, so a fence is a
//! fence at any depth, inside JSX too.

use super::block::{Block, TAB_STOP, margin_below};

/// From the byte `start` on. A block that is never closed is left out.
pub fn blocks(page: &str, start: usize) -> Vec<Block> {
    let (mut blocks, mut end) = (Vec::new(), start);
    // The block, its opening fence, and what starts its lines.
    let mut open: Option<(Block, &str, String)> = None;
    for line in page[start..].split_inclusive('\n') {
        let start = end;
        end += line.len();
        if let Some((mut block, fence, margin)) = open.take()
            && let Some(code) = without_margin(line, &margin)
        {
            if code.trim().starts_with(fence) && code.trim().trim_matches(['`', '~']).is_empty() {
                block.whole.end = start + line.trim_end().len();
                blocks.push(block);
            } else {
                block.code.extend([code.trim_end_matches(['\r', '\n']), "\n"]);
                block.lines.end = end;
                open = Some((block, fence, margin));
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
            open = Some((block, fence, margin_below(before)));
        }
    }
    blocks
}

/// `None` if `line` is outside the quote that `margin` is of.
fn without_margin<'l>(mut line: &'l str, margin: &str) -> Option<&'l str> {
    for _ in margin.matches('>') {
        line = line.trim_start_matches([' ', '\t']).strip_prefix('>')?;
    }
    let width = |blank| if blank == '\t' { TAB_STOP } else { 1 };
    let mut left: usize = margin.rsplit('>').next()?.chars().map(width).sum();
    Some(line.trim_start_matches(|character| {
        let is_margin = matches!(character, ' ' | '\t') && width(character) <= left;
        left -= if is_margin { width(character) } else { 0 };
        is_margin
    }))
}
