mod comments;
mod errors;
mod expressions;
mod limits;
mod literals;
mod show;
mod statements;

use mochi_diagnostics::{Diagnostic, Source};
use mochi_syntax::ast::Block;

fn parse(text: &str) -> (Block, Vec<Diagnostic>) {
    mochi_syntax::parse(&Source::new("test.mochi", text))
}

/// The tree of a valid program, as S-expressions.
#[track_caller]
fn tree(text: &str) -> String {
    let (file, diagnostics) = parse(text);
    assert_eq!(diagnostics, [], "in {text}");
    show::statements(&file)
}

/// Checks pairs of a program and its tree, and reports every one that differs.
#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let mut failures = String::new();
    for (text, expected) in cases {
        let (file, diagnostics) = parse(text);
        let actual = show::statements(&file);
        if actual != *expected || !diagnostics.is_empty() {
            failures += &format!("\n{text}\n  want {expected}\n  got  {actual} {diagnostics:?}");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}
