//! TypeScript in the forms in which it is shipped.

mod about;

use std::collections::{BTreeMap, BTreeSet};

use mochi_js::{Files, Module, Original, Place, Project, Style};

use self::about::{About, JsrManifest, License, NpmManifest, Readme};
use crate::manifest::{TypeScriptConfig, render};
use crate::{CODECS, INDEX, Kind, Metadata, Plan, tarball, typescript_modules};

const MAIN: &str = "main.ts";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Distribution {
    /// JavaScript with declarations and source maps, and its tarball.
    Npm,
    /// TypeScript, for hosts that need no build.
    Sources,
    Jsr,
    /// One minified module.
    Bundle,
}

/// Bytes by relative path, with `/` between folders.
pub type Artifact = BTreeMap<String, Vec<u8>>;

/// A program or a library as TypeScript. Paths lead from `src/`.
pub struct Translation {
    pub texts: BTreeMap<String, String>,
    /// The stems of the runtime's files that `texts` import.
    pub runtime: BTreeSet<&'static str>,
    pub origins: BTreeMap<String, Vec<(u32, Place)>>,
    pub originals: Vec<Original>,
}

impl Translation {
    /// Only a program may do anything as it loads.
    fn project(&self, kind: Kind) -> Project<'_> {
        let own = self.texts.iter().map(|(path, text)| {
            let origins = self.origins.get(path).cloned().unwrap_or_default();
            (
                path.clone(),
                Module {
                    text,
                    origins,
                    is_pure: kind == Kind::Library && !path.starts_with("foreign/"),
                },
            )
        });
        let runtime = typescript_modules(&self.runtime)
            .map(|(path, text)| (path, Module { text, origins: Vec::new(), is_pure: true }));
        Project { modules: own.chain(runtime).collect(), originals: &self.originals }
    }

    /// A program whose tests are hosted, for `node --test`. No distribution publishes these files.
    pub fn tests(&self) -> Result<Artifact, String> {
        // One file, since Node would take any module that is called like a test for one.
        let files = self.project(Kind::Program).bundle(&[MAIN], "main.test.js", Style::Readable)?;
        Ok(bytes(within("tests", files)))
    }
}

impl Plan<'_> {
    /// An error is a fault of the compiler.
    pub fn distribute(
        &self,
        distribution: Distribution,
        code: &Translation,
    ) -> Result<Artifact, String> {
        let defaults = Metadata::default();
        let metadata = self.metadata.unwrap_or(&defaults);
        let it = &About {
            distribution,
            kind: self.kind,
            name: self.npm_name(),
            version: metadata.version_or_first(),
            metadata,
            dependencies: &self.dependencies,
            has_codecs: self.kind == Kind::Library && code.texts.contains_key(CODECS),
        };
        let project = code.project(self.kind);
        let entries = match (self.kind, it.has_codecs) {
            (Kind::Program, _) => &[MAIN][..],
            (Kind::Library, true) => &[INDEX, CODECS],
            (Kind::Library, false) => &[INDEX],
        };
        Ok(match distribution {
            Distribution::Npm => npm(it, &project, entries)?,
            Distribution::Sources => {
                let manifests = [
                    ("package.json", render(NpmManifest { it })),
                    ("tsconfig.json", render(TypeScriptConfig)),
                ];
                described(it, sources(&project), manifests)
            }
            Distribution::Jsr => {
                described(it, sources(&project), [("jsr.json", render(JsrManifest { it }))])
            }
            Distribution::Bundle => bytes(project.bundle(
                entries,
                &format!("{}.js", it.unscoped_name()),
                Style::Minified,
            )?),
        })
    }
}

fn npm(it: &About, project: &Project, entries: &[&str]) -> Result<Artifact, String> {
    let mut code = project.scripts((it.kind == Kind::Program).then_some(MAIN))?;
    if it.kind == Kind::Library {
        code.append(&mut project.declarations(entries)?);
    }
    let mut files =
        described(it, within("dist", code), [("package.json", render(NpmManifest { it }))]);
    let archive = tarball("package", &[], &files).map_err(|error| error.to_string())?;
    files.insert(it.tarball_name(), archive);
    Ok(files)
}

fn sources(project: &Project) -> Files {
    project
        .modules
        .iter()
        .map(|(path, module)| (format!("src/{path}"), module.text.to_owned()))
        .collect()
}

fn described<const N: usize>(
    it: &About,
    mut files: Files,
    manifests: [(&str, String); N],
) -> Artifact {
    let readme = it.metadata.readme.clone().unwrap_or_else(|| render(Readme { it }));
    let license = it.metadata.license_text.clone().unwrap_or_else(|| render(License { it }));
    let papers = [("README.md", readme), ("LICENSE", license)];
    files.extend(papers.into_iter().chain(manifests).map(|(name, text)| (name.to_owned(), text)));
    bytes(files)
}

fn within(folder: &str, files: Files) -> Files {
    files.into_iter().map(|(path, text)| (format!("{folder}/{path}"), text)).collect()
}

fn bytes(files: Files) -> Artifact {
    files.into_iter().map(|(path, text)| (path, text.into_bytes())).collect()
}
