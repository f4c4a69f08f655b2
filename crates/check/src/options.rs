//! Options that are given by name, and reach the runtime in a fixed order.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Block, Builtin, Expr, ExprKind, Type};
use mochi_syntax::ast;

use crate::Checker;
use crate::report::suggest;

impl Checker<'_> {
    /// The position of an option among `known`, unless it is none of them or is `placed` already.
    pub(crate) fn option_position(
        &mut self,
        name: &ast::Name,
        known: &[&str],
        placed: &[(usize, Expr)],
    ) -> Option<usize> {
        let Some(position) = known.iter().position(|it| *it == name.text) else {
            let all = format!("the options are {}", known.join(", "));
            let hint = suggest(&name.text, known.iter().copied(), &all);
            self.report(
                Code::WrongArguments,
                name.span,
                format!("there is no option `{}`", name.text),
                hint,
            );
            return None;
        };
        if placed.iter().any(|(taken, _)| *taken == position) {
            self.duplicate("option", name);
            return None;
        }
        Some(position)
    }

    /// A call of `builtin` with the options that are `placed`, which are evaluated in that order.
    pub(crate) fn with_options(
        &mut self,
        builtin: Builtin,
        mut args: Vec<Expr>,
        placed: Vec<(usize, Expr)>,
        ty: Type,
        span: Span,
    ) -> Expr {
        let (mut before, mut block) = (Block::new(), Block::new());
        let slots = self.in_declared_order(placed, &builtin.options(), Self::frozen, &mut block);
        if !block.is_empty() {
            args = args.into_iter().map(|arg| self.frozen("argument", arg, &mut before)).collect();
        }
        let absent = || Expr::new(ExprKind::Nil, Type::Bool.optional(), span);
        args.extend(slots.into_iter().map(|slot| slot.unwrap_or_else(absent)));
        before.append(&mut block);
        Expr::block(before, self.builtin(builtin, args, ty, span))
    }
}
