//! Runs and type-checks TypeScript packages.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, bail};
use mochi_compiler::Files;

use crate::tool::{Requirement, Tool, output_of};
use crate::{Cache, Engine, Rejected, Runtime, node_modules, write_files};

pub(crate) const TSC: Requirement = Requirement {
    program: "tsc",
    product: "TypeScript",
    // The first with `erasableSyntaxOnly`.
    minimum: (5, 8),
    version_prefix: "Version ",
    how_to_install: "with `npm install --global typescript`",
};

/// The [`Engine`] of the default runtime.
pub struct Node(Engine);

impl Node {
    pub fn find() -> Result<Node> {
        Runtime::Node.find().map(Node)
    }

    pub fn version(&self) -> &str {
        self.0.version()
    }

    pub fn cached(package: &Files, cache: &Cache) -> Result<Command> {
        Node::find()?.0.cached(package, cache)
    }

    pub fn build(&self, package: &Files, folder: &Path) -> Result<Command> {
        self.0.build(package, folder)
    }
}

pub struct Tsc(Tool);

impl Tsc {
    pub fn find() -> Result<Tsc> {
        TSC.find().map(Tsc)
    }

    pub fn version(&self) -> &str {
        &self.0.version
    }

    /// The errors in each package, which are empty for a clean one. The packages are checked as
    /// one project, under the options of the first, since starting tsc costs more than a package.
    pub fn check(&self, packages: &[&Files], cache: &Cache) -> Result<Vec<String>> {
        let scratch = cache.scratch()?;
        for (index, package) in packages.iter().enumerate() {
            node_modules::write_with_link(package, &scratch.path().join(index.to_string()))?;
        }
        let mut errors = vec![String::new(); packages.len()];
        // One syntax error makes tsc keep all type errors to itself, so go on until it is content.
        loop {
            let unblamed = (0..errors.len()).filter(|index| errors[*index].is_empty());
            let folders: Vec<_> = unblamed.map(|index| format!("{index}/src")).collect();
            if folders.is_empty() {
                return Ok(errors);
            }
            let config = format!(r#"{{"extends": "./0/tsconfig.json", "include": {folders:?}}}"#);
            write_files(scratch.path(), &Files::from([("tsconfig.json".to_owned(), config)]))?;
            let mut command = self.0.command_in(scratch.path());
            let Err(error) = output_of(command.args(["--project", ".", "--pretty", "false"]))
            else {
                return Ok(errors);
            };
            let Rejected(output) = error.downcast()?;
            blame(&output, &mut errors);
            if errors.iter().filter(|errors| errors.is_empty()).count() == folders.len() {
                bail!("tsc failed without naming a program:\n{output}");
            }
        }
    }
}

/// An error starts with its file's path, and goes on over indented lines.
fn blame(output: &str, errors: &mut [String]) {
    let mut package = None;
    for mut line in output.lines() {
        if !line.starts_with(' ') {
            let (folder, rest) = line.split_once('/').unwrap_or_default();
            (package, line) = (folder.parse::<usize>().ok(), rest);
        }
        if let Some(errors) = package.and_then(|index| errors.get_mut(index)) {
            errors.extend([line, "\n"]);
        }
    }
}
