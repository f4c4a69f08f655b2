//! Which of the tools that we can use this machine has.

use std::path::PathBuf;

use anyhow::Result;
use mochi_compiler::Target;

use crate::Linter;
use crate::engine::{BUN, DENO, NODE};
use crate::swift::{SWIFT, SWIFTC};
use crate::tool::Requirement;
use crate::typescript::TSC;

pub struct Finding {
    pub tool: &'static str,
    pub purpose: &'static str,
    /// Its version and its path, or an error that says how to get it.
    pub found: Result<(String, PathBuf)>,
}

pub fn inventory() -> Vec<Finding> {
    let look_for = |requirement: &Requirement| {
        let tool = requirement.find()?;
        let (major, minor) = requirement.number_in(&tool.version).unwrap_or_default();
        Ok((format!("{major}.{minor}"), tool.path))
    };
    let tools = [
        (&NODE, "runs TypeScript"),
        (&DENO, "--runtime deno, and the lint tier for TypeScript"),
        (&BUN, "--runtime bun"),
        (&TSC, "the strict tier for TypeScript"),
        (&SWIFTC, "builds Swift"),
    ];
    let tools =
        tools.map(|(it, purpose)| Finding { tool: it.program, purpose, found: look_for(it) });
    let found = Linter::find(Target::Swift).and_then(|_| look_for(&SWIFT));
    let formatter = Finding { tool: "swift format", purpose: "the lint tier for Swift", found };
    tools.into_iter().chain([formatter]).collect()
}
