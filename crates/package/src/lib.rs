//! Wraps generated code, its runtime and a manifest into a package. It does no I/O.

mod manifest;
mod names;
mod runtime;

use std::collections::{BTreeMap, BTreeSet};

use manifest::{NpmManifest, SwiftManifest, TypeScriptConfig, render};
pub use runtime::typescript_module_of;

/// Where a TypeScript package starts.
pub const TYPESCRIPT_MAIN: &str = "src/main.ts";

/// Where a Swift package keeps its share of the runtime.
pub const SWIFT_RUNTIME_FOLDER: &str = "Sources/MochiRuntime/";

/// An npm package, as text by path. `modules` are the runtime's files that `main` imports.
pub fn typescript(name: &str, main: String, modules: &BTreeSet<&str>) -> BTreeMap<String, String> {
    let mut files = BTreeMap::from([
        ("package.json".to_owned(), render(NpmManifest { name: &names::npm_package(name) })),
        ("tsconfig.json".to_owned(), render(TypeScriptConfig)),
        (TYPESCRIPT_MAIN.to_owned(), main),
    ]);
    for (stem, text) in runtime::TYPESCRIPT.closure(modules) {
        files.insert(format!("src/runtime/{stem}.ts"), text.to_owned());
    }
    files
}

/// A SwiftPM package, as text by path. With no `modules`, it has no `MochiRuntime` to import.
pub fn swift(name: &str, main: String, modules: &BTreeSet<&str>) -> BTreeMap<String, String> {
    let name = names::swift_module(name);
    let mut files = swift_modules(modules);
    let manifest = SwiftManifest { name: &name, has_runtime: !files.is_empty() };
    files.insert("Package.swift".to_owned(), render(manifest));
    files.insert(format!("Sources/{name}/main.swift"), main);
    files
}

/// Every file of the Swift runtime, by its path in a package.
pub fn swift_runtime() -> BTreeMap<String, String> {
    swift_modules(&runtime::SWIFT.stems())
}

fn swift_modules(modules: &BTreeSet<&str>) -> BTreeMap<String, String> {
    let closure = runtime::SWIFT.closure(modules).into_iter();
    closure
        .map(|(stem, text)| (format!("{SWIFT_RUNTIME_FOLDER}{stem}.swift"), text.into()))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_program_that_uses_no_runtime_ships_none() {
        let files = typescript("a", String::new(), &BTreeSet::new());
        assert!(files.keys().eq(["package.json", "src/main.ts", "tsconfig.json"]));

        let files = swift("a", String::new(), &BTreeSet::new());
        assert!(files.keys().eq(["Package.swift", "Sources/AProgram/main.swift"]));
        assert!(!files["Package.swift"].contains("MochiRuntime"));
    }

    #[test]
    fn a_swift_package_declares_the_runtime_that_it_ships() {
        let files = swift("a", String::new(), &runtime::SWIFT.stems());
        assert!(files["Package.swift"].contains(r#".target(name: "MochiRuntime")"#));
        assert!(swift_runtime().keys().all(|path| files.contains_key(path)));
    }
}
