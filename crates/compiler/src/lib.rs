//! The Mochi compiler: sources in, files and diagnostics out. It does no I/O.

mod access;
mod editing;
mod foreign;
mod imports;
mod limits;
mod swift;
mod typescript;

use std::collections::BTreeMap;

pub use mochi_check::{CURSOR, Index, Meaning, NameKind, Occurrence, Purpose, TEST_MARKER};
pub use mochi_diagnostics::{Diagnostic, Source, Span};
use mochi_ir::{Block, Exported, Program};
pub use mochi_package::{Artifact, Distribution, Metadata};
use mochi_package::{Kind, Plan};

pub use crate::access::Access;
pub use crate::editing::{index_package, translation_of};
use crate::foreign::ForeignSources;
use crate::imports::{Loaded, Parsed};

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

/// A file of a package.
#[derive(Clone, Debug)]
pub struct SourceFile {
    pub source: Source,
    /// Its name without `.mochi`.
    pub stem: String,
    /// The same for every path that leads to it.
    pub identity: String,
    /// Whether it was found as a part of a folder, and not named by itself.
    pub is_in_folder: bool,
    /// Why its bytes are not text, if they are not.
    pub undecodable: Option<Diagnostic>,
}

/// Gives the compiler the packages that a program imports.
pub trait Finder {
    /// The files, sorted by name, of the folder or the one file at a path from the root package's
    /// folder, which may leave out `.mochi`. None if there is no such thing.
    fn find(&mut self, path: &[String]) -> Result<Vec<SourceFile>, String>;

    /// The text of a file in another language, at a path from the root package's folder.
    fn text(&mut self, _path: &[String]) -> Result<String, String> {
        Err("there is no such file".to_owned())
    }
}

struct NoPackages;

impl Finder for NoPackages {
    fn find(&mut self, _: &[String]) -> Result<Vec<SourceFile>, String> {
        Ok(Vec::new())
    }
}

/// A `test` block of the root package.
#[derive(Clone, Debug)]
pub struct Test {
    pub name: String,
    pub span: Span,
}

/// A program or a library that the compiler has accepted.
pub struct Checked {
    /// By file, in the order in which they run.
    sources: Vec<Source>,
    declared_name: Option<String>,
    tests: Vec<Test>,
    /// Those of imported packages too.
    test_spans: Vec<Span>,
    purpose: Purpose,
    foreign: ForeignSources,
    program: Program,
    main: Block,
}

impl Checked {
    pub fn is_library(&self) -> bool {
        self.program.is_library()
    }

    pub fn tests(&self) -> &[Test] {
        &self.tests
    }

    /// What the package goes by.
    pub fn names(&self, options: &Options, metadata: &Metadata) -> Naming {
        let functions = self
            .program
            .exports
            .iter()
            .filter(|it| matches!(it.item, Exported::Function { is_method: false, .. }));
        self.with_plan(options, metadata, |plan| Naming {
            command: plan.command_name(),
            swift_module: plan.swift_module(),
            functions: functions.map(|export| export.name.clone()).collect(),
        })
    }

    fn with_plan<T>(
        &self,
        options: &Options,
        metadata: &Metadata,
        work: impl FnOnce(Plan) -> T,
    ) -> T {
        let paths = Vec::from_iter(self.program.files.iter().map(|file| file.path.as_slice()));
        let kind = if self.is_library() { Kind::Library } else { Kind::Program };
        let name = self.declared_name.as_ref().unwrap_or(&options.name);
        let plan = Plan::new(kind, name, &paths)
            .with(metadata)
            .depending_on(self.foreign.dependencies(&self.program));
        let is_embedded = self.purpose == Purpose::Embed && kind == Kind::Program;
        on_deep_stack(|| work(if is_embedded { plan.embedded() } else { plan }))
    }
}

#[non_exhaustive]
pub struct Naming {
    pub command: String,
    pub swift_module: String,
    /// Those that a library exports, by their Mochi names.
    pub functions: Vec<String>,
}

pub struct Verdict {
    /// None if a diagnostic is an error.
    pub checked: Option<Checked>,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
    /// What the diagnostics' spans refer to. See [`Source::holding`].
    pub sources: Vec<Source>,
}

/// Text by relative path, with `/` between folders.
pub type Files = BTreeMap<String, String>;

/// Checks a file that imports nothing. Gives no program if a diagnostic is an error.
pub fn check(source: &Source) -> (Option<Checked>, Vec<Diagnostic>) {
    let (stem, identity) = ("main".to_owned(), String::new());
    let file = SourceFile {
        source: source.clone(),
        stem,
        identity,
        is_in_folder: false,
        undecodable: None,
    };
    let verdict = check_package(vec![file], &mut NoPackages, Purpose::Ship);
    (verdict.checked, verdict.diagnostics)
}

