//! Turns a function's calls to itself in tail position into a loop.

use mochi_ir::{
    Block, Expr, ExprKind, FuncId, LoopId, NodeMut, Program, Stmt, StmtKind, Type, VarId,
    falls_through, walk_block, walk_block_mut,
};

pub(crate) fn eliminate(program: &mut Program, main: &mut Block) {
    walk_block_mut(main, &mut |node| {
        if let NodeMut::Stmt(Stmt { kind: StmtKind::Function(id, body), .. }) = node
            && calls(body, *id)
        {
            eliminate_in(program, *id, body);
        }
    });
}

fn calls(body: &[Stmt], function: FuncId) -> bool {
    let mut found = false;
    walk_block(body, &mut |node| {
        found |= matches!(node.expr_kind(), Some(ExprKind::Call(id, _)) if *id == function);
        !found && node.function().is_none()
    });
    found
}

fn eliminate_in(program: &mut Program, function: FuncId, body: &mut Block) {
    let span = program.functions[function].span;
    let originals = program.functions[function].params.clone();
    // A closure must keep seeing the value of its own turn.
    let receiver = program.receiver(function);
    let fresh = |var: &VarId| match program.variables[*var].captured && receiver != Some(*var) {
        true => program.variables.add(program.variables[*var].clone()),
        false => *var,
    };
    let params: Vec<VarId> = originals.iter().map(fresh).collect();
    let id = program.new_loop();
    let mut rewriter = Rewriter { program, function, params, id, found: false };
    rewriter.block(body, true);
    let Rewriter { params, found, .. } = rewriter;
    if !found {
        return;
    }

    if falls_through(body) {
        body.push(Stmt::new(StmtKind::Return(None), span));
    }
    let renewed = originals.iter().zip(&params).filter(|(original, param)| original != param);
    body.splice(0..0, renewed.map(|(var, param)| Stmt::declare(*var, program.read(*param, span))));
    program.functions[function].params = params;
    let kind =
        StmtKind::While { id, condition: Expr::bool(true, span), body: std::mem::take(body) };
    body.push(Stmt::new(kind, span));
}

struct Rewriter<'a> {
    program: &'a mut Program,
    function: FuncId,
    params: Vec<VarId>,
    id: LoopId,
    found: bool,
}

impl Rewriter<'_> {
    /// `is_tail` tells whether the function returns when the block ends.
    fn block(&mut self, block: &mut Block, is_tail: bool) {
        let mut returns_next =
            is_tail && self.program.functions[self.function].result == Type::Void;
        let mut reversed = Block::with_capacity(block.len());
        while let Some(mut stmt) = block.pop() {
            let is_last = returns_next;
            if !stmt.is_trivia() {
                returns_next = matches!(stmt.kind, StmtKind::Return(None));
            }
            match &mut stmt.kind {
                StmtKind::Return(Some(value)) if self.ends_in_call(value) => {
                    reversed.extend(self.returned(value.take()).into_iter().rev());
                    continue;
                }
                StmtKind::Expr(call) if is_last && self.is_own_call(call) => {
                    reversed.extend(self.returned(call.take()).into_iter().rev());
                    continue;
                }
                StmtKind::Function(..) => {}
                // A call in the body must be able to come back to the handler.
                StmtKind::Try { handler, .. } => self.block(handler, is_last),
                _ => {
                    let is_tail = is_last && stmt.loop_id().is_none();
                    stmt.each_block_mut(|inner| self.block(inner, is_tail));
                }
            }
            reversed.push(stmt);
        }
        block.extend(reversed.into_iter().rev());
    }

    /// A call that hands an agent, each `inout` parameter and each type parameter on as it is.
    fn is_own_call(&self, expr: &Expr) -> bool {
        let hands_on = |(arg, param): (&Expr, &VarId)| match &arg.kind {
            ExprKind::InOut(place) => place.as_var() == Some(*param),
            _ if self.program.receiver(self.function) == Some(*param) => {
                arg.as_var() == Some(*param)
            }
            _ => true,
        };
        let ExprKind::Call(id, args) = &expr.kind else { return false };
        let keeps_types = || {
            self.program
                .type_arguments(*id, args, &expr.ty)
                .into_iter()
                .all(|(id, ty)| ty == Type::Parameter(id))
        };
        *id == self.function && args.iter().zip(&self.params).all(hands_on) && keeps_types()
    }

    fn ends_in_call(&self, value: &Expr) -> bool {
        match &value.kind {
            ExprKind::If(_, then, otherwise) => {
                self.ends_in_call(then) || self.ends_in_call(otherwise)
            }
            ExprKind::And(_, last) | ExprKind::Or(_, last) | ExprKind::Coalesce(_, last) => {
                self.ends_in_call(last)
            }
            _ => self.is_own_call(value),
        }
    }

    /// The statements that return `value`.
    fn returned(&mut self, value: Expr) -> Block {
        if !self.ends_in_call(&value) {
            return vec![Stmt::returning(value)];
        }
        let span = value.span;
        let mut block = Block::new();
        let (condition, early, rest) = match value.kind {
            ExprKind::Call(_, args) => return self.next_turn(args, span),
            ExprKind::If(condition, then, otherwise) => (*condition, *then, *otherwise),
            ExprKind::And(first, last) => (first.negated(), Expr::bool(false, span), *last),
            ExprKind::Or(first, last) => (*first, Expr::bool(true, span), *last),
            ExprKind::Coalesce(optional, last) => {
                let found = self.program.temporary("found", *optional, &mut block);
                let present =
                    if last.ty.admits_nil() { found.clone() } else { found.clone().unwrapped() };
                (found.nil_test().negated(), present, *last)
            }
            _ => return block,
        };
        block.push(Stmt::branch(condition, self.returned(early), Block::new()));
        block.append(&mut self.returned(rest));
        block
    }

    fn next_turn(&mut self, mut args: Vec<Expr>, span: mochi_diagnostics::Span) -> Block {
        self.found = true;
        let (mut block, mut deferred) = (Block::new(), Block::new());
        for param in self.params.clone() {
            let arg = args.remove(0);
            if arg.as_var() == Some(param) || arg.lent().is_some() {
                continue;
            }
            let place = self.program.read(param, span);
            if args.iter().any(|later| later.mentions(param)) {
                let name = format!("next_{}", self.program.variables[param].name);
                deferred.push(Stmt::assign(place, self.program.temporary(&name, arg, &mut block)));
            } else {
                block.push(Stmt::assign(place, arg));
            }
        }
        block.append(&mut deferred);
        block.push(Stmt::new(StmtKind::Continue(self.id), span));
        block
    }
}
