//! Compares what a program did with what is expected of it.

use std::fmt::Display;
use std::time::Duration;

use mochi_toolchain::{Ending, Finished, Input};
use similar::TextDiff;

use crate::expectation::{Behaviour, Expectation, Fate, Mark};

const MAX_LINES: usize = 14;
const MAX_COLUMNS: usize = 200;

pub(crate) const UNSTATED: &str =
    "nothing is expected of it; add a .out, .fault or .diagnostics file, or run with --bless";

pub(crate) type Verdict = Result<(), Failure>;

#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub(crate) kind: Kind,
    pub(crate) detail: String,
    /// The extension and the content of a file beside the fixture that would make it pass.
    pub(crate) remedy: Option<(&'static str, Vec<u8>)>,
}

impl Failure {
    pub(crate) fn remedied_by(
        self,
        extension: &'static str,
        content: impl Into<Vec<u8>>,
    ) -> Failure {
        Failure { remedy: Some((extension, content.into())), ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    InvalidFixture,
    CompilerCrashed,
    Refused,
    NotRefused,
    WrongDiagnostics,
    BuildFailed,
    Fault,
    WrongFault,
    WrongOutput,
    TimeOut,
    TooMuchOutput,
    NotStrict,
    Lint,
    NotReproducible,
    WrongSource,
    Disagreement,
    KnownFailurePasses,
    KnownFailureGone,
}

impl Kind {
    pub(crate) fn label(self) -> &'static str {
        match self {
            Kind::InvalidFixture => "invalid fixture",
            Kind::CompilerCrashed => "compiler crashed",
            Kind::Refused => "refused",
            Kind::NotRefused => "not refused",
            Kind::WrongDiagnostics => "wrong diagnostics",
            Kind::BuildFailed => "build failed",
            Kind::Fault => "fault",
            Kind::WrongFault => "wrong fault",
            Kind::WrongOutput => "wrong output with status 0",
            Kind::TimeOut => "time-out",
            Kind::TooMuchOutput => "too much output",
            Kind::NotStrict => "not strict",
            Kind::Lint => "lint",
            Kind::NotReproducible => "not reproducible",
            Kind::WrongSource => "differs from golden source",
            Kind::Disagreement => "platforms disagree",
            Kind::KnownFailurePasses => "known failure passes",
            Kind::KnownFailureGone => "known failure does not exist",
        }
    }

    /// Keeps only the start of a long `detail`.
    pub(crate) fn because(self, detail: impl Display) -> Failure {
        let text = format!("{detail:#}");
        let mut lines: Vec<_> = text.trim_end().lines().take(MAX_LINES + 1).map(shorten).collect();
        if let Some(last) = lines.get_mut(MAX_LINES) {
            *last = "…".to_owned();
        }
        Failure { kind: self, detail: lines.join("\n"), remedy: None }
    }
}

fn shorten(line: &str) -> String {
    match line.char_indices().nth(MAX_COLUMNS) {
        Some((end, _)) => visible(&line[..end]) + "…",
        None => visible(line),
    }
}

/// Spells out the characters that would hide a difference, upset a terminal or be invalid in XML.
pub(crate) fn visible(text: &str) -> String {
    let is_unsafe = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.chars()
        .map(|c| if is_unsafe(c) { c.escape_default().collect() } else { c.to_string() })
        .collect()
}

pub(crate) fn of_compiling(input: &Input, expected: &Expectation) -> Verdict {
    let diagnostics = &input.diagnostics;
    let mut found = Vec::from_iter(diagnostics.iter().map(|it| Mark::of(it, input.source_of(it))));
    found.sort();
    let list = |marks: &[Mark]| marks.iter().map(|mark| format!("{mark}\n")).collect::<String>();
    match (input.is_refused(), &expected.fate) {
        (true, Fate::Refused) | (false, Fate::Accepted | Fate::Runs(_)) => {}
        (false, Fate::Refused) => {
            return Err(Kind::NotRefused.because("the compiler found no error"));
        }
        (true, fate) => {
            let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
            let reports = errors.take(MAX_LINES).map(|it| it.render(input.source_of(it), false));
            let reports: String = reports.collect();
            return Err(match fate {
                Fate::Runs(behaviour) if !behaviour.is_stated() => Kind::InvalidFixture
                    .because(format!("{UNSTATED}\n{reports}"))
                    .remedied_by("diagnostics", list(&found)),
                _ => Kind::Refused.because(reports),
            });
        }
    }
    match &expected.diagnostics {
        Some(wanted) if *wanted != found => {
            let difference = diff(list(wanted).as_bytes(), list(&found).as_bytes());
            Err(Kind::WrongDiagnostics.because(difference).remedied_by("diagnostics", list(&found)))
        }
        _ => Ok(()),
    }
}

pub(crate) fn of_running(finished: &Finished, expected: &Behaviour) -> Verdict {
    let status = match finished.ending {
        Ending::Exited(status) => status,
        Ending::OutOfTime => return Err(Kind::TimeOut.because("--timeout sets the limit")),
        Ending::TooMuchOutput => {
            return Err(Kind::TooMuchOutput.because("--max-output sets the limit"));
        }
    };
    let stderr = String::from_utf8_lossy(&finished.stderr);
    let wanted = expected.output.as_deref().unwrap_or_default();
    let differing = |kind: Kind| {
        kind.because(diff(wanted, &finished.stdout)).remedied_by("out", &*finished.stdout)
    };
    let output_differs = finished.stdout != wanted;
    Err(match (&expected.fault, status.success()) {
        (None, true) if output_differs || !expected.is_stated() => differing(Kind::WrongOutput),
        (None, false) => Kind::Fault.because(format!("{status}\n{stderr}")),
        (Some(fault), true) => Kind::WrongOutput.because(format!("expected a fault: {fault}")),
        (Some(fault), false) if !stderr.contains(fault) => {
            Kind::WrongFault.because(format!("expected: {fault}\n{status}\n{stderr}"))
        }
        (Some(_), false) if output_differs => differing(Kind::WrongFault),
        _ => return Ok(()),
    })
}

pub(crate) fn diff(expected: &[u8], actual: &[u8]) -> String {
    diff_between(["expected", "actual"], expected, actual)
}

pub(crate) fn diff_between([from, to]: [&str; 2], expected: &[u8], actual: &[u8]) -> String {
    // `str::lines` would drop a carriage return before it could be shown.
    let text = |bytes| String::from_utf8_lossy(bytes).replace('\r', "\\r");
    let (expected, actual) = (text(expected), text(actual));
    let diff = TextDiff::configure().timeout(Duration::from_secs(1)).diff_lines(&expected, &actual);
    diff.unified_diff().context_radius(1).header(from, to).to_string()
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::process::ExitStatusExt;
    use std::process::ExitStatus;

    use super::*;

    fn judge(code: i32, stdout: &str, stderr: &str, fault: Option<&str>) -> Option<Failure> {
        let ending = Ending::Exited(ExitStatus::from_raw(code << 8));
        let finished = Finished { ending, stdout: stdout.into(), stderr: stderr.into() };
        let fault = fault.map(str::to_owned);
        of_running(
            &finished,
            &Behaviour { input: vec![], cassette: None, output: Some("1\n".into()), fault },
        )
        .err()
    }

    #[test]
    fn status_output_and_fault_all_count() {
        for (code, stdout, stderr, fault, kind) in [
            (0, "1\n", "noise", None, None),
            (0, "1", "", None, Some(Kind::WrongOutput)),
            (1, "1\n", "", None, Some(Kind::Fault)),
            (1, "1\n", "fault: overflow\n", Some("overflow"), None),
            (0, "1\n", "overflow", Some("overflow"), Some(Kind::WrongOutput)),
            (1, "1\n", "no key", Some("overflow"), Some(Kind::WrongFault)),
            (1, "", "overflow", Some("overflow"), Some(Kind::WrongFault)),
        ] {
            assert_eq!(judge(code, stdout, stderr, fault).map(|failure| failure.kind), kind);
        }
    }

    #[test]
    fn a_diff_is_short_and_shows_invisible_differences() {
        assert!(judge(0, "1\r\n", "", None).unwrap().detail.ends_with("-1\n+1\\r"));
        let flood = format!("{}\n", "x".repeat(1000)).repeat(1000);
        assert!(judge(0, &flood, "", None).unwrap().detail.len() < 4000);
    }
}
