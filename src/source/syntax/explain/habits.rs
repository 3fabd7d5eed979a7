//! What people write out of habit from other languages, and what Ori has instead.

use std::ops::Range;

use crate::{
    Diagnostic,
    source::{
        syntax::scan::{Class, Lexeme, scan},
        text::{NEWLINES, line_start, starts_line},
    },
};

const FUNCTION: &str = "a function is written `@NAME (a: int) -> int = ..`";
const CONSTANT: &str = "a constant is written `let $NAME = ..`";
const ELSE_IF: &str = "write `else if`";
const IMPORT: &str = "an import is written `use std.math { sqrt }` or `use \"./file\" { name }`";
const LAMBDA: &str = "a lambda is written `x -> x + 1` or `(a, b) -> a + b`";
const NO_EXCEPTIONS: &str =
    "Ori has no exceptions: give back an `Err(..)`, and pass one on with `?`";
const NO_ASYNC: &str = "Ori has no `async` or `await`: a function that waits says `uses Suspend`";
const NO_REFERENCES: &str = "Ori has no references: leave out the `&`";
const FOR: &str = "a loop is written `for item in items do ..`";
const NO_MODULES: &str = "Ori has no `mod` or `namespace`: each file is a module, which `use \"./NAME\" { .. }` imports from";
const NO_IN: &str = "`in` is no test: call the collection's `contains`";
const OPTION: &str = "a value that may be absent has the type `Option<..>`";
const PUB: &str = "write `pub` before a declaration to export it; all else is private";
const SEVERAL: &str = "several names are bound as a tuple: `(NAME, ..)`";
const STRUCT: &str = "a struct is written `type NAME = { field: int }`";
const SUM: &str = "a sum type is written `type NAME = First | Second`";
const MATCH: &str = "write `match value { pattern -> result, .. }`";

