//! One module for each thing that an editor can ask for.

pub(crate) mod completion;
pub(crate) mod diagnostics;
pub(crate) mod formatting;
pub(crate) mod navigation;
pub(crate) mod rename;
pub(crate) mod show;
pub(crate) mod symbols;

use anyhow::anyhow;
use mochi_diagnostics::{Diagnostic, Source};

/// A mistake in the program, as the reason why a request fails.
fn obstacle(lead: &str, found: &Diagnostic, sources: &[Source]) -> anyhow::Error {
    let place = Source::holding(sources, found.span).map(|source| {
        let file = source.name().rsplit(['/', '\\']).next().unwrap_or_default();
        format!(" ({file}:{})", source.line(found.span))
    });
    anyhow!("{lead}: {}{}", found.message, place.unwrap_or_default())
}
