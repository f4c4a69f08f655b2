//! What the Mochi tools need of the machine: files, a cache, processes, Node and Swift.

mod cache;
mod cassette;
mod encoding;
mod engine;
mod executable;
mod input;
mod inventory;
mod lint;
mod node_modules;
mod output;
mod paths;
mod pin;
mod process;
mod release;
mod sources;
mod swift;
mod testing;
mod tool;
mod typescript;

pub use cache::{Cache, Key};
pub use cassette::{CassetteMode, EMPTY_CASSETTE};
pub use encoding::decode;
pub use engine::{Engine, Runtime};
pub use executable::{Linking, SwiftPm};
pub use input::Input;
pub use inventory::{Finding, inventory};
pub use lint::{Linter, Unlinted};
pub use output::{
    Change, Difference, Intent, Objection, Update, replace_file, write_files, write_once,
};
pub use paths::audit_paths;
pub use pin::Pin;
pub use process::{Ending, Finished, Limits, run_limited};
pub use release::run_steps;
pub use sources::{Disk, MAX_MEBIBYTES, at as sources_at, is_source, walk};
pub use swift::{Profile, Swift, Warnings};
pub use testing::{Outcome, TestFailure, find_tests, run_tests};
pub use tool::Rejected;
pub use typescript::{Node, Tsc};
