//! Facts, rules and queries.

use mochi_diagnostics::Span;
use mochi_ir::{Block, Expr, Type};
use mochi_syntax::ast::{Goal, Predicate};

use crate::{Checker, File};

#[derive(Default)]
pub(crate) struct Logic {
    rules: Vec<Span>,
}

impl<'ast> Checker<'ast> {
    pub(crate) fn declare_logic(&mut self, _: &[File<'ast>]) {}

    pub(crate) fn rule(&mut self, _: &'ast Predicate, _: &'ast [Goal], span: Span, _: &mut Block) {
        self.logic.rules.push(span);
        self.not_built("logic", span);
    }

    pub(crate) fn logic_query(&mut self, _: &'ast Predicate, _: &Type, span: Span) -> Expr {
        self.not_built("logic", span)
    }

    pub(crate) fn place_logic(&mut self, main: Block) -> Block {
        main
    }
}
