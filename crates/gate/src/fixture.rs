//! Finds fixtures, and splits them into shards.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Context, Result, ensure};
use mochi_toolchain::Key;
use walkdir::{DirEntry, WalkDir};

use crate::expectation::{CASSETTE, path_beside};

const EXPECTATIONS: [&str; 7] =
    ["in", CASSETTE, "out", "fault", "diagnostics", "ts.golden", "swift.golden"];

#[derive(Clone)]
pub(crate) struct Fixture {
    /// The path from the gate's folder, with `/` between folders and no extension.
    pub(crate) name: String,
    pub(crate) path: PathBuf,
}

/// The fixtures by name, and the files that expect something of a fixture which is not there.
pub(crate) fn discover(folder: &Path) -> Result<(Vec<Fixture>, Vec<PathBuf>)> {
    ensure!(folder.is_dir(), "{} is not a folder", folder.display());
    let is_hidden = |entry: &DirEntry| entry.file_name().as_encoded_bytes().starts_with(b".");
    let entries = WalkDir::new(folder).min_depth(1).follow_links(true).into_iter();
    let (mut fixtures, mut strays) = (Vec::new(), Vec::new());
    let mut entries = entries.filter_entry(|entry| !is_hidden(entry));
    while let Some(entry) = entries.next() {
        let path = entry.context("cannot list the fixtures")?.into_path();
        let relative = path.strip_prefix(folder)?;
        let relative = if is_package(&path) {
            entries.skip_current_dir();
            relative.to_owned()
        } else if path.extension().is_some_and(|extension| extension == "mochi") && path.is_file() {
            relative.with_extension("")
        } else {
            strays.extend(is_stray(&path).then_some(path));
            continue;
        };
        let parts: Vec<_> = relative.iter().map(|part| part.to_string_lossy()).collect();
        fixtures.push(Fixture { name: parts.join("/"), path });
    }
    fixtures.sort_by(|a, b| a.name.cmp(&b.name));
    strays.sort();
    Ok((fixtures, strays))
}

/// A folder of which something is expected, unless that is meant for a file of the same name.
fn is_package(path: &Path) -> bool {
    let has = |extension| path_beside(path, extension).is_file();
    path.is_dir() && !has("mochi") && EXPECTATIONS.into_iter().any(has)
}

fn is_stray(path: &Path) -> bool {
    let text = path.to_string_lossy();
    let mut stems = EXPECTATIONS.iter().filter_map(|it| text.strip_suffix(it)?.strip_suffix('.'));
    stems.any(|stem| !Path::new(stem).is_dir() && !Path::new(&format!("{stem}.mochi")).is_file())
}

/// One part of a suite. A fixture's part depends on its name alone, so new fixtures move no others.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    number: u32,
    count: u32,
}

impl Shard {
    pub(crate) fn contains(self, name: &str) -> bool {
        Key::new("shard").with(name).number() % u128::from(self.count) + 1 == self.number.into()
    }
}

impl FromStr for Shard {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Shard> {
        let parse = |(number, count): (&str, &str)| {
            Some(Shard { number: number.parse().ok()?, count: count.parse().ok()? })
        };
        let shard = text.split_once('/').and_then(parse);
        let shard = shard.filter(|shard| (1..=shard.count).contains(&shard.number));
        shard.context("write K/N with K from 1 to N, such as 2/4")
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn fixtures_are_found_at_any_depth() {
        let root = tempfile::tempdir().unwrap();
        for name in ["z.mochi", "a/b/c.d.mochi", "a/c.out", ".git/a.mochi", "e.mochi/f.mochi"] {
            let path = root.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, "").unwrap();
        }
        let (fixtures, strays) = discover(root.path()).unwrap();
        assert_eq!(strays, [root.path().join("a/c.out")]);
        let names = Vec::from_iter(fixtures.into_iter().map(|fixture| fixture.name));
        assert_eq!(names, ["a/b/c.d", "e.mochi/f", "z"]);
    }

    #[test]
    fn each_fixture_keeps_its_one_shard() {
        let shards = |name| -> Vec<u32> {
            (1..=10).filter(|&number| Shard { number, count: 10 }.contains(name)).collect()
        };
        assert_eq!(["core/a", "core/b", "z"].map(shards), [[7], [3], [4]]);
    }

    #[test]
    fn a_shard_is_within_its_count() {
        assert!("4/4".parse::<Shard>().is_ok());
        for text in ["0/4", "5/4", "1/0", "1", "a/b"] {
            assert!(text.parse::<Shard>().is_err(), "{text}");
        }
    }
}
