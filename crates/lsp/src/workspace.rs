//! The editor's folders and open files. A file goes by its canonical path, as in the compiler.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use lsp_types::{
    DidChangeTextDocumentParams, DidChangeWorkspaceFoldersParams, DidCloseTextDocumentParams,
    DidOpenTextDocumentParams, Location, Url,
};
use mochi_compiler::SourceFile;
use mochi_diagnostics::{Source, Span};

use crate::position::{BYTE_ORDER_MARK, Encoding, Ruler};

pub(crate) struct Document {
    uri: Url,
    pub(crate) version: i32,
    pub(crate) text: String,
}

#[derive(Default)]
pub(crate) struct Workspace {
    encoding: Encoding,
    /// Each with the editor's path for it, which may lead through a link.
    roots: BTreeMap<PathBuf, PathBuf>,
    pub(crate) documents: BTreeMap<PathBuf, Document>,
}

impl Workspace {
    pub(crate) fn new(encoding: Encoding) -> Workspace {
        Workspace { encoding, ..Workspace::default() }
    }

    pub(crate) fn add_root(&mut self, uri: &Url) {
        self.roots.extend(uri.to_file_path().ok().map(|given| (path_of(uri), given)));
    }

    pub(crate) fn change_roots(&mut self, params: DidChangeWorkspaceFoldersParams) {
        params.event.removed.iter().for_each(|it| drop(self.roots.remove(&path_of(&it.uri))));
        params.event.added.iter().for_each(|folder| self.add_root(&folder.uri));
    }

    pub(crate) fn open(&mut self, params: DidOpenTextDocumentParams) {
        let lsp_types::TextDocumentItem { uri, version, text, .. } = params.text_document;
        self.documents.insert(path_of(&uri), Document { uri, version, text });
    }

    pub(crate) fn change(&mut self, params: DidChangeTextDocumentParams) -> Result<PathBuf> {
        let (uri, version) = (params.text_document.uri, params.text_document.version);
        let path = path_of(&uri);
        let document =
            self.documents.get_mut(&path).with_context(|| format!("{uri} is not open"))?;
        for change in params.content_changes {
            ensure!(change.range.is_none(), "a change must carry the whole text");
            (document.text, document.version) = (change.text, version);
        }
        Ok(path)
    }

    pub(crate) fn close(&mut self, params: DidCloseTextDocumentParams) {
        self.documents.retain(|_, document| document.uri != params.text_document.uri);
    }

    /// From the editor if it is open there, and otherwise from the disk.
    pub(crate) fn file(&self, path: &Path) -> Result<SourceFile> {
        let Some(document) = self.documents.get(path) else {
            ensure!(path.is_file(), "{} is neither open nor a file", path.display());
            let file = mochi_toolchain::sources_at(path)?.pop().context("the file has gone")?;
            return Ok(self.as_edited(file));
        };
        let identity = path.display().to_string();
        Ok(SourceFile {
            source: Source::new(&identity, &document.text),
            stem: path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            identity,
            is_in_folder: false,
            undecodable: None,
        })
    }

    /// A file from the disk under its canonical name, with the editor's text if there is one.
    pub(crate) fn as_edited(&self, file: SourceFile) -> SourceFile {
        let (text, undecodable) = match self.documents.get(Path::new(&file.identity)) {
            Some(document) => (document.text.as_str(), None),
            None => (file.source.text(), file.undecodable),
        };
        SourceFile { source: Source::new(&file.identity, text), undecodable, ..file }
    }

    /// The files of a folder in order of name, with those that have not been saved yet.
    pub(crate) fn folder(&self, folder: &Path) -> Result<Vec<SourceFile>> {
        let saved = if folder.is_dir() { mochi_toolchain::sources_at(folder)? } else { Vec::new() };
        let mut files = Vec::from_iter(saved.into_iter().map(|file| self.as_edited(file)));
        for path in self.documents.keys() {
            if path.parent() == Some(folder) && is_source(path) && !path.exists() {
                files.push(SourceFile { is_in_folder: true, ..self.file(path)? });
            }
        }
        files.sort_by_cached_key(|file| format!("{}.mochi", file.stem));
        Ok(files)
    }

    /// Those that are open, or in the editor's folders.
    pub(crate) fn paths(&self) -> BTreeSet<PathBuf> {
        let entries = self.roots.keys().flat_map(|root| mochi_toolchain::walk(root)).flatten();
        let paths = entries.map(|entry| entry.into_path()).filter(|it| is_source(it));
        paths.map(|path| canonical(&path)).chain(self.documents.keys().cloned()).collect()
    }

    pub(crate) fn covers(&self, path: &Path) -> bool {
        self.roots.keys().any(|root| path.starts_with(root))
    }

    /// As the editor spells it, so that it does not take one file for two.
    pub(crate) fn uri(&self, path: &Path) -> Option<Url> {
        if let Some(document) = self.documents.get(path) {
            return Some(document.uri.clone());
        }
        let mut roots = self.roots.iter();
        let given = roots.find_map(|(root, given)| Some(given.join(path.strip_prefix(root).ok()?)));
        Url::from_file_path(given.as_deref().unwrap_or(path)).ok()
    }

    /// An editor drops the mark of a file that it reads itself.
    pub(crate) fn ruler<'a>(&self, source: &'a Source) -> Ruler<'a> {
        let document = self.documents.get(Path::new(source.name()));
        let has_mark = document.is_some_and(|it| it.text.starts_with(BYTE_ORDER_MARK));
        Ruler { source, encoding: self.encoding, has_mark }
    }

    pub(crate) fn location(&self, source: &Source, span: Span) -> Option<Location> {
        Some(Location::new(self.uri(Path::new(source.name()))?, self.ruler(source).range(span)))
    }
}

/// A buffer that is no file gets its URI for a path, which is in no folder.
pub(crate) fn path_of(uri: &Url) -> PathBuf {
    match uri.to_file_path() {
        Ok(path) if uri.scheme() == "file" => canonical(&path),
        _ => uri.as_str().replace('/', "%2F").into(),
    }
}

/// Also for a file that does not exist yet.
pub(crate) fn canonical(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) => canonical(folder).join(name),
        (Some(inner), None) => canonical(inner).parent().unwrap_or(inner).to_owned(),
        (None, _) => path.to_owned(),
    })
}

/// A buffer that is no file is in no folder's package.
pub(crate) fn is_source(path: &Path) -> bool {
    path.is_absolute() && mochi_toolchain::is_source(path)
}
