//! Names the inner parts of an expression that nests too deep to read, or for a formatter to lay
//! out: dprint's time doubles with each level.

use mochi_ir::{Block, Expr, ExprKind, NodeMut, Program, Type, walk_block_mut};

use crate::effects::Effects;
use crate::{ranges, sequence, usage};

const MAX_LEVELS: usize = 8;

/// For a program that has been settled.
pub fn limit_nesting(program: &mut Program, main: &mut Block) {
    let variables = program.variables.count();
    walk_block_mut(main, &mut |node| {
        if let NodeMut::Stmt(stmt) = node {
            stmt.each_expr_mut(|expr| _ = levels(program, expr));
        }
    });
    if program.variables.count() > variables {
        let effects = Effects::new(program, main);
        sequence::flatten(program, main, &effects);
        usage::analyse(program, main);
        ranges::infer(program, main);
    }
}

/// How many brackets deep the expression is, once its deepest parts have been named.
fn levels(program: &mut Program, expr: &mut Expr) -> usize {
    // `a + b + c` and `if … else if …` stay flat, unless each step is a call.
    let flat_operand = match &expr.kind {
        ExprKind::Arithmetic(..) if expr.ty == Type::Float => Some(0),
        ExprKind::Arithmetic(..) if expr.ty == Type::Int && expr.range.fits_double() => Some(0),
        ExprKind::And(..) | ExprKind::Or(..) | ExprKind::Field(..) | ExprKind::Wrap(_) => Some(0),
        ExprKind::If(..) => Some(2),
        _ => None,
    };
    let mut deepest = 0;
    for (position, operand) in expr.operands_mut().into_iter().enumerate() {
        let step = usize::from(flat_operand != Some(position));
        let mut inner = levels(program, operand);
        let is_place = operand.root().is_some() || operand.lent().is_some();
        if inner + step > MAX_LEVELS && !is_place {
            let mut block = Block::new();
            let part = program.temporary("part", operand.take(), &mut block);
            (*operand, inner) = (Expr::block(block, part), 0);
        }
        deepest = deepest.max(inner + step);
    }
    deepest
}
