//! Turns TypeScript modules into what a JavaScript host loads. It knows nothing of Mochi, and does
//! no I/O. The TypeScript must be erasable, and its exports must state their types.

mod bundle;
mod declarations;
mod paths;
mod print;
mod renaming;
mod session;
mod source_map;

use std::collections::BTreeMap;

use crate::session::Session;
pub use crate::source_map::{Original, Place};

pub struct Module<'a> {
    pub text: &'a str,
    /// From an offset in `text` on, up to the next entry, where the code comes from.
    pub origins: Vec<(u32, Place)>,
    /// Whether a top-level value that nothing uses need not be worked out.
    pub is_pure: bool,
}

/// Modules that import only each other, and packages.
pub struct Project<'a> {
    /// By their paths from one folder, which end in `.ts`.
    pub modules: BTreeMap<String, Module<'a>>,
    /// What a [`Place`] refers to.
    pub originals: &'a [Original],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Readable,
    Minified,
}

/// Text by path.
pub type Files = BTreeMap<String, String>;

impl Project<'_> {
    /// A `.js` file for each module, and a `.js.map` for each that has origins. `executable` is the
    /// path of one that is to start with `#!`.
    pub fn scripts(&self, executable: Option<&str>) -> Result<Files, String> {
        Session::run(self, |session| {
            let mut files = Files::new();
            for path in self.modules.keys() {
                let mut script = session.script(path)?;
                paths::retarget(&mut script);
                let preamble = if executable == Some(path) { "#!/usr/bin/env node\n" } else { "" };
                files.append(&mut print::with_map(
                    session,
                    preamble,
                    &script,
                    &paths::with_extension(path, "js"),
                    Style::Readable,
                )?);
            }
            Ok(files)
        })
    }

    /// A `.d.ts` file for each of `entries`, and for each module that those need.
    pub fn declarations(&self, entries: &[&str]) -> Result<Files, String> {
        Session::run(self, |session| declarations::reachable(session, entries))
    }

    /// One module at `path` with the exports of `entries`, and its source map. Where two entries
    /// export one name, the first has it.
    pub fn bundle(&self, entries: &[&str], path: &str, style: Style) -> Result<Files, String> {
        Session::run(self, |session| {
            let linked = renaming::apart(bundle::link(session, entries)?, style);
            print::with_map(session, "", &linked, path, style)
        })
    }
}
