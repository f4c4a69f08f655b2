//! `mochi gate`

use std::path::Path;
use std::time::Duration;
use std::{fs, io};

use anyhow::{Context, Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use mochi_compiler::Target;
use mochi_gate::{Gate, Options, Problem, Report};
use mochi_toolchain::{Cache, Limits, Profile};

use crate::args::{Format, GateArgs, Usage};
use crate::github::{self, Annotation};
use crate::terminal::{say, wants_colour};

pub(crate) fn run(args: GateArgs) -> Result<bool> {
    let has_swift = args.matrix.to.contains(&Target::Swift);
    ensure!(
        has_swift || args.profile.is_empty(),
        Usage("--profile is for Swift, so --to must name `swift`")
    );
    if has_swift {
        crate::pin::honour(&args.dir)?;
    }
    // It draws itself only on a terminal.
    let bar = ProgressBar::no_length()
        .with_style(ProgressStyle::with_template("{wide_bar} {percent:>3}% {elapsed}")?);
    let mut options = Options::default();
    options.tiers = args.tier.into_iter().collect();
    options.runtimes = args.matrix.runtimes()?;
    options.swift_profiles =
        args.profile.into_iter().chain(args.debug.then_some(Profile::Debug)).collect();
    options.bless = args.bless;
    options.record = args.record;
    options.on_progress = Box::new(follow(bar.clone()));
    let gate = Gate {
        folder: args.dir,
        targets: args.matrix.to.into_iter().collect(),
        strict: args.strict,
        swift_profile: Profile::Release,
        filters: args.filter,
        shard: args.shard,
        known_failures: args.known_failures,
        limits: Limits {
            time: Duration::from_secs(args.timeout.get().into()),
            output_bytes: args.max_output,
        },
        jobs: args.jobs,
    };
    let report = Cache::open().and_then(|cache| gate.run_with(&options, &cache));
    bar.finish_and_clear();
    let report = match report {
        Ok(report) => report,
        Err(error) => return crate::report::Report::of(|_| Err(error))?.show(args.format),
    };
    say(&worded(&report, args.format))?;
    if let Some(path) = &args.junit {
        save(path, &report.junit()?)?;
    }
    if let Some(path) = &args.json {
        save(path, &report.json())?;
    }
    Ok(report.passed())
}

fn follow(bar: ProgressBar) -> impl Fn(usize, usize) {
    move |done, total| {
        bar.set_length(total as u64);
        bar.set_position(done as u64);
    }
}

fn worded(report: &Report, format: Format) -> String {
    let annotation = |Problem { file, title, detail, .. }| {
        Annotation {
            is_error: true,
            file: file.as_deref(),
            place: None,
            title: &title,
            message: &detail,
        }
        .to_string()
    };
    match format {
        Format::Human if wants_colour(io::stdout()) => report.coloured().to_string(),
        Format::Human => report.to_string(),
        Format::Json => report.json(),
        Format::Github => {
            [github::inert(&report.to_string()), report.problems().map(annotation).collect()]
                .concat()
        }
    }
}

fn save(path: &Path, text: &str) -> Result<()> {
    let saved =
        path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(path, text));
    saved.with_context(|| format!("cannot write {}", path.display()))
}
