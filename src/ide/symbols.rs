//! Symbols: the outline of one file, and the declarations of a whole project that match a query.

use std::{
    collections::{HashMap, HashSet},
    ops::Range,
    path::PathBuf,
};

use xxhash_rust::xxh3::xxh3_64;

use super::names::{Declaration, Location, Module, NameKind, Workspace};
use crate::{project::ori_files, source::syntax::parts};

/// An editor asks again at each key, and shows one screen of them.
const MOST_PROJECT_SYMBOLS: usize = 500;

pub(crate) struct Symbol {
    /// For a block, its whole head.
    pub name: String,
    /// The signature of a function.
    pub detail: Option<String>,
    pub kind: NameKind,
    pub range: Range<usize>,
    pub name_range: Range<usize>,
    pub members: Vec<Symbol>,
}

pub(crate) fn outline(module: &Module) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    for item in parts(module.root()) {
        symbols.extend(module.declarations_in(item).iter().map(|it| symbol(module, it)));
    }
    symbols
}

fn symbol(module: &Module, declaration: &Declaration) -> Symbol {
    let Declaration { range, name, signature, kind, members } = declaration;
    let signature = || Vec::from_iter(module.slice(signature).split_whitespace()).join(" ");
    Symbol {
        name: if *kind == NameKind::Block { signature() } else { module.slice(name).into() },
        detail: matches!(kind, NameKind::Function | NameKind::Method).then(signature),
        kind: *kind,
        range: range.clone(),
        name_range: name.clone(),
        members: members.iter().map(|member| symbol(module, member)).collect(),
    }
}

pub(crate) struct ProjectSymbol {
    pub name: String,
    pub kind: NameKind,
    /// The name of the type, trait or block that it is a member of.
    pub container: Option<String>,
    pub location: Location,
}

/// The outline of each file that has been searched. Every search reads the files again and compares
/// their hashes, so no editor has to report a change.
#[derive(Default)]
pub(crate) struct Outlines {
    by_identity: HashMap<PathBuf, Remembered>,
}

struct Remembered {
    text_hash: u64,
    symbols: Vec<Symbol>,
}

/// How well a name matches a query, the best first.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Match {
    Whole,
    Start,
    Inside,
    /// The letters of the query stand in the name in that order.
    Scattered,
}

impl Outlines {
    /// Finds the declarations in the project and the open files that match `query`, the best first.
    pub fn search(&mut self, workspace: &Workspace<'_>, query: &str) -> Vec<ProjectSymbol> {
        let query = query.trim().trim_start_matches(['@', '$']).to_lowercase();
        let listed = ori_files(workspace.files, workspace.folders).paths;
        let paths =
            workspace.open.iter().map(|open| open.path).chain(listed.iter().map(|it| &**it));
        let mut seen = HashSet::new();
        let mut files = Vec::new();
        for file in paths.filter_map(|path| workspace.read(path)) {
            if !seen.insert(file.identity.clone()) {
                continue;
            }
            let text_hash = xxh3_64(file.text.as_bytes());
            if self.by_identity.get(&file.identity).is_none_or(|it| it.text_hash != text_hash) {
                let symbols =
                    workspace.parse(file.clone()).map(|it| outline(&it)).unwrap_or_default();
                self.by_identity.insert(file.identity.clone(), Remembered { text_hash, symbols });
                workspace.limit_memory();
            }
            files.push(file);
        }
        self.by_identity.retain(|identity, _| seen.contains(identity));

        let mut matches = Vec::new();
        for file in &files {
            each_named(
                &self.by_identity[&file.identity].symbols,
                None,
                &mut |symbol, container| {
                    let quality = match_of(&symbol.name, &query);
                    matches.extend(quality.map(|quality| (quality, symbol, container, file)));
                },
            );
        }
        matches.sort_by_key(|&(quality, symbol, ..)| (quality, symbol.name.len()));
        let best = matches.into_iter().take(MOST_PROJECT_SYMBOLS);
        best.map(|(_, symbol, container, file)| ProjectSymbol {
            name: symbol.name.clone(),
            kind: symbol.kind,
            container: container.map(|it| it.name.clone()),
            location: Location { file: file.clone(), range: symbol.name_range.clone() },
        })
        .collect()
    }
}

/// Visits each symbol that is not a block, with the symbol that holds it.
fn each_named<'s>(
    symbols: &'s [Symbol],
    container: Option<&'s Symbol>,
    visit: &mut impl FnMut(&'s Symbol, Option<&'s Symbol>),
) {
    for symbol in symbols {
        if symbol.kind != NameKind::Block {
            visit(symbol, container);
        }
        each_named(&symbol.members, Some(symbol), visit);
    }
}

/// `query` is in small letters.
fn match_of(name: &str, query: &str) -> Option<Match> {
    let mut letters = name.bytes().map(|letter| letter.to_ascii_lowercase());
    if !query.bytes().all(|wanted| letters.any(|letter| letter == wanted)) {
        return None;
    }
    Some(match name.to_ascii_lowercase().find(query) {
        Some(0) if name.len() == query.len() => Match::Whole,
        Some(0) => Match::Start,
        Some(_) => Match::Inside,
        None => Match::Scattered,
    })
}
