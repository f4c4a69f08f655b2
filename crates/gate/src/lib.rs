//! Runs a folder of golden fixtures on each target. `docs/gate.md` describes the formats.

mod bless;
mod builder;
mod escapes;
mod expectation;
mod fixture;
mod known;
mod platform;
mod progress;
mod record;
mod report;
mod runner;
mod tiers;
mod verdict;

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Result, ensure};
pub use fixture::Shard;
use known::KnownFailures;
use mochi_compiler::Target;
use mochi_toolchain::{Cache, Limits, Profile, Runtime};
use platform::Platform;
pub use report::{Problem, Report, coloured_diff};
use runner::Runner;
pub use tiers::Tier;

/// The check for `any` parses generated code by recursion.
const STACK_BYTES: usize = 256 << 20;

pub struct Gate {
    pub folder: PathBuf,
    pub targets: Vec<Target>,
    /// Adds [`Tier::Strict`].
    pub strict: bool,
    pub swift_profile: Profile,
    /// A fixture runs if its name contains one of these, or if there are none.
    pub filters: Vec<String>,
    pub shard: Option<Shard>,
    pub known_failures: Option<PathBuf>,
    pub limits: Limits,
    /// One for each core by default.
    pub jobs: Option<NonZeroUsize>,
}

/// What a gate can do beyond running each fixture once on each target.
#[non_exhaustive]
pub struct Options {
    pub tiers: BTreeSet<Tier>,
    pub runtimes: BTreeSet<Runtime>,
    /// With none, the gate's own.
    pub swift_profiles: BTreeSet<Profile>,
    /// Rewrites what is expected of a fixture, where all platforms agree on something else.
    pub bless: bool,
    /// First runs each program with the network, on the first platform, and writes its cassette.
    pub record: bool,
    /// Is told how many steps are done, and of how many.
    pub on_progress: Box<dyn Fn(usize, usize) + Sync>,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            tiers: [Tier::Output].into(),
            runtimes: [Runtime::Node].into(),
            swift_profiles: BTreeSet::new(),
            bless: false,
            record: false,
            on_progress: Box::new(|_, _| ()),
        }
    }
}

impl Gate {
    /// Fails if the gate itself cannot work. What the fixtures do is in the report.
    pub fn run(&self, cache: &Cache) -> Result<Report> {
        self.run_with(&Options::default(), cache)
    }

    pub fn run_with(&self, options: &Options, cache: &Cache) -> Result<Report> {
        let known = self.known_failures.as_deref().map(KnownFailures::read).transpose()?;
        let mut known = known.unwrap_or_default();
        let (mut fixtures, strays) = fixture::discover(&self.folder)?;
        let folder = self.folder.display();
        ensure!(!fixtures.is_empty(), "there is no .mochi file in {folder}");
        let gone = known.not_among(&fixtures);
        fixtures.retain(|fixture| self.selects(&fixture.name));
        ensure!(!fixtures.is_empty(), "the filter and shard leave no fixture in {folder}");

        let runner = Runner::new(self, options, cache)?;
        let threads = self.jobs.map_or(0, NonZeroUsize::get);
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build()?;
        let mut platforms = self.targets.iter().flat_map(|it| Platform::all(*it, self, options));
        let recorded = match platforms.next().filter(|_| options.record) {
            Some(first) => {
                pool.install(|| record::all(&fixtures, first.host, self.limits, cache))?
            }
            None => Vec::new(),
        };
        let run = |fixtures: &[_]| pool.install(|| runner.run(fixtures));
        let mut trials = run(&fixtures)?;
        let blessed =
            if options.bless { bless::all(&mut trials, &known, run)? } else { Vec::new() };
        if !options.tiers.contains(&Tier::Output) {
            // What is wrong with a listed fixture may show only in a run.
            for trial in trials.iter().filter(|trial| trial.verdict.is_ok()) {
                known.forget(&trial.fixture.name, trial.platform);
            }
        }
        Ok(Report { recorded, blessed, strays, ..Report::new(trials, &known, gone) })
    }

    fn selects(&self, name: &str) -> bool {
        (self.filters.is_empty() || self.filters.iter().any(|filter| name.contains(filter)))
            && self.shard.is_none_or(|shard| shard.contains(name))
    }
}

/// A target's name on the command line, in reports and as an output folder.
pub fn target_name(target: Target) -> &'static str {
    match target {
        Target::TypeScript => "ts",
        Target::Swift => "swift",
    }
}

pub fn parse_target(name: &str) -> Result<Target> {
    match name.trim() {
        "ts" | "typescript" => Ok(Target::TypeScript),
        "swift" => Ok(Target::Swift),
        other => anyhow::bail!("`{other}` is not a target; the targets are `ts` and `swift`"),
    }
}
