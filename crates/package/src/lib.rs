//! Wraps generated code, its runtime and a manifest into a package. It does no I/O.

mod distribution;
mod manifest;
mod names;
mod paths;
mod platforms;
mod runtime;
mod swift;
mod tarball;

use std::collections::{BTreeMap, BTreeSet};

pub use distribution::{Artifact, Distribution, Translation};
pub use manifest::render;
use manifest::{DenoConfig, NpmManifest, TypeScriptConfig};
pub use platforms::{Floors, Platform};
pub use runtime::typescript_module_of;
pub use swift::{
    SwiftTexts, swift, swift_runtime, swift_runtime_module_of, swift_runtime_without_foundation,
    swift_uses_network,
};
pub use tarball::{is_executable, tarball};

/// Where a TypeScript package starts.
pub const TYPESCRIPT_MAIN: &str = "src/main.ts";

/// A library's modules that its users import, from `src/`.
const INDEX: &str = "index.ts";
const CODECS: &str = "json.ts";

/// What configures the formatter and the linter, in a package of each target.
pub const DENO_CONFIG: &str = "deno.json";
pub const SWIFT_FORMAT_CONFIG: &str = ".swift-format";

/// Where a Swift program keeps its share of the runtime.
pub const SWIFT_RUNTIME_FOLDER: &str = "Sources/MochiRuntime/";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Program,
    Library,
}

/// What a package's author has stated about it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Metadata {
    /// Its name on npm, with any scope. Swift's name comes from the part after the scope.
    pub name: Option<String>,
    pub version: Option<String>,
    pub description: Option<String>,
    /// An SPDX expression.
    pub license: Option<String>,
    pub author: Option<String>,
    pub repository: Option<String>,
    pub homepage: Option<String>,
    pub keywords: Vec<String>,
    /// The text of the project's own README and licence.
    pub readme: Option<String>,
    pub license_text: Option<String>,
    /// TypeScript's callers see an `int` as a `number`.
    pub ints_are_numbers: bool,
    pub floors: Floors,
    /// What the project's `.swift-version` says.
    pub swift_version: Option<String>,
    /// Swift code says which Mochi line it comes from.
    pub source_locations: bool,
}

impl Metadata {
    /// For what must have a version.
    pub fn version_or_first(&self) -> &str {
        self.version.as_deref().unwrap_or("0.1.0")
    }

    /// The version's three numbers, for what takes no pre-release.
    pub fn version_numbers(&self) -> &str {
        self.version_or_first().split(['-', '+']).next().unwrap_or_default()
    }
}

/// What a package is called, and where its files go.
pub struct Plan<'a> {
    kind: Kind,
    name: &'a str,
    files: &'a [&'a [String]],
    metadata: Option<&'a Metadata>,
    /// The stem of a Swift library's last file.
    swift_entry: &'static str,
    /// Versions by the names of npm packages.
    dependencies: BTreeMap<String, String>,
}

