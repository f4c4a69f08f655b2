//! Follows imports from the root package, and puts the files in the order in which they run.

use std::collections::HashMap;

use mochi_diagnostics::{Code, Diagnostic, Source, Span};
use mochi_syntax::ast::{self, StmtKind};

use crate::foreign::ForeignSources;
use crate::{Finder, Purpose, SourceFile};

/// Keeps every offset within the 32 bits of a span.
const MAX_BYTES: usize = 1 << 30;

/// A smaller package is parsed sooner than threads are started.
const PARALLEL_BYTES: usize = 16 << 10;

pub(crate) struct Parsed {
    pub(crate) syntax: ast::Block,
    pub(crate) package: usize,
    pub(crate) imports: HashMap<String, usize>,
    /// As in [`mochi_ir::File`].
    pub(crate) path: Vec<String>,
}

impl Parsed {
    pub(crate) fn to_check(&self) -> mochi_check::File<'_> {
        let (syntax, package, imports) = (&self.syntax, self.package, self.imports.clone());
        mochi_check::File { syntax, package, imports }
    }
}

struct Package {
    /// As it was first imported.
    shown: String,
    declared_name: Option<String>,
}

#[derive(Default)]
pub(crate) struct Loaded {
    pub(crate) files: Vec<Parsed>,
    /// In the order in which they were found.
    pub(crate) sources: Vec<Source>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) foreign: ForeignSources,
    packages: Vec<Package>,
    /// By a file's identity.
    owners: HashMap<String, usize>,
    /// The packages whose imports are being followed, outermost first.
    open: Vec<usize>,
}

impl Loaded {
    pub(crate) fn from_root(
        root: Vec<SourceFile>,
        finder: &mut dyn Finder,
        purpose: Purpose,
    ) -> Loaded {
        let mut loaded = Loaded::default();
        let root = if purpose.ships() { without_test_files(root) } else { root };
        loaded.package(root, &[], "the root package", finder);
        loaded
    }

    /// The name in the root package's `package` declaration.
    pub(crate) fn declared_name(&self) -> Option<String> {
        self.packages.first()?.declared_name.clone()
    }

    fn report(&mut self, code: Code, span: Span, message: String, hint: impl Into<String>) {
        self.diagnostics.push(Diagnostic::new(code, span, message, hint));
    }

    /// `folder` leads from the root package's folder to that of `files`.
    fn package(
        &mut self,
        files: Vec<SourceFile>,
        folder: &[String],
        shown: &str,
        finder: &mut dyn Finder,
    ) -> usize {
        let package = self.packages.len();
        self.packages.push(Package { shown: shown.to_owned(), declared_name: None });
        self.owners.extend(files.iter().map(|file| (file.identity.clone(), package)));
        let path = |file: &SourceFile| {
            let folders = folder.iter().filter(|name| *name != "..");
            Vec::from_iter(folders.chain([&file.stem]).cloned())
        };
        let paths = Vec::from_iter(files.iter().map(path));
        let mut parsed = Vec::new();
        for (path, syntax) in paths.into_iter().zip(self.parse(files)) {
            self.note_name(package, &syntax);
            parsed.push(Parsed { syntax, package, imports: HashMap::new(), path });
        }
        // What only declares comes first, so that any statement can use it, and tests come last.
        parsed.sort_by_key(|file| {
            let is_test = file.path.last().is_some_and(|stem| is_test_file(stem));
            (is_test, file.syntax.statements.iter().any(ast::Stmt::runs))
        });
        self.open.push(package);
        for file in &mut parsed {
            file.imports = self.imports(&file.syntax, folder, finder);
        }
        self.open.pop();
        self.files.append(&mut parsed);
        package
    }

    fn parse(&mut self, files: Vec<SourceFile>) -> Vec<ast::Block> {
        let (first, mut problems) = (self.sources.len(), Vec::new());
        for file in files {
            self.sources.push(file.source.starting_at(self.next_offset()));
            problems.push(file.undecodable);
        }
        let sources = &self.sources[first..];
        let bytes: usize = sources.iter().map(|source| source.text().len()).sum();
        let parse = |(source, problem): (&Source, Option<Diagnostic>)| match problem {
            Some(problem) => (
                ast::Block { statements: Vec::new(), span: source.span() },
                vec![Diagnostic { span: problem.span.moved(source.span().start), ..problem }],
            ),
            None => mochi_syntax::parse(source),
        };
        let files = sources.iter().zip(problems).collect();
        let (blocks, found): (_, Vec<_>) =
            mochi_parallel::map_if(bytes > PARALLEL_BYTES, files, parse).into_iter().unzip();
        self.diagnostics.extend(found.into_iter().flatten());
        blocks
    }

    /// The gap keeps the end of one file apart from the start of the next.
    fn next_offset(&self) -> u32 {
        self.sources.last().map_or(0, |last| last.span().end + 1)
    }

    fn note_name(&mut self, package: usize, syntax: &ast::Block) {
        let declared = syntax.statements.iter().find_map(|stmt| match &stmt.kind {
            StmtKind::Package(name) => Some(name),
            _ => None,
        });
        let Some(name) = declared else { return };
        let first = self.packages[package].declared_name.get_or_insert(name.text.clone());
        if *first != name.text {
            let message = format!("another file of this folder says `package {first}`");
            self.report(
                Code::Duplicate,
                name.span,
                message,
                "a folder is one package, so move one of the two",
            );
        }
    }

