//! Prints a syntax tree so that `swift format` would change nothing: 100 columns, indented by two.
//!
//! Its linter reports every line break and indent that its formatter would not leave alone. So the
//! tree becomes a [`Flow`] with breaks where that formatter has them, `printer` takes them by the
//! same rules, and `settle` repeats that until the result is stable.

mod declaration;
mod expr;
mod flow;
mod literal;
mod operators;
mod postfix;
mod printer;
mod settle;
mod stmt;
mod types;

use flow::Flow;

use crate::syntax::Stmt;

/// Each paragraph settles by itself, so most take one round.
pub(crate) fn file(statements: Vec<Stmt>) -> String {
    let laid_out = |paragraph: Vec<Stmt>| {
        let mut flow = Flow::default();
        flow.statements(&paragraph);
        settle::text_of(&flow.tokens)
    };
    mochi_parallel::map_paragraphs(statements, |it| matches!(it, Stmt::Blank), laid_out).join("\n")
}
