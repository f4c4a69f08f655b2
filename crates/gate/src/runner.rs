//! Takes each fixture through the compiler, a build, a run and the strict checks.

use std::panic;
use std::path::Path;
use std::process::Command;

use anyhow::Result;
use mochi_compiler::{Files, Target};
use mochi_toolchain::{
    Cache, Input, Key, Limits, Node, Rejected, Swift, Tsc, Warnings, run_limited,
};
use rayon::prelude::*;

use crate::expectation::{Behaviour, Expectation, Fate};
use crate::fixture::Fixture;
use crate::verdict::{self, Failure, Kind, Verdict};
use crate::{Gate, escapes};

/// Enough to hide the start-up of tsc, and few enough to bound its memory.
const TSC_BATCH: usize = 100;

/// One fixture on one target.
pub(crate) struct Trial {
    pub(crate) fixture: String,
    pub(crate) target: Target,
    pub(crate) verdict: Verdict,
}

/// A verdict so far, and the package if it has yet to go through tsc.
type Progress = (Verdict, Option<Files>);

enum Platform {
    Node(Node),
    Swift(Swift),
}

pub(crate) struct Runner<'a> {
    platforms: Vec<(Target, Platform)>,
    /// Present if TypeScript is checked strictly.
    tsc: Option<Tsc>,
    strict: bool,
    limits: Limits,
    cache: &'a Cache,
}

impl<'a> Runner<'a> {
    pub(crate) fn new(gate: &Gate, cache: &'a Cache) -> Result<Runner<'a>> {
        let platform = |target: &Target| match target {
            Target::TypeScript => Ok((*target, Platform::Node(Node::find()?))),
            Target::Swift => {
                Ok((*target, Platform::Swift(Swift::find(gate.swift_profile, cache)?)))
            }
        };
        let platforms = gate.targets.iter().map(platform).collect::<Result<_>>()?;
        let needs_tsc = gate.strict && gate.targets.contains(&Target::TypeScript);
        let tsc = needs_tsc.then(Tsc::find).transpose()?;
        Ok(Runner { platforms, tsc, strict: gate.strict, limits: gate.limits, cache })
    }

    pub(crate) fn run(&self, fixtures: &[Fixture]) -> Result<Vec<Trial>> {
        let on_each_platform = |fixture| self.platforms.iter().map(move |on| (fixture, on));
        let jobs: Vec<_> = fixtures.iter().flat_map(on_each_platform).collect();
        // One job at a time, since a few fixtures can take most of the time.
        let trials = jobs.par_iter().with_max_len(1).map(|(fixture, (target, platform))| {
            let (verdict, package) = self.attempt(&fixture.path, *target, platform)?;
            Ok((Trial { fixture: fixture.name.clone(), target: *target, verdict }, package))
        });
        let mut trials = trials.collect::<Result<Vec<_>>>()?;
        if let Some(tsc) = &self.tsc {
            let waiting = trials.iter_mut().filter_map(|(trial, package)| {
                package.as_ref().map(|package| (&mut trial.verdict, package))
            });
            self.type_check(tsc, waiting)?;
        }
        Ok(trials.into_iter().map(|(trial, _)| trial).collect())
    }

    fn attempt(&self, path: &Path, target: Target, platform: &Platform) -> Result<Progress> {
        let (package, expected) = match compile(path, target) {
            Ok(Some(runnable)) => runnable,
            other => return Ok((other.map(drop), None)),
        };
        let verdict = self.execute(platform, &package, &expected)?;
        Ok(match platform {
            _ if verdict.is_err() || !self.strict => (verdict, None),
            Platform::Node(_) => (verdict, Some(package)),
            Platform::Swift(swift) => (self.check_alone(swift, &package)?, None),
        })
    }

    fn execute(&self, on: &Platform, package: &Files, expected: &Behaviour) -> Result<Verdict> {
        let key = Key::new("gate-runs")
            .with(on.version())
            .with(format!("{:?} {:?}", self.limits, expected.fault))
            .with(&expected.input)
            .with(&expected.output)
            .with_files(package);
        self.unless_passed(&key, || {
            let (built, working) = (self.cache.scratch()?, self.cache.scratch()?);
            let mut command = match on.build(package, built.path()) {
                Ok(command) => command,
                Err(error) => return rejection(error, Kind::BuildFailed),
            };
            // Swift takes seconds to work out a backtrace.
            command.current_dir(working.path()).env("SWIFT_BACKTRACE", "enable=no");
            let finished = run_limited(&mut command, &expected.input, self.limits)?;
            Ok(verdict::of_running(&finished, expected))
        })
    }

    fn check_alone(&self, swift: &Swift, package: &Files) -> Result<Verdict> {
        self.unless_passed(&strict_key(&swift.version(), package), || {
            let checked = swift.check_alone(package, self.cache);
            checked.map_or_else(|error| rejection(error, Kind::NotStrict), |()| Ok(Ok(())))
        })
    }

    fn type_check<'t>(
        &self,
        tsc: &Tsc,
        waiting: impl Iterator<Item = (&'t mut Verdict, &'t Files)>,
    ) -> Result<()> {
        let key = |package| strict_key(tsc.version(), package);
        let is_new = |package| self.cache.note(&key(package)).is_none();
        let mut waiting: Vec<_> = waiting.filter(|(_, package)| is_new(*package)).collect();
        waiting.par_chunks_mut(TSC_BATCH).try_for_each(|batch| {
            let packages: Vec<_> = batch.iter().map(|(_, package)| *package).collect();
            let errors = tsc.check(&packages, self.cache)?;
            for ((verdict, package), errors) in batch.iter_mut().zip(errors) {
                let errors = [errors, escapes::find(package)].concat();
                if errors.is_empty() {
                    self.cache.set_note(&key(package), "")?;
                } else {
                    **verdict = Err(Kind::NotStrict.because(errors));
                }
            }
            Ok(())
        })
    }

