//! How the top-level statements are laid out in files.

use crate::{FuncId, Node, Stmt, StmtKind};

/// A source file. Each becomes a file of the output.
#[derive(Clone, Debug)]
pub struct File {
    /// The folders that lead to it from the root package, and then its name without `.mochi`.
    pub path: Vec<String>,
}

fn is_marker(stmt: &Stmt) -> bool {
    matches!(stmt.kind, StmtKind::File(_))
}

/// False for a program of one file, which has no markers.
pub fn has_files(main: &[Stmt]) -> bool {
    main.iter().any(is_marker)
}

/// Where the entry file starts.
pub fn entry_start(main: &[Stmt]) -> usize {
    main.iter().rposition(is_marker).unwrap_or_default()
}

pub fn top_level_functions(main: &[Stmt]) -> impl Iterator<Item = FuncId> {
    main.iter().filter_map(|stmt| Some(Node::Stmt(stmt).function()?.0))
}

/// The statements of each file, in order. Without markers, all are of one file.
pub fn split_files(main: &[Stmt]) -> Vec<&[Stmt]> {
    main.split(is_marker).skip(usize::from(main.first().is_some_and(is_marker))).collect()
}

/// The comments that open a file, and the rest. One directly above a statement belongs to it.
pub fn split_heading(main: &[Stmt]) -> (&[Stmt], &[Stmt]) {
    let count =
        main.iter().take_while(|stmt| matches!(stmt.kind, StmtKind::Comment { .. })).count();
    let stands_apart = main.get(count).is_none_or(|next| {
        matches!(next.kind, StmtKind::Blank | StmtKind::Type(_) | StmtKind::Function(..))
    });
    main.split_at(if stands_apart { count } else { 0 })
}
