//! Starts Node with no more rights than the flags give.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use mochi_compiler::Files;
use mochi_package::TYPESCRIPT_MAIN;
use mochi_toolchain::{Runtime, write_files};
use tokio::process::Command;

use crate::{Allowed, Limits};

const PRELOAD: &str = "preload.cjs";

/// Where `cache: true` keeps replies, from the allowed folder.
const MODEL_CACHE: &str = ".mochi-llm-cache";

const NETWORK_VARIABLES: &[&str] = &[
    "ANTHROPIC_API_KEY",
    "ANTHROPIC_BASE_URL",
    "GEMINI_API_KEY",
    "GOOGLE_API_KEY",
    "GOOGLE_GEMINI_BASE_URL",
    "LLM_API_KEY",
    "LLM_DSN",
    "LLM_EMBEDDING_MODEL",
    "LLM_MODEL",
    "LLM_PROVIDER",
    "NODE_EXTRA_CA_CERTS",
    "OPENAI_API_KEY",
    "OPENAI_BASE_URL",
];

pub(crate) struct Node {
    executable: PathBuf,
    /// Its permission model covers the network, as it does from Node 25.
    guards_network: bool,
}

impl Node {
    /// Asks Node for its own path. A version manager's shim would need the environment, and would
    /// be measured and killed in Node's place.
    pub(crate) fn find() -> Result<Node> {
        Runtime::Node.find()?;
        let question = "JSON.stringify([process.execPath, \
                        process.allowedNodeEnvironmentFlags.has('--allow-net')])";
        let node = which::which(Runtime::Node.name())?;
        let answer = std::process::Command::new(node).args(["--print", question]).output()?;
        let (executable, guards_network) =
            serde_json::from_slice(&answer.stdout).context("`node` does not tell its path")?;
        Ok(Node { executable, guards_network })
    }

    /// Puts a package in the empty folder `scratch`, and gives the command that runs it.
    pub(crate) fn command(
        &self,
        mut package: Files,
        scratch: &Path,
        allowed: &Allowed,
        limits: Limits,
    ) -> Result<Command> {
        let scratch = real_path(scratch)?;
        package.insert(PRELOAD.to_owned(), include_str!("preload.cjs").to_owned());
        write_files(&scratch, &package)?;

        let mut command = Command::new(&self.executable);
        // Windows has no sockets or random numbers without this one.
        command.env_clear().envs(present(&["SystemRoot"]));
        // A recursive program gets its deep stack from a thread, which keeps these flags.
        command.args(["--permission", "--allow-worker", "--no-warnings"]);
        command.arg(path_flag("--allow-fs-read=", &scratch));
        // V8 then collects its garbage before that counts against the program.
        command.arg(format!("--max-old-space-size={}", limits.memory_mebibytes));
        if let Some(folder) = &allowed.files {
            let folder = real_path(folder)?;
            command
                .args(["--allow-fs-read=", "--allow-fs-write="].map(|it| path_flag(it, &folder)));
            command.env("MOCHI_LLM_CACHE", folder.join(MODEL_CACHE)).current_dir(folder);
        } else {
            command.current_dir(&scratch);
        }
        if allowed.network {
            command.env("MOCHI_ALLOW_NETWORK", "1").envs(present(NETWORK_VARIABLES));
            command.args(self.guards_network.then_some("--allow-net"));
        }
        command.arg(path_flag("--require=", &scratch.join(PRELOAD)));
        command.arg(scratch.join(TYPESCRIPT_MAIN));
        Ok(command)
    }
}

/// Node compares paths as text, after it has followed links, and without Windows's `\\?\`.
fn real_path(path: &Path) -> Result<PathBuf> {
    dunce::canonicalize(path).with_context(|| format!("cannot use {}", path.display()))
}

fn path_flag(flag: &str, path: &Path) -> OsString {
    OsString::from_iter([flag.as_ref(), path.as_os_str()])
}

fn present(names: &[&'static str]) -> Vec<(&'static str, OsString)> {
    names.iter().filter_map(|name| Some((*name, env::var_os(name)?))).collect()
}
