//! Asks the parser what can follow half-typed code, and finishes such code so that it has a tree.

use super::{
    scan::{Class, closer_of, scan, skip_gap},
    stall::stall,
};
use crate::source::text::starts_line;

/// What may still be due before a bracket can close or a declaration can end. The first that the
/// parser takes is used.
const ENDINGS: [&str; 15] = [
    "",
    " then x",
    " do x",
    " -> x",
    " {}",
    " = x",
    " in x",
    " in x do x",
    " = x in x",
    ": x",
    ";",
    " -> x = x",
    " () -> x = x",
    "\n@x () -> x = x",
    " -> x then x",
];

/// Type arguments may be open too. `<` is also an operator, so only the parser can count them.
const TYPE_ARGUMENT_ENDS: [&str; 4] = ["", ">", "> >", "> > >"];

/// Each question parses the code again, so none is asked about more bytes than these.
const LONGEST_TRIED: usize = 16 << 10;

/// The start of a declaration or statement, up to some place in it.
pub(crate) struct Unfinished {
    /// The code without the statements and methods that have ended. They have no bearing on what
    /// can follow, they would slow each question, and they may have errors of their own.
    code: String,
    /// What closes each bracket or literal that is open, the outermost first.
    closers: Vec<&'static str>,
}

impl Unfinished {
    pub fn new(start: &str) -> Self {
        let (mut code, mut closers) = (String::new(), Vec::new());
        // For each open bracket, where its content starts in `code`.
        let mut content_starts: Vec<usize> = Vec::new();
        let (mut copied, mut in_template_text) = (0, false);
        for lexeme in scan(start) {
            let content_start = content_starts.last().copied().unwrap_or(0);
            let starts_method = lexeme.class == Class::Symbol(b'@')
                && closers == ["}"]
                && starts_line(start, lexeme.range.start)
                && start[lexeme.range.end..].starts_with(char::is_alphabetic);
            if starts_method {
                code.truncate(content_start);
            }
            // An unterminated template's range starts at its backtick, which may have been copied.
            code.push_str(&start[copied..lexeme.range.end]);
            copied = lexeme.range.end;
            match lexeme.class {
                Class::Open(bracket) => {
                    closers.push(if in_template_text { "}`" } else { text_of(closer_of(bracket)) });
                    content_starts.push(code.len());
                }
                Class::Close(_) => {
                    closers.pop();
                    content_starts.pop();
                }
                Class::Symbol(b';') if closers.last().is_none_or(|&it| it == "}") => {
                    code.truncate(content_start);
                }
                Class::Unterminated(quote) if copied == start.len() => closers.push(text_of(quote)),
                _ => {}
            }
            in_template_text = lexeme.class == Class::Literal && start[copied..].starts_with('{');
        }
        code.push_str(&start[copied..]);
        Self { code, closers }
    }

    /// Whether the parser takes all of `more` after this code. It is assumed to, if the code is too long.
    pub fn accepts(&self, more: &str) -> bool {
        self.code.len() > LONGEST_TRIED || is_taken(&format!("{}{more}", self.code))
    }

    /// How many bytes of `more` the parser takes after this code. `None` if it stops before them.
    pub fn length_taken(&self, more: &str) -> Option<usize> {
        let more = &more[..more.floor_char_boundary(LONGEST_TRIED)];
        let tried = (self.code.len() <= LONGEST_TRIED).then(|| format!("{}{more}", self.code))?;
        stall(&tried).unwrap_or(tried.len()).checked_sub(self.code.len())
    }

    /// Whether the outermost bracket that is open is a `{`.
    pub fn is_in_braces(&self) -> bool {
        self.closers.first() == Some(&"}")
    }

    /// As little text as closes all that is open, and ends the declaration.
    pub fn ending(&self) -> String {
        self.closing(self.closers.iter().rev().chain([&";"]).copied())
    }

    /// The same for one member of a block, whose outermost bracket stays open.
    pub fn ending_of_member(&self) -> String {
        self.closing(self.closers.iter().skip(1).rev().chain([&";"]).copied())
    }

    fn closing(&self, closers: impl Iterator<Item = &'static str>) -> String {
        let mut text = self.code.clone();
        for closer in closers {
            let ending = (text.len() <= LONGEST_TRIED).then(|| ending_before(&text, closer));
            text.extend([&ending.flatten().unwrap_or_default(), closer]);
        }
        text.split_off(self.code.len())
    }
}

/// Finds what must come between `code` and `closer` for the parser to take both.
fn ending_before(code: &str, closer: &str) -> Option<String> {
    if is_taken(&format!("{code}{closer}")) {
        return Some(String::new());
    }
    // The code may stop where a name is due, as it does after an operator.
    let name = if is_taken(&format!("{code} x")) { " x" } else { "" };
    let angles = TYPE_ARGUMENT_ENDS.iter().take(1 + code.matches('<').count());
    let mut tries = angles.flat_map(|angles| ENDINGS.map(|it| format!("{name}{angles}{it}")));
    tries.find(|ending| is_taken(&format!("{code}{ending}{closer}")))
}

/// Whether the parser takes every token of `code`, although more may have to follow.
fn is_taken(code: &str) -> bool {
    stall(code).is_none_or(|taken| skip_gap(code, taken) == code.len())
}

fn text_of(closer: u8) -> &'static str {
    match closer {
        b')' => ")",
        b']' => "]",
        b'"' => "\"",
        b'\'' => "'",
        b'`' => "`",
        _ => "}",
    }
}
