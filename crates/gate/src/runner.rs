//! Takes each fixture through the compiler, and then through the tiers.

use std::panic;

use anyhow::{Result, ensure};
use mochi_compiler::Target;
use mochi_toolchain::{Cache, Input};
use rayon::prelude::*;

use crate::expectation::{Expectation, Fate};
use crate::fixture::Fixture;
use crate::platform::Platform;
use crate::progress::Progress;
use crate::tiers::{self, Candidate, Check};
use crate::verdict::{self, Failure, Kind, Verdict};
use crate::{Gate, Options, Tier};

/// One fixture on one platform.
pub(crate) struct Trial {
    pub(crate) fixture: Fixture,
    pub(crate) platform: Platform,
    pub(crate) verdict: Verdict,
}

/// The checks of one target.
struct Lane {
    target: Target,
    /// Each with its output tier, if that is chosen.
    platforms: Vec<(Platform, Option<Box<dyn Check>>)>,
    /// The other tiers, whose verdict holds for every platform.
    shared: Vec<Box<dyn Check>>,
}

/// What is left to check of a fixture: nothing if it is rightly refused.
type Standing<'a> = Result<Option<&'a Candidate>, Failure>;

pub(crate) struct Runner<'a> {
    lanes: Vec<Lane>,
    options: &'a Options,
    cache: &'a Cache,
}

impl<'a> Runner<'a> {
    pub(crate) fn new(gate: &Gate, options: &'a Options, cache: &'a Cache) -> Result<Runner<'a>> {
        let mut chosen = options.tiers.clone();
        chosen.extend(gate.strict.then_some(Tier::Strict));
        let runs = chosen.remove(&Tier::Output);
        let lane = |target: &Target| {
            let output = |platform: Platform| {
                let check =
                    runs.then(|| tiers::output(platform.host, gate.limits, options.bless, cache));
                Ok((platform, check.transpose()?))
            };
            let platforms = Platform::all(*target, gate, options).into_iter().map(output);
            let platforms = platforms.collect::<Result<Vec<_>>>()?;
            ensure!(!platforms.is_empty(), "there is no runtime to run TypeScript on");
            let shared = chosen.iter().filter_map(|tier| tier.prepare(*target, cache).transpose());
            Ok(Lane { target: *target, platforms, shared: shared.collect::<Result<_>>()? })
        };
        Ok(Runner { lanes: gate.targets.iter().map(lane).collect::<Result<_>>()?, options, cache })
    }

    /// Sorted by fixture, then by platform.
    pub(crate) fn run(&self, fixtures: &[Fixture]) -> Result<Vec<Trial>> {
        let phases = self.lanes.iter().map(|lane| 1 + lane.platforms.len() + lane.shared.len());
        let progress =
            Progress::new(phases.sum::<usize>() * fixtures.len(), &self.options.on_progress);
        let lanes = self.lanes.par_iter().map(|lane| self.run_lane(lane, fixtures, &progress));
        let mut trials = Vec::from_iter(lanes.collect::<Result<Vec<_>>>()?.into_iter().flatten());
        trials.sort_by(|a, b| a.fixture.name.cmp(&b.fixture.name));
        Ok(trials)
    }

    fn run_lane(
        &self,
        lane: &Lane,
        fixtures: &[Fixture],
        progress: &Progress,
    ) -> Result<Vec<Trial>> {
        let compiled: Vec<_> = progress.phase(fixtures.len(), |advance| {
            let each = fixtures.par_iter().with_max_len(1);
            each.map(|fixture| compile(fixture, lane.target)).inspect(|_| advance(1)).collect()
        });
        let standing =
            |at: usize| compiled[at].as_ref().map(Option::as_ref).map_err(Failure::clone);
        let start = Vec::from_iter((0..fixtures.len()).map(standing));
        let after_run = |(_, output): &(Platform, Option<Box<dyn Check>>)| {
            self.judge(output.as_deref(), start.clone(), progress)
        };
        let runs = lane.platforms.par_iter().map(after_run).collect::<Result<Vec<_>>>()?;
        let best_run = |at: usize| {
            runs.iter().map(|run| &run[at]).find(|it| it.is_ok()).cloned().unwrap_or(Ok(None))
        };
        let mut shared = Vec::from_iter((0..fixtures.len()).map(best_run));
        for check in &lane.shared {
            shared = self.judge(Some(&**check), shared, progress)?;
        }
        let mut trials = Vec::new();
        for ((platform, _), run) in lane.platforms.iter().zip(runs) {
            for ((fixture, ran), checked) in fixtures.iter().zip(run).zip(&shared) {
                let verdict = ran.and_then(|_| checked.clone()).map(drop);
                trials.push(Trial { fixture: fixture.clone(), platform: *platform, verdict });
            }
        }
        Ok(trials)
    }

    fn judge<'c>(
        &self,
        check: Option<&dyn Check>,
        mut standings: Vec<Standing<'c>>,
        progress: &Progress,
    ) -> Result<Vec<Standing<'c>>> {
        let waiting =
            standings.iter().enumerate().filter_map(|(at, it)| Some((at, (*it.as_ref().ok()?)?)));
        let (positions, candidates): (Vec<_>, Vec<_>) = waiting.unzip();
        let verdicts = progress.phase(standings.len(), |advance| {
            check.map_or(Ok(Vec::new()), |check| check.judge(&candidates, self.cache, advance))
        })?;
        for (at, verdict) in positions.into_iter().zip(verdicts) {
            if let Err(failure) = verdict {
                standings[at] = Err(failure);
            }
        }
        Ok(standings)
    }
}

pub(crate) fn compile(fixture: &Fixture, target: Target) -> Result<Option<Candidate>, Failure> {
    let invalid = |error| Kind::InvalidFixture.because(error);
    let expected = Expectation::read(&fixture.path).map_err(invalid)?;
    let compiled = panic::catch_unwind(|| {
        let mut input = Input::check(&fixture.path)?;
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
    let behaviour = match expected.fate {
        Fate::Runs(behaviour) if input.is_library() && behaviour.is_stated() => {
            let cause = "a library has nothing to run; import it from a program";
            return Err(Kind::InvalidFixture.because(cause));
        }
        Fate::Runs(behaviour) if !input.is_library() => Some(behaviour),
        _ => None,
    };
    let (path, sources) = (fixture.path.clone(), [input.sources, input.bindings].concat());
    Ok(package.map(|package| Candidate { path, sources, package, behaviour }))
}
