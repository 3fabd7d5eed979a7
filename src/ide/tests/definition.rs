//! What a name in one file means.

use super::fixture::assert_finds;
use crate::ide::definition::definitions;

#[test]
fn a_local_is_found_with_shadowing() {
    assert_finds(
        definitions,
        &[
            "@f («x»: int) -> int = { let x = ‸x + 1; x }",
            "@f (x: int) -> int = { let «x» = x + 1; { let x = 2 }; x‸ }",
            "@f («xs»: [T]) -> T = for xs in ‸xs yield xs;",
            "@f («it»: I) -> T = { let { a: [(b, $it)] } = ‸it.next(); it }",
            "@f («x»: int) -> P = g(‸x:);",
            "@f () -> P = { let $«x» = 1; P { ‸x } }",
            "@f () -> int = { let $«k» = 1; `{‸$k}` }",
            "@f (x: int) -> M = { ‸x: 2 }",
            "@f (x: int) -> int = g(‸x: 2).x;",
            "@f () -> int = match a { B(«n») | C(_, «n») -> ‸n, D(n) -> n }",
            "@f () -> F = x -> «x» -> ‸x;",
            "@f (limit: int = ‸limit()) -> int = 1;\n@«limit» () -> int = 1;",
        ],
    );
}

#[test]
fn a_type_sees_only_generic_parameters() {
    assert_finds(
        definitions,
        &[
            "@f<«T», $N: int> (a: [‸T, max N]) -> T = a;",
            "@f<$«N»: int> (a: Grid<‸$N + 1>) -> T = a;",
            "@f<$«N»: int> (a: Grid<‸N>) -> T = a;",
            "@f<A: Into<‸B>, «B»> (a: A) -> B = a;",
            "@f (str: ‸str) -> str = str;",
            "@f (Jar: int) -> ‸Jar = Jar;\ntype «Jar» = int;",
            "type Item = int;\n@f () -> impl Iterator where ‸Item == int = x;",
        ],
    );
}

#[test]
fn a_capitalised_parameter_or_let_binds() {
    assert_finds(
        definitions,
        &[
            "@f («N»: int) -> int = ‸N;",
            "@f () -> int = { let [«A», B] = xs; ‸A }",
            "@f () -> int = { let { a: (_, [«B»]) } = x; ‸B }",
            "type L = «A» | B;\n@f () -> int = match x { [A, B] -> ‸A }",
        ],
    );
}

#[test]
fn a_function_does_not_see_top_level_statements() {
    assert_finds(
        definitions,
        &[
            "let «a» = 1;\n@f (a: int) -> int = a;\nlet b = ‸a;",
            "let g = 1;\n@«g» () -> int = ‸g();\ng",
            "let «g» = 1;\n@g () -> int = g();\n‸g",
        ],
    );
}

#[test]
fn what_the_file_declares_is_found() {
    assert_finds(
        definitions,
        &[
            "@f () -> int = ‸g();\n@«g» (0) -> int = 1;\n@«g» (n: int) -> int = n;",
            "@t tests ‸@g (g: int) -> void = {}\n@«g» () -> int = 1;",
            "@f () -> int = 1 |> ‸g<int>();\nextern \"c\" { @«g» () -> int }",
            "@f () -> int = ‸$top;\nlet $«top» = 1;\n@top () -> int = 1;",
            "@f () -> int = ‸top();\nlet $top = 1;\n@«top» () -> int = 1;",
            "use std.io { read as «get» };\n@f () -> T = ‸get();",
            "use std.io { ‸read as «get» };",
            "trait «Clock» {}\n@f () -> T = with Clock = fake in ‸Clock.now();",
            "trait «Clock» {}\n@f () -> T = with ‸Clock = fake in 1;",
            "#derive(‸Tidy)\ntype A = {}\ntrait «Tidy» {}",
            "#cfg(‸fast)\n@fast () -> int = 1;",
            "type Jar = int;\n@f (a: other.‸Jar) -> T = a;",
            "@g () -> int = 1; // ‸g",
        ],
    );
}

#[test]
fn the_place_decides_between_a_type_and_a_variant() {
    assert_finds(
        definitions,
        &[
            "@f (a: ‸Jar) -> T = Jar(1);\ntype «Jar» = Jar(size: int) | Box;",
            "@f () -> T = ‸Jar (1);\ntype Jar = «Jar»(size: int) | Box;",
            "@f () -> T = ‸Jar\n.new();\ntype «Jar» = Jar(size: int) | Box;",
            "@f (a: Jar) -> T = match a { ‸Jar(n) -> n }\ntype Jar = «Jar»(size: int) | Box;",
            "@f () -> T = match a { ‸Box -> 1 }\ntype Jar = Lid | «Box»;",
            "type A = «On» | Off;\ntype B = «On» | Out;\n@f () -> T = ‸On;",
            "type A = On | Off;\ntype B = «On» | Out;\n@f () -> T = B.‸On;",
            "type Level = Error | Info;\n@f () -> ‸Error = e;",
        ],
    );
}

