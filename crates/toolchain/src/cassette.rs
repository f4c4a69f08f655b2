//! Points a program at a cassette. The runtimes read and write it: see `docs/network.md`.

use std::path::Path;
use std::process::Command;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CassetteMode {
    Replay,
    Record,
}

/// Every request misses it.
pub const EMPTY_CASSETTE: &str = "{\"mochi-cassette\": 1, \"exchanges\": []}\n";

impl CassetteMode {
    pub fn apply(self, path: &Path, program: &mut Command) {
        let mode = if self == CassetteMode::Record { "record" } else { "replay" };
        program.env("MOCHI_CASSETTE", path).env("MOCHI_CASSETTE_MODE", mode);
    }
}