    /// Only passes are kept, so that a failure which the machine caused does not stick.
    fn unless_passed(&self, key: &Key, test: impl FnOnce() -> Result<Verdict>) -> Result<Verdict> {
        if self.cache.note(key).is_some() {
            return Ok(Ok(()));
        }
        let verdict = test()?;
        if verdict.is_ok() {
            self.cache.set_note(key, "")?;
        }
        Ok(verdict)
    }
}

impl Platform {
    fn version(&self) -> String {
        match self {
            Platform::Node(node) => node.version().to_owned(),
            Platform::Swift(swift) => swift.version(),
        }
    }

    fn build(&self, package: &Files, folder: &Path) -> Result<Command> {
        match self {
            Platform::Node(node) => node.build(package, folder),
            Platform::Swift(swift) => swift.build(package, folder, Warnings::Deny),
        }
    }
}

/// Gives a package only if the fixture expects something of its run.
fn compile(path: &Path, target: Target) -> Result<Option<(Files, Behaviour)>, Failure> {
    let invalid = |error| Kind::InvalidFixture.because(error);
    let expected = Expectation::read(path).map_err(invalid)?;
    let compiled = panic::catch_unwind(|| {
        let mut input = Input::check(path)?;
        let package = input.transpile(target, false);
        Ok((input, package))
    });
    let compiled = compiled.map_err(|payload| {
        let message = payload.downcast_ref::<String>().map(String::as_str);
        let message = message.or_else(|| payload.downcast_ref::<&str>().copied());
        Kind::CompilerCrashed.because(message.unwrap_or_default())
    });
    let (input, package) = compiled?.map_err(invalid)?;
    verdict::of_compiling(&input, &expected)?;
    Ok(match expected.fate {
        Fate::Runs(behaviour) => package.map(|package| (package, behaviour)),
        Fate::Refused | Fate::Accepted => None,
    })
}

fn strict_key(checker: &str, package: &Files) -> Key {
    Key::new("gate-strict-checks").with(checker).with_files(package)
}

/// A tool that says no fails the fixture. Any other error stops the gate.
fn rejection(error: anyhow::Error, kind: Kind) -> Result<Verdict> {
    let Rejected(output) = error.downcast()?;
    Ok(Err(kind.because(output)))
}
