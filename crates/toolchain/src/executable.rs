//! Builds an executable to ship. It goes through SwiftPM, which alone knows the static SDK.

use std::env::consts::{ARCH, EXE_SUFFIX};
use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use mochi_compiler::Files;
use mochi_package::swift_uses_network;
use mochi_release::Architecture;

use crate::swift::SWIFT;
use crate::tool::{Tool, output_of};
use crate::{Cache, Key, write_files};

/// Debug information and the hashes of incremental builds would depend on the folder.
const BUILD: [&str; 9] = [
    "build",
    "-c",
    "release",
    "-debug-info-format",
    "none",
    "-Xswiftc",
    "-Xfrontend",
    "-Xswiftc",
    "-disable-incremental-llvm-codegen",
];

/// Swift's static networking library asks for `-lcurl`. This linker script stands in for the link
/// of that name, which only libcurl's development package has.
const CURL_SCRIPT: (&str, &str) = ("libraries/libcurl.so", "INPUT(-l:libcurl.so.4)\n");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linking {
    /// With the static Linux SDK.
    Musl(Architecture),
    StaticGlibc,
    /// Swift's libraries are inside it, unless the system has them, and the C library is not.
    System,
}

impl Linking {
    pub fn description(self) -> &'static str {
        match self {
            Linking::Musl(_) => "static, with musl",
            Linking::StaticGlibc => "static, with glibc, as the static Linux SDK is not installed",
            Linking::System => "linked to the system's C library",
        }
    }

    fn arguments(self) -> Vec<String> {
        let sdk;
        let own = match self {
            Linking::Musl(architecture) => {
                sdk = format!("{}-swift-linux-musl", architecture.name());
                vec!["--swift-sdk", &sdk]
            }
            Linking::StaticGlibc => vec!["--static-swift-stdlib", "-Xswiftc", "-static-executable"],
            Linking::System if cfg!(target_os = "linux") => vec!["--static-swift-stdlib"],
            Linking::System if cfg!(windows) => vec!["-Xswiftc", "-static-stdlib"],
            Linking::System => Vec::new(),
        };
        // Symbols would hold the folder in which it was built.
        let is_for_linux = self != Linking::System || cfg!(target_os = "linux");
        let stripping = if is_for_linux { &["-Xlinker", "-s"][..] } else { &[] };
        let all = BUILD.iter().chain(&own).chain(stripping);
        all.map(|argument| argument.to_string()).collect()
    }
}

pub struct SwiftPm(Tool);

impl SwiftPm {
    pub fn find() -> Result<SwiftPm> {
        SWIFT.find().map(SwiftPm)
    }

    /// How this machine can link a program for Linux.
    pub fn for_linux(&self, architecture: Architecture, is_static: bool) -> Result<Linking> {
        let is_native = cfg!(target_os = "linux") && architecture.name() == ARCH;
        if is_native && !is_static {
            return Ok(Linking::System);
        }
        let has_sdk =
            output_of(Command::new(&self.0.path).args(["sdk", "list"]))?.contains("static-linux");
        ensure!(
            is_native || (has_sdk && is_static),
            "building for {} Linux on this machine needs --static and Swift's static Linux SDK, from https://www.swift.org/install",
            architecture.name()
        );
        Ok(if has_sdk { Linking::Musl(architecture) } else { Linking::StaticGlibc })
    }

    /// The bytes of a program whose target is called `module`.
    pub fn executable(
        &self,
        package: &Files,
        module: &str,
        linking: Linking,
        cache: &Cache,
    ) -> Result<Vec<u8>> {
        let (mut arguments, mut package) = (linking.arguments(), package.clone());
        if swift_uses_network(&package) {
            ensure!(
                linking != Linking::StaticGlibc,
                "a static program that makes requests needs Swift's static Linux SDK, from https://www.swift.org/install, as libcurl cannot be linked statically with glibc"
            );
            if linking == Linking::System && cfg!(target_os = "linux") {
                package.insert(CURL_SCRIPT.0.to_owned(), CURL_SCRIPT.1.to_owned());
                arguments.extend(["-Xlinker", "-Llibraries"].map(str::to_owned));
            }
        }
        let key = Key::new("swift-executables")
            .with(&self.0.version)
            .with(arguments.join(" "))
            .with_files(&package);
        let folder = cache.folder(&key, |folder| {
            let work = cache.scratch()?;
            write_files(work.path(), &package)?;
            output_of(self.0.command_in(work.path()).args(&arguments))
                .context("`swift build` failed")?;
            let built = work.path().join(format!(".build/release/{module}{EXE_SUFFIX}"));
            fs::rename(&built, folder.join("program"))
                .with_context(|| format!("cannot take {}", built.display()))
        })?;
        fs::read(folder.join("program"))
            .with_context(|| format!("cannot read {}", folder.display()))
    }
}
