//! What the Mochi tools need of the machine: files, a cache, processes, Node and Swift.

mod cache;
mod input;
mod output;
mod process;
mod swift;
mod tool;
mod typescript;

pub use cache::{Cache, Key};
pub use input::Input;
pub use output::write_files;
pub use process::{Ending, Finished, Limits, run_limited};
pub use swift::{Profile, Swift, Warnings};
pub use tool::Rejected;
pub use typescript::{Node, Tsc};
