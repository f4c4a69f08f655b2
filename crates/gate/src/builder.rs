//! Makes a package into a command, on one host.

use std::path::Path;
use std::process::Command;

use anyhow::Result;
use mochi_compiler::Files;
use mochi_toolchain::{Cache, Engine, Swift, Warnings};

use crate::platform::Host;

pub(crate) enum Builder {
    JavaScript(Engine),
    Swift(Swift),
}

impl Builder {
    pub(crate) fn find(host: Host, cache: &Cache) -> Result<Builder> {
        Ok(match host {
            Host::JavaScript(runtime) => Builder::JavaScript(runtime.find()?),
            Host::Swift(profile) => Builder::Swift(Swift::find(profile, cache)?),
        })
    }

    pub(crate) fn version(&self) -> String {
        match self {
            Builder::JavaScript(engine) => engine.version().to_owned(),
            Builder::Swift(swift) => swift.version(),
        }
    }

    /// Builds in `folder`, and gives a command that runs in `working`.
    pub(crate) fn build(&self, package: &Files, folder: &Path, working: &Path) -> Result<Command> {
        let mut command = match self {
            Builder::JavaScript(engine) => engine.build(package, folder)?,
            Builder::Swift(swift) => swift.build(package, folder, Warnings::Deny)?,
        };
        // Swift takes seconds to work out a backtrace.
        command.current_dir(working).env("SWIFT_BACKTRACE", "enable=no");
        Ok(command)
    }
}
