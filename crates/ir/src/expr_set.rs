use rustc_hash::FxHashSet;

use crate::Expr;

/// Expressions by identity. It holds for as long as their tree is neither changed nor moved.
#[derive(Default)]
pub struct ExprSet(FxHashSet<usize>);

impl ExprSet {
    pub fn insert(&mut self, expr: &Expr) {
        self.0.insert(std::ptr::from_ref(expr).addr());
    }

    pub fn contains(&self, expr: &Expr) -> bool {
        self.0.contains(&std::ptr::from_ref(expr).addr())
    }
}
