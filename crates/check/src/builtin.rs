//! Calls of the prelude: the rows of its table, and the forms that no one signature describes.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{
    Block, Builtin, Effect, Expr, ExprKind, Needs, PreludeEntry, Shape, Stmt, StmtKind, Type,
};
use mochi_syntax::ast::{Argument, BinaryOp};

use crate::Checker;
use crate::coerce::void;
use crate::foreign::AS_INT;
use crate::infer::Use;
use crate::operator::concat;
use crate::report::unknown;

pub(crate) const FORMS: &[&str] = &[
    "print", "eprint", "str", "json", "panic", "error", "assert", "int", "float", "to_float",
    "bool",
];
fn rows(name: &str) -> impl Iterator<Item = &'static PreludeEntry> {
    Builtin::all().iter().filter(move |entry| entry.names.contains(&name))
}

pub(crate) fn is_prelude(name: &str) -> bool {
    FORMS.contains(&name) || rows(name.trim_end_matches(AS_INT)).next().is_some()
}

/// What `T`, `K` and `U` stand for in one call.
struct Bound([Type; 3]);

impl Bound {
    const VARIABLES: [Shape; 3] = [Shape::T, Shape::K, Shape::U];

    fn instance(&self, shape: Shape) -> Type {
        match shape {
            Shape::T => self.0[0].clone(),
            Shape::K => self.0[1].clone(),
            Shape::U => self.0[2].clone(),
            Shape::Void => Type::Void,
            Shape::Bool => Type::Bool,
            Shape::Int => Type::Int,
            Shape::Float => Type::Float,
            Shape::BigInt => Type::BigInt,
            Shape::BigRat => Type::BigRat,
            Shape::Text => Type::String,
            Shape::Any => Type::Any,
            Shape::List(element) => Type::list(self.instance(*element)),
            Shape::Set(member) => Type::set(self.instance(*member)),
            Shape::Map(key, value) => Type::map(self.instance(*key), self.instance(*value)),
            Shape::Maybe(inner) => self.instance(*inner).optional(),
            Shape::Of(handle, item) => handle.of(self.instance(*item)),
            Shape::Fun(params, result) => {
                let params = params.iter().map(|param| self.instance(*param)).collect();
                Type::function(params, self.instance(*result))
            }
        }
    }
}

impl<'ast> Checker<'ast> {
    pub(crate) fn call_prelude(
        &mut self,
        name: &str,
        mut values: Vec<Expr>,
        args: &'ast [Argument],
        expected: &Type,
        span: Span,
    ) -> Expr {
        self.forbid_labels(args);
        for arg in args {
            let guide = self.guide(name, &values, expected);
            values.push(self.guided(&arg.value, &guide));
        }
        self.apply_prelude(name, values, span)
    }

    /// The type that the arguments so far suggest for the next.
    fn guide(&mut self, name: &str, values: &[Expr], expected: &Type) -> Type {
        let mut fitting = rows(name).filter_map(|row| Some((row, self.bind_row(row, values)?)));
        match (fitting.next(), fitting.next()) {
            (Some((row, _)), None) if values.is_empty() => match row.params.first() {
                Some(first) if *first == row.result => expected.clone(),
                _ => Type::Unknown,
            },
            (Some((row, bound)), _) if !values.is_empty() => {
                row.params.get(values.len()).map_or(Type::Unknown, |shape| bound.instance(*shape))
            }
            _ => Type::Unknown,
        }
    }

    /// A prelude function named without a call, where a function type is expected.
    pub(crate) fn prelude_value(
        &mut self,
        name: &str,
        expected: &Type,
        span: Span,
    ) -> Option<Expr> {
        let Type::Function(signature) = expected else { return None };
        let param = |ty: &Type| self.program.variable("value", ty.clone(), span);
        let params: Vec<_> = signature.params.iter().map(param).collect();
        let values = params.iter().map(|param| self.program.read(*param, span)).collect();
        let call = is_prelude(name).then(|| self.apply_prelude(name, values, span))?;
        Some(self.program.lambda(params, call))
    }