/// Checks a package, given as its files in order of name, and all that it imports.
pub fn check_package(root: Vec<SourceFile>, finder: &mut dyn Finder, purpose: Purpose) -> Verdict {
    on_deep_stack(|| {
        let is_folder = root.iter().any(|file| file.is_in_folder);
        let mut loaded = Loaded::from_root(root, finder, purpose);
        let checked = accept(&mut loaded, purpose).map(|mut checked| {
            // A program of one file goes by that file's name.
            checked.declared_name.take_if(|_| !is_folder && !checked.program.is_library());
            checked
        });
        loaded.diagnostics.sort_by_key(|diagnostic| (diagnostic.span, diagnostic.code));
        loaded.diagnostics.dedup();
        Verdict {
            checked,
            diagnostics: std::mem::take(&mut loaded.diagnostics),
            sources: std::mem::take(&mut loaded.sources),
        }
    })
}

/// A stage runs only on what the one before has accepted, so that no error echoes another.
fn accept(loaded: &mut Loaded, purpose: Purpose) -> Option<Checked> {
    let declared_name = loaded.declared_name();
    let Loaded { files, sources, diagnostics, foreign, .. } = loaded;
    let mut passed = |found: Vec<Diagnostic>| {
        diagnostics.extend(found);
        (!diagnostics.iter().any(Diagnostic::is_error)).then_some(())
    };
    passed(Vec::new())?;
    let to_check = files.iter().map(Parsed::to_check);
    let (mut program, mut main, found) =
        mochi_check::check_files(&Vec::from_iter(to_check), purpose);
    passed(found)?;
    let has_entry_of_its_own = mochi_ir::split_files(&main).len() > files.len();
    let paths =
        files.iter().map(|file| file.path.clone()).chain(has_entry_of_its_own.then(Vec::new));
    program.files = paths.map(|path| mochi_ir::File { path }).collect();
    let sources = files
        .iter()
        .filter_map(|file| Source::holding(sources, file.syntax.span).cloned())
        .collect();
    let (mut tests, mut test_spans) = (Vec::new(), Vec::new());
    for file in files.iter() {
        for (name, span) in file.syntax.tests() {
            tests.extend((file.package == 0).then(|| Test { name: name.to_owned(), span }));
            test_spans.push(span);
        }
    }
    mochi_parallel::discard(main.len(), std::mem::take(files));
    passed(mochi_passes::settle(&mut program, &mut main))?;
    let foreign = std::mem::take(foreign);
    Some(Checked { sources, declared_name, tests, test_spans, purpose, foreign, program, main })
}

/// The files of a package that stands alone.
pub fn transpile(
    checked: &Checked,
    target: Target,
    options: &Options,
) -> Result<Files, Diagnostic> {
    transpile_with(checked, target, options, &Metadata::default())
}

/// As [`transpile`], for a package whose author has stated its name or its version.
pub fn transpile_with(
    checked: &Checked,
    target: Target,
    options: &Options,
    metadata: &Metadata,
) -> Result<Files, Diagnostic> {
    if target == Target::Swift {
        return swift::package(checked, None, options, metadata);
    }
    checked.with_plan(options, metadata, |plan| {
        let mut settings = typescript::settings(checked, metadata);
        settings.trace =
            (options.trace_faults && !checked.is_library()).then_some(&checked.sources);
        let modules = typescript::modules(checked, &plan, settings)?;
        Ok(plan.typescript(modules.texts, &modules.runtime))
    })
}

/// A Swift package with a target for `tests`, which is the same package, checked for
/// [`Purpose::HostedTest`].
pub fn transpile_swift_with_tests(
    checked: &Checked,
    tests: &Checked,
    options: &Options,
    metadata: &Metadata,
) -> Result<Files, Diagnostic> {
    swift::package(checked, Some(tests), options, metadata)
}

/// The files of something to publish.
pub fn build(
    checked: &Checked,
    distribution: Distribution,
    options: &Options,
    metadata: &Metadata,
) -> Result<Artifact, Diagnostic> {
    checked.with_plan(options, metadata, |plan| {
        let code = typescript::translation(checked, &plan, metadata)?;
        plan.distribute(distribution, &code).map_err(typescript::internal)
    })
}

/// A folder `tests` for `node --test`, of a package that was checked for [`Purpose::HostedTest`].
pub fn build_tests(checked: &Checked, options: &Options) -> Result<Artifact, Diagnostic> {
    let metadata = &Metadata::default();
    checked.with_plan(options, metadata, |plan| {
        typescript::translation(checked, &plan, metadata)?.tests().map_err(typescript::internal)
    })
}

fn on_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::grow(STACK_BYTES, work)
}
