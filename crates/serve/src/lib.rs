//! `mochi serve`: an MCP server on standard input and output, for programs that nobody has read.
//!
//! The server itself never looks into a source. One child process compiles it and another runs it,
//! so that whatever goes wrong ends only that child.

mod child;
mod compile;
mod eval;
mod folder;
mod node;
mod server;
mod tools;

use std::path::PathBuf;
use std::time::Duration;

pub use compile::compile_for_server;
use serde::{Deserialize, Serialize};
pub use server::serve;

pub struct Settings {
    pub allowed: Allowed,
    pub limits: Limits,
    pub cheatsheet: &'static str,
    /// Arguments that make this executable call [`compile_for_server`].
    pub compiler_arguments: &'static [&'static str],
}

/// What programs may reach.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Allowed {
    pub files: Option<PathBuf>,
    pub network: bool,
    pub externs: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub time: Duration,
    /// Of the whole process, as far as it is resident.
    pub memory_mebibytes: u32,
    /// For standard output and standard error, each.
    pub output_bytes: u32,
}
