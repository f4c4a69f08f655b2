//! Single code points that are compared, as `Unicode.Scalar`: a `String` takes a call to compare.

use mochi_ir::{self as ir, Builtin, CaseTest, ExprKind, Program, StmtKind, VarId, walk_block};
use rustc_hash::FxHashSet;

use super::Lowerer;
use crate::syntax::Expr;

/// The variables that only ever hold one code point of a string, and are compared.
pub(super) fn find(program: &Program, main: &[ir::Stmt]) -> FxHashSet<VarId> {
    let (mut letters, mut compared) = (FxHashSet::default(), FxHashSet::default());
    walk_block(main, &mut |node| {
        match (node.stmt_kind(), node.expr_kind()) {
            (Some(StmtKind::Let(var, Some(value))), _) if is_call_of(Builtin::TextAt, value) => {
                letters.insert(*var);
            }
            (Some(StmtKind::ForEach { var, list, .. }), _)
                if is_call_of(Builtin::Characters, list) =>
            {
                letters.insert(*var);
            }
            (Some(StmtKind::Switch { subject, cases, .. }), _) if are_letters(cases) => {
                compared.extend(subject.as_var());
            }
            (_, Some(ExprKind::Compare(_, a, b))) if a.ty == ir::Type::String => {
                for (one, other) in [(a, b), (b, a)] {
                    let is_alike = is_letter(other) || is_call_of(Builtin::TextAt, other);
                    compared.extend(one.as_var().filter(|_| is_alike));
                }
            }
            _ => {}
        }
        true
    });
    let is_fixed =
        |var: &VarId| !program.variables[*var].is_written() && !program.variables[*var].top_level;
    letters.intersection(&compared).copied().filter(is_fixed).collect()
}

fn is_call_of(builtin: Builtin, value: &ir::Expr) -> bool {
    matches!(value.kind, ExprKind::Builtin(called, _) if called == builtin)
}

fn is_letter(value: &ir::Expr) -> bool {
    matches!(&value.kind, ExprKind::String(text) if text.chars().count() == 1)
}

pub(super) fn are_letters(cases: &[ir::Case]) -> bool {
    cases.iter().all(|case| matches!(&case.test, CaseTest::Literal(text) if is_letter(text)))
}

impl<'a> Lowerer<'a> {
    pub(super) fn is_scalar(&self, text: &ir::Expr) -> bool {
        is_call_of(Builtin::TextAt, text)
            || text.as_var().is_some_and(|var| self.letters.contains(&var))
    }

    /// Both sides of a comparison, if each is a single code point.
    pub(super) fn scalars(
        &mut self,
        left: &'a ir::Expr,
        right: &'a ir::Expr,
    ) -> Option<(Expr, Expr)> {
        let fit = |one, other| self.is_scalar(one) && (self.is_scalar(other) || is_letter(other));
        (fit(left, right) || fit(right, left)).then(|| (self.scalar(left), self.scalar(right)))
    }

    pub(super) fn scalar(&mut self, text: &'a ir::Expr) -> Expr {
        match &text.kind {
            ExprKind::Var(var) => match self.inlined.get(var) {
                Some(value) => self.scalar(value),
                None => self.variable(*var),
            },
            ExprKind::Builtin(Builtin::TextAt, args) => {
                let name = if self.program.ascii_only { "asciiScalar" } else { "scalar" };
                self.on_receiver(&args[0], name).call([self.typed(&args[1]).labelled("at")])
            }
            ExprKind::Builtin(Builtin::Characters, args) => {
                self.inferred(&args[0]).member("unicodeScalars")
            }
            _ => self.typed(text),
        }
    }
}
