//! Takes a package through the stages that every target shares.

use mochi_diagnostics::{Diagnostic, Source};
use mochi_parallel::on_deep_stack;

use crate::imports::{Loaded, Parsed};
use crate::{Checked, Finder, Purpose, SourceFile, Test};

struct NoPackages;

impl Finder for NoPackages {
    fn find(&mut self, _: &[String]) -> Result<Vec<SourceFile>, String> {
        Ok(Vec::new())
    }
}

pub struct Verdict {
    /// None if a diagnostic is an error.
    pub checked: Option<Checked>,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
    /// What the diagnostics' spans refer to. See [`Source::holding`].
    pub sources: Vec<Source>,
}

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
