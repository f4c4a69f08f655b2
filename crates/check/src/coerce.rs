//! The conversions that happen wherever a type is expected.

use mochi_diagnostics::Span;
use mochi_ir::{Block, Builtin, Expr, ExprKind, Signature, Stmt, Type};
use mochi_syntax::ast;

use crate::Checker;
use crate::either::narrowed_from;
use crate::infer::Use;

impl<'ast> Checker<'ast> {
    pub(crate) fn expect(&mut self, expr: &'ast ast::Expr, ty: &Type) -> Expr {
        let value = self.expr(expr, ty);
        self.coerce(value, ty)
    }

    /// `value` as a `to`, with the holes of each filled from the other.
    pub(crate) fn coerce(&mut self, mut value: Expr, to: &Type) -> Expr {
        if to.admits_nil() && *to != Type::Any {
            value = self.asking_for_nil(value);
        }
        if value.ty == *to {
            return value;
        }
        if let Some(whole) = narrowed_from(&value).filter(|whole| whole.ty == *to) {
            return whole.clone();
        }
        let to = &self.fill(to, &value.ty);
        if self.has_holes(&value.ty) && *to != Type::Any {
            self.learn(&value, to, Use::Read);
        }
        if value.ty == *to {
            return value;
        }
        match self.rebuild(value, to) {
            Ok(rebuilt) => rebuilt,
            Err(value) => self.convert(*value, to),
        }
    }

    /// A literal or a choice takes on a type by converting its parts.
    fn rebuild(&mut self, value: Expr, to: &Type) -> Result<Expr, Box<Expr>> {
        let span = value.span;
        let kind = match (value.kind, to) {
            (ExprKind::Nil, _) if to.admits_nil() => ExprKind::Nil,
            (ExprKind::Int(n), Type::Float) => ExprKind::Float(n as f64),
            (ExprKind::Int(n), Type::BigInt) => ExprKind::BigInt(n.to_string()),
            (ExprKind::List(items), Type::List(element)) => {
                ExprKind::List(self.coerce_all(items, element))
            }
            (ExprKind::Set(items), Type::Set(member)) => {
                ExprKind::Set(self.coerce_all(items, member))
            }
            (ExprKind::Map(entries), Type::Set(_)) if entries.is_empty() => {
                ExprKind::Set(Vec::new())
            }
            (ExprKind::Map(entries), Type::Map(key, item)) => {
                let entry = |(k, v)| (self.coerce(k, key), self.coerce(v, item));
                ExprKind::Map(entries.into_iter().map(entry).collect())
            }
            (ExprKind::Record(values), Type::Record(_) | Type::Map(..)) if matches!(value.ty, Type::Record(id) if self.is_structural(id)) =>
            {
                return Ok(self.retype_record(values, &value.ty, to, span));
            }
            (ExprKind::Record(values), _) if self.is_other_instance(&value.ty, to) => {
                ExprKind::Record(self.coerce_fields(values, to, None))
            }
            (ExprKind::Variant(position, values), _) if self.is_other_instance(&value.ty, to) => {
                ExprKind::Variant(position, self.coerce_fields(values, to, Some(position)))
            }
            (ExprKind::Call(id, args), _)
                if self.has_holes(&value.ty)
                    && !self.program.functions[id].type_params.is_empty() =>
            {
                let call = self.completed_call(id, args, to, span);
                return if call.ty == *to { Ok(call) } else { Err(Box::new(call)) };
            }
            (ExprKind::If(condition, then, otherwise), _) => {
                let then = self.coerce(*then, to);
                ExprKind::If(condition, Box::new(then), Box::new(self.coerce(*otherwise, to)))
            }
            (ExprKind::Block(block, Some(last)), _) => {
                ExprKind::Block(block, Some(Box::new(self.coerce(*last, to))))
            }
            (kind, _) => return Err(Box::new(Expr { kind, ..value })),
        };
        Ok(Expr::new(kind, to.clone(), span))
    }

    fn is_other_instance(&self, from: &Type, to: &Type) -> bool {
        (matches!(from, Type::Handle(..)) || self.program.types.generic(from).is_some())
            && self.program.types.have_same_head(from, to)
    }

