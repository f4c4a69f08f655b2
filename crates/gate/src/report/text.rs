//! A report for people.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Write};

use anstyle::{AnsiColor, Style};

use super::{Entry, Report};
use crate::verdict::{Failure, Kind, visible};

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        Writer { out, colour: false }.report(self)
    }
}

impl Report {
    /// For a terminal.
    pub fn coloured(&self) -> impl fmt::Display {
        fmt::from_fn(|out| Writer { out, colour: true }.report(self))
    }
}

struct Writer<W> {
    out: W,
    colour: bool,
}

impl<W: Write> Writer<W> {
    fn report(&mut self, report: &Report) -> fmt::Result {
        for (word, paths, remark) in [
            ("RECORDED", &report.recorded, ""),
            ("BLESSED", &report.blessed, ""),
            ("UNUSED", &report.strays, ": it has no fixture"),
        ] {
            for path in paths {
                let word = self.painted(word, Some(AnsiColor::Yellow));
                writeln!(self.out, "{word} {}{remark}", visible(&path.to_string_lossy()))?;
            }
            write!(self.out, "{}", if paths.is_empty() { "" } else { "\n" })?;
        }
        // A wrong answer that looks like success is the worst failure, so a list cannot hide it.
        for (entry, known) in report.known().filter(|(_, it)| it.kind == Kind::WrongOutput) {
            self.failure(("KNOWN", AnsiColor::Yellow), entry, known)?;
        }
        for (entry, failure) in report.failures() {
            self.failure(("FAIL", AnsiColor::Red), entry, failure)?;
        }
        self.table(report)?;
        self.kinds("known failures", report.known())?;
        self.kinds("failures", report.failures())?;
        let totals = format!("{} passed, {} failed", report.passes(), report.failures().count());
        let colour = if report.passed() { AnsiColor::Green } else { AnsiColor::Red };
        writeln!(self.out, "{}", self.painted(&totals, Some(colour)))
    }

    fn failure(
        &mut self,
        (word, colour): (&str, AnsiColor),
        entry: &Entry,
        failure: &Failure,
    ) -> fmt::Result {
        writeln!(self.out, "{} {}", self.painted(word, Some(colour)), entry.title(failure))?;
        let is_diff = failure.detail.lines().any(|line| line.starts_with("@@ "));
        for line in failure.detail.lines() {
            writeln!(
                self.out,
                "    {}",
                self.painted(line, diff_colour(line).filter(|_| is_diff))
            )?;
        }
        writeln!(self.out)
    }

    fn table(&mut self, report: &Report) -> fmt::Result {
        let platforms = BTreeSet::from_iter(report.entries.iter().map(|entry| entry.platform));
        let mut suites = BTreeMap::<_, Vec<_>>::new();
        for entry in &report.entries {
            suites.entry(visible(entry.suite())).or_default().push(entry);
        }
        let width = suites.keys().map(|suite| suite.chars().count()).fold(5, usize::max);
        let column = platforms.iter().map(|platform| platform.label.len() + 1).fold(11, usize::max);
        write!(self.out, "{:width$}", "suite")?;
        platforms
            .iter()
            .try_for_each(|platform| write!(self.out, " {:>column$}", platform.label))?;
        for (suite, entries) in suites {
            write!(self.out, "\n{suite:width$}")?;
            for platform in &platforms {
                let all = entries.iter().filter(|entry| entry.platform == *platform);
                let (passed, count) =
                    (all.clone().filter(|entry| entry.passed()).count(), all.count());
                let cell = format!("{:>column$}", format!("{passed}/{count}"));
                write!(
                    self.out,
                    " {}",
                    self.painted(&cell, (passed < count).then_some(AnsiColor::Red))
                )?;
            }
        }
        writeln!(self.out, "\n")
    }

    fn kinds<'a>(
        &mut self,
        title: &str,
        failures: impl Iterator<Item = (&'a Entry, &'a Failure)>,
    ) -> fmt::Result {
        let mut counts = BTreeMap::<Kind, usize>::new();
        failures.for_each(|(_, failure)| *counts.entry(failure.kind).or_default() += 1);
        let counts = Vec::from_iter(counts.iter().map(|(kind, n)| format!("{n} {}", kind.label())));
        if counts.is_empty() {
            Ok(())
        } else {
            writeln!(self.out, "{title}: {}", counts.join(", "))
        }
    }

    fn painted(&self, text: &str, colour: Option<AnsiColor>) -> String {
        let style = colour.filter(|_| self.colour).map_or(Style::new(), AnsiColor::on_default);
        format!("{style}{text}{style:#}")
    }
}

fn diff_colour(line: &str) -> Option<AnsiColor> {
    match line.chars().next()? {
        '-' => Some(AnsiColor::Red),
        '+' => Some(AnsiColor::Green),
        '@' => Some(AnsiColor::Cyan),
        _ => None,
    }
}

/// A unified diff, for a terminal.
pub fn coloured_diff(diff: &str) -> String {
    let writer = Writer { out: String::new(), colour: true };
    diff.lines().map(|line| writer.painted(&visible(line), diff_colour(line)) + "\n").collect()
}
