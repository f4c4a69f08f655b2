//! Runs TypeScript packages on Node, Deno or Bun.

use std::path::Path;
use std::process::Command;
use std::str::FromStr;

use anyhow::{Context, Result};
use mochi_compiler::Files;
use mochi_package::TYPESCRIPT_MAIN;

use crate::tool::{Requirement, Tool};
use crate::{Cache, Key, node_modules};

/// Most of the 8 MiB that Linux and macOS give a main thread.
const STACK_KIBIBYTES: u32 = 7000;

pub(crate) const NODE: Requirement = Requirement {
    program: "node",
    product: "Node",
    minimum: (22, 18),
    version_prefix: "v",
    how_to_install: "from https://nodejs.org",
};

pub(crate) const DENO: Requirement = Requirement {
    program: "deno",
    product: "Deno",
    // The first with `process.getBuiltinModule`.
    minimum: (2, 1),
    version_prefix: "deno ",
    how_to_install: "with `npm install --global deno`",
};

pub(crate) const BUN: Requirement = Requirement {
    program: "bun",
    product: "Bun",
    minimum: (1, 3),
    version_prefix: "",
    how_to_install: "with `npm install --global bun`",
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Runtime {
    Node,
    Deno,
    Bun,
}

impl Runtime {
    pub fn name(self) -> &'static str {
        self.requirement().program
    }

    pub fn find(self) -> Result<Engine> {
        Ok(Engine { runtime: self, tool: self.requirement().find()? })
    }

    /// Puts a package in the cache, and gives the command that runs it. A runtime is only asked for
    /// its version the first time.
    pub fn cached(self, package: &Files, cache: &Cache) -> Result<Command> {
        let path = self.requirement().locate()?;
        let installed = node_modules::find(package)?;
        let places = [&path].into_iter().chain(&installed);
        let key = places.fold(Key::new("typescript-programs"), |key, place| {
            key.with(place.as_os_str().as_encoded_bytes())
        });
        let fill = |folder: &Path| {
            self.find()?;
            node_modules::write_with_link(package, folder)
        };
        Ok(self.command(&path, &cache.folder(&key.with_files(package), fill)?))
    }

    fn command(self, program: &Path, folder: &Path) -> Command {
        let mut command = Command::new(program);
        command.args(self.arguments());
        // On Node a program gets itself a deep stack. The others take one only from outside.
        if cfg!(unix) && self == Runtime::Deno {
            command.arg(format!("--v8-flags=--stack-size={STACK_KIBIBYTES}"));
        } else if cfg!(unix) && self == Runtime::Bun {
            command.env("BUN_JSC_maxPerThreadStackUsage", (STACK_KIBIBYTES << 10).to_string());
        }
        command.arg(folder.join(TYPESCRIPT_MAIN));
        command.env("DENO_NO_UPDATE_CHECK", "1");
        command
    }

    fn requirement(self) -> &'static Requirement {
        match self {
            Runtime::Node => &NODE,
            Runtime::Deno => &DENO,
            Runtime::Bun => &BUN,
        }
    }

    fn arguments(self) -> &'static [&'static str] {
        match self {
            Runtime::Node => &["--disable-warning=ExperimentalWarning"],
            Runtime::Deno => &["run", "--quiet", "--no-lock", "--no-config", "--allow-all"],
            // Bun alone would take variables, such as a provider's key, from a `.env` file.
            Runtime::Bun => &["--no-env-file", "run"],
        }
    }
}

impl FromStr for Runtime {
    type Err = anyhow::Error;

    fn from_str(name: &str) -> Result<Runtime> {
        let named = [Runtime::Node, Runtime::Deno, Runtime::Bun]
            .into_iter()
            .find(|it| it.name() == name.trim());
        named.with_context(|| {
            format!("`{name}` is not a runtime; the runtimes are `node`, `deno` and `bun`")
        })
    }
}

/// A runtime that this machine has.
pub struct Engine {
    runtime: Runtime,
    tool: Tool,
}

impl Engine {
    pub fn version(&self) -> &str {
        &self.tool.version
    }

    /// Puts a package in the cache, and gives the command that runs it.
    pub fn cached(&self, package: &Files, cache: &Cache) -> Result<Command> {
        self.runtime.cached(package, cache)
    }

    /// Puts a package in `folder`, and gives the command that runs it.
    pub fn build(&self, package: &Files, folder: &Path) -> Result<Command> {
        node_modules::write_with_link(package, folder)?;
        let mut command = self.runtime.command(&self.tool.path, folder);
        // Deno's own cache goes by path, so it would grow with each run.
        command.env("DENO_DIR", folder.join(".deno"));
        Ok(command)
    }
}
