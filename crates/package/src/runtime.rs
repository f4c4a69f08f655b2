//! The embedded runtimes, and which of their modules need which.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::LazyLock;

use include_dir::Dir;

struct Module {
    stem: &'static str,
    text: String,
}

pub(crate) struct Runtime {
    modules: Vec<Module>,
    uses: fn(&str) -> Vec<&str>,
}

pub(crate) static TYPESCRIPT: LazyLock<Runtime> = LazyLock::new(|| Runtime {
    modules: modules_in(&mochi_runtime_ts::SOURCES, "ts"),
    uses: typescript_imports,
});

pub(crate) static SWIFT: LazyLock<Runtime> = LazyLock::new(|| Runtime {
    modules: modules_in(&mochi_runtime_swift::SOURCES, "swift"),
    uses: swift_uses,
});

fn modules_in(folder: &'static Dir, extension: &str) -> Vec<Module> {
    let module = |file: &'static include_dir::File| {
        // A second dot marks a test or an editor's file.
        let (stem, _) =
            file.path().to_str()?.split_once('.').filter(|(_, rest)| *rest == extension)?;
        // Git may have checked it out with CRLF, which must not reach the output.
        Some(Module { stem, text: file.contents_utf8()?.replace("\r\n", "\n") })
    };
    folder.files().filter_map(module).collect()
}

impl Runtime {
    pub(crate) fn stems(&self) -> BTreeSet<&'static str> {
        self.modules.iter().map(|module| module.stem).collect()
    }

    /// The text, by stem, of `roots` and of all that they use.
    pub(crate) fn closure(&self, roots: &BTreeSet<&str>) -> BTreeMap<&str, &str> {
        let mut found = BTreeMap::new();
        let mut wanted: Vec<&str> = roots.iter().copied().collect();
        while let Some(stem) = wanted.pop() {
            if let Some(module) = self.modules.iter().find(|module| module.stem == stem)
                && found.insert(module.stem, module.text.as_str()).is_none()
            {
                wanted.extend((self.uses)(&module.text));
            }
        }
        found
    }
}

/// The stem of the file in the TypeScript runtime that exports a name.
pub fn typescript_module_of(export: &str) -> Option<&'static str> {
    static MODULES: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        let exports = |module: &'static Module| {
            module.text.lines().filter_map(exported_name).map(|name| (name, module.stem))
        };
        TYPESCRIPT.modules.iter().flat_map(exports).collect()
    });
    MODULES.get(export).copied()
}

fn exported_name(line: &str) -> Option<&str> {
    let (keyword, rest) =
        line.strip_prefix("export ")?.trim_start_matches("async ").split_once(' ')?;
    let name = rest.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '$').next()?;
    let declares =
        matches!(keyword, "function" | "function*" | "const" | "class" | "type" | "interface");
    (declares && !name.is_empty()).then_some(name)
}

fn typescript_imports(text: &str) -> Vec<&str> {
    text.split("from \"./").skip(1).filter_map(|rest| Some(rest.split_once(".ts\"")?.0)).collect()
}

fn swift_uses(text: &str) -> Vec<&str> {
    let list = text.lines().next().and_then(|line| line.strip_prefix("// Uses:"));
    list.unwrap_or_default().split(',').map(str::trim).filter(|stem| !stem.is_empty()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_closure_follows_cycles_and_leaves_the_rest() {
        let modules = vec![
            Module { stem: "A", text: "// Uses: B, C\n".into() },
            Module { stem: "B", text: "// Uses: A\n".into() },
            Module { stem: "C", text: "\n// Uses: D\n".into() },
            Module { stem: "D", text: "".into() },
        ];
        let runtime = Runtime { modules, uses: swift_uses };
        let closure = runtime.closure(&["B"].into());
        assert_eq!(closure.into_keys().collect::<Vec<_>>(), ["A", "B", "C"]);
    }

    #[test]
    fn imports_and_exports_are_read() {
        let text = "import {\n  a,\n} from \"./x.ts\";\nimport type { B } from \"./y.ts\";\n";
        assert_eq!(typescript_imports(text), ["x", "y"]);
        assert_eq!(exported_name("export function first<T>(items: T[]): T {"), Some("first"));
        assert_eq!(exported_name("export async function send(): Promise<void> {"), Some("send"));
        assert_eq!(exported_name("export type { B };"), None);
    }

    #[test]
    fn every_module_that_a_runtime_uses_exists() {
        for runtime in [&TYPESCRIPT, &SWIFT] {
            assert!(!runtime.modules.is_empty());
            for module in &runtime.modules {
                for used in (runtime.uses)(&module.text) {
                    assert!(runtime.stems().contains(used), "{} uses {used}", module.stem);
                }
            }
        }
    }

    #[test]
    fn no_two_typescript_modules_export_one_name() {
        for module in &TYPESCRIPT.modules {
            for name in module.text.lines().filter_map(exported_name) {
                assert_eq!(typescript_module_of(name), Some(module.stem), "{name}");
            }
        }
    }
}
