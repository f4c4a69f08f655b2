//! What a published package says about itself.

use std::collections::BTreeMap;

use askama::Template;

use super::Distribution;
use crate::{Kind, Metadata};

const NO_LICENSE: &str = "UNLICENSED";

pub(super) struct About<'a> {
    pub(super) distribution: Distribution,
    pub(super) kind: Kind,
    /// On npm.
    pub(super) name: String,
    pub(super) version: &'a str,
    pub(super) metadata: &'a Metadata,
    pub(super) has_codecs: bool,
    pub(super) dependencies: &'a BTreeMap<String, String>,
}

#[derive(Template)]
#[template(path = "published/package.json")]
pub(super) struct NpmManifest<'a> {
    pub(super) it: &'a About<'a>,
}

#[derive(Template)]
#[template(path = "published/jsr.json")]
pub(super) struct JsrManifest<'a> {
    pub(super) it: &'a About<'a>,
}

#[derive(Template)]
#[template(path = "published/README.md")]
pub(super) struct Readme<'a> {
    pub(super) it: &'a About<'a>,
}

#[derive(Template)]
#[template(path = "published/LICENSE.txt")]
pub(super) struct License<'a> {
    pub(super) it: &'a About<'a>,
}

impl About<'_> {
    /// Each subpath that can be imported, with the stem of its module.
    pub(super) fn entries(&self) -> Vec<(&'static str, &'static str)> {
        let main = (".", if self.is_library() { "index" } else { "main" });
        [main].into_iter().chain(self.has_codecs.then_some(("./json", "json"))).collect()
    }

    pub(super) fn unscoped_name(&self) -> &str {
        self.name.rsplit('/').next().unwrap_or_default()
    }

    /// As `npm pack` would call it.
    pub(super) fn tarball_name(&self) -> String {
        format!("{}-{}.tgz", self.name.trim_start_matches('@').replace('/', "-"), self.version)
    }

    fn is_library(&self) -> bool {
        self.kind == Kind::Library
    }

    fn is_compiled(&self) -> bool {
        self.distribution == Distribution::Npm
    }

    /// JSR wants a scope, and no punctuation but `-`.
    fn jsr_name(&self) -> String {
        let name = self.name.replace(['_', '.'], "-");
        if name.starts_with('@') { name } else { format!("@{name}/{name}") }
    }

    fn public_name(&self) -> String {
        if self.distribution == Distribution::Jsr { self.jsr_name() } else { self.name.clone() }
    }

    fn installation(&self) -> String {
        match self.distribution {
            Distribution::Jsr => format!("deno add jsr:{}", self.jsr_name()),
            _ => format!("npm install {}", self.name),
        }
    }

    fn invocation(&self) -> String {
        match self.distribution {
            Distribution::Npm => format!("npx {}", self.name),
            Distribution::Jsr => format!("deno run --allow-all jsr:{}", self.jsr_name()),
            _ => "node src/main.ts".to_owned(),
        }
    }

    /// Nobody's code is given away by default.
    fn license(&self) -> &str {
        let unstated = if self.metadata.license_text.is_some() {
            "SEE LICENSE IN LICENSE"
        } else {
            NO_LICENSE
        };
        self.metadata.license.as_deref().unwrap_or(unstated)
    }

    fn open_license(&self) -> Option<&str> {
        self.metadata.license.as_deref().filter(|license| *license != NO_LICENSE)
    }

    /// In the form that npm would otherwise correct it to.
    fn repository_url(&self) -> Option<String> {
        let url = self.metadata.repository.as_deref()?;
        Some(match url.starts_with("https://") {
            true => format!("git+{}.git", url.trim_end_matches('/').trim_end_matches(".git")),
            false => url.to_owned(),
        })
    }
}
