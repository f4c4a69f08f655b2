//! Lists each runtime's sources as a table of `include_str!` calls.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    embed("runtime-ts/src", "ts")?;
    embed("runtime-swift/Sources/MochiRuntime", "swift")
}

fn embed(folder: &str, extension: &str) -> Result<(), Box<dyn Error>> {
    let folder = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../..").join(folder);
    println!("cargo::rerun-if-changed={}", folder.display());

    let entries = fs::read_dir(&folder).map_err(|error| format!("{folder:?}: {error}"))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.sort();

    let mut table = String::from("&[\n");
    for path in paths {
        let name = path.file_name().and_then(|name| name.to_str()).unwrap_or_default();
        // A second dot marks a test or an editor's file.
        if let Some((stem, _)) = name.split_once('.').filter(|(_, rest)| *rest == extension) {
            table += &format!("    Module {{ stem: {stem:?}, text: include_str!({path:?}) }},\n");
        }
    }
    let output = PathBuf::from(env::var("OUT_DIR")?).join(format!("{extension}_runtime.rs"));
    Ok(fs::write(output, table + "]\n")?)
}