/// A row is its signs and its message. The first row wins whose signs reach the token at which the
/// parser stalled, or the one before it, so valid code never gets here.
///
/// Signs are tokens, which must touch where they do here, and must not across two spaces.
///
/// | Sign | Stands for |
/// |---|---|
/// | `NAME` | Any word on the same line, which the message repeats |
/// | `OPERAND` | The end of one |
/// | `ANY` | Any token |
/// | `^` | The start of a statement |
/// | `‸` | The stall itself, on the line of the signs before it |
/// | `…` | The rest of the line, or before `‸` any tokens with balanced brackets |
const HABITS: &[(&str, &str)] = &[
    ("return", "Ori has no `return`: the value of a block is its last expression"),
    // Declarations
    ("^ fn NAME", FUNCTION),
    ("^ func NAME", FUNCTION),
    ("^ function NAME", FUNCTION),
    ("^ def NAME", FUNCTION),
    ("^ const fn NAME", FUNCTION),
    ("^ unsafe fn NAME", FUNCTION),
    ("^ struct NAME", STRUCT),
    ("NAME = struct {", STRUCT),
    ("^ enum NAME", SUM),
    ("NAME = enum {", SUM),
    (
        "^ class NAME",
        "Ori has no classes: write `type NAME = { .. }`, and its methods in `impl NAME { .. }`",
    ),
    ("^ interface NAME", "write `trait NAME { .. }`, or `type NAME = { .. }` for fields"),
    ("^ let mut NAME", "Ori has no `mut`: `let NAME` may be assigned to, and `let $NAME` may not"),
    ("mut NAME", "Ori has no `mut`: a name without `$` may be assigned to"),
    ("^ var NAME", "a variable is written `let NAME = ..`"),
    ("^ const NAME", CONSTANT),
    ("^ static NAME", CONSTANT),
    ("^ const { …", "names that cannot change are bound with `let { $first, $second } = ..`"),
    ("^ const [ …", "names that cannot change are bound with `let [$first, $second] = ..`"),
    ("let NAME ‸,", SEVERAL),
    ("^ export NAME", PUB),
    ("^ public ANY …", PUB),
    ("^ private ANY …", PUB),
    ("pub(crate", "write `pub`, or `pub(package)`"),
    ("^ import …", IMPORT),
    ("^ from NAME …", IMPORT),
    ("^ from . …", IMPORT),
    (
        "^ use NAME::",
        "the parts of a module's path are joined by `.`, as in `use std.math { sqrt }`",
    ),
    ("^ use ‸{", IMPORT),
    ("^ use ‸'", IMPORT),
    ("^ use …‸{", IMPORT),
    ("^ use …‸*", IMPORT),
    ("^ mod NAME", NO_MODULES),
    ("^ namespace NAME", NO_MODULES),
    ("^ async NAME", NO_ASYNC),
    ("await NAME", NO_ASYNC),
    // Control flow
    ("elif", ELSE_IF),
    ("elsif", ELSE_IF),
    ("elseif", ELSE_IF),
    ("else:", "`else` takes no `:`; a branch of several statements stands in `{ .. }`"),
    ("if …‸:", "`if` takes no `:`: write `if condition then ..`"),
    ("while …‸:", "a loop is written `while condition do ..`"),
    ("match …‸:", MATCH),
    ("OPERAND ‸if", "the condition comes first: write `if condition then a else b`"),
    ("if let …", "Ori has no `if let`: write `match value { pattern -> .., _ -> .. }`"),
    (
        "while let …",
        "Ori has no `while let`: write `loop match value { pattern -> .., _ -> break }`",
    ),
    ("for (let …", "a loop is written `for i in 0..n do ..`"),
    ("for (const …", FOR),
    ("for (NAME in …", FOR),
    ("for (NAME of …", FOR),
    ("for NAME of", FOR),
    ("for …‸:", FOR),
    ("for NAME ‸,", SEVERAL),
    ("^ do ‸{", "Ori has no `do .. while`: write `loop { .. }`, and leave it with `break`"),
    ("[NAME for …", "a list is built with `for item in items yield ..`"),
    ("^ switch …", MATCH),
    ("^ case …", MATCH),
    ("throw NAME", NO_EXCEPTIONS),
    ("throw \"", NO_EXCEPTIONS),
    ("raise NAME", NO_EXCEPTIONS),
    ("} catch …", NO_EXCEPTIONS),
    ("^ try:", NO_EXCEPTIONS),
    ("^ except …", NO_EXCEPTIONS),
    // Operators
    ("OPERAND and", "write `&&` for `and`"),
    ("OPERAND or", "write `||` for `or`"),
    ("OPERAND is", "Ori has no `is`: write `==`, or `match` on the value"),
    ("OPERAND instanceof", "Ori has no `instanceof`: `match` on the value"),
    ("not in", NO_IN),
    ("if …‸in", NO_IN),
    ("not NAME", "write `!` for `not`"),
    ("===", "write `==`, which never converts its operands"),
    ("!==", "write `!=`, which never converts its operands"),
    ("OPERAND++", "Ori has no `++`: write `+= 1`"),
    ("‸++", "Ori has no `++`: write `+= 1`"),
    ("OPERAND--", "Ori has no `--`: write `-= 1`"),
    ("=>", "expected `->`, found `=>`"),
    (":=", "a variable is written `let name = ..`"),
    ("OPERAND  ?  ANY …", "Ori has no `? :`: write `if condition then a else b`"),
    ("::<", "type arguments take no `::`: write `name<Type>(..)`"),
    ("NAME::NAME ->", "a variant is written `NAME`, or after its type and a `.`"),
    ("‸*NAME", "Ori has no pointers, and a spread is written `...NAME`"),
    (", ‸..NAME", "a spread is written `...NAME`"),
    ("&self", NO_REFERENCES),
    ("&mut", NO_REFERENCES),
    ("&NAME", NO_REFERENCES),
    // Values and types
    ("NAME[]", "the type of a list is written `[NAME]`"),
    ("NAME ‸?", OPTION),
    ("‸| None", OPTION),
    ("‸| null", OPTION),
    ("‸| undefined", OPTION),
    ("dyn NAME", "Ori has no `dyn`: a trait's name is a type by itself"),
    ("OPERAND[ …‸:", "a part of a list is taken with `.slice(start: a, end: b)`"),
    ("lambda NAME", LAMBDA),
    ("function …‸{", LAMBDA),
    ("|NAME|", LAMBDA),
    ("|NAME,", LAMBDA),
    ("‸|NAME:", LAMBDA),
    ("= ‸||", LAMBDA),
    ("new NAME", "Ori has no `new`: write `NAME { .. }` or `NAME.new(..)`"),
    ("vec![", "a list is written `[1, 2]`"),
    ("NAME!(", "Ori has no macros: call a function, as in `print(msg: text)`"),
    ("^ print ‸\"", "`print` is a function: write `print(msg: text)`"),
    ("f\"", "text with values in it is a template, in backticks"),
    // Comments
    ("/*", "a comment starts with `//`, and ends with its line"),
    ("^ #  NAME …", "a comment starts with `//`"),
    ("‸#  NAME", "a comment starts with `//`"),
    ("^ \"\"\" …", "a comment starts with `//`, and text of several lines stands in backticks"),
];

