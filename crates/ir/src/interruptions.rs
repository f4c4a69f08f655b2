//! What a call may do besides returning, which its callers must allow for in turn.

use crate::{
    Builtin, Effect, Expr, ExprKind, FuncId, Node, Program, Stmt, Type, VarId, walk_block,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Interruption {
    Error,
    Wait,
    /// It starts a task, which a library's host must be able to wait for.
    Task,
}

/// Whatever an operation owes an interruption to, if that has it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Cause {
    /// It always has it.
    Outside,
    Function(FuncId),
    /// A function value is only known by its type.
    ValueOf(Type),
    /// Any task, as an error comes to whoever awaits it.
    Tasks,
    /// Any handler, as one `emit` also runs those of the events that follow from it.
    Handlers,
}

impl Cause {
    pub fn of_calling(function: &Expr) -> Cause {
        match function.kind {
            ExprKind::Function(id) | ExprKind::Lambda(id, _) => Cause::Function(id),
            _ => Cause::ValueOf(function.ty.clone()),
        }
    }

    /// Of the operation that `expr` is, leaving its operands aside.
    pub fn of(expr: &Expr, interruption: Interruption) -> Option<Cause> {
        use Interruption::{Error, Task, Wait};
        let (builtin, args) = match &expr.kind {
            ExprKind::Call(id, _) => return Some(Cause::Function(*id)),
            ExprKind::CallValue(callee, _) => return Some(Cause::ValueOf(callee.ty.clone())),
            ExprKind::Builtin(builtin, args) => (*builtin, args),
            _ => return None,
        };
        Some(match (builtin.entry().effect, interruption) {
            (Effect::CallsBack, _) => Cause::of_calling(&args[1]),
            (Effect::Dispatches, _) => Cause::Handlers,
            (Effect::Joins, Error) => Cause::Tasks,
            (Effect::Raises | Effect::Requests, Error) => Cause::Outside,
            (Effect::Waits | Effect::Joins | Effect::Requests, Wait) => Cause::Outside,
            (_, Task) if builtin == Builtin::StartTask => Cause::Outside,
            _ => return None,
        })
    }
}

impl Program {
    pub fn has(&self, cause: Cause, interruption: Interruption) -> bool {
        !self.interruptions.is_empty() && self.interruptions.contains(&(cause, interruption))
    }

    fn is_interrupted(&self, expr: &Expr, interruption: Interruption) -> bool {
        !self.interruptions.is_empty()
            && Cause::of(expr, interruption).is_some_and(|cause| self.has(cause, interruption))
    }

    /// Whether the call that `expr` is may raise an error, leaving its operands aside.
    pub fn raises(&self, expr: &Expr) -> bool {
        self.is_interrupted(expr, Interruption::Error)
    }

    /// Whether the call that `expr` is may wait, leaving its operands aside.
    pub fn waits(&self, expr: &Expr) -> bool {
        self.is_interrupted(expr, Interruption::Wait)
    }

    /// Whether evaluating all of it may wait.
    pub fn waits_within(&self, expr: &Expr) -> bool {
        let mut found = false;
        expr.walk(&mut |node| self.note_wait(node, &mut found));
        found
    }

    /// The top-level variables that statements outside any function pass `InOut` to a call that waits.
    pub fn lent_to_waiting_calls(&self, main: &[Stmt]) -> Vec<VarId> {
        let mut lent = Vec::new();
        walk_block(main, &mut |node| {
            if let Node::Expr(call @ Expr { kind: ExprKind::Call(_, args), .. }) = node
                && self.waits(call)
            {
                let roots = args.iter().filter_map(|arg| arg.lent()?.root());
                lent.extend(roots.filter(|var| self.variables[*var].top_level));
            }
            self.ever_waits() && node.function().is_none()
        });
        lent
    }

    pub fn block_waits(&self, block: &[Stmt]) -> bool {
        let mut found = false;
        walk_block(block, &mut |node| self.note_wait(node, &mut found));
        found
    }

    fn note_wait(&self, node: Node, found: &mut bool) -> bool {
        *found |= matches!(node, Node::Expr(part) if self.waits(part));
        !*found && self.ever_waits() && node.function().is_none()
    }

    pub fn ever_waits(&self) -> bool {
        self.has(Cause::Outside, Interruption::Wait)
    }

    pub fn handlers_wait(&self) -> bool {
        self.has(Cause::Handlers, Interruption::Wait)
    }

    /// Whether a call of a value of this function type may have the interruption.
    pub fn values_have(&self, ty: &Type, interruption: Interruption) -> bool {
        self.has(Cause::ValueOf(ty.clone()), interruption)
    }

    /// Whether a library's host must call this as a task of its own.
    pub fn is_called_as_task(&self, id: FuncId) -> bool {
        self.has_tasks
            && (self.functions[id].waits || self.has(Cause::Function(id), Interruption::Task))
    }
}
