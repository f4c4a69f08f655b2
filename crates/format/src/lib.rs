//! Lays out Mochi source in its one style.
//!
//! `tree` reads the concrete tree, `layout` turns it into a `doc` of text and possible line breaks,
//! and `print` has dprint choose among them. `verify` then holds the result against the original.

mod doc;
mod layout;
mod print;
mod tree;
mod verify;

use mochi_diagnostics::{Code, Diagnostic, Source, Span};

use crate::tree::TooDeep;

/// The formatted text, which like a [`Source`] has LF line ends and no byte-order mark.
///
/// Refuses a file with syntax errors, and never gives a different program or different comments.
pub fn format(source: &Source) -> Result<String, Vec<Diagnostic>> {
    mochi_parallel::on_deep_stack(|| {
        let (_, mut errors) = mochi_syntax::parse(source);
        errors.retain(Diagnostic::is_error);
        if !errors.is_empty() {
            return Err(errors);
        }
        format_valid(source).map_err(|refusal| vec![refusal])
    })
}

fn format_valid(source: &Source) -> Result<String, Diagnostic> {
    let at = |offset: usize| {
        Span { start: offset as u32, end: offset as u32 }.moved(source.span().start)
    };
    let concrete = tree::parse(source.text());
    let file = tree::read(&concrete, source.text()).map_err(|TooDeep(it)| too_deep(at(it)))?;
    let formatted = print::print(&layout::file(&file));
    if formatted != source.text()
        && let Some(offset) = verify::first_change(&file, &formatted)
    {
        return Err(would_change(at(offset)));
    }
    Ok(formatted)
}

fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::new(
        Code::TooComplex,
        span,
        "this is nested too deep to format",
        "move parts of it into variables or functions",
    )
}

fn would_change(span: Span) -> Diagnostic {
    Diagnostic::new(
        Code::Internal,
        span,
        "formatting would change the program here, so the file was left alone",
        "this is a bug in mochi, so please report it",
    )
}
