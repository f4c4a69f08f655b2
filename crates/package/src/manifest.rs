//! Manifests, each with the escaping of its format.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use askama::Template;
use askama::filters::Escaper;

#[derive(Template)]
#[template(path = "package.json")]
pub(crate) struct NpmManifest<'a> {
    pub(crate) name: &'a str,
    pub(crate) version: Option<&'a str>,
    pub(crate) is_library: bool,
    pub(crate) has_codecs: bool,
    pub(crate) dependencies: &'a BTreeMap<String, String>,
}

#[derive(Template)]
#[template(path = "tsconfig.json")]
pub(crate) struct TypeScriptConfig;

#[derive(Template)]
#[template(path = "deno.json")]
pub(crate) struct DenoConfig;

#[derive(Template)]
#[template(path = "swift-format.json")]
pub(crate) struct SwiftFormatConfig;

#[derive(Template)]
#[template(path = "Package.swift")]
pub(crate) struct SwiftManifest<'a> {
    pub(crate) name: &'a str,
    /// SwiftPM refuses a target that has no files.
    pub(crate) runtime: Option<&'a str>,
    pub(crate) is_library: bool,
    pub(crate) has_tests: bool,
    pub(crate) platforms: Vec<String>,
}

impl SwiftManifest<'_> {
    fn has_long_platforms(&self) -> bool {
        self.platforms.join(", ").len() > 84
    }

    /// Whether it may take a line past 100 columns, unless each mention has a line of its own.
    fn has_long_name(&self) -> bool {
        self.name.len() > 30
    }
}

/// Askama drops a template's last line break, and keeps any CRLF that Git has given it.
pub fn render(manifest: impl fmt::Display) -> String {
    format!("{manifest}\n").replace('\r', "")
}

#[derive(Clone, Copy)]
pub(crate) struct JsonString;

impl Escaper for JsonString {
    fn write_escaped_str<W: Write>(&self, mut out: W, text: &str) -> fmt::Result {
        text.chars().try_for_each(|c| match c {
            '"' | '\\' => write!(out, "\\{c}"),
            _ if c.is_control() => write!(out, "\\u{:04x}", u32::from(c)),
            _ => out.write_char(c),
        })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct SwiftString;

impl Escaper for SwiftString {
    fn write_escaped_str<W: Write>(&self, mut out: W, text: &str) -> fmt::Result {
        text.chars().try_for_each(|c| match c {
            '"' | '\\' => write!(out, "\\{c}"),
            _ if c.is_control() => write!(out, "\\u{{{:x}}}", u32::from(c)),
            _ => out.write_char(c),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_format_has_its_own_escapes() {
        let name = "<\"\\(x)\n";
        assert!(
            render(NpmManifest {
                name,
                version: None,
                is_library: false,
                has_codecs: false,
                dependencies: &BTreeMap::new()
            })
            .contains(r#""<\"\\(x)\u000a""#)
        );
        assert!(
            render(SwiftManifest {
                name,
                runtime: None,
                is_library: false,
                has_tests: false,
                platforms: Vec::new()
            })
            .contains(r#""<\"\\(x)\u{a}""#)
        );
    }
}
