//! `mochi serve`

use std::num::NonZeroU32;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use clap::{Args, ValueHint, value_parser};
use mochi_serve::{Allowed, Limits, Settings};

use crate::manual::CHEATSHEET;

#[derive(Args)]
pub(crate) struct ServeArgs {
    /// Let programs read, write and import files in this folder, which they run in
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    allow_files: Option<PathBuf>,
    /// Let programs use `fetch` and `generate`, with the providers' keys
    #[arg(long)]
    allow_network: bool,
    /// Let programs use `extern`, and so run any JavaScript
    #[arg(long)]
    allow_extern: bool,
    /// How long a program may run
    #[arg(long, value_name = "SECONDS", default_value = "10")]
    timeout: NonZeroU32,
    /// How much memory a program may take, with Node's own; at least 128
    #[arg(long, value_name = "MIB", default_value_t = 512, value_parser = value_parser!(u32).range(128..))]
    max_memory: u32,
    /// How much a program may print to each of standard output and standard error
    #[arg(long, value_name = "BYTES", default_value = "65536")]
    max_output: NonZeroU32,
    /// How the server starts its compiler. It is no part of the interface.
    #[arg(long, hide = true)]
    internal_compile: bool,
}

pub(crate) fn run(args: ServeArgs) -> Result<bool> {
    if args.internal_compile {
        return mochi_serve::compile_for_server().map(|()| true);
    }
    mochi_serve::serve(Settings {
        allowed: Allowed {
            files: args.allow_files,
            network: args.allow_network,
            externs: args.allow_extern,
        },
        limits: Limits {
            time: Duration::from_secs(args.timeout.get().into()),
            memory_mebibytes: args.max_memory,
            output_bytes: args.max_output.get(),
        },
        cheatsheet: CHEATSHEET,
        compiler_arguments: &["serve", "--internal-compile"],
    })?;
    Ok(true)
}
