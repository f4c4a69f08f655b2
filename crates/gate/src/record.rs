//! Records fixtures' cassettes. This alone lets a fixture reach the network.

use std::path::PathBuf;
use std::{fs, io};

use anyhow::{Context, Result, ensure};
use mochi_toolchain::{Cache, CassetteMode, Ending, Limits, Rejected, replace_file, run_limited};

use crate::builder::Builder;
use crate::expectation::{CASSETTE, path_beside};
use crate::fixture::Fixture;
use crate::platform::Host;
use crate::runner::compile;
use crate::tiers::Candidate;

/// Gives the files that it wrote. Fixtures take turns, as servers limit how much is asked at once.
pub(crate) fn all(
    fixtures: &[Fixture],
    host: Host,
    limits: Limits,
    cache: &Cache,
) -> Result<Vec<PathBuf>> {
    let builder = Builder::find(host, cache)?;
    let mut written = Vec::new();
    for fixture in fixtures {
        // The run that follows reports a fixture that does not compile or build.
        let Ok(Some(candidate)) = compile(fixture, host.target()) else { continue };
        let cassette = recording(&candidate, &builder, limits, cache)
            .with_context(|| format!("cannot record {}", fixture.name))?;
        if let Some(cassette) = cassette {
            let path = path_beside(&fixture.path, CASSETTE);
            replace_file(&path, &cassette)?;
            written.push(path);
        }
    }
    Ok(written)
}

/// None if the program asks nothing of the network.
fn recording(
    candidate: &Candidate,
    builder: &Builder,
    limits: Limits,
    cache: &Cache,
) -> Result<Option<Vec<u8>>> {
    let Some(behaviour) = &candidate.behaviour else { return Ok(None) };
    let (built, working) = (cache.scratch()?, cache.scratch()?);
    let mut command = match builder.build(&candidate.package, built.path(), working.path()) {
        Err(error) if error.is::<Rejected>() => return Ok(None),
        command => command?,
    };
    let path = built.path().join(CASSETTE);
    CassetteMode::Record.apply(&path, &mut command);
    let finished = run_limited(&mut command, &behaviour.input, limits)?;
    let cassette = match fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        cassette => cassette?,
    };
    ensure!(
        matches!(finished.ending, Ending::Exited(_)),
        "it went past --timeout or --max-output, so its cassette is left as it was"
    );
    Ok(Some(cassette))
}
