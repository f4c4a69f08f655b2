//! `mochi cheatsheet` and `mochi explain`, which print pages of the manual.

use anyhow::{Context, Result};
use mochi_diagnostics::Code;

use crate::terminal::say;

pub(crate) const CHEATSHEET: &str = include_str!("../../../docs/cheatsheet.md");
const DIAGNOSTICS: &str = include_str!("../../../docs/diagnostics.md");

/// Takes either letter case, and no leading zeros. A number alone is an error's.
pub(crate) fn parse_code(text: &str) -> Result<Code, &'static str> {
    let text = text.trim().to_ascii_uppercase();
    let (letter, digits) = text.split_at(usize::from(text.starts_with(['E', 'W'])));
    let id = format!("{}{digits:0>4}", if letter.is_empty() { "E" } else { letter });
    let known = Code::ALL.iter().copied().find(|code| code.id() == id);
    known.ok_or("no diagnostic has that code; a code looks like E0201 or W0001")
}

pub(crate) fn explain(code: Code) -> Result<bool> {
    let entry = DIAGNOSTICS.split("\n## ").find(|entry| entry.starts_with(code.id()));
    let entry = entry.with_context(|| format!("the manual has no entry for {}", code.id()))?;
    say(&format!("{}\n", entry.trim_end())).map(|()| true)
}
