//! Executables for this machine, and packages for Linux.

use std::collections::BTreeSet;
use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::Path;

use anyhow::{Context, Error, Result, ensure};
use mochi_compiler::Artifact;
use mochi_package::{is_executable, swift_uses_network};
use mochi_release::{Architecture, Executable, LinuxFormat, Product};
use mochi_toolchain::{Cache, Linking, SwiftPm, replace_file};

use super::args::Output;
use super::{Build, Program};
use crate::pin;
use crate::terminal::complain;

const NATIVE: Architecture =
    if cfg!(target_arch = "aarch64") { Architecture::Aarch64 } else { Architecture::X86_64 };

impl Build<'_> {
    pub(super) fn executable(&mut self) -> Result<()> {
        let Some(program) = self.program()? else { return Ok(()) };
        let default = format!("{}{EXE_SUFFIX}", program.names.command);
        let path = self.args.destination.as_deref().unwrap_or(Path::new(&default));
        ensure!(!path.is_dir(), "{} is a folder; name the executable with -o", path.display());
        let is_other = |bytes: Vec<u8>| {
            bytes.starts_with(b"#!") || !(is_executable(&bytes) || bytes.starts_with(b"MZ"))
        };
        ensure!(
            self.args.force || !fs::read(path).is_ok_and(is_other),
            "{} is in the way, and is no compiled program; pass --force to give it up",
            path.display()
        );
        pin::honour(&self.project.source)?;
        let swift = SwiftPm::find()?;
        let linking = if cfg!(target_os = "linux") {
            match swift.for_linux(NATIVE, true)? {
                Linking::StaticGlibc if swift_uses_network(&program.package) => Linking::System,
                linking => linking,
            }
        } else {
            Linking::System
        };
        let bytes = linked(&swift, &program, linking)?;
        let folder = Path::new(".").join(path.parent().unwrap_or(path));
        fs::create_dir_all(folder).with_context(|| format!("cannot write {}", path.display()))?;
        replace_file(path, &bytes)
    }

    pub(super) fn linux(&mut self) -> Result<()> {
        let format = match self.args.output {
            Some(Output::Tar) => LinuxFormat::Tar,
            Some(Output::Deb) => LinuxFormat::Deb,
            Some(Output::Rpm) => LinuxFormat::Rpm,
            Some(Output::Docker) => LinuxFormat::Docker,
            _ => LinuxFormat::Executable,
        };
        let is_static = self.args.is_static || format == LinuxFormat::Docker;
        let mut architectures =
            BTreeSet::from_iter(self.args.arch.iter().map(|it| Architecture::from(*it)));
        architectures.extend(architectures.is_empty().then_some(NATIVE));
        let Some(program) = self.program()? else { return Ok(()) };
        pin::honour(&self.project.source)?;
        let swift = SwiftPm::find()?;
        let linkings = architectures
            .iter()
            .map(|it| swift.for_linux(*it, is_static))
            .collect::<Result<Vec<_>>>()?;
        let product = Product { name: &program.names.command, metadata: &program.metadata };
        let mut artifact = Artifact::new();
        for (architecture, linking) in architectures.into_iter().zip(linkings) {
            let bytes = linked(&swift, &program, linking)?;
            let uses_network = swift_uses_network(&program.package);
            let executable = Executable { bytes, architecture, is_static, uses_network };
            artifact.append(&mut product.for_linux(format, &executable).map_err(Error::msg)?);
        }
        self.write(artifact).map(drop)
    }
}

fn linked(swift: &SwiftPm, program: &Program, linking: Linking) -> Result<Vec<u8>> {
    let needs_curl = cfg!(target_os = "linux")
        && linking == Linking::System
        && swift_uses_network(&program.package);
    let curl = if needs_curl { " and to its libcurl" } else { "" };
    complain(&format!("note: {} is {}{curl}\n", program.names.command, linking.description()));
    swift.executable(&program.package, &program.names.swift_module, linking, &Cache::open()?)
}
