//! Finds the fenced Ori blocks of a page, and writes code back into one.

use std::ops::Range;

use ori_ts_fmt::line_starts;
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

use super::info;
use crate::cli::lone_cr;

const TAB_STOP: usize = 4;

pub struct Block {
    /// From its opening fence through its closing one.
    pub whole: Range<usize>,
    /// Its lines of code, with what their lists and quotes put before them.
    pub lines: Range<usize>,
    pub info: String,
    /// Its lines end in `\n`.
    pub code: String,
    /// Whether a `<!-- fmt: .. -->` keeps it as it is.
    pub is_kept: bool,
}

pub fn find(page: &str) -> Vec<Block> {
    let page = lone_cr::to_lf(page);
    let body = front_matter_length(&page);
    let (mut blocks, mut open) = (Vec::new(), None);
    let (mut skips, mut is_off) = (false, false);
    for (event, range) in Parser::new(&page[body..]).into_offset_iter() {
        let range = body + range.start..body + range.end;
        match (event, &mut open) {
            (Event::Start(Tag::CodeBlock(kind)), _) => {
                let is_kept = std::mem::take(&mut skips) || is_off;
                if let CodeBlockKind::Fenced(info) = kind
                    && info::is_ori(&info)
                {
                    let start = range.start
                        + line_starts(&page[range.start..]).nth(1).unwrap_or(range.len());
                    let (info, code) = (info.into_string(), String::new());
                    open = Some(Block { whole: range, lines: start..start, info, code, is_kept });
                }
            }
            (Event::Text(code), Some(block)) => {
                block.code.push_str(&code);
                block.lines.end = range.end;
            }
            (Event::End(TagEnd::CodeBlock), _) => blocks.extend(open.take()),
            (Event::Start(Tag::HtmlBlock | Tag::Paragraph) | Event::InlineHtml(_), _) => {
                match directive(&page[range]) {
                    Some("skip") => skips = true,
                    Some("off") => is_off = true,
                    Some("on") => is_off = false,
                    _ => {}
                }
            }
            _ => {}
        }
    }
    blocks
}

/// The word of `<!-- fmt: word -->`, or of `{/* fmt: word */}` as MDX spells a comment.
fn directive(markup: &str) -> Option<&str> {
    let markup = markup.trim_start();
    let comment = match markup.strip_prefix("<!--") {
        Some(rest) => rest.split_once("-->")?.0,
        None => markup.strip_prefix("{/*")?.split_once("*/")?.0,
    };
    comment
        .trim_start()
        .strip_prefix("fmt")?
        .trim_start()
        .strip_prefix(':')?
        .split_whitespace()
        .next()
}

/// YAML between `---` lines, or TOML between `+++` lines, at the very top.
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

impl Block {
    /// Whether a line of `code` would be read as its closing fence.
    pub fn is_closed_by(&self, page: &str, code: &str) -> bool {
        let opening = page[self.whole.clone()].trim_start();
        let sign = char::from(opening.as_bytes()[0]);
        let fence = &opening[..opening.len() - opening.trim_start_matches(sign).len()];
        code.lines().any(|line| {
            !line.starts_with("    ")
                && line.trim().starts_with(fence)
                && line.trim().trim_matches(sign).is_empty()
        })
    }

    /// Writes `code` with the margin and the line end of the opening fence.
    pub fn write(&self, page: &str, code: &str, out: &mut String) {
        let fence = self.whole.end - page[self.whole.clone()].trim_start().len();
        let margin = margin_below(page[..fence].rsplit(['\n', '\r']).next().unwrap_or_default());
        let above = &page[..self.lines.start];
        let newline = ["\r\n", "\r"].into_iter().find(|end| above.ends_with(end)).unwrap_or("\n");
        for line in code.split_inclusive('\n') {
            out.push_str(if line == "\n" { margin.trim_end() } else { &margin });
            out.push_str(&line.replace('\n', newline));
        }
    }
}

/// What starts the lines below a fence that has `before` on its line. A list's marker stands only on
/// its first line, and the last `>` of a run takes one space for itself.
fn margin_below(before: &str) -> String {
    let lacks_space = |at: usize| {
        before[at..].starts_with('>') && !before[at + 1..].starts_with([' ', '\t', '>'])
    };
    // A space that is added would move the tab stops.
    let keeps_tabs = !before.char_indices().any(|(at, _)| lacks_space(at));
    let (mut margin, mut column) = (String::new(), 0);
    for (at, character) in before.char_indices() {
        let width = if character == '\t' { TAB_STOP - column % TAB_STOP } else { 1 };
        column += width;
        match character {
            '>' if lacks_space(at) => margin.push_str("> "),
            '>' => margin.push('>'),
            '\t' if keeps_tabs => margin.push('\t'),
            _ => margin.extend(std::iter::repeat_n(' ', width)),
        }
    }
    margin
}
