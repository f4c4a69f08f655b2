use serde_json::{Value, json};

use crate::editor::{Editor, SHOP};

const MAIN: &str = "till/main.mochi";
const MONEY: &str = "money/money.mochi";

fn references(
    editor: &mut Editor,
    file: &str,
    around: &str,
    with_declaration: bool,
) -> Vec<String> {
    let mut params = editor.at(file, around);
    params["context"] = json!({ "includeDeclaration": with_declaration });
    let found = editor.ask("textDocument/references", params).unwrap();
    found.as_array().unwrap().iter().map(|location| editor.shown(location)).collect()
}

#[test]
fn hover_gives_types_and_docs() {
    let mut editor = Editor::new(SHOP);
    for (file, around, expected) in [
        (MAIN, "let ^total", "let total: Money"),
        (
            MAIN,
            "ta^xed",
            "fun taxed(price: Money, percent: int = standard): Money\n\nAdds the tax.",
        ),
        (MAIN, "cash.^Money", "type Money { cents: int }\n\nAn amount."),
        (MAIN, "total.cents^", "cents: int\n\nHundredths."),
        (MAIN, "^doubled", "fun doubled(): Money"),
        (MAIN, "^Off", "Off(rate: float): Offer"),
        (MAIN, "= ^cash", "package cash"),
        (MAIN, "^print", "fun print(...any)"),
        (MONEY, "= ^standard", "let standard: int\n\nWhat most goods pay."),
        (MONEY, "^Offer", "type Offer = Off(rate: float) | Free"),
        ("till/text.mochi", "str(^share", "let share: float"),
        (MAIN, "2^50", ""),
    ] {
        assert_eq!(editor.hover(file, around), expected, "{around}");
    }
    assert!(editor.hover(MAIN, "^len").contains("fun len(list<T>): int\n"));
}

#[test]
fn definitions_are_found_across_files_and_packages() {
    let mut editor = Editor::new(SHOP);
    for (file, around, expected) in [
        (MAIN, "^taxed", "money/money.mochi:10:taxed"),
        (MAIN, "^percent", "money/money.mochi:10:percent"),
        (MAIN, "^rate", "money/money.mochi:7:rate"),
        (MAIN, "^cents: 250", "money/money.mochi:4:cents"),
        (MAIN, "^label", "till/text.mochi:3:label"),
        (MAIN, "= ^cash", "till/main.mochi:1:cash"),
        (MAIN, "../^money", "money/money.mochi:1:"),
        (MONEY, "^cents * 2", "money/money.mochi:4:cents"),
        ("till/text.mochi", "^Off(", "money/money.mochi:7:Off"),
        ("till/text.mochi", "money.^Free", "money/money.mochi:7:Free"),
    ] {
        assert_eq!(editor.definition(file, around), expected, "{around}");
    }
}

#[test]
fn agents_streams_relations_queries_and_generics_have_definitions() {
    let text = "stream Tick { n: int }
agent Counter {
  var seen = 0
  intent total(): int { return seen }
  on Tick as tick { seen += tick.n }
}
let counter = Counter { seen: 1 }
emit Tick { n: 2 }
print(counter.total())
fact parent(\"a\", \"b\")
print(query parent(X, \"b\"))
print(from x in [1] group by x into bunch select bunch.key)
type Box<T> {
  item: T
}
print(Box { item: 1 }.item)
type Colour = Red | Green
print(Green)
";
    let mut editor = Editor::new(&[("a.mochi", text)]);
    for (around, expected) in [
        ("on ^Tick", "1:Tick"),
        ("tick.^n", "1:n"),
        ("= ^Counter", "2:Counter"),
        ("^seen: 1", "3:seen"),
        ("^seen +=", "3:seen"),
        ("counter.^total", "4:total"),
        ("query ^parent", "10:parent"),
        ("^bunch.key", "12:bunch"),
        ("item: ^T", "13:T"),
        ("}.^item", "14:item"),
        ("(^Green", "17:Green"),
    ] {
        assert_eq!(editor.definition("a.mochi", around), format!("a.mochi:{expected}"));
    }
    assert_eq!(editor.hover("a.mochi", "}.^item"), "item: int");
    assert_eq!(editor.hover("a.mochi", "counter.^total"), "intent total(): int");
    assert_eq!(editor.hover("a.mochi", "query ^parent"), "fact parent(string, string)");
}

#[test]
fn references_reach_the_packages_that_import() {
    let mut editor = Editor::new(SHOP);
    assert_eq!(
        references(&mut editor, MONEY, "^Off(", true),
        ["money/money.mochi:7:Off", "till/main.mochi:5:Off", "till/text.mochi:5:Off"]
    );
    assert_eq!(references(&mut editor, MONEY, "^taxed", false), ["till/main.mochi:4:taxed"]);
}

#[test]
fn references_tell_namesakes_apart() {
    let text = "let a = 1\nfun f(a: int): int { return a }\nprint(a, {a: 2}.a)\n";
    let mut editor = Editor::new(&[("a.mochi", text)]);
    assert_eq!(references(&mut editor, "a.mochi", "let ^a", true), ["a.mochi:1:a", "a.mochi:3:a"]);
}

#[test]
fn half_written_code_keeps_its_names() {
    let mut editor = Editor::new(&[]);
    for line in
        ["print(size, ", "let b = size +", "if size >", "for x in size", "size.", "size ) @"]
    {
        for end in ["}\nlet after = f(1)\n", ""] {
            editor.open(
                "a.mochi",
                &format!("fun f(size: int): int {{\n  let twice = size * 2\n  {line}\n{end}"),
            );
            assert_eq!(editor.hover("a.mochi", "^twice"), "let twice: int", "{line}{end}");
            if !line.contains('@') {
                let around = line.replace("size", "^size") + "\n";
                assert_eq!(editor.hover("a.mochi", &around), "size: int", "{line}{end}");
            }
        }
    }
}

#[test]
fn positions_hold_with_emoji_crlf_and_a_byte_order_mark() {
    let text = "\u{feff}let 🍡 = \"é🍡\"; let été = 🍡\r\n\r\nprint(\"🍡🍡\", été, 🍡)\r\n";
    for encodings in [json!(["utf-16"]), json!(["utf-8", "utf-16"])] {
        let mut editor =
            Editor::with(&[], json!({ "general": { "positionEncodings": encodings } }));
        editor.open("a.mochi", text);
        assert_eq!(editor.definition("a.mochi", ", ^été"), "a.mochi:1:été");
        assert_eq!(
            references(&mut editor, "a.mochi", "= ^🍡", true),
            ["a.mochi:1:🍡", "a.mochi:1:🍡", "a.mochi:3:🍡"]
        );
    }
}

#[test]
fn symbols_outline_a_file_and_are_searched_in_all() {
    let mut editor = Editor::new(SHOP);
    let names = |symbols: &Value| {
        Vec::from_iter(symbols.as_array().unwrap().iter().map(|it| it["name"].to_string()))
            .join(" ")
    };
    editor.open(MONEY, &format!("{}fun half(", SHOP[0].1));
    let outline = editor.ask("textDocument/documentSymbol", editor.document(MONEY)).unwrap();
    assert_eq!(names(&outline), r#""Money" "Offer" "taxed" "standard" "half""#);
    assert_eq!(names(&outline[0]["children"]), r#""cents" "doubled""#);

    let found = editor.ask("workspace/symbol", json!({ "query": "BL" })).unwrap();
    assert_eq!(names(&found), r#""label" "doubled""#);
    assert_eq!(editor.shown(&found[0]["location"]), "till/text.mochi:3:label");
}