    fn coerce_fields(&mut self, values: Vec<Expr>, to: &Type, variant: Option<usize>) -> Vec<Expr> {
        let fields = self.fields_of(to, variant);
        values.into_iter().zip(fields).map(|(value, field)| self.coerce(value, &field.ty)).collect()
    }

    pub(crate) fn coerce_all(&mut self, values: Vec<Expr>, to: &Type) -> Vec<Expr> {
        values.into_iter().map(|value| self.coerce(value, to)).collect()
    }

    fn convert(&mut self, value: Expr, to: &Type) -> Expr {
        let span = value.span;
        match (&value.ty.clone(), to) {
            (Type::Unknown, _) => Expr { ty: to.clone(), ..value },
            (Type::Void, Type::Any) => {
                Expr::block(vec![Stmt::expr(value)], Expr::new(ExprKind::Nil, Type::Any, span))
            }
            (_, to)
                if *to != Type::Any
                    && self.narrows_to(&value, to)
                    && to.without_nil() != value.ty.without_nil() =>
            {
                self.convert_from_either(value, to)
            }
            (from, to) if self.is_other_instance(from, to) && self.converts(from, to) => {
                Expr { ty: to.clone(), ..value }
            }
            (from, to) if !self.converts(from, to) => match self.group_items(value) {
                items if self.converts(&items.ty, to) => self.coerce(items, to),
                value => Expr { ty: to.clone(), ..self.mismatch(&value, to) },
            },
            (from, Type::Any) => {
                self.require_data(from, "`any` holding", span);
                value.through(Builtin::ToAny, Type::Any)
            }
            (Type::Any, _) => {
                self.require_data(to, "`any` holding", span);
                value.through(Builtin::FromAny, to.clone())
            }
            (Type::Int, Type::Float) => value.through(Builtin::IntToFloat, Type::Float),
            (Type::Int, Type::BigInt) => value.through(Builtin::IntToBigInt, Type::BigInt),
            (Type::Int | Type::BigInt, Type::BigRat) => {
                self.coerce(value, &Type::BigInt).through(Builtin::BigIntToBigRat, Type::BigRat)
            }
            (Type::Optional(_), _) => self
                .when_present(value, |checker, present| checker.coerce(present, to.without_nil())),
            (_, Type::Optional(inner)) => self.coerce(value, inner).wrapped(),
            _ if self.program.types.is_either(to) => self.convert_to_either(value, to),
            (Type::Function(from), Type::Function(to)) => self.adapt_function(value, from, to),
            (Type::List(from), Type::List(element)) => {
                let item = self.program.variable("item", (**from).clone(), span);
                let converted = self.coerce(self.program.read(item, span), element);
                let convert = self.program.lambda(vec![item], converted);
                Expr::builtin(Builtin::MapList, vec![value, convert], to.clone(), span)
            }
            (Type::Record(id), _) => {
                let mut block = Block::new();
                let record = self.reusable("record", value, &mut block);
                let count = self.program.types.records[*id].fields.len();
                let fields = (0..count).map(|i| self.program.field(record.clone(), i)).collect();
                Expr::block(block, self.retype_record(fields, &record.ty, to, span))
            }
            _ => {
                let dynamic = self.coerce(value, &Type::Any);
                self.coerce(dynamic, to)
            }
        }
    }

