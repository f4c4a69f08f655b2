//! Finds imports in the folder that programs may use, and nowhere else.

use std::path::{Path, PathBuf};
use std::{fs, io};

use mochi_compiler::{Finder, SourceFile};

/// A canonical path, or none if programs get no files.
pub(crate) struct Folder<'a>(pub(crate) Option<&'a Path>);

impl Folder<'_> {
    /// What is outside looks the same as what is absent, so that an import tells nothing of it.
    fn inside(&self, path: &Path) -> Option<PathBuf> {
        let root = self.0?;
        root.join(path).canonicalize().ok().filter(|real| real.starts_with(root))
    }

    fn read(&self, path: &Path, is_in_folder: bool) -> io::Result<Option<SourceFile>> {
        let Some(real) = self.inside(path).filter(|it| it.is_file()) else { return Ok(None) };
        let (source, undecodable) =
            mochi_toolchain::decode(&path.display().to_string(), &fs::read(&real)?);
        let stem = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let identity = real.display().to_string();
        Ok(Some(SourceFile { source, stem, identity, is_in_folder, undecodable }))
    }

    fn files_of_folder(&self, path: &Path) -> io::Result<Vec<SourceFile>> {
        let Some(real) = self.inside(path).filter(|it| it.is_dir()) else { return Ok(Vec::new()) };
        let names = fs::read_dir(&real)?.map(|it| Ok(it?.file_name().to_string_lossy().into()));
        let mut names = names.collect::<io::Result<Vec<String>>>()?;
        names.retain(|name| mochi_toolchain::is_source(&real.join(name)));
        names.sort();
        names.iter().filter_map(|name| self.read(&path.join(name), true).transpose()).collect()
    }

    fn package(&self, path: &str) -> io::Result<Vec<SourceFile>> {
        let files = self.files_of_folder(Path::new(path))?;
        if !files.is_empty() {
            return Ok(files);
        }
        let file = format!("{}.mochi", path.strip_suffix(".mochi").unwrap_or(path));
        Ok(Vec::from_iter(self.read(Path::new(&file), false)?))
    }
}

impl Finder for Folder<'_> {
    fn find(&mut self, path: &[String]) -> Result<Vec<SourceFile>, String> {
        self.package(&path.join("/")).map_err(|error| error.to_string())
    }

    fn text(&mut self, path: &[String]) -> Result<String, String> {
        match self.read(Path::new(&path.join("/")), false).map_err(|error| error.to_string())? {
            None => Err("it is not in a folder that `--allow-files` names".to_owned()),
            Some(SourceFile { undecodable: Some(problem), .. }) => Err(problem.message),
            Some(file) => Ok(file.source.text().to_owned()),
        }
    }
}
