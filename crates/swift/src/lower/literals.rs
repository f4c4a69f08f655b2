//! Literals, which show their type only where the context does not.

use mochi_ir::{self as ir, Builtin, ExprKind};

use super::Lowerer;
use super::expr::Context;
use super::shapes::with_payload;
use crate::syntax::Expr;

/// Swift is slow to infer the type of a literal with more values than this.
const MOST_INFERRED_VALUES: usize = 24;

/// Whether a variable with this value reads better, or compiles faster, with its type stated.
pub(super) fn wants_annotation(value: &ir::Expr) -> bool {
    match &value.kind {
        ExprKind::Nil | ExprKind::Wrap(_) | ExprKind::Set(_) | ExprKind::Map(_) => true,
        // Its own type is also `@Sendable`, which a closure assigned later may not be.
        ExprKind::Function(_) => true,
        ExprKind::List(_) => !is_evident_list(value),
        ExprKind::If(_, then, otherwise) => {
            matches!(value.ty, ir::Type::Function(_))
                || wants_annotation(then)
                || wants_annotation(otherwise)
        }
        _ => false,
    }
}

/// Whether the expression is shorter where its type is known.
pub(super) fn leans_on_context(value: &ir::Expr) -> bool {
    match &value.kind {
        ExprKind::BigInt(_) | ExprKind::Variant(..) | ExprKind::Lambda(..) => true,
        ExprKind::Builtin(Builtin::IntToBigInt | Builtin::ToAny, args) => args[0].is_literal(),
        _ => wants_annotation(value),
    }
}

fn is_evident_list(list: &ir::Expr) -> bool {
    let mut pending = vec![list];
    let mut values = 0;
    while let Some(value) = pending.pop() {
        match &value.kind {
            ExprKind::List(items) => {
                values += items.len();
                if items.is_empty() || values > MOST_INFERRED_VALUES {
                    return false;
                }
                pending.extend(items);
            }
            ExprKind::Arithmetic(..) if values > MOST_INFERRED_VALUES / 8 => return false,
            _ if leans_on_context(value) => return false,
            _ => {}
        }
    }
    true
}

impl<'a> Lowerer<'a> {
    pub(super) fn nil(&mut self, ty: &ir::Type, context: Context) -> Expr {
        match (context, ty) {
            (Context::Typed, ir::Type::Any) => Expr::Implicit("null".into()),
            (Context::Typed, _) => Expr::name("nil"),
            (_, ir::Type::Any) => Expr::Type(self.ty(ty)).member("null"),
            _ => Expr::name("nil").cast(self.ty(ty)),
        }
    }

    pub(super) fn big_int(&mut self, digits: &str, context: Context) -> Expr {
        match digits.parse() {
            Ok(value) if context == Context::Typed => Expr::Int(value),
            Ok(value) => self.call_global("BigInt", [Expr::Int(value).unlabelled()]),
            Err(_) => self.call_global("BigInt", [Expr::string(digits).labelled("parsing")]),
        }
    }

    /// A list or a set.
    pub(super) fn sequence(
        &mut self,
        whole: &'a ir::Expr,
        items: &'a [ir::Expr],
        context: Context,
    ) -> Expr {
        if context != Context::Typed && is_evident_list(whole) {
            return Expr::Array(items.iter().map(|item| self.inferred(item)).collect());
        }
        let literal = Expr::Array(items.iter().map(|item| self.typed(item)).collect());
        self.collection(literal, items.is_empty(), &whole.ty, context)
    }

    pub(super) fn map(
        &mut self,
        ty: &ir::Type,
        entries: &'a [(ir::Expr, ir::Expr)],
        context: Context,
    ) -> Expr {
        let lowered = entries.iter().map(|(key, value)| (self.typed(key), self.typed(value)));
        let literal = Expr::Dictionary(lowered.collect());
        self.collection(literal, entries.is_empty(), ty, context)
    }

    fn collection(
        &mut self,
        literal: Expr,
        is_empty: bool,
        ty: &ir::Type,
        context: Context,
    ) -> Expr {
        match context {
            Context::Typed => literal,
            _ if is_empty => Expr::Type(self.ty(ty)).call([]),
            _ => literal.cast(self.ty(ty)),
        }
    }

    pub(super) fn record(&mut self, ty: &ir::Type, fields: &'a [ir::Expr]) -> Expr {
        let name = Expr::Type(self.ty(ty));
        let fields = fields.iter().enumerate();
        name.call(fields.map(|(at, value)| self.typed(value).labelled(self.field_name(ty, at))))
    }

    pub(super) fn variant(
        &mut self,
        ty: &ir::Type,
        index: usize,
        fields: &'a [ir::Expr],
        context: Context,
    ) -> Expr {
        let ir::Type::Union(id) = *ty else { unreachable!("only unions have variants") };
        let name = self.names.variant(id, index);
        // Where an optional is expected, `.none` and `.some` would be its own.
        let case = if context == Context::Typed && !matches!(name, "none" | "some") {
            Expr::Implicit(name.to_owned())
        } else {
            Expr::Type(self.ty(ty)).member(name)
        };
        let field = |(at, value)| {
            let context = if self.bridged_payload(id, index, at).is_some() {
                Context::Inferred
            } else {
                Context::Typed
            };
            let value = self.expr(value, context);
            self.payload_stored(id, index, at, value).labelled_if(self.payload_label(id, index, at))
        };
        with_payload(case, fields.iter().enumerate().map(field).collect())
    }

    /// A conversion of a literal that Swift can write as a literal of the new type.
    pub(super) fn converted_literal(
        &mut self,
        conversion: Builtin,
        value: &'a ir::Expr,
        context: Context,
    ) -> Option<Expr> {
        use ExprKind::{Bool, Float, Int, List, String};
        match (conversion, &value.kind) {
            (Builtin::IntToFloat, Int(value)) => Some(Expr::Float(*value as f64)),
            (Builtin::IntToBigInt, Int(_))
            | (Builtin::ToAny, Bool(_) | Int(_) | Float(_) | String(_))
                if context == Context::Typed =>
            {
                Some(self.typed(value))
            }
            (Builtin::ToAny, List(_)) if value.ty.element() == Some(&ir::Type::Any) => {
                let case = match context {
                    Context::Typed => Expr::Implicit("list".into()),
                    _ => Expr::Type(self.ty(&ir::Type::Any)).member("list"),
                };
                Some(case.call([self.typed(value).unlabelled()]))
            }
            _ => None,
        }
    }
}
