//! Finds the fenced Ori blocks of a page, and which of them a directive keeps.

use ori_ts_fmt::embedded::Directive;

use super::{block::Block, commonmark, dialect::Dialect, info, mdx};
use crate::cli::lone_cr;

/// Returns the page's Ori blocks in order. A directive counts the blocks of other languages too.
pub fn ori_blocks(page: &str, dialect: Dialect) -> Vec<Block> {
    let page = lone_cr::to_lf(page);
    let mut done = front_matter_length(&page);
    let mut blocks = match dialect {
        Dialect::CommonMark => commonmark::blocks(&page, done),
        Dialect::Mdx => mdx::blocks(&page, done),
    };
    let mut is_off = false;
    for block in &mut blocks {
        for directive in directives(&page[done..block.whole.start]) {
            match directive {
                Directive::Skip => block.is_kept = true,
                _ => is_off = directive == Directive::Off,
            }
        }
        block.is_kept |= is_off;
        done = block.whole.end;
    }
    blocks.retain(|block| info::is_ori(&block.info));
    blocks
}

/// Finds each `<!-- fmt: word -->`, or `{/* fmt: word */}` in MDX, that is not in a code span.
fn directives(prose: &str) -> impl Iterator<Item = Directive> {
    prose.match_indices(['<', '{']).filter_map(|(at, _)| {
        let (before, rest) = prose.split_at(at);
        let directive = Directive::parse(rest.strip_prefix("<!--").or(rest.strip_prefix("{/*"))?)?;
        let line = before.rsplit('\n').next()?.as_bytes();
        // After an odd number of runs of backticks, a code span is open.
        let ticks = line.chunk_by(|a, b| a == b).filter(|run| run[0] == b'`').count();
        (ticks % 2 == 0).then_some(directive)
    })
}

/// The length of what stands at the very top between `---` lines (YAML) or `+++` lines (TOML).
fn front_matter_length(page: &str) -> usize {
    let mut lines = page.split_inclusive('\n');
    let first = lines.next().unwrap_or_default();
    let closers: &[&str] = match first.trim_end() {
        "---" => &["---", "..."],
        "+++" => &["+++"],
        _ => return 0,
    };
    let mut length = first.len();
    let is_closed = lines.any(|line| {
        length += line.len();
        closers.contains(&line.trim_end())
    });
    if is_closed { length } else { 0 }
}
