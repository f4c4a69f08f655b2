//! `mochi fmt`

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Args, ValueHint};
use mochi_diagnostics::Source;
use mochi_gate::coloured_diff;
use mochi_toolchain::{MAX_MEBIBYTES, is_source};
use similar::TextDiff;
use tempfile::NamedTempFile;

use crate::terminal::{complain, say, wants_colour};

const STANDARD_INPUT: &str = "-";
const BYTE_ORDER_MARK: &str = "\u{feff}";

#[derive(Args)]
pub(crate) struct FmtArgs {
    /// Files and folders, or - to format standard input to standard output
    #[arg(default_value = ".", value_parser = input(), value_hint = ValueHint::AnyPath)]
    paths: Vec<PathBuf>,
    /// Write nothing; show what would change, and fail if anything would
    #[arg(long)]
    check: bool,
}

fn input() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|path| -> io::Result<_> {
        if path == Path::new(STANDARD_INPUT) { Ok(path) } else { path.metadata().map(|_| path) }
    })
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Formatted,
    Unformatted,
    Failed,
}

/// A file that fails does not stop the others.
pub(crate) fn run(args: &FmtArgs) -> Result<bool> {
    let (mut seen, mut outcomes) = (BTreeSet::new(), BTreeSet::new());
    for found in args.paths.iter().flat_map(|path| files_at(path)) {
        let is_new = |path: &PathBuf| seen.insert(path.canonicalize().unwrap_or(path.clone()));
        if !found.as_ref().map_or(true, is_new) {
            continue;
        }
        let outcome = found.and_then(|path| format_file(&path, args.check));
        outcomes.insert(outcome.unwrap_or_else(|error| {
            complain(&format!("error: {error:#}\n"));
            Outcome::Failed
        }));
    }
    ensure!(!outcomes.is_empty(), "there is no .mochi file to format");
    if outcomes.contains(&Outcome::Unformatted) {
        complain("hint: run `mochi fmt` without --check\n");
    }
    Ok(outcomes.iter().all(|outcome| *outcome == Outcome::Formatted))
}

/// A file of any name, or the `.mochi` files below a folder but for what is hidden or installed.
fn files_at(path: &Path) -> Vec<Result<PathBuf>> {
    if path == Path::new(STANDARD_INPUT) || !path.is_dir() {
        return vec![Ok(path.to_owned())];
    }
    let found = mochi_toolchain::walk(path).filter_map(|entry| match entry {
        Ok(entry) => {
            let path = entry.path().strip_prefix(".").unwrap_or(entry.path());
            is_source(entry.path()).then(|| Ok(path.to_owned()))
        }
        Err(error) => Some(Err(anyhow::anyhow!("cannot list a folder: {error}"))),
    });
    found.collect()
}

fn format_file(path: &Path, only_checks: bool) -> Result<Outcome> {
    let is_piped = path == Path::new(STANDARD_INPUT);
    let name = if is_piped { "<stdin>".to_owned() } else { path.display().to_string() };
    let old = if is_piped { read(io::stdin()) } else { open(path).and_then(read) };
    let old = old.with_context(|| format!("cannot format {name}"))?;
    let source = Source::new(&name, &old);
    let new = match mochi_format::format(&source) {
        Ok(formatted) => saved_like(&old, formatted),
        Err(errors) => {
            let colour = wants_colour(io::stderr());
            errors.iter().for_each(|error| complain(&(error.render(&source, colour) + "\n")));
            return Ok(Outcome::Failed);
        }
    };
    if only_checks && new != old {
        show_diff(&name, &old, &new)?;
        complain(&format!("error: {name} is not formatted\n"));
        return Ok(Outcome::Unformatted);
    }
    if is_piped && !only_checks {
        say(&new)?;
    } else if new != old {
        replace(path, &new).with_context(|| format!("cannot write {name}"))?;
        say(&format!("formatted {name}\n"))?;
    }
    Ok(Outcome::Formatted)
}

/// A pipe or a device could not be replaced, and might never end.
fn open(path: &Path) -> Result<File> {
    ensure!(path.metadata()?.is_file(), "it is not a regular file");
    Ok(File::open(path)?)
}

fn read(input: impl Read) -> Result<String> {
    let mut bytes = Vec::new();
    input.take((MAX_MEBIBYTES << 20) + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() as u64 <= MAX_MEBIBYTES << 20, "it is larger than {MAX_MEBIBYTES} MiB");
    // UTF-16 with no mark can be valid UTF-8, but starts with a zero byte or has one next.
    let is_wide = bytes.iter().take(2).any(|byte| *byte == 0);
    let text = String::from_utf8(bytes).ok().filter(|_| !is_wide);
    text.context("it is not UTF-8 text; save it as UTF-8")
}

/// With the byte-order mark of `old` and its first line's end, which its editor or Git chose.
fn saved_like(old: &str, formatted: String) -> String {
    let has_crlf = old.split_once('\n').is_some_and(|(first, _)| first.ends_with('\r'));
    let text = if has_crlf { formatted.replace('\n', "\r\n") } else { formatted };
    if old.starts_with(BYTE_ORDER_MARK) { format!("{BYTE_ORDER_MARK}{text}") } else { text }
}

fn show_diff(name: &str, old: &str, new: &str) -> Result<()> {
    let diff = TextDiff::configure().timeout(Duration::from_secs(2)).diff_lines(old, new);
    let diff = diff.unified_diff().header(name, name).to_string();
    say(&if wants_colour(io::stdout()) { coloured_diff(&diff) } else { diff })
}

/// After a crash the file has its old text or its new. A link to it stays a link.
fn replace(path: &Path, text: &str) -> Result<()> {
    let path = path.canonicalize()?;
    let old = fs::metadata(&path)?;
    ensure!(!old.permissions().readonly(), "it is read-only");
    let mut staged = NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    staged.write_all(text.as_bytes())?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, and others only to their own groups.
        fchown(&staged, None, Some(old.gid())).ok();
        fchown(&staged, Some(old.uid()), None).ok();
    }
    staged.as_file().set_permissions(old.permissions())?;
    staged.as_file().sync_all()?;
    staged.persist(&path)?;
    Ok(())
}
