//! What to check for a file: its folder as a package, or the file by itself.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use anyhow::Result;
use mochi_compiler::{Finder, Index, Purpose, SourceFile, Verdict};
use mochi_diagnostics::{Code, Source};
use mochi_syntax::ast::{Stmt, StmtKind, TypeDefinition};
use mochi_toolchain::Disk;

use crate::repair::repaired;
use crate::workspace::{Workspace, canonical, is_source};

/// Texts that stand in for those of files, by the names of their sources.
pub(crate) type Drafts = BTreeMap<String, String>;

/// A path that `mochi check` could be given.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Unit {
    File(PathBuf),
    Folder(PathBuf),
}

impl Unit {
    pub(crate) fn of(workspace: &Workspace, path: &Path) -> Unit {
        match path.parent() {
            Some(folder) if is_source(path) && is_package(workspace, folder) => {
                Unit::Folder(folder.to_owned())
            }
            _ => Unit::File(path.to_owned()),
        }
    }

    pub(crate) fn folder(&self) -> &Path {
        match self {
            Unit::File(path) => path.parent().unwrap_or(path),
            Unit::Folder(folder) => folder,
        }
    }

    /// What its package is called, unless it says otherwise.
    pub(crate) fn name(&self) -> String {
        let name = match self {
            Unit::File(path) => path.file_stem(),
            Unit::Folder(folder) => folder.file_name(),
        };
        name.unwrap_or_default().to_string_lossy().into_owned()
    }

    pub(crate) fn check(
        &self,
        of: &Workspace,
        drafts: &Drafts,
        purpose: Purpose,
    ) -> Result<Verdict> {
        let mut reader = Reader { workspace: of, unit: self, drafts, repairs: false };
        Ok(mochi_compiler::check_package(reader.root()?, &mut reader, purpose))
    }

    /// Of the sources as they are once repaired.
    pub(crate) fn index(&self, of: &Workspace, drafts: &Drafts) -> Result<(Index, Vec<Source>)> {
        let mut reader = Reader { workspace: of, unit: self, drafts, repairs: true };
        Ok(mochi_compiler::index_package(reader.root()?, &mut reader))
    }
}

/// A folder may also hold programs that have nothing to do with each other. The signs are several
/// files that run, and a name that two declare. With one sign, it takes a file that needs another.
fn is_package(workspace: &Workspace, folder: &Path) -> bool {
    let Ok(files) = workspace.folder(folder) else { return false };
    let (mut owners, mut running, mut has_clash) = (HashMap::new(), 0, false);
    for (position, file) in files.iter().enumerate().filter(|_| files.len() > 1) {
        let statements = mochi_syntax::parse(&file.source).0.statements;
        running += usize::from(statements.iter().any(|it| it.runs() && it.kind != StmtKind::Error));
        for name in statements.iter().flat_map(declared_names) {
            has_clash |= *owners.entry(name.to_owned()).or_insert(position) != position;
        }
        if has_clash && running > 1 {
            return false;
        }
    }
    let needs_another = |file: &SourceFile| {
        let source = repaired(&file.source).unwrap_or_else(|| file.source.clone());
        let drafts = Drafts::from([(file.identity.clone(), source.text().to_owned())]);
        let alone =
            Unit::File(file.identity.clone().into()).check(workspace, &drafts, Purpose::Ship);
        alone.is_ok_and(|verdict| {
            verdict.diagnostics.iter().any(|found| {
                matches!(found.code, Code::UnknownName | Code::UnknownType)
                    && owners.contains_key(source.between(found.span.start, found.span.end))
            })
        })
    };
    (!has_clash && running < 2) || files.iter().any(needs_another)
}

fn declared_names(stmt: &Stmt) -> Vec<&str> {
    let mut names = match &stmt.kind {
        StmtKind::Function(decl) => vec![&decl.name],
        StmtKind::Let { binding, .. } => binding.names(),
        StmtKind::Type(decl) => match &decl.definition {
            TypeDefinition::Union(all) => {
                all.iter().map(|it| &it.name).chain([&decl.name]).collect()
            }
            _ => vec![&decl.name],
        },
        StmtKind::Rule { head, .. } => vec![&head.name],
        _ => Vec::new(),
    };
    names.retain(|name| name.text != "_");
    names.into_iter().map(|name| name.text.as_str()).collect()
}

/// Gives the compiler a draft before the editor's text, and that before the disk's.
struct Reader<'a> {
    workspace: &'a Workspace,
    unit: &'a Unit,
    drafts: &'a Drafts,
    repairs: bool,
}

impl Reader<'_> {
    fn root(&self) -> Result<Vec<SourceFile>> {
        Ok(self.prepared(match self.unit {
            Unit::File(path) => vec![self.workspace.file(path)?],
            Unit::Folder(folder) => self.workspace.folder(folder)?,
        }))
    }

    fn prepared(&self, mut files: Vec<SourceFile>) -> Vec<SourceFile> {
        for file in &mut files {
            if let Some(draft) = self.drafts.get(&file.identity) {
                file.source = Source::new(&file.identity, draft);
            }
            if self.repairs
                && let Some(source) = repaired(&file.source)
            {
                file.source = source;
            }
        }
        files
    }
}

impl Finder for Reader<'_> {
    fn find(&mut self, names: &[String]) -> Result<Vec<SourceFile>, String> {
        let (workspace, root) = (self.workspace, self.unit.folder());
        if !root.is_absolute() {
            return Ok(Vec::new());
        }
        // The disk has the say on letter case, and knows nothing of files that are not saved yet.
        let saved = Disk::new(root).find(names)?;
        let path = canonical(&root.join(PathBuf::from_iter(names)));
        let mut files = workspace.folder(&path).map_err(|error| format!("{error:#}"))?;
        if files.is_empty() {
            files.extend(saved.into_iter().map(|file| workspace.as_edited(file)));
        }
        if files.is_empty() {
            let unsaved = [path.with_added_extension("mochi"), path];
            let open = unsaved.iter().find(|it| workspace.documents.contains_key(*it));
            files.extend(open.and_then(|path| workspace.file(path).ok()));
        }
        Ok(self.prepared(files))
    }

    fn text(&mut self, names: &[String]) -> Result<String, String> {
        Disk::new(self.unit.folder()).text(names)
    }
}
