//! The Mochi compiler: a source in, files and diagnostics out. It does no I/O.

use std::collections::BTreeMap;

use mochi_diagnostics::{Code, Span};
pub use mochi_diagnostics::{Diagnostic, Source};
use mochi_ir::{Block, Program};

/// Enough for every stage at the parser's limit on nesting. Pages are only taken as they are used.
const STACK_BYTES: usize = 1 << 30;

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
pub struct Checked {
    source: Source,
    program: Program,
    main: Block,
}

/// Text by relative path, with `/` between folders.
pub type Files = BTreeMap<String, String>;

/// Gives no program if a diagnostic is an error. Diagnostics come in source order.
pub fn check(source: &Source) -> (Option<Checked>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let checked = on_deep_stack(|| accept(source, &mut diagnostics));
    diagnostics.sort_by_key(|diagnostic| (diagnostic.span, diagnostic.code));
    diagnostics.dedup();
    (checked, diagnostics)
}

/// A stage runs only on what the one before has accepted, so that no error echoes another.
fn accept(source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Option<Checked> {
    let mut passed = |found: Vec<Diagnostic>| {
        let is_accepted = !found.iter().any(Diagnostic::is_error);
        diagnostics.extend(found);
        is_accepted.then_some(())
    };
    let (file, found) = mochi_syntax::parse(source);
    passed(found)?;
    let (mut program, mut main, found) = mochi_check::check(&file);
    passed(found)?;
    passed(mochi_passes::settle(&mut program, &mut main))?;
    Some(Checked { source: source.clone(), program, main })
}

/// The files of a package that stands alone.
pub fn transpile(
    checked: &Checked,
    target: Target,
    options: &Options,
) -> Result<Files, Diagnostic> {
    let trace = options.trace_faults.then_some(&checked.source);
    on_deep_stack(|| match target {
        Target::TypeScript => {
            let (mut program, mut main) = (checked.program.clone(), checked.main.clone());
            mochi_passes::limit_nesting(&mut program, &mut main);
            mochi_passes::make_copies_explicit(&mut program, &mut main);
            let module =
                mochi_ts::emit(&program, &main, trace, mochi_package::typescript_module_of)
                    .map_err(|cause| {
                        let message = format!("the TypeScript could not be laid out: {cause}");
                        let hint = "this is a fault of the compiler: please report it";
                        Diagnostic::new(Code::Internal, Span::default(), message, hint)
                    })?;
            Ok(mochi_package::typescript(&options.name, module.text, &module.runtime))
        }
        Target::Swift => {
            let module = mochi_swift::emit(&checked.program, &checked.main, trace);
            Ok(mochi_package::swift(&options.name, module.text, &module.runtime))
        }
    })
}

fn on_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::grow(STACK_BYTES, work)
}