    fn imports(
        &mut self,
        syntax: &ast::Block,
        folder: &[String],
        finder: &mut dyn Finder,
    ) -> HashMap<String, usize> {
        let (mut imports, mut declared_names) = (HashMap::new(), Vec::new());
        for stmt in &syntax.statements {
            if let StmtKind::ForeignImport(import) = &stmt.kind {
                self.diagnostics.extend(self.foreign.add(import, folder, finder).err());
            }
            let StmtKind::Import { path, alias } = &stmt.kind else { continue };
            let Some(package) = self.import(path, folder, finder) else { continue };
            let name = ast::import_name(path, alias.as_ref());
            if imports.insert(name.to_owned(), package).is_some_and(|other| other != package) {
                let message = format!("another import is already called `{name}`");
                self.report(Code::Duplicate, stmt.span, message, "give one another name with `as`");
            }
            declared_names.extend(
                self.packages[package]
                    .declared_name
                    .clone()
                    .filter(|_| alias.is_none())
                    .zip(Some(package)),
            );
        }
        for (name, package) in declared_names {
            imports.entry(name).or_insert(package);
        }
        imports
    }

    fn import(
        &mut self,
        path: &ast::Name,
        folder: &[String],
        finder: &mut dyn Finder,
    ) -> Option<usize> {
        let (found, files) = self
            .find(path, folder, finder)
            .map_err(|(message, hint)| self.report(Code::UnknownPackage, path.span, message, hint))
            .ok()?;
        let is_one_file = files.len() == 1 && !files[0].is_in_folder;
        let files = without_test_files(files);
        let owners =
            Vec::from_iter(files.iter().map(|file| self.owners.get(&file.identity).copied()));
        if owners.iter().any(|owner| *owner != owners[0]) {
            let message = "a file of this folder is also used by itself".to_owned();
            self.report(Code::ImportCycle, path.span, message, "name the folder there too");
            return None;
        }
        let Some(package) = owners[0] else {
            let folder = &found[..found.len() - usize::from(is_one_file)];
            return Some(self.package(files, folder, &path.text, finder));
        };
        let is_sibling = is_one_file && self.open.last() == Some(&package);
        if let Some(start) =
            self.open.iter().position(|open| *open == package).filter(|_| !is_sibling)
        {
            let between =
                self.open[start + 1..].iter().map(|open| self.packages[*open].shown.as_str());
            let circle = Vec::from_iter(
                [path.text.as_str()].into_iter().chain(between).chain([path.text.as_str()]),
            );
            let message = format!("these packages import each other: {}", circle.join(" -> "));
            self.report(
                Code::ImportCycle,
                path.span,
                message,
                "move what they share into a package of its own",
            );
            return None;
        }
        Some(package)
    }

    /// The path that an import means, and the files there, or else a message and a hint.
    fn find(
        &self,
        path: &ast::Name,
        folder: &[String],
        finder: &mut dyn Finder,
    ) -> Result<(Vec<String>, Vec<SourceFile>), (String, String)> {
        let written = &path.text;
        if written.is_empty() || written.starts_with('/') || written.contains(['\\', ':', '\0']) {
            let hint = "write a relative path with `/`, as in `import \"../shared/money\"`";
            return Err((format!("{written:?} is not the path of a package"), hint.to_owned()));
        }
        let bases = bases(written, folder);
        for base in &bases {
            let candidate = joined(base, written);
            let files = finder.find(&candidate).map_err(|cause| {
                (format!("cannot import {written:?}: {cause}"), "put that right".to_owned())
            })?;
            let bytes: usize = files.iter().map(|file| file.source.text().len() + 1).sum();
            if self.next_offset() as usize + bytes > MAX_BYTES {
                return Err((
                    "the program is larger than 1 GiB".to_owned(),
                    "import less".to_owned(),
                ));
            }
            if !files.is_empty() {
                return Ok((candidate, files));
            }
        }
        let place = if bases.len() > 1 {
            "beside this file or above it"
        } else {
            "at that path from this file"
        };
        Err((
            format!("there is no package {written:?}"),
            format!("a package is a folder of .mochi files, or one such file, {place}"),
        ))
    }
}

pub(crate) fn is_test_file(stem: &str) -> bool {
    stem.ends_with("_test")
}

/// A file that is named by itself stays.
fn without_test_files(mut files: Vec<SourceFile>) -> Vec<SourceFile> {
    if !files.iter().all(|file| file.is_test()) {
        files.retain(|file| !file.is_test());
    }
    files
}

/// Where to look: a bare path is also tried from each folder above, up to the root package's parent.
fn bases(written: &str, folder: &[String]) -> Vec<Vec<String>> {
    let mut bases = vec![folder.to_vec()];
    let mut base = folder.to_vec();
    while !matches!(written.split('/').next(), Some("." | ".."))
        && base.last().is_none_or(|name| name != "..")
    {
        base = joined(&base, "..");
        bases.push(base.clone());
    }
    bases
}

pub(crate) fn joined(base: &[String], relative: &str) -> Vec<String> {
    let mut path = base.to_vec();
    for name in relative.split('/').filter(|name| !matches!(*name, "" | ".")) {
        if name != ".." || path.pop_if(|last| last != "..").is_none() {
            path.push(name.to_owned());
        }
    }
    path
}
