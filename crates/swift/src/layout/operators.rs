//! Infix operators, `?:` and the right side of `=`.

use super::expr::Place;
use super::flow::{Break, Flow, Token};
use crate::syntax::{Expr, Operator, Precedence};

const OUTDENT: Token = Token::Break(Break::OUTDENT);
const RESET: Token = Token::Break(Break::RESET.tight());

impl Flow {
    pub(super) fn binary(&mut self, operator: Operator, left: &Expr, right: &Expr, place: Place) {
        self.operand(left, loosest_operands(operator).0, place.delimited(false));
        self.right_side(operator, right, place);
    }

    fn right_side(&mut self, operator: Operator, right: &Expr, place: Place) {
        let loosest = loosest_operands(operator).1;
        let write = |flow: &mut Flow| {
            let is_grouped = right.precedence() >= loosest
                && (is_access(right) || matches!(right, Expr::Call(..)));
            flow.tokens.extend(is_grouped.then_some(Token::Open));
            flow.operand(right, loosest, place);
            flow.tokens.extend(is_grouped.then_some(Token::Close));
        };
        match (operator.precedence, right) {
            (Precedence::Range, _) => write(self.text(operator.symbol)),
            // Without parentheses, `a && (b && c)` reads as `(a && b) && c`.
            (Precedence::Conjunction | Precedence::Disjunction, Expr::Binary(inner, b, c))
                if *inner == operator =>
            {
                self.right_side(operator, b, place.delimited(false));
                self.right_side(operator, c, place);
            }
            (Precedence::Conjunction | Precedence::Disjunction, _) => {
                write(self.gap(Break::HANG).open().text(operator.symbol).space());
                self.end_scope([RESET, OUTDENT, Token::Close], place);
            }
            _ if !starts_with_parenthesis(right, loosest) => {
                write(self.gap(Break::CONTINUE).text(operator.symbol).space());
            }
            _ if place.is_delimited => {
                write(self.gap(Break::HANG).text(operator.symbol).space());
                self.end_scope([RESET, OUTDENT], place);
            }
            _ => {
                self.after_parentheses.push(OUTDENT);
                write(self.gap(Break::HANG).text(operator.symbol).space());
            }
        }
    }

    fn end_scope<const N: usize>(&mut self, tokens: [Token; N], place: Place) {
        if place.is_delimited { &mut self.after_delimiter } else { &mut self.tokens }
            .extend(tokens);
    }

    /// What follows the condition of a `?:`.
    pub(super) fn branches(&mut self, then: &Expr, otherwise: &Expr, place: Place) {
        self.gap(Break::HANG).open().text("?").space();
        self.operand(then, Precedence::Disjunction, place.delimited(false));
        self.gap(Break::OUTDENT.leading()).gap(Break::HANG).open().text(":").space();
        self.operand(otherwise, Precedence::Ternary, place);
        self.end_scope([OUTDENT, Token::Close, Token::Close], place);
    }

    /// What follows `=`. A value that `is_grouped` moves down whole before it breaks inside.
    pub(super) fn assigned(&mut self, value: &Expr, is_grouped: bool, place: Place) {
        let group = || is_grouped.then_some(Token::Open);
        match value {
            Expr::Ternary(condition, then, otherwise) => {
                self.gap(Break::HANG).open().tokens.extend(group());
                self.operand(condition, Precedence::Disjunction, place.delimited(false));
                self.put(OUTDENT).close().branches(then, otherwise, place);
            }
            Expr::Branching(_) => {
                self.gap(Break::INDENT).open().tokens.extend(group());
                self.expr(value, place).put(OUTDENT).close();
            }
            _ if starts_with_parenthesis(value, Precedence::Try) => {
                self.gap(Break::HANG).tokens.extend(group());
                self.after_parentheses.extend((!place.is_delimited).then_some(OUTDENT));
                self.expr(value, place);
                self.after_delimiter.extend(place.is_delimited.then_some(OUTDENT));
            }
            _ => {
                self.gap(Break::CONTINUE).tokens.extend(group());
                self.expr(value, place);
            }
        }
        self.tokens.extend(is_grouped.then_some(Token::Close));
    }
}

/// The loosest that may stand on each side without parentheses.
fn loosest_operands(operator: Operator) -> (Precedence, Precedence) {
    use Precedence::{Addition, Comparison, Multiplication, NilCoalescing, Postfix, Prefix, Range};
    match operator.precedence {
        Comparison => (NilCoalescing, NilCoalescing),
        NilCoalescing => (Addition, NilCoalescing),
        Range => (Prefix, Postfix),
        Addition => (Addition, Multiplication),
        Multiplication => (Multiplication, Prefix),
        level => (level, level),
    }
}

fn starts_with_parenthesis(node: &Expr, loosest: Precedence) -> bool {
    node.precedence() < loosest
        || matches!(node, Expr::Binary(operator, left, _)
            if starts_with_parenthesis(left, loosest_operands(*operator).0))
}

pub(super) fn is_compound(node: &Expr) -> bool {
    match node {
        Expr::Marked(_, inner) => is_compound(inner),
        _ => matches!(node, Expr::Binary(..) | Expr::Ternary(..) | Expr::Cast(..)),
    }
}

pub(super) fn is_access(node: &Expr) -> bool {
    matches!(
        node,
        Expr::Implicit(_) | Expr::Member(..) | Expr::OptionalMember(..) | Expr::Subscript(..)
    )
}
