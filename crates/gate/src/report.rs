//! Weighs verdicts against the known failures, and words the result.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use mochi_compiler::Target;

use crate::known::KnownFailures;
use crate::runner::Trial;
use crate::target_name;
use crate::verdict::{Failure, Kind};

pub struct Report {
    entries: Vec<Entry>,
}

struct Entry {
    fixture: String,
    target: Target,
    standing: Standing,
}

enum Standing {
    Passed,
    Failed(Failure),
    /// The detail is the list's reason.
    Known(Failure),
}

impl Standing {
    fn new(trial: Result<(), Failure>, listed_reason: Option<&str>) -> Standing {
        match (trial, listed_reason) {
            (Ok(()), None) => Standing::Passed,
            (Ok(()), Some(_)) => Standing::stale(Kind::KnownFailurePasses),
            (Err(failure), Some(reason)) if failure.kind != Kind::InvalidFixture => {
                Standing::Known(failure.kind.because(reason))
            }
            (Err(failure), _) => Standing::Failed(failure),
        }
    }

    fn stale(kind: Kind) -> Standing {
        Standing::Failed(kind.because("take it off the list of known failures"))
    }
}

impl Entry {
    fn suite(&self) -> &str {
        self.fixture.split_once('/').map_or(".", |(suite, _)| suite)
    }

    fn passed(&self) -> bool {
        matches!(self.standing, Standing::Passed)
    }

    fn write(&self, out: &mut fmt::Formatter, word: &str, failure: &Failure) -> fmt::Result {
        let target = target_name(self.target);
        writeln!(out, "{word} {} [{target}]: {}", self.fixture, failure.kind.label())?;
        failure.detail.lines().try_for_each(|line| writeln!(out, "    {line}"))?;
        writeln!(out)
    }
}

impl Report {
    pub(crate) fn new(
        trials: Vec<Trial>,
        known: &KnownFailures,
        gone: Vec<(String, Target)>,
    ) -> Report {
        let tried = trials.into_iter().map(|Trial { fixture, target, verdict }| {
            let standing = Standing::new(verdict, known.reason(&fixture, target));
            Entry { fixture, target, standing }
        });
        let gone = gone.into_iter().map(|(fixture, target)| Entry {
            fixture,
            target,
            standing: Standing::stale(Kind::KnownFailureGone),
        });
        Report { entries: tried.chain(gone).collect() }
    }

    pub fn passed(&self) -> bool {
        self.failures().next().is_none()
    }

    fn failures(&self) -> impl Iterator<Item = (&Entry, &Failure)> {
        self.entries.iter().filter_map(|entry| match &entry.standing {
            Standing::Failed(failure) => Some((entry, failure)),
            _ => None,
        })
    }

    fn known(&self) -> impl Iterator<Item = (&Entry, &Failure)> {
        self.entries.iter().filter_map(|entry| match &entry.standing {
            Standing::Known(failure) => Some((entry, failure)),
            _ => None,
        })
    }

    fn write_table(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let targets: BTreeSet<_> = self.entries.iter().map(|entry| entry.target).collect();
        let mut suites = BTreeMap::<_, Vec<_>>::new();
        for entry in &self.entries {
            suites.entry(entry.suite()).or_default().push(entry);
        }
        let width = suites.keys().map(|suite| suite.chars().count()).fold(5, usize::max);
        write!(out, "{:width$}", "suite")?;
        targets.iter().try_for_each(|target| write!(out, " {:>11}", target_name(*target)))?;
        for (suite, entries) in suites {
            write!(out, "\n{suite:width$}")?;
            for target in &targets {
                let all = entries.iter().filter(|entry| entry.target == *target);
                let passed = all.clone().filter(|entry| entry.passed()).count();
                write!(out, " {:>11}", format!("{passed}/{}", all.count()))?;
            }
        }
        writeln!(out, "\n")
    }
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        // A wrong answer that looks like success is the worst failure, so a list cannot hide it.
        for (entry, failure) in self.known().filter(|(_, known)| known.kind == Kind::WrongOutput) {
            entry.write(out, "KNOWN", failure)?;
        }
        self.failures().try_for_each(|(entry, failure)| entry.write(out, "FAIL", failure))?;
        self.write_table(out)?;
        write_kinds(out, "known failures", self.known())?;
        write_kinds(out, "failures", self.failures())?;
        let passed = self.entries.iter().filter(|entry| entry.passed()).count();
        writeln!(out, "{passed} passed, {} failed", self.failures().count())
    }
}

fn write_kinds<'a>(
    out: &mut fmt::Formatter,
    title: &str,
    failures: impl Iterator<Item = (&'a Entry, &'a Failure)>,
) -> fmt::Result {
    let mut counts = BTreeMap::<Kind, usize>::new();
    failures.for_each(|(_, failure)| *counts.entry(failure.kind).or_default() += 1);
    let counts: Vec<_> = counts.iter().map(|(kind, n)| format!("{n} {}", kind.label())).collect();
    if counts.is_empty() { Ok(()) } else { writeln!(out, "{title}: {}", counts.join(", ")) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn report(trials: &[(&str, Option<Kind>)], listed: &str) -> Report {
        let trials = trials.iter().map(|(fixture, kind)| Trial {
            fixture: fixture.to_string(),
            target: Target::TypeScript,
            verdict: kind.map_or(Ok(()), |kind| Err(kind.because("detail"))),
        });
        let known = KnownFailures::parse(&format!("mochi-known-failures 1\n{listed}")).unwrap();
        Report::new(trials.collect(), &known, Vec::new())
    }

    #[test]
    fn a_report_shows_failures_then_suites_then_totals() {
        let trials = [
            ("core/a", None),
            ("core/b", Some(Kind::Fault)),
            ("core/deep/c", Some(Kind::WrongOutput)),
            ("d", Some(Kind::Refused)),
        ];
        let report = report(&trials, "core/deep/c | ts | rounding\nd | ts | ill-typed");
        let expected = "\
KNOWN core/deep/c [ts]: wrong output with status 0
    rounding

FAIL core/b [ts]: fault
    detail

suite          ts
.             0/1
core          1/3

known failures: 1 refused, 1 wrong output with status 0
failures: 1 fault
1 passed, 1 failed
";
        assert_eq!(report.to_string(), expected);
        assert!(!report.passed());
    }

    #[test]
    fn the_list_excuses_only_a_valid_fixture_that_fails_on_its_target() {
        assert!(report(&[("a", Some(Kind::Fault))], "a | ts | why").passed());
        assert!(!report(&[("a", Some(Kind::Fault))], "a | swift | why").passed());
        assert!(!report(&[("a", Some(Kind::InvalidFixture))], "a | ts | why").passed());
        assert!(!report(&[("a", None)], "a | ts | why").passed());
    }
}
