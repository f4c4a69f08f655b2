//! Counts the uses of variables.

use mochi_ir::{self as ir, ExprKind, Node, VarId, walk_block};

/// How a stretch of code uses a variable.
#[derive(Clone, Copy, Default)]
pub(crate) struct Uses {
    pub(crate) all: usize,
    pub(crate) unwrapped: usize,
    pub(crate) is_written: bool,
}

impl Uses {
    pub(crate) fn of_all(program: &ir::Program, main: &[ir::Stmt]) -> Vec<Uses> {
        let mut all = vec![Uses::default(); program.variables.count()];
        walk_block(main, &mut |node| {
            Uses::at(node).into_iter().for_each(|(var, uses)| all[var.index()].add(uses));
            true
        });
        all
    }

    pub(crate) fn of(var: VarId, conditions: &[&ir::Expr], block: &[ir::Stmt]) -> Uses {
        let mut uses = Uses::default();
        let mut count = |node: Node| {
            Uses::at(node).into_iter().filter(|it| it.0 == var).for_each(|it| uses.add(it.1));
            true
        };
        conditions.iter().for_each(|condition| condition.walk(&mut count));
        walk_block(block, &mut count);
        uses
    }

    fn at(node: Node) -> Option<(VarId, Uses)> {
        let none = Uses::default();
        Some(match node.expr_kind() {
            _ if let Some(place) = node.written() => {
                (place.root()?, Uses { is_written: true, ..none })
            }
            Some(ExprKind::Var(var)) => (*var, Uses { all: 1, ..none }),
            Some(ExprKind::Unwrap(optional)) => (optional.as_var()?, Uses { unwrapped: 1, ..none }),
            _ => return None,
        })
    }

    fn add(&mut self, more: Uses) {
        self.all += more.all;
        self.unwrapped += more.unwrapped;
        self.is_written |= more.is_written;
    }
}
