//! The names of nodes and fields are an interface: the compiler, and editors, match on them.

use std::fmt::Write;

use tree_sitter::{Parser, TreeCursor};

/// The named nodes with their fields, one to a line, and the text of the leaves.
fn outline(program: &str) -> String {
    let mut parser = Parser::new();
    parser.set_language(&mochi_grammar::LANGUAGE.into()).unwrap();
    let tree = parser.parse(program, None).unwrap();
    assert!(!tree.root_node().has_error(), "{}", tree.root_node().to_sexp());
    let mut outline = format!("{}\n\n", program.trim());
    write_node(&mut tree.walk(), program, &mut outline);
    outline
}

fn write_node(cursor: &mut TreeCursor, program: &str, outline: &mut String) {
    let node = cursor.node();
    if !node.is_named() && cursor.field_name().is_none() {
        return;
    }
    let indent = "  ".repeat(cursor.depth() as usize);
    let field = cursor.field_name().map(|name| format!("{name}: ")).unwrap_or_default();
    let is_leaf = node.is_named() && node.named_child_count() == 0;
    let text = if is_leaf { format!(" {}", &program[node.byte_range()]) } else { String::new() };
    writeln!(outline, "{indent}{field}{}{text}", node.kind()).unwrap();
    if cursor.goto_first_child() {
        write_node(cursor, program, outline);
        while cursor.goto_next_sibling() {
            write_node(cursor, program, outline);
        }
        cursor.goto_parent();
    }
}

#[test]
fn declarations() {
    insta::assert_snapshot!(outline(
        "
type Shape<T> = Dot | Box(side: T?) // A union.
fun area(shape: Shape<int>, scale: int = 1): int {
  return match shape { Box(side) if side > 0 => side * scale, _ => 0 }
}
let big = from s in shapes where area(s) > 1 sort by s desc select { shape: s }
"
    ));
}

#[test]
fn packages() {
    insta::assert_snapshot!(outline(
        r#"
package geometry
import "shapes" as s
import go "math" auto
extern fun math.Sqrt(x: float): float
extern let math.Pi: float
extern type Handle
extern python object os
export let origin = s.Point { x: 0 }
"#
    ));
}

#[test]
fn agents() {
    insta::assert_snapshot!(outline(
        r#"
stream Tick { n: int }
agent Counter {
  var total = 0
  on Tick as t where t.n > 0 { total += t.n }
  on_start {}
  on_error as err {}
  intent read(): int description = "The total" { return total }
}
let counter = spawn Counter()
emit Tick { n: 1 }
emit(ticks, await async read())
"#
    ));
}

#[test]
fn models() {
    insta::assert_snapshot!(outline(
        r#"
model small { provider: "local" }
try {
  for chunk in generate text {
    model: "small"
    tools: [clock { description: "The time" }]
    stream: true
  } {}
} catch err {}
"#
    ));
}

#[test]
fn files_and_requests() {
    insta::assert_snapshot!(outline(
        r#"
let rows = load "rows.csv" as Row with { header: true }
let piped = load as Row format = "jsonl"
let page = fetch base + "/page" with options as Page
save rows to "rows.json"
save rows
"#
    ));
}

#[test]
fn logic() {
    insta::assert_snapshot!(outline(
        r#"
fact road("a", "b")
rule open(X, Y) :- road(X, Y), X != Y, not shut(Y)
let ends = query open("a", Y)
"#
    ));
}
