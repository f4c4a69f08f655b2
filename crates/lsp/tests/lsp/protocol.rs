use std::fs;

use lsp_server::ErrorCode;
use lsp_types::Url;
use serde_json::json;

use crate::editor::{Editor, SHOP};

#[test]
fn bad_requests_get_errors_and_the_server_goes_on() {
    let mut editor = Editor::uninitialized(SHOP);
    let good = editor.at("till/main.mochi", "^total");
    let missing =
        json!({ "textDocument": { "uri": editor.uri("no.mochi") }, "position": good["position"] });
    let early = editor.ask("textDocument/hover", good.clone()).unwrap_err();
    assert_eq!(early.code, ErrorCode::ServerNotInitialized as i32);
    editor.ask("initialize", json!(7)).unwrap();
    for (method, params, code) in [
        ("initialize", json!({}), ErrorCode::InvalidRequest),
        ("no/such", json!({}), ErrorCode::MethodNotFound),
        ("textDocument/hover", json!({ "position": -1 }), ErrorCode::InvalidParams),
        ("textDocument/hover", missing, ErrorCode::RequestFailed),
        ("workspace/executeCommand", json!({ "command": "mochi.show" }), ErrorCode::RequestFailed),
    ] {
        assert_eq!(editor.ask(method, params).unwrap_err().code, code as i32, "{method}");
    }
    editor.notify("textDocument/didOpen", json!(null));
    editor.change("never/opened.mochi", "");
    editor.expect("window/logMessage", |it| it["message"].to_string().contains("is not open"));

    let mut far = good.clone();
    far["position"] = json!({ "line": u32::MAX, "character": u32::MAX });
    assert!(editor.ask("textDocument/hover", far).unwrap().is_null());
    assert_eq!(editor.hover("till/main.mochi", "^total"), "let total: Money");
    editor.ask("shutdown", json!(null)).unwrap();
    assert!(editor.ask("textDocument/hover", good).is_err());
}

#[test]
fn formatting_keeps_line_ends_and_refuses_broken_code() {
    let mut editor = Editor::new(&[]);
    let mut params = editor.document("a.mochi");
    params["options"] = json!({ "tabSize": 8, "insertSpaces": false });
    editor.open("a.mochi", "\u{feff}let  a=\"🍡\"\r\nprint( a )");
    let edits = editor.ask("textDocument/formatting", params.clone()).unwrap();
    let formatted = editor.edited("a.mochi", &edits);
    assert_eq!(formatted, "\u{feff}let a = \"🍡\"\r\nprint(a)\r\n");

    editor.change("a.mochi", &formatted);
    assert_eq!(editor.ask("textDocument/formatting", params.clone()).unwrap(), json!([]));
    editor.change("a.mochi", "print(");
    let refusal = editor.ask("textDocument/formatting", params).unwrap_err().message;
    assert!(refusal.starts_with("cannot format") && refusal.ends_with("(a.mochi:1)"), "{refusal}");
}

#[test]
fn code_actions_show_the_unsaved_file_on_each_target() {
    let mut editor =
        Editor::with(SHOP, json!({ "window": { "showDocument": { "support": true } } }));
    let (file, text) = SHOP[2];
    editor.open(file, &text.replace("free", "gratis"));
    let mut params = editor.document(file);
    let start = json!({ "line": 0, "character": 0 });
    params["range"] = json!({ "start": start, "end": start });
    params["context"] = json!({ "diagnostics": [] });
    let actions = editor.ask("textDocument/codeAction", params).unwrap();
    for (action, extension, start) in [(0, "ts", "function label("), (1, "swift", "func label(")] {
        let uri =
            editor.ask("workspace/executeCommand", actions[action]["command"].clone()).unwrap();
        editor.expect("window/showDocument", |it| it["uri"] == uri);
        let path = Url::parse(uri.as_str().unwrap()).unwrap().to_file_path().unwrap();
        assert_eq!(path.extension().unwrap(), extension);
        let code = fs::read_to_string(path).unwrap();
        assert!(code.contains(start) && code.contains("gratis"), "{code}");
    }
    editor.change(file, "fun label() { nope }");
    let refusal = editor.ask("workspace/executeCommand", actions[0]["command"].clone());
    assert!(refusal.unwrap_err().message.starts_with("cannot transpile"));
}
