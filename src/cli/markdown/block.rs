//! A fenced code block of a page, and how code is written back into it.

use std::ops::Range;

pub const TAB_STOP: usize = 4;

pub struct Block {
    /// The bytes of the page from its opening fence through its closing one.
    pub whole: Range<usize>,
    /// The bytes of its lines of code, with the indentation and `>` of the lists and quotes around.
    pub lines: Range<usize>,
    /// The text after the opening fence, such as `ori width=40`.
    pub info: String,
    /// The code alone, with `\n` line ends.
    pub code: String,
    /// Whether a `<!-- fmt: .. -->` keeps it as it is.
    pub is_kept: bool,
}

impl Block {
    /// Makes a block that has no code yet. Its code will start at the byte `below`.
    pub fn new(whole: Range<usize>, below: usize, info: String) -> Self {
        Self { whole, lines: below..below, info, code: String::new(), is_kept: false }
    }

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

/// The text that starts each line of a block whose opening fence has `before` on its line. A list's
/// marker becomes spaces, and a `>` gains a space if it has none, since Markdown drops one there.
pub fn margin_below(before: &str) -> String {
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
