//! Reads a Mochi file or package, with what it imports, and checks it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use mochi_compiler::{
    Artifact, Checked, Diagnostic, Distribution, Files, Metadata, Naming, Options, Purpose, Source,
    SourceFile, Target, Test,
};

use crate::sources::{self, Disk};
use crate::testing::mentions_test;

/// A Mochi file or package, and what the compiler says about it.
pub struct Input {
    /// The first of `sources`.
    pub source: Source,
    pub sources: Vec<Source>,
    /// The TypeScript and Swift files that it imports.
    pub bindings: Vec<Source>,
    pub diagnostics: Vec<Diagnostic>,
    pub metadata: Metadata,
    /// Those in which a new or a changed file could make a difference.
    pub folders: BTreeSet<PathBuf>,
    name: String,
    path: PathBuf,
    /// The files at `path`, if they may hold a test.
    root: Vec<SourceFile>,
    program: Option<Checked>,
}

impl Input {
    /// Fails only if `path` cannot be read. What is wrong inside it becomes a diagnostic.
    pub fn check(path: &Path) -> Result<Input> {
        Input::check_for(path, Purpose::Ship)
    }

    pub fn check_for(path: &Path, purpose: Purpose) -> Result<Input> {
        Input::check_files(path, sources::at(path)?, purpose)
    }

    pub(crate) fn check_files(
        path: &Path,
        files: Vec<SourceFile>,
        purpose: Purpose,
    ) -> Result<Input> {
        let (folder, name) = match path.is_dir() {
            true => (path, folder_name(path)?),
            false => (path.parent().unwrap_or(path), path.file_stem().unwrap_or_default().into()),
        };
        let mut disk = Disk { searched: [Path::new(".").join(folder)].into(), ..Disk::new(folder) };
        let root = if files.iter().any(mentions_test) { files.clone() } else { Vec::new() };
        let verdict = mochi_compiler::check_package(files, &mut disk, purpose);
        let source = verdict
            .sources
            .first()
            .with_context(|| format!("there is no .mochi file in {}", path.display()))?
            .clone();
        let name = name.to_string_lossy().into_owned();
        Ok(Input {
            source,
            sources: verdict.sources,
            bindings: disk.bindings,
            diagnostics: verdict.diagnostics,
            metadata: Metadata::default(),
            folders: disk.searched,
            name,
            path: path.to_owned(),
            root,
            program: verdict.checked,
        })
    }

    pub fn is_refused(&self) -> bool {
        self.program.is_none() || self.diagnostics.iter().any(Diagnostic::is_error)
    }

    pub fn is_library(&self) -> bool {
        self.program.as_ref().is_some_and(Checked::is_library)
    }

    pub fn tests(&self) -> &[Test] {
        self.program.as_ref().map_or(&[], Checked::tests)
    }

    /// The file that a diagnostic is about.
    pub fn source_of(&self, diagnostic: &Diagnostic) -> &Source {
        Source::holding(&self.sources, diagnostic.span).unwrap_or(&self.source)
    }

    /// Gives nothing if the program is refused, and then `diagnostics` says why.
    pub fn transpile(&mut self, target: Target, trace_faults: bool) -> Option<Files> {
        self.produce(trace_faults, |checked, options, metadata| {
            mochi_compiler::transpile_with(checked, target, options, metadata)
        })
    }

    /// As [`Input::transpile`] to Swift, with a target for the `test` blocks if there are any.
    pub fn swift_with_tests(&mut self) -> Result<Option<Files>> {
        let files = self.root.clone();
        if self.is_refused() || files.is_empty() {
            return Ok(self.transpile(Target::Swift, false));
        }
        let tests = Input::check_files(&self.path, files, Purpose::HostedTest)?;
        Ok(match &tests.program {
            None => {
                (self.sources, self.diagnostics) = (tests.sources, tests.diagnostics);
                None
            }
            Some(tests) if tests.tests().is_empty() => self.transpile(Target::Swift, false),
            Some(tests) => self.produce(false, |checked, options, metadata| {
                mochi_compiler::transpile_swift_with_tests(checked, tests, options, metadata)
            }),
        })
    }

    pub fn names(&mut self) -> Option<Naming> {
        self.produce(false, |checked, options, metadata| Ok(checked.names(options, metadata)))
    }

    /// As [`Input::transpile`], for something to publish.
    pub fn build(&mut self, distribution: Distribution) -> Option<Artifact> {
        self.produce(false, |checked, options, metadata| {
            mochi_compiler::build(checked, distribution, options, metadata)
        })
    }

    pub fn build_tests(&mut self) -> Option<Artifact> {
        self.produce(false, |checked, options, _| mochi_compiler::build_tests(checked, options))
    }

    fn produce<T>(
        &mut self,
        trace_faults: bool,
        work: impl FnOnce(&Checked, &Options, &Metadata) -> Result<T, Diagnostic>,
    ) -> Option<T> {
        let options = Options { name: self.name.clone(), trace_faults };
        let product = work(self.program.as_ref()?, &options, &self.metadata);
        product.map_err(|diagnostic| self.diagnostics.push(diagnostic)).ok()
    }
}

/// As it is written, unless that is `.` or `..`: where a link leads differs between machines.
fn folder_name(folder: &Path) -> Result<PathBuf> {
    Ok(match folder.file_name() {
        Some(name) => name.into(),
        None => folder.canonicalize()?.file_name().unwrap_or_default().into(),
    })
}
