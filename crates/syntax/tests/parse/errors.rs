use std::fmt::Write;

use mochi_diagnostics::Source;

use crate::{parse, show};

/// Each program, with what is blamed marked «so», and then what is said about it.
fn report(programs: &[&str]) -> String {
    let mut report = String::new();
    for program in programs {
        let (_, diagnostics) = mochi_syntax::parse(&Source::new("test.mochi", program));
        let mut marked = (*program).to_owned();
        for span in diagnostics.iter().rev().map(|diagnostic| diagnostic.span) {
            marked.insert(span.end as usize, '»');
            marked.insert(span.start as usize, '«');
        }
        writeln!(report, "{marked}").unwrap();
        for diagnostic in diagnostics {
            writeln!(report, "  ! {} {}", diagnostic.message, diagnostic.hint).unwrap();
        }
        report.push('\n');
    }
    report
}

#[test]
fn habits_of_other_languages() {
    insta::assert_snapshot!(report(&[
        "function add(a: int, b: int): int { return a + b }",
        "func add(a: Int, b: Int) -> Int { return a + b }",
        "async fun f(): int { return 1 }",
        "fun f(_ x: int): int { return x }",
        "enum Colour { case red, green }",
        "import { area } from \"./shapes\"",
        "for (const x of xs) { print(x) }",
        "for (var i = 0; i < 3; i++) { print(i) }",
        "for i in 0..<3 { print(i) }",
        "for i in 0...3 { print(i) }",
        "if let y = x { print(y) }",
        "guard let y = x else { return 0 }",
        "switch x {\n  case 1: print(1)\n}",
        "do {\n  try f()\n} catch { print(2) }",
        "let ys = xs.map { $0 * 2 }",
        "let f = (x: int) => x * 2",
        "let xs: int[] = [1]",
        "let m = [\"a\": 1]",
        "print(x! + 1)",
        "print(`hi ${name}`)",
        "print(\"hi \\(name)\")",
        "throw \"bad\"",
        "import Foundation",
        "import fs from \"fs\"",
        "export default fun f() {}",
        "struct P { let x: Int }",
        "class A {\n  constructor() {}\n}",
        "extension Int { }",
        "type C = \"a\" | \"b\"",
        "repeat {\n  i += 1\n} while i < 3",
        "defer { print(1) }",
        "try { f() } catch (e) { print(e) }",
        "match s {\n  case A: print(1)\n}",
        "let s: S = .A",
        "throw new Error(\"x\")",
        "let m = new Map<string, int>()",
        "print(typeof x)",
        "delete m[\"a\"]",
        "let b = [...a, 2]",
        "let t = (1, 2)",
        "fun f(x?: int) {}",
        "fun f(xs: inout list<int>) {}",
        "let m: [string: int] = {}",
        "print(xs.map(x => x * 2))",
        // Only the code of the line counts.
        "print(\"0..<3\" 1) // guard let",
    ]));
}

#[test]
fn missing_parts() {
    insta::assert_snapshot!(report(&[
        "print(\"if let\" 1)",
        "let a = 1 + * 2",
        "let a = // later\nlet b = 2",
        "let a =\nfun f() {}",
        "let a = {\n  b: 1,\n  : 2\n}",
        "let a",
        "let = 1",
        "let in = 1",
        "let a: = 1",
        "print(a.)",
        "f(1,, 2)",
        "f(1 2)",
        "let m = {a: 1, b}",
        "fun f(a: int, b: int: int {}",
        "fun f(a int) {}",
        "fun f {}",
        "fun f(): int\nlet a = 1",
        "type P { a int }",
        "let a: list<int = []",
        "if a\n  print(a)",
        "while a print(a)",
        "for x xs {}",
        "match a { b[0] => 1 }",
        "match a { 1 -> 1 }",
        "match a { => 1 }",
        "let q = from x in xs where x",
        "let q = from x in xs\n  where x\nprint(q)",
        "match a { 1 2 }",
        "try {}",
        "expect",
    ]));
}

#[test]
fn unbalanced_brackets_and_quotes() {
    insta::assert_snapshot!(report(&[
        "print(1\nprint(2)",
        "let a = [1, 2\nlet b = 3",
        "let a = [1,\nlet b = 3",
        "let a = {b: 1\nfun f() {}",
        "fun f() {\n  if a\n    return\n  }\n  let b = 1\n}",
        "f(xs[0)",
        "f(1))",
        "fun f() {\n  if a {\n    b()\n}\nfun g() {\n}",
        "fun f() {\n  a()\n  }\n}",
        "print(\"a)\nprint(\"b\")",
        "fun f() {\n  /* a\n}",
        "let a = /* b /* c */ d */ 1",
    ]));
}

#[test]
fn foreign_words_and_symbols() {
    insta::assert_snapshot!(report(&[
        "const a = 1",
        "print \"a\"",
        "let a = 'b'",
        "a := 1",
        "if a === b {}",
        "if a = b {}",
        "if a and b {}",
        "let a = b & c",
        "let a = b << 2",
        "let a = b >> 2",
        "let a = b ? c : d",
        "fun f() -> int {}",
        "let f = (x) => x",
        "if a {} elif b {}",
        "let a = $b",
        "let a\u{200b} = 1",
    ]));
}

#[test]
fn misplaced_parts() {
    insta::assert_snapshot!(report(&[
        "else {}",
        "* 2",
        "let [...rest, a] = xs",
        "from x in xs take 1 where x select x",
        "from x in xs having x select x",
        "type T = int | A(a: int)",
        "type T = A { fun f() {} }",
        "let a: { fun f() {} }",
        "update xs set { 1: 2 }",
        "generate { prompt: \"a\" }",
    ]));
}

#[test]
fn several_errors_in_one_run() {
    insta::assert_snapshot!(report(&[
        "fun f() {\n  let a = * 1\n  if a {\n    g(1 2)\n  }\n  return 0x\n}\nprint(]\nlet b =",
        "type P {\n  a int\n  fun f() {}\n  b: int\n}\nlet = 2",
        "f(1 2, fun() {\n  let a = 1\n})\nlet b = )",
    ]));
}

#[test]
fn the_statements_around_an_error_survive() {
    let (file, _) = parse("let a = 1\nlet b = f(1 2)\nfun g() {}");
    let shown = show::statements(&file);
    assert!(shown.starts_with("(let a 1); (let b ") && shown.ends_with("(fun g() {})"), "{shown}");
}
