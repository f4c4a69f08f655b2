//! Finds the syntax errors of a file that the grammar refuses.
//!
//! Each is the first error of a fresh parse, which starts at a statement after the error before.
//! So no error is an echo of tree-sitter's guess at a repair.

mod brackets;
mod habits;
mod tokens;
mod wording;

use brackets::Brackets;
use mochi_diagnostics::{Diagnostic, Source};
use wording::Site;
pub(crate) use wording::{stray_word, unterminated_comment};

use crate::concrete::{self, Stop};
use crate::outline::Outline;

/// More would not be read.
const MAX_ERRORS: usize = 50;

/// After an error, each block around it costs a parse too.
const MAX_PARSES: usize = 10 * MAX_ERRORS;

const STATEMENT_OPENERS: [&str; 7] = ["let ", "var ", "fun ", "if ", "while ", "for ", "return "];

pub(crate) fn find(source: &Source, outline: &Outline) -> Vec<Diagnostic> {
    let text = &source.text()[..outline.code.len()];
    let brackets = Brackets::new(text, &outline.brackets);
    let mut diagnostics = Vec::new();
    let mut start = 0;
    for _ in 0..MAX_PARSES {
        let Some(stop) = concrete::first_stop(&outline.code[start..]) else { break };
        let site = site(text, outline, &brackets, start, stop);
        // A parse that began inside a block stops at that block's end, which is no error.
        let is_echo = start > 0 && site.open.is_none() && text[site.offset..].starts_with('}');
        // An unterminated comment has swallowed whatever is missing at the end.
        let is_swallowed = site.offset == text.len() && outline.unterminated_comment.is_some();
        if !is_echo && !is_swallowed {
            diagnostics.push(site.diagnostic());
        }
        // What did not fit may itself be the next statement, after one that was left unfinished.
        let passed = if is_echo { site.offset } else { site.previous_end.max(start) };
        match next_statement(text, outline, &brackets, passed) {
            Some(next) if diagnostics.len() < MAX_ERRORS => start = next,
            _ => break,
        }
    }
    if diagnostics.is_empty() && outline.unterminated_comment.is_none() {
        diagnostics.push(wording::unreadable());
    }
    diagnostics
}

/// The surroundings of where a parse from `start` stopped.
fn site<'a>(
    text: &'a str,
    outline: &Outline,
    brackets: &Brackets,
    start: usize,
    stop: Stop,
) -> Site<'a> {
    let mut offset = outline.next_token(text, text.floor_char_boundary(start + stop.offset));
    let mut previous_end = outline.previous_token_end(text, offset);
    let mut expected = stop.expected();
    // After an unfinished line, the `fun` of a declaration is read as the start of a lambda.
    if let Some(before) = text[start..previous_end.max(start)].strip_suffix("fun")
        && before.trim_end_matches([' ', '\t']).ends_with('\n')
        && text[offset..].starts_with(char::is_alphabetic)
    {
        offset = start + before.len();
        previous_end = outline.previous_token_end(text, offset);
        let lacks_value = text[..previous_end].ends_with(|last| "=+-*/%<>&|".contains(last));
        expected = lacks_value.then(|| "integer".to_owned()).into_iter().collect();
    }
    let mut open = brackets.around(offset).filter(|open| open.start >= start);
    if offset == text.len() && open.is_none_or(|open| open.opener == '{') {
        open = brackets.unclosed_brace(start);
    }
    Site { text, offset, previous_end, open, expected }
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
