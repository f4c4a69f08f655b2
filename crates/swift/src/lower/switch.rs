//! `switch`, and its patterns.

use mochi_ir::{self as ir, CaseTest, ExprKind, StmtKind, VarId};

use super::Lowerer;
use super::comparison::has_one_spelling;
use super::letters::are_letters;
use super::loops::Enclosing;
use super::shapes::with_payload;
use crate::syntax::{Case, Expr, Stmt};

impl<'a> Lowerer<'a> {
    /// A variable that is declared only for the next statement to switch on, and its value.
    pub(super) fn switch_subject(
        &self,
        stmt: &'a ir::Stmt,
        rest: &[ir::Stmt],
    ) -> Option<(VarId, &'a ir::Expr)> {
        let StmtKind::Let(var, Some(value)) = &stmt.kind else { return None };
        let StmtKind::Switch { subject, .. } = &rest.first()?.kind else { return None };
        let is_local = subject.as_var() == Some(*var) && !self.program.variables[*var].captured;
        // Swift warns of a switch on a constant.
        let is_constant = (value.is_repeatable() && !value.any(|part| part.as_var().is_some()))
            || matches!(value.kind, ExprKind::Variant(..));
        (is_local && !is_constant && self.uses[var.index()].all == 1).then_some((*var, value))
    }

    pub(super) fn switch(
        &mut self,
        subject: &'a ir::Expr,
        cases: &'a [ir::Case],
        default: Option<&'a [ir::Stmt]>,
    ) -> Stmt {
        let is_exact = |case: &ir::Case| match &case.test {
            CaseTest::Literal(text) if text.ty == ir::Type::String => has_one_spelling(text),
            _ => true,
        };
        let value =
            self.tried(|this| match this.program.ascii_only || cases.iter().all(is_exact) {
                _ if this.is_scalar(subject) && are_letters(cases) => this.scalar(subject),
                true => this.inferred(subject),
                false => this.code_points(subject),
            });
        self.enclosing.push(Enclosing::Switch);
        let mut lowered = Vec::new();
        for case in cases {
            let pattern = Some(self.pattern(&case.test, &subject.ty));
            let mut body = self.bridged_bindings(&case.test, &subject.ty);
            body.append(&mut self.case_body(&case.body));
            lowered.push(Case { pattern, body });
        }
        if let Some(body) = default {
            lowered.push(Case { pattern: None, body: self.case_body(body) });
        }
        self.enclosing.pop();
        Stmt::Switch(value, lowered)
    }

    fn pattern(&mut self, test: &'a CaseTest, subject: &ir::Type) -> Expr {
        match (test, subject) {
            (CaseTest::Variant(index, bindings), ir::Type::Union(id)) => {
                let is_read = |var: &VarId| self.program.variables[*var].read;
                let binding = |var: &VarId| match is_read(var) {
                    true => Expr::Binding(self.binding_name(*var), None).unlabelled(),
                    false => Expr::name("_").unlabelled(),
                };
                let shown = if bindings.iter().any(is_read) { bindings.as_slice() } else { &[] };
                let case = Expr::Implicit(self.names.variant(*id, *index).to_owned());
                with_payload(case, shown.iter().map(binding).collect())
            }
            (CaseTest::Literal(value), _) => self.typed(value),
            (CaseTest::Variant(..), _) => unreachable!("only unions have variants"),
        }
    }

    fn bridged_bindings(&mut self, test: &CaseTest, subject: &ir::Type) -> Vec<Stmt> {
        let (CaseTest::Variant(index, bindings), ir::Type::Union(id)) = (test, subject) else {
            return Vec::new();
        };
        let mut lines = Vec::new();
        for (position, var) in bindings.iter().enumerate() {
            if self.program.variables[*var].read
                && self.bridged_payload(*id, *index, position).is_some()
            {
                let value = self.payload_read(*id, *index, position, self.variable(*var));
                lines.push(Stmt::variable(false, self.names.variable(*var), value));
            }
        }
        lines
    }

    fn case_body(&mut self, body: &'a [ir::Stmt]) -> Vec<Stmt> {
        let mut lines = self.block(body);
        if lines.iter().all(Stmt::is_trivia) {
            lines.push(Stmt::Break(None));
        }
        lines
    }
}
