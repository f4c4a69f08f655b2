//! Spells Mochi's IR as TypeScript: `lower` builds swc's tree, and `print` lays it out.

mod lower;
mod origins;
mod print;
mod tree;

use std::collections::{BTreeMap, BTreeSet};

use mochi_diagnostics::Source;
use mochi_ir::{Program, Stmt};

pub use crate::origins::Origins;

/// The `main.ts` of a program. It imports from `./runtime/`.
#[derive(Clone, Debug)]
pub struct Module {
    pub text: String,
    /// The stems of the runtime's files that it imports.
    pub runtime: BTreeSet<&'static str>,
}

/// The modules of a package. A file with nothing in it has none.
#[derive(Clone, Debug)]
pub struct Modules {
    /// By their paths from the folder that holds `runtime/`.
    pub texts: BTreeMap<String, String>,
    pub runtime: BTreeSet<&'static str>,
    /// By path, if they were asked for.
    pub origins: BTreeMap<String, Origins>,
}

#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct Settings<'a> {
    /// With a source for each file, a fault also gives its line there.
    pub trace: Option<&'a [Source]>,
    /// A library's callers see an `int` as a `number`.
    pub ints_are_numbers: bool,
    /// The process belongs to a test runner, and not to the program.
    pub is_hosted: bool,
    pub wants_origins: bool,
}

/// The module of a library that holds its codecs.
pub const CODECS: &str = "json.ts";

/// Gives the stem of the runtime's file that exports a name.
pub type RuntimeIndex = fn(&str) -> Option<&'static str>;

/// The program's copies must be explicit. With `trace`, a fault also gives its line in that source.
pub fn emit(
    program: &Program,
    main: &[Stmt],
    trace: Option<&Source>,
    runtime: RuntimeIndex,
) -> Result<Module, String> {
    let settings = Settings { trace: trace.map(std::slice::from_ref), ..Settings::default() };
    let Modules { mut texts, runtime, .. } =
        emit_files(program, main, &["main.ts".to_owned()], settings, runtime)?;
    Ok(Module { text: texts.remove("main.ts").unwrap_or_default(), runtime })
}

/// As [`emit`], for a program or a library. `paths` has an entry for each file.
pub fn emit_files(
    program: &Program,
    main: &[Stmt],
    paths: &[String],
    settings: Settings,
    runtime: RuntimeIndex,
) -> Result<Modules, String> {
    let (files, runtime) = lower::files(program, main, paths, settings, runtime);
    let print = |(path, mut file): (String, tree::File)| {
        let marks = settings.wants_origins.then(|| tree::take_marks(&mut file.module));
        let text = print::file(file)?;
        let origins = marks.map(|marks| origins::find(&text, &marks)).transpose()?;
        Ok::<_, String>((path, text, origins))
    };
    let mut modules = Modules { texts: BTreeMap::new(), runtime, origins: BTreeMap::new() };
    for printed in mochi_parallel::map(files, print) {
        let (path, text, origins) = printed?;
        modules.origins.extend(origins.map(|origins| (path.clone(), origins)));
        modules.texts.insert(path, text);
    }
    Ok(modules)
}