    pub(crate) fn apply_prelude(&mut self, name: &str, mut values: Vec<Expr>, span: Span) -> Expr {
        match (name, values.len()) {
            _ if let Some(rounding) = name.strip_suffix(AS_INT) => {
                let rounded = self.apply_row(rounding, values, span);
                self.cast(rounded, &Type::Int, span)
            }
            ("print", _) => self.print(Builtin::Print, values, span),
            ("eprint", _) => self.print(Builtin::PrintError, values, span),
            ("json", 1) => {
                let text = self.builtin(Builtin::Json, values, Type::String, span);
                self.print(Builtin::Print, vec![text], span)
            }
            ("str", 1) => self.text(values.remove(0), Builtin::Describe),
            ("int", 1) => self.cast(values.remove(0), &Type::Int, span),
            ("float" | "to_float", 1) => self.cast(values.remove(0), &Type::Float, span),
            ("bool", 1) => self.truth(values.remove(0)),
            ("panic" | "error", 1) => {
                let message = self.text(values.remove(0), Builtin::Display);
                let fault = vec![Stmt::new(StmtKind::Fault(message), span)];
                Expr::new(ExprKind::Block(fault, None), Type::Unknown, span)
            }
            ("assert", 1 | 2) => {
                let failed = self.truth(values.remove(0)).negated();
                let message = values.pop().unwrap_or(Expr::string("an assertion failed", span));
                let fault = StmtKind::Fault(self.text(message, Builtin::Display));
                void(vec![Stmt::branch(failed, vec![Stmt::new(fault, span)], Block::new())], span)
            }
            ("min" | "max", 2..) => {
                let ty = values
                    .iter()
                    .fold(Type::Unknown, |all, value| self.common(&all, &value.ty).unwrap_or(all));
                let mut values = self.coerce_all(values, &ty);
                let first = values.remove(0);
                values
                    .into_iter()
                    .fold(first, |best, next| self.apply_row(name, vec![best, next], span))
            }
            ("sum", 1) if matches!(values[0].ty.element(), Some(Type::BigInt | Type::BigRat)) => {
                self.big_sum(values.remove(0), span)
            }
            ("concat", 2..) => {
                let first = values.remove(0);
                values
                    .into_iter()
                    .fold(first, |all, more| self.binary(BinaryOp::Add, all, more, span))
            }
            ("await_all", 1) if matches!(values[0].ty.element(), Some(Type::Handle(_, result)) if **result == Type::Void) => {
                self.builtin(Builtin::AwaitAll, values, Type::Void, span)
            }
            (_, given) if FORMS.contains(&name) => {
                self.wrong_count(&format!("`{name}`"), 1, given, span)
            }
            _ => self.apply_row(name, values, span),
        }
    }

    fn big_sum(&mut self, numbers: Expr, span: Span) -> Expr {
        let ty = numbers.ty.element().cloned().unwrap_or(Type::Unknown);
        let params = ["sum", "number"].map(|name| self.program.variable(name, ty.clone(), span));
        let [sum, number] = params.map(|param| self.program.read(param, span));
        let next = self.binary(BinaryOp::Add, sum, number, span);
        let args = vec![numbers, self.program.lambda(params.into(), next), self.zero(&ty, span)];
        self.apply_row("reduce", args, span)
    }

    fn print(&mut self, builtin: Builtin, values: Vec<Expr>, span: Span) -> Expr {
        let mut parts = Vec::new();
        for (position, value) in values.into_iter().enumerate() {
            if position > 0 {
                parts.push(Expr::string(" ", span));
            }
            parts.push(self.text(value, Builtin::Display));
        }
        self.builtin(builtin, vec![concat(parts, span)], Type::Void, span)
    }

    /// The text of a value. `style` is `Display` or `Describe`, which agree on scalars.
    pub(crate) fn text(&mut self, value: Expr, style: Builtin) -> Expr {
        let span = value.span;
        let builtin = match (&value.ty, &value.kind) {
            (Type::String, _) => return value,
            (_, ExprKind::Int(number)) => return Expr::string(number.to_string(), span),
            (_, ExprKind::Bool(truth)) => return Expr::string(truth.to_string(), span),
            (Type::Int, _) => Builtin::IntText,
            (Type::Float, _) => Builtin::FloatText,
            (Type::Bool, _) => Builtin::BoolText,
            (Type::BigInt, _) => Builtin::BigIntText,
            _ => style,
        };
        self.builtin(builtin, vec![value], Type::String, span)
    }

    pub(crate) fn builtin(
        &mut self,
        builtin: Builtin,
        args: Vec<Expr>,
        ty: Type,
        span: Span,
    ) -> Expr {
        let entry = builtin.entry();
        if let Some(subject) = builtin.needed_type(&args, &ty) {
            match entry.needs {
                Needs::Description(_) if builtin.makes_described_value() => {
                    self.require_data(subject, "decoding", span)
                }
                Needs::Description(_) => self.require_data(subject, "printing", span),
                _ if builtin == Builtin::ListContains => self.require_equality(subject, span),
                _ => self.require_order(subject, span),
            }
        }
        if entry.effect >= Effect::CallsBack {
            self.note_impure_call();
        }
        Expr::builtin(builtin, args, ty, span)
    }

    /// Binds a row's type variables to the leading arguments, unless they do not fit it.
    fn bind_row(&mut self, row: &PreludeEntry, values: &[Expr]) -> Option<Bound> {
        let mut bound = Bound([Type::Unknown, Type::Unknown, Type::Unknown]);
        for (shape, value) in row.params.iter().zip(values) {
            for (variable, ty) in Bound::VARIABLES.into_iter().zip(&mut bound.0) {
                let Some(found) = shape.find(variable, &value.ty) else { continue };
                // `any` converts to what the collection holds, not the other way round.
                *ty = match self.common(ty, found) {
                    Some(wider) if *found != Type::Any => wider,
                    _ => self.fill(ty, found),
                };
            }
        }
        let fits =
            |(shape, value): (&Shape, &Expr)| self.converts(&value.ty, &bound.instance(*shape));
        row.params.iter().zip(values).all(fits).then_some(bound)
    }

