//! Drives the `mochi` binary. Node, Deno, Swift and tsc must be on the PATH: `source ci/env`.

mod apple;
mod bless;
mod build;
mod config;
mod docs;
mod fmt;
mod foreign;
mod formats;
mod gate;
mod logic;
mod lsp;
mod manual;
mod output;
mod packages;
mod run;
mod test;
mod transpile;
mod watch;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;
use walkdir::{DirEntry, WalkDir};

/// A temporary working directory.
struct Project(TempDir);

#[derive(Debug)]
struct Outcome {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Project {
    fn with(files: &[(&str, &str)]) -> Project {
        let project = Project(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| project.write(name, text));
        project
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = self.inside(Command::new(env!("CARGO_BIN_EXE_mochi")));
        command.args(arguments.split_whitespace());
        command
    }

    /// All tests share one cache, so that the Swift runtime is compiled once.
    fn inside(&self, mut command: Command) -> Command {
        command.current_dir(&self.0).env_remove("CLICOLOR_FORCE").env_remove("GITHUB_WORKSPACE");
        command.env("MOCHI_CACHE", Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache"));
        command
    }

    /// With `mochi` on the PATH, and standard error among standard output.
    #[cfg(unix)]
    fn shell(&self, line: &str) -> Outcome {
        let binaries = Path::new(env!("CARGO_BIN_EXE_mochi")).parent().unwrap();
        let mut command = self.inside(Command::new("sh"));
        command.env("PATH", format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap()));
        Outcome::of(command.args(["-c", &format!("exec 2>&1; {line}")]))
    }

    /// Stands in for a tool, in the project's folder `bin`.
    #[cfg(unix)]
    fn fake_tool(&self, name: &str, version: &str, script: &str) {
        use std::os::unix::fs::PermissionsExt;

        let path = format!("bin/{name}");
        self.write(
            &path,
            format!("#!/bin/sh\n[ \"$1\" = --version ] && echo '{version}' && exit\n{script}\n"),
        );
        fs::set_permissions(self.path(&path), fs::Permissions::from_mode(0o755)).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The text of every file under a folder, by its path from there.
    fn tree(&self, folder: &str) -> BTreeMap<String, String> {
        let files = WalkDir::new(self.path(folder)).into_iter().map(Result::unwrap);
        let read = |file: DirEntry| {
            let name = file.path().strip_prefix(self.path(folder)).unwrap().to_str().unwrap();
            (name.replace('\\', "/"), fs::read_to_string(file.path()).unwrap())
        };
        files.filter(|entry| entry.file_type().is_file()).map(read).collect()
    }

    fn mochi(&self, arguments: &str) -> Outcome {
        Outcome::of(&mut self.command(arguments))
    }
}

impl Outcome {
    fn of(command: &mut Command) -> Outcome {
        let output = command.output().unwrap();
        Outcome {
            status: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    fn exits(self, status: i32) -> Outcome {
        assert_eq!(self.status, Some(status), "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    fn prints(self, text: &str) -> Outcome {
        assert!(self.stdout.contains(text), "no {text:?} in:\n{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    fn complains(self, text: &str) -> Outcome {
        assert!(self.stderr.contains(text), "no {text:?} in:\n{}", self.stderr);
        self
    }
}
