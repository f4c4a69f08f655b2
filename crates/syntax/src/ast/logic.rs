//! Facts, rules and their queries.

use mochi_diagnostics::Span;

use super::{BinaryOp, Expr, Name};

/// Each term is a name or a literal.
#[derive(Clone, Debug, PartialEq)]
pub struct Predicate {
    pub name: Name,
    pub terms: Vec<Expr>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Goal {
    Holds(Predicate),
    Not(Predicate),
    /// A comparison of two terms.
    Constraint(BinaryOp, Expr, Expr),
}
