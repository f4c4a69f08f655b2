//! The command line.

use std::collections::BTreeSet;
use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;
use std::{fmt, io, process};

use clap::builder::{PathBufValueParser, PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args, Parser, ValueEnum, ValueHint};
use clap_complete::Shell;
use mochi_compiler::Target;
use mochi_diagnostics::Code;
use mochi_gate::{Shard, Tier, parse_target};
use mochi_toolchain::{CassetteMode, Profile, Runtime};

use crate::build::BuildArgs;
use crate::fmt::FmtArgs;
use crate::manual::parse_code;
use crate::serve::ServeArgs;

/// Turns Mochi programs into TypeScript and Swift
#[derive(Parser)]
#[command(name = "mochi", version)]
pub(crate) enum Command {
    /// Write a program or a library as a package that stands alone
    Transpile(TranspileArgs),
    /// Write something to ship: an executable, an npm package, an Xcode project and more
    Build(BuildArgs),
    /// Find what a store or another file system would object to
    Audit(AuditArgs),
    /// Transpile a program and run it
    Run(RunArgs),
    /// Report a program's errors and warnings
    Check {
        #[command(flatten)]
        source: SourceArg,
        /// How to report
        #[arg(long, value_enum, default_value_t)]
        format: Format,
    },
    /// Lay out source files in the one style
    Fmt(FmtArgs),
    /// Run `test` blocks
    Test(TestArgs),
    /// Run a folder of golden fixtures
    Gate(GateArgs),
    /// Start a project: a small library with a test, a fixture and a workflow
    Init {
        /// The project's folder, whose name the library takes
        #[arg(default_value = ".", value_hint = ValueHint::DirPath)]
        dir: PathBuf,
        /// Only add a workflow that publishes the project there
        #[arg(long, value_enum, value_name = "REGISTRY")]
        workflow: Option<Registry>,
    },
    /// Let a model check, transpile and run programs: an MCP server on standard input and output
    Serve(ServeArgs),
    /// Print the language on one page
    Cheatsheet,
    /// Explain a diagnostic, with an example and its fix
    Explain {
        /// Such as E0201
        #[arg(value_parser = parse_code)]
        code: Code,
    },
    /// Serve an editor over the Language Server Protocol
    Lsp {
        /// Some clients pass this. There is no other transport.
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Show which toolchains are installed, and how to get the others
    Doctor,
    /// Print a script that completes mochi's commands in a shell
    Completions { shell: Shell },
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// Text for people
    #[default]
    Human,
    /// One line of JSON on standard output
    Json,
    /// Text, and annotations for GitHub Actions
    Github,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Registry {
    /// npm, by trusted publishing with provenance
    Npm,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum IntForm {
    /// Every 64-bit int fits
    Bigint,
    /// An int past 2^53 is a fault where it leaves the library
    Number,
}

#[derive(Args)]
pub(crate) struct SourceArg {
    /// A .mochi file, or a package's folder [default: the `source` of mochi.toml]
    #[arg(value_parser = existing_path(), value_hint = ValueHint::AnyPath)]
    pub(crate) path: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct TranspileArgs {
    #[command(flatten)]
    pub(crate) source: SourceArg,
    /// ts, swift, or ts,swift to write DIR/ts and DIR/swift [default: from mochi.toml]
    #[arg(long, value_name = "TARGETS", value_parser = parse_targets)]
    pub(crate) to: Option<BTreeSet<Target>>,
    /// The folder to write to [default: from mochi.toml]
    #[arg(short, long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub(crate) output: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) code: CodeArgs,
    /// Give a Swift package no target for the `test` blocks
    #[arg(long)]
    pub(crate) no_tests: bool,
    /// Write nothing; show what is out of date, and fail if anything is
    #[arg(long, conflicts_with_all = ["force", "watch"])]
    pub(crate) check: bool,
    /// Also replace or remove files that were edited, and replace those that mochi did not write
    #[arg(long)]
    pub(crate) force: bool,
    /// Transpile again whenever a source or mochi.toml changes
    #[arg(long)]
    pub(crate) watch: bool,
    /// How to report
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: Format,
}

/// What changes the generated code.
#[derive(Args, Default)]
pub(crate) struct CodeArgs {
    /// What an int is to a library's TypeScript callers [default: from mochi.toml, or bigint]
    #[arg(long, value_enum, value_name = "TYPE")]
    pub(crate) int: Option<IntForm>,
    /// Let Swift run on iOS 17, macOS 14, tvOS 17, watchOS 10 and visionOS 1
    #[arg(long)]
    pub(crate) legacy_apple_floor: bool,
    /// Point Swift's faults and its debugger at .mochi lines
    #[arg(long)]
    pub(crate) source_locations: bool,
}

#[derive(Args)]
#[command(group(ArgGroup::new("checks").required(true).multiple(true)))]
pub(crate) struct AuditArgs {
    #[command(flatten)]
    pub(crate) source: SourceArg,
    /// Check required-reason APIs, purpose strings and entitlements
    #[arg(long, group = "checks")]
    pub(crate) apple_app_store: bool,
    /// Also read the app's own Swift files, in this folder
    #[arg(long, value_name = "DIR", requires = "apple_app_store", value_parser = existing_path())]
    pub(crate) app: Option<PathBuf>,
    /// Check the letter case of imports and of file names
    #[arg(long, group = "checks")]
    pub(crate) paths: bool,
}

#[derive(Args)]
pub(crate) struct RunArgs {
    #[command(flatten)]
    pub(crate) source: SourceArg,
    /// ts or swift
    #[arg(long, value_name = "TARGET", value_parser = parse_target, default_value = "ts")]
    pub(crate) to: Target,
    /// What runs TypeScript [default: node]
    #[arg(long, value_parser = runtime())]
    pub(crate) runtime: Option<Runtime>,
    #[command(flatten)]
    pub(crate) cassette: CassetteArgs,
}

#[derive(Args)]
pub(crate) struct CassetteArgs {
    /// Answer requests from this file, and leave the network alone
    #[arg(long = "cassette", value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) file: Option<PathBuf>,
    /// Make the requests, and write them to the cassette
    #[arg(long, requires = "file")]
    pub(crate) record: bool,
}

#[derive(Args)]
pub(crate) struct MatrixArgs {
    /// ts, swift or ts,swift
    #[arg(long, value_name = "TARGETS", value_parser = parse_targets, default_value = "ts")]
    pub(crate) to: BTreeSet<Target>,
    /// What runs TypeScript, with commas between them [default: node]
    #[arg(long, value_name = "LIST", value_parser = runtime(), value_delimiter = ',')]
    runtime: Vec<Runtime>,
}

#[derive(Args)]
pub(crate) struct TestArgs {
    /// A .mochi file, a package's folder, or DIR/... for every package below DIR
    #[arg(value_parser = test_pattern(), value_name = "PATH", default_value = "./...", value_hint = ValueHint::AnyPath)]
    pub(crate) patterns: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) matrix: MatrixArgs,
    /// How long the tests of one package may run
    #[arg(long, value_name = "SECONDS", default_value = "300")]
    pub(crate) timeout: NonZeroU32,
    #[command(flatten)]
    pub(crate) cassette: CassetteArgs,
}

#[derive(Args)]
pub(crate) struct GateArgs {
    /// Holds each NAME.mochi or package NAME beside its NAME.in, NAME.out, NAME.fault or NAME.diagnostics
    #[arg(value_parser = existing_path(), value_hint = ValueHint::DirPath)]
    pub(crate) dir: PathBuf,
    #[command(flatten)]
    pub(crate) matrix: MatrixArgs,
    /// How to build Swift, with commas between them [default: release]
    #[arg(long, value_name = "LIST", value_parser = profile(), value_delimiter = ',')]
    pub(crate) profile: Vec<Profile>,
    /// Short for --profile debug, which builds in about half the time
    #[arg(long)]
    pub(crate) debug: bool,
    /// The checks to make, from output, strict, lint, reproducible and golden
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "output")]
    pub(crate) tier: Vec<Tier>,
    /// Add the strict tier
    #[arg(long)]
    pub(crate) strict: bool,
    /// Rewrite what fixtures expect, where all the chosen platforms agree
    #[arg(long)]
    pub(crate) bless: bool,
    /// First run each fixture with the network, and write its NAME.cassette.json
    #[arg(long)]
    pub(crate) record: bool,
    /// Run only fixtures whose name contains TEXT; may be repeated
    #[arg(long, value_name = "TEXT")]
    pub(crate) filter: Vec<String>,
    /// Run only the Kth of N stable parts
    #[arg(long, value_name = "K/N")]
    pub(crate) shard: Option<Shard>,
    /// A list of fixtures that must still fail
    #[arg(long, value_name = "FILE", value_parser = existing_path(), value_hint = ValueHint::FilePath)]
    pub(crate) known_failures: Option<PathBuf>,
    /// How long each program may run
    #[arg(long, value_name = "SECONDS", default_value = "30")]
    pub(crate) timeout: NonZeroU32,
    /// How much each program may print
    #[arg(long, value_name = "BYTES", default_value_t = 16 << 20)]
    pub(crate) max_output: u64,
    /// How many fixtures to run at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    pub(crate) jobs: Option<NonZeroUsize>,
    /// How to report
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: Format,
    /// Also write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    pub(crate) junit: Option<PathBuf>,
    /// Also write the results as JSON
    #[arg(long, value_name = "FILE")]
    pub(crate) json: Option<PathBuf>,
}

/// Wrong usage that shows only once the arguments are parsed.
#[derive(Debug)]
pub(crate) struct Usage(pub(crate) &'static str);

impl fmt::Display for Usage {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.0)
    }
}

