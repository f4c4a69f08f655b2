use std::collections::BTreeMap;

use serde_json::json;

use crate::editor::{Editor, SHOP};

/// The new text of each file that changes, or the reason for refusing.
fn renamed(
    files: &[(&str, &str)],
    around: &str,
    name: &str,
) -> Result<BTreeMap<String, String>, String> {
    let mut editor = Editor::new(files);
    let mut params = editor.at(files[0].0, around);
    params["newName"] = json!(name);
    let edit = editor.ask("textDocument/rename", params).map_err(|error| error.message)?;
    let changes = edit["changes"].as_object().unwrap().iter();
    let changes = changes.map(|(uri, edits)| (editor.file_of(uri), edits));
    Ok(changes.map(|(file, edits)| (file.clone(), editor.edited(&file, edits))).collect())
}

#[track_caller]
fn assert_refused(text: &str, name: &str, reason: &str) {
    let refusal = renamed(&[("a.mochi", &text.replace('^', ""))], text, name).unwrap_err();
    assert!(refusal.contains(reason), "{refusal}");
}

#[test]
fn a_rename_reaches_every_package() {
    for name in ["cents", "Money", "taxed", "percent", "rate", "Free", "doubled", "standard"] {
        let expected = SHOP.iter().filter(|(_, text)| text.contains(name));
        let expected =
            expected.map(|(file, text)| (file.to_string(), text.replace(name, "new_🍡")));
        assert_eq!(renamed(SHOP, &format!("^{name}"), "new_🍡"), Ok(expected.collect()));
    }
}

#[test]
fn test_files_and_quoted_keys_are_renamed_too() {
    let files = [
        ("p/p.mochi", "export type P { side: int }\n"),
        ("p/p_test.mochi", "test \"side\" { expect P { side: 1 }[\"side\"] == 1 }\n"),
    ];
    assert_eq!(
        renamed(&files, "^side", "edge").unwrap()["p/p_test.mochi"],
        "test \"side\" { expect P { edge: 1 }[\"edge\"] == 1 }\n"
    );
}

#[test]
fn an_alias_is_renamed_in_its_own_file() {
    let changed = renamed(&[SHOP[1], SHOP[0], SHOP[2]], "= ^cash", "coins").unwrap();
    assert_eq!(changed, [(SHOP[1].0.to_owned(), SHOP[1].1.replace("cash", "coins"))].into());
}

#[test]
fn keywords_and_other_non_names_are_refused() {
    for name in ["while", "nil", "", "1a", "a b", "a.b", "_", "b = 1; let c", "b // c", " b"] {
        assert_refused("let ^a = 1\nprint(a)", name, "not a name");
    }
}

#[test]
fn captures_and_clashes_are_refused() {
    let meaning = "would change its meaning";
    assert_refused("let ^a = 1\nfun f(b: int): int { return a + b }", "b", meaning);
    assert_refused("let a = 1\nfun f(^b: int): int { return a + b }", "a", meaning);
    assert_refused("fun ^size(s: string): int { return 0 }\nprint(len(\"a\"))", "len", meaning);
    assert_refused("type C = ^A | B\nprint(match B { x => 1 })", "x", "`x`");
    assert_refused("fun f(^a: int, b: int) {}", "b", "appears twice");
    let files = [("p/a.mochi", "export fun a() { b() }"), ("p/b.mochi", "fun b() {}")];
    assert!(renamed(&files, "fun ^a", "b").unwrap_err().contains("also declares"));
}

#[test]
fn a_name_whose_uses_cannot_all_be_found_is_refused() {
    assert_refused("let p = {^x: 1}\nprint(p.x)", "y", "no `type` declares");
    assert_refused("type P { ^x: int }\nlet p: any = P { x: 1 }\nprint(p.x)", "y", "may mean");
    assert_refused("type P { ^x: int? }\nlet m: any = {\"x\": 1}\nprint(m as P)", "y", "may mean");
    assert_refused("type P { ^x: int }\nlet {x} = P { x: 1 }", "y", "write `x: x`");
    assert_refused("let ^a = 1\nprint(a +", "b", "put this right first");
    assert_refused("^print(1)", "say", "built in");
}

#[test]
fn preparing_gives_the_name_or_a_reason() {
    let (mut editor, file) = (Editor::new(SHOP), "till/main.mochi");
    let range = editor.ask("textDocument/prepareRename", editor.at(file, "cash.ta^xed")).unwrap();
    assert_eq!(&editor.texts[file][editor.bytes(file, &range)], "taxed");
    assert!(editor.ask("textDocument/prepareRename", editor.at(file, "l^et")).is_err());
}

#[test]
fn a_package_outside_the_folders_is_left_alone() {
    let mut editor = Editor::uninitialized(SHOP);
    editor.ask("initialize", json!({ "capabilities": {} })).unwrap();
    let refusal = editor.ask("textDocument/prepareRename", editor.at(SHOP[0].0, "^taxed"));
    assert!(refusal.unwrap_err().message.contains("outside the editor's folders"));
}
