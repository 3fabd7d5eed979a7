//! Generated Ori of any size. No two declarations are alike, but they have few shapes, so the
//! figures that matter are those on real files.

use ori_ts_fmt::{Options, format};

use crate::Sources;

/// `§` is the module's number.
const MODULE: &str = r#"
// An order, as the shop stores it.
// * id: Unique within a year.
#derive(Eq, Clone)
type Order§ = { id: int, customer: str, lines: [Line], discount: Option<float> }

type Status§ = Open | Shipped(carrier: str, days: int) | Cancelled(reason: str)

// The price after the discount, in cents.
@total_§ (order: Order§, tax_rate: float = 0.2) -> int = {
    let $gross = order.lines.filter(line -> line.quantity > 0).map(line -> line.price * line.quantity).sum();
    // A discount never applies to tax.
    let $net = if order.discount.is_some() then gross - rebate(of: gross, order:) else gross;
    net + (net as float * tax_rate) as int
}

@describe_§ (status: Status§) -> str = match status {
    Open -> "open",
    Shipped(carrier, days) if days > § -> `late with {carrier}`,
    Shipped(carrier, _) -> `with {carrier}`,
    Cancelled(reason) -> reason
}

@test_total_§ tests @total_§ () -> void = {
    let $order = Order§ { id: §, customer: "a regular customer", lines: [], discount: None };
    for rate in [0.0, 0.1, 0.2] do assert_eq(actual: total_§(order:, tax_rate: rate), expected: 0)
}
"#;

fn modules(from: usize) -> impl Iterator<Item = String> {
    (from..).map(|number| MODULE.replace('§', &number.to_string()))
}

/// 300 unformatted files in 30 directories.
pub fn project() -> Sources {
    (0..300)
        .map(|at| (format!("{}/{at}.ori", at / 10).into(), modules(at * 4).take(4).collect()))
        .collect()
}

/// Files of some 100 lines, 20 to a directory. The first declares `shared`, and ten others import
/// and call it.
pub fn project_with_imports(file_count: usize) -> Sources {
    let file = |number: usize| {
        let start = match number {
            0 => "pub @shared (n: int) -> int = n;\n",
            _ if number % (file_count / 10) == 1 => {
                "use \"../0/0\" { shared };\n\nlet $ONE = shared(n: 1);\n"
            }
            _ => "",
        };
        let declarations: String = modules(number * 3).take(3).collect();
        (format!("{}/{number}.ori", number / 20).into(), format!("{start}{declarations}"))
    };
    (0..file_count).map(file).collect()
}

/// One function with `count` statements, each of which binds a name and uses the one before.
pub fn function_of(count: usize) -> String {
    let statement = |number: usize| format!("    let $v{} = v{number} + 1;\n", number + 1);
    format!(
        "@long (v0: int) -> int = {{\n{}    v0\n}}\n",
        String::from_iter((0..count).map(statement))
    )
}

/// A formatted file of about `count` lines.
pub fn lines(count: usize) -> String {
    let tidy = |text: String| format(&text, &Options::default()).unwrap();
    let each = tidy(modules(0).take(1).collect()).lines().count();
    tidy(modules(0).take(count.div_ceil(each)).collect())
}

/// An unformatted file of about `size` bytes.
pub fn file_of(size: usize) -> String {
    filled(size, modules(0))
}

/// One unformatted list of numbers, of about `size` bytes.
pub fn list_of(size: usize) -> String {
    format!(
        "let $TABLE = [{}];\n",
        filled(size, (0_usize..).map(|at| format!("{}, ", 100_000 + at % 900_000)))
    )
}

/// An operand, about `size` bytes of comment lines, and its operator.
pub fn comments_of(size: usize) -> String {
    format!("let $SUM = 1\n{}+ 2;\n", "// a note\n".repeat(size / 10))
}

fn filled(size: usize, mut pieces: impl Iterator<Item = String>) -> String {
    let mut text = String::new();
    while text.len() < size {
        text.extend(pieces.next());
    }
    text
}
