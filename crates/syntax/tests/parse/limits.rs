use mochi_diagnostics::Code;
use mochi_syntax::MAX_DEPTH;

use crate::parse;

/// Parses with the stack that `parse` asks its caller for.
fn codes(text: String) -> Vec<Code> {
    let run = move || parse(&text).1.iter().map(|diagnostic| diagnostic.code).collect();
    std::thread::Builder::new().stack_size(256 << 20).spawn(run).unwrap().join().unwrap()
}

fn nestings(depth: usize) -> [String; 8] {
    let nest = |open: &str, core, close: &str| open.repeat(depth) + core + &close.repeat(depth);
    [
        nest("", "a", " + a"),
        nest("", "a", ".b"),
        nest("!", "a", ""),
        nest("[", "", "]"),
        nest("if a {} else ", "{}", ""),
        nest("while a {", "", "}"),
        format!("let a: {}", nest("list<", "int", ">")),
        format!("match a {{ {} => 1 }}", nest("A(", "_", ")")),
    ]
}

#[test]
fn nesting_within_the_limit_is_accepted() {
    for text in nestings(MAX_DEPTH - 2) {
        assert_eq!(codes(text), []);
    }
}

#[test]
fn nesting_beyond_the_limit_is_reported_once() {
    for text in nestings(MAX_DEPTH + 1) {
        assert_eq!(codes(text), [Code::TooComplex]);
    }
}

#[test]
fn parentheses_and_length_have_no_limit() {
    assert_eq!(codes("(".repeat(10_000) + "a" + &")".repeat(10_000)), []);
    assert_eq!(codes(format!("[{}]", "1, ".repeat(10_000))), []);
}

#[test]
fn a_file_of_errors_gets_a_bounded_report() {
    assert_eq!(codes("let = 1\n".repeat(2000)), [Code::Syntax; 50]);
}

#[test]
fn a_damaged_program_is_never_a_panic_or_a_silent_error() {
    let program = "type T = A | B(é: [int]) // ü\nfun f(a: T): int {\n  let s = \"é\\n\" /* c */\n  \
        return match a { B(n) => n[0], _ => from x in {a: 1} select x }\n}";
    for (offset, character) in program.char_indices() {
        let (before, after) = (&program[..offset], &program[offset + character.len_utf8()..]);
        for text in [before.to_owned(), format!("{before}{after}")] {
            let (file, diagnostics) = parse(&text);
            let has_error = crate::show::statements(&file).contains("ERROR");
            assert!(!has_error || !diagnostics.is_empty(), "{text}");
            for span in diagnostics.iter().map(|diagnostic| diagnostic.span) {
                assert!(text.get(span.start as usize..span.end as usize).is_some(), "{text}");
            }
        }
    }
}
