//! `async` and `await`.

use std::collections::BTreeSet;

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Block, Builtin, Expr, ExprKind, Handle, Stmt, Type, VarId};
use mochi_syntax::ast;

use crate::Checker;

impl<'ast> Checker<'ast> {
    pub(crate) fn task(&mut self, value: &'ast ast::Expr, expected: &Type, span: Span) -> Expr {
        let guide = match expected.without_nil() {
            Type::Handle(Handle::Future, result) => (**result).clone(),
            _ => Type::Unknown,
        };
        // No `return`, `break` or failed `expect` can leave a task for the code that started it.
        let (first_own, enclosing) =
            (self.program.variables.count(), std::mem::take(&mut self.frame));
        let mut value = self.expr(value, &guide);
        self.frame = enclosing;
        if !self.has_holes(&guide) && self.converts(&value.ty, &guide) {
            value = self.coerce(value, &guide);
        }

        let mut block = Block::new();
        for var in Self::read_by(&value, first_own) {
            let name = format!("{} at start", self.program.variables[var].name);
            let copy = self.frozen(&name, self.program.read(var, span), &mut block);
            value.substitute(var, &copy);
        }
        self.starts_tasks = true;
        let ty = Handle::Future.of(value.ty.clone());
        let work = self.program.lambda(Vec::new(), value);
        Expr::block(block, self.builtin(Builtin::StartTask, vec![work], ty, span))
    }

    /// The variables from outside that it only reads. It sees them as they are at its `async`.
    fn read_by(value: &Expr, first_own: usize) -> BTreeSet<VarId> {
        let (mut read, mut shared) = (BTreeSet::new(), BTreeSet::new());
        value.walk(&mut |node| {
            shared.extend(node.written().and_then(Expr::root));
            if let Some(ExprKind::Var(var)) = node.expr_kind()
                && var.index() < first_own
            {
                read.insert(*var);
            }
            true
        });
        &read - &shared
    }

    pub(crate) fn awaited(&mut self, future: &'ast ast::Expr, span: Span) -> Expr {
        let future = self.value(future);
        let Type::Handle(Handle::Future, result) = future.ty.clone() else {
            let hint =
                "only `async` gives one; for anything else that takes time, leave `await` out";
            return self.unsuitable(Code::TypeMismatch, &future, "is not a future", hint);
        };
        self.builtin(Builtin::Await, vec![future], (*result).clone(), span)
    }

    /// A program ends once its tasks have. In a library, each call of the host's does.
    pub(crate) fn finish_tasks(&mut self, span: Span, out: &mut Block) {
        if self.starts_tasks && !self.is_library {
            out.push(Stmt::expr(Expr::builtin(Builtin::FinishTasks, Vec::new(), Type::Void, span)));
        }
    }
}
