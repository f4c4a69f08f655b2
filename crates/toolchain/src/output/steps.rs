//! The steps of an update. After any of them, or in the middle of one, every file is whole and the
//! manifest vouches for it, so the next run can carry on.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use mochi_package::is_executable;

/// Holds new files until they are all written. It is inside the output folder, as only a rename
/// within one file system is atomic.
const STAGING: &str = ".mochi-staging";

/// Names are paths from the output folder.
pub(super) enum Step<'a> {
    ClearStaging,
    /// Writes the bytes for a name under a number.
    Stage(usize, &'a str, Vec<u8>),
    Install(usize, &'a str),
    /// Also removes the folders that this empties.
    Remove(&'a str),
}

impl Step<'_> {
    pub(super) fn take(&self, folder: &Path) -> Result<()> {
        let staged = |number: &usize| folder.join(STAGING).join(number.to_string());
        let (verb, name, done) = match self {
            Step::ClearStaging => {
                ("remove", STAGING, unless_absent(fs::remove_dir_all(folder.join(STAGING))))
            }
            Step::Stage(number, name, bytes) => {
                ("write", *name, write(&staged(number), bytes, folder.join(name).exists()))
            }
            Step::Install(number, name) => {
                ("write", *name, install(&staged(number), &folder.join(name)))
            }
            Step::Remove(name) => ("remove", *name, remove(folder, name)),
        };
        done.with_context(|| format!("cannot {verb} {}", folder.join(name).display()))
    }
}

/// Waiting for the disk costs more than compiling, so only a file that `replaces` another does.
fn write(path: &Path, bytes: &[u8], replaces: bool) -> io::Result<()> {
    let mut file = with_parent(path, || create(path, bytes))?;
    file.write_all(bytes)?;
    // Some file systems only report a full disk now.
    match replaces {
        #[cfg(unix)]
        false => Ok(nix::unistd::close(file)?),
        _ => file.sync_data(),
    }
}

/// A new file, which can be run if `bytes` can.
pub(super) fn create(path: &Path, bytes: &[u8]) -> io::Result<File> {
    let mut options = File::options();
    if is_executable(bytes) {
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o777);
    }
    options.write(true).create_new(true).open(path)
}

fn install(staged: &Path, path: &Path) -> io::Result<()> {
    with_parent(path, || fs::rename(staged, path))
}

fn remove(folder: &Path, name: &str) -> io::Result<()> {
    unless_absent(fs::remove_file(folder.join(name)))?;
    let parents = Path::new(name).ancestors().skip(1).filter(|parent| *parent != PathBuf::new());
    for parent in parents {
        // It fails for a folder that still holds something, which is as it should be.
        fs::remove_dir(folder.join(parent)).ok();
    }
    Ok(())
}

/// The folder is mostly there, so it is only made once `make` has failed.
fn with_parent<T>(path: &Path, make: impl Fn() -> io::Result<T>) -> io::Result<T> {
    make().or_else(|_| path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| make()))
}

fn unless_absent(removal: io::Result<()>) -> io::Result<()> {
    removal
        .or_else(|error| if error.kind() == io::ErrorKind::NotFound { Ok(()) } else { Err(error) })
}