/// `tokens` hold the line on which the parser stalled, at the index `stalled`.
pub(super) fn find(source: &str, tokens: &[Lexeme], stalled: usize) -> Option<Diagnostic> {
    let line = line_start(source, tokens.get(stalled.saturating_sub(1))?.range.start);
    // An operand may end the line above.
    let first = tokens.partition_point(|token| token.range.start < line).saturating_sub(1);
    let first = first.max(stalled.saturating_sub(LONGEST_LOOK_BACK));
    HABITS.iter().find_map(|&(signs, message)| {
        (first..=stalled).find_map(|from| {
            let (matched, name) = match signs.split_once('‸') {
                Some(halves) => matches_around(source, tokens, from..stalled, halves)?,
                None => matches(source, tokens, from, signs)?,
            };
            let span = tokens[matched.start].range.start..tokens[matched.end - 1].range.end;
            let reaches = match signs.ends_with('…') {
                true => span.start >= line,
                false => matched.end >= stalled && matched.start <= stalled,
            };
            reaches.then(|| Diagnostic::new(source, span, message.replace("NAME", name)))
        })
    })
}

/// In tokens, so that a long line costs no more than a short one.
const LONGEST_LOOK_BACK: usize = 24;

/// As [`matches`], for the signs of the tokens `taken` and those from the stall on.
fn matches_around<'s>(
    source: &'s str,
    tokens: &[Lexeme],
    taken: Range<usize>,
    (before, after): (&str, &str),
) -> Option<(Range<usize>, &'s str)> {
    let (tail, last_name) = matches(source, tokens, taken.end, after)?;
    let (head, first_name) = matches(source, tokens, taken.start, before)?;
    let between = tokens.get(head.end..tail.start)?;
    let depth = between.iter().try_fold(0_usize, |depth, token| match token.class {
        Class::Open(_) => Some(depth + 1),
        Class::Close(_) => depth.checked_sub(1),
        _ => (token.class != Class::Symbol(b';')).then_some(depth),
    });
    let text = source.get(tokens[taken.start].range.start..tokens[tail.start].range.start)?;
    let name = if last_name.is_empty() { first_name } else { last_name };
    (depth == Some(0) && between.is_empty() != before.ends_with('…') && !text.contains(NEWLINES))
        .then_some((head.start..tail.end, name))
}

/// The tokens from `from` on that have `signs`, without an operand, and the text of any `NAME`.
fn matches<'s>(
    source: &'s str,
    tokens: &[Lexeme],
    from: usize,
    signs: &str,
) -> Option<(Range<usize>, &'s str)> {
    let text = |at: usize| tokens.get(at).map(|token| &source[token.range.clone()]);
    let before = from.checked_sub(1).and_then(text);
    let signs = signs.trim_end_matches([' ', '…']);
    let signs = match signs.strip_prefix('^') {
        Some(rest) => {
            let starts = matches!(before, Some("{" | "}" | ";" | "pub"))
                || starts_line(source, tokens.get(from)?.range.start);
            starts.then_some(rest)?
        }
        None => signs,
    };
    let (mut matched, mut name) = (from..from, "");
    for sign in scan(signs) {
        let (token, wanted) = (tokens.get(matched.end)?, &signs[sign.range.clone()]);
        let gap = match matched.end > from {
            // An unclosed template's last lexeme reaches back over those before it.
            true => Some(source.get(tokens[matched.end - 1].range.end..token.range.start)?),
            false => None,
        };
        let must_touch = !signs[..sign.range.start].ends_with(' ');
        let must_part = signs[..sign.range.start].ends_with("  ");
        let is_same = match wanted {
            "NAME" => {
                name = text(matched.end)?;
                token.class == Class::Word && !gap.is_some_and(|gap| gap.contains(NEWLINES))
            }
            "ANY" => true,
            "OPERAND" => {
                matched.start += 1;
                matches!(token.class, Class::Word | Class::Literal | Class::Close(_))
            }
            _ if sign.class == Class::Word => {
                text(matched.end)? == wanted
                    && !(gap.is_none() && matches!(before, Some("." | "@" | "$")))
            }
            _ => text(matched.end)?.starts_with(wanted),
        };
        if !is_same || gap.is_some_and(|gap| if gap.is_empty() { must_part } else { must_touch }) {
            return None;
        }
        matched.end += 1;
    }
    Some((matched, name))
}
