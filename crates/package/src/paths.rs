//! The paths of generated files: those of their sources, unless a target or a file system objects.

use std::collections::HashSet;

/// Node strips no types under the first, and Windows has no files called like the others.
const RESERVED_EVERYWHERE: &str = "node_modules con prn aux nul com1 com2 com3 com4 com5 com6 com7 com8 com9 \
    lpt1 lpt2 lpt3 lpt4 lpt5 lpt6 lpt7 lpt8 lpt9";

pub(crate) fn typescript(files: &[&[String]], entry: &str, reserved: &[&str]) -> Vec<String> {
    let mut taken =
        HashSet::from_iter(["main", "index"].iter().chain(reserved).map(|it| it.to_string()));
    let path = |file: &[String]| {
        let mut names = portable_path(file);
        leave_folders(&mut names, &["runtime", "foreign"]);
        unique(&names.join("/"), &mut taken)
    };
    with_entry(files, entry, "ts", path)
}

/// The files of one Swift module need different names, whatever their folders.
pub(crate) fn swift(files: &[&[String]], entry: &str) -> Vec<String> {
    let mut taken = HashSet::from(["main", "package", &entry.to_lowercase()].map(str::to_owned));
    let path = |file: &[String]| {
        let mut names = portable_path(file);
        leave_folders(&mut names, &["foreign"]);
        let mut stem = names.pop().unwrap_or_default();
        if let Some(folder) = names.last().filter(|_| taken.contains(&stem.to_lowercase())) {
            stem = format!("{folder}_{stem}");
        }
        names.push(unique(&stem, &mut taken));
        names.join("/")
    };
    with_entry(files, entry, "swift", path)
}

/// Keeps a path out of the folders that hold other code than the program's own.
fn leave_folders(names: &mut [String], reserved: &[&str]) {
    if names.len() > 1 && reserved.iter().any(|it| names[0].eq_ignore_ascii_case(it)) {
        names[0] += "_";
    }
}

pub(crate) fn distinct_sources(files: &[&[String]]) -> Vec<String> {
    let mut taken = HashSet::new();
    let path = |file: &&[String]| {
        let mut names = portable_path(file);
        let stem = unique(&names.pop()?, &mut taken);
        Some(format!("{}.mochi", [names, vec![stem]].concat().join("/")))
    };
    files.iter().filter_map(path).collect()
}

/// The root package's files come last, and have the first pick.
fn with_entry(
    files: &[&[String]],
    entry: &str,
    extension: &str,
    mut path: impl FnMut(&[String]) -> String,
) -> Vec<String> {
    let mut paths = vec![entry.to_owned()];
    paths.extend(files.iter().rev().skip(1).map(|file| path(file)));
    paths.into_iter().rev().map(|path| format!("{path}.{extension}")).collect()
}

/// A dot could make a `.d.ts` of it, and `#`, `?` and `%` mean something in a URL.
fn portable_path(file: &[String]) -> Vec<String> {
    let portable = |name: &String| {
        let name = name.replace(|c: char| !c.is_alphanumeric() && c != '-', "_");
        let is_reserved =
            RESERVED_EVERYWHERE.split(' ').any(|word| name.eq_ignore_ascii_case(word));
        if is_reserved || name.is_empty() || name.starts_with('-') {
            format!("_{name}")
        } else {
            name
        }
    };
    file.iter().map(portable).collect()
}

/// Many file systems take names that differ only in case for one.
fn unique(wanted: &str, taken: &mut HashSet<String>) -> String {
    let numbered = (2..).map(|number| format!("{wanted}_{number}"));
    std::iter::once(wanted.to_owned())
        .chain(numbered)
        .find(|name| taken.insert(name.to_lowercase()))
        .unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_files_meet_and_none_is_special() {
        let written = [
            "a/util",
            "b/util",
            "b/Util",
            "runtime/list",
            "x.d",
            "nul/#1",
            "Package",
            "index",
            "main",
            "app",
        ];
        let files = written.map(|path| Vec::from_iter(path.split('/').map(str::to_owned)));
        let files = Vec::from_iter(files.iter().map(Vec::as_slice));
        assert_eq!(
            typescript(&files, "main", &[]).join(" "),
            "a/util.ts b/util_2.ts b/Util.ts runtime_/list.ts x_d.ts _nul/_1.ts Package.ts index_2.ts main_2.ts main.ts"
        );
        assert_eq!(
            swift(&files, "main").join(" "),
            "a/a_util.swift b/b_util.swift b/Util.swift runtime/list.swift x_d.swift _nul/_1.swift Package_2.swift index.swift main_2.swift main.swift"
        );
    }
}
