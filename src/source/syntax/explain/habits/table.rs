//! The habits of other languages, and what Ori has instead.

use super::signs::Sign::{self, *};

pub(super) struct Habit {
    pub signs: &'static [Sign],
    pub advice: &'static str,
}

const fn habit(signs: &'static [Sign], advice: &'static str) -> Habit {
    Habit { signs, advice }
}

/// Of two habits that explain an error equally well, the earlier is named.
///
/// A translation is only for the parser, so it is any Ori that fits in the same places and no
/// others. For instance `!` fits only before a value, and `impl` only before a type. A `//` leaves
/// out the rest of the line.
pub(super) const HABITS: &[Habit] = &[
    habit(&[Replace("return", "break")], NO_RETURN),
    // Functions
    habit(&[DeclarationStart, Replace("fn ", "@"), Name], FUNCTION),
    habit(&[DeclarationStart, Replace("fn ", "@"), Name, AnyTokens, BODY], FUNCTION),
    habit(&[DeclarationStart, Replace("func ", "@"), Name], FUNCTION),
    habit(&[DeclarationStart, Replace("function ", "@"), Name], FUNCTION),
    habit(&[DeclarationStart, Replace("def ", "@"), Name], FUNCTION),
    habit(&[DeclarationStart, Replace("const fn ", "@"), Name], FUNCTION),
    habit(&[DeclarationStart, Replace("unsafe fn ", "@"), Name], FUNCTION),
    habit(&[DeclarationStart, Replace("async ", "")], NO_ASYNC),
    habit(&[Replace("await", "!"), Name], NO_ASYNC),
    // Types
    habit(&[DeclarationStart, Replace("struct", "type"), Name, Insert(" = ")], STRUCT),
    habit(&[DeclarationStart, Replace("struct", "type"), Name, AnyTokens, BODY], STRUCT),
    habit(&[Text("type"), Name, Text("="), Replace("struct", ""), Text("{")], STRUCT),
    habit(&[DeclarationStart, Replace("enum", "type"), Name, AnyTokens, BODY], SUM),
    habit(&[Text("type"), Name, Replace("= enum", ""), BODY], SUM),
    habit(&[DeclarationStart, Replace("class", "trait"), Name], NO_CLASSES),
    habit(&[DeclarationStart, Replace("class", "type"), Name, AnyTokens, BODY], NO_CLASSES),
    habit(&[DeclarationStart, Replace("interface", "trait"), Name], INTERFACE),
    habit(&[DeclarationStart, Replace("interface", "type"), Name, AnyTokens, BODY], INTERFACE),
    // Variables
    habit(&[Text("let"), Replace("mut", ""), Name], NO_LET_MUT),
    habit(&[Replace("mut", ""), Name], NO_MUT),
    habit(&[StatementStart, Replace("var", "let"), Name], VARIABLE),
    habit(&[StatementStart, Replace("var", "let"), Name, Insert(" = x"), Text(";")], VARIABLE),
    habit(&[StatementStart, Insert("let "), Name, Replace(":=", "=")], VARIABLE),
    habit(&[Text("let"), Name, Replace(":=", "=")], VARIABLE),
    habit(&[DeclarationStart, Replace("const", "let"), Name], CONSTANT),
    habit(&[DeclarationStart, Replace("static", "let"), Name], CONSTANT),
    habit(&[StatementStart, Replace("const", "let"), Text("{")], CONSTANT_FIELDS),
    habit(&[StatementStart, Replace("const", "let"), Text("[")], CONSTANT_ITEMS),
    habit(&[Text("let"), Insert("("), Name, Text(","), AnyTokens, Replace("=", ") =")], SEVERAL),
    // Modules
    habit(&[DeclarationStart, Replace("export ", "")], PUB),
    habit(&[DeclarationStart, Replace("public ", "")], PUB),
    habit(&[DeclarationStart, Replace("private ", "")], PUB),
    habit(&[DeclarationStart, Replace("pub(crate", "pub(package")], PUB_PACKAGE),
    habit(&[StatementStart, Replace("import ", "")], IMPORT),
    habit(&[StatementStart, Replace("import", "let"), AnyTokens, Replace("from", "=")], IMPORT),
    habit(&[StatementStart, Replace("import * as", "let")], IMPORT),
    habit(&[StatementStart, Replace("from ", "//"), AnyTokens, Text("import")], IMPORT),
    habit(&[DeclarationStart, Text("use"), Name, Replace("::", " { x } //")], MODULE_PATH),
    habit(&[DeclarationStart, Text("use"), Insert(" x"), Text("{")], IMPORT),
    habit(&[DeclarationStart, Text("use"), Replace("'", "x { x } //")], IMPORT),
    habit(&[DeclarationStart, Text("use"), AnyTokens, Replace(".{", " {")], IMPORT),
    habit(&[DeclarationStart, Text("use"), AnyTokens, Replace(".*", " { x }")], IMPORT),
    habit(&[DeclarationStart, Replace("mod", ""), Name, Text(";")], NO_MODULES),
    habit(&[DeclarationStart, Replace("mod", "type"), Name, BODY], NO_MODULES),
    habit(&[DeclarationStart, Replace("namespace", ""), Name, AnyTokens, Text(";")], NO_MODULES),
    habit(&[DeclarationStart, Replace("namespace", "//"), Name, AnyTokens, Text("{")], NO_MODULES),
    // Branches
    habit(&[Replace("elif", "else if")], ELSE_IF),
    habit(&[Replace("elsif", "else if")], ELSE_IF),
    habit(&[Replace("elseif", "else if")], ELSE_IF),
    habit(&[Replace("else:", "else")], ELSE_COLON),
    habit(&[ValueStart, Text("if"), AnyTokens, Replace(":", "then")], IF_COLON),
    habit(&[Replace("if", "+"), AnyTokens, Replace("else", "+")], CONDITION_FIRST),
    habit(&[Replace(" ?", "+"), AnyTokens, Replace(" :", "+")], NO_TERNARY),
    habit(&[Replace("if let", "x //")], NO_IF_LET),
    habit(&[ValueStart, Text("match"), AnyTokens, Replace(":", "{")], MATCH),
    habit(&[ValueStart, Replace("switch", "match"), AnyTokens, Text("{")], MATCH),
    habit(&[StatementStart, Replace("case ", "")], MATCH),
    // Loops
    habit(&[ValueStart, Text("while"), AnyTokens, Replace(":", "do")], WHILE),
    habit(&[Replace("while let", "x //")], NO_WHILE_LET),
    habit(&[StatementStart, Replace("do", "loop"), Text("{")], NO_DO_WHILE),
    habit(&[Text("for"), Text("("), Replace("let", "x //")], COUNTING_FOR),
    habit(&[Text("for"), Text("("), Replace("const", "x //")], FOR),
    habit(&[Text("for"), Replace("(", " "), Name, Text("in")], FOR),
    habit(&[Text("for"), Replace("(", " "), Name, Replace("of", "in")], FOR),
    habit(&[Text("for"), Name, Replace("of", "in")], FOR),
    habit(&[Text("for"), AnyTokens, Replace(":", "do")], FOR),
    habit(&[Text("for"), Insert("("), Name, Text(","), AnyTokens, Replace("in", ") in")], SEVERAL),
    habit(&[Replace("for", ", for"), AnyTokens, Replace("]", "yield x]")], COMPREHENSION),
    // Exceptions
    habit(&[Replace("throw ", "!")], NO_EXCEPTIONS),
    habit(&[Replace("raise ", "!")], NO_EXCEPTIONS),
    habit(&[Replace("} catch", "} //")], NO_EXCEPTIONS),
    habit(&[StatementStart, Replace("try:", "loop"), LineEnd], NO_EXCEPTIONS),
    habit(&[StatementStart, Replace("except", "if"), Name, Replace(":", "then")], NO_EXCEPTIONS),
    // Operators
    habit(&[Replace("and", "&&")], "write `&&` for `and`"),
    habit(&[Replace("or", "||")], "write `||` for `or`"),
    habit(&[Replace("is", "==")], "Ori has no `is`: write `==`, or `match` on the value"),
    habit(&[Replace("instanceof", "==")], "Ori has no `instanceof`: `match` on the value"),
    habit(&[Replace("not in", "==")], NO_IN),
    habit(&[Text("if"), AnyTokens, Replace("in", "==")], NO_IN),
    habit(&[Replace("not", "!"), Name], "write `!` for `not`"),
    habit(&[Replace("===", "==")], "write `==`, which never converts its operands"),
    habit(&[Replace("!==", "!=")], "write `!=`, which never converts its operands"),
    habit(&[Replace("++", "+ 1")], NO_INCREMENT),
    habit(&[Replace("++", "!"), NoSpace, Name], NO_INCREMENT),
    habit(&[Replace("--", "- 1")], "Ori has no `--`: write `-= 1`"),
    habit(&[Replace("=>", "->")], "expected `->`, found `=>`"),
    habit(&[Replace("::<", "<")], "type arguments take no `::`: write `name<Type>(..)`"),
    habit(&[Name, Replace("::", "."), Name, AnyTokens, Text("->")], VARIANT),
    habit(&[Text(","), Replace("..", "..."), NoSpace, Name], "a spread is written `...NAME`"),
    // References and pointers
    habit(&[Replace("&self", "self")], NO_REFERENCES),
    habit(&[Replace("&mut", "")], NO_REFERENCES),
    habit(&[Replace("&", "!"), NoSpace, Name], NO_REFERENCES),
    habit(&[Replace("&", "impl"), NoSpace, Name], NO_REFERENCES),
    habit(&[Replace("*", "..."), NoSpace, Name], NO_POINTERS),
    habit(&[Replace("*", "!"), NoSpace, Name], NO_POINTERS),
    habit(&[Replace("*", "impl"), NoSpace, Name], NO_POINTERS),
    // The names of types
    habit(&[Insert("(impl "), Name, NoSpace, Replace("[]", ")")], LIST_TYPE),
    habit(&[Insert("(impl "), Name, NoSpace, Replace("?", ")")], OPTION),
    habit(&[Name, NoSpace, Replace("?:", ":")], OPTION),
    habit(&[Replace("| None", "")], OPTION),
    habit(&[Replace("| null", "")], OPTION),
    habit(&[Replace("| undefined", "")], OPTION),
    habit(&[Replace("dyn", "impl"), TypeName], NO_DYN),
    // Lambdas
    habit(&[Replace("lambda", "("), AnyTokens, Replace(":", ") ->")], LAMBDA),
    habit(
        &[Replace("function", ""), Text("("), AnyTokens, Replace(")", ") ->"), Text("{")],
        LAMBDA,
    ),
    habit(&[Replace("|", "("), NoSpace, Name, AnyTokens, Replace("|", ") ->")], LAMBDA),
    habit(&[Text("let"), AnyTokens, Text("="), Replace("||", "() ->")], LAMBDA),
    // Values
    habit(&[Replace("new", "!"), TypeName, Text("(")], NO_NEW),
    habit(&[Replace("new", "!"), TypeName, Text("<")], NO_NEW),
    habit(&[ValueStart, Replace("new", "!"), TypeName], NO_NEW),
    habit(&[Name, Text("["), AnyTokens, Replace(":", ".."), AnyTokens, Text("]")], SLICE),
    habit(&[Text(")["), AnyTokens, Replace(":", ".."), AnyTokens, Text("]")], SLICE),
    habit(&[Text("]["), AnyTokens, Replace(":", ".."), AnyTokens, Text("]")], SLICE),
    habit(&[Name, Replace("[:", "[")], SLICE),
    habit(&[Replace("vec![", "[")], "a list is written `[1, 2]`"),
    habit(&[Name, NoSpace, Replace("!(", "(")], NO_MACROS),
    habit(&[ValueStart, Replace("print", "!"), Text("\"")], PRINT),
    habit(&[Replace("f\"", "\"")], "text with values in it is a template, in backticks"),
    // Comments
    habit(&[Replace("/*", "//")], "a comment starts with `//`, and ends with its line"),
    habit(&[StatementStart, Replace("# ", "//"), Name], COMMENT),
    habit(&[Replace("# ", "; //"), Name], COMMENT),
    habit(&[Replace("# ", "//"), Name, Name], COMMENT),
    habit(&[Replace("# ", "//"), Name, LineEnd], COMMENT),
    habit(&[ValueStart, Replace("\"\"\"", "x //")], LONG_TEXT),
];

