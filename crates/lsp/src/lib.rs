//! The language server behind `mochi lsp`.
//!
//! It answers one message at a time, and checks the sources anew for each. All that it knows of
//! names comes from the checker's index.

mod analysis;
mod features;
mod position;
mod repair;
mod server;
mod stdio;
mod tokens;
mod unit;
mod workspace;

pub use server::serve;
pub use stdio::serve_stdio;
