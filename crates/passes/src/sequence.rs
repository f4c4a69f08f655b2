//! Moves statements out of expressions, and fixes the order of evaluation with temporaries
//! wherever a target's own order could show.

use mochi_ir::{
    Arithmetic, Block, Builtin, Expr, ExprKind, NodeMut, Program, Stmt, StmtKind, Type, VarId,
    walk_block_mut,
};

use crate::effects::{Effects, Footprint};

pub(crate) fn flatten(program: &mut Program, main: &mut Block, effects: &Effects) {
    Sequencer { program, effects }.block(main);
}

/// The indexes and keys of a place, in the order in which they are evaluated.
pub(crate) fn keys_of(place: &mut Expr) -> Vec<&mut Expr> {
    if place.base().is_none() {
        return Vec::new();
    }
    let mut operands = place.operands_mut();
    let mut keys = keys_of(operands.remove(0));
    keys.append(&mut operands);
    keys
}

/// Where a value goes.
#[derive(Clone, Copy)]
enum Sink {
    Discard,
    Return,
    Assign(VarId),
}

struct Sequencer<'a> {
    program: &'a mut Program,
    effects: &'a Effects,
}

impl Sequencer<'_> {
    fn block(&mut self, block: &mut Block) {
        for stmt in std::mem::replace(block, Block::with_capacity(block.len())) {
            self.stmt(stmt, block);
        }
    }

    fn stmt(&mut self, mut stmt: Stmt, out: &mut Block) {
        let span = stmt.span;
        match &mut stmt.kind {
            StmtKind::Expr(value) => return self.sink(value.take(), Sink::Discard, out),
            StmtKind::Return(Some(value)) => return self.sink(value.take(), Sink::Return, out),
            StmtKind::Let(var, Some(value)) if has_statements(value) => {
                return self.declare(*var, value.take(), out);
            }
            StmtKind::Assign { place, value } => match place.as_var() {
                Some(var) => return self.sink(value.take(), Sink::Assign(var), out),
                None => self.assignment(place, value, out),
            },
            StmtKind::While { id, condition, body } => {
                let mut test = Block::new();
                self.expr(condition, &mut test);
                self.block(body);
                if !test.is_empty() {
                    let ends = std::mem::replace(condition, Expr::bool(true, span)).negated();
                    let leave = vec![Stmt::new(StmtKind::Break(*id), span)];
                    test.push(Stmt::branch(ends, leave, Block::new()));
                    body.splice(0..0, test);
                }
                return out.push(stmt);
            }
            StmtKind::ForRange { start, end, body, .. } => {
                let is_stable = is_stable_bound(self.program, self.effects, start, end, body);
                self.operands(vec![start, end], !is_stable, "end", out);
            }
            _ => self.operands(stmt.exprs_mut(), false, "", out),
        }
        stmt.each_block_mut(|block| self.block(block));
        out.push(stmt);
    }

    fn declare(&mut self, var: VarId, mut value: Expr, out: &mut Block) {
        let span = value.span;
        match &mut value.kind {
            ExprKind::Block(block, Some(last)) => {
                // The block's own result variable can simply be this one.
                let result =
                    last.as_var().filter(|result| !self.program.variables[*result].captured);
                let declaration = block.iter_mut().find_map(|stmt| match &mut stmt.kind {
                    StmtKind::Let(declared, _) if Some(*declared) == result => Some(declared),
                    _ => None,
                });
                let renamed = declaration.map(|declared| std::mem::replace(declared, var));
                let read = self.program.read(var, span);
                for mut stmt in std::mem::take(block) {
                    renamed.into_iter().for_each(|result| stmt.substitute(result, &read));
                    self.stmt(stmt, out);
                }
                if renamed.is_none() {
                    self.stmt(Stmt::declare(var, last.take()), out);
                }
            }
            ExprKind::If(_, a, b) if has_statements(a) || has_statements(b) => {
                out.push(Stmt::new(StmtKind::Let(var, None), span));
                self.sink(value, Sink::Assign(var), out);
            }
            _ => {
                self.expr(&mut value, out);
                out.push(Stmt::declare(var, value));
            }
        }
    }

    fn sink(&mut self, mut value: Expr, sink: Sink, out: &mut Block) {
        match value.kind {
            ExprKind::Block(mut block, last) => {
                let last = last.filter(|last| !self.redirect(&mut block, last, sink));
                block.into_iter().for_each(|stmt| self.stmt(stmt, out));
                last.into_iter().for_each(|last| self.sink(*last, sink, out));
            }
            ExprKind::If(mut condition, then, otherwise)
                if matches!(sink, Sink::Discard)
                    || has_statements(&then)
                    || has_statements(&otherwise) =>
            {
                self.expr(&mut condition, out);
                let [then, otherwise] = [then, otherwise].map(|branch| {
                    let mut block = Block::new();
                    self.sink(*branch, sink, &mut block);
                    block
                });
                out.push(Stmt::branch(*condition, then, otherwise));
            }
            _ => {
                self.expr(&mut value, out);
                out.push(self.delivered(value, sink));
            }
        }
    }

    fn delivered(&self, value: Expr, sink: Sink) -> Stmt {
        match sink {
            Sink::Discard => Stmt::expr(value),
            Sink::Return => Stmt::returning(value),
            Sink::Assign(var) => Stmt::assign(self.program.read(var, value.span), value),
        }
    }

    /// A `match` assigns its result last on each path, so each can go straight to the sink.
    fn redirect(&self, block: &mut Block, last: &Expr, sink: Sink) -> bool {
        let Some(result) = last.as_var() else { return false };
        let declares = |stmt: &Stmt| matches!(stmt.kind, StmtKind::Let(var, None) if var == result);
        let Some(declaration) = block.iter().position(declares) else { return false };
        block.remove(declaration);
        walk_block_mut(block, &mut |node| {
            if let NodeMut::Stmt(stmt) = node
                && let StmtKind::Assign { place, value } = &mut stmt.kind
                && place.as_var() == Some(result)
            {
                *stmt = self.delivered(value.take(), sink);
            }
        });
        true
    }

    /// The keys come first, then the value, and only then is the place reached.
    fn assignment(&mut self, place: &mut Expr, value: &mut Expr, out: &mut Block) {
        if place.is_cheap() && value.is_cheap() {
            return;
        }
        let mut later = self.effects.of_expr(value);
        let is_nested = place.base().is_some_and(|base| base.as_var().is_none());
        let reaches = self.effects.of_expr(place);
        let must_precede = later.disturbs(&reaches) || (later.io && is_nested);
        let mut operands = keys_of(place);
        operands.iter().for_each(|key| later.absorb(&self.effects.of_expr(key)));
        let has_busy_key = later.is_observable() && operands.iter().any(|key| !key.is_repeatable());
        operands.push(value);
        self.operands(operands, must_precede || has_busy_key, "value", out);
    }

    fn expr(&mut self, expr: &mut Expr, out: &mut Block) {
        let span = expr.span;
        let is_branching = match &mut expr.kind {
            ExprKind::Var(_) | ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::String(_) => {
                return;
            }
            ExprKind::Lambda(_, body) => return self.block(body),
            ExprKind::Block(block, Some(last)) => {
                std::mem::take(block).into_iter().for_each(|stmt| self.stmt(stmt, out));
                *expr = last.take();
                return self.expr(expr, out);
            }
            ExprKind::Block(block, None) => {
                std::mem::take(block).into_iter().for_each(|stmt| self.stmt(stmt, out));
                // What follows never runs, and is removed.
                expr.kind = ExprKind::Nil;
                return;
            }
            ExprKind::And(..) | ExprKind::Or(..) | ExprKind::Coalesce(..) | ExprKind::If(..) => {
                true
            }
            _ => false,
        };
        if !is_branching {
            return self.call_operands(expr, out);
        }
        if !expr.operands().into_iter().skip(1).any(has_statements) {
            return self.branches(expr, out);
        }
        let choice = match expr.take().kind {
            ExprKind::And(a, b) => a.choose(*b, Expr::bool(false, span)),
            ExprKind::Or(a, b) => a.choose(Expr::bool(true, span), *b),
            ExprKind::If(condition, a, b) => condition.choose(*a, *b),
            ExprKind::Coalesce(mut optional, default) => {
                self.expr(&mut optional, out);
                let found = self.program.temporary("found", *optional, out);
                let present =
                    if default.ty.admits_nil() { found.clone() } else { found.clone().unwrapped() };
                found.nil_test().choose(*default, present)
            }
            _ => return,
        };
        let result = self.program.variable("result", choice.ty.clone(), span);
        self.declare(result, choice, out);
        *expr = self.program.read(result, span);
    }

    /// Only the first operand always runs, so the others must hold their own temporaries.
    fn branches(&mut self, expr: &mut Expr, out: &mut Block) {
        let mut needs_statements = false;
        for (position, operand) in expr.operands_mut().into_iter().enumerate() {
            let mut own = Block::new();
            self.expr(operand, if position == 0 { out } else { &mut own });
            needs_statements |= !own.is_empty();
            *operand = Expr::block(own, operand.take());
        }
        if needs_statements {
            self.expr(expr, out);
        }
    }

    /// An `InOut` place is reached when the call starts, after every other operand.
    fn call_operands(&mut self, expr: &mut Expr, out: &mut Block) {
        let mut places = Footprint::default();
        let mut must_precede = false;
        let mut operands = Vec::new();
        for operand in expr.operands_mut() {
            if operand.lent().is_none() {
                if !places.reads.is_empty() {
                    let later = self.effects.of_expr(operand);
                    must_precede |= later.disturbs(&places) || (later.io && places.io);
                }
                operands.push(operand);
            } else if let ExprKind::InOut(place) = &mut operand.kind {
                places.absorb(&self.effects.of_expr(place));
                // Reaching a part can fault, which must not race with output.
                places.io |= place.as_var().is_none();
                must_precede |= !place.is_repeatable();
                operands.append(&mut keys_of(place));
            }
        }
        self.operands(operands, must_precede, "value", out);
    }

    /// Evaluates operands in order. With `hoist_all`, nothing of them is left to happen later.
    fn operands(
        &mut self,
        mut operands: Vec<&mut Expr>,
        hoist_all: bool,
        name: &str,
        out: &mut Block,
    ) {
        if !hoist_all && operands.iter().all(|operand| operand.is_cheap()) {
            return;
        }
        let mut preludes = vec![Block::new(); operands.len()];
        operands.iter_mut().zip(&mut preludes).for_each(|(operand, own)| self.expr(operand, own));
        let is_calm = preludes.iter().all(Vec::is_empty)
            && operands.iter().skip(1).all(|operand| operand.is_repeatable());
        if is_calm && !hoist_all {
            return;
        }

        let mut later = Footprint::default();
        let mut is_overtaken = false;
        let last = operands.len().saturating_sub(1);
        for (position, (operand, own)) in operands.into_iter().zip(&mut preludes).enumerate().rev()
        {
            let footprint = self.effects.of_expr(operand);
            let is_read_late = operand.root().is_some()
                || (operand.ty.is_aggregate() && !matches!(operand.kind, ExprKind::Call(..)));
            let may_fault =
                operand.as_var().is_none() && !matches!(operand.kind, ExprKind::Lambda(..));
            let spills = (later.disturbs(&footprint) && (is_read_late || is_overtaken))
                || (is_overtaken && (footprint.is_observable() || (later.io && may_fault)))
                || (hoist_all && (position == last || footprint.is_observable()));
            later.absorb(&footprint);
            later.absorb(&self.effects.of_block(own));
            if spills && !operand.is_literal() && operand.ty != Type::Void {
                let name = match operand.root() {
                    _ if position == last && !name.is_empty() => name.to_owned(),
                    Some(var) => format!("old_{}", self.program.variables[var].name),
                    None => "value".to_owned(),
                };
                *operand = self.program.temporary(&name, operand.take(), own);
            }
            is_overtaken |= !own.is_empty();
        }
        out.extend(preludes.into_iter().flatten());
    }
}

