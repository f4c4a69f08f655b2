//! Code as text, and the places where it can be broken.

use std::borrow::Cow;

use deno_ast::swc::ast::Stmt;
use unicode_width::UnicodeWidthStr;

pub(super) type Pieces<'a> = Vec<Piece<'a>>;

pub(super) enum Piece<'a> {
    Text(Cow<'a, str>),
    /// What only the formatter knows how to break.
    Rigid(Pieces<'a>),
    List(List<'a>),
    /// Operands of one precedence, each with the operator after it.
    Chain {
        operands: Vec<Pieces<'a>>,
        indent: ChainIndent,
    },
    /// A test, and then in turn what follows a `?` and a `:`.
    Choice(Vec<Pieces<'a>>),
    /// What follows `=>`, on that line or the next.
    Hanging(Pieces<'a>),
    /// The members of a union type that follows `=`.
    Alternatives {
        members: Vec<Pieces<'a>>,
        is_forced: bool,
    },
    /// Statements in braces.
    Body(&'a [Stmt]),
    Doc(&'a [String]),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ChainIndent {
    Always,
    UnlessItStartsItsLine,
}

pub(super) struct List<'a> {
    pub(super) kind: &'static ListKind,
    pub(super) items: Vec<Pieces<'a>>,
    /// It takes a line for each item, however short.
    pub(super) is_forced: bool,
    /// Its last item may open on the first line and close on the last, as in `f(a, {`.
    pub(super) hugs: bool,
}

pub(super) struct ListKind {
    pub(super) open: &'static str,
    pub(super) close: &'static str,
    /// Inside the brackets, on one line.
    pub(super) padding: &'static str,
    pub(super) separator: &'static str,
    /// After the last item of a list that is broken.
    pub(super) ending: &'static str,
}

pub(super) const PARENTHESES: ListKind =
    ListKind { open: "(", close: ")", padding: "", separator: ",", ending: "," };
/// Around a condition, or parameters that end in a rest.
pub(super) const BARE_PARENTHESES: ListKind = ListKind { ending: "", ..PARENTHESES };
pub(super) const BRACKETS: ListKind = ListKind { open: "[", close: "]", ..PARENTHESES };
pub(super) const BRACES: ListKind = ListKind { open: "{", close: "}", padding: " ", ..PARENTHESES };
pub(super) const MEMBERS: ListKind = ListKind { separator: ";", ending: ";", ..BRACES };

/// As the formatter counts them.
pub(super) fn columns(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}

/// On one line. None if something in it must be broken.
pub(super) fn width(pieces: &[Piece]) -> Option<usize> {
    pieces.iter().map(Piece::width).sum()
}

fn joined_width(parts: &[Pieces], gap: usize) -> Option<usize> {
    let widths: Option<usize> = parts.iter().map(|part| width(part)).sum();
    Some(widths? + gap * parts.len().saturating_sub(1))
}

/// Up to the first place where we would break a line, and whether there is one.
pub(super) fn width_to_break(pieces: &[Piece]) -> (usize, bool) {
    let mut total = 0;
    for piece in pieces {
        let opening = match piece {
            Piece::List(list) if !list.items.is_empty() => list.kind.open.len(),
            Piece::Chain { operands: parts, .. } | Piece::Choice(parts) => {
                width(&parts[0]).unwrap_or(0)
            }
            Piece::Body([_, ..]) => 1,
            Piece::Hanging(_) | Piece::Alternatives { .. } => 0,
            _ => {
                total += piece.width().unwrap_or(0);
                continue;
            }
        };
        return (total + opening, true);
    }
    (total, false)
}

impl Piece<'_> {
    pub(super) fn width(&self) -> Option<usize> {
        match self {
            Piece::Text(text) => Some(columns(text)),
            Piece::Rigid(pieces) => width(pieces),
            Piece::List(List { items, .. }) if items.is_empty() => Some("()".len()),
            Piece::List(List { kind, items, is_forced: false, .. }) => {
                Some(joined_width(items, ", ".len())? + 2 * (1 + kind.padding.len()))
            }
            Piece::Chain { operands, .. } => joined_width(operands, 1),
            Piece::Choice(parts) => joined_width(parts, " ? ".len()),
            Piece::Hanging(pieces) => Some(1 + width(pieces)?),
            Piece::Alternatives { members, is_forced: false } => {
                Some(1 + joined_width(members, " | ".len())?)
            }
            Piece::Body([]) => Some("{}".len()),
            _ => None,
        }
    }
}
