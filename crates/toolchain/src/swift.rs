//! Builds Swift packages without SwiftPM, which takes seconds to start: the runtime is compiled
//! once, and each program is linked against it.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use anyhow::{Context, Result, anyhow};
use mochi_compiler::Files;
use mochi_package::{swift_runtime, swift_runtime_module_of, swift_runtime_without_foundation};

use crate::tool::{Requirement, Tool, output_of};
use crate::{Cache, Key, write_files};

pub(crate) const SWIFTC: Requirement = Requirement {
    program: "swiftc",
    product: "Swift",
    minimum: (6, 0),
    version_prefix: "Swift version ",
    how_to_install: "from https://www.swift.org/install",
};

/// SwiftPM and the formatter come with the compiler.
pub(crate) const SWIFT: Requirement = Requirement { program: "swift", ..SWIFTC };

const LANGUAGE: [&str; 2] = ["-swift-version", "6"];
const MODULE: [&str; 3] = ["-parse-as-library", "-wmo", "-emit-module"];
const LIBRARY: [&str; 3] = ["-O", "-emit-library", "-static"];
const LLD: &str = "-use-ld=lld";
/// A program that stays beside a compiled runtime if lld could link it.
const LLD_PROOF: &str = "linked-by-lld";

static WHOLE_RUNTIME: LazyLock<Files> = LazyLock::new(swift_runtime);
static SMALL_RUNTIME: LazyLock<Files> = LazyLock::new(swift_runtime_without_foundation);

/// How a program is compiled. The runtime is always optimised.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Profile {
    Debug,
    Release,
}

impl Profile {
    fn flag(self) -> &'static str {
        match self {
            Profile::Debug => "-Onone",
            Profile::Release => "-O",
        }
    }
}

#[derive(Clone, Copy)]
pub enum Warnings {
    Hide,
    Deny,
}

impl Warnings {
    fn flag(self) -> &'static str {
        match self {
            Warnings::Hide => "-suppress-warnings",
            Warnings::Deny => "-warnings-as-errors",
        }
    }
}

/// A Swift compiler, and the cache in which it keeps compiled runtimes.
pub struct Swift {
    swiftc: Tool,
    profile: Profile,
    cache: Cache,
}

impl Swift {
    pub fn find(profile: Profile, cache: &Cache) -> Result<Swift> {
        Ok(Swift { swiftc: SWIFTC.find()?, profile, cache: cache.clone() })
    }

    /// Changes with the compiler, its flags and the runtime.
    pub fn version(&self) -> String {
        format!("{:032x} {}", self.runtime_key(&WHOLE_RUNTIME).number(), self.profile.flag())
    }

    /// Builds a package in the cache, and gives the command that runs it.
    pub fn cached(package: &Files, cache: &Cache) -> Result<Command> {
        // Asking for the version takes a third as long as a build, so the last answer is tried
        // first. If a version manager has switched compilers since, it refuses the old runtime.
        let path = SWIFTC.locate()?;
        let last_runtime = Key::new("swift-compilers")
            .with(format!("{path:?} {:?}", path.metadata()?.modified().ok()))
            .with(LIBRARY.concat())
            .with_files(runtime_for(package));
        if let Some(runtime) = cache.note(&last_runtime) {
            let swiftc = Tool { path, version: String::new() };
            let swift = Swift { swiftc, profile: Profile::Release, cache: cache.clone() };
            if let Ok(command) = swift.build_in_cache(package, Path::new(&runtime)) {
                return Ok(command);
            }
        }
        let swift = Swift::find(Profile::Release, cache)?;
        let runtime = swift.compiled_runtime(package)?;
        cache.set_note(&last_runtime, &runtime.to_string_lossy())?;
        swift.build_in_cache(package, &runtime).context("swiftc refused the generated code")
    }

    fn build_in_cache(&self, package: &Files, runtime: &Path) -> Result<Command> {
        let runtime_hash = runtime.file_name().unwrap_or_default().as_encoded_bytes();
        let key = Key::new("swift-programs").with(runtime_hash).with_files(package);
        let build = |folder: &Path| self.link(package, folder, runtime, Warnings::Hide);
        Ok(Command::new(executable(&self.cache.folder(&key, build)?)))
    }

    /// Builds a package in `folder`, and gives the command that runs it.
    pub fn build(&self, package: &Files, folder: &Path, warnings: Warnings) -> Result<Command> {
        self.link(package, folder, &self.compiled_runtime(package)?, warnings)?;
        Ok(Command::new(executable(folder)))
    }

