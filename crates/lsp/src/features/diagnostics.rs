//! Keeps the editor's list of mistakes up to date.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lsp_types::{DiagnosticSeverity, NumberOrString, PublishDiagnosticsParams, Range, Url};
use mochi_compiler::Purpose;
use mochi_diagnostics::{Diagnostic, Source};

use crate::unit::{Drafts, Unit};
use crate::workspace::{Workspace, path_of};

/// Has an entry for every file that was read.
type Report = BTreeMap<PathBuf, Vec<lsp_types::Diagnostic>>;

#[derive(Default)]
pub(crate) struct Diagnostics {
    /// By open file. They stay until something that they rest on changes.
    units: BTreeMap<PathBuf, Unit>,
    reports: BTreeMap<Unit, Report>,
    published: BTreeMap<Url, Vec<lsp_types::Diagnostic>>,
    is_stale: bool,
}

impl Diagnostics {
    pub(crate) fn is_stale(&self) -> bool {
        self.is_stale
    }

    pub(crate) fn forget_all(&mut self) {
        (self.units, self.reports, self.is_stale) = (BTreeMap::new(), BTreeMap::new(), true);
    }

    pub(crate) fn forget_file(&mut self, path: &Path) {
        self.units.retain(|other, _| other.parent() != path.parent());
        self.reports.retain(|_, report| !report.contains_key(path));
        self.is_stale = true;
    }

    /// What has changed since the last time.
    pub(crate) fn refresh(&mut self, workspace: &Workspace) -> Vec<PublishDiagnosticsParams> {
        self.is_stale = false;
        let mut current: BTreeMap<Url, Vec<_>> = BTreeMap::new();
        for path in workspace.documents.keys() {
            let unit = self.units.entry(path.clone()).or_insert_with(|| Unit::of(workspace, path));
            let report =
                self.reports.entry(unit.clone()).or_insert_with(|| report(workspace, unit, path));
            for (path, found) in report.iter().filter(|(_, found)| !found.is_empty()) {
                let Some(uri) = workspace.uri(path) else { continue };
                let known = current.entry(uri).or_default();
                for diagnostic in found {
                    if !known.contains(diagnostic) {
                        known.push(diagnostic.clone());
                    }
                }
            }
        }
        let cleared = self.published.keys().filter(|uri| !current.contains_key(uri));
        let changed = current.iter().filter(|(uri, found)| self.published.get(uri) != Some(found));
        let updates = cleared.chain(changed.map(|(uri, _)| uri)).map(|uri| {
            let version = workspace.documents.get(&path_of(uri)).map(|it| it.version);
            let found = current.get(uri).cloned().unwrap_or_default();
            PublishDiagnosticsParams::new(uri.clone(), found, version)
        });
        let updates = updates.collect();
        self.published = current;
        updates
    }
}

/// What `mochi check` says, and `mochi test` too if there are test files, which the first skips.
fn report(workspace: &Workspace, unit: &Unit, open: &Path) -> Report {
    let has_tests = matches!(unit, Unit::Folder(folder) if workspace.folder(folder)
        .is_ok_and(|files| files.iter().any(|file| file.is_test())));
    let mut report = Report::from([(open.to_owned(), Vec::new())]);
    for purpose in [Purpose::Ship].into_iter().chain(has_tests.then_some(Purpose::Test)) {
        let verdict = match unit.check(workspace, &Drafts::new(), purpose) {
            Ok(verdict) => verdict,
            Err(error) => {
                let found =
                    lsp_types::Diagnostic::new_simple(Range::default(), format!("{error:#}"));
                return Report::from([(open.to_owned(), vec![found])]);
            }
        };
        for source in &verdict.sources {
            report.entry(source.name().into()).or_default();
        }
        for found in &verdict.diagnostics {
            let Some(source) = Source::holding(&verdict.sources, found.span) else { continue };
            let range = workspace.ruler(source).range(found.span);
            report.entry(source.name().into()).or_default().push(converted(found, range));
        }
    }
    report
}

fn converted(found: &Diagnostic, range: Range) -> lsp_types::Diagnostic {
    let severity =
        if found.is_error() { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING };
    lsp_types::Diagnostic {
        range,
        severity: Some(severity),
        code: Some(NumberOrString::String(found.code.id().to_owned())),
        source: Some("mochi".to_owned()),
        message: format!("{}\nhint: {}", found.message, found.hint),
        ..Default::default()
    }
}
