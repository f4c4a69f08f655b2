//! Prints a syntax tree as `swift format` would: 100 columns, indented by two.

mod doc;
mod expr;
mod literal;
mod stmt;

use crate::syntax::Stmt;
use doc::Doc;

pub(crate) fn file(statements: &[Stmt]) -> String {
    Doc::join([stmt::lines(statements), Doc::newline()]).print()
}
