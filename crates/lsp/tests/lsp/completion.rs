use crate::editor::{Editor, SHOP};

/// In a new file of the program, with `^` for the cursor.
fn offered(text: &str) -> Vec<String> {
    let (mut editor, file) = (Editor::new(SHOP), "till/new.mochi");
    let text = format!("import \"../money\"\n{text}");
    editor.open(file, &text.replace('^', ""));
    let at = editor.at_offset(file, text.find('^').unwrap());
    let items = editor.ask("textDocument/completion", at).unwrap();
    let items = items.as_array().into_iter().flatten();
    items.map(|item| item["label"].as_str().unwrap().to_owned()).collect()
}

#[track_caller]
fn assert_offers(text: &str, present: &str, absent: &str) {
    let offered = offered(text);
    let has = |name: &str| offered.iter().any(|it| it == name);
    assert!(present.split(' ').all(has) && !absent.split(' ').any(has), "{offered:?}");
}

#[test]
fn names_in_scope_come_with_keywords_and_the_prelude() {
    assert_offers(
        "fun f(size: int) {\n  if true { let gone = 1 }\n  let near = 2\n  ne^\n  let later = 3\n}",
        "size near f label total money len print while",
        "gone later taxed cash",
    );
    assert_offers("fun f(size: int) {\n  for item in [1] {\n    print(1 + ^", "size item", "taxed");
}

#[test]
fn members_follow_a_dot() {
    assert_eq!(offered("fun f(m: money.Money) {\n  m.^\n}"), ["cents", "doubled", "f"]);
    assert_eq!(
        offered("fun f() {\n  print(total.doubled().ce^\n  print(1)\n}"),
        ["cents", "doubled"]
    );
    assert_eq!(offered("fun f() {\n  if total.^\n}"), ["cents", "doubled"]);
    assert_offers("fun shout(s: string) {}\nfun f() { \"a\".^ }", "upper shout", "keys while f");
    let agent = "agent A {\n  var n = 0\n  fun own() {}\n  intent ask() {}\n}\nfun f(a: A) { a.^ }";
    assert_eq!(offered(agent), ["ask", "f", "n"]);
}

#[test]
fn a_package_offers_its_exports() {
    assert_eq!(offered("let a = money.^"), ["Free", "Money", "Off", "Offer", "taxed"]);
    assert_eq!(offered("fun f(a: money.^) {}"), ["Money", "Offer"]);
}

#[test]
fn types_keys_and_patterns_have_their_own_offers() {
    assert_offers("type P { x: int }\nfun f<T>(a: T, b: ^) {}", "P T int money", "label len");
    assert_eq!(offered("let a = money.Money { c^ }"), ["cents"]);
    assert_offers(
        "type C = Red | Green\nfun f(c: C) {\n  match c {\n    ^\n  }\n}",
        "Red Green",
        "label",
    );
}

#[test]
fn unfinished_calls_and_types_have_offers() {
    assert_offers("type T = Two(a: int, b: int) | No\nfun f(size: int) { Two(si^) }", "size", "a");
    assert_offers("fun f(size: int) { label(1, si^) }", "size", "offer");
    for text in ["let a: list<^", "fun f(a: list<^", "fun f(a: ^\n  print(a)\n}"] {
        assert_offers(&format!("type P {{ x: int }}\n{text}"), "P", "label");
    }
}

#[test]
fn comments_strings_numbers_and_new_names_get_nothing() {
    for text in ["// to^", "print(\"to^\")", "print(\"to^", "let a = 1^", "let to^"] {
        assert_eq!(offered(text), [""; 0], "{text}");
    }
}
