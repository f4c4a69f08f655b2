//! Random statements, of every length, against the formatter.

use super::formatter::reformatted;
use crate::tree::{self as ts, AssignOp, BinaryOp, Expr, File, ModuleItem, Stmt, UnaryOp};

struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % limit
    }

    fn word(&mut self) -> String {
        "w".repeat(1 + self.below(14))
    }

    fn name(&mut self) -> Expr {
        ts::name(&self.word())
    }

    fn several(&mut self, depth: usize) -> Vec<Expr> {
        (0..self.below(4)).map(|_| self.expr(depth)).collect()
    }

    fn expr(&mut self, depth: usize) -> Expr {
        use BinaryOp::{Add, EqEqEq, LogicalAnd, LogicalOr, Lt, Mod, Mul, NullishCoalescing, Sub};
        let Some(depth) = depth.checked_sub(1) else { return self.name() };
        match self.below(16) {
            0 => ts::string(&["a'", "\"", "餅", "b"][self.below(4)].repeat(self.below(50))),
            1 => ts::method(self.expr(depth), &self.word(), self.several(depth)),
            2 => ts::array(self.several(depth)),
            3 => ts::object(
                None,
                self.several(depth).into_iter().map(|it| (self.word(), it)).collect(),
            ),
            4 => ts::arrow_to(&[&self.word()], self.expr(depth)),
            5 => ts::arrow(Vec::new(), None, vec![self.stmt(depth), self.stmt(depth)]),
            6 => ts::conditional(self.test(depth), self.expr(depth), self.expr(depth)),
            7 => ts::unary(UnaryOp::Bang, self.expr(depth)),
            8 => ts::cast(self.expr(depth), ts::type_named(&self.word(), Vec::new())),
            9 => ts::subscript(self.name(), self.name()),
            10..13 => {
                let all =
                    [Add, Sub, Mul, Mod, Lt, EqEqEq, LogicalAnd, LogicalOr, NullishCoalescing];
                ts::binary(self.expr(depth), all[self.below(all.len())], self.expr(depth))
            }
            _ => ts::call(self.name(), self.several(depth)),
        }
    }

    fn test(&mut self, depth: usize) -> Expr {
        ts::binary(self.name(), BinaryOp::NotEqEq, self.expr(depth))
    }

    fn stmt(&mut self, depth: usize) -> Stmt {
        let inner = depth.saturating_sub(1);
        match self.below(if depth == 0 { 4 } else { 7 }) {
            0 => ts::constant(ts::binding(&self.word(), None), self.expr(depth)),
            1 => ts::evaluate(ts::call(self.name(), self.several(depth))),
            2 => ts::evaluate(ts::assign(self.name(), AssignOp::Assign, self.expr(depth))),
            3 => ts::return_stmt(Some(self.expr(depth))),
            4 => ts::if_else(self.expr(depth), vec![self.stmt(inner)], vec![self.stmt(inner)]),
            5 => ts::while_loop(self.expr(depth), vec![self.stmt(inner)]),
            _ => ts::for_of(
                false,
                ts::binding("item", None),
                self.expr(depth),
                vec![self.stmt(inner)],
            ),
        }
    }
}

#[test]
fn the_formatter_leaves_our_layout_alone() {
    let count = std::env::var("LAYOUTS").map_or(1_000, |count| count.parse().unwrap());
    let mut changed = Vec::new();
    for seed in 0..count {
        let result = ts::type_named("void", Vec::new());
        let function = ts::function(
            "f",
            &[],
            Vec::new(),
            result,
            vec![Dice(seed).stmt(3 + seed as usize % 2)],
        );
        let module = ts::module(vec![ModuleItem::Stmt(function)]);
        let text = super::file(File { module, trivia: Default::default() }).unwrap();
        changed.extend(reformatted(&text).unwrap().map(|theirs| format!("{text}{theirs}")));
    }
    changed.sort_by_key(String::len);
    assert!(
        changed.is_empty(),
        "{} of {count}:\n{}",
        changed.len(),
        changed[..changed.len().min(8)].join("\n")
    );
}
