//! Formats the fenced `ori` blocks of a Markdown text, and keeps every other byte.

use std::{ops::Range, path::Path};

use ori_ts_fmt::{Error, Options, format_with_report, line_starts};
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

use super::job::Rewrite;

pub fn is_markdown(path: &Path) -> bool {
    path.extension()
        .is_some_and(|it| it.eq_ignore_ascii_case("md") || it.eq_ignore_ascii_case("markdown"))
}

struct Block {
    /// From its opening fence through its closing one.
    whole: Range<usize>,
    /// Its lines of code, with what their lists and quotes put before them.
    lines: Range<usize>,
    info: String,
    code: String,
}

/// With `ranges`, only the blocks that overlap one.
pub fn format(
    text: &str,
    options: &Options,
    ranges: Option<&[Range<usize>]>,
) -> Result<Rewrite, Error> {
    let mut blocks = blocks(text);
    let mut rewrite = Rewrite::default();
    let mut done = 0;
    let touches = |block: &Block, range: &Range<usize>| {
        block.whole.start < range.end && range.start < block.whole.end
    };
    let is_wanted =
        |block: &Block| ranges.is_none_or(|all| all.iter().any(|it| touches(block, it)));
    for block in blocks.iter_mut().filter(|it| !it.code.trim().is_empty() && is_wanted(it)) {
        let formatted = match format_with_report(&block.code, &block.options(options)) {
            Err(bug @ Error::Bug(_)) => return Err(bug),
            result => result.ok().filter(|it| !block.is_closed_by(text, &it.text)),
        };
        let Some(formatted) = formatted else {
            rewrite.blocks_left += 1;
            continue;
        };
        // A block that the end of the text closes may lack its last line end.
        let code = match block.code.ends_with('\n') {
            true => formatted.text.as_str(),
            false => formatted.text.trim_end_matches('\n'),
        };
        if code != block.code {
            rewrite.text.push_str(&text[done..block.lines.start]);
            if let (None, Some(first)) = (rewrite.first_rejected_line, formatted.rejections.first())
            {
                rewrite.first_rejected_line =
                    Some(line_starts(&rewrite.text).count() + first.position.line - 1);
            }
            block.write(text, code, &mut rewrite.text);
            (done, block.code) = (block.lines.end, code.to_owned());
        }
    }
    rewrite.text.push_str(&text[done..]);

    let written = (done > 0).then(|| self::blocks(&rewrite.text));
    if written.is_some_and(|it| !it.iter().map(|it| &it.code).eq(blocks.iter().map(|it| &it.code)))
    {
        return Err(Error::Bug("the formatted Markdown has different code blocks".into()));
    }
    Ok(rewrite)
}

fn blocks(text: &str) -> Vec<Block> {
    let (mut blocks, mut open) = (Vec::new(), None);
    for (event, range) in Parser::new(text).into_offset_iter() {
        match (event, &mut open) {
            (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))), _)
                if words(&info).next() == Some("ori") =>
            {
                let start =
                    range.start + line_starts(&text[range.start..]).nth(1).unwrap_or(range.len());
                open = Some(Block {
                    whole: range,
                    lines: start..start,
                    info: info.into_string(),
                    code: String::new(),
                });
            }
            (Event::Text(code), Some(block)) => {
                block.code.push_str(&code);
                block.lines.end = range.end;
            }
            (Event::End(TagEnd::CodeBlock), _) => blocks.extend(open.take()),
            _ => {}
        }
    }
    blocks
}

fn words(info: &str) -> impl Iterator<Item = &str> {
    info.split([' ', '\t', ','])
}

impl Block {
    /// After `ori`, the words `width=40` and `compat` set the options of this block.
    fn options(&self, file: &Options) -> Options {
        let width = words(&self.info).find_map(|word| word.strip_prefix("width=")?.parse().ok());
        Options {
            width: width.filter(|&it| it > 0).unwrap_or(file.width),
            compat: file.compat || words(&self.info).any(|word| word == "compat"),
        }
    }

    /// Whether a line of `code` would be read as its closing fence.
    fn is_closed_by(&self, text: &str, code: &str) -> bool {
        let opening = text[self.whole.clone()].trim_start();
        let sign = &opening[..1];
        let fence = &opening[..opening.len() - opening.trim_start_matches(sign).len()];
        code.lines().any(|line| {
            !line.starts_with("    ")
                && line.trim().starts_with(fence)
                && line.trim().trim_matches(char::from(fence.as_bytes()[0])).is_empty()
        })
    }

    /// Writes `code` with the margin and the line end of the opening fence.
    fn write(&self, text: &str, code: &str, out: &mut String) {
        let fence = self.whole.end - text[self.whole.clone()].trim_start().len();
        let before = text[..fence].rsplit(['\n', '\r']).next().unwrap_or_default();
        let mut margin = String::new();
        let mut characters = before.chars().peekable();
        while let Some(character) = characters.next() {
            // A list's marker stands only on its first line, and a `>` takes one space for itself.
            margin.push(if matches!(character, '>' | '\t') { character } else { ' ' });
            if character == '>' && !matches!(characters.peek(), Some(' ' | '\t')) {
                margin.push(' ');
            }
        }
        let newline = if text[..self.lines.start].ends_with("\r\n") { "\r\n" } else { "\n" };
        for line in code.split_inclusive('\n') {
            out.push_str(if line == "\n" { margin.trim_end() } else { &margin });
            out.push_str(&line.replace('\n', newline));
        }
    }
}
