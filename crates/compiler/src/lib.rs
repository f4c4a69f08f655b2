//! The Mochi compiler: a source in, files and diagnostics out. It does no I/O.

use std::collections::BTreeMap;

pub use mochi_diagnostics::{Diagnostic, Source};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Target {
    TypeScript,
    Swift,
}

#[derive(Clone, Debug)]
pub struct Options {
    /// What to call the package, in any spelling.
    pub name: String,
    /// Makes a fault name its Mochi file and line, at a cost in readability.
    pub trace_faults: bool,
}

/// A program that the compiler has accepted.
pub struct Checked {}

/// Text by relative path, with `/` between folders.
pub type Files = BTreeMap<String, String>;

/// Gives no program if a diagnostic is an error.
pub fn check(_source: &Source) -> (Option<Checked>, Vec<Diagnostic>) {
    todo!()
}

/// The files of a package that stands alone.
pub fn transpile(_program: &Checked, _target: Target, _options: &Options) -> Result<Files, Diagnostic> {
    todo!()
}
