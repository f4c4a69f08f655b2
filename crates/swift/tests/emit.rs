//! What the output looks like. The fixtures check that it compiles and what it prints.

use mochi_diagnostics::{Diagnostic, Source};
use mochi_swift::Module;

fn emit(text: &str, is_traced: bool) -> Module {
    let source = Source::new("main.mochi", text);
    let accept =
        |found: Vec<Diagnostic>| assert!(!found.iter().any(Diagnostic::is_error), "{found:?}");
    let (file, found) = mochi_syntax::parse(&source);
    accept(found);
    let (mut program, mut main, found) = mochi_check::check(&file);
    accept(found);
    accept(mochi_passes::settle(&mut program, &mut main));
    mochi_swift::emit(&program, &main, is_traced.then_some(&source))
}

#[test]
fn types() {
    insta::assert_snapshot!(emit(include_str!("programs/types.mochi"), false).text);
}

#[test]
fn control() {
    insta::assert_snapshot!(emit(include_str!("programs/control.mochi"), false).text);
}

#[test]
fn text() {
    insta::assert_snapshot!(emit(include_str!("programs/text.mochi"), false).text);
}

#[test]
fn traced() {
    let program = "fun share(xs: list<int>, n: int): int {\n  return xs[1] / n\n}\n\n\
        var n = 2\nwhile share([1, 2], n) > 0 {\n  n = n - 1\n}\n";
    insta::assert_snapshot!(emit(program, true).text);
}

#[test]
fn only_what_is_used_ships() {
    let files = |program| Vec::from_iter(emit(program, false).runtime);
    assert_eq!(files("print(\"hello\", 1.0 < 2.0, 3)"), ["Fault"]);
    assert_eq!(files("print([1])"), ["Display", "Fault", "Printable"]);
}

#[test]
fn a_huge_literal_stays_within_the_line_width() {
    let row = |n| format!("[{n}, -{n}]");
    let rows = (0..20_000).map(row).collect::<Vec<_>>().join(", ");
    let module = emit(&format!("let rows = [{rows}]\nprint(len(rows))"), false);
    assert!(module.text.contains("let rows: [[Int]] = [\n  [0, "));
    assert!(module.text.lines().all(|line| line.len() <= 100));
}