impl std::error::Error for Usage {}

pub(crate) const RUNTIME_WITHOUT_TS: Usage =
    Usage("--runtime is for TypeScript, so --to must name `ts`");

impl CassetteArgs {
    /// Of several runs of a program, the first records and the others replay that.
    pub(crate) fn apply(&self, program: &mut process::Command, is_first: bool) {
        let records = self.record && is_first;
        let mode = if records { CassetteMode::Record } else { CassetteMode::Replay };
        if let Some(file) = &self.file {
            mode.apply(file, program);
        }
    }
}

impl MatrixArgs {
    pub(crate) fn runtimes(&self) -> Result<BTreeSet<Runtime>, Usage> {
        match self.runtime[..] {
            [] => Ok([Runtime::Node].into()),
            _ if self.to.contains(&Target::TypeScript) => {
                Ok(self.runtime.iter().copied().collect())
            }
            _ => Err(RUNTIME_WITHOUT_TS),
        }
    }
}

fn runtime() -> impl TypedValueParser<Value = Runtime> {
    PossibleValuesParser::new(["node", "deno", "bun"]).try_map(|name| name.parse())
}

fn profile() -> impl TypedValueParser<Value = Profile> {
    let profile = |name: String| if name == "debug" { Profile::Debug } else { Profile::Release };
    PossibleValuesParser::new(["debug", "release"]).map(profile)
}

fn parse_targets(list: &str) -> anyhow::Result<BTreeSet<Target>> {
    list.split(',').map(parse_target).collect()
}

fn existing_path() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|path| -> io::Result<_> { path.metadata().map(|_| path) })
}

fn test_pattern() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|pattern| -> io::Result<_> {
        let path = pattern.parent().filter(|_| pattern.ends_with("...")).unwrap_or(&pattern);
        PathBuf::from(".").join(path).metadata().map(|_| pattern)
    })
}
