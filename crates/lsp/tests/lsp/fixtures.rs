//! The repository's fixtures, cut off as if they were being typed.

use std::fs;
use std::path::Path;

use crate::editor::Editor;

const SEED: u64 = 1;
const CUTS: usize = 250;

/// Only one fixture in so many has its names renamed.
const STRIDE: usize = 4;

/// Larger ones are slow without optimisation, and no more varied.
const MAX_BYTES: usize = 2500;

fn fixtures() -> Vec<(String, String)> {
    let entries =
        mochi_toolchain::walk(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures"));
    let paths = entries.map(|entry| entry.unwrap().into_path());
    let paths = paths.filter(|path| path.extension().is_some_and(|it| it == "mochi"));
    let read =
        paths.filter_map(|it| Some((it.display().to_string(), fs::read_to_string(it).ok()?)));
    read.filter(|(_, text)| (1..MAX_BYTES).contains(&text.len())).collect()
}

#[test]
fn every_request_is_answered_in_a_truncated_file() {
    let (fixtures, mut state) = (fixtures(), SEED);
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % bound
    };
    let (mut editor, mut useful) = (Editor::new(&[]), 0);
    editor.open("a.mochi", "");
    for _ in 0..CUTS {
        let (path, text) = &fixtures[below(fixtures.len())];
        let cut = text.floor_char_boundary(below(text.len()));
        editor.change("a.mochi", &text[..cut]);
        for request in ["hover", "definition", "completion", "documentSymbol"] {
            let answer =
                editor.ask(&format!("textDocument/{request}"), editor.at_offset("a.mochi", cut));
            let answer = answer.unwrap_or_else(|it| panic!("{request} at {path}, {cut}: {it:?}"));
            useful += usize::from(request == "completion" && answer[0].is_object());
        }
    }
    assert!(useful > CUTS / 3, "only {useful} places had completions");
    assert!(!format!("{:?}", editor.inbox).contains("window/logMessage"));
}

/// The server refuses a rename that misses a use, so this finds names that the index lacks.
#[test]
fn declarations_throughout_the_fixtures_can_be_renamed() {
    let (mut editor, mut renamed) = (Editor::new(&[]), 0);
    editor.open("a.mochi", "");
    for (path, text) in fixtures().iter().step_by(STRIDE) {
        editor.change("a.mochi", text);
        let outline =
            editor.ask("textDocument/documentSymbol", editor.document("a.mochi")).unwrap();
        for symbol in outline.as_array().unwrap() {
            let mut params = editor.document("a.mochi");
            params["position"] = symbol["selectionRange"]["start"].clone();
            params["newName"] = format!("{}_2", symbol["name"].as_str().unwrap()).into();
            match editor.ask("textDocument/rename", params) {
                Ok(_) => renamed += 1,
                Err(refusal) => {
                    let is_missed = ["would be an error", "its meaning"]
                        .iter()
                        .any(|it| refusal.message.contains(it));
                    assert!(!is_missed, "{path}: {}", refusal.message);
                }
            }
        }
    }
    assert!(renamed > 50, "only {renamed} were renamed");
}
