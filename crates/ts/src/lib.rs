//! Spells Mochi's IR as TypeScript: `lower` builds swc's tree, and `print` lays it out.

mod lower;
mod print;
mod tree;

use std::collections::BTreeSet;

use mochi_diagnostics::Source;
use mochi_ir::{Program, Stmt};

/// The `main.ts` of a program. It imports from `./runtime/`.
#[derive(Clone, Debug)]
pub struct Module {
    pub text: String,
    /// The stems of the runtime's files that it imports.
    pub runtime: BTreeSet<&'static str>,
}

/// Gives the stem of the runtime's file that exports a name.
pub type RuntimeIndex = fn(&str) -> Option<&'static str>;

/// The program's copies must be explicit. With `trace`, a fault also gives its line in that source.
pub fn emit(
    program: &Program,
    main: &[Stmt],
    trace: Option<&Source>,
    runtime: RuntimeIndex,
) -> Result<Module, String> {
    let (file, runtime) = lower::file(program, main, trace, runtime);
    Ok(Module { text: print::file(&file)?, runtime })
}
