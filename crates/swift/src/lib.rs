//! Spells Mochi's IR as Swift: `lower` builds a syntax tree, and `layout` prints it.

mod constants;
mod layout;
mod lower;
mod naming;
mod recursion;
mod runtime;
mod syntax;

use std::collections::BTreeSet;

use mochi_diagnostics::Source;
use mochi_ir::{Program, Stmt};

/// The `main.swift` of a program. It imports `MochiRuntime`.
#[derive(Clone, Debug)]
pub struct Module {
    pub text: String,
    /// The stems of the runtime's files that it uses directly.
    pub runtime: BTreeSet<&'static str>,
}

/// With `trace`, a fault also gives its exact cause and its line in that source.
pub fn emit(program: &Program, main: &[Stmt], trace: Option<&Source>) -> Module {
    let (file, runtime) = lower::file(program, main, trace);
    Module { text: layout::file(&file), runtime }
}
