//! The passes that only TypeScript needs, and the way back from its text to the sources.

use mochi_diagnostics::{Code, Diagnostic, Source, Span};
use mochi_ir::{Exported, Expr, ExprKind, StmtKind};
use mochi_js::{Original, Place};
use mochi_package::{Metadata, Plan, Translation};
use mochi_ts::{Modules, Settings};

use crate::{Checked, Purpose, Target, foreign, limits};

pub(crate) fn settings<'a>(checked: &Checked, metadata: &Metadata) -> Settings<'a> {
    let mut settings = Settings::default();
    settings.ints_are_numbers = metadata.ints_are_numbers;
    settings.is_hosted = checked.purpose == Purpose::HostedTest;
    settings
}

pub(crate) fn modules(
    checked: &Checked,
    plan: &Plan,
    settings: Settings,
) -> Result<Modules, Diagnostic> {
    let (within_limits, (mut program, mut main)) = mochi_parallel::join(
        checked.main.len(),
        || limits::check(&checked.main, Target::TypeScript),
        || (checked.program.clone(), checked.main.clone()),
    );
    within_limits?;
    foreign::require_bindings(&program, Target::TypeScript)?;
    if settings.ints_are_numbers {
        require_safe_literals(checked)?;
    }
    mochi_passes::initialise_eagerly(&mut program, &mut main);
    mochi_passes::limit_nesting(&mut program, &mut main);
    mochi_passes::make_copies_explicit(&mut program, &mut main);
    let paths = plan.typescript_paths();
    let modules = mochi_ts::emit_files(
        &program,
        &main,
        &paths,
        settings,
        mochi_package::typescript_module_of,
    );
    mochi_parallel::discard(main.len(), (program, main));
    let mut modules = modules.map_err(internal)?;
    modules.texts.append(&mut checked.foreign.files(&checked.program, Target::TypeScript));
    Ok(modules)
}

/// A default or a constant that no `number` holds would fail every call, or the import itself.
fn require_safe_literals(checked: &Checked) -> Result<(), Diagnostic> {
    let exported = Vec::from_iter(checked.program.exported_variables());
    let constants = checked.main.iter().filter_map(|stmt| match &stmt.kind {
        StmtKind::Let(var, value) if exported.contains(var) => value.as_ref(),
        _ => None,
    });
    let defaults = checked.program.exports.iter().flat_map(|export| match &export.item {
        Exported::Function { defaults, .. } => defaults.as_slice(),
        _ => &[],
    });
    let is_unsafe =
        |it: &&Expr| matches!(it.kind, ExprKind::Int(value) if value.unsigned_abs() >= 1 << 53);
    let Some(literal) = constants.chain(defaults.flatten()).find(is_unsafe) else { return Ok(()) };
    let message = "the library's callers get this as a `number`, which cannot hold it";
    Err(Diagnostic::new(
        Code::InvalidLibrary,
        literal.span,
        message,
        "leave `int` a `bigint`, which is the default",
    ))
}

pub(crate) fn translation(
    checked: &Checked,
    plan: &Plan,
    metadata: &Metadata,
) -> Result<Translation, Diagnostic> {
    let mut settings = settings(checked, metadata);
    settings.wants_origins = true;
    let Modules { texts, runtime, origins } = modules(checked, plan, settings)?;
    let placed = |(from, offset)| Some((from, place(&checked.sources, offset)?));
    let origins =
        origins.into_iter().map(|(path, all)| (path, all.into_iter().filter_map(placed).collect()));
    let hidden = if settings.is_hosted { &[] } else { checked.test_spans.as_slice() };
    let files = checked.program.files.iter().zip(plan.typescript_paths()).zip(&checked.sources);
    let originals = files.map(|((file, module), source)| {
        let folder = module.trim_end_matches(|c| c != '/');
        let stem = file.path.last().map_or("main", String::as_str);
        Original { path: format!("{folder}{stem}.mochi"), text: without(source, hidden) }
    });
    Ok(Translation { texts, runtime, origins: origins.collect(), originals: originals.collect() })
}

fn place(sources: &[Source], offset: u32) -> Option<Place> {
    let original = sources.iter().position(|source| source.span().reaches(offset))?;
    let source = &sources[original];
    let before = source.split_at(offset).0.rsplit('\n').next().unwrap_or_default();
    let line = source.line(Span { start: offset, end: offset }) - 1;
    Some(Place { original, line: line as u32, column: before.encode_utf16().count() as u32 })
}

/// Tests are not shipped, even as text. What is left stays on its line.
fn without(source: &Source, tests: &[Span]) -> String {
    let (mut text, mut from) = (String::new(), source.span().start);
    for test in tests.iter().filter(|test| source.span().reaches(test.start)) {
        text += source.between(from, test.start);
        text.extend(source.between(test.start, test.end).matches('\n'));
        from = test.end;
    }
    text + source.split_at(from).1
}

pub(crate) fn internal(cause: String) -> Diagnostic {
    let message = format!("the TypeScript could not be written: {cause}");
    let hint = "this is a fault of the compiler: please report it";
    Diagnostic::new(Code::Internal, Span::default(), message, hint)
}
