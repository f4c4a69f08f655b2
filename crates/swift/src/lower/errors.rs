//! `try`, `await`, `do` and `catch`.

use mochi_ir::{self as ir, FuncId, Interruption, VarId};

use super::Lowerer;
use crate::syntax::{Expr, Manner, Segment, Stmt};

impl<'a> Lowerer<'a> {
    pub(super) fn manner_of(&self, id: FuncId) -> Manner {
        let function = &self.program.functions[id];
        Manner { waits: function.waits, throws: function.raises }
    }

    pub(super) fn manner_of_values(&self, ty: &ir::Type) -> Manner {
        let has = |interruption| self.program.values_have(ty, interruption);
        Manner { waits: has(Interruption::Wait), throws: has(Interruption::Error) }
    }

    /// A whole expression, after one `try` and one `await` for all the calls in it that need them.
    pub(super) fn tried(&mut self, lower: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let enclosing = std::mem::take(&mut self.marks);
        let value = lower(self);
        value.marked(std::mem::replace(&mut self.marks, enclosing))
    }

    /// The call that `expr` is. At the top level, an error would trap instead of ending as a fault.
    pub(super) fn interruptible(&mut self, expr: &ir::Expr, call: Expr) -> Expr {
        let manner = Manner { waits: self.program.waits(expr), throws: self.program.raises(expr) };
        if self.catches || !manner.throws {
            self.marks = self.marks.and(manner);
            return call;
        }
        if !self.program.waits_within(expr) {
            return self.call_global("orFault", [call.marked(manner).unlabelled()]);
        }
        self.marks.waits = true;
        let attempt = Expr::deferred(vec![Stmt::Value(call.marked(manner.and(Manner::WAITS)))]);
        self.call_global("orFaultAsync", [attempt.unlabelled()])
    }

    /// For a statement that can throw by itself.
    pub(super) fn or_fault(&mut self, stmt: Stmt) -> Stmt {
        if self.catches {
            return stmt;
        }
        let message = Expr::String(vec![Segment::Interpolation(Expr::name("error"))]);
        let handler = vec![Stmt::Expr(self.call_global("fault", [message.unlabelled()]))];
        Stmt::Do { body: vec![stmt], error: None, handler }
    }

    /// Lowers the body of a function, a closure or a `do`.
    pub(super) fn catching<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let enclosing = std::mem::replace(&mut self.catches, true);
        let lowered = lower(self);
        self.catches = enclosing;
        lowered
    }

    pub(super) fn attempt(
        &mut self,
        body: &'a [ir::Stmt],
        error: VarId,
        handler: &'a [ir::Stmt],
    ) -> Stmt {
        let body = self.catching(|lowerer| lowerer.block(body));
        // `Names` gives no variable a leading underscore.
        let caught = self.names.is_taken("error").then(|| "_error".to_owned());
        let is_read = self.program.variables[error].read;
        let text = Expr::String(vec![Segment::Interpolation(Expr::name(
            caught.as_deref().unwrap_or("error"),
        ))]);
        let message = is_read.then(|| Stmt::variable(false, self.names.variable(error), text));
        let handler = message.into_iter().chain(self.block(handler)).collect();
        Stmt::Do {
            body,
            error: caught.map(|name| if is_read { name } else { "_".to_owned() }),
            handler,
        }
    }

    pub(super) fn raise(&mut self, message: &'a ir::Expr) -> Stmt {
        let message = [self.typed(message).unlabelled()];
        match self.catches {
            true => Stmt::Throw(self.call_global("MochiError", message)),
            false => Stmt::Expr(self.call_global("fault", message)),
        }
    }
}
