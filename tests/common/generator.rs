//! Random valid Ori, and random ways to lay it out.
//!
//! In the rules, `‹x›` is a rule and a space is a gap that any whitespace may fill. `·` is a
//! space that must stay on its line, `¶` a blank line, and `⁏` a `;` that a line break may replace.

use fastrand::Rng;

/// The first alternative of each rule is short, and is taken once the depth runs out.
const RULES: &[(&str, &[&str])] = &[
    (
        "name",
        &[
            "a",
            "item",
            "total_weight",
            "max",
            "handler",
            "block",
            "a_rather_long_variable_name",
            "by_key",
        ],
    ),
    ("Name", &["T", "Point", "Option", "ConfigurationSource", "geom.Shape"]),
    (
        "literal",
        &[
            "1",
            "0xFF_00",
            "2.5e-3",
            "30s",
            "4kb",
            "true",
            "'c'",
            "'\\n'",
            "b'x'",
            "\"text\"",
            "\"日本語\"",
            "\"a·//·b·\\\"c\\\"\"",
            "\"a·string·that·is·really·quite·long\"",
            "`t·{·a·}·{{·{b:>5}`",
            "`{`{·a·}`}`",
        ],
    ),
    (
        "type",
        &[
            "int",
            "‹Name›",
            "Result< ‹type› , ‹type› >",
            "[ ‹type› ]",
            "[ ‹type› , max 8 ]",
            "{ str : ‹type› }",
            "( ‹type› , )",
            "( ‹type› , ‹type› )",
            "( ‹type› ) -> ‹type›",
            "( )",
            "Eq + Debug",
            "Grid< 3 , $N + 1 >",
        ],
    ),
    (
        "pattern",
        &[
            "_",
            "x",
            "-1",
            "1..=9",
            "\"s\"",
            "None",
            "Color.Red",
            "Some( ‹pattern› )",
            "Pair( left: , right: ‹pattern› )",
            "( ‹pattern› , ‹pattern› )",
            "( ‹pattern› , )",
            "[ ‹pattern› , ..rest ]",
            "Point { x , y : ‹pattern› , .. }",
            "‹pattern› | ‹pattern› | Other",
            "whole @ Some( _ )",
        ],
    ),
    ("binding", &["x", "$value", "( $a , b )", "[ $head , ..$tail ]", "{ x , y : $z }"]),
    ("argument", &["a", "‹expr›", "key : ‹expr›", "where : ‹expr›", "name:", "... ‹operand›"]),
    (
        "arguments",
        &[
            "( )",
            "( ‹argument› )",
            "( ‹argument› , ‹argument› , )",
            "( ‹argument› , ¶ ‹argument› , ‹argument› )",
        ],
    ),
    (
        "operand",
        &[
            "‹name›",
            "‹name›",
            "‹literal›",
            "$LIMIT",
            "self",
            "( ‹expr› )",
            "( ‹expr› , )",
            "( ‹expr› , ‹expr› )",
            "[ ]",
            "[ 1 , -2 , ‹name› , ‹literal› , ‹literal› , ¶ 300 , ]",
            "[ ‹expr› , ... ‹name› ]",
            "{ key : ‹expr› , [ ‹name› ] : 1 }",
            "( Point { x , y : ‹expr› } )",
            "‹block›",
            "call ‹arguments›",
            "Ok( ‹expr› )",
            "Point.new‹arguments›",
            "‹postfix› . method ‹arguments›",
            "‹postfix› . field",
            "‹postfix› . first ( ) ? . second ‹arguments›",
            "‹postfix› [ # - 1 ]",
            "xs.conv< ‹type› >( )",
            "make< 3 , ‹type› >( )",
            "‹postfix› . match ( ‹arm› , ‹arm› )",
            "parallel( tasks : ‹expr› )",
            "try ‹block›",
            "unsafe ‹block›",
        ],
    ),
    (
        "postfix",
        &[
            "rows",
            "self . items",
            "( ‹expr› )",
            "load ‹arguments›",
            "‹postfix› . map ‹arguments›",
            "‹postfix› ?",
        ],
    ),
    (
        "operator",
        &["+", "-", "*", "div", "@", "**", "==", "<=", "<<", "&", "|", "^", "&&", "||", "??"],
    ),
    (
        "binary",
        &[
            "‹operand›",
            "‹operand› ‹operator› ‹binary›",
            "‹operand› ‹operator› ‹operand› ‹operator› ‹binary›",
            "! ‹operand›",
            "( ‹operand› as? ‹type› )",
            "( 0 .. ‹operand› by 2 )",
            "‹operand› |> step ( ) |> . trim ( )",
        ],
    ),
    ("arm", &["_ -> 0", "‹pattern› -> ‹expr›", "‹pattern› if ‹binary› -> ‹expr›"]),
    (
        "expr",
        &[
            "‹name›",
            "‹operand›",
            "‹operand›",
            "‹binary›",
            "‹binary›",
            "if ‹binary› then ‹operand›",
            "if ‹name› then ‹block›",
            "if ‹binary› then ‹operand› else ‹expr›",
            "if ‹binary› then ‹block› else if ‹name› then ‹operand› else ‹block›",
            "match ‹postfix› { ‹arm› , ¶ ‹arm› }",
            "for ‹binding› in ‹binary› yield ‹expr›",
            "for:outer x in xs if ‹binary› for y in ys do ‹expr›",
            "while ‹binary› do ‹expr›",
            "loop ‹block›",
            "with Http = ‹operand› , Clock = fixed in ‹expr›",
            "with Log = handler( state : 0 ) { log : ‹expr› } in ‹expr›",
            "x -> ‹operand›",
            "( a , b ) -> c -> ‹operand›",
            "( x : ‹type› ) -> int = ‹expr›",
            "break·‹name›",
            "‹name› as float",
        ],
    ),
    (
        "statement",
        &[
            "step ( ) ;",
            "‹expr› ;",
            "let ‹binding› = ‹expr› ;",
            "let ‹binding› : ‹type› = ‹expr› ;",
            "total += ‹expr› ;",
            "let? Some( $x ) = ‹expr› ;",
        ],
    ),
    (
        "block",
        &[
            "{ }",
            "{ ‹expr› }",
            "{ ‹statement› ‹expr› }",
            "{ ‹statement› ‹statement› }",
            "{ ‹statement› ¶ ‹statement› ‹statement› ‹expr› }",
        ],
    ),
    (
        "attributes",
        &[
            "",
            "",
            "#derive( Eq , Clone ) #repr( \"c\" )",
            "#skip( \"slow\" ) #[cfg( debug )]",
            "pub",
        ],
    ),
    ("generics", &["", "", "< T : Eq + Clone , $N : int = 3 >"]),
    (
        "parameters",
        &[
            "( )",
            "( self )",
            "( first : ‹type› , second : ‹type› = ‹operand› )",
            "( 0 : int , rest : ... int )",
        ],
    ),
    (
        "clauses",
        &[
            "",
            "",
            "",
            "uses Http , FFI( \"m\" )",
            "where T : Eq , N > 0",
            "if ‹name› > 0",
            "uses Clock where T : Eq post( r -> r > 0 ) pre( ‹binary› | \"why\" )",
        ],
    ),
    ("signature", &["‹attributes› @‹name› ‹generics› ‹parameters› -> ‹type› ‹clauses›"]),
    ("function", &["‹signature› = ‹expr› ⁏", "‹signature› = ‹block› ⁏"]),
    ("member", &["type Item = ‹type› ⁏", "‹function›", "¶ ‹function›"]),
    (
        "item",
        &[
            "‹function›",
            "‹function›",
            "‹function›",
            "‹function›",
            "@check tests @a tests @item ( ) -> void = ‹block› ⁏",
            "‹attributes› type Record ‹generics› = { id : int , ¶ name : ‹type› } ⁏",
            "type Alias = ‹type› ⁏",
            "type Shape< T > where T : Eq = | Dot | Circle( radius : ‹type› ) | Pair( int , ‹type› ) ⁏",
            "trait Sized : Eq { ‹member› ‹signature› ⁏ ‹signature› ⁏ }",
            "impl ‹generics› Point : Sized { ‹member› ‹member› }",
            "extend str where T : Eq { ‹member› }",
            "capset Io = Print , Env , Clock ⁏",
            "extern \"c\" { @open ( path : str , db : out CPtr , ... ) -> int as \"o\" #error( none ) ; }",
            "let $LIMIT = ‹expr› ⁏",
            "¶ pub let $TYPED : ‹type› = ‹expr› ⁏",
            "use std.‹name› { zip , ‹name› as other , ::Abs } ⁏",
            "use \"./local\" as ‹name› ⁏",
            "extension std.text { Str.words , Str.chars } ⁏",
        ],
    ),
];

