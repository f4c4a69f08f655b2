//! Builds and runs each program.

use std::ffi::OsStr;
use std::{env, fs};

use anyhow::Result;
use mochi_toolchain::{Cache, CassetteMode, EMPTY_CASSETTE, Key, Limits, run_limited};

use super::{Candidate, Check, one_by_one, rejection, unless_passed};
use crate::builder::Builder;
use crate::expectation::CASSETTE;
use crate::platform::Host;
use crate::progress::Advance;
use crate::verdict::{self, Kind, UNSTATED, Verdict};

struct Output {
    builder: Builder,
    limits: Limits,
    /// Then a program runs even if nothing is expected of it yet.
    is_blessing: bool,
}

pub(crate) fn prepare(
    host: Host,
    limits: Limits,
    is_blessing: bool,
    cache: &Cache,
) -> Result<Box<dyn Check>> {
    let builder = Builder::find(host, cache)?;
    Ok(Box::new(Output { builder, limits, is_blessing }))
}

impl Check for Output {
    fn judge(
        &self,
        candidates: &[&Candidate],
        cache: &Cache,
        advance: Advance,
    ) -> Result<Vec<Verdict>> {
        one_by_one(candidates, advance, |candidate| self.execute(candidate, cache))
    }
}

impl Output {
    fn execute(&self, candidate: &Candidate, cache: &Cache) -> Result<Verdict> {
        let Candidate { package, behaviour: Some(expected), .. } = candidate else {
            return Ok(Ok(()));
        };
        if !expected.is_stated() && !self.is_blessing {
            return Ok(Err(Kind::InvalidFixture.because(UNSTATED)));
        }
        // Without a cassette too, a fixture stays off the network.
        let cassette = expected.cassette.as_deref().unwrap_or(EMPTY_CASSETTE.as_bytes());
        let key = Key::new("gate-runs")
            .with(self.builder.version())
            .with(format!("{:?} {:?} {}", self.limits, expected.fault, expected.is_stated()))
            .with(&expected.input)
            .with(cassette)
            .with(expected.output.as_deref().unwrap_or_default())
            .with_files(package);
        unless_passed(cache, &key, || {
            let (built, working) = (cache.scratch()?, cache.scratch()?);
            let mut command = match self.builder.build(package, built.path(), working.path()) {
                Ok(command) => command,
                Err(error) => return rejection(error, Kind::BuildFailed),
            };
            let path = built.path().join(CASSETTE);
            fs::write(&path, cassette)?;
            CassetteMode::Replay.apply(&path, &mut command);
            for (name, _) in env::vars_os().filter(|(name, _)| chooses_a_model(name)) {
                command.env_remove(name);
            }
            let finished = run_limited(&mut command, &expected.input, self.limits)?;
            Ok(verdict::of_running(&finished, expected))
        })
    }
}

/// A cassette has its own values for these, and a fixture without one must not see the developer's.
fn chooses_a_model(variable: &OsStr) -> bool {
    let name = variable.to_string_lossy();
    name.starts_with("LLM_") || name.ends_with("_API_KEY") || name.ends_with("_BASE_URL")
}
