//! Joined strings.

use mochi_ir::{Expr, ExprKind};

use super::Lowering;
use crate::print;
use crate::tree::{self as ts, BinaryOp};

/// About where a template stops fitting on a line, and the formatter breaks it inside a `${`.
const MAX_TEMPLATE_WIDTH: usize = 64;

enum Piece<'a> {
    Text(&'a str),
    String(ts::Expr),
    /// A number or a bool, which JavaScript writes as Mochi does.
    Scalar(ts::Expr),
}

impl Piece<'_> {
    fn width(&self) -> usize {
        match self {
            Piece::Text(text) => text.chars().count(),
            Piece::String(value) | Piece::Scalar(value) => print::width(value) + "${}".len(),
        }
    }

    /// Whether the formatter has no place to break it.
    fn is_unbreakable(&self) -> bool {
        match self {
            Piece::Text(_) => true,
            Piece::String(value) | Piece::Scalar(value) => is_path(value),
        }
    }
}

fn is_path(value: &ts::Expr) -> bool {
    match value {
        ts::Expr::Member(member) => member.prop.is_ident() && is_path(&member.obj),
        _ => value.is_ident(),
    }
}

impl Lowering<'_> {
    pub(super) fn concat(&mut self, parts: &[Expr]) -> ts::Expr {
        let pieces: Vec<Piece> = parts.iter().map(|part| self.piece(part)).collect();
        let is_long = pieces.iter().map(Piece::width).sum::<usize>() > MAX_TEMPLATE_WIDTH;
        let mut operands = Vec::new();
        for run in pieces.chunk_by(|a, b| !is_long || (a.is_unbreakable() && b.is_unbreakable())) {
            let has = |test: fn(&Piece) -> bool| run.iter().any(test);
            let is_mixed = run.len() > 2 && has(|piece| matches!(piece, Piece::Text(_)));
            if is_mixed || (run.len() > 1 && has(|piece| matches!(piece, Piece::Scalar(_)))) {
                operands.push(template(run));
                continue;
            }
            for piece in run {
                operands.push(match piece {
                    Piece::Text(text) => ts::string(text),
                    // Once there is a string, `+` converts the rest.
                    Piece::Scalar(value) if operands.is_empty() => {
                        self.call("String", vec![value.clone()])
                    }
                    Piece::String(value) | Piece::Scalar(value) => value.clone(),
                });
            }
        }
        let sum = operands.into_iter().reduce(|a, b| ts::binary(a, BinaryOp::Add, b));
        sum.unwrap_or_else(|| ts::string(""))
    }

    fn piece<'e>(&mut self, part: &'e Expr) -> Piece<'e> {
        match (&part.kind, part.shown_scalar()) {
            (ExprKind::String(text), _) => Piece::Text(text),
            (_, Some(scalar)) => Piece::Scalar(self.expr(scalar)),
            _ => Piece::String(self.expr(part)),
        }
    }
}

fn template(pieces: &[Piece]) -> ts::Expr {
    let (mut texts, mut values) = (Vec::new(), Vec::new());
    let mut text = String::new();
    for piece in pieces {
        match piece {
            Piece::Text(more) => text += more,
            Piece::String(value) | Piece::Scalar(value) => {
                texts.push(std::mem::take(&mut text));
                values.push(value.clone());
            }
        }
    }
    texts.push(text);
    ts::template(texts, values)
}