/// A program in the rules' notation.
pub fn program(rng: &mut Rng) -> String {
    let depth = rng.usize(2..7);
    let mut items: Vec<String> =
        (0..rng.usize(1..5)).map(|_| expand("‹item›", depth, rng)).collect();
    if rng.u8(..8) == 0 {
        let at = rng.usize(..=items.len());
        items.insert(at, expand("‹statement›", depth, rng));
        // A statement may start with a bracket, which would continue the line above.
        items[..at].iter_mut().for_each(|item| *item = item.replace('⁏', ";"));
    }
    items.join(" ")
}

fn expand(text: &str, depth: usize, rng: &mut Rng) -> String {
    let Some((before, rest)) = text.split_once('‹') else { return text.to_owned() };
    let (name, after) = rest.split_once('›').unwrap();
    let (_, alternatives) = RULES.iter().find(|(rule, _)| *rule == name).unwrap();
    let chosen = alternatives[if depth == 0 { 0 } else { rng.usize(..alternatives.len()) }];
    format!("{before}{}{}", expand(chosen, depth.saturating_sub(1), rng), expand(after, depth, rng))
}

fn lay_out(program: &str, mut gap: impl FnMut() -> String) -> String {
    let paragraphs = program.split('¶').map(|paragraph| {
        let words =
            paragraph.split_whitespace().map(|word| word.replace('·', " ").replace('⁏', ";"));
        words.reduce(|text, word| text + &gap() + &word).unwrap_or_default()
    });
    paragraphs.collect::<Vec<_>>().join("\n\n")
}