/// The `{` of a foreign declaration, translated as the rest of a `type` or a function.
const BODY: Sign = Replace("{", "= X //");

const COMMENT: &str = "a comment starts with `//`";
const COMPREHENSION: &str = "a list is built with `for item in items yield ..`";
const CONDITION_FIRST: &str = "the condition comes first: write `if condition then a else b`";
const CONSTANT: &str = "a constant is written `let $NAME = ..`";
const CONSTANT_FIELDS: &str =
    "names that cannot change are bound with `let { $first, $second } = ..`";
const CONSTANT_ITEMS: &str = "names that cannot change are bound with `let [$first, $second] = ..`";
const COUNTING_FOR: &str = "a loop is written `for i in 0..n do ..`";
const ELSE_COLON: &str = "`else` takes no `:`; a branch of several statements stands in `{ .. }`";
const ELSE_IF: &str = "write `else if`";
const FOR: &str = "a loop is written `for item in items do ..`";
const FUNCTION: &str = "a function is written `@NAME (a: int) -> int = ..`";
const IF_COLON: &str = "`if` takes no `:`: write `if condition then ..`";
const IMPORT: &str = "an import is written `use std.math { sqrt }` or `use \"./file\" { name }`";
const INTERFACE: &str = "write `trait NAME { .. }`, or `type NAME = { .. }` for fields";
const LAMBDA: &str = "a lambda is written `x -> x + 1` or `(a, b) -> a + b`";
const LIST_TYPE: &str = "the type of a list is written `[NAME]`";
const LONG_TEXT: &str = "a comment starts with `//`, and text of several lines stands in backticks";
const MATCH: &str = "write `match value { pattern -> result, .. }`";
const MODULE_PATH: &str =
    "the parts of a module's path are joined by `.`, as in `use std.math { sqrt }`";
