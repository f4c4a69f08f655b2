//! Makes `var row = grid[i]; row[j] = v; grid[i] = row` write to the grid itself.

use mochi_ir::{Block, Effect, Expr, ExprKind, Program, Stmt, StmtKind, Type, VarId};

use super::growth::defaulted_entry;
use crate::effects::Effects;
use crate::usage::mentions;

/// The store is only looked for within this many statements, to keep the search linear.
const MAX_REACH: usize = 12;

pub(super) fn write_directly(program: &Program, block: &mut Block, effects: &Effects) {
    let (mut named_in, mut dropped) = (None, Vec::new());
    for start in 0..block.len() {
        let StmtKind::Let(var, Some(value)) = &block[start].kind else { continue };
        if !value.ty.is_aggregate() || program.variables[*var].captured {
            continue;
        }
        let stores = |stmt: &Stmt| matches!(&stmt.kind, StmtKind::Assign { value, .. } if value.as_var() == Some(*var));
        let Some(reach) = block[start..].iter().take(MAX_REACH).position(stores) else { continue };
        let (var, end) = (*var, start + reach);
        let (place, filling) = match defaulted_entry(value) {
            Some((entry, filling)) => (entry, Some(filling)),
            None => (value.clone(), None),
        };
        let is_stored_back = is_part(&place)
            && block[end].exprs()[0].same_as(&place)
            && only_changes(var, &place, &block[start + 1..end], effects)
            && named_in.get_or_insert_with(|| mentions(block))[&var].last() == Some(&end);
        if is_stored_back && dropped.last().is_none_or(|last| *last < start) {
            block[start + 1..end].iter_mut().for_each(|stmt| stmt.substitute(var, &place));
            match filling {
                Some(filling) => block[start] = filling,
                None => dropped.push(start),
            }
            dropped.push(end);
        }
    }
    let (mut dropped, mut positions) = (dropped.into_iter().peekable(), 0..);
    block.retain(|_| positions.next().and_then(|at| dropped.next_if_eq(&at)).is_none());
}

fn is_part(place: &Expr) -> bool {
    let is_step =
        matches!(place.kind, ExprKind::Field(..) | ExprKind::Index { .. } | ExprKind::Lookup(..));
    is_step && place.root().is_some() && !place.any(|part| part.ty == Type::Any)
}

/// Whether the statements run straight through unobserved, leave `place` be, and write into `var`.
/// That write then faults if reading the place would have.
fn only_changes(var: VarId, place: &Expr, between: &[Stmt], effects: &Effects) -> bool {
    let mut writes_into = false;
    for stmt in between.iter().filter(|stmt| !stmt.is_trivia()) {
        let (written, operands) = match &stmt.kind {
            StmtKind::Assign { place, .. } => (place.base(), stmt.exprs()),
            StmtKind::Let(..) => (None, stmt.exprs()),
            StmtKind::Expr(call @ Expr { kind: ExprKind::Builtin(builtin, args), .. })
                if builtin.entry().effect == Effect::Mutates =>
            {
                (args[0].operands().pop(), call.operands())
            }
            _ => return false,
        };
        writes_into |= written.and_then(Expr::root) == Some(var);
        let names_owner = |operand: &Expr| place.root().is_some_and(|root| operand.mentions(root));
        let holds_code = |operand: &Expr| operand.any(|it| matches!(it.kind, ExprKind::Lambda(..)));
        if operands.into_iter().any(|it| !it.is_repeatable() || names_owner(it) || holds_code(it)) {
            return false;
        }
    }
    writes_into && !effects.of_block(between).disturbs(&effects.of_expr(place))
}