    /// Whether a `from` is accepted where a `to` is expected.
    pub(crate) fn converts(&self, from: &Type, to: &Type) -> bool {
        use Type::*;
        match (from, to) {
            _ if from == to => true,
            (Unknown, _) | (_, Unknown) => true,
            (Void, _) | (_, Void) => false,
            (Any, _) | (_, Any) | (Int, Float | BigInt | BigRat) | (BigInt, BigRat) => true,
            (_, Optional(to)) => self.converts(from.without_nil(), to),
            (Optional(_), _) => false,
            _ if self.program.types.is_either(from) => {
                self.program.types.members(from).into_iter().all(|member| self.converts(member, to))
            }
            _ if self.program.types.is_either(to) => self.member_for(from, to).is_some(),
            _ if self.is_other_instance(from, to) => self.differ_only_in_holes(from, to),
            (List(from), List(to)) | (Set(from), Set(to)) => self.converts(from, to),
            (Map(from_key, from), Map(to_key, to)) => {
                self.converts(from_key, to_key) && self.converts(from, to)
            }
            (Record(from), Record(to)) => {
                (self.is_structural(*from) || self.is_structural(*to))
                    && self.paired_fields(*from, *to).is_some_and(|pairs| {
                        pairs.iter().all(|(from, to)| self.converts(&from.ty, &to.ty))
                    })
            }
            (Record(id), Map(key, value)) => {
                let record = &self.program.types.records[*id];
                record.structural
                    && self.converts(&String, key)
                    && record.fields.iter().all(|field| self.converts(&field.ty, value))
            }
            (Function(from), Function(to)) => {
                from.params.len() == to.params.len()
                    && to.params.iter().zip(&from.params).all(|(a, b)| self.converts(a, b))
                    && (to.result == Void
                        || (from.result == Void && to.result == Any)
                        || self.converts(&from.result, &to.result))
            }
            _ => false,
        }
    }

    fn adapt_function(&mut self, function: Expr, from: &Signature, to: &Signature) -> Expr {
        let span = function.span;
        if let ExprKind::Function(id) | ExprKind::Lambda(id, _) = function.kind {
            for (param, ty) in self.program.functions[id].params.clone().into_iter().zip(&to.params)
            {
                self.learn_variable(param, ty, Use::Write);
            }
        }
        let mut block = Block::new();
        let callee = self.frozen("callback", function, &mut block);
        let params: Vec<_> =
            to.params.iter().map(|ty| self.program.variable("value", ty.clone(), span)).collect();
        let args = params.iter().zip(&from.params);
        let args = args.map(|(var, ty)| self.coerce(self.program.read(*var, span), ty)).collect();
        let call = callee.map(from.result.clone(), |callee| ExprKind::CallValue(callee, args));
        let result = match to.result {
            Type::Void => discarded(call),
            _ => self.coerce(call, &to.result),
        };
        Expr::block(block, self.program.lambda(params, result))
    }

    /// nil if `optional` is, or else what `then` makes of its value.
    pub(crate) fn when_present(
        &mut self,
        optional: Expr,
        then: impl FnOnce(&mut Self, Expr) -> Expr,
    ) -> Expr {
        let span = optional.span;
        let mut block = Block::new();
        let optional = self.reusable("value", optional, &mut block);
        let present = then(self, optional.clone().unwrapped());
        if present.ty == Type::Void {
            let test = optional.nil_test().negated();
            block.push(Stmt::branch(test, vec![Stmt::expr(present)], Block::new()));
            return void(block, span);
        }
        let present = self.asking_for_nil(present).wrapped();
        let nil = Expr::new(ExprKind::Nil, present.ty.clone(), span);
        Expr::block(block, optional.nil_test().choose(nil, present))
    }

    /// An expression for `value` that is cheap to evaluate several times in a row.
    pub(crate) fn reusable(&mut self, name: &str, value: Expr, block: &mut Block) -> Expr {
        if value.is_cheap() { value } else { self.program.temporary(name, value, block) }
    }

    /// An expression that will still give what `value` gives now, whatever runs in between.
    pub(crate) fn frozen(&mut self, name: &str, value: Expr, block: &mut Block) -> Expr {
        match value.kind {
            ExprKind::Var(var) if self.program.variables[var].constant => value,
            ExprKind::Function(_) => value,
            _ if value.is_literal() => value,
            _ => self.program.temporary(name, value, block),
        }
    }
}

/// Statements as an expression without a value.
pub(crate) fn void(block: Block, span: Span) -> Expr {
    Expr::new(ExprKind::Block(block, None), Type::Void, span)
}

pub(crate) fn discarded(value: Expr) -> Expr {
    let span = value.span;
    if value.ty == Type::Void { value } else { void(vec![Stmt::expr(value)], span) }
}
