//! Prints swc's tree so that `deno fmt` would change nothing: 80 columns, indented by two.
//!
//! That formatter keeps a list open if it finds it so, which makes most layouts easy to be sure of.
//! `code` turns a statement into [`Piece`]s, and `breaks` tries those layouts. What none of them
//! suits goes to the `formatter` itself, which is some fifty times slower.

mod breaks;
mod code;
mod comments;
mod formatter;
mod pieces;
mod statements;

use deno_ast::swc::ast::{Expr, ModuleItem};

use self::code::Code;
use crate::tree::{File, Trivia, TriviaTable};

const LINE_WIDTH: usize = 80;
const INDENT: usize = 2;

/// The columns that an expression takes on one line.
pub(crate) fn width(expr: &Expr) -> usize {
    let trivia = TriviaTable::default();
    let code = Code::new(&trivia).with(|code| code.expr(expr));
    pieces::width(&code.pieces).unwrap_or(LINE_WIDTH)
}

pub(crate) fn file(File { module, trivia }: File) -> Result<String, String> {
    let is_blank = |item: &ModuleItem| {
        matches!(item.as_stmt().and_then(|stmt| trivia.of(stmt)), Some(Trivia::Blank))
    };
    let print = |items: Vec<ModuleItem>| {
        let mut printer = Printer::new(&trivia);
        items.iter().for_each(|item| printer.item(item));
        match printer.failure {
            Some(cause) => Err(cause),
            None if printer.has_odd_branch => formatter::rechecked(printer.text),
            None => Ok(printer.text),
        }
    };
    let texts = mochi_parallel::map_paragraphs(module.body, is_blank, print);
    Ok(texts.into_iter().collect::<Result<Vec<_>, _>>()?.join("\n"))
}

struct Printer<'a> {
    text: String,
    trivia: &'a TriviaTable,
    /// The levels of indent.
    depth: usize,
    /// Inside an `if` or a loop, which the formatter goes over twice.
    is_in_branch: bool,
    /// Only the line breaks that must be there are written.
    is_draft: bool,
    /// The formatter has laid out a part of an `if` or a loop.
    has_odd_branch: bool,
    /// What the formatter said of a statement that it could not read.
    failure: Option<String>,
}

impl<'a> Printer<'a> {
    fn new(trivia: &'a TriviaTable) -> Printer<'a> {
        Printer {
            text: String::new(),
            trivia,
            depth: 0,
            is_in_branch: false,
            is_draft: false,
            has_odd_branch: false,
            failure: None,
        }
    }

    fn indent(&mut self) {
        self.text.extend(std::iter::repeat_n(' ', self.depth * INDENT));
    }

    fn line(&mut self, text: &str) {
        self.indent();
        self.text.extend([text, "\n"]);
    }

    fn indented<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += 1;
        let written = write(self);
        self.depth -= 1;
        written
    }
}

#[cfg(test)]
mod tests;
