//! What is refused, and inputs that would overflow the stack or never end if a step were careless.

use mochi_diagnostics::{Code, Source};

use crate::format;

#[test]
fn a_file_with_errors_gets_those_of_the_parser() {
    assert_eq!(format("let = 1"), Err(Code::Syntax));
    assert_eq!(format("f() /* open"), Err(Code::Syntax));
    assert_eq!(format("f(0x)"), Err(Code::InvalidLiteral));
}

#[test]
fn a_layout_that_would_change_the_program_is_refused() {
    // Without its `;`, the variable `try` would take the block below it.
    let source = Source::new("a.mochi", "f()\ntry; {}").starting_at(50);
    let errors = mochi_format::format(&source).unwrap_err();
    assert_eq!((errors[0].code, source.line(errors[0].span)), (Code::Internal, 2));
}

#[test]
fn deep_nesting_is_formatted() {
    let pairs =
        [("[", "]"), ("(", ")"), ("f(1, fun() { ", " })"), ("if a { ", " }"), ("1 + (", ")")];
    for (open, close) in pairs {
        let formatted = format(&format!("{}x{}", open.repeat(600), close.repeat(600))).unwrap();
        assert!(format(&formatted).unwrap() == formatted, "{open}");
    }
}

#[test]
fn deeper_nesting_is_refused() {
    for (open, close) in [("[", "]"), ("(", ")"), ("1 + ", "")] {
        let text = format!("{}x{}", open.repeat(50_000), close.repeat(50_000));
        assert_eq!(format(&text), Err(Code::TooComplex), "{open}");
    }
}

#[test]
fn long_files_and_literals_are_formatted() {
    let lines = |text: String| format(&text).unwrap().lines().count();
    assert_eq!(lines("f( 1 ) // c\n".repeat(50_000)), 50_000);
    assert_eq!(lines(format!("[{}]", "\"a\",".repeat(50_000))), 50_002);
    assert_eq!(lines(format!("let a=\"{}\"", "a".repeat(1 << 20))), 1);
}