fn has_statements(expr: &Expr) -> bool {
    let mut found = matches!(expr.kind, ExprKind::Block(..));
    expr.each_operand(|operand| found = found || has_statements(operand));
    found
}

/// Whether a range loop can evaluate its end on every turn.
pub(crate) fn is_stable_bound(
    program: &Program,
    effects: &Effects,
    start: &Expr,
    end: &Expr,
    body: &[Stmt],
) -> bool {
    let is_costly = end.any(|part| match &part.kind {
        ExprKind::Builtin(Builtin::TextLength, _) => !program.basic_plane_only,
        ExprKind::Builtin(builtin, _) => *builtin != Builtin::ListLength,
        ExprKind::Arithmetic(op, ..) => *op == Arithmetic::Power,
        _ => !part.is_literal() && part.root().is_none(),
    });
    if is_costly || !start.is_repeatable() {
        return end.is_literal();
    }
    let body = effects.of_block(body);
    let mut is_stable = true;
    end.walk(&mut |node| match node.expr_kind() {
        Some(ExprKind::Builtin(Builtin::ListLength, args)) if args[0].as_var().is_some() => {
            is_stable &= !args[0].as_var().is_some_and(|var| body.resizes.contains(var));
            false
        }
        kind => {
            is_stable &= !matches!(kind, Some(ExprKind::Var(var)) if body.writes.contains(*var));
            true
        }
    });
    is_stable
}
