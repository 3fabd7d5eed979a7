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
    /// The code without most statements, methods and list elements that have ended. They have no
    /// bearing on what can follow, they would slow each question, and they may have errors of their own.
    code: String,
    /// What closes each bracket or literal that is open, the outermost first.
    closers: Vec<&'static str>,
}

/// A bracket that is open. The offsets are in the shortened code.
struct OpenBracket {
    content_start: usize,
    /// Where the text after its last comma starts, once it has a comma.
    element_start: Option<usize>,
}

/// Whether `text` may open or close a list that has commas and no brackets, such as `Map<A, B>`.
fn may_hold_a_bare_list(text: &str) -> bool {
    let has_word = |word| scan(text).any(|lexeme| &text[lexeme.range] == word);
    text.replace("->", "").contains(['<', '>'])
        || ["in", "uses", "where", "with"].into_iter().any(has_word)
}

impl Unfinished {
    pub fn new(start: &str) -> Self {
        let (mut code, mut closers) = (String::new(), Vec::new());
        let mut brackets: Vec<OpenBracket> = Vec::new();
        let (mut copied, mut in_template_text) = (0, false);
        for lexeme in scan(start) {
            let starts_method = lexeme.class == Class::Symbol(b'@')
                && closers == ["}"]
                && starts_line(start, lexeme.range.start)
                && start[lexeme.range.end..].starts_with(char::is_alphabetic);
            if starts_method {
                drop_content(&mut code, brackets.last_mut());
            }
            // An unterminated template's range starts at its backtick, which may have been copied.
            code.push_str(&start[copied..lexeme.range.end]);
            copied = lexeme.range.end;
            match lexeme.class {
                Class::Open(bracket) => {
                    closers.push(if in_template_text { "}`" } else { text_of(closer_of(bracket)) });
                    brackets.push(OpenBracket { content_start: code.len(), element_start: None });
                }
                Class::Close(_) => {
                    closers.pop();
                    brackets.pop();
                }
                Class::Symbol(b';') if closers.last().is_none_or(|&it| it == "}") => {
                    drop_content(&mut code, brackets.last_mut());
                }
                Class::Symbol(b',') => drop_element(&mut code, brackets.last_mut()),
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

/// Drops all that the innermost bracket holds so far, or all the code if none is open.
fn drop_content(code: &mut String, bracket: Option<&mut OpenBracket>) {
    code.truncate(bracket.map_or(0, |bracket| {
        bracket.element_start = None;
        bracket.content_start
    }));
}

/// Drops the element whose comma ends `code`. The first one stays, since it tells a map from a block
/// and a tuple from parentheses.
fn drop_element(code: &mut String, bracket: Option<&mut OpenBracket>) {
    let Some(bracket) = bracket else { return };
    if let Some(start) = bracket.element_start.filter(|&it| !may_hold_a_bare_list(&code[it..])) {
        code.truncate(start);
    }
    bracket.element_start = Some(code.len());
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

#[test]
fn what_has_ended_is_left_out() {
    for (typed, kept) in [
        ("@f () -> T = { a; b; g(1, 2, 3, c", "@f () -> T = { g(1, c"),
        ("match a { A -> 1, B -> 2, C -> f<X, Y>(), D", "match a { A -> 1, C -> f<X, Y>(), D"),
        ("impl A {\n    @f () -> T = {}\n    @g (", "impl A {\n    @g ("),
    ] {
        assert_eq!(Unfinished::new(typed).code, kept);
    }
}
