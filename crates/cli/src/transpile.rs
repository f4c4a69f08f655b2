//! `mochi transpile`

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use anyhow::Result;
use mochi_compiler::{Purpose, Target};
use mochi_gate::target_name;
use mochi_toolchain::{Change, Input, Intent, Update};

use crate::args::{TranspileArgs, Usage};
use crate::project::Project;
use crate::report::Report;

pub(crate) fn run(args: &TranspileArgs) -> Result<bool> {
    // The process is about to end, which frees a large program much sooner.
    let once = |report: &mut Report| once(args, report, &mut BTreeSet::new()).map(std::mem::forget);
    Report::of(once)?.show(args.format)
}

/// Adds to `folders` those in which a change could make a difference, and gives what it has read.
pub(crate) fn once(
    args: &TranspileArgs,
    report: &mut Report,
    folders: &mut BTreeSet<PathBuf>,
) -> Result<Option<Input>> {
    let Some(project) = Project::find(&args.source, report)? else { return Ok(None) };
    let destinations = destinations(args, &project)?;
    folders.extend(project.source.ancestors().take(2).map(|path| PathBuf::from(".").join(path)));
    let mut input = project.check_for(Purpose::Ship, &args.code)?;
    folders.append(&mut input.folders);
    // Every target and every folder has its say before anything is written.
    let package = |(target, folder)| {
        let files = match target {
            Target::Swift if !args.no_tests => input.swift_with_tests()?,
            _ => input.transpile(target, false),
        };
        Ok(files.map(|files| (folder, files)))
    };
    let packages: Option<Vec<_>> = destinations.into_iter().map(package).collect::<Result<_>>()?;
    report.add_diagnostics(&input);
    let Some(packages) = packages else { return Ok(Some(input)) };

    let intent = match (args.check, args.force) {
        (true, _) => Intent::Check,
        (_, true) => Intent::Force,
        _ => Intent::Write,
    };
    write(&packages, intent, report)?;
    Ok(Some(input))
}

/// Writes all of them, or else tells `report` what stands in the way.
pub(crate) fn write<T: AsRef<[u8]>>(
    packages: &[(PathBuf, BTreeMap<String, T>)],
    intent: Intent,
    report: &mut Report,
) -> Result<()> {
    let updates = Update::plan(packages, intent)?;
    let changes = || updates.iter().flat_map(Update::changes);
    report.is_dry_run = intent == Intent::Check;
    let is_held_back = |change: &&Change| match intent {
        Intent::Check => true,
        Intent::Write => change.objection.is_some(),
        Intent::Force => false,
    };
    report.pending = changes().filter(is_held_back).cloned().collect();
    if report.pending.is_empty() && !report.is_dry_run {
        updates.iter().try_for_each(Update::apply)?;
        report.written = changes().count();
    }
    Ok(())
}

fn destinations(args: &TranspileArgs, project: &Project) -> Result<Vec<(Target, PathBuf)>, Usage> {
    let config = project.config.as_ref();
    let targets = args.to.clone().or_else(|| Some(config?.targets()));
    let targets = targets.ok_or(Usage("name the targets with --to, or in a mochi.toml"))?;
    let folder = |target| match (&args.output, config) {
        (Some(folder), _) if targets.len() > 1 => Ok(folder.join(target_name(target))),
        (Some(folder), _) => Ok(folder.clone()),
        (None, Some(config)) => Ok(config.output(target)),
        (None, None) => Err(Usage("name the folder to write to with --output, or in a mochi.toml")),
    };
    targets.iter().map(|target| Ok((*target, folder(*target)?))).collect()
}
