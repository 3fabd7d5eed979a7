//! Random texts derived from `src/grammar.json`, so that no rule can be forgotten. Precedence and
//! the scanner are not modelled, so some of them do not parse.

use std::{collections::HashMap, sync::LazyLock};

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};
use serde_json::Value;

/// Some mean something to the queries, the scanner or the sorting.
const NAMES: &str = "a b x item total_weight a_rather_long_variable_name T Point ConfigurationSource \
    Some Ok parallel repr derive cfg test_one by def e s int";
const CHARACTERS: &str = "abex01 _>:/{}'\"é日";
const IMPOSSIBLE: usize = 1000;
/// Past this many bytes an item is brought to its end.
const LONGEST: usize = 150;

/// What the tokens of `src/scanner.c` stand for. The others are empty.
fn external(name: &str) -> Option<&'static str> {
    Some(match name {
        "_never" | "_unwind" => return None,
        "_item_end" | "_attributes_follow" => "\n",
        "_label_colon" | "_block_label_colon" => "\0:\0",
        "_at_sigil" => "@\0",
        "_at_operator" => "@",
        "_message_bar" => "|",
        "_colon_filled" => "::>4\0",
        _ => "",
    })
}

struct Grammar {
    json: Value,
    /// How deep the shallowest derivation of each rule is.
    depths: HashMap<String, usize>,
}

static GRAMMAR: LazyLock<Grammar> = LazyLock::new(|| {
    let json = serde_json::from_str(include_str!("../../src/grammar.json")).unwrap();
    let mut grammar = Grammar { json, depths: HashMap::new() };
    loop {
        let rules = grammar.json["rules"].as_object().unwrap().iter();
        let depths = rules.map(|(name, rule)| (name.clone(), grammar.depth(rule))).collect();
        if depths == grammar.depths {
            return grammar;
        }
        grammar.depths = depths;
    }
});

fn members(rule: &Value) -> impl Iterator<Item = &Value> {
    rule["members"].as_array().unwrap().iter()
}

impl Grammar {
    fn depth(&self, rule: &Value) -> usize {
        match rule["type"].as_str().unwrap() {
            "BLANK" | "PATTERN" | "REPEAT" | "STRING" => 0,
            "CHOICE" => members(rule).map(|member| self.depth(member)).min().unwrap(),
            "SEQ" => members(rule).map(|member| self.depth(member)).max().unwrap(),
            "SYMBOL" => match rule["name"].as_str().unwrap() {
                name if self.json["rules"].get(name).is_none() => {
                    external(name).map_or(IMPOSSIBLE, |_| 0)
                }
                name => self.depths.get(name).map_or(IMPOSSIBLE, |depth| IMPOSSIBLE.min(depth + 1)),
            },
            _ => self.depth(&rule["content"]),
        }
    }

    /// Writes a space before each token. A `\0` takes away the spaces on both its sides. Once no
    /// `depth` of expressions, types and patterns is left, it takes the shallowest way out.
    fn derive(&self, rule: &Value, depth: usize, gap: &str, rng: &mut Rng, out: &mut String) {
        let content = &rule["content"];
        match rule["type"].as_str().unwrap() {
            "BLANK" => {}
            "STRING" => out.extend([gap, rule["value"].as_str().unwrap()]),
            "PATTERN" => {
                out.push_str(gap);
                matching(&regex_syntax::parse(rule["value"].as_str().unwrap()).unwrap(), rng, out);
            }
            "SEQ" => members(rule).for_each(|member| self.derive(member, depth, gap, rng, out)),
            "CHOICE" => {
                let deepest = if depth == 0 { self.depth(rule) } else { IMPOSSIBLE - 1 };
                let open: Vec<_> =
                    members(rule).filter(|member| self.depth(member) <= deepest).collect();
                self.derive(open[rng.usize(..open.len())], depth, gap, rng, out);
            }
            kind @ ("REPEAT" | "REPEAT1") => {
                let more = if depth > 0 { rng.choice([0, 0, 1, 1, 2, 3]).unwrap() } else { 0 };
                for _ in 0..more.max(usize::from(kind == "REPEAT1")) {
                    self.derive(content, depth, gap, rng, out);
                }
            }
            kind @ ("TOKEN" | "IMMEDIATE_TOKEN") => {
                out.push_str(if kind == "TOKEN" { gap } else { "" });
                self.derive(content, 1, "", rng, out);
            }
            "SYMBOL" => self.symbol(rule["name"].as_str().unwrap(), depth, rng, out),
            _ => self.derive(content, depth, gap, rng, out),
        }
    }

    fn symbol(&self, name: &str, depth: usize, rng: &mut Rng, out: &mut String) {
        let Some(rule) = self.json["rules"].get(name) else {
            return out.extend([" ", external(name).unwrap()]);
        };
        // Most operands, types and patterns are plain, or few programs would parse.
        let depth = match name {
            _ if out.len() > LONGEST => 0,
            "_const_expression" | "_type" | "generic_type" | "qualified_type" if rng.bool() => 0,
            "_operand" | "_pattern" if rng.u8(..4) == 0 => 0,
            "_expression" | "_operand" | "_pattern" | "_type" => depth.saturating_sub(1),
            _ => depth,
        };
        if name == "identifier" || depth == 0 && name == "_operand" && rng.bool() {
            let names: Vec<_> = NAMES.split_whitespace().collect();
            out.extend([" ", names[rng.usize(..names.len())]]);
        } else if name == "_expression" && rng.bool() {
            self.symbol("_operand", depth + usize::from(depth > 0), rng, out);
        } else {
            self.derive(rule, depth, " ", rng, out);
        }
    }
}

fn matching(pattern: &Hir, rng: &mut Rng, out: &mut String) {
    match pattern.kind() {
        HirKind::Literal(literal) => out.push_str(str::from_utf8(&literal.0).unwrap()),
        HirKind::Class(Class::Unicode(class)) => {
            let holds =
                |c: &char| class.iter().any(|range| (range.start()..=range.end()).contains(c));
            let wanted: Vec<char> = CHARACTERS.chars().filter(holds).collect();
            out.push(rng.choice(wanted).unwrap_or(class.ranges()[0].start()));
        }
        HirKind::Repetition(repetition) => {
            let most = repetition.max.unwrap_or(repetition.min + 3);
            (0..rng.u32(repetition.min..=most)).for_each(|_| matching(&repetition.sub, rng, out));
        }
        HirKind::Alternation(options) => matching(&options[rng.usize(..options.len())], rng, out),
        _ => pattern.kind().subs().iter().for_each(|part| matching(part, rng, out)),
    }
}

/// One top-level item, with a space between most tokens.
pub fn item(rng: &mut Rng) -> String {
    let rules = ["_declaration", "_declaration", "constant_declaration", "expression_statement"];
    let rule = if rng.u8(..40) == 0 { "file_attribute" } else { rng.choice(rules).unwrap() };
    let mut text = String::new();
    GRAMMAR.derive(&GRAMMAR.json["rules"][rule], rng.usize(2..8), " ", rng, &mut text);
    text.split('\0').map(|piece| piece.trim_matches(' ')).collect()
}
