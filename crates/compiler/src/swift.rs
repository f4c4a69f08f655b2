//! Puts a Swift package together from its code and its tests.

use mochi_diagnostics::{Diagnostic, Source};
use mochi_ir::{Block, Program};
use mochi_package::{Metadata, Plan};
use mochi_swift::{Entry, Settings, Sources};

use crate::{Checked, Files, Options, Purpose, Target, foreign, limits};

/// Holds copies of the sources for a debugger, so that no path leads out of the package.
const COPIES: &str = "Mochi";

pub(crate) fn package(
    checked: &Checked,
    tests: Option<&Checked>,
    options: &Options,
    metadata: &Metadata,
) -> Result<Files, Diagnostic> {
    checked.with_plan(options, metadata, |plan| {
        let runtime_module = plan.swift_runtime_module();
        let is_script = checked.purpose != Purpose::Embed && !checked.is_library();
        let copies = renamed(checked, &plan, if metadata.source_locations { COPIES } else { "" });
        let mut settings = Settings::default();
        settings.sources = if options.trace_faults { &checked.sources } else { &copies };
        settings.traces = is_script && (options.trace_faults || metadata.source_locations);
        settings.locates = metadata.source_locations;
        settings.entry = if is_script { Entry::Script } else { Entry::Function };
        let Sources { texts, mut runtime } = emit(checked, &runtime_module, settings)?;
        let mut files = match tests {
            None => plan.swift(texts, None, &runtime),
            Some(tests) => tests.with_plan(options, metadata, |test_plan| {
                let (sources, mut settings) = (renamed(tests, &test_plan, ""), Settings::default());
                (settings.sources, settings.entry) = (&sources, Entry::Suite);
                let mut suite = emit(tests, &runtime_module, settings)?;
                runtime.append(&mut suite.runtime);
                Ok(plan.swift(texts, Some((&test_plan, suite.texts)), &runtime))
            })?,
        };
        let module = plan.swift_module();
        let folders =
            [(Some(checked), format!("Sources/{module}")), (tests, format!("Tests/{module}Tests"))];
        for (code, folder) in folders {
            let bound =
                code.into_iter().flat_map(|it| it.foreign.files(&it.program, Target::Swift));
            files.extend(bound.map(|(path, text)| (format!("{folder}/{path}"), text)));
        }
        if metadata.source_locations {
            files
                .extend(copies.iter().map(|copy| (copy.name().to_owned(), copy.text().to_owned())));
        }
        Ok(files)
    })
}

/// The sources under names that are the same on every machine.
fn renamed(checked: &Checked, plan: &Plan, folder: &str) -> Vec<Source> {
    let rename = |(source, name): (&Source, String)| {
        let name = if folder.is_empty() { name } else { format!("{folder}/{name}") };
        Source::new(name, source.text()).starting_at(source.span().start)
    };
    checked.sources.iter().zip(plan.swift_source_names()).map(rename).collect()
}

fn emit(
    checked: &Checked,
    runtime_module: &str,
    settings: Settings,
) -> Result<Sources, Diagnostic> {
    limits::check(&checked.main, Target::Swift)?;
    foreign::require_bindings(&checked.program, Target::Swift)?;
    let attempt = |program: &Program, main: &Block| {
        let sources = mochi_swift::emit_files(program, main, runtime_module, settings);
        limits::check_swift(&sources, main).map(|()| sources)
    };
    let is_script = settings.entry == Entry::Script && !checked.is_library();
    let local = if is_script {
        mochi_passes::with_local_script(&checked.program, &checked.main)
    } else {
        None
    };
    let (program, main) = match &local {
        Some((program, main)) => (program, main),
        None => (&checked.program, &checked.main),
    };
    attempt(program, main).or_else(|_| {
        let (mut program, mut main) = (program.clone(), main.clone());
        mochi_passes::limit_nesting(&mut program, &mut main);
        attempt(&program, &main)
    })
}
