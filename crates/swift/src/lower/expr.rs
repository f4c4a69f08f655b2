//! Expressions: the dispatch, variables, places and calls.

use mochi_ir::{self as ir, ExprKind, VarId};

use super::{Conformance, Lowerer};
use crate::syntax::{Argument, Expr, Manner, Operator};

/// What Swift knows of an expression's type from where it stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    /// All of it, so `[]`, `nil` and `.leaf` will do.
    Typed,
    /// Nothing: the expression has to show its type.
    Inferred,
    /// The parameters of a function that is passed to a generic method, but not its result.
    Callback,
}

impl<'a> Lowerer<'a> {
    pub(super) fn typed(&mut self, expr: &'a ir::Expr) -> Expr {
        self.expr(expr, Context::Typed)
    }

    pub(super) fn inferred(&mut self, expr: &'a ir::Expr) -> Expr {
        self.expr(expr, Context::Inferred)
    }

    pub(super) fn expr(&mut self, expr: &'a ir::Expr, context: Context) -> Expr {
        self.use_type(&expr.ty);
        let value = self.unless_hidden(expr, context);
        self.interruptible(expr, value)
    }

    fn unless_hidden(&mut self, expr: &'a ir::Expr, context: Context) -> Expr {
        if !self.hidden.contains(expr) {
            return self.visible(expr, context);
        }
        match (&expr.kind, self.visible(expr, Context::Inferred)) {
            (ExprKind::Call(..), Expr::Call(callee, args)) => {
                let args = args.into_iter().map(|arg| arg.value.unlabelled());
                self.call_global("atRunTime", [callee.unlabelled()]).call(args)
            }
            (_, constant) => self.call_global("atRunTime", [constant.unlabelled()]),
        }
    }

    fn visible(&mut self, expr: &'a ir::Expr, context: Context) -> Expr {
        match &expr.kind {
            ExprKind::Nil => self.nil(&expr.ty, context),
            ExprKind::Bool(value) => Expr::name(value.to_string()),
            ExprKind::Int(value) => Expr::Int(*value),
            ExprKind::Float(value) => Expr::Float(*value),
            ExprKind::BigInt(digits) => self.big_int(digits, context),
            ExprKind::String(text) => Expr::string(text),
            ExprKind::Concat(parts) => self.concatenation(parts),
            ExprKind::List(items) | ExprKind::Set(items) => self.sequence(expr, items, context),
            ExprKind::Map(entries) => self.map(&expr.ty, entries, context),
            ExprKind::Record(fields) => self.record(&expr.ty, fields),
            ExprKind::Variant(index, fields) => self.variant(&expr.ty, *index, fields, context),

            ExprKind::Var(var) => match self.inlined.get(var) {
                Some(value) => self.expr(value, context),
                None if self.letters.contains(var) => {
                    Expr::name("String").call([self.variable(*var).unlabelled()])
                }
                None => self.variable(*var),
            },
            ExprKind::Function(_) | ExprKind::Lambda(..) if self.is_wrapped(&expr.ty) => {
                self.wrapped(expr)
            }
            ExprKind::Function(id) if self.must_forward(*id, &expr.ty) => {
                self.forwarding(*id, &expr.ty)
            }
            ExprKind::Function(id)
                if context == Context::Inferred
                    && self.manner_of_values(&expr.ty) != Manner::PLAIN =>
            {
                Expr::name(self.names.function(*id)).cast(self.ty(&expr.ty))
            }
            ExprKind::Function(id) => Expr::name(self.names.function(*id)),
            ExprKind::Member(either, position) => self.member_or_nil(either, *position),
            // Only a stated type puts a literal on the main actor for good.
            ExprKind::Lambda(..)
                if context == Context::Inferred && self.is_waiting_closure(expr) =>
            {
                self.typed(expr).cast(self.ty(&expr.ty))
            }
            ExprKind::Lambda(id, body) => self.catching(|this| this.closure(*id, body, context)),

            ExprKind::Field(record, position) => {
                let name = self.field_name(&record.ty, *position);
                self.inferred(record).member(name)
            }
            ExprKind::Index { base, index, .. } => self.index(expr, base, index),
            ExprKind::Lookup(map, key) => {
                // The fault for a missing key shows it.
                self.require(&key.ty, Conformance::Printable);
                self.inferred(map).subscript(self.typed(key).unlabelled())
            }
            ExprKind::Wrap(value) => self.wrap(value, context),
            ExprKind::Unwrap(optional) => self.unwrap(optional),
            ExprKind::IsNil(value) if value.ty == ir::Type::Any => {
                self.inferred(value).member("isNil")
            }
            ExprKind::IsNil(value) => {
                self.inferred(value).binary(Operator::EQUAL, Expr::name("nil"))
            }
            ExprKind::Coalesce(value, fallback) => {
                self.inferred(value).binary(Operator::COALESCE, self.typed(fallback))
            }

            ExprKind::Not(operand) => self.typed(operand).negated(),
            ExprKind::And(a, b) => self.typed(a).binary(Operator::AND, self.typed(b)),
            ExprKind::Or(a, b) => self.typed(a).binary(Operator::OR, self.typed(b)),
            ExprKind::Negate(operand) => {
                self.use_member(&expr.ty, "-");
                self.inferred(operand).prefixed("-")
            }
            ExprKind::Arithmetic(operator, a, b) => self.arithmetic(*operator, a, b),
            ExprKind::Compare(comparison, a, b) => self.comparison(*comparison, a, b),
            ExprKind::If(condition, then, otherwise) => {
                self.choice(condition, then, otherwise, context)
            }

            ExprKind::Call(id, args) => self.own_call(*id, args, &expr.ty),
            ExprKind::CallValue(callee, args) => {
                self.callable(callee, Context::Inferred).call(self.arguments(args))
            }
            ExprKind::Builtin(builtin, args) => self.builtin(expr, *builtin, args, context),
            ExprKind::InOut(place) => self.place(place).prefixed("&"),
            ExprKind::Copy(value, _) => self.expr(value, context),
            ExprKind::Block(..) => unreachable!("the passes remove block expressions"),
        }
    }

