//! Compiles a source in a process of its own: both ends of that exchange.

use std::io::{self, Write};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use mochi_compiler::{
    Access, Checked, Diagnostic, Files, Options, Purpose, Source, SourceFile, Span, Target,
};
use mochi_diagnostics::Code;
use serde::{Deserialize, Serialize};
use tokio::process::Command;

use crate::child::{self, Ending};
use crate::folder::Folder;
use crate::{Allowed, Limits};

const NAME: &str = "main";
const MAX_SOURCE_KIBIBYTES: usize = 256;
const MAX_DIAGNOSTICS: usize = 20;
const LIMITS: Limits =
    Limits { time: Duration::from_secs(30), memory_mebibytes: 1024, output_bytes: 8 << 20 };

#[derive(Clone, Copy, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) enum Goal {
    Check,
    Run,
    TypeScript,
    Swift,
}

#[derive(Deserialize, Serialize)]
pub(crate) struct Job {
    pub(crate) source: String,
    pub(crate) goal: Goal,
    pub(crate) allowed: Allowed,
}

#[derive(Deserialize, Serialize)]
pub(crate) struct Compiled {
    /// None if the source is refused, and empty for [`Goal::Check`].
    pub(crate) package: Option<Files>,
    pub(crate) diagnostics: String,
}

impl Job {
    pub(crate) async fn hand_to(self, compiler: Command) -> Result<Compiled> {
        ensure!(
            self.source.len() <= MAX_SOURCE_KIBIBYTES << 10,
            "the source is larger than {MAX_SOURCE_KIBIBYTES} KiB"
        );
        let finished = child::run(compiler, &serde_json::to_vec(&self)?, LIMITS).await;
        let finished = finished.context("cannot start the compiler")?;
        match finished.ending {
            Ending::Exited(status) if status.success() => {
                serde_json::from_str(&finished.stdout).context("cannot read the compiler's answer")
            }
            Ending::Exited(status) => {
                bail!("the compiler ended with {status}\n{}", finished.stderr)
            }
            Ending::OutOfTime => bail!("compiling took more than {:?}", LIMITS.time),
            Ending::OutOfMemory => bail!("compiling took over {} MiB", LIMITS.memory_mebibytes),
            Ending::TooMuchOutput => {
                bail!("compiling gave over {} MiB of text", LIMITS.output_bytes >> 20)
            }
        }
    }

    fn compile(&self) -> Compiled {
        let file = SourceFile {
            source: Source::new(format!("{NAME}.mochi"), &self.source),
            stem: NAME.to_owned(),
            identity: String::new(),
            is_in_folder: false,
            undecodable: None,
        };
        let mut folder = Folder(self.allowed.files.as_deref());
        let verdict = mochi_compiler::check_package(vec![file], &mut folder, Purpose::Ship);
        let mut diagnostics = verdict.diagnostics;
        if self.allowed.files.is_none() {
            for import in diagnostics.iter_mut().filter(|it| it.code == Code::UnknownPackage) {
                *import = refusal(import.span, Access::Files);
            }
        }
        let package = verdict.checked.and_then(|checked| {
            self.package(&checked).map_err(|errors| diagnostics.extend(errors)).ok()
        });
        Compiled { package, diagnostics: rendered(diagnostics, &verdict.sources) }
    }

    fn package(&self, checked: &Checked) -> Result<Files, Vec<Diagnostic>> {
        let target = match self.goal {
            Goal::Check => return Ok(Files::new()),
            Goal::Run => self.require_runnable(checked).map(|()| Target::TypeScript)?,
            Goal::TypeScript => Target::TypeScript,
            Goal::Swift => Target::Swift,
        };
        let options = Options { name: NAME.to_owned(), trace_faults: self.goal == Goal::Run };
        mochi_compiler::transpile(checked, target, &options).map_err(|error| vec![error])
    }

    fn require_runnable(&self, checked: &Checked) -> Result<(), Vec<Diagnostic>> {
        let is_allowed = |access| match access {
            Access::Files => self.allowed.files.is_some(),
            Access::Network => self.allowed.network,
            Access::Extern => self.allowed.externs,
        };
        let refused = checked.accesses().into_iter().filter(|(_, access)| !is_allowed(*access));
        let mut errors = Vec::from_iter(refused.map(|(span, access)| refusal(span, access)));
        if checked.is_library() {
            let message = "this is a library, so it has nothing to run";
            let hint = "add a statement that calls it";
            errors.push(Diagnostic::new(Code::InvalidLibrary, Span::default(), message, hint));
        }
        if errors.is_empty() { Ok(()) } else { Err(errors) }
    }
}

/// Reads one job from standard input, and writes what came of it to standard output.
pub fn compile_for_server() -> Result<()> {
    let job: Job = serde_json::from_reader(io::stdin().lock())?;
    let mut stdout = io::stdout();
    stdout.write_all(&serde_json::to_vec(&job.compile())?)?;
    Ok(stdout.flush()?)
}

fn refusal(span: Span, access: Access) -> Diagnostic {
    let (what, flag) = match access {
        Access::Files => ("files", "--allow-files DIR"),
        Access::Network => ("the network", "--allow-network"),
        Access::Extern => ("`extern`", "--allow-extern"),
    };
    let message = format!("this server does not let programs use {what}");
    let hint = format!("do without, or have the server started as `mochi serve {flag}`");
    Diagnostic::new(Code::NotAllowed, span, message, hint)
}

fn rendered(mut diagnostics: Vec<Diagnostic>, sources: &[Source]) -> String {
    // Warnings must not crowd out the reason for a refusal.
    diagnostics.sort_by_key(|it| !it.is_error());
    let render = |it: &Diagnostic| Some(it.render(Source::holding(sources, it.span)?, false));
    let mut reports = Vec::from_iter(diagnostics.iter().take(MAX_DIAGNOSTICS).filter_map(render));
    if diagnostics.len() > MAX_DIAGNOSTICS {
        reports.push(format!("and {} more\n", diagnostics.len() - MAX_DIAGNOSTICS));
    }
    reports.join("\n")
}