const NO_ASYNC: &str = "Ori has no `async` or `await`: a function that waits says `uses Suspend`";
const NO_CLASSES: &str =
    "Ori has no classes: write `type NAME = { .. }`, and its methods in `impl NAME { .. }`";
const NO_DO_WHILE: &str =
    "Ori has no `do .. while`: write `loop { .. }`, and leave it with `break`";
const NO_DYN: &str = "Ori has no `dyn`: a trait's name is a type by itself";
const NO_EXCEPTIONS: &str =
    "Ori has no exceptions: give back an `Err(..)`, and pass one on with `?`";
const NO_IF_LET: &str = "Ori has no `if let`: write `match value { pattern -> .., _ -> .. }`";
const NO_IN: &str = "`in` is no test: call the collection's `contains`";
const NO_INCREMENT: &str = "Ori has no `++`: write `+= 1`";
const NO_LET_MUT: &str = "Ori has no `mut`: `let NAME` may be assigned to, and `let $NAME` may not";
const NO_MACROS: &str = "Ori has no macros: call a function, as in `print(msg: text)`";
const NO_MODULES: &str = "Ori has no `mod` or `namespace`: each file is a module, which `use \"./NAME\" { .. }` imports from";
const NO_MUT: &str = "Ori has no `mut`: a name without `$` may be assigned to";
const NO_NEW: &str = "Ori has no `new`: write `NAME { .. }` or `NAME.new(..)`";
const NO_POINTERS: &str = "Ori has no pointers, and a spread is written `...NAME`";
const NO_REFERENCES: &str = "Ori has no references: leave out the `&`";
const NO_RETURN: &str = "Ori has no `return`: the value of a block is its last expression";
const NO_TERNARY: &str = "Ori has no `? :`: write `if condition then a else b`";
const NO_WHILE_LET: &str =
    "Ori has no `while let`: write `loop match value { pattern -> .., _ -> break }`";
const OPTION: &str = "a value that may be absent has the type `Option<..>`";
const PRINT: &str = "`print` is a function: write `print(msg: text)`";
const PUB: &str = "write `pub` before a declaration to export it; all else is private";
const PUB_PACKAGE: &str = "write `pub`, or `pub(package)`";
const SEVERAL: &str = "several names are bound as a tuple: `(NAME, ..)`";
const SLICE: &str = "a part of a list is taken with `.slice(start: a, end: b)`";
const STRUCT: &str = "a struct is written `type NAME = { field: int }`";
const SUM: &str = "a sum type is written `type NAME = First | Second`";
const VARIABLE: &str = "a variable is written `let NAME = ..`";
const VARIANT: &str = "a variant is written `NAME`, or after its type and a `.`";
const WHILE: &str = "a loop is written `while condition do ..`";
