//! Mochi beside what it becomes. That the output is right is for `fixtures/` to show; these are
//! about how it reads.

use mochi_compiler::{Files, Options, Source, Target, check, transpile};

fn package(mochi: &str, target: Target) -> Files {
    let (checked, diagnostics) = check(&Source::new("example.mochi", mochi));
    let checked = checked.unwrap_or_else(|| panic!("refused: {diagnostics:?}"));
    let options = Options { name: "example".to_owned(), trace_faults: false };
    transpile(&checked, target, &options).unwrap()
}

fn emitted(mochi: &str, target: Target) -> String {
    package(mochi, target).into_iter().find(|(path, _)| path.contains("/main.")).unwrap().1
}

macro_rules! snapshots {
    ($($name:ident: $mochi:expr;)*) => {$(
        #[test]
        fn $name() {
            let mochi = $mochi.trim_start();
            let [ts, swift] = [Target::TypeScript, Target::Swift].map(|to| emitted(mochi, to));
            let shown = format!("{mochi}\n----- TypeScript\n{ts}\n----- Swift\n{swift}");
            insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!(shown) });
        }
    )*};
}

snapshots! {
    records_and_unions: include_str!("../../../fixtures/examples/orders.mochi");

    maps_and_queries: include_str!("../../../fixtures/examples/word_count.mochi");

    ints_are_plain_numbers_where_a_range_is_proven: r#"
fun count_even(xs: list<int>): int {
  var count = 0
  var i = 0
  while i < len(xs) {
    if xs[i] % 2 == 0 { count = count + 1 }
    i = i + 1
  }
  return count
}
fun next(seed: int): int { return (seed * 1103515245 + 12345) % 2147483648 }
let n = int(input())
print(count_even([1, 2, 4]), n + 1, next(n))
"#;

    a_value_is_copied_only_where_one_holder_writes: r#"
fun total(row: list<int>): int { return sum(row) }
var grid = [[1, 2], [3, 4]]
let glance = grid[0]
print(total(glance))
let before = grid[1]
grid[1][0] = 0
var moved = grid
moved = append(moved, [5])
print(before, moved)
"#;

    a_value_that_is_handed_over_changes_in_place: r#"
type Tally { counts: map<int, list<int>>, total: int }
fun with_item(items: list<int>, item: int): list<int> { return append(items, item) }
fun counted(tally: Tally, key: int): Tally {
  var counts = tally.counts
  counts[key] = append(counts[key] ?? [], tally.total)
  return Tally { counts: counts, total: tally.total + 1 }
}
var items: list<int> = []
var tally = Tally { counts: {}, total: 0 }
var grid = [[0], [1]]
for i in 0..3 {
  items = with_item(items, i)
  tally = counted(tally, i)
  var row = grid[i % 2]
  row = append(row, i)
  grid[i % 2] = row
}
print(len(items), tally.total, len(grid[0]))
"#;

    a_read_vouches_for_its_index: r#"
fun flip(pile: list<int>, order: list<list<int>>, size: int) {
  for i in 0..size {
    let other = order[i][i]
    let card = pile[i]
    pile[i] = pile[other]
    pile[other] = card
  }
}
var pile = [1, 0]
flip(pile, [[0, 1], [1, 0]], 2)
print(pile[-1])
"#;

    text_is_counted_and_compared_by_code_point: r#"
fun stretched(start: string): string {
  var text = start
  while len(text) < 9 {
    let letter = start[0]
    if letter == "🍡" { text += "a" } else { text += letter }
  }
  return text
}
print(stretched(input()))
"#;

    fields_are_sorted_by_in_one_pass: r#"
type Tree = Leaf | Node(left: Tree, right: Tree)
let rows = [{size: 2, name: "b", tree: Leaf}, {size: 2, name: "a", tree: Node(Leaf, Leaf)}]
for row in from row in rows sort by -row.size, row.name select row { print(row.name) }
"#;

    parameters_are_written_through: r#"
fun swap(xs: list<string>, i: int, j: int) {
  let held = xs[i]
  xs[i] = xs[j]
  xs[j] = held
}
var words = ["a", "b"]
swap(words, 0, 1)
print(join(words, " "))
"#;

    a_tail_call_is_a_loop: r#"
fun gcd(a: int, b: int): int {
  if b == 0 { return a }
  return gcd(b, a % b)
}
print(gcd(84, 36))
"#;

    order_of_evaluation_is_kept: r#"
var count = 0
fun bump(): int {
  count += 1
  return count
}
count += bump()
print(count > 0 && match bump() { 2 => true, _ => false })
"#;

    optionals: r#"
type User { name: string, nickname: string? }
fun greeting(user: User?): string {
  if user == nil { return "Hello" }
  return "Hello, " + (user.nickname ?? user.name)
}
print(greeting(User { name: "Ann" }), greeting(nil))
"#;

    comments_carry_over: r#"
// A heading.

/// A place on a map.
type Place {
  // Degrees north.
  latitude: float
}

/* Two
   lines. */
let home = Place { latitude: 51.5 } // Roughly.

print(home.latitude)
"#;

    names_make_way: r#"
type Map { user_id: int, userId: int }
fun print_all(class: Map) { print(class.user_id + class.userId) }
fun at(xs: list<string>): string { return xs[-1] }
print_all(Map { user_id: 1, userId: 2 })
print(at(["last"]))
"#;
}

