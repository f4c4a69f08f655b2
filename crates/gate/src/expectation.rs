//! What the files beside a fixture expect of it.

use std::path::{Path, PathBuf};
use std::{fmt, fs, io};

use anyhow::{Context, Result, ensure};
use mochi_compiler::{Diagnostic, Source};

/// A program directly in a folder of this name needs no other file: it must be refused.
const REJECTS_FOLDER: &str = "rejects";

/// The extension of the file with a fixture's requests and their replies.
pub(crate) const CASSETTE: &str = "cassette.json";

pub(crate) struct Expectation {
    /// Sorted. With none given, warnings do not matter.
    pub(crate) diagnostics: Option<Vec<Mark>>,
    pub(crate) fate: Fate,
}

pub(crate) enum Fate {
    Refused,
    Accepted,
    Runs(Behaviour),
}

pub(crate) struct Behaviour {
    pub(crate) input: Vec<u8>,
    pub(crate) cassette: Option<Vec<u8>>,
    pub(crate) output: Option<Vec<u8>>,
    /// Text in standard error. It is never empty.
    pub(crate) fault: Option<String>,
}

impl Behaviour {
    /// A new fixture has yet to say what its program does.
    pub(crate) fn is_stated(&self) -> bool {
        self.output.is_some() || self.fault.is_some()
    }
}

/// A diagnostic's code and place.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Mark {
    line: usize,
    column: usize,
    code: String,
}

impl Expectation {
    pub(crate) fn read(program: &Path) -> Result<Expectation> {
        let text = |extension| -> Result<Option<String>> {
            let text = beside(program, extension)?.map(String::from_utf8).transpose();
            text.with_context(|| format!("the .{extension} file is not UTF-8"))
        };
        let diagnostics = text("diagnostics")?.as_deref().map(parse_marks).transpose()?;
        let fault = text("fault")?
            .map(|fault| fault.trim_start_matches('\u{feff}').trim().replace("\r\n", "\n"));
        ensure!(fault.as_deref() != Some(""), "the .fault file is empty");
        let output = beside(program, "out")?;

        let marks = diagnostics.as_deref().unwrap_or_default();
        let has_error = marks.iter().any(|mark| mark.code.starts_with('E'));
        let input = beside(program, "in")?.unwrap_or_default();
        let behaviour = Behaviour { input, cassette: beside(program, CASSETTE)?, output, fault };
        let fate = if behaviour.is_stated() {
            ensure!(!has_error, "a program that must be refused cannot have a .out or .fault file");
            Fate::Runs(behaviour)
        } else if has_error || is_among_rejects(program)? {
            Fate::Refused
        } else if marks.is_empty() {
            Fate::Runs(behaviour)
        } else {
            Fate::Accepted
        };
        Ok(Expectation { diagnostics, fate })
    }
}

/// For `NAME.mochi`, or for a package's folder `NAME`.
pub(crate) fn path_beside(program: &Path, extension: &str) -> PathBuf {
    if program.is_dir() {
        program.with_added_extension(extension)
    } else {
        program.with_extension(extension)
    }
}

pub(crate) fn beside(program: &Path, extension: &str) -> Result<Option<Vec<u8>>> {
    match fs::read(path_beside(program, extension)) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        bytes => bytes.map(Some).with_context(|| format!("cannot read the .{extension} file")),
    }
}

fn is_among_rejects(program: &Path) -> io::Result<bool> {
    let program = std::path::absolute(program)?;
    Ok(program.parent().is_some_and(|folder| folder.ends_with(REJECTS_FOLDER)))
}

fn parse_marks(text: &str) -> Result<Vec<Mark>> {
    let parse =
        |line| Mark::parse(line).with_context(|| format!("`{line}` is not CODE LINE:COLUMN"));
    let lines =
        text.trim_start_matches('\u{feff}').lines().map(str::trim).filter(|line| !line.is_empty());
    let mut marks = lines.map(parse).collect::<Result<Vec<_>>>()?;
    marks.sort();
    Ok(marks)
}

impl Mark {
    fn parse(text: &str) -> Option<Mark> {
        let (code, place) = text.split_once(' ')?;
        let (line, column) = place.trim().split_once(':')?;
        Some(Mark { line: line.parse().ok()?, column: column.parse().ok()?, code: code.to_owned() })
    }

    pub(crate) fn of(diagnostic: &Diagnostic, source: &Source) -> Mark {
        Mark {
            line: source.line(diagnostic.span),
            column: source.column(diagnostic.span),
            code: diagnostic.code.id().to_owned(),
        }
    }
}

impl fmt::Display for Mark {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} {}:{}", self.code, self.line, self.column)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fate(folder: &str, files: &[(&str, &str)]) -> Result<Fate> {
        let root = tempfile::tempdir()?;
        let program = root.path().join(folder).join("a.b.mochi");
        fs::create_dir(root.path().join(folder))?;
        for (extension, text) in files {
            fs::write(program.with_extension(extension), text)?;
        }
        Ok(Expectation::read(&program)?.fate)
    }

    #[test]
    fn files_decide_the_fate() {
        let warning = ("diagnostics", "W0001 1:1\n");
        assert!(matches!(fate("s", &[("out", "")]), Ok(Fate::Runs(_))));
        assert!(matches!(fate("s", &[("fault", "overflow\n")]), Ok(Fate::Runs(_))));
        assert!(matches!(fate("s", &[warning, ("out", "")]), Ok(Fate::Runs(_))));
        assert!(matches!(fate("s", &[warning]), Ok(Fate::Accepted)));
        assert!(matches!(fate("s", &[("diagnostics", "E0001 1:1\r\n")]), Ok(Fate::Refused)));
        assert!(matches!(fate("rejects", &[]), Ok(Fate::Refused)));
    }

    #[test]
    fn an_expectation_that_is_malformed_or_says_too_much_is_invalid() {
        for files in [
            &[("diagnostics", "E0001")][..],
            &[("fault", "\n")],
            &[("diagnostics", "E0001 1:1"), ("out", "")],
        ] {
            assert!(fate("s", files).is_err(), "{files:?}");
        }
    }
}
