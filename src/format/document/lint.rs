//! A test of the query files: a misplaced word or a misspelt name would otherwise do nothing.

use std::fs;

use tree_sitter::{CaptureQuantifier, Query, QueryPredicateArg};

use super::vocabulary::{BreakTraits, Hints, Region, ScopeTraits, layout_named, named};

/// One `#scope_id!` or `#multi_line_scope_only!`, and what its pattern's captures make of it.
struct Use {
    /// File and line.
    place: String,
    id: String,
    begins: bool,
    ends: bool,
    softline: bool,
    delimiter: bool,
    indents: bool,
}

impl Use {
    fn name(&self) -> &str {
        self.id.split(' ').next().unwrap()
    }

    fn joins(&self) -> bool {
        self.id.split(' ').skip(1).any(|word| word.starts_with("join_"))
    }

    fn is_scope(&self) -> bool {
        self.begins || self.ends || self.softline && self.joins()
    }

    fn takes(&self, word: &str) -> bool {
        let of_scope = layout_named(word).is_some() || named::<ScopeTraits>(word).is_some();
        match self.name() {
            "hint" => named::<Hints>(word).is_some(),
            "region" => named::<Region>(word).is_some(),
            "any" => false,
            _ if self.delimiter => word == "safe",
            _ => {
                self.is_scope() && of_scope || self.softline && named::<BreakTraits>(word).is_some()
            }
        }
    }

    fn fault(&self, all: &[Use]) -> Option<String> {
        let name = self.name();
        let with_same_name = || all.iter().filter(|other| other.name() == name);
        let with_same_id = || all.iter().filter(|other| other.id == self.id);
        let is_point = self.softline || self.delimiter;
        if let Some(word) = self.id.split(' ').skip(1).find(|word| !self.takes(word)) {
            return Some(format!("no capture of this pattern takes the word `{word}`"));
        }
        Some(match name {
            _ if !is_point && !self.is_scope() => "no capture uses this id".into(),
            "hint" if self.begins || self.ends => "a hint is a softline, not a scope".into(),
            "region" | "any" if is_point => format!("a scope named `{name}` has no break points"),
            _ if self.begins && !with_same_id().any(|it| it.ends) => "this scope never ends".into(),
            _ if self.ends && !with_same_id().any(|it| it.begins) => {
                "this scope never begins".into()
            }
            "hint" | "region" | "any" => return None,
            _ if !with_same_name().any(Use::is_scope) => format!("no scope is named `{name}`"),
            _ if !with_same_name().any(|it| it.softline || it.indents) => {
                format!("no break point is named `{name}`")
            }
            _ => return None,
        })
    }
}

fn uses(file: &str, text: &str) -> Vec<Use> {
    let query = Query::new(&crate::LANGUAGE.into(), text).expect(file);
    let mut uses = Vec::new();
    for pattern in 0..query.pattern_count() {
        let names = query.capture_names().iter().zip(query.capture_quantifiers(pattern));
        let captures: Vec<_> =
            names.filter(|(_, count)| **count != CaptureQuantifier::Zero).collect();
        let has = |ending: &str| captures.iter().any(|(name, _)| name.ends_with(ending));
        for predicate in query.general_predicates(pattern) {
            let (operator, [QueryPredicateArg::String(id)]) =
                (&*predicate.operator, &*predicate.args)
            else {
                continue;
            };
            let start = query.start_byte_for_pattern(pattern);
            let line = text[..start + text[start..].find(operator).unwrap()].lines().count();
            let is_id = operator == "scope_id!";
            if operator.contains("scope") {
                uses.push(Use {
                    place: format!("{file}:{line}"),
                    id: id.to_string(),
                    begins: is_id && has("begin_scope"),
                    ends: is_id && has("end_scope"),
                    softline: is_id && has("scoped_softline"),
                    delimiter: !is_id && has("delimiter"),
                    indents: has("indent_start"),
                });
            }
        }
    }
    uses
}

fn faults(extra: &str) -> Vec<String> {
    let mut all = uses("extra.scm", extra);
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/queries/format")).unwrap() {
        let entry = entry.unwrap();
        let file = format!("queries/format/{}", entry.file_name().display());
        all.extend(uses(&file, &fs::read_to_string(entry.path()).unwrap()));
    }
    all.iter().filter_map(|it| Some(format!("{}: {}", it.place, it.fault(&all)?))).collect()
}

#[test]
fn every_word_and_name_in_the_queries_has_an_effect() {
    assert_eq!(faults(""), [""; 0]);
}

#[test]
fn a_mistake_is_named_with_its_file_and_line() {
    let (point, scope) =
        ("@append_spaced_scoped_softline", "@prepend_begin_scope @append_end_scope");
    for (captures, id, fault) in [
        (point, "lsit", "no scope is named `lsit`"),
        (scope, "lsit", "no break point is named `lsit`"),
        (point, "list stack", "no capture of this pattern takes the word `stack`"),
        (point, "list series", "no capture of this pattern takes the word `series`"),
        (point, "hint blank", "no capture of this pattern takes the word `blank`"),
        (scope, "list flat", "no capture of this pattern takes the word `flat`"),
        (scope, "region safe", "no capture of this pattern takes the word `safe`"),
        (scope, "hint", "a hint is a softline, not a scope"),
        ("@prepend_begin_scope", "list heavy", "this scope never ends"),
        ("@append_space", "list", "no capture uses this id"),
    ] {
        let query = format!("; A comment\n((block) {captures}\n  (#scope_id! \"{id}\"))");
        assert_eq!(faults(&query), [format!("extra.scm:3: {fault}")]);
    }
}
