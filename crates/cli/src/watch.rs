//! `mochi transpile --watch`

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Sender};
use std::time::Duration;

use anyhow::{Context, Result};
use notify::{Event, RecursiveMode, Watcher};

use crate::args::{TranspileArgs, Usage};
use crate::project::config_folder;
use crate::report::Report;
use crate::terminal::complain;
use crate::transpile;

/// An editor's save, or a checkout, is a burst of events.
const QUIET_TIME: Duration = Duration::from_millis(50);

pub(crate) fn run(args: &TranspileArgs) -> Result<bool> {
    let (sender, changes) = mpsc::channel();
    let (mut folders, mut shown) = (BTreeSet::new(), None);
    loop {
        // It starts before the sources are read, so that no change falls between the two.
        let watched = existing(&folders);
        let _watcher = watch(&watched, sender.clone())?;
        folders.extend(config_folder(&args.source).map(|folder| Path::new(".").join(folder)));
        let report =
            match Report::of(|report| transpile::once(args, report, &mut folders).map(drop)) {
                // mochi.toml can be gone for a moment.
                Err(usage) if shown.is_some() && usage.is::<Usage>() => {
                    Report::of(|_| anyhow::bail!("{usage}"))?
                }
                report => report?,
            };
        let text = Some(report.text(false));
        if report.written > 0 || text != shown {
            let outcome = if report.show(args.format)? {
                "the output is up to date"
            } else {
                "the output is unchanged"
            };
            complain(&format!("{outcome}; watching for changes\n"));
            shown = text;
        }
        if existing(&folders) == watched {
            changes.recv()?;
            while changes.recv_timeout(QUIET_TIME).is_ok() {}
        }
    }
}

fn existing(folders: &BTreeSet<PathBuf>) -> BTreeSet<PathBuf> {
    folders
        .iter()
        .filter_map(|folder| folder.canonicalize().ok())
        .filter(|it| it.is_dir())
        .collect()
}

/// Folders and not files, since editors save by replacing a file.
fn watch(folders: &BTreeSet<PathBuf>, sender: Sender<()>) -> Result<impl Watcher + use<>> {
    let listener = move |event: notify::Result<Event>| {
        if event.as_ref().map_or(true, matters) {
            sender.send(()).ok();
        }
    };
    let mut watcher = notify::recommended_watcher(listener).context("cannot watch for changes")?;
    for folder in folders {
        match watcher.watch(folder, RecursiveMode::NonRecursive) {
            Err(error) if folder.is_dir() => {
                return Err(error).with_context(|| format!("cannot watch {}", folder.display()));
            }
            _ => {}
        }
    }
    Ok(watcher)
}

/// What is no longer a file may have been a package's folder.
fn matters(event: &Event) -> bool {
    let is_input = |path: &PathBuf| {
        let is_hidden =
            path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        let extension = path.extension().and_then(|it| it.to_str());
        !is_hidden
            && (!path.is_file() || matches!(extension, Some("mochi" | "toml" | "ts" | "swift")))
    };
    event.need_rescan() || (!event.kind.is_access() && event.paths.iter().any(is_input))
}
