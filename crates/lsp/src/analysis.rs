//! The names of one unit, and the search for a name through all of them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::rc::Rc;

use anyhow::{Context, Result};
use lsp_types::{Location, TextDocumentPositionParams};
use mochi_compiler::{Index, Meaning, NameKind, Occurrence};
use mochi_diagnostics::{Source, Span};

use crate::unit::{Drafts, Unit};
use crate::workspace::{Workspace, path_of};

/// A stretch of a file. Unlike a span, it is the same in every unit.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub(crate) file: String,
    /// From the start of the file.
    pub(crate) span: Span,
}

pub(crate) struct Analysis {
    pub(crate) unit: Unit,
    pub(crate) index: Index,
    pub(crate) sources: Vec<Source>,
}

/// The name that a request is about.
pub(crate) struct Subject {
    pub(crate) analysis: Analysis,
    pub(crate) span: Span,
    pub(crate) meaning: Rc<Meaning>,
}

impl Analysis {
    pub(crate) fn of(workspace: &Workspace, unit: Unit, drafts: &Drafts) -> Result<Analysis> {
        let (index, sources) = unit.index(workspace, drafts)?;
        Ok(Analysis { unit, index, sources })
    }

    pub(crate) fn source_named(&self, name: &str) -> Option<&Source> {
        self.sources.iter().find(|source| source.name() == name)
    }

    pub(crate) fn location(&self, workspace: &Workspace, span: Span) -> Option<Location> {
        workspace.location(Source::holding(&self.sources, span)?, span)
    }

    pub(crate) fn place(&self, span: Span) -> Option<Place> {
        let source = Source::holding(&self.sources, span)?;
        let first = source.span().start;
        let span =
            Span { start: span.start.checked_sub(first)?, end: span.end.checked_sub(first)? };
        Some(Place { file: source.name().to_owned(), span })
    }

    /// The declaration at a place, and its uses.
    pub(crate) fn occurrences_of(&self, place: &Place) -> impl Iterator<Item = &Occurrence> {
        let span = self.source_named(&place.file).map(|it| place.span.moved(it.span().start));
        self.index
            .occurrences
            .iter()
            .filter(move |it| span.is_some() && it.meaning.declared == span)
    }
}

impl Subject {
    /// The name under the cursor, or else the one that ends there.
    pub(crate) fn at(
        workspace: &Workspace,
        at: &TextDocumentPositionParams,
    ) -> Result<Option<Self>> {
        let path = path_of(&at.text_document.uri);
        let analysis = Analysis::of(workspace, Unit::of(workspace, &path), &Drafts::new())?;
        let source = analysis.source_named(&path.display().to_string());
        let source = source.with_context(|| format!("cannot read {}", path.display()))?;
        let offset = workspace.ruler(source).offset(at.position);
        let found = analysis.index.occurrences.iter().rfind(|it| it.span.reaches(offset));
        let found = found.map(|it| (it.span, it.meaning.clone()));
        Ok(found.map(|(span, meaning)| Subject { analysis, span, meaning }))
    }

    pub(crate) fn declaration(&self) -> Option<Place> {
        self.analysis.place(self.meaning.declared?)
    }

    /// Its own unit, and each other that includes its declaration and mentions one of `words`.
    pub(crate) fn into_search(
        self,
        workspace: &Workspace,
        words: &[&str],
    ) -> Result<Vec<Analysis>> {
        let declared = self.declaration().filter(|_| self.meaning.kind != NameKind::TypeParameter);
        let Some(Place { file: home, .. }) = declared else { return Ok(vec![self.analysis]) };
        let mut paths = workspace.paths();
        paths.insert(home.clone().into());
        let (mut units, mut packages) = (BTreeSet::new(), BTreeMap::new());
        for path in paths {
            // What cannot be read is a part of no program.
            let Ok(file) = workspace.file(&path) else { continue };
            let text = file.source.text();
            if words.iter().any(|word| text.contains(word)) {
                let known = packages.entry(path.parent().map(Path::to_owned));
                units.insert(match known.or_insert_with(|| Unit::of(workspace, &path)) {
                    Unit::File(_) if file.identity != home && !text.contains("import") => continue,
                    Unit::File(_) => Unit::File(path),
                    package => package.clone(),
                });
            }
        }
        units.remove(&self.analysis.unit);
        let mut all = vec![self.analysis];
        for unit in units {
            let analysis = Analysis::of(workspace, unit, &Drafts::new())?;
            all.extend(analysis.source_named(&home).is_some().then_some(analysis));
        }
        Ok(all)
    }
}
