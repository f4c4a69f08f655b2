//! A report for programs.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::Result;
use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};
use serde_json::{Value, json};

use super::{Entry, Report, Standing};
use crate::target_name;
use crate::verdict::visible;

const JSON_VERSION: u32 = 1;

impl Report {
    /// One line.
    pub fn json(&self) -> String {
        let names =
            |paths: &[PathBuf]| Vec::from_iter(paths.iter().map(|it| it.display().to_string()));
        let report = json!({
            "version": JSON_VERSION,
            "passed": self.passes(),
            "failed": self.failures().count(),
            "known": self.known().count(),
            "recorded": names(&self.recorded),
            "blessed": names(&self.blessed),
            "unused": names(&self.strays),
            "results": Vec::from_iter(self.entries.iter().map(Entry::json)),
        });
        format!("{report}\n")
    }

    /// A test suite for each suite on each platform. A known failure counts as skipped.
    pub fn junit(&self) -> Result<String> {
        let mut suites = BTreeMap::new();
        for entry in &self.entries {
            let name = format!("{} [{}]", visible(entry.suite()), entry.platform.label);
            let mut case = TestCase::new(visible(&entry.fixture), entry.junit_status());
            case.set_classname(entry.platform.label);
            suites.entry(name.clone()).or_insert_with(|| TestSuite::new(name)).add_test_case(case);
        }
        let mut report = quick_junit::Report::new("mochi gate");
        Ok(report.add_test_suites(suites.into_values()).to_string()?)
    }
}

impl Entry {
    fn json(&self) -> Value {
        let (status, failure) = match &self.standing {
            Standing::Passed => ("passed", None),
            Standing::Failed(failure) => ("failed", Some(failure)),
            Standing::Known(failure) => ("known", Some(failure)),
        };
        json!({
            "fixture": self.fixture,
            "suite": self.suite(),
            "target": target_name(self.platform.host.target()),
            "platform": self.platform.host.name(),
            "status": status,
            "kind": failure.map(|it| it.kind.label()),
            "detail": failure.map(|it| &it.detail),
        })
    }

    fn junit_status(&self) -> TestCaseStatus {
        let (mut status, failure) = match &self.standing {
            Standing::Passed => return TestCaseStatus::success(),
            Standing::Failed(failure) => {
                (TestCaseStatus::non_success(NonSuccessKind::Failure), failure)
            }
            Standing::Known(failure) => (TestCaseStatus::skipped(), failure),
        };
        status.set_message(failure.kind.label()).set_description(failure.detail.as_str());
        status
    }
}
