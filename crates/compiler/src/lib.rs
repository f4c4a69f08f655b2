//! The Mochi compiler: sources in, files and diagnostics out. It does no I/O.

mod access;
mod checking;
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
use mochi_parallel::on_deep_stack;

pub use crate::access::Access;
pub use crate::checking::{Verdict, check, check_package};
pub use crate::editing::{index_package, translation_of};
use crate::foreign::ForeignSources;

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

impl SourceFile {
    /// Such a file is left out of what is shipped.
    pub fn is_test(&self) -> bool {
        imports::is_test_file(&self.stem)
    }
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

/// Text by relative path, with `/` between folders.
pub type Files = BTreeMap<String, String>;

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
