//! What a module takes from the runtime. The user's names come first, so an import makes way.

use std::collections::{BTreeMap, BTreeSet};

use heck::ToUpperCamelCase;
use mochi_ir::Names;
use rustc_hash::FxHashSet;

use crate::RuntimeIndex;
use crate::tree::{self as ts, Import, ModuleItem};

pub(super) struct Imports {
    index: RuntimeIndex,
    by_module: BTreeMap<&'static str, Vec<Import>>,
}

impl Imports {
    pub(super) fn new(index: RuntimeIndex) -> Imports {
        Imports { index, by_module: BTreeMap::new() }
    }

    pub(super) fn is_exported(&self, name: &str) -> bool {
        (self.index)(name).is_some()
    }

    pub(super) fn local_name(&mut self, exported: &str, is_type: bool, names: &Names) -> String {
        let Some(module) = (self.index)(exported) else { return exported.to_owned() };
        let imports = self.by_module.entry(module).or_default();
        if let Some(import) = imports.iter_mut().find(|import| import.exported == exported) {
            import.is_type &= is_type;
            return import.local.clone();
        }
        let prefix = if exported.starts_with(char::is_uppercase) { "Runtime" } else { "runtime" };
        let mut local = exported.to_owned();
        while names.is_taken(&local) {
            local = format!("{prefix}{}", local.to_upper_camel_case());
        }
        imports.push(Import { exported: exported.to_owned(), local: local.clone(), is_type });
        local
    }

    /// A type may have been spelled for a cast that turned out to be needless.
    pub(super) fn drop_types_outside(&mut self, words: &FxHashSet<String>) {
        self.by_module.retain(|_, imports| {
            imports.retain(|import| !import.is_type || words.contains(&import.local));
            !imports.is_empty()
        });
    }

    /// `importer` is the path of the module that they are for.
    pub(super) fn declarations(self, importer: &str) -> (Vec<ModuleItem>, BTreeSet<&'static str>) {
        let declare = |(module, names): (&&str, &Vec<Import>)| {
            ts::import(names, &specifier(importer, &format!("runtime/{module}.ts")))
        };
        (self.by_module.iter().map(declare).collect(), self.by_module.into_keys().collect())
    }
}

/// How one module names another. Both paths start from the same folder.
pub(super) fn specifier(importer: &str, imported: &str) -> String {
    let (from, to) = (Vec::from_iter(importer.split('/')), Vec::from_iter(imported.split('/')));
    let folders = &from[..from.len() - 1];
    let shared = folders.iter().zip(&to).take_while(|(a, b)| a == b).count();
    let up = if shared == folders.len() {
        "./".to_owned()
    } else {
        "../".repeat(folders.len() - shared)
    };
    format!("{up}{}", to[shared..].join("/"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_type_that_is_not_written_is_not_imported() {
        let mut imports = Imports::new(|name| Some(if name == "Int" { "int" } else { "dynamic" }));
        for name in ["Int", "Dynamic"] {
            imports.local_name(name, true, &Names::default());
        }
        imports.drop_types_outside(&["Int".to_owned()].into_iter().collect());
        assert_eq!(imports.declarations("main.ts").1, ["int"].into());
    }
}