#[test]
fn a_field_and_a_method_are_told_apart_by_the_tree() {
    let source = |field, method, body| {
        format!("type Jar = {{ {field}: int }}\nimpl Jar {{ @{method} (self) -> int = {body}; }}")
    };
    assert_finds(
        definitions,
        &[
            &source("«size»", "size", "self.‸size<3"),
            &source("size", "«size»", "self.‸size ()"),
            &source("size", "«size»", "self\n    .‸size<int>()"),
        ],
    );
}

#[test]
fn a_member_is_found_where_its_type_is_written() {
    assert_finds(
        definitions,
        &[
            "type Pair<T> = { «a»: T }\nimpl<T> Pair <T> { @f (self) -> T = self.‸a; }",
            "impl Jar { @«new» () -> Jar = j; }\nimpl Box { @new () -> Box = Jar.‸new(); }",
            "impl Jar { @«open» (self) -> Jar = self; }\n@f (jar: Jar) -> T = jar.‸open();",
            "impl Jar { @open (self) -> Jar = self; }\n@f (door: Door) -> T = door.‸open();",
            "type P = { «x»: int }\n@f () -> int = { let $p = P { x: 1 }; p.‸x }",
            "type P = { «x»: int }\ntype L = { from: P }\n@f (l: L) -> int = l.from.‸x;",
            "type P = { «x»: int }\nimpl P { @f (other: Self) -> int = other.‸x; }",
            "trait T { @«hi» (self) -> int = 1; }\nimpl P: T {}\n@f (p: P) -> int = p.‸hi();",
            "trait T { @hi (self) -> int = 1; }\nimpl T for P { @«hi» (self) -> int = 2; }\n@f (p: P) -> int = p.‸hi();",
            "trait T { $«n»: int; @f () -> int = Self.‸$n; }",
            "extend [T] { @«a» (self) -> int = 1; }\nextend [ T ] { @b (self) -> int = self.‸a(); }",
        ],
    );
}

#[test]
fn a_member_is_not_guessed() {
    assert_finds(
        definitions,
        &[
            "type P = { x: int }\n@f () -> int = { let p = make(); p.‸x }",
            "type P = { x: int }\n@f (ps: [P]) -> int = ps.‸x;",
            "type P = { x: int }\n@f (p: Option<P>) -> int = p.‸x;",
            "type P = { x: int }\n@f (a: T) -> int = match a { P(p) -> p.‸x }",
            "type P = { x: int }\n@f () -> int = { let (p, q): P = P { x: 1 }; q.‸x }",
            "type P = { x: int }\n@f (p: P) -> int = { let p = g(); p.‸x }",
            "impl Self { @f (self) -> int = self.‸x; }",
        ],
    );
}

#[test]
fn a_label_leads_to_its_parameter_or_field() {
    assert_finds(
        definitions,
        &[
            "@g («n»: int) -> int = n;\n@f (n: int) -> int = g(‸n: 1);",
            "@g («n»: int) -> int = n;\n@f («n»: int) -> int = g(‸n:);",
            "@g («n»: int) -> int = recurse(condition: c, base: 1, step: self(‸n: 1));",
            "@g (n: int) -> int = n;\n@f (g: F) -> int = g(‸n: 1);",
            "type S = Box(«side»: int) | Dot;\n@f () -> S = S.Box(‸side: 1);",
            "type S = Box(«side»: int) | Dot;\n@f () -> S = match s { Box(‸side: n) -> n }",
            "type P<T> = { «x»: T }\n@f () -> P = P<int> { ‸x: 1 }",
            "type P = { «x»: int }\nimpl P { @f () -> P = Self { ‸x: 1 } }",
            "impl P { @new («x»: int) -> P = p; }\n@f () -> P = P.new(‸x: 1);",
            "extern \"c\" { @sin («x»: float) -> float }\n@f () -> float = sin(‸x: 1.0);",
        ],
    );
}

#[test]
fn half_typed_code_is_read_as_if_it_were_finished() {
    assert_finds(
        definitions,
        &[
            "@f («n»: int) -> int = {\n    if g(‸n\n\n@n () -> int = 1;",
            "@f (n: int) -> int = {\n    xs.map(«‸n»->1)\n    if (",
            "@f (n: int) -> int = {\n    xs.map((«‸n», m)\n-> 1",
            "@f () -> int = {\n    if ‸later(\n\n@«later» () -> int = 1;",
            "@f («n»: int) -> int = {\n    let a = + * ;\n    g(a: ‸n,\n",
            "impl P {\n    @f (self) -> int = (self.‸g(), \n    @«g» (self) -> int = 1;\n}",
        ],
    );
}
