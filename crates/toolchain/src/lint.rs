//! Holds packages to their target's formatter and linter, under the configuration that they ship.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail};
use mochi_compiler::{Files, Target};
use mochi_package::{DENO_CONFIG, SWIFT_FORMAT_CONFIG};

use crate::engine::DENO;
use crate::swift::SWIFT;
use crate::tool::{Tool, output_of};
use crate::{Cache, Key, Rejected, write_files};

/// Starts the name of each package's folder, by which a finding is traced to its package.
const FOLDER_PREFIX: &str = "linted-";

struct Style {
    /// The configuration's path in a package.
    config: &'static str,
    /// Each comes before the configuration's path and the files. With it, the extensions it takes.
    checks: &'static [(&'static [&'static str], &'static [&'static str])],
}

const TYPESCRIPT_STYLE: Style = Style {
    config: DENO_CONFIG,
    checks: &[
        (&["fmt", "--check", "--config"], &[".ts", ".json", ".md"]),
        (&["lint", "--compact", "--config"], &[".ts"]),
    ],
};

const SWIFT_STYLE: Style = Style {
    config: SWIFT_FORMAT_CONFIG,
    checks: &[(&["format", "lint", "--strict", "--configuration"], &[".swift"])],
};

pub struct Linter {
    tool: Tool,
    style: Style,
}

/// A file with content that has not been seen to pass.
pub struct Unlinted<'a> {
    key: Key,
    config: &'a str,
    path: &'a str,
    text: &'a str,
    /// The positions of all the packages that hold it.
    pub holders: Vec<usize>,
}

impl Linter {
    pub fn find(target: Target) -> Result<Linter> {
        let (tool, style) = match target {
            Target::TypeScript => (DENO.find()?, TYPESCRIPT_STYLE),
            Target::Swift => {
                let mut swift = SWIFT.find()?;
                swift.version +=
                    &output_of(Command::new(&swift.path).args(["format", "--version"]))
                        .context("`swift format` does not start; it comes with Swift 6.0")?;
                (swift, SWIFT_STYLE)
            }
        };
        Ok(Linter { tool, style })
    }

    /// The files that need checking. One that many packages ship, as a runtime's is, comes once.
    pub fn unlinted<'a>(&self, packages: &[&'a Files], cache: &Cache) -> Result<Vec<Unlinted<'a>>> {
        let mut files = Vec::new();
        let mut positions = HashMap::new();
        let tools = Key::new("lint-passes")
            .with(&self.tool.version)
            .with(format!("{:?}", self.style.checks));
        for (holder, package) in packages.iter().enumerate() {
            let name = self.style.config;
            let config = package.get(name).with_context(|| format!("a package has no {name}"))?;
            for (path, text) in package.iter().filter(|(path, _)| self.takes(path)) {
                let position = positions.entry((config, path, text)).or_insert_with(|| {
                    let key = tools.clone().with(config).with(path).with(text);
                    cache.note(&key).is_none().then(|| {
                        files.push(Unlinted { key, config, path, text, holders: Vec::new() });
                        files.len() - 1
                    })
                });
                if let Some(position) = *position {
                    files[position].holders.push(holder);
                }
            }
        }
        Ok(files)
    }

    /// The findings in each file, which are empty for a clean one.
    pub fn check(&self, files: &[Unlinted], cache: &Cache) -> Result<Vec<String>> {
        let scratch = cache.scratch()?;
        let mut by_config = BTreeMap::<_, Vec<_>>::new();
        for (index, file) in files.iter().enumerate() {
            let alone = Files::from([(path_of(index, file), file.text.to_owned())]);
            write_files(scratch.path(), &alone)?;
            by_config.entry(file.config).or_default().push(index);
        }
        let mut findings = vec![String::new(); files.len()];
        for (config, indexes) in by_config {
            write_files(scratch.path(), &Files::from([(self.style.config.into(), config.into())]))?;
            for (arguments, extensions) in self.style.checks {
                let taken = indexes.iter().filter(|at| has_extension(files[**at].path, extensions));
                let paths = taken.map(|at| (*at, path_of(*at, &files[*at]))).collect();
                for (index, found) in self.run(arguments, paths, scratch.path())? {
                    findings[index] += &found;
                }
            }
        }
        let mut clean = files.iter().zip(&findings).filter(|(_, found)| found.is_empty());
        clean.try_for_each(|(file, _)| cache.set_note(&file.key, ""))?;
        Ok(findings)
    }

    /// A tool may give up at one file, so the others pass only in a run that succeeds.
    fn run(
        &self,
        arguments: &[&str],
        mut paths: BTreeMap<usize, String>,
        folder: &Path,
    ) -> Result<BTreeMap<usize, String>> {
        let mut findings = BTreeMap::new();
        while !paths.is_empty() {
            let mut command = self.tool.command_in(folder);
            command.env("NO_COLOR", "1").env("DENO_NO_UPDATE_CHECK", "1");
            command.env("DENO_DIR", folder.join("deno-cache"));
            command.args(arguments).arg(self.style.config).args(paths.values());
            let Err(error) = output_of(&mut command) else { break };
            let Rejected(output) = error.downcast()?;
            let blamed = blame(&output, &paths);
            if blamed.is_empty() {
                let tool = self.tool.path.display();
                bail!("`{tool} {}` failed without naming a file:\n{output}", arguments[0]);
            }
            paths.retain(|index, _| !blamed.contains_key(index));
            findings.extend(blamed);
        }
        Ok(findings)
    }

    fn takes(&self, path: &str) -> bool {
        // A user's own file has the user's style.
        !mochi_package::is_foreign(path)
            && self.style.checks.iter().any(|(_, extensions)| has_extension(path, extensions))
    }
}

fn has_extension(path: &str, extensions: &[&str]) -> bool {
    extensions.iter().any(|extension| path.ends_with(extension))
}

fn path_of(index: usize, file: &Unlinted) -> String {
    format!("{FOLDER_PREFIX}{index}/{}", file.path)
}

/// A finding starts with a line that names its file. `deno fmt` goes on with numbered lines.
fn blame(output: &str, paths: &BTreeMap<usize, String>) -> BTreeMap<usize, String> {
    let mut findings = BTreeMap::<usize, String>::new();
    let mut file = None;
    for mut line in output.lines() {
        if !line.starts_with(|c: char| c == ' ' || c.is_ascii_digit()) {
            let named = line.match_indices(FOLDER_PREFIX).find_map(|(start, _)| {
                let (index, rest) = line[start + FOLDER_PREFIX.len()..].split_once(['/', '\\'])?;
                Some((index.parse().ok().filter(|index| paths.contains_key(index))?, rest))
            });
            (file, line) = named.map_or((None, line), |(index, rest)| (Some(index), rest));
        }
        if let Some(index) = file {
            findings.entry(index).or_default().extend([line, "\n"]);
        }
    }
    findings
}
