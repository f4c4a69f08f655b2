//! The files and packages that `import ts` and `import swift` name.

use std::collections::BTreeMap;

use mochi_diagnostics::{Code, Diagnostic};
use mochi_ir::{FOREIGN_FOLDER, Foreign, ForeignModule, Program};
use mochi_syntax::ast::ForeignImport;

use crate::imports::joined;
use crate::{Files, Finder, Target};

#[derive(Default)]
pub(crate) struct ForeignSources {
    /// By file name, the path from the root package and the text.
    files: BTreeMap<String, (Vec<String>, String)>,
    /// By what is imported, the version that it states.
    versions: BTreeMap<String, String>,
}

impl ForeignSources {
    /// `folder` leads to the file that has the import.
    pub(crate) fn add(
        &mut self,
        import: &ForeignImport,
        folder: &[String],
        finder: &mut dyn Finder,
    ) -> Result<(), Diagnostic> {
        let target = match import.language.text.as_str() {
            "ts" | "typescript" => Target::TypeScript,
            "swift" => Target::Swift,
            _ => return Ok(()),
        };
        let outcome = match import.file_name() {
            Some(name) => self.add_file(name, joined(folder, &import.path.text), target, finder),
            None => self.add_package(import.package(), target),
        };
        outcome.map_err(|(cause, hint)| {
            let message = format!("cannot import {:?}: {cause}", import.path.text);
            Diagnostic::new(Code::InvalidExtern, import.path.span, message, hint)
        })
    }

    fn add_file(
        &mut self,
        name: &str,
        path: Vec<String>,
        target: Target,
        finder: &mut dyn Finder,
    ) -> Result<(), (String, &'static str)> {
        let (extension, hint) = match target {
            Target::TypeScript => (".ts", "name a TypeScript file, as in \"./clock.ts\""),
            Target::Swift => {
                (".swift", "name a Swift file after the enum in it, as in \"./Clock.swift\"")
            }
        };
        let is_plain = |stem: &str| match target {
            Target::TypeScript => is_made_of(stem, "-_"),
            Target::Swift => {
                is_swift_name(stem) && !["main", "package"].contains(&stem.to_lowercase().as_str())
            }
        };
        if !name.strip_suffix(extension).is_some_and(is_plain) {
            return Err((format!("it needs a plain name that ends in {extension}"), hint));
        }
        if self.files.iter().any(|(other, (at, _))| other.eq_ignore_ascii_case(name) && *at != path)
        {
            return Err((
                "another imported file has that name".to_owned(),
                "rename one of the two",
            ));
        }
        let text = finder
            .text(&path)
            .map_err(|cause| (cause, "the path leads from this file's folder"))?;
        if target == Target::TypeScript && imports_neighbour(&text) {
            return Err((
                "it imports another file".to_owned(),
                "only this file is shipped: merge them, or make them an npm package",
            ));
        }
        self.files.insert(name.to_owned(), (path, text));
        Ok(())
    }

    fn add_package(
        &mut self,
        (name, version): (&str, Option<&str>),
        target: Target,
    ) -> Result<(), (String, &'static str)> {
        let is_specifier = is_made_of(name.trim_start_matches('@'), "-_./:")
            && !name.starts_with(['/', '.'])
            && !name.contains("//");
        match target {
            Target::Swift if is_swift_name(name) && version.is_none() => Ok(()),
            Target::Swift => Err((
                "it is not the name of a module".to_owned(),
                "name one of the SDK's, or a file that starts with `./`",
            )),
            Target::TypeScript if !is_specifier => Err((
                "it is not the name of a module".to_owned(),
                "write it like \"node:os\", \"slugify@^1.6.0\" or \"./clock.ts\"",
            )),
            Target::TypeScript => {
                match version.map(|it| (it, self.versions.insert(npm_name(name), it.to_owned()))) {
                    Some((new, Some(old))) if new != old => {
                        Err((format!("another import asks for version {old}"), "ask for the same"))
                    }
                    _ => Ok(()),
                }
            }
        }
    }

    /// Those that the program uses on a target, by their paths from the folder of its own code.
    pub(crate) fn files(&self, program: &Program, target: Target) -> Files {
        let file = |foreign| match binding(foreign, target)? {
            ForeignModule::File(name) => {
                Some((format!("{FOREIGN_FOLDER}/{name}"), self.files.get(name)?.1.clone()))
            }
            ForeignModule::Package(_) => None,
        };
        program.foreign.iter().filter_map(file).collect()
    }

    /// Each npm package that the program uses, with its version.
    pub(crate) fn dependencies(&self, program: &Program) -> BTreeMap<String, String> {
        let dependency = |foreign: &Foreign| match foreign.typescript.as_ref()? {
            ForeignModule::Package(specifier) if !specifier.contains(':') => {
                let name = npm_name(specifier);
                Some((
                    name.clone(),
                    self.versions.get(&name).map_or("*", String::as_str).to_owned(),
                ))
            }
            _ => None,
        };
        program.foreign.iter().filter_map(dependency).collect()
    }
}

pub(crate) fn require_bindings(program: &Program, target: Target) -> Result<(), Diagnostic> {
    let Some(foreign) = program.foreign.iter().find(|it| binding(it, target).is_none()) else {
        return Ok(());
    };
    let (name, language) = match target {
        Target::TypeScript => ("TypeScript", "ts"),
        Target::Swift => ("Swift", "swift"),
    };
    let message = format!("`{}` has no binding for {name}", foreign.name());
    let hint = format!("add `import {language} \"…\" as {}`", foreign.alias);
    Err(Diagnostic::new(Code::InvalidExtern, foreign.span, message, hint))
}

fn binding(foreign: &Foreign, target: Target) -> Option<&ForeignModule> {
    match target {
        Target::TypeScript => foreign.typescript.as_ref(),
        Target::Swift => foreign.swift.as_ref(),
    }
}

fn is_made_of(name: &str, punctuation: &str) -> bool {
    !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || punctuation.contains(c))
}

fn is_swift_name(name: &str) -> bool {
    is_made_of(name, "_") && name.starts_with(|c: char| c.is_ascii_alphabetic())
}

/// Without the path inside the package.
fn npm_name(specifier: &str) -> String {
    let names = specifier.split('/').take(1 + usize::from(specifier.starts_with('@')));
    Vec::from_iter(names).join("/")
}

fn imports_neighbour(text: &str) -> bool {
    let links =
        |line: &&str| ["import ", "export ", "} from "].iter().any(|start| line.starts_with(start));
    let is_relative = |line: &str| {
        ["from \".", "from '.", "import \".", "import '."].iter().any(|it| line.contains(it))
    };
    text.lines().filter(links).any(is_relative)
}
