//! `mochi run`

use std::io;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use mochi_compiler::{Files, Target};
use mochi_toolchain::{Cache, Runtime, Swift};

use crate::args::{Format, RUNTIME_WITHOUT_TS, RunArgs};
use crate::pin;
use crate::project::Project;
use crate::report::{Report, show_diagnostics};

pub(crate) fn run(args: &RunArgs) -> Result<bool> {
    ensure!(args.runtime.is_none() || args.to == Target::TypeScript, RUNTIME_WITHOUT_TS);
    let mut report = Report::default();
    let Some(project) = Project::find(&args.source, &mut report)? else {
        return report.show(Format::Human);
    };
    let mut input = project.check()?;
    let package = input.transpile(args.to, true);
    show_diagnostics(&input);
    let Some(package) = package else { return Ok(false) };
    ensure!(
        !input.is_library(),
        "{} is a library, so it has nothing to run; `mochi test` runs its tests",
        project.source.display()
    );
    if args.to == Target::Swift {
        pin::honour(&project.source)?;
    }
    let mut program = built(&package, args.to, args.runtime.unwrap_or(Runtime::Node))?;
    args.cassette.apply(&mut program, true);
    Err(hand_over(&mut program))
        .with_context(|| format!("cannot run {}", program.get_program().display()))
}

pub(crate) fn built(package: &Files, target: Target, runtime: Runtime) -> Result<Command> {
    let cache = Cache::open()?;
    match target {
        Target::TypeScript => runtime.cached(package, &cache),
        Target::Swift => Swift::cached(package, &cache),
    }
}

/// Becomes the program, so that signals reach it too.
#[cfg(unix)]
fn hand_over(program: &mut Command) -> io::Error {
    std::os::unix::process::CommandExt::exec(program)
}

#[cfg(not(unix))]
fn hand_over(program: &mut Command) -> io::Error {
    match program.status() {
        Ok(status) => std::process::exit(status.code().unwrap_or(1)),
        Err(error) => error,
    }
}
