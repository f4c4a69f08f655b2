//! The passes that settle a program's meaning once, for every target.

mod aliasing;
mod copies;
mod counted_loops;
mod demands;
mod each_item;
mod effects;
mod files;
mod first_values;
mod fixpoint;
mod identity;
mod idioms;
mod initialisation;
mod interruptions;
mod labels;
mod lost_writes;
mod nesting;
mod raising;
mod ranges;
mod rebinding;
mod script;
mod sequence;
mod simplify;
mod specialise;
mod tail_calls;
mod temporaries;
mod text;
mod type_placement;
mod unused;
mod usage;
mod waiting;
mod write_through;

use mochi_diagnostics::Diagnostic;
use mochi_ir::{Block, Program};

pub use crate::copies::make_copies_explicit;
use crate::effects::Effects;
pub use crate::files::initialise_eagerly;
pub use crate::nesting::limit_nesting;
pub use crate::script::with_local_script;

/// Takes the checker's IR to the form that a back end can spell.
pub fn settle(program: &mut Program, main: &mut Block) -> Vec<Diagnostic> {
    let mut diagnostics = lost_writes::find(program, main);
    if let Some(endless) = specialise::run(program, main) {
        return vec![endless];
    }
    interruptions::infer(program, main);
    text::classify(program, main);
    write_through::infer(program, main);
    diagnostics.extend(identity::check(program, main));
    let writes_through = program.variables.iter().any(|(_, variable)| variable.inout);
    if writes_through {
        diagnostics.extend(write_through::mark_calls(program, main));
    }
    usage::analyse(program, main);
    if rebinding::give_local_copies(program, main) {
        usage::analyse(program, main);
    }
    temporaries::forward(program, main);
    if program.ever_waits() {
        interruptions::infer(program, main);
        waiting::bring_out(program, main);
    }
    files::wrap_statements(program, main);

    usage::analyse(program, main);
    let effects = Effects::new(program, main);
    diagnostics.extend(initialisation::check(program, main, &effects));
    diagnostics.extend(files::check_library(program, main, &effects));
    if writes_through {
        aliasing::separate(program, main, &effects);
    }
    sequence::flatten(program, main, &effects);
    tail_calls::eliminate(program, main);
    idioms::rewrite(program, main, &effects);
    counted_loops::recognise(program, main, &effects);

    remove_dead_code(program, main);
    first_values::join(main);
    diagnostics.extend(demands::infer(program, main));
    diagnostics.extend(waiting::check_library(program));
    usage::analyse(program, main);
    files::schedule(program, main);
    Effects::new(program, main).record(program, main);
    labels::mark(program, main);
    type_placement::place(program, main);
    ranges::infer(program, main);
    diagnostics
}

/// Dead code may hold the last call that raises, and a handler the last use of a variable.
fn remove_dead_code(program: &mut Program, main: &mut Block) {
    loop {
        simplify::run(main);
        unused::remove(program, main);
        interruptions::infer(program, main);
        if !raising::drop_idle_handlers(program, main) {
            return;
        }
    }
}
