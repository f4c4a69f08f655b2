//! What an editor asks of the compiler.

use mochi_check::Index;
use mochi_diagnostics::{Diagnostic, Source};
use mochi_package::Metadata;

use crate::imports::{Loaded, Parsed};
use crate::{Checked, Finder, Options, Purpose, SourceFile, Target, on_deep_stack, transpile};

/// The names in a package, in its test files and in all that it imports, whatever its mistakes.
/// The sources are what the spans refer to.
pub fn index_package(root: Vec<SourceFile>, finder: &mut dyn Finder) -> (Index, Vec<Source>) {
    on_deep_stack(|| {
        let loaded = Loaded::from_root(root, finder, Purpose::Test);
        let files = Vec::from_iter(loaded.files.iter().map(Parsed::to_check));
        (mochi_check::index_files(&files, &loaded.sources), loaded.sources)
    })
}

/// The path and the text that the source with this name becomes, unless nothing of it is shipped.
pub fn translation_of(
    checked: &Checked,
    source: &str,
    target: Target,
    options: &Options,
) -> Result<Option<(String, String)>, Diagnostic> {
    let mut files = transpile(checked, target, options)?;
    let path = checked.with_plan(options, &Metadata::default(), |plan| {
        let (folder, paths) = match target {
            Target::TypeScript => ("src".to_owned(), plan.typescript_paths()),
            Target::Swift => (format!("Sources/{}", plan.swift_module()), plan.swift_paths()),
        };
        let position = checked.sources.iter().position(|it| it.name() == source)?;
        Some(format!("{folder}/{}", paths.get(position)?))
    });
    Ok(path.and_then(|path| files.remove_entry(&path)))
}