pub fn plain(program: &str) -> String {
    lay_out(program, || " ".into())
}

pub fn scattered(program: &str, rng: &mut Rng) -> String {
    let program = program.split_whitespace().collect::<Vec<_>>().join(" ");
    let program = if rng.bool() { program.replace(" ⁏ ", "⏎") } else { program };
    lay_out(&program, || {
        rng.choice([" ", " ", "   ", "\t", "\n", "\n        ", " \r\n"]).unwrap().into()
    })
    .replace('⏎', "\n")
}

/// Each comment has a number of its own.
pub fn commented(program: &str, rng: &mut Rng) -> String {
    let (mut number, rarity) = (0, rng.u8(3..40));
    lay_out(program, || {
        if rng.u8(..rarity) > 0 {
            return rng.choice([" ", " ", " ", "\n"]).unwrap().into();
        }
        let mut gap = String::from(rng.choice([" ", " ", "\n", "\n\n"]).unwrap());
        for _ in 0..rng.usize(1..4) {
            let start = [
                "// ",
                "// ",
                "//",
                "//   ",
                "//!",
                "// > ",
                "//*second: ",
                "// * first: ",
                "/// ",
                "//\n// ",
            ];
            number += 1;
            gap += &format!(
                "{}note {number}{}",
                rng.choice(start).unwrap(),
                rng.choice(["\n", "\n", "\n\n"]).unwrap()
            );
        }
        gap
    })
}
