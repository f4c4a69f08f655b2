//! Assignment and `update`.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Block, Builtin, Expr, ExprKind, Stmt, StmtKind, Type};
use mochi_syntax::ast;

use crate::Checker;
use crate::binding::is_lookup;
use crate::either::unnarrowed;
use crate::infer::{Fact, Use};
use crate::scope::Symbol;

impl<'ast> Checker<'ast> {
    pub(crate) fn assignment(
        &mut self,
        target: &'ast ast::Expr,
        op: Option<ast::BinaryOp>,
        value: &'ast ast::Expr,
        out: &mut Block,
    ) {
        let span = target.span.to(value.span);
        let mut current = self.expr(target, &Type::Unknown);
        if op.is_some() {
            self.evaluate_keys_once(&mut current, out);
        }
        let place = match self.writable(unnarrowed(current.clone())) {
            Expr { kind: ExprKind::Unwrap(optional), .. } => *optional,
            place => place,
        };
        let mut value = self.expr(value, &place.ty);
        if op.is_none() && adds_to(&value, &place) {
            return out.push(Stmt::expr(value));
        }
        if let Some(op) = op {
            value = self.binary(op, current, value, span);
        }
        if let Some(var) = place.as_var().map(|var| &self.program.variables[var])
            && is_lookup(&value)
            && !var.annotated
        {
            self.hints.note(var.span, Fact::HoldsLookup);
            if self.hints.holds(var.span, Fact::AskedForNil) {
                value = self.asking_for_nil(value);
            }
        }
        self.learn(&place, &value.ty, Use::Write);
        let value = self.coerce(value, &place.ty);
        self.note_write(&place);
        self.assume_assigned(&place, &value);
        out.push(Stmt::new(StmtKind::Assign { place, value }, span));
    }

    /// `xs[next()] += 1` reads and writes one element.
    pub(crate) fn evaluate_keys_once(&mut self, place: &mut Expr, out: &mut Block) {
        if place.is_repeatable() || place.base().is_none() {
            return;
        }
        let mut operands = place.operands_mut().into_iter();
        operands.next().into_iter().for_each(|base| self.evaluate_keys_once(base, out));
        operands.for_each(|key| *key = self.frozen("key", key.take(), out));
    }

    /// Makes a place stay the same one, whatever happens to the variables of its indexes.
    pub(crate) fn freeze_keys(&mut self, place: &mut Expr, out: &mut Block) {
        if place.root().is_none() {
            return;
        }
        let mut operands = place.operands_mut().into_iter();
        operands.next().into_iter().for_each(|base| self.freeze_keys(base, out));
        operands.for_each(|key| *key = self.frozen("key", key.take(), out));
    }

    /// `value` as a place, if the program may write to it.
    pub(crate) fn writable(&mut self, value: Expr) -> Expr {
        let place = as_place(value);
        match place.root().map(|var| &self.program.variables[var]) {
            Some(variable) if variable.constant => {
                let message = format!("`{}` cannot change", variable.name);
                let hint = format!("declare it with `var {}`, or change a copy", variable.name);
                self.report(Code::Immutable, place.span, message, hint);
            }
            Some(variable)
                if variable.span != Span::default()
                    && self.packages.at(variable.span.start)
                        != self.packages.at(place.span.start) =>
            {
                let message = format!("`{}` belongs to another package", variable.name);
                self.report(
                    Code::Immutable,
                    place.span,
                    message,
                    "have that package export a function that changes it",
                );
            }
            None if !place.any(|part| part.ty == Type::Unknown) => {
                let hint = match place.kind {
                    ExprKind::Builtin(Builtin::TextAt, _) => "build a new string from slices",
                    _ if place.any(|part| matches!(part.kind, ExprKind::Member(..))) => {
                        "change a copy of the member, and assign that to the union"
                    }
                    _ if place.any(|part| matches!(part.ty, Type::Agent(_))) => {
                        "only an agent changes its state; give it an `intent` that does"
                    }
                    _ => "only a variable, an element or a field can change",
                };
                self.report(Code::NotAssignable, place.span, "this cannot be changed", hint);
            }
            _ => {}
        }
        place
    }

    /// Every new value is worked out from the row as it was.
    pub(crate) fn update(
        &mut self,
        target: &'ast ast::Expr,
        fields: &'ast [(ast::Name, ast::Expr)],
        condition: Option<&'ast ast::Expr>,
        out: &mut Block,
    ) {
        let span = target.span;
        let mut list = as_place(self.value(target));
        self.evaluate_keys_once(&mut list, out);
        let (Type::List(_), Some(&Type::Record(record))) = (&list.ty, list.ty.element()) else {
            let hint = "`update` changes the fields of each record in a list";
            self.unsuitable(Code::NotACollection, &list, "is not a list of records", hint);
            return;
        };
        match list.root().map(|var| &self.program.variables[var]) {
            Some(variable) if variable.constant => {
                let message = format!("`update` changes `{}`, which is a `let`", variable.name);
                self.report(Code::ChangesLet, span, message, "declare it with `var`");
            }
            _ => list = self.writable(list),
        }

        let var = self.program.variable("index", Type::Int, span);
        let slot = list.clone().index(self.program.read(var, span));
        let mut body = Block::new();
        let row = self.program.temporary("row", slot.clone(), &mut body);
        self.scopes.enter();
        for (position, field) in self.program.types.records[record].fields.iter().enumerate() {
            let value = self.program.field(row.clone(), position);
            self.scopes.declare(&field.name, Symbol::Alias(value), span.end);
        }
        let condition = condition.map(|condition| self.condition(condition));
        let mut writes = Block::new();
        for (name, value) in fields {
            let place = self.field(slot.clone(), name);
            let value = self.expect(value, &place.ty);
            writes.push(Stmt::assign(place, value));
        }
        self.scopes.leave();
        match condition {
            Some(condition) => body.push(Stmt::branch(condition, writes, Block::new())),
            None => body.append(&mut writes),
        }
        let (id, start) = (self.program.new_loop(), Expr::int(0, span));
        self.note_write(&list);
        let end = list.through(Builtin::ListLength, Type::Int);
        let kind = StmtKind::ForRange { id, var, start, end, inclusive: false, body };
        out.push(Stmt::new(kind, span));
    }
}

/// A place holds no calls, so a value that is required to be present is simply unwrapped.
fn as_place(mut value: Expr) -> Expr {
    if let ExprKind::Builtin(Builtin::Require, args) = &mut value.kind {
        return as_place(args.swap_remove(0)).unwrapped();
    }
    if value.base().is_some() {
        let base = value.operands_mut().swap_remove(0);
        *base = as_place(base.take());
    }
    value
}

/// Whether this is the `push(xs, v)` of `xs = push(xs, v)`, which needs no assignment.
fn adds_to(value: &Expr, place: &Expr) -> bool {
    let ExprKind::Builtin(Builtin::Push | Builtin::SetAdd, args) = &value.kind else {
        return false;
    };
    args[0].lent().is_some_and(|changed| changed.same_as(place))
}
