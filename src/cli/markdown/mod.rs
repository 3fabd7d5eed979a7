//! Formats the fenced `ori` blocks of a Markdown page, and keeps every other byte.

mod block;
mod commonmark;
mod dialect;
mod find;
mod info;
mod mdx;

use std::ops::Range;

use ori_ts_fmt::{Error, Formatted, Options, embedded::Obstacle, format_if_valid, line_starts};

use super::rewrite::{LeftBlock, Reason, Rewrite};
use block::Block;
pub use dialect::Dialect;

/// Formats the Ori blocks of `page`: all of them, or those that overlap one of `ranges`.
pub fn format(
    page: &str,
    dialect: Dialect,
    options: &Options,
    ranges: Option<&[Range<usize>]>,
) -> Result<Rewrite, Error> {
    let mut blocks = find::ori_blocks(page, dialect);
    let starts: Vec<usize> = line_starts(page).collect();
    let (mut rewrite, mut done) = (Rewrite::default(), 0);
    // How many lines the blocks above have gained.
    let mut shift = 0;
    let is_wanted = |Block { whole, .. }: &Block| {
        let overlaps = |range: &Range<usize>| whole.start < range.end && range.start < whole.end;
        ranges.is_none_or(|ranges| ranges.iter().any(overlaps))
    };
    for block in blocks.iter_mut().filter(|block| !block.code.trim().is_empty() && is_wanted(block))
    {
        let line = starts.partition_point(|&start| start <= block.whole.start);
        let new_line = line.saturating_add_signed(shift);
        let formatted = match format_block(page, block, options)? {
            Ok(formatted) => formatted,
            Err(reason) => {
                rewrite.left.push(LeftBlock { line, new_line, reason });
                continue;
            }
        };
        // A block that the end of the page closes may lack its last line end.
        let code = match block.code.ends_with('\n') {
            true => formatted.text.as_str(),
            false => formatted.text.trim_end_matches('\n'),
        };
        if code != block.code {
            let rejected = formatted.rejections.first().map(|first| new_line + first.position.line);
            rewrite.first_rejected_line = rewrite.first_rejected_line.or(rejected);
            rewrite.text.push_str(&page[done..block.lines.start]);
            block.write(page, code, &mut rewrite.text);
            shift += code.lines().count() as isize - block.code.lines().count() as isize;
            (done, block.code) = (block.lines.end, code.to_owned());
        }
    }
    rewrite.text.push_str(&page[done..]);

    // A changed page is read again, to be sure that it has the blocks that were written into it.
    let codes = |blocks: Vec<Block>| blocks.into_iter().map(|block| block.code);
    if done > 0 && !codes(find::ori_blocks(&rewrite.text, dialect)).eq(codes(blocks)) {
        return Err(Error::Bug("the formatted Markdown has different code blocks".into()));
    }
    Ok(rewrite)
}

/// The block's result, or why it is left alone.
fn format_block(
    page: &str,
    block: &Block,
    options: &Options,
) -> Result<Result<Formatted, Reason>, Error> {
    let options = match (info::options(&block.info, options), Obstacle::in_code(&block.code)) {
        _ if block.is_kept => return Ok(Err(Reason::Directive)),
        (Err(cause), _) => return Ok(Err(Reason::BadOption(cause))),
        (_, Some(obstacle)) => return Ok(Err(Reason::Obstacle(obstacle))),
        (Ok(options), None) => options,
    };
    let Some(formatted) = format_if_valid(&block.code, &options)? else {
        return Ok(Err(Reason::Invalid(block.code.clone())));
    };
    Ok(match Obstacle::in_result(&block.code, &formatted.text, info::names_lines(&block.info)) {
        Some(obstacle) => Err(Reason::Obstacle(obstacle)),
        None if block.is_closed_by(page, &formatted.text) => Err(Reason::ClosesFence),
        None => Ok(formatted),
    })
}