impl<'a> Plan<'a> {
    /// Each of `files` is the folders and the stem of a source. The last is the entry.
    pub fn new(kind: Kind, name: &'a str, files: &'a [&'a [String]]) -> Plan<'a> {
        Plan {
            kind,
            name,
            files,
            metadata: None,
            swift_entry: "Aliases",
            dependencies: BTreeMap::new(),
        }
    }

    /// For a program that an app is to link, as it would a library.
    pub fn embedded(self) -> Plan<'a> {
        Plan { kind: Kind::Library, swift_entry: "Program", ..self }
    }

    pub fn with(self, metadata: &'a Metadata) -> Plan<'a> {
        let unscoped = metadata.name.as_deref().and_then(|name| name.rsplit('/').next());
        Plan { name: unscoped.unwrap_or(self.name), metadata: Some(metadata), ..self }
    }

    pub fn depending_on(self, dependencies: BTreeMap<String, String>) -> Plan<'a> {
        Plan { dependencies, ..self }
    }

    /// By file, from `src/`.
    pub fn typescript_paths(&self) -> Vec<String> {
        match self.kind {
            Kind::Program => paths::typescript(self.files, "main", &[]),
            Kind::Library => paths::typescript(self.files, "index", &["json"]),
        }
    }

    /// What a program is called at a prompt, and as a system's package.
    pub fn command_name(&self) -> String {
        names::command(self.name)
    }

    fn npm_name(&self) -> String {
        let stated = self.metadata.and_then(|it| it.name.clone());
        stated.unwrap_or_else(|| names::npm_package(self.name, self.kind))
    }

    /// An npm package, as text by path. `modules` are the runtime's files that `texts` import.
    pub fn typescript(
        &self,
        texts: BTreeMap<String, String>,
        modules: &BTreeSet<&str>,
    ) -> BTreeMap<String, String> {
        let manifest = NpmManifest {
            name: &self.npm_name(),
            version: self.metadata.and_then(|it| it.version.as_deref()),
            is_library: self.kind == Kind::Library,
            dependencies: &self.dependencies,
            has_codecs: self.kind == Kind::Library && texts.contains_key(CODECS),
        };
        let mut files = BTreeMap::from([
            (DENO_CONFIG.to_owned(), render(DenoConfig)),
            ("package.json".to_owned(), render(manifest)),
            ("tsconfig.json".to_owned(), render(TypeScriptConfig)),
        ]);
        files.extend(texts.into_iter().map(|(path, text)| (format!("src/{path}"), text)));
        files.extend(
            typescript_modules(modules)
                .map(|(path, text)| (format!("src/{path}"), text.to_owned())),
        );
        files
    }
}

/// [`Plan::typescript`], for a program of one file.
pub fn typescript(name: &str, main: String, modules: &BTreeSet<&str>) -> BTreeMap<String, String> {
    Plan::new(Kind::Program, name, &[&[]])
        .typescript([("main.ts".to_owned(), main)].into(), modules)
}

/// Whether a path in a package holds code that is made from Mochi sources.
pub fn is_translation(path: &str) -> bool {
    match path.strip_prefix("src/") {
        Some(inside) => !inside.starts_with("runtime/") && !is_foreign(path),
        None => {
            path.starts_with("Sources/")
                && swift_runtime_module_of(path).is_none()
                && !is_foreign(path)
        }
    }
}

/// Whether a path in a package holds a copy of a file that `import ts` or `import swift` names.
pub fn is_foreign(path: &str) -> bool {
    let depth = if path.starts_with("src/") { 1 } else { 2 };
    path.split('/').nth(depth) == Some("foreign")
}

/// By their paths from `src/`.
fn typescript_modules(
    stems: &BTreeSet<&str>,
) -> impl Iterator<Item = (String, &'static str)> + use<> {
    let closure = runtime::TYPESCRIPT.closure(stems).into_iter();
    closure.map(|(stem, text)| (format!("runtime/{stem}.ts"), text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_program_that_uses_no_runtime_ships_none() {
        let files = typescript("a", String::new(), &BTreeSet::new());
        assert!(files.keys().eq(["deno.json", "package.json", "src/main.ts", "tsconfig.json"]));

        let files = swift("a", String::new(), &BTreeSet::new());
        assert!(files.keys().eq([".swift-format", "Package.swift", "Sources/AProgram/main.swift"]));
        assert!(!files["Package.swift"].contains("MochiRuntime"));
    }

    #[test]
    fn a_swift_package_declares_the_runtime_that_it_ships() {
        let files = swift("a", String::new(), &runtime::SWIFT.stems());
        assert!(files["Package.swift"].contains(r#".target(name: "MochiRuntime")"#));
        assert!(swift_runtime().keys().all(|path| files.contains_key(path)));
        assert!(swift_uses_network(&files));
    }

    #[test]
    fn the_runtime_without_foundation_leaves_out_what_uses_it() {
        let files = swift_runtime_without_foundation();
        let has = |stem: &str| files.contains_key(&format!("Sources/MochiRuntime/{stem}.swift"));
        assert!(has("Load") && !has("Network") && !has("HttpRedirect"));
        assert!(!swift_uses_network(&files));
    }
}
