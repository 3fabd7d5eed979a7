//! Says what is wrong with text that does not parse.

mod causes;
mod habits;
mod repair;
mod trial;

use std::{cell::LazyCell, ops::Range};

use tree_sitter::{Node, Tree};

#[cfg(feature = "server")]
pub(crate) use self::causes::declares;
use self::{
    causes::{UNCLOSED_TEMPLATE, conflict_marker, interruption, unclosed_template},
    repair::{Fix, find_repair, reach_after_swap},
};
use super::{
    NodeExt, OPERATORS, is_comment,
    scan::{Class, Lexeme, closer_of, is_word, scan, skip_gap, templates},
    stall::stall,
};
use crate::{
    Diagnostic,
    source::text::{indentation, line_end, line_start, starts_line},
};

/// Logging slows the parser tenfold, so in a longer item the error node has to do.
const LONGEST_LOGGED: usize = 256 << 10;

/// A message shows this many characters of a token.
const LONGEST_NAMED: usize = 40;

/// `tree` has an error, and is the tree of `source` or of a start of it.
pub(crate) fn first_error(source: &str, tree: &Tree) -> Diagnostic {
    let (start, damage) = (last_sound_item(tree), damaged_node(tree.root_node()));
    let stalled = (damage.start_byte().saturating_sub(start) <= LONGEST_LOGGED)
        .then(|| stall(&source[start..]))
        .flatten();
    explain(source, start, stalled.map_or(damage.start_byte(), |at| start + at))
}

/// The first error of `source`, a text that was cut off, unless that is the cut. `tree` is its tree.
pub(super) fn error_before_cut(source: &str, tree: &Tree) -> Option<Diagnostic> {
    let start = last_sound_item(tree);
    let end = source.floor_char_boundary(start + LONGEST_LOGGED);
    let stalled = start + stall(&source[start..end])?;
    (line_end(source, skip_gap(source, stalled)) < end).then(|| explain(source, start, stalled))
}

/// Where the last item before the first error starts. The mistake may be what ended it.
fn last_sound_item(tree: &Tree) -> usize {
    let root = tree.root_node();
    let mut cursor = root.walk();
    let sound =
        root.children(&mut cursor).filter(|&child| !is_comment(child)).take_while(|child| {
            !child.has_error() && (!root.is_error() || child.tag().is_declaration())
        });
    sound.last().map_or(0, |item| item.start_byte())
}

/// The first error from `start` on, where an item begins.
pub(crate) fn error_from(source: &str, start: usize) -> Option<Diagnostic> {
    Some(explain(source, start, start + stall(&source[start..])?))
}

