//! Spells Mochi's IR as Swift: `lower` builds a syntax tree, and `layout` prints it.

mod constants;
mod depth;
mod early_traps;
mod layout;
mod lower;
mod naming;
mod recursion;
mod runtime;
mod syntax;
mod uses;

use std::collections::BTreeSet;

use mochi_diagnostics::Source;
use mochi_ir::{Program, Stmt};

pub use crate::depth::{MAX_BRACKETS, bracket_depth};

/// The `main.swift` of a program. It imports `MochiRuntime`.
#[derive(Clone, Debug)]
pub struct Module {
    pub text: String,
    /// The stems of the runtime's files that it uses directly.
    pub runtime: BTreeSet<&'static str>,
}

/// What becomes of the statements of a program's last file.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Entry {
    /// Those of `main.swift`.
    #[default]
    Script,
    /// The body of the public function [`RUN_PROGRAM`].
    Function,
    /// A suite for Swift Testing.
    Suite,
}

pub const RUN_PROGRAM: &str = "runProgram";

#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct Settings<'a> {
    /// One for each file, under the name that the code is to give it.
    pub sources: &'a [Source],
    /// A fault also gives its exact cause and its line.
    pub traces: bool,
    /// Each statement has a `#sourceLocation`.
    pub locates: bool,
    pub entry: Entry,
}

/// With `trace`, a fault also gives its exact cause and its line in that source.
pub fn emit(program: &Program, main: &[Stmt], trace: Option<&Source>) -> Module {
    let sources = trace.map_or(&[][..], std::slice::from_ref);
    let settings = Settings { sources, traces: trace.is_some(), ..Settings::default() };
    let Sources { mut texts, runtime } = emit_files(program, main, runtime::MODULE, settings);
    Module { text: texts.pop().flatten().unwrap_or_default(), runtime }
}

/// The files of one Swift module.
#[derive(Clone, Debug)]
pub struct Sources {
    /// For each file of the program, unless there is nothing in it.
    pub texts: Vec<Option<String>>,
    pub runtime: BTreeSet<&'static str>,
}

/// As [`emit`], for a program or a library.
pub fn emit_files(
    program: &Program,
    main: &[Stmt],
    runtime_module: &str,
    settings: Settings,
) -> Sources {
    let (files, runtime) = lower::files(program, main, runtime_module, settings);
    Sources { texts: mochi_parallel::map(files, |file| file.map(layout::file)), runtime }
}
