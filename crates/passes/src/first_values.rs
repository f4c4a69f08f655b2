//! Joins a declaration without a value to the assignment that gives it one. They are left apart
//! when all but one branch of a choice turns out to be dead.

use mochi_ir::{Block, NodeMut, StmtKind};

use crate::each_item;
use crate::usage::mentions;

pub(crate) fn join(main: &mut Block) {
    each_item::rewrite(main, |node| {
        if let NodeMut::Block(block) = node
            && block.iter().any(|stmt| matches!(stmt.kind, StmtKind::Let(_, None)))
        {
            join_in(block);
        }
    });
}

fn join_in(block: &mut Block) {
    let mut is_moved = vec![false; block.len()];
    for (var, positions) in mentions(block) {
        if let [declaration, first_use, ..] = positions[..]
            && matches!(block[declaration].kind, StmtKind::Let(declared, None) if declared == var)
            && let StmtKind::Assign { place, value } = &mut block[first_use].kind
            && place.as_var() == Some(var)
        {
            block[first_use].kind = StmtKind::Let(var, Some(value.take()));
            is_moved[declaration] = true;
        }
    }
    let mut is_moved = is_moved.into_iter();
    block.retain(|_| is_moved.next() == Some(false));
}
