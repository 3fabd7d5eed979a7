//! References in one file and across a project.

use std::rc::Rc;

use super::fixture::{Fixture, assert_finds};
use crate::ide::{
    names::{Location, Module, Workspace},
    references::{Reach, references},
};

fn in_project(workspace: &Workspace<'_>, module: &Rc<Module>, cursor: usize) -> Vec<Location> {
    references(workspace, module, cursor, Reach::Project)
        .into_iter()
        .map(|it| it.location)
        .collect()
}

fn in_file(workspace: &Workspace<'_>, module: &Rc<Module>, cursor: usize) -> Vec<Location> {
    references(workspace, module, cursor, Reach::File).into_iter().map(|it| it.location).collect()
}

#[test]
fn references_in_one_file() {
    for question in [in_project, in_file] {
        assert_finds(
            question,
            &[
                "@f («‸n»: int) -> str = { let m = «n»; «n» = g(«n»:, n: 1); let n = `{«n»} n`; n }",
                "@a () -> int = «g»(g -> g);\n@«g» () -> int = «‸g»().g;\n@t tests @«g» () -> void = {}",
                "type «‸Jar» = Jar(n: int) | Lid;\nimpl «Jar» { @f () -> [«Jar»] = [Jar(n: 1)]; }",
                "type Light = «‸Red» | Green;\n[«Red», Light.«Red»]",
                "use std.math { «‸add» as «plus» };\n«plus»(add)",
                "trait «‸Clock» {}\n@f () -> T uses «Clock» = with «Clock» = fake in «Clock».now();",
                "let g = 1;\n@«‸g» () -> int = «g»();\ng",
                "@g («‸n»: int) -> int = «n»;\n@f (n: int) -> int = g(«n»: n) + g(«n»:);",
                "type P = { «‸x»: int }\n@f (p: P, q: Q) -> P = P { «x»: p.«x» + q.x }",
                "@f («‸n»: int) -> int = {\n    let a = «n» +* 1;\n    g(«n», «n»\n",
                "@f (n: ‸int) -> int = n;",
            ],
        );
    }
}

#[test]
fn references_follow_aliases_and_re_exports() {
    let project = "use \"./b\" { «shut» as «close» };\n«close»()\n\
        //- a.ori\npub @«seal» () -> int = 1;\n\
        //- b.ori\npub use \"./a\" { «seal» as «shut» };\n\
        //- c/d.ori\nuse \"../a\" as a;\na.«seal»()\n\
        //- other.ori\n@seal () -> int = shut();";
    assert_finds(
        in_project,
        &[&project.replacen("«seal", "«‸seal", 1), &project.replacen("«close»()", "«‸close»()", 1)],
    );
}

#[test]
fn a_parameter_has_its_labels_in_other_files() {
    assert_finds(
        in_project,
        &[
            "pub @g («‸n»: int) -> int = «n»;\n//- a.ori\nuse \"./main\" { g as h };\nh(«n»: 1)\n//- b.ori\ng(n: 1)",
        ],
    );
}

#[test]
fn ignored_files_are_not_searched() {
    let user = "use \"../main\" { f };";
    assert_finds(
        in_project,
        &[&format!(
            "pub @«‸f» () -> int = 1;\n//- .orifmtignore\nmade/\n//- made/a.ori\n{user}\n//- target/a.ori\n{user}\n//- .hidden/a.ori\n{user}"
        )],
    );
}

#[test]
fn the_references_of_a_local_read_no_other_file() {
    let fixture = Fixture::new("@f () -> int = { let ‸a = 1; a }\n//- other.ori\na");
    assert_eq!(fixture.ask(in_project).len(), 2);
    assert_eq!(fixture.reads.borrow().len(), 0);
}
