//! Finds `test` blocks, and runs them.

mod events;

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use mochi_compiler::{Purpose, SourceFile};
use mochi_diagnostics::Code;

pub use self::events::{Outcome, TestFailure};
use crate::{Input, Limits, run_limited, sources};

/// Each file or package that a pattern names, checked so that its tests run. `DIR/...` names every
/// package with tests in a folder and below it.
pub fn find_tests(pattern: &Path) -> Result<Vec<Input>> {
    let Some(top) = pattern.parent().filter(|_| pattern.ends_with("...")) else {
        return Ok(vec![named(pattern)?]);
    };
    let mut inputs = Vec::new();
    for entry in sources::walk(&Path::new(".").join(top)) {
        let entry = entry.context("cannot list the packages")?;
        if entry.depth() == 0 || entry.file_type().is_dir() {
            inputs.append(&mut in_folder(entry.path())?);
        }
    }
    Ok(inputs)
}

/// A `_test.mochi` file that cannot stand alone gets the rest of its package.
fn named(path: &Path) -> Result<Input> {
    let own = sources::at(path)?;
    let test_file = own.first().filter(|file| !file.is_in_folder && file.is_test()).cloned();
    let alone = Input::check_files(path, own, Purpose::Test)?;
    let Some(SourceFile { stem, .. }) = test_file.filter(|_| alone.is_refused()) else {
        return Ok(alone);
    };
    let folder = Path::new(".").join(path.parent().unwrap_or(path));
    let mut files = sources::at(&folder)?;
    files.retain(|file| file.stem == stem || !file.is_test());
    Input::check_files(&folder, files, Purpose::Test)
}

/// The files of a folder may also be programs that have nothing to do with each other.
fn in_folder(folder: &Path) -> Result<Vec<Input>> {
    let files = sources::at(folder)?;
    if !files.iter().any(mentions_test) {
        return Ok(Vec::new());
    }
    let package = Input::check_files(folder, files.clone(), Purpose::Test)?;
    if !package.is_refused() {
        return Ok(vec![package]);
    }
    let alone = |file: SourceFile| {
        let path = Path::new(file.source.name()).to_owned();
        Input::check_files(&path, vec![file], Purpose::Test)
    };
    let programs =
        files.into_iter().filter(mentions_test).map(alone).collect::<Result<Vec<_>>>()?;
    let are_unrelated = package.diagnostics.iter().any(|found| found.code == Code::Duplicate)
        && !programs.iter().any(Input::is_refused);
    Ok(if are_unrelated { programs } else { vec![package] })
}

/// By its text, so that a file with syntax errors counts too.
pub(crate) fn mentions_test(file: &SourceFile) -> bool {
    file.undecodable.is_some()
        || file.source.text().split("test").skip(1).any(|rest| rest.trim_start().starts_with('"'))
}

/// Runs a program that was checked for its tests. A fault ends the process, so it is started again
/// for the tests after that one.
pub fn run_tests(input: &Input, program: &mut Command, limits: Limits) -> Result<Vec<Outcome>> {
    // Swift takes seconds to work out a backtrace.
    program.env("SWIFT_BACKTRACE", "enable=no");
    let (mut outcomes, mut first) = (Vec::new(), Some(0));
    while let Some(number) = first {
        let finished = run_limited(program, format!("{number}\n").as_bytes(), limits)?;
        first = events::read(input, &finished, &mut outcomes);
    }
    Ok(outcomes)
}
