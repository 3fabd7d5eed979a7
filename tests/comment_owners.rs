//! An end-of-line comment ends up above the construct that it was written after.
//!
//! Each generated construct starts with a name of its own, and its comment repeats that name.

mod common;

use common::{formatted, generator, parse, seeds};
use fastrand::Rng;
use ori_ts_fmt::Options;

struct Program {
    text: String,
    rng: Rng,
    names: usize,
    comments: usize,
}

impl Program {
    fn name(&mut self) -> String {
        self.names += 1;
        format!("n{}n", self.names)
    }

    fn put(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Ends the line, perhaps with a comment about `owner`, which may go on in the same column.
    fn end(&mut self, owner: &str) {
        if self.rng.bool() {
            let column = self.text.rsplit('\n').next().unwrap().len() + 1;
            self.put(&format!(" // about {owner}"));
            self.comments += 1;
            for _ in 0..self.rng.usize(..5).saturating_sub(2) {
                self.put(&format!("\n{}// about {owner}", " ".repeat(column)));
                self.comments += 1;
            }
        }
        self.put("\n");
    }

    /// Two to four lines, each `before`, a name, and what `after` writes.
    fn lines(&mut self, before: &str, mut after: impl FnMut(&mut Self)) {
        for _ in 0..self.rng.usize(2..5) {
            let name = self.name();
            self.put(&format!("{before}{name}"));
            after(self);
            self.end(&name);
        }
    }

    /// Writes `opening`, the lines and `closing`.
    fn list(&mut self, opening: &str, closing: &str, mut item: impl FnMut(&mut Self)) {
        self.put(&format!("{opening}\n"));
        self.lines("", &mut item);
        self.put(closing);
    }

    /// A value that ends in a bracket or stands on one line, so a comment after it is about what
    /// holds it.
    fn value(&mut self, depth: usize) {
        let nested = |before: &'static str, after: &'static str| {
            move |it: &mut Self| {
                it.put(before);
                it.value(depth - 1);
                it.put(after);
            }
        };
        match if depth == 0 { 0 } else { self.rng.u8(..13) } {
            0 => self.put("1"),
            1 => self.put("a * 2 + b.c(d)"),
            2 => self.list("call(", ")", nested(": ", ",")),
            3 => self.list("Point {", "}", nested(": ", ",")),
            4 => self.list("{", "}", nested(" = ", ";")),
            5 => self.list("match x {", "}", nested(" -> ", ",")),
            6 => self.list("[", "]", |it| it.put(", -1, 0,")),
            7 => self.list("[", "]", |it| it.put("(1),")),
            8 => self.list("rows.map(", ") + 1", nested(": ", ",")),
            9 => self.chain("&& ", " > 0"),
            10 => self.chain("+ ", ""),
            11 => self.chain(".", "(1)"),
            _ => {
                let name = self.name();
                self.put(&format!("(\nif {name} then 1"));
                self.end(&name);
                self.lines("else if ", |it| it.put(" then 2"));
                self.put(")");
            }
        }
    }

    fn chain(&mut self, operator: &str, rest: &str) {
        let first = self.name();
        self.put(&format!("(\n{first}"));
        self.end(&first);
        self.lines(operator, |it| it.put(rest));
        self.put(")");
    }

    fn declaration(&mut self) {
        let name = self.name();
        match self.rng.u8(..7) {
            6 => {
                self.put(&format!("let ${name} = for x in xs\nyield\n"));
                let value = self.name();
                self.put(&format!("{value};"));
                return self.end(&value);
            }
            0 => self.list(&format!("use {name} {{"), "}", |it| it.put(",")),
            1 => self.list(&format!("type {name} = {{"), "}", |it| it.put(": int,")),
            2 => {
                self.put(&format!("type {name} =\n"));
                return self.lines("| ", |it| it.put("(size: int)"));
            }
            3 => self.list(&format!("@{name} ("), ") -> int =\n2 * 3;", |it| it.put(": int,")),
            kind => {
                self.put(&if kind == 4 {
                    format!("let ${name} = ")
                } else {
                    format!("@{name} () -> T = ")
                });
                let depth = self.rng.usize(..4);
                self.value(depth);
                self.put(";");
            }
        }
        self.end(&name);
    }
}

#[test]
fn each_comment_stands_above_its_construct() {
    let mut checked = 0;
    for seed in seeds() {
        let mut program =
            Program { text: String::new(), rng: Rng::with_seed(seed), names: 0, comments: 0 };
        (0..3).for_each(|_| program.declaration());
        let options = Options { width: program.rng.usize(60..120), compat: program.rng.bool() };
        let result = formatted(&program.text, &options);
        assert_eq!(formatted(&result, &options), result);

        let lines: Vec<&str> = result.lines().map(str::trim).collect();
        let comments = lines
            .iter()
            .enumerate()
            .filter_map(|(at, it)| Some((at, it.strip_prefix("// about ")?)));
        let comments: Vec<_> = comments.collect();
        assert_eq!(comments.len(), program.comments);
        for (at, owner) in comments {
            let below = lines[at..].iter().find(|line| !line.starts_with("//")).unwrap();
            let mut words = below.split(|it: char| !it.is_alphanumeric());
            let first_name = words.find(|word| word.starts_with('n') && word.ends_with('n'));
            assert_eq!(first_name, Some(owner), "{}\n-- gives\n{result}", program.text);
            checked += 1;
        }
    }
    assert!(checked > 1000, "only {checked} comments were checked");
}

/// The name before the comment is made unique, so that sorting does not hide it.
#[test]
fn a_comment_never_ends_up_below_the_name_that_it_followed() {
    let mut checked = 0;
    for seed in seeds() {
        let rng = &mut Rng::with_seed(seed);
        let source = generator::plain(&generator::program(rng));
        let tree = parse(&source);
        let mut names = generator::tokens(&tree);
        names.retain(|token| token.kind().ends_with("identifier"));
        let Some(name) = rng.choice(names) else { continue };
        let rest = &source[name.end_byte()..];
        let separator = rest.len() - rest.trim_start_matches([' ', ',', ';']).len();
        let (separator, rest) = rest.split_at(separator);
        let marked =
            format!("{}Followed{separator} // about it\n{rest}", &source[..name.end_byte()]);
        // A token that the compiler reads by its line takes the comment after it.
        let is_glued = ["as", "break", "continue"].iter().any(|word| marked.contains(word));
        if parse(&marked).root_node().has_error() || is_glued {
            continue;
        }
        let result = formatted(&marked, &Options { width: rng.usize(20..120), compat: rng.bool() });
        assert!(
            result.find("// about it") < result.find("Followed"),
            "{marked}\n-- gives\n{result}"
        );
        checked += 1;
    }
    assert!(checked > seeds().count() / 4, "only {checked} comments were checked");
}

#[test]
fn a_comment_in_a_filled_list_stands_above_no_later_item() {
    for seed in seeds() {
        let rng = &mut Rng::with_seed(seed);
        let ends = (0..30).map(|n| match rng.u8(..5) {
            0 => format!("{n}, // {n}\n"),
            1 => format!("{n},\n"),
            _ => format!("{n}, "),
        });
        let source = format!("[{}]", ends.collect::<String>());
        let result = formatted(&source, &Options { width: rng.usize(10..60), compat: false });
        let mut followed = None;
        for line in result.lines().map(str::trim) {
            let numbers = line.split([' ', ',']).filter_map(|word| word.parse::<usize>().ok());
            match numbers.max() {
                number if line.is_empty() || line.starts_with("//") => followed = number,
                number => assert!(followed.is_none() || number <= followed, "{source}\n{result}"),
            }
        }
    }
}
