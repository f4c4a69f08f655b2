//! Weighs verdicts against the known failures.

mod machine;
mod text;

use std::path::PathBuf;

pub use self::text::coloured_diff;
use crate::known::KnownFailures;
use crate::platform::{Host, Platform};
use crate::runner::Trial;
use crate::target_name;
use crate::verdict::{Failure, Kind, visible};

pub struct Report {
    pub(crate) entries: Vec<Entry>,
    pub(crate) recorded: Vec<PathBuf>,
    pub(crate) blessed: Vec<PathBuf>,
    /// Files that expect something of a fixture which is not there.
    pub(crate) strays: Vec<PathBuf>,
}

/// A failure, in words.
#[non_exhaustive]
pub struct Problem {
    /// The fixture's file or folder, unless it is gone.
    pub file: Option<PathBuf>,
    pub title: String,
    pub detail: String,
}

pub(crate) struct Entry {
    fixture: String,
    file: Option<PathBuf>,
    platform: Platform,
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

    fn title(&self, failure: &Failure) -> String {
        format!("{} [{}]: {}", visible(&self.fixture), self.platform.label, failure.kind.label())
    }
}

impl Report {
    pub(crate) fn new(
        trials: Vec<Trial>,
        known: &KnownFailures,
        gone: Vec<(String, Host)>,
    ) -> Report {
        let tried = trials.into_iter().map(|Trial { fixture, platform, verdict }| {
            let standing = Standing::new(verdict, known.reason(&fixture.name, platform));
            Entry { fixture: fixture.name, file: Some(fixture.path), platform, standing }
        });
        let mut entries = Vec::from_iter(tried);
        for (fixture, host) in gone {
            let mut platforms = entries.iter().map(|entry| entry.platform);
            let platform = platforms.find(|it| it.host.target() == host.target());
            let platform = platform.unwrap_or(Platform { host, label: target_name(host.target()) });
            let standing = Standing::stale(Kind::KnownFailureGone);
            entries.push(Entry { fixture, file: None, platform, standing });
        }
        Report { entries, recorded: Vec::new(), blessed: Vec::new(), strays: Vec::new() }
    }

    pub fn problems(&self) -> impl Iterator<Item = Problem> {
        self.failures().map(|(entry, failure)| Problem {
            file: entry.file.clone(),
            title: entry.title(failure),
            detail: failure.detail.clone(),
        })
    }

    fn passes(&self) -> usize {
        self.entries.iter().filter(|entry| entry.passed()).count()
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
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::Fixture;

    fn report(trials: &[(&str, Option<Kind>)], listed: &str) -> Report {
        let trials = trials.iter().map(|(fixture, kind)| Trial {
            fixture: Fixture { name: fixture.to_string(), path: PathBuf::new() },
            platform: Platform { host: Host::ALL[0], label: "ts" },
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
    fn a_name_stays_text_in_every_form() {
        let report = report(&[("<a>&\"\x1b\n\u{ffff}", Some(Kind::Fault)), ("b", None)], "");
        assert!(report.to_string().starts_with("FAIL <a>&\"\\u{1b}\\n\\u{ffff} [ts]: fault\n"));
        assert!(report.junit().unwrap().contains(r#"name="&lt;a&gt;&amp;&quot;\u{1b}\n\u{ffff}""#));
        let json: serde_json::Value = serde_json::from_str(&report.json()).unwrap();
        assert_eq!(json["results"][0]["fixture"], "<a>&\"\x1b\n\u{ffff}");
    }

    #[test]
    fn the_list_excuses_only_a_valid_fixture_that_fails_on_its_target() {
        assert!(report(&[("a", Some(Kind::Fault))], "a | ts | why").passed());
        assert!(!report(&[("a", Some(Kind::Fault))], "a | swift | why").passed());
        assert!(!report(&[("a", Some(Kind::InvalidFixture))], "a | ts | why").passed());
        assert!(!report(&[("a", None)], "a | ts | why").passed());
    }
}
