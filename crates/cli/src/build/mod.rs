//! `mochi build`

mod args;
mod executable;
mod papers;
mod release;
mod typescript;

use anyhow::{Result, ensure};
use mochi_compiler::{Artifact, Files, Metadata, Naming, Purpose, Target};
use mochi_toolchain::{Input, Intent};

pub(crate) use self::args::BuildArgs;
use self::args::Goal;
use crate::project::Project;
use crate::report::Report;
use crate::terminal::say;
use crate::transpile::write;

struct Build<'a> {
    args: &'a BuildArgs,
    project: Project,
    report: &'a mut Report,
}

/// A program as a Swift package.
struct Program {
    package: Files,
    names: Naming,
    metadata: Metadata,
}

pub(crate) fn run(args: &BuildArgs) -> Result<bool> {
    let goal = args.goal()?;
    let work = |report: &mut Report| {
        let Some(project) = Project::find(&args.source, report)? else { return Ok(()) };
        let mut build = Build { args, project, report };
        match goal {
            _ if args.report.is_some() => build.coverage(),
            Goal::Executable => build.executable(),
            Goal::TypeScript(distribution) => build.typescript(distribution),
            Goal::Apple(platform) => build.apple(platform),
            Goal::Linux => build.linux(),
            Goal::Windows => build.windows(),
        }
    };
    Report::of(work)?.show(args.format)
}

impl Build<'_> {
    fn input(&self, purpose: Purpose) -> Result<Input> {
        let mut input = self.project.check_for(purpose, &self.args.code)?;
        if let Some(home) = self.project.home() {
            papers::read(home, &mut input.metadata)?;
        }
        Ok(input)
    }

    /// None if it is refused.
    fn program(&mut self) -> Result<Option<Program>> {
        let mut input = self.input(Purpose::Ship)?;
        let made = input.transpile(Target::Swift, false).zip(input.names());
        self.report.add_diagnostics(&input);
        let source = self.project.source.display();
        ensure!(
            !input.is_library(),
            "{source} is a library, so it has nothing to run; `--target npm-package` builds it for npm, and `mochi transpile --to swift` writes its Swift package"
        );
        Ok(made.map(|(package, names)| Program { package, names, metadata: input.metadata }))
    }

    /// Tells whether nothing stood in the way.
    fn write(&mut self, artifact: Artifact) -> Result<bool> {
        let intent = if self.args.force { Intent::Force } else { Intent::Write };
        write(&[(self.args.folder().to_owned(), artifact)], intent, self.report)?;
        Ok(self.report.succeeded())
    }

    fn coverage(&mut self) -> Result<()> {
        let mut input = self.input(Purpose::Ship)?;
        let package = input.transpile(Target::Swift, false);
        self.report.add_diagnostics(&input);
        package.map_or(Ok(()), |package| say(&mochi_apple::foundation_coverage(&package)))
    }
}
