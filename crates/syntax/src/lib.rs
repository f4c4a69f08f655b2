//! Parses Mochi into an abstract syntax tree.

pub mod ast;
mod concrete;
mod errors;
mod literal;
mod lower;
mod outline;
mod pieces;
mod visit;

use mochi_diagnostics::{Code, Diagnostic, Source, Span};

use crate::outline::Outline;

/// The deepest tree that `parse` returns, so that later stages can recurse over it.
pub const MAX_DEPTH: usize = 2000;

/// Parses as much as it can: what is broken becomes an `Error` node and a diagnostic.
///
/// Recurses to [`MAX_DEPTH`], which needs more stack than a thread has by default.
pub fn parse(source: &Source) -> (ast::Block, Vec<Diagnostic>) {
    let outline = Outline::of(source.text());
    let (file, mut diagnostics) =
        in_pieces(source, &outline).unwrap_or_else(|| as_a_whole(source, &outline));
    let unterminated = outline.unterminated_comment.map(errors::unterminated_comment);
    diagnostics.extend(unterminated.map(|found| placed(found, source)));
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    (file, diagnostics)
}

/// None for a file that is small, or has a mistake: only the whole can say what that is.
fn in_pieces(source: &Source, outline: &Outline) -> Option<(ast::Block, Vec<Diagnostic>)> {
    let pieces = pieces::cut(source.text(), outline);
    if pieces.len() == 1 {
        return None;
    }
    let start = source.span().start;
    let parsed = mochi_parallel::map_if(true, pieces, |piece| {
        let tree = concrete::parse(&outline.code[piece.clone()])?;
        let root = tree.root_node_with_offset(start as usize + piece.start, Default::default());
        let comments = outline.comments_in(&piece);
        (!root.has_error()).then(|| lower::piece(source, comments, root, span(piece).moved(start)))
    });
    let mut file = ast::Block { statements: Vec::new(), span: source.span() };
    let mut diagnostics = Vec::new();
    for piece in parsed {
        let (mut block, mut found) = piece?;
        file.statements.append(&mut block.statements);
        diagnostics.append(&mut found);
    }
    Some((file, diagnostics))
}

fn as_a_whole(source: &Source, outline: &Outline) -> (ast::Block, Vec<Diagnostic>) {
    let tree = concrete::parse(&outline.code);
    let (file, mut diagnostics) = match &tree {
        Some(tree) => {
            let root = tree.root_node_with_offset(source.span().start as usize, Default::default());
            lower::piece(source, &outline.comments, root, source.span())
        }
        None => (lower::unreadable_file(source), Vec::new()),
    };
    if tree.is_none_or(|tree| tree.root_node().has_error()) {
        // The shapes that error recovery leaves are not the user's, so complaints about them go.
        diagnostics.retain(|diagnostic| diagnostic.code != Code::Syntax);
        diagnostics.extend(errors::find(source, outline).into_iter().map(|it| placed(it, source)));
    }
    (file, diagnostics)
}

fn placed(found: Diagnostic, source: &Source) -> Diagnostic {
    Diagnostic { span: found.span.moved(source.span().start), ..found }
}

fn span(range: std::ops::Range<usize>) -> Span {
    Span { start: range.start as u32, end: range.end as u32 }
}
