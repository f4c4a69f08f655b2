//! The `mochi` command. It exits with 1 for a problem in a program or a failed check, and with 2
//! for wrong usage.

mod allocator;
mod args;
mod audit;
mod build;
mod config;
mod doctor;
mod fmt;
mod gate;
mod github;
mod init;
mod manual;
mod pin;
mod project;
mod report;
mod run;
mod serve;
mod terminal;
mod test;
mod transpile;
mod watch;

use std::panic::{self, AssertUnwindSafe};
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::{CommandFactory, Parser};

use crate::args::{Command, Format, Registry, SourceArg, Usage};
use crate::project::Project;
use crate::report::Report;
use crate::terminal::{complain, say};

fn main() -> ExitCode {
    // SAFETY: nothing has run yet.
    unsafe { allocator::share_with_parser() };
    let command = Command::parse();
    let succeeded = without_panic(|| match command {
        Command::Transpile(args) if args.watch => watch::run(&args),
        Command::Transpile(args) => transpile::run(&args),
        Command::Build(args) => build::run(&args),
        Command::Audit(args) => audit::run(&args),
        Command::Run(args) => run::run(&args),
        Command::Check { source, format } => check(&source, format),
        Command::Fmt(args) => fmt::run(&args),
        Command::Test(args) => test::run(&args),
        Command::Gate(args) => gate::run(args),
        Command::Init { dir, workflow: None } => init::run(&dir),
        Command::Init { dir, workflow: Some(Registry::Npm) } => init::add_npm_workflow(&dir),
        Command::Serve(args) => serve::run(args),
        Command::Cheatsheet => say(manual::CHEATSHEET).map(|()| true),
        Command::Explain { code } => manual::explain(code),
        Command::Lsp { stdio: _ } => mochi_lsp::serve_stdio(),
        Command::Doctor => doctor::run(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "mochi", &mut script);
            say(&String::from_utf8_lossy(&script)).map(|()| true)
        }
    });
    match succeeded {
        Ok(succeeded) => ExitCode::from(u8::from(!succeeded)),
        Err(error) => {
            complain(&format!("error: {error:#}\n"));
            ExitCode::from(if error.is::<Usage>() { 2 } else { 1 })
        }
    }
}

fn check(source: &SourceArg, format: Format) -> Result<bool> {
    let check = |report: &mut Report| {
        if let Some(project) = Project::find(source, report)? {
            report.add_diagnostics(&project.check()?);
        }
        Ok(())
    };
    Report::of(check)?.show(format)
}

fn without_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let result = panic::catch_unwind(AssertUnwindSafe(work)).ok();
    result.context("mochi crashed; this is a bug in mochi, so please report it")?
}
