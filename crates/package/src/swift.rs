//! SwiftPM packages.

use std::collections::{BTreeMap, BTreeSet};

use crate::manifest::{SwiftFormatConfig, SwiftManifest, render};
use crate::{Floors, Kind, Plan, Platform, SWIFT_FORMAT_CONFIG, names, paths, runtime};

const RUNTIME_MODULE: &str = "MochiRuntime";

/// A command needs nothing newer, and runs on no other platform of Apple's.
const COMMAND_FLOOR: &str = ".macOS(.v13)";

/// The texts of a module's files, in the order of a plan's.
pub type SwiftTexts = Vec<Option<String>>;

impl Plan<'_> {
    pub fn swift_module(&self) -> String {
        names::swift_module(self.name, self.kind)
    }

    /// Each library has its own, so that two of them can live in one app.
    pub fn swift_runtime_module(&self) -> String {
        match self.kind {
            Kind::Program => RUNTIME_MODULE.to_owned(),
            Kind::Library => self.swift_module() + RUNTIME_MODULE,
        }
    }

    /// A SwiftPM package, as text by path. With no `modules`, it has no runtime to import.
    ///
    /// `tests` is the same code again with its tests, since those may call what is not shipped.
    pub fn swift(
        &self,
        texts: SwiftTexts,
        tests: Option<(&Plan, SwiftTexts)>,
        modules: &BTreeSet<&str>,
    ) -> BTreeMap<String, String> {
        let (name, runtime) = (self.swift_module(), self.swift_runtime_module());
        let is_library = self.kind == Kind::Library;
        let mut files = runtime_files(&runtime, modules);
        let manifest = SwiftManifest {
            name: &name,
            runtime: (!files.is_empty()).then_some(&runtime),
            is_library,
            has_tests: tests.is_some(),
            platforms: self.swift_platforms(),
        };
        files.insert("Package.swift".to_owned(), render(manifest));
        files.insert(SWIFT_FORMAT_CONFIG.to_owned(), render(SwiftFormatConfig));
        let pinned = self.metadata.and_then(|it| it.swift_version.as_ref());
        files.extend(pinned.map(|version| (".swift-version".to_owned(), format!("{version}\n"))));
        files.extend(self.placed(&format!("Sources/{name}"), self.entry_stem(), texts));
        if let Some((plan, texts)) = tests {
            files.extend(plan.placed(&format!("Tests/{name}Tests"), "Tests", texts));
        }
        files
    }

    /// By file, from the module's folder.
    pub fn swift_paths(&self) -> Vec<String> {
        paths::swift(self.files, self.entry_stem())
    }

    fn entry_stem(&self) -> &'static str {
        if self.kind == Kind::Library { self.swift_entry } else { "main" }
    }

    fn placed(&self, folder: &str, entry: &str, texts: SwiftTexts) -> Vec<(String, String)> {
        let paths = paths::swift(self.files, entry).into_iter();
        paths
            .zip(texts)
            .filter_map(|(path, text)| Some((format!("{folder}/{path}"), text?)))
            .collect()
    }

    /// What Swift code calls the Mochi sources. It wants no two to have one name.
    pub fn swift_source_names(&self) -> Vec<String> {
        paths::distinct_sources(self.files)
    }

    fn swift_platforms(&self) -> Vec<String> {
        let floors = self.metadata.map_or_else(Floors::default, |it| it.floors.clone());
        match self.kind {
            Kind::Library => Platform::ALL.map(|platform| floors.spelled(platform)).into(),
            Kind::Program if floors.raised.contains_key(&Platform::MacOs) => {
                vec![floors.spelled(Platform::MacOs)]
            }
            Kind::Program => vec![COMMAND_FLOOR.to_owned()],
        }
    }
}

/// [`Plan::swift`], for a program of one file.
pub fn swift(name: &str, main: String, modules: &BTreeSet<&str>) -> BTreeMap<String, String> {
    Plan::new(Kind::Program, name, &[&[]]).swift(vec![Some(main)], None, modules)
}

/// The module of a path in a Swift package, if that is the runtime's.
pub fn swift_runtime_module_of(path: &str) -> Option<&str> {
    let (module, _) = path.strip_prefix("Sources/")?.split_once('/')?;
    module.ends_with(RUNTIME_MODULE).then_some(module)
}

/// Every file of the Swift runtime, by its path in a program's package.
pub fn swift_runtime() -> BTreeMap<String, String> {
    runtime_files(RUNTIME_MODULE, &runtime::SWIFT.stems())
}

/// The same, less the files that need Foundation, which is slow to compile against and to load.
pub fn swift_runtime_without_foundation() -> BTreeMap<String, String> {
    let mut stems = runtime::SWIFT.stems();
    let mut importers = runtime::SWIFT.closure(&stems);
    importers.retain(|_, text| text.contains("import Foundation"));
    stems.retain(|stem| {
        !runtime::SWIFT.closure(&[*stem].into()).keys().any(|used| importers.contains_key(used))
    });
    runtime_files(RUNTIME_MODULE, &stems)
}

/// Whether a Swift package can make requests.
pub fn swift_uses_network(package: &BTreeMap<String, String>) -> bool {
    let is_runtime = |path: &&String| swift_runtime_module_of(path).is_some();
    package.keys().filter(is_runtime).any(|path| path.ends_with("/HttpSession.swift"))
}

fn runtime_files(module: &str, stems: &BTreeSet<&str>) -> BTreeMap<String, String> {
    let closure = runtime::SWIFT.closure(stems).into_iter();
    closure.map(|(stem, text)| (format!("Sources/{module}/{stem}.swift"), text.into())).collect()
}
