//! Runs a rewrite that needs no tables over the top-level statements in parallel.

use mochi_ir::{Block, NodeMut};

/// As [`mochi_ir::walk_block_mut`].
pub(crate) fn rewrite(main: &mut Block, visit: impl Fn(NodeMut) + Sync) {
    mochi_parallel::map(main.iter_mut().collect(), |stmt| stmt.walk_mut(&mut &visit));
    visit(NodeMut::Block(main));
}
