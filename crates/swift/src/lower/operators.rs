//! Arithmetic, kept within what Swift's type checker can solve quickly.

use mochi_ir::{self as ir, Arithmetic};

use super::Lowerer;
use super::literals::leans_on_context;
use crate::syntax::{Expr, Operator, Precedence};

/// Operands whose difficulties add up to more than this have their type stated.
const GREATEST_DIFFICULTY: usize = 60;

/// None where Swift has a method instead.
pub(super) fn infix(operator: Arithmetic, left: &ir::Expr, right: &ir::Expr) -> Option<Operator> {
    let has_remainder = match left.ty {
        ir::Type::Int => !(left.range.contains(i64::MIN) && right.range.contains(-1)),
        ir::Type::Float => false,
        _ => true,
    };
    Some(match operator {
        Arithmetic::Add => Operator::PLUS,
        Arithmetic::Subtract => Operator::new("-", Precedence::Addition),
        Arithmetic::Multiply => Operator::new("*", Precedence::Multiplication),
        Arithmetic::Divide => Operator::new("/", Precedence::Multiplication),
        Arithmetic::Remainder if has_remainder => Operator::new("%", Precedence::Multiplication),
        Arithmetic::Remainder | Arithmetic::Power => return None,
    })
}

/// A measure of the overloads and literal types that Swift has to choose between together. Its
/// time can grow exponentially with this, and a stated type cuts the problem in two.
pub(super) fn difficulty(expr: &Expr) -> usize {
    match expr {
        Expr::Int(_) | Expr::Float(_) | Expr::String(_) => 1,
        // Plain arithmetic is cheap, but each of these two multiplies the time by about ten.
        Expr::Array(_) => 30,
        Expr::Binary(Operator::COALESCE, ..) => 22,
        Expr::Prefix(_, operand) | Expr::Marked(_, operand) => 1 + difficulty(operand),
        Expr::Binary(Operator::AND | Operator::OR, ..) => 0,
        Expr::Binary(_, left, right) => 1 + difficulty(left) + difficulty(right),
        Expr::Ternary(_, then, otherwise) => difficulty(then) + difficulty(otherwise),
        Expr::Subscript(base, index) => 1 + difficulty(base) + difficulty(&index.value),
        Expr::Call(callee, args) if is_overloaded(callee) => {
            2 + args.iter().map(|arg| difficulty(&arg.value)).sum::<usize>()
        }
        _ => 0,
    }
}

fn is_overloaded(callee: &Expr) -> bool {
    matches!(callee, Expr::Name(name) if name.starts_with(char::is_uppercase) || ["abs", "min", "max"].contains(&name.as_str()))
}

/// The items of list literals that are joined or chosen between. None where an operand is
/// anything else, and so has a type of its own.
fn literal_items(list: &Expr) -> Option<Vec<&Expr>> {
    match list {
        Expr::Array(items) => Some(items.iter().collect()),
        Expr::Binary(Operator::PLUS, first, second) | Expr::Ternary(_, first, second) => {
            Some([literal_items(first)?, literal_items(second)?].concat())
        }
        _ => None,
    }
}

fn has_sum(item: &Expr) -> bool {
    match item {
        Expr::Binary(Operator::PLUS, ..) => true,
        Expr::Array(items) => items.iter().any(has_sum),
        Expr::Ternary(_, then, otherwise) => has_sum(then) || has_sum(otherwise),
        _ => false,
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn arithmetic(
        &mut self,
        operator: Arithmetic,
        left: &'a ir::Expr,
        right: &'a ir::Expr,
    ) -> Expr {
        let Some(infix) = infix(operator, left, right) else {
            let (name, label) = match operator {
                Arithmetic::Power => ("raised", "to"),
                _ if left.ty == ir::Type::Int => ("remainder", "dividingBy"),
                _ => ("truncatingRemainder", "dividingBy"),
            };
            let base = self.inferred(left);
            return self.member(base, &left.ty, name).call([self.typed(right).labelled(label)]);
        };
        self.use_member(&left.ty, infix.symbol);
        let (first, second) = self.operands(left, right);
        let second = self.checked_operand(operator, right, second);
        self.solvable(first, infix, second, &left.ty)
    }

    /// Two values of one type, of which one shows it.
    pub(super) fn operands(&mut self, left: &'a ir::Expr, right: &'a ir::Expr) -> (Expr, Expr) {
        if leans_on_context(left) && !leans_on_context(right) {
            (self.typed(left), self.inferred(right))
        } else {
            (self.inferred(left), self.typed(right))
        }
    }

    /// Two lists of type `ty` as one. Left to itself, Swift takes `[a] + [b + c]` for `[Any]`
    /// where the three are lists.
    pub(super) fn joined_lists(&mut self, left: Expr, right: Expr, ty: &ir::Type) -> Expr {
        let is_ambiguous = matches!(ty.element(), Some(ir::Type::List(_)))
            && (literal_items(&left).zip(literal_items(&right)))
                .is_some_and(|(left, right)| left.into_iter().chain(right).any(has_sum));
        let left = if is_ambiguous { left.cast(self.ty(ty)) } else { left };
        self.solvable(left, Operator::PLUS, right, ty)
    }

    /// Joins two operands of type `ty`.
    pub(super) fn solvable(
        &mut self,
        left: Expr,
        operator: Operator,
        right: Expr,
        ty: &ir::Type,
    ) -> Expr {
        let (left_difficulty, right_difficulty) = (difficulty(&left), difficulty(&right));
        let is_hard = left_difficulty + right_difficulty > GREATEST_DIFFICULTY;
        let mut settled = |operand: Expr, difficulty: usize| {
            let is_to_blame = is_hard && difficulty > GREATEST_DIFFICULTY / 2;
            if is_to_blame { operand.cast(self.ty(ty)) } else { operand }
        };
        settled(left, left_difficulty).binary(operator, settled(right, right_difficulty))
    }
}
