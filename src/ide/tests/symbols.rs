//! The symbols of a project.

use super::fixture::Fixture;
use crate::ide::symbols::Outlines;

fn search(outlines: &mut Outlines, project: &str, query: &str) -> Vec<String> {
    let found = Fixture::new(project).ask(|workspace, _, _| outlines.search(workspace, query));
    let describe = |it: crate::ide::symbols::ProjectSymbol| {
        let file = it.location.file.path.file_name().unwrap().display().to_string();
        format!("{file} {}/{}", it.container.unwrap_or_default(), it.name)
    };
    found.into_iter().map(describe).collect()
}

#[test]
fn the_best_matches_come_first() {
    let project = "@total_area () -> int = 1;\n@a_real () -> int = 1;\n@other () -> int = 1;\n\
        //- b/c.ori\ntype Areas = {}\nimpl Areas { @area (self) -> int = 1; }\n\
        //- target/d.ori\n@area () -> int = 1;";
    assert_eq!(
        search(&mut Outlines::default(), project, "@Area"),
        ["c.ori impl Areas/area", "c.ori /Areas", "main.ori /total_area", "main.ori /a_real"]
    );
}

#[test]
fn a_file_that_changes_or_goes_is_not_remembered() {
    let mut outlines = Outlines::default();
    assert_eq!(search(&mut outlines, "\n//- a.ori\ntype A = {}", ""), ["a.ori /A"]);
    assert_eq!(search(&mut outlines, "\n//- a.ori\ntype B = {}", ""), ["a.ori /B"]);
    assert_eq!(search(&mut outlines, "", ""), [""; 0]);
}
