//! Makes half-written code parse, since the parser's own recovery can lose a whole function.
//!
//! A repair adds to the end of a line, or gives the line up. So a name that is left keeps its line
//! and its column.

use mochi_diagnostics::{Code, Source};

use crate::tokens::{Kind, tokens};

/// Bounds the parses that one file can cost.
const MAX_ATTEMPTS: usize = 100;

/// What an unfinished line most often lacks.
const ENDINGS: [&str; 10] =
    [" _", " {}", " {", ">", ">) {}", " = _", ": _", " => _", " _ {}", " select _"];

/// None if it parses as it is.
pub(crate) fn repaired(source: &Source) -> Option<Source> {
    error_lines(source).first()?;
    // Brackets are closed anew for each attempt, so that an ending can still go inside them.
    let closed = |text: &str| {
        Source::new(source.name(), with_brackets_closed(text).as_deref().unwrap_or(text))
    };
    let (mut best, mut attempts) = (source.text().to_owned(), 0..MAX_ATTEMPTS);
    let mut errors = error_lines(&closed(&best));
    while let Some(&line) = errors.first() {
        let better = candidates(&best, line).zip(&mut attempts).find_map(|(text, _)| {
            let left = error_lines(&closed(&text));
            let is_past = left.first().is_none_or(|first| *first > line);
            let is_better = left.len() < errors.len() || (left.len() == errors.len() && is_past);
            is_better.then_some((text, left))
        });
        let Some(better) = better else { break };
        (best, errors) = better;
    }
    Some(closed(&best))
}

/// Counted from 0.
fn error_lines(source: &Source) -> Vec<usize> {
    let errors = mochi_syntax::parse(source).1.into_iter().filter(|it| it.code == Code::Syntax);
    errors.map(|error| source.line(error.span).saturating_sub(1)).collect()
}

/// The least harmful come first. An error may only show on the line after its cause.
fn candidates(text: &str, line: usize) -> impl Iterator<Item = String> {
    let lines = Vec::from_iter(text.split('\n'));
    let with_code = (0..lines.len().min(line + 1)).rev().filter(|at| code_end(lines[*at]) > 0);
    let suspects = Vec::from_iter(with_code.take(2));
    let mut edits = Vec::new();
    for &at in &suspects {
        for line in [lines[at].to_owned()].into_iter().chain(with_brackets_closed(lines[at])) {
            let (code, comment) = line.split_at(code_end(&line));
            edits.extend(ENDINGS.map(|ending| (at, format!("{code}{ending}{comment}"))));
        }
    }
    edits.extend(suspects.iter().map(|at| (*at, given_up(lines[*at]))));
    edits
        .into_iter()
        .map(move |(at, line)| [&lines[..at], &[&line], &lines[at + 1..]].concat().join("\n"))
}

fn code_end(line: &str) -> usize {
    tokens(line).filter(|token| token.kind != Kind::Comment).last().map_or(0, |last| last.end())
}

/// Keeps only the line's part in the nesting of blocks.
fn given_up(line: &str) -> String {
    let code = line[..code_end(line)].trim_start();
    let indent = &line[..line.len() - line.trim_start().len()];
    let closer = if code.starts_with('}') { "};" } else { "" };
    let opener = if code.ends_with('{') { "if true {" } else { "" };
    format!("{indent}{closer}{opener}")
}

/// Goes by indentation to tell where each open bracket ends. None if none is left open.
fn with_brackets_closed(text: &str) -> Option<String> {
    let code = Vec::from_iter(tokens(text).filter(|token| token.kind != Kind::Comment));
    let count = |marks: [&str; 3]| code.iter().filter(|it| marks.contains(&it.text)).count();
    let mut missing = count(["(", "[", "{"]).checked_sub(count([")", "]", "}"]))?;
    if missing == 0 {
        return None;
    }
    // Each closer, with the indentation of its opener's line.
    let mut open: Vec<(&str, usize)> = Vec::new();
    let (mut closed, mut end, mut indent) = (String::new(), 0, 0);
    for token in code {
        let gap = &text[end..token.start];
        if let Some((_, margin)) = gap.rsplit_once('\n') {
            indent = margin.len();
            while let Some((closer, _)) = open.pop_if(|(closer, outer)| {
                missing > 0 && (*outer > indent || (*outer == indent && *closer != token.text))
            }) {
                closed.push_str(closer);
                missing -= 1;
            }
        }
        match token.text {
            "(" => open.push((")", indent)),
            "[" => open.push(("]", indent)),
            "{" => open.push(("}", indent)),
            text => drop(open.pop_if(|(closer, _)| *closer == text)),
        }
        closed.extend([gap, token.text]);
        end = token.end();
    }
    closed.extend(open.iter().rev().take(missing).map(|(closer, _)| *closer));
    Some(closed + &text[end..])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn repair(text: &str) -> String {
        repaired(&Source::new("a.mochi", text)).unwrap().text().to_owned()
    }

    #[test]
    fn brackets_close_where_the_indentation_ends() {
        assert_eq!(
            repair("fun f() {\n  g(1 // one\nlet a = 1\n"),
            "fun f() {\n  g(1)} // one\nlet a = 1\n"
        );
        assert_eq!(repair("fun f() {\n  g([1\n}\n"), "fun f() {\n  g([1])\n}\n");
    }

    #[test]
    fn unfinished_lines_get_an_ending() {
        assert_eq!(repair("let a = 1 +\nlet b = a\n"), "let a = 1 + _\nlet b = a\n");
        assert_eq!(repair("fun f() {\n  if g(1\n}\n"), "fun f() {\n  if g(1) {}\n}\n");
    }

    #[test]
    fn a_hopeless_line_is_given_up_but_for_its_block() {
        assert_eq!(repair("while ) ) {\n  f()\n}\n"), "if true {\n  f()\n}\n");
    }
}
