use serde_json::{Value, json};

use crate::editor::{Editor, SHOP};

const MAIN: &str = "till/main.mochi";
const MONEY: &str = "money/money.mochi";

fn published(editor: &mut Editor, file: &str) -> Vec<Value> {
    let uri = json!(editor.uri(file));
    let params = editor.expect("textDocument/publishDiagnostics", |it| it["uri"] == uri);
    params["diagnostics"].as_array().unwrap().clone()
}

/// Each as its code and the text that it marks.
fn marked(editor: &mut Editor, file: &str) -> Vec<String> {
    let show = |editor: &Editor, it: &Value| {
        let text = &editor.texts[file][editor.bytes(file, &it["range"])];
        format!("{} {text}", it["code"].as_str().unwrap())
    };
    published(editor, file).iter().map(|it| show(editor, it)).collect()
}

#[test]
fn a_mistake_comes_with_its_code_and_hint_and_goes_when_it_is_fixed() {
    let mut editor = Editor::new(&[]);
    editor.open("a.mochi", "let count = 1\r\nprint(\"🍡\", cuont)\r\n");
    let range =
        json!({ "start": { "line": 1, "character": 12 }, "end": { "line": 1, "character": 17 } });
    let [found] = &published(&mut editor, "a.mochi")[..] else { panic!("one was expected") };
    assert_eq!(
        (&found["code"], &found["severity"], &found["range"]),
        (&json!("E0101"), &json!(1), &range)
    );
    assert_eq!(found["message"], "`cuont` is not declared\nhint: did you mean `count`?");

    editor.change("a.mochi", "let count = (\n");
    assert_eq!(published(&mut editor, "a.mochi")[0]["code"], "E0001");
    editor.change("a.mochi", "let count = 1\nprint(count)\n");
    assert!(published(&mut editor, "a.mochi").is_empty());
}

#[test]
fn an_unsaved_import_wins_over_the_disk_until_it_is_closed() {
    let mut editor = Editor::new(SHOP);
    editor.open(MAIN, SHOP[1].1);
    editor.open(MONEY, SHOP[0].1);
    editor.change(MONEY, &SHOP[0].1.replace("fun doubled", "fun twice"));
    assert_eq!(marked(&mut editor, MAIN), ["E0103 doubled"]);
    editor.notify("textDocument/didClose", editor.document(MONEY));
    assert!(marked(&mut editor, MAIN).is_empty());
}

#[test]
fn files_that_are_not_open_get_their_mistakes() {
    let (money, text) =
        (SHOP[0].1.replace("= 20", "= twenty"), SHOP[2].1.replace("str(share)", "nope"));
    let mut editor = Editor::new(&[(MONEY, &money), SHOP[1], (SHOP[2].0, &text)]);
    editor.open(MAIN, SHOP[1].1);
    assert_eq!(marked(&mut editor, MONEY), ["E0101 twenty"]);
    assert_eq!(marked(&mut editor, SHOP[2].0), ["E0101 nope"]);
}

#[test]
fn unrelated_programs_in_one_folder_are_checked_apart() {
    let mut editor = Editor::new(&[("a.mochi", "let n = 1\nlet own = 2\nprint(n, own)")]);
    editor.open("b.mochi", "let n = 2\nprint(n, own)");
    assert_eq!(marked(&mut editor, "b.mochi"), ["E0101 own"]);
}

#[test]
fn a_clash_within_a_package_is_reported_as_one() {
    let mut editor = Editor::new(SHOP);
    editor.open("till/z.mochi", "fun label() {}\n");
    assert_eq!(marked(&mut editor, "till/z.mochi"), ["E0104 label"]);
}

#[test]
fn test_files_see_their_package() {
    let mut editor = Editor::new(SHOP);
    editor.open("money/money_test.mochi", "test \"a\" { expect standard == missing }");
    assert_eq!(marked(&mut editor, "money/money_test.mochi"), ["E0101 missing"]);
}

#[test]
fn buffers_that_were_never_saved_are_checked_and_can_be_imported() {
    let mut editor = Editor::new(&[]);
    editor.open("untitled:Untitled-1", "print(a)");
    assert_eq!(marked(&mut editor, "untitled:Untitled-1"), ["E0101 a"]);
    editor.open("new/new.mochi", "export fun f() {}");
    editor.open("app/main.mochi", "import \"../new\"\nnew.f()\nnew.g()");
    assert_eq!(marked(&mut editor, "app/main.mochi"), ["E0101 new.g"]);
}
