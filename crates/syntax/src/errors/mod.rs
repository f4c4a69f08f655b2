//! Finds the syntax errors of a file that the grammar refuses.
//!
//! Each is the first error of a fresh parse, which starts at a statement after the error before.
//! So no error is an echo of tree-sitter's guess at a repair.

mod brackets;
mod wording;

use mochi_diagnostics::{Diagnostic, Source};

use crate::concrete;
use crate::outline::Outline;
use brackets::Brackets;
use wording::Site;
pub(crate) use wording::{stray_word, unterminated_comment};

/// More would not be read, and the limit keeps the work linear.
const MAX_ERRORS: usize = 50;

const STATEMENT_OPENERS: [&str; 7] = ["let ", "var ", "fun ", "if ", "while ", "for ", "return "];

pub(crate) fn find(source: &Source, outline: &Outline) -> Vec<Diagnostic> {
    let text = &source.text()[..outline.code.len()];
    let brackets = Brackets::new(text, &outline.brackets);
    let mut diagnostics: Vec<Diagnostic> = Vec::new();
    let mut start = 0;
    while diagnostics.len() < MAX_ERRORS
        && let Some(stop) = concrete::first_stop(&outline.code[start..])
    {
        let offset = outline.next_token(text, text.floor_char_boundary(start + stop.offset));
        let open = match brackets.around(offset) {
            Some(open) if open.opener == '{' && offset == text.len() => {
                brackets.unclosed_brace(start)
            }
            open => open,
        };
        // This parse began inside a block, and has only come to its end.
        let is_echo =
            open.is_some_and(|open| open.start < start) && text[offset..].starts_with('}');
        // An unterminated comment has swallowed whatever is missing at the end.
        let is_swallowed = offset == text.len() && outline.unterminated_comment.is_some();
        let previous_end = outline.previous_token_end(text, offset);
        if !is_echo && !is_swallowed {
            let open = open.filter(|open| open.start >= start);
            let site = Site { text, offset, previous_end, open, expected: stop.expected() };
            diagnostics.push(site.diagnostic());
        }
        // What did not fit may itself be the next statement, after one that was left unfinished.
        let passed = if is_echo { offset } else { previous_end.max(start) };
        match next_statement(text, outline, &brackets, passed) {
            Some(next) => start = next,
            None => break,
        }
    }
    if diagnostics.is_empty() && outline.unterminated_comment.is_none() {
        diagnostics.push(wording::unreadable());
    }
    diagnostics
}

/// The start of the first line after `offset` that surely opens a statement.
fn next_statement(
    text: &str,
    outline: &Outline,
    brackets: &Brackets,
    offset: usize,
) -> Option<usize> {
    let mut starts = text[offset..].match_indices('\n').map(|(length, _)| offset + length + 1);
    starts.find(|&start| {
        let line = &text[start..];
        let code = line.trim_start_matches([' ', '\t']);
        let has_keyword = STATEMENT_OPENERS.iter().any(|opener| code.starts_with(opener));
        let opens_statement = match brackets.around(start).filter(|open| open.end.is_some()) {
            Some(open) => has_keyword && open.holds_statements,
            None => has_keyword || line.starts_with(char::is_alphabetic),
        };
        opens_statement && outline.comment_at(start).is_none()
    })
}
