//! Rewrites the ways of writing that would cost more than they seem to, mostly a copy on each turn.

mod growth;
mod handing_over;
mod records;
mod sorting;
mod store_back;
mod tallies;
mod text_lengths;

use mochi_ir::{Block, NodeMut, Program, Stmt, walk_block_mut};

use crate::effects::Effects;

pub(crate) fn rewrite(program: &mut Program, main: &mut Block, effects: &Effects) {
    handing_over::rewrite(program, main);
    walk_block_mut(main, &mut |node| match node {
        NodeMut::Expr(expr) => sorting::merge_keys(program, expr),
        NodeMut::Stmt(stmt) => drop(tallies::merge_branches(stmt)),
        NodeMut::Block(block) => {
            replace_each(block, |stmt| records::update_in_place(program, stmt));
            replace_each(block, |stmt| growth::in_place(program, stmt));
            store_back::write_directly(program, block, effects);
        }
    });
    if !program.ascii_only {
        text_lengths::keep_count(program, main);
    }
}

/// Puts in place of each statement those that `replace` gives for it, if it gives any.
fn replace_each(block: &mut Block, mut replace: impl FnMut(&mut Stmt) -> Option<Block>) {
    let replace = |(position, stmt)| Some((position, replace(stmt)?));
    let found = Vec::from_iter(block.iter_mut().enumerate().filter_map(replace));
    if found.is_empty() {
        return;
    }
    let mut found = found.into_iter().peekable();
    for (position, stmt) in
        std::mem::replace(block, Block::with_capacity(block.len())).into_iter().enumerate()
    {
        match found.next_if(|(at, _)| *at == position) {
            Some((_, mut others)) => block.append(&mut others),
            None => block.push(stmt),
        }
    }
}