    fn apply_row(&mut self, name: &str, mut values: Vec<Expr>, span: Span) -> Expr {
        let given = values.len();
        let mut candidates: Vec<_> = rows(name).filter(|row| row.params.len() == given).collect();
        let Some(&first_row) = candidates.first() else {
            let wanted = rows(name).next().map_or(0, |row| row.params.len());
            return self.wrong_count(&format!("`{name}`"), wanted, given, span);
        };
        if let Some(first) = values.first_mut() {
            *first = self.group_items(first.take());
            if first.ty == Type::Unknown {
                return self.undecided(&candidates, span);
            }
            // What may be anything goes to the row that loses least.
            if first.ty == Type::Any || first.ty.element() == Some(&Type::Any) {
                let preferred = [Shape::Any, Shape::T, Shape::Float, Shape::List(&Shape::Float)];
                candidates.sort_by_key(|row| !preferred.contains(&row.params[0]));
            }
        }
        // Everything converts to `any`, but only a record gains a meaning by it.
        if candidates.len() > 1 && !matches!(values[0].ty, Type::Any | Type::Record(_)) {
            candidates.retain(|row| row.params[0] != Shape::Any);
        }
        if let Some(Type::Record(id)) = values.first().map(|first| first.ty.clone())
            && self.is_structural(id)
            && candidates.iter().any(|row| matches!(row.params[0], Shape::Map(..)))
        {
            let map = self.as_map_type(id);
            values[0] = self.coerce(values[0].take(), &map);
        }
        let fitting = candidates.iter().find_map(|row| Some((*row, self.bind_row(row, &values)?)));
        let Some((row, mut bound)) = fitting else {
            return self.no_row_fits(name, first_row, &values, span);
        };
        if values.first().is_some_and(|first| first.ty == Type::Any) {
            bound.0 = bound.0.map(|ty| self.with_holes_as(&ty, &Type::Any));
        }
        self.learn_from_row(row, &values);

        let mut args = Vec::new();
        for (value, shape) in values.into_iter().zip(row.params) {
            let mut ty = bound.instance(*shape);
            if row.effect == Effect::Mutates && args.is_empty() {
                let place = self.writable(value);
                self.note_write(&place);
                if !self.has_holes(&place.ty) && place.ty != ty {
                    ty = self.mismatch(&place, &ty).ty;
                }
                args.push(Expr { ty, ..place.inout() });
            } else {
                args.push(self.coerce(value, &ty));
            }
        }
        self.builtin(row.builtin, args, bound.instance(row.result), span)
    }

    /// A call on a value of unknown type, whose result may be known all the same.
    fn undecided(&mut self, candidates: &[&PreludeEntry], span: Span) -> Expr {
        let result = candidates[0].result;
        let is_agreed = candidates.iter().all(|row| row.result == result);
        let ty = Bound([Type::Unknown, Type::Unknown, Type::Unknown]).instance(result);
        if is_agreed && !self.has_holes(&ty) { Expr { ty, ..unknown(span) } } else { unknown(span) }
    }

    /// What is added to an open collection, or looked for in it, tells what it holds.
    fn learn_from_row(&mut self, row: &PreludeEntry, values: &[Expr]) {
        let ([collection, item], [holder, Shape::T | Shape::K]) = (values, row.params) else {
            return;
        };
        let item = item.ty.clone();
        let ty = Bound(match holder {
            Shape::Map(..) => [Type::Unknown, item, Type::Unknown],
            _ => [item.clone(), item, Type::Unknown],
        });
        let how = if row.result == Shape::Bool { Use::Read } else { Use::Write };
        self.learn(collection, &ty.instance(*holder), how);
    }

    fn no_row_fits(&mut self, name: &str, row: &PreludeEntry, values: &[Expr], span: Span) -> Expr {
        self.learn_from_row(row, values);
        if let Some(optional) = values.first().filter(|v| matches!(v.ty, Type::Optional(_))) {
            return self.may_be_nil(optional);
        }
        let given: Vec<String> = values.iter().map(|value| self.show(&value.ty)).collect();
        let unbound = Bound([Type::Unknown, Type::Unknown, Type::Unknown]);
        let signature = |row: &PreludeEntry| {
            let params = row.params.iter().map(|shape| self.spell(&unbound.instance(*shape)));
            format!("`{name}({})`", params.collect::<Vec<_>>().join(", "))
        };
        let hint = format!("it is {}", rows(name).map(signature).collect::<Vec<_>>().join(" or "));
        let message = format!("`{name}` does not take {}", given.join(" and "));
        self.report(Code::WrongArguments, span, message, hint)
    }
}