    fn link(
        &self,
        package: &Files,
        folder: &Path,
        runtime: &Path,
        warnings: Warnings,
    ) -> Result<()> {
        let mut command = self.compile_program(package, folder, runtime, warnings)?;
        command.arg(self.profile.flag()).arg("-L").arg(runtime).arg("-lMochiRuntime");
        command.args(runtime.join(LLD_PROOF).exists().then_some(LLD));
        output_of(command.arg("-o").arg(executable(folder))).map(drop)
    }

    /// Compiles the runtime that a package needs, unless the cache has it.
    fn compiled_runtime(&self, package: &Files) -> Result<PathBuf> {
        let files = runtime_for(package);
        let runtime = self.cache.folder(&self.runtime_key(files), |folder| {
            compile_module(&self.swiftc, files, folder, Warnings::Hide, &LIBRARY)?;
            try_lld(&self.swiftc, folder)
        });
        // Not a `Rejected` any more, which would blame the package.
        runtime.map_err(|error| anyhow!("cannot compile the Swift runtime: {error:#}"))
    }

    fn runtime_key(&self, files: &Files) -> Key {
        Key::new("swift-runtimes")
            .with(&self.swiftc.version)
            .with(LIBRARY.concat())
            .with_files(files)
    }

    /// Type-checks a package against only the runtime files that it ships, as SwiftPM would.
    pub fn check_alone(&self, package: &Files, cache: &Cache) -> Result<()> {
        let (_, shipped) = split(package);
        let key = Key::new("swift-subsets").with(self.version()).with_files(&shipped);
        let module = cache.folder(&key, |folder| {
            if shipped.is_empty() {
                return Ok(());
            }
            compile_module(&self.swiftc, &shipped, folder, Warnings::Deny, &[])
        })?;
        let scratch = cache.scratch()?;
        let mut command = self.compile_program(package, scratch.path(), &module, Warnings::Deny)?;
        output_of(command.arg("-typecheck")).map(drop)
    }

    fn compile_program(
        &self,
        package: &Files,
        folder: &Path,
        runtime: &Path,
        warnings: Warnings,
    ) -> Result<Command> {
        let (program, _) = split(package);
        write_files(folder, &program)?;
        let mut command = self.swiftc.command_in(folder);
        command.args(LANGUAGE).arg(warnings.flag()).args(["-module-name", "MochiProgram"]);
        let is_library = !program.keys().any(|path| path.ends_with("/main.swift"));
        command.args(is_library.then_some("-parse-as-library"));
        command.arg("-I").arg(runtime).args(program.keys());
        Ok(command)
    }
}

/// Only a package that needs Foundation waits for it to be compiled against, linked and loaded.
fn runtime_for(package: &Files) -> &'static Files {
    let mut shipped = package.keys().filter(|path| swift_runtime_module_of(path).is_some());
    if shipped.all(|path| SMALL_RUNTIME.contains_key(path)) {
        &SMALL_RUNTIME
    } else {
        &WHOLE_RUNTIME
    }
}

fn compile_module(
    swiftc: &Tool,
    files: &Files,
    folder: &Path,
    warnings: Warnings,
    flags: &[&str],
) -> Result<()> {
    write_files(folder, files)?;
    let mut command = swiftc.command_in(folder);
    command.args(LANGUAGE).arg(warnings.flag()).args(MODULE).args(flags);
    command.arg("-module-name").args(files.keys().find_map(|path| swift_runtime_module_of(path)));
    command.args(files.keys());
    output_of(&mut command).map(drop)
}

/// On Linux, lld takes a tenth of a second off each build, but not every toolchain has it.
fn try_lld(swiftc: &Tool, folder: &Path) -> Result<()> {
    if cfg!(target_os = "linux") {
        fs::write(folder.join("main.swift"), "")?;
        output_of(swiftc.command_in(folder).args([LLD, "main.swift", "-o", LLD_PROOF])).ok();
    }
    Ok(())
}

/// The program's sources, and the runtime's.
fn split(package: &Files) -> (Files, Files) {
    let sources = package.clone().into_iter().filter(|(path, _)| path.starts_with("Sources/"));
    sources.partition(|(path, _)| swift_runtime_module_of(path).is_none())
}

fn executable(folder: &Path) -> PathBuf {
    folder.join(format!("program{EXE_SUFFIX}"))
}
