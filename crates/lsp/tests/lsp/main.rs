//! Drives the server as an editor would, through a connection in memory.

mod completion;
mod diagnostics;
mod editor;
mod fixtures;
mod navigation;
mod protocol;
mod rename;
