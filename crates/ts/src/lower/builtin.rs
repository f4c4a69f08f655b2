//! Built-ins: as the prelude table spells them, unless JavaScript's own operation is exact here.

use mochi_ir::{Builtin, Expr, ExprKind, Needs, Shape, Spelling, Type};

use super::Lowering;
use super::types::is_primitive;
use crate::tree::{self as ts, BinaryOp};

impl Lowering<'_> {
    pub(super) fn builtin(&mut self, builtin: Builtin, args: &[Expr], ty: &Type) -> ts::Expr {
        if let Some(value) =
            self.syntax(builtin, args, ty).or_else(|| self.request(builtin, args, ty))
        {
            return value;
        }
        let entry = builtin.entry();
        let is_described = matches!(entry.needs, Needs::Description(_));
        let argument = |(shape, arg): (&Shape, &Expr)| match shape {
            _ if is_described => self.in_context(arg),
            // Nothing else tells a generic function what its first argument is.
            Shape::T if std::ptr::eq(arg, &args[0]) && arg.ty != Type::Int => self.expr(arg),
            Shape::T | Shape::K | Shape::U => self.stored(arg),
            Shape::Any => self.in_context(arg),
            _ => self.expr(arg),
        };
        let mut values: Vec<ts::Expr> = entry.params.iter().zip(args).map(argument).collect();
        match (entry.needs, builtin.needed_type(args, ty)) {
            (Needs::Order(_), Some(ty)) => values.push(self.order(ty)),
            (Needs::Description(_), Some(ty)) => values.push(self.descriptor(ty)),
            _ => {}
        }
        match self.native(builtin, args).unwrap_or(entry.typescript) {
            // The keys that are looked up may be wider than those that the callback gives.
            Spelling::Function(name)
                if builtin == Builtin::IndexBy && self.has_wide_int_keys(ty) =>
            {
                let types = [args[0].ty.element(), Some(&Type::Int)].into_iter().flatten();
                let types = types.map(|ty| self.ty(ty)).collect();
                ts::generic_call(self.global(name), types, values)
            }
            // The result of the function may be narrower than what the future is declared to hold.
            Spelling::Function(name)
                if builtin == Builtin::StartTask && self.holds_wide_ints(ty) =>
            {
                let types =
                    self.program.types.parts(ty).into_iter().map(|it| self.ty(it)).collect();
                ts::generic_call(self.global(name), types, values)
            }
            Spelling::Function(name) => self.call(name, values),
            Spelling::New(_) if let Type::Handle(handle, item) = ty => {
                let class = self.global(handle.class(self.program.handlers_wait()));
                ts::new(class, vec![self.ty(item)], values)
            }
            Spelling::Property(name) => ts::member(values.remove(0), name),
            Spelling::Method(name) => {
                // A start value says too little about the type of a fold.
                let types = (entry.result == Shape::U).then(|| self.ty(ty));
                ts::generic_call(ts::member(values.remove(0), name), Vec::from_iter(types), values)
            }
            Spelling::New(_) | Spelling::Syntax => values.remove(0),
        }
    }

    fn has_wide_int_keys(&self, map: &Type) -> bool {
        matches!(map, Type::Map(key, _) if **key == Type::Int)
            && !self.program.stored_range.fits_double()
    }

    fn native(&self, builtin: Builtin, args: &[Expr]) -> Option<Spelling> {
        use Builtin::{
            AbsInt, ListContains, ListFrom, ListSlice, MaxInt, MinInt, TextAt, TextFrom,
            TextLength, TextSlice,
        };
        let units_are_code_points = self.program.basic_plane_only;
        let takes_numbers = || args.iter().all(|arg| arg.ty != Type::Int || self.is_number(arg));
        Some(match builtin {
            TextAt if units_are_code_points => Spelling::Function("letterAt"),
            TextLength if units_are_code_points => Spelling::Property("length"),
            TextSlice | TextFrom if units_are_code_points && takes_numbers() => {
                Spelling::Method("slice")
            }
            ListSlice | ListFrom if takes_numbers() => Spelling::Method("slice"),
            AbsInt if takes_numbers() => Spelling::Function("Math.abs"),
            MinInt if takes_numbers() => Spelling::Function("Math.min"),
            MaxInt if takes_numbers() => Spelling::Function("Math.max"),
            // `includes` finds NaN, which is equal to nothing.
            ListContains
                if is_primitive(&args[1].ty) && *args[1].ty.without_nil() != Type::Float =>
            {
                Spelling::Method("includes")
            }
            _ => return None,
        })
    }

    fn syntax(&mut self, builtin: Builtin, args: &[Expr], ty: &Type) -> Option<ts::Expr> {
        Some(match (builtin, args) {
            (Builtin::Print, [text]) => {
                self.call_with("print", [text.shown_scalar().unwrap_or(text)])
            }
            (Builtin::CallForeign | Builtin::AwaitForeign, _) => {
                self.foreign_call(builtin, args, ty)?
            }
            (Builtin::Load, _) => self.load(args, ty),
            (Builtin::Save, [value, rest @ ..]) => self.save(value, rest),
            (Builtin::IntToFloat, [int]) => self.int_to_float(int),
            (Builtin::Append | Builtin::ListConcat, _) => {
                let mut items = Vec::new();
                self.push_joined(builtin, args, &mut items);
                ts::array_of(items)
            }
            (Builtin::OrderOf, [a, b]) => {
                ts::call(self.order(&a.ty), vec![self.expr(a), self.expr(b)])
            }
            (Builtin::OnTie, [first, second]) => {
                ts::binary(self.expr(first), BinaryOp::LogicalOr, self.expr(second))
            }
            (Builtin::Exists, [list]) => self.length_against_zero(list, BinaryOp::Gt),
            (Builtin::MapGet, [map, key]) => {
                let found = ts::method(self.expr(map), "get", vec![self.stored(key)]);
                ts::binary(found, BinaryOp::NullishCoalescing, ts::null())
            }
            (Builtin::PushAll, [list, Expr { kind: ExprKind::List(items), .. }])
                if items.len() < 100 =>
            {
                let items = items.iter().map(|item| self.stored(item)).collect();
                ts::method(self.expr(list), "push", items)
            }
            _ => return None,
        })
    }

    /// The items of `[...xs, a, ...ys]`.
    fn push_joined(&mut self, builtin: Builtin, args: &[Expr], items: &mut Vec<ts::Item>) {
        for (position, arg) in args.iter().enumerate() {
            match &arg.kind {
                _ if builtin == Builtin::Append && position == 1 => {
                    items.push(ts::item(self.stored(arg)))
                }
                ExprKind::List(own) => {
                    items.extend(own.iter().map(|item| ts::item(self.stored(item))))
                }
                ExprKind::Builtin(inner @ (Builtin::Append | Builtin::ListConcat), args) => {
                    self.push_joined(*inner, args, items);
                }
                _ => items.push(ts::spread(self.expr(arg))),
            }
        }
    }
}
