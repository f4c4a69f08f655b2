//! `mochi test`: runs each package's tests on each target, and reports how they went.

use std::mem;
use std::path::Path;
use std::time::Duration;

use anyhow::{Result, ensure};
use mochi_compiler::{Source, Span, Target};
use mochi_gate::target_name;
use mochi_toolchain::{Input, Limits, Outcome, Runtime, TestFailure, find_tests, run_tests};

use crate::args::{TestArgs, Usage};
use crate::report::show_diagnostics;
use crate::run::built;
use crate::terminal::say;

const MAX_OUTPUT_BYTES: u64 = 256 << 20;

#[derive(Default)]
struct Tally {
    passed: usize,
    failed: usize,
    not_run: usize,
    refused: usize,
}

pub(crate) fn run(args: &TestArgs) -> Result<bool> {
    let limits = Limits {
        time: Duration::from_secs(args.timeout.get().into()),
        output_bytes: MAX_OUTPUT_BYTES,
    };
    let (targets, runtimes, mut tally) =
        (&args.matrix.to, args.matrix.runtimes()?, Tally::default());
    if targets.contains(&Target::Swift) {
        crate::pin::honour(Path::new("."))?;
    }
    let mut inputs = Vec::new();
    for pattern in &args.patterns {
        inputs.extend(find_tests(pattern)?);
    }
    ensure!(
        !args.cassette.record || inputs.iter().filter(|it| !it.tests().is_empty()).count() <= 1,
        Usage("a cassette holds the requests of one package, so with --record name only one")
    );
    let mut is_first = true;
    for mut input in inputs {
        let packages: Option<Vec<_>> =
            targets.iter().map(|target| input.transpile(*target, true)).collect();
        show_diagnostics(&input);
        tally.refused += usize::from(packages.is_none());
        let packages = packages.iter().flatten().filter(|_| !input.tests().is_empty());
        for (target, package) in targets.iter().zip(packages) {
            let is_typescript = *target == Target::TypeScript;
            for runtime in runtimes.iter().take(if is_typescript { runtimes.len() } else { 1 }) {
                let is_chosen = is_typescript && runtimes != [Runtime::Node].into();
                let label = if is_chosen { runtime.name() } else { target_name(*target) };
                let mut program = built(package, *target, *runtime)?;
                args.cassette.apply(&mut program, mem::take(&mut is_first));
                let outcomes = run_tests(&input, &mut program, limits)?;
                say(&report(&input, label, &outcomes, &mut tally))?;
            }
        }
    }
    let Tally { passed, failed, not_run, refused } = tally;
    ensure!(passed + failed + not_run + refused > 0, "there is no `test` block to run");
    let others = [(not_run, "not run"), (refused, "refused by the compiler")]
        .into_iter()
        .filter(|(count, _)| *count > 0);
    let others: String = others.map(|(count, what)| format!(", {count} {what}")).collect();
    say(&format!("\n{passed} passed, {failed} failed{others}\n"))?;
    Ok(failed + not_run + refused == 0)
}

fn report(input: &Input, target: &str, outcomes: &[Outcome], tally: &mut Tally) -> String {
    let mut text = String::new();
    let heading = |word: &str, span: Option<Span>, name: &str| {
        let place = span.map_or(input.source.name().to_owned(), |span| place(input, span));
        format!("{word:<4}  {target:<5}  {place}  {}\n", one_line(name))
    };
    for Outcome { test, output, failure } in outcomes {
        let (span, name) = test
            .as_ref()
            .map_or((None, "(outside any test)"), |test| (Some(test.span), &test.name));
        text += &heading(if failure.is_some() { "FAIL" } else { "ok" }, span, name);
        *if failure.is_some() { &mut tally.failed } else { &mut tally.passed } += 1;
        let Some(failure) = failure else { continue };
        let printed = output.lines().map(|line| format!("printed: {line}"));
        text.extend(
            explanation(input, failure)
                .into_iter()
                .chain(printed)
                .map(|line| format!("      {line}\n")),
        );
    }
    let has_run = |span: Span| {
        outcomes.iter().any(|it| it.test.as_ref().is_some_and(|test| test.span == span))
    };
    for test in input.tests().iter().filter(|test| !has_run(test.span)) {
        text += &heading("--", Some(test.span), &test.name);
        tally.not_run += 1;
    }
    text
}

fn explanation(input: &Input, failure: &TestFailure) -> Vec<String> {
    match failure {
        TestFailure::Ended(cause) => cause.lines().map(str::to_owned).collect(),
        TestFailure::Expect { condition, values } => {
            let source = source(input, *condition);
            let written = source.between(condition.start, condition.end);
            let heading = format!(
                "{}:{}: expect {}",
                place(input, *condition),
                source.column(*condition),
                one_line(&Vec::from_iter(written.lines().map(str::trim)).join(" "))
            );
            let sides = ["left: ", "right:"]
                .iter()
                .zip(values)
                .map(|(side, value)| format!("  {side} {value}"));
            [heading].into_iter().chain(sides).collect()
        }
    }
}

fn source(input: &Input, span: Span) -> &Source {
    Source::holding(&input.sources, span).unwrap_or(&input.source)
}

fn place(input: &Input, span: Span) -> String {
    format!("{}:{}", source(input, span).name(), source(input, span).line(span))
}

/// A name must not pass for a line of the report, or steer the terminal.
fn one_line(text: &str) -> String {
    let escaped =
        |c: char| if c.is_control() { c.escape_default().collect() } else { c.to_string() };
    text.chars().map(escaped).collect()
}
