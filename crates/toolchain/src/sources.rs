//! Finds and reads the files of packages.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use mochi_compiler::{Finder, Source, SourceFile};
use walkdir::{DirEntry, WalkDir};

use crate::encoding::decode;

/// With the compiler's limit on imports, this keeps every position within the 32 bits of a span.
pub const MAX_MEBIBYTES: u64 = 256;

pub(crate) const OTHER_CAPITALS: &str = "is spelled with other capitals";

/// The one file at `path`, or the `.mochi` files of that folder in order of name.
pub fn at(path: &Path) -> Result<Vec<SourceFile>> {
    let mut budget = MAX_MEBIBYTES << 20;
    let is_in_folder = path.is_dir();
    let paths = if is_in_folder { mochi_files(path)? } else { vec![path.to_owned()] };
    let read = |path: PathBuf| {
        read(&path, is_in_folder, &mut budget)
            .with_context(|| format!("cannot read {}", path.display()))
    };
    paths.into_iter().map(read).collect()
}

/// All at and below `top`, in order of name, but for what is hidden or installed.
pub fn walk(top: &Path) -> impl Iterator<Item = Result<DirEntry, walkdir::Error>> + use<> {
    WalkDir::new(top).sort_by_file_name().into_iter().filter_entry(|entry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || !(name.starts_with('.') || name == "node_modules")
    })
}

/// Whether a folder's package includes it. Hidden files are an editor's or a file system's own.
pub fn is_source(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.ends_with(".mochi") && !name.starts_with('.') && !path.is_dir()
}

pub(crate) fn mochi_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let names = names_in(folder).with_context(|| format!("cannot list {}", folder.display()))?;
    Ok(names.iter().map(|name| shortened(&folder.join(name))).filter(|it| is_source(it)).collect())
}

/// Sorted, so that the order of a listing cannot show.
fn names_in(folder: &Path) -> std::io::Result<Vec<String>> {
    let entries = fs::read_dir(Path::new(".").join(folder))?;
    let mut names = entries
        .map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned()))
        .collect::<std::io::Result<Vec<_>>>()?;
    names.sort();
    Ok(names)
}

fn shortened(path: &Path) -> PathBuf {
    path.components().filter(|part| *part != Component::CurDir).collect()
}

fn read(path: &Path, is_in_folder: bool, budget: &mut u64) -> Result<SourceFile> {
    let mut bytes = Vec::new();
    File::open(path)?.take(*budget + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() as u64 <= *budget, "its package is larger than {MAX_MEBIBYTES} MiB");
    *budget -= bytes.len() as u64;
    let (source, undecodable) = decode(&path.display().to_string(), &bytes);
    let stem = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    // A pipe has no canonical path.
    let identity = path.canonicalize().unwrap_or(path.to_owned()).display().to_string();
    Ok(SourceFile { source, stem, identity, is_in_folder, undecodable })
}

/// Finds imports from the root package's folder.
pub struct Disk<'a> {
    pub(crate) root: &'a Path,
    /// Every folder that it has looked into.
    pub(crate) searched: BTreeSet<PathBuf>,
    /// The files that `import ts` and `import swift` have named.
    pub(crate) bindings: Vec<Source>,
}

impl Finder for Disk<'_> {
    fn find(&mut self, path: &[String]) -> Result<Vec<SourceFile>, String> {
        let as_file =
            path.split_last().map(|(last, folders)| [folders, &[format!("{last}.mochi")]].concat());
        for candidate in [path.to_vec()].into_iter().chain(as_file) {
            let files = self.files_at(&candidate).map_err(|error| format!("{error:#}"))?;
            if !files.is_empty() {
                return Ok(files);
            }
        }
        Ok(Vec::new())
    }

    fn text(&mut self, path: &[String]) -> Result<String, String> {
        let path = self.located(path).and_then(|path| path.context("there is no such file"));
        let file = path.and_then(|path| read(&path, false, &mut (MAX_MEBIBYTES << 20)));
        match file.map_err(|error| format!("{error:#}"))? {
            SourceFile { undecodable: Some(problem), .. } => Err(problem.message),
            SourceFile { source, .. } => {
                // Git may have checked it out with CRLF, which must not reach the output.
                let text = source.text().replace("\r\n", "\n");
                self.bindings.push(source);
                Ok(text)
            }
        }
    }
}

impl<'a> Disk<'a> {
    pub fn new(root: &'a Path) -> Self {
        Disk { root, searched: BTreeSet::new(), bindings: Vec::new() }
    }

    /// Letter case must match on every file system, since it must on some.
    fn located(&mut self, names: &[String]) -> Result<Option<PathBuf>> {
        let mut path = self.root.to_owned();
        for name in names {
            self.searched.insert(Path::new(".").join(&path));
            let present = names_in(&path).unwrap_or_default();
            if name != ".." && !present.contains(name) {
                match present.iter().find(|other| other.to_lowercase() == name.to_lowercase()) {
                    Some(other) => bail!("`{other}` {OTHER_CAPITALS}"),
                    None => return Ok(None),
                }
            }
            path.push(name);
        }
        Ok(Some(Path::new(".").join(path)))
    }

    fn files_at(&mut self, names: &[String]) -> Result<Vec<SourceFile>> {
        let Some(path) = self.located(names)? else { return Ok(Vec::new()) };
        if path.is_dir() {
            self.searched.insert(path.clone());
            return at(&path);
        }
        if path.extension().is_some_and(|extension| extension == "mochi") {
            at(&shortened(&path))
        } else {
            Ok(Vec::new())
        }
    }
}