    pub(super) fn is_waiting_closure(&self, value: &ir::Expr) -> bool {
        matches!(value.kind, ExprKind::Lambda(..)) && self.manner_of_values(&value.ty).waits
    }

    pub(super) fn variable(&self, var: VarId) -> Expr {
        match self.shorthands.get(&var) {
            Some(position) => Expr::Name(format!("${position}")),
            None if self.late.contains_key(&var) => {
                Expr::name(self.names.variable(var)).member("value")
            }
            None => path(&self.names.path(var, "self")),
        }
    }

    /// The name in a pattern or a list of parameters.
    pub(super) fn binding_name(&self, var: VarId) -> String {
        let variable = &self.program.variables[var];
        if variable.read || variable.is_written() { self.names.variable(var) } else { "_" }.into()
    }

    pub(super) fn field_name(&self, record: &ir::Type, position: usize) -> String {
        match record {
            // `Names` gives no field a leading underscore.
            ir::Type::Record(id) if self.bridged_field(*id, position).is_some() => {
                format!("_{}", self.names.field(*id, position))
            }
            ir::Type::Record(id) => self.names.field(*id, position).to_owned(),
            _ => unreachable!("only records have fields"),
        }
    }

    /// An expression that is written to.
    pub(super) fn place(&mut self, place: &'a ir::Expr) -> Expr {
        for part in std::iter::successors(Some(place), |part| part.base()) {
            if let ExprKind::Field(record, position) = &part.kind
                && let ir::Type::Record(id) = self.program.types.definition(&record.ty).0
            {
                self.written_fields.insert((id, *position));
            }
        }
        self.inferred(place)
    }

    fn arguments(&mut self, args: &'a [ir::Expr]) -> Vec<Argument> {
        args.iter().map(|arg| self.typed(arg).unlabelled()).collect()
    }

    fn index(&mut self, element: &ir::Expr, base: &'a ir::Expr, index: &'a ir::Expr) -> Expr {
        let (collection, position) = (self.inferred(base), self.typed(index));
        if base.ty == ir::Type::Any {
            self.use_member(&base.ty, "subscript(key)");
        } else if element.is_checked_index()
            && (self.trace.is_some()
                || !index.range.is_non_negative()
                || self.early_traps.contains(element))
        {
            self.use_member(&base.ty, "subscript(at)");
            return collection.subscript(position.labelled("at"));
        }
        collection.subscript(position.unlabelled())
    }

    fn choice(
        &mut self,
        condition: &'a ir::Expr,
        then: &'a ir::Expr,
        otherwise: &'a ir::Expr,
        context: Context,
    ) -> Expr {
        if let Some(chain) = self.optional_chain(condition, then, otherwise) {
            return chain;
        }
        let mut branch = |value: &'a ir::Expr| match value.kind {
            // Named functions can differ in isolation, and then have no common type.
            ExprKind::Function(_) => Box::new(self.typed(value).cast(self.ty(&value.ty))),
            _ if self.is_waiting_closure(value) => Box::new(self.inferred(value)),
            _ => Box::new(self.expr(value, context)),
        };
        let (then, otherwise) = (branch(then), branch(otherwise));
        Expr::Ternary(Box::new(self.typed(condition)), then, otherwise)
    }
}

fn path(dotted: &str) -> Expr {
    match dotted.split_once('.') {
        Some((owner, member)) => Expr::name(owner).member(member),
        None => Expr::name(dotted),
    }
}
