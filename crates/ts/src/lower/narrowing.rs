//! Follows TypeScript's own narrowing of constants, so that `!` is only written where it is needed.

use mochi_ir::{Expr, ExprKind};

use super::Lowering;

impl Lowering<'_> {
    /// Lowers code that only runs if `condition` is `outcome`.
    pub(super) fn given<T>(
        &mut self,
        condition: &Expr,
        outcome: bool,
        lower: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let known = self.present.len();
        self.assume(condition, outcome);
        let lowered = lower(self);
        self.present.truncate(known);
        lowered
    }

    pub(super) fn assume(&mut self, condition: &Expr, outcome: bool) {
        match (&condition.kind, outcome) {
            (ExprKind::Not(inner), _) => self.assume(inner, !outcome),
            (ExprKind::And(a, b), true) | (ExprKind::Or(a, b), false) => {
                self.assume(a, outcome);
                self.assume(b, outcome);
            }
            (ExprKind::IsNil(optional), false) => {
                let variables = &self.program.variables;
                self.present.extend(optional.as_var().filter(|var| !variables[*var].reassigned));
            }
            _ => {}
        }
    }

    pub(super) fn is_narrowed(&self, optional: &Expr) -> bool {
        optional.as_var().is_some_and(|var| self.present.contains(&var))
    }
}
