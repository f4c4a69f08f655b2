//! Writes a package to disk.

use std::path::Path;
use std::{fs, io};

use anyhow::{Context, Result};
use mochi_compiler::Files;

/// Leaves a file that is already right untouched, so that build tools see no change.
pub fn write_files(folder: &Path, files: &Files) -> Result<()> {
    files.iter().try_for_each(|(name, text)| {
        let path = folder.join(name);
        write_if_changed(&path, text).with_context(|| format!("cannot write {}", path.display()))
    })
}

fn write_if_changed(path: &Path, text: &str) -> io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    if let Some(parent) = path.parent() {
        fs::create_dir_all(parent)?;
    }
    fs::write(path, text)
}