fn damaged_node(mut node: Node<'_>) -> Node<'_> {
    while let Some(child) = node.children(&mut node.walk()).find(Node::has_error) {
        node = child;
    }
    node
}

/// The parser took `source[start..stalled]`, and nothing after it.
fn explain(source: &str, start: usize, stalled: usize) -> Diagnostic {
    let culprit = skip_gap(source, stalled);
    let cause =
        conflict_marker(source, culprit).or_else(|| unclosed_template(source, start, culprit));
    if let Some(cause) = cause {
        return cause;
    }
    let mut lexemes = scan(&source[start..])
        .map(|it| Lexeme { range: start + it.range.start..start + it.range.end, ..it })
        .peekable();
    let taken: Vec<Lexeme> =
        std::iter::from_fn(|| lexemes.next_if(|it| it.range.end <= culprit)).collect();
    match lexemes.next().and_then(|found| interruption(source, start, &taken, &found)) {
        Some(next_declaration) => {
            let last = taken.iter().rfind(|it| it.range.end <= next_declaration);
            let end = last.map_or(start, |it| it.range.end);
            explain_token(&source[..end], start, end, "the next declaration")
        }
        None => explain_token(source, start, stalled, "the end of the file"),
    }
}

/// What is wrong at the token after `stalled`. `ending` is what to call the end of `source`.
fn explain_token(source: &str, start: usize, stalled: usize, ending: &str) -> Diagnostic {
    let culprit = skip_gap(source, stalled);
    let describe = |token: &Range<usize>| describe(source, token).unwrap_or(ending.into());
    let mut lexemes = tokens(source, start).peekable();
    let taken: Vec<Lexeme> = std::iter::from_fn(|| {
        lexemes.next_if(|it| it.range.end <= stalled && !is_unterminated(it))
    })
    .collect();
    let found = lexemes.next();

    let found_range =
        found.as_ref().map_or(source.len()..source.len(), |it| whole_token(source, it));
    let repair = LazyCell::new(|| find_repair(source, start, &taken, found_range.clone()));

    let next = lexemes.find(|it| it.range.start >= found_range.end).map(|it| it.range);
    let plain_reach = || {
        let swapped = reach_after_swap(source, &taken, &found_range, next.as_ref());
        repair.as_ref().map_or(0, |repair| repair.reach).max(swapped)
    };
    let special = habits::find(source, &taken, found_range.start, culprit, plain_reach)
        .or_else(|| bad_literal(source, found.as_ref()?, culprit));
    if let Some(diagnostic) = special {
        return diagnostic;
    }
    let opener = innermost_opener(source, &taken);
    let previous_end = taken.last().map_or(start, |it| it.range.end);
    let unclosed = |opener: &Lexeme| {
        let bracket = source.as_bytes()[opener.range.start];
        let (opening, closing) = (bracket as char, closer_of(bracket) as char);
        let message =
            format!("unclosed `{opening}`: expected `{closing}`, found {}", describe(&found_range));
        let place = if found.is_some() { found_range.clone() } else { previous_end..previous_end };
        Diagnostic::new(source, opener.range.clone(), message)
            .related(place, format!("expected `{closing}` by here"))
    };
    let unexpected = |adjective: &str| {
        let place = if found.is_some() { found_range.clone() } else { previous_end..previous_end };
        let token = describe(&found_range);
        Diagnostic::new(source, place, format!("{adjective} {}", token.trim_start_matches("the ")))
    };

    let closes = found.as_ref().is_some_and(|it| matches!(it.class, Class::Close(_)));
    match (repair.as_ref().map(|repair| repair.fix.clone()), opener) {
        (Some(Fix::Insert { expected: "`)`" | "`]`" | "`}`", .. }), Some(opener)) => {
            unclosed(opener)
        }
        (Some(Fix::Insert { after, expected }), _) => {
            let next = taken.iter().find(|it| it.range.start >= after);
            let next = next.map_or(found_range.clone(), |it| whole_token(source, it));
            let same_line = next.start < line_end(source, after);
            let message = format!("expected {expected}, found {}", describe(&next));
            Diagnostic::new(source, if same_line { next } else { after..after }, message)
        }
        (Some(Fix::Rename(word)), _) => {
            let message = format!("expected a name, found the keyword `{}`", &source[word.clone()]);
            Diagnostic::new(source, word, message)
        }
        (Some(Fix::Delete), _) | (None, None) if closes => unexpected("unmatched"),
        (None, Some(opener)) if closes || ends_item(source, &found_range) => unclosed(opener),
        (None, None) if found.is_none() => Diagnostic::new(
            source,
            previous_end..previous_end,
            format!("expected the rest of this, found {ending}"),
        ),
        (Some(Fix::Delete) | None, _) => unexpected("unexpected"),
    }
}

fn is_unterminated(lexeme: &Lexeme) -> bool {
    matches!(lexeme.class, Class::Unterminated(_))
}

/// Whether `found` is the end of the file or starts a line without indentation.
fn ends_item(source: &str, found: &Range<usize>) -> bool {
    found.is_empty() || line_start(source, found.start) == found.start
}

fn bad_literal(source: &str, lexeme: &Lexeme, culprit: usize) -> Option<Diagnostic> {
    let start = lexeme.range.start;
    let inside = start < culprit && culprit < lexeme.range.end;
    let (span, message) = match lexeme.class {
        Class::Unterminated(b'"') => {
            (start..start + 1, "unclosed string: expected `\"` on this line")
        }
        Class::Unterminated(b'\'') => (start..start + 1, "unclosed character: expected `'`"),
        Class::Unterminated(_) => (start..start + 1, UNCLOSED_TEMPLATE),
        Class::Literal if inside && source[culprit..].starts_with('\\') => (
            culprit..culprit + 1,
            "invalid escape: expected one like `\\n`, `\\x7F` or `\\u{1F600}`",
        ),
        Class::Literal if inside && source[start..].starts_with('\'') => {
            (lexeme.range.clone(), "expected one character; a string takes double quotes")
        }
        _ => return None,
    };
    Some(Diagnostic::new(source, span, message))
}

/// The lexemes from `start` on, with each operator as one. The parser may have taken a part of one,
/// such as the `-` of `->`.
fn tokens(source: &str, start: usize) -> impl Iterator<Item = Lexeme> {
    let mut done = start;
    scan(&source[start..]).filter_map(move |Lexeme { class, range }| {
        let (from, to) = (start + range.start, start + range.end);
        if from < done && matches!(class, Class::Symbol(_)) {
            return None;
        }
        let operator = OPERATORS.iter().find(|&operator| source[from..].starts_with(operator));
        done = operator
            .filter(|_| matches!(class, Class::Symbol(_)))
            .map_or(to, |operator| to.max(from + operator.len()));
        Some(Lexeme { class, range: from..done })
    })
}

/// What a person takes for one token: a name with its sigil, a decimal number, a whole template.
fn whole_token(source: &str, lexeme: &Lexeme) -> Range<usize> {
    let Range { start, end } = lexeme.range;
    let word_from = |at: usize| at + source[at..].bytes().take_while(|&byte| is_word(byte)).count();
    let end = match (&source.as_bytes()[start..end], &source.as_bytes()[end..]) {
        ([b'@' | b'$' | b'#'], _) => word_from(end),
        ([b'0'..=b'9', ..], [b'.', b'0'..=b'9', ..]) => word_from(end + 1),
        ([b'`', ..], _) => {
            let line = &source[start..line_end(source, start)];
            start + templates(line).first().map_or(1, |template| template.end)
        }
        _ => end,
    };
    start..end.min(line_end(source, start).max(start + 1)).min(source.len())
}

fn describe(source: &str, token: &Range<usize>) -> Option<String> {
    let text = &source[token.clone()];
    let shown = match text.char_indices().nth(LONGEST_NAMED) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.into(),
    };
    Some(match text.chars().next()? {
        '"' => format!("the string {shown}"),
        '`' => format!("the template {shown}"),
        first if !first.is_ascii_graphic() => {
            format!("`{}` (U+{:04X})", first.escape_debug(), u32::from(first))
        }
        _ => format!("`{shown}`"),
    })
}

/// The bracket that is most likely the unclosed one. A closing bracket that starts a line with
/// less indentation than its partner's line was meant for an outer bracket.
fn innermost_opener<'a>(source: &str, taken: &'a [Lexeme]) -> Option<&'a Lexeme> {
    let indentation = |lexeme: &Lexeme| indentation(source, lexeme.range.start);
    // Each open bracket, with the first one inside it that was closed by another's partner.
    let mut open: Vec<(&Lexeme, Option<&Lexeme>)> = Vec::new();
    for lexeme in taken {
        match lexeme.class {
            Class::Open(_) => open.push((lexeme, None)),
            Class::Close(_) => {
                let Some((opener, robbed)) = open.pop() else { continue };
                let misaligned = starts_line(source, lexeme.range.start)
                    && indentation(lexeme) < indentation(opener);
                if let Some((outer, suspect)) = open.last_mut().filter(|_| misaligned) {
                    *suspect =
                        suspect.or(robbed).or(Some(opener).filter(|it| it.class == outer.class));
                }
            }
            _ => {}
        }
    }
    open.pop().map(|(opener, robbed)| robbed.unwrap_or(opener))
}
