//! Names from other files, and the warnings about imports.

use super::fixture::{Fixture, assert_all, assert_finds, described};
use crate::ide::{definition::definitions, import_warnings::check_imports};

#[test]
fn every_spelling_of_a_relative_import_is_followed() {
    let source = |path, file| {
        format!("use \"{path}\" {{ seal }};\n‸seal()\n//- {file}\npub @«seal» () -> int = 1;")
    };
    assert_finds(
        definitions,
        &[
            &source("./lids", "lids.ori"),
            &source("lids", "lids.ori"),
            &source("./lids.ori", "lids.ori"),
            &source("./lids.v2", "lids.v2"),
            &source("./lids", "lids/mod.ori"),
            &source(".", "mod.ori"),
            &source("./a/../b/lids", "b/lids.ori"),
            &source("../lids", "/lids.ori"),
            &source("/elsewhere/lids", "/elsewhere/lids.ori"),
            &format!(
                "{}\n//- lids/mod.ori\npub @seal () -> int = 2;",
                source("./lids", "lids.ori")
            ),
        ],
    );
}

#[test]
fn the_path_leads_to_the_file() {
    assert_finds(
        definitions,
        &[
            "use \"./li‸ds\" { seal };\n//- lids.ori\n«»pub @seal () -> int = 1;",
            "use ‸std.io as io;\n//- library/std/io.ori\n«»",
            "extension \"./‸more\" { Jar.open };\n//- more.ori\n«»",
            "use \"./mis‸sing\" { seal };",
        ],
    );
}

#[test]
fn the_library_is_looked_for_in_the_compilers_order() {
    let places = [
        "/chosen/std/net/http.ori",
        "/project/library/std/net/http.ori",
        "/project/library/std/net/http/mod.ori",
        "/library/std/net/http.ori",
        "/home/.local/share/ori/library/std/net/http.ori",
        "/usr/local/lib/ori/stdlib/std/net/http.ori",
        "/usr/lib/ori/stdlib/std/net/http.ori",
    ];
    for (first, chosen) in (0..places.len()).flat_map(|it| [(it, "/chosen"), (it, "/chosen/std")]) {
        let mut source = format!(
            "use std.net.http {{ ‸get }};\n//- {}\npub @«get» () -> int = 1;",
            places[first]
        );
        source.extend(
            places[first + 1..].iter().map(|it| format!("\n//- {it}\npub @get () -> int = 1;")),
        );
        let mut fixture = Fixture::new(&source);
        fixture.variables = vec![("ORI_STDLIB", chosen), ("HOME", "/home")];
        assert_eq!(described(fixture.ask(definitions)), fixture.expected);
    }
}

#[test]
fn the_librarys_prelude_comes_last() {
    assert_finds(
        definitions,
        &[
            "‸len(collection: xs)\n//- library/std/prelude.ori\npub @«len» (collection: T) -> int = 1;",
            "‸inner()\n//- library/std/prelude.ori\n@inner () -> int = 1;",
            "@«len» () -> int = ‸len();\n//- library/std/prelude.ori\npub @len () -> int = 1;",
        ],
    );
}

#[test]
fn aliases_and_re_exports_are_followed() {
    assert_finds(
        definitions,
        &[
            "use \"./a\" { shut as close };\n‸close()\n//- a.ori\npub use \"./b\" { seal as shut };\n//- b.ori\npub @«seal» () -> int = 1;",
            "use \"./a\" { «seal» };\n‸seal()\n//- a.ori\nuse \"./b\" { seal };\n//- b.ori\npub @seal () -> int = 1;",
            "use \"./a\" { ::seal };\n‸seal()\n//- a.ori\n@«seal» () -> int = 1;",
            "use \"./a\" { $‸max };\n//- a.ori\npub @max () -> int = 1;\npub let $«max» = 1;",
            "use \"./a\" { $f };\nuse \"./b\" { f };\n‸$f\n//- a.ori\npub let $«f» = 1;\n//- b.ori\npub @f () -> int = 1;",
            "use \"./a\" { $f };\n@«f» () -> int = ‸f();\n//- a.ori\npub let $f = 1;",
            "use \"./a\" { f };\nuse \"./b\" { f };\n‸f()\n//- a.ori\npub @f () -> int = 1;\n//- b.ori\npub @«f» () -> int = 1;",
            "use \"./a\" { f };\n@«f» () -> int = ‸f();\n//- a.ori\npub @«f» () -> int = 1;",
        ],
    );
}

#[test]
fn a_ring_of_imports_ends() {
    let fixture =
        Fixture::new("pub use \"./a\" { f };\n‸f()\n//- a.ori\npub use \"./main\" { f };");
    assert_eq!(fixture.ask(definitions).len(), 1);
}

#[test]
fn the_members_of_an_imported_type_or_module_are_found() {
    let with_shapes = |main: &str, marked: &str| {
        let shapes = "pub type Shape = Dot | Box(side: int);\npub type P = { x: int }\nimpl P { @new (at: int) -> P = p; }\npub @area () -> int = 1;";
        format!("{main}\n//- shapes.ori\n{}", shapes.replacen(marked, &format!("«{marked}»"), 1))
    };
    assert_finds(
        definitions,
        &[
            &with_shapes("use \"./shapes\" { Shape };\nShape.‸Dot", "Dot"),
            &with_shapes("use \"./shapes\" { Shape };\nmatch s { ‸Dot -> 1 }", "Dot"),
            &with_shapes("use \"./shapes\" { Shape };\nShape.Box(‸side: 1)", "side"),
            &with_shapes("use \"./shapes\" { P as Q };\nQ.‸new(at: 1)", "new"),
            &with_shapes("use \"./shapes\" as s;\ns.‸area()", "area"),
            &with_shapes("use \"./shapes\" as s;\ns.P.new(‸at: 1)", "at"),
            &with_shapes("use \"./shapes\" as s;\n@f (a: s.‸Shape) -> int = 1;", "Shape"),
            "use \"./a\" as a;\n@f (p: a.P) -> int = p.‸x;\n//- a.ori\npub type P = { «x»: int }",
            "use \"./a\" { P as Q };\nimpl Q { @«g» (self) -> int = 1; }\n@f (q: Q) -> int = q.‸g();\n//- a.ori\npub type P = {}",
        ],
    );
}

#[test]
fn only_an_import_that_is_certainly_wrong_gets_a_warning() {
    let cases = [
        ("use «\"./gone\"» { f };", "cannot find \"./gone\""),
        ("use \"./a\" { f, «g» as h };\n//- a.ori\npub @f () -> int = 1;", "\"./a\" has no `g`"),
        ("use \"./a\" { g };\n//- a.ori\npub @f () -> int = (;", ""),
        ("use \"package\" { f };\nuse std.gone { f };", ""),
    ];
    assert_all(cases.into_iter().map(|(source, message)| {
        let fixture = Fixture::new(source);
        let (places, messages): (Vec<_>, String) = fixture.ask(|workspace, module, _| {
            let warnings = check_imports(workspace, module).warnings;
            let cause = |message: &str| message.split(": ").next().unwrap().to_owned();
            warnings.iter().map(|it| (module.location(&it.range), cause(&it.message))).unzip()
        });
        let found = format!("{:?} {messages}", described(places));
        (source, found, format!("{:?} {message}", fixture.expected))
    }));
}
