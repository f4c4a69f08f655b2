//! The passes that settle a program's meaning once, for every target.

mod aliasing;
mod copies;
mod counted_loops;
mod effects;
mod fixpoint;
mod in_place;
mod initialisation;
mod labels;
mod lost_writes;
mod nesting;
mod ranges;
mod rebinding;
mod sequence;
mod simplify;
mod tail_calls;
mod text;
mod type_placement;
mod unused;
mod usage;
mod write_through;

use mochi_diagnostics::Diagnostic;
use mochi_ir::{Block, Program};

pub use crate::copies::make_copies_explicit;
use crate::effects::Effects;
pub use crate::nesting::limit_nesting;

/// Takes the checker's IR to the form that a back end can spell.
pub fn settle(program: &mut Program, main: &mut Block) -> Vec<Diagnostic> {
    let mut diagnostics = lost_writes::find(program, main);
    text::classify(program, main);
    diagnostics.extend(write_through::infer(program, main));
    usage::analyse(program, main);
    rebinding::give_local_copies(program, main);

    usage::analyse(program, main);
    let effects = Effects::new(program, main);
    diagnostics.extend(initialisation::check(program, main, &effects));
    aliasing::separate(program, main, &effects);
    sequence::flatten(program, main, &effects);
    tail_calls::eliminate(program, main);
    in_place::rewrite(main);
    counted_loops::recognise(program, main, &effects);

    simplify::run(main);
    unused::remove(program, main);
    usage::analyse(program, main);
    Effects::new(program, main).record(program);
    labels::mark(program, main);
    type_placement::place(program, main);
    ranges::infer(program, main);
    diagnostics
}
