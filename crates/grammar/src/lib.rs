//! The tree-sitter grammar of Mochi.
//!
//! `grammar.js` and `src/scanner.c` are the sources; `tree-sitter generate` writes the rest.

use tree_sitter_language::LanguageFn;

unsafe extern "C" {
    fn tree_sitter_mochi() -> *const ();
}

// SAFETY: the function is the one that tree-sitter generated for this grammar.
pub const LANGUAGE: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_mochi) };
