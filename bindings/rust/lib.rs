//! The Ori grammar and its editor queries, for the [tree-sitter] crate.
//!
//! [tree-sitter]: https://docs.rs/tree-sitter

use tree_sitter_language::LanguageFn;

unsafe extern "C" {
    fn tree_sitter_ori() -> *const ();
}

/// The grammar. Pass `&LANGUAGE.into()` to `tree_sitter::Parser::set_language`.
// SAFETY: `tree_sitter_ori` is the function that tree-sitter generated in `src/parser.c`.
pub const LANGUAGE: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_ori) };

/// Every node kind with its fields, as `node-types.json` describes them.
pub const NODE_TYPES: &str = include_str!("../../src/node-types.json");

/// Syntax highlighting, in tree-sitter's standard capture names.
pub const HIGHLIGHTS_QUERY: &str = include_str!("../../queries/highlights.scm");

/// Ori inside `// >` doc examples.
pub const INJECTIONS_QUERY: &str = include_str!("../../queries/injections.scm");

/// Scopes, definitions and references of local names.
pub const LOCALS_QUERY: &str = include_str!("../../queries/locals.scm");

/// Definitions and references for code navigation.
pub const TAGS_QUERY: &str = include_str!("../../queries/tags.scm");

/// Foldable regions.
pub const FOLDS_QUERY: &str = include_str!("../../queries/folds.scm");

/// Indentation while typing, in nvim-treesitter's capture names.
pub const INDENTS_QUERY: &str = include_str!("../../queries/indents.scm");

/// Text objects, in nvim-treesitter's capture names.
pub const TEXTOBJECTS_QUERY: &str = include_str!("../../queries/textobjects.scm");