#[test]
fn an_entry_that_may_be_missing_is_read_without_a_copy() {
    let mochi = "type Row { cells: list<int> }
var rows = {1: Row { cells: [1] }}
for i in 0..3 {
  push(rows[1].cells, i)
  let cells = rows[i]?.cells ?? []
  print(rows[i]?.cells?[0], len(cells))
}";
    let code = emitted(mochi, Target::TypeScript);
    assert!(!["clone", "...", "slice"].iter().any(|copy| code.contains(copy)), "{code}");
}

#[test]
fn a_program_ships_only_the_parts_of_the_runtime_that_it_uses() {
    // For each part, the starts of the names of its files.
    let parts = [
        ("events", &["events", "listeners"][..]),
        ("tasks", &["scheduler", "tasks", "channel", "async", "agent"]),
        ("network", &["http", "fetch", "cassette", "network"]),
        ("models", &["model"]),
        ("extern", &["foreign", "math"]),
    ];
    let programs = [
        (include_str!("../../../fixtures/examples/orders.mochi"), &[][..]),
        ("fact edge(1, 2)\nprint(query edge(X, Y))", &[]),
        (
            "stream S { n: int }\nagent A { on S { print(1) } }\nspawn A()\nemit S { n: 1 }",
            &["events"],
        ),
        ("print(await async 1)", &["tasks"]),
        ("print(fetch input() as string)", &["network"]),
        ("print(generate text { prompt: input() })", &["network", "models"]),
        ("import go \"math\" as math\nprint(math.Sin(1.0))", &["extern"]),
    ];
    for (mochi, expected) in programs {
        for target in [Target::TypeScript, Target::Swift] {
            let files = package(mochi, target);
            let name = |path: &String| path.rsplit('/').next().unwrap().to_lowercase();
            let ships = |start: &&str| files.keys().any(|path| name(path).starts_with(start));
            let shipped = parts.iter().filter(|(_, starts)| starts.iter().any(ships));
            assert_eq!(Vec::from_iter(shipped.map(|(part, _)| *part)), expected, "{mochi}");
        }
    }
}

#[test]
fn windows_line_endings_give_the_same_bytes() {
    let clean = include_str!("../../../fixtures/examples/orders.mochi");
    let saved = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    for target in [Target::TypeScript, Target::Swift] {
        assert_eq!(emitted(&saved, target), emitted(clean, target));
    }
}

#[test]
fn the_readme_shows_real_output() {
    let block = |language: &str| {
        let readme = include_str!("../../../README.md");
        readme.split_once(&format!("```{language}\n")).unwrap().1.split_once("```").unwrap().0
    };
    for (language, target) in [("ts", Target::TypeScript), ("swift", Target::Swift)] {
        let files = package(block("mochi"), target);
        assert!(files.values().any(|text| text.contains(block(language))), "{language}");
    }
}
