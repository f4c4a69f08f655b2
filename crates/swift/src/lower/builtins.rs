//! Calls of built-ins, spelled as the prelude's table says.

use mochi_ir::{self as ir, Builtin, Effect, ExprKind, Shape, Spelling};

use super::expr::Context;
use super::generic::conformance_for;
use super::types::nominal;
use super::{Conformance, Lowerer};
use crate::syntax::{Argument, Expr};

/// A name such as `slice(from:to:)`, or one with a fixed argument such as `rounded(.down)`.
struct Selector {
    name: &'static str,
    labels: Vec<&'static str>,
    fixed: Option<&'static str>,
}

impl Selector {
    fn parse(spelling: &'static str) -> Selector {
        let (name, inside) =
            spelling.trim_end_matches(')').split_once('(').unwrap_or((spelling, ""));
        let fixed = inside.strip_prefix('.');
        let labels = inside.split_terminator(':').filter(|_| fixed.is_none()).collect();
        Selector { name, labels, fixed }
    }

    fn arguments(&self, values: Vec<Expr>) -> Vec<Argument> {
        let fixed = self.fixed.map(|name| Expr::Implicit(name.to_owned()));
        let label = |(position, value): (usize, Expr)| match self.labels.get(position) {
            Some(label) if *label != "_" => value.labelled(*label),
            _ => value.unlabelled(),
        };
        values.into_iter().chain(fixed).enumerate().map(label).collect()
    }
}

fn has_variable(shape: Shape, variable: Shape) -> bool {
    let has = |inner: &Shape| has_variable(*inner, variable);
    match shape {
        Shape::List(inner) | Shape::Set(inner) | Shape::Maybe(inner) | Shape::Of(_, inner) => {
            has(inner)
        }
        Shape::Map(key, value) => has(key) || has(value),
        Shape::Fun(params, result) => params.iter().any(has) || has(result),
        _ => shape == variable,
    }
}

/// A method's receiver settles the type variables that it has.
fn argument_context(shape: Shape, receiver: Shape) -> Context {
    let is_open = |variable| has_variable(shape, variable) && !has_variable(receiver, variable);
    match shape {
        _ if ![Shape::T, Shape::K, Shape::U].into_iter().any(is_open) => Context::Typed,
        Shape::Fun(..) => Context::Callback,
        _ => Context::Inferred,
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn builtin(
        &mut self,
        whole: &ir::Expr,
        builtin: Builtin,
        args: &'a [ir::Expr],
        context: Context,
    ) -> Expr {
        let result = &whole.ty;
        if let Some(ty) = builtin.needed_type(args, result)
            && (builtin == Builtin::Save
                || (builtin != Builtin::FromAny && builtin.makes_described_value()))
        {
            self.meet_demands(builtin, ty);
        }
        let call = args
            .first()
            .and_then(|value| self.converted_literal(builtin, value, context))
            .or_else(|| self.own_syntax(builtin, args, result))
            .or_else(|| self.request(builtin, args, result))
            .unwrap_or_else(|| self.spelled(whole, builtin, args));
        if doubles_nil(builtin, args) {
            return self.member(call, &ir::Type::Int.optional(), "flattened");
        }
        call
    }

    /// What the table leaves to us, and what the standard library does exactly for these types.
    fn own_syntax(
        &mut self,
        builtin: Builtin,
        args: &'a [ir::Expr],
        result: &ir::Type,
    ) -> Option<Expr> {
        Some(match (builtin, args) {
            (Builtin::Append, [list, item]) => {
                let (list, item) = (self.inferred(list), self.typed(item));
                self.joined_lists(list, Expr::Array(vec![item]), result)
            }
            (Builtin::ListConcat, [left, right]) => {
                let (left, right) = self.operands(left, right);
                self.joined_lists(left, right, result)
            }
            (Builtin::TextLength, [text]) if self.program.ascii_only => {
                self.inferred(text).member("utf8").member("count")
            }
            (Builtin::TextAt, [text, index]) if self.program.ascii_only => {
                self.use_member(&text.ty, "subscript(ascii)");
                self.inferred(text).subscript(self.typed(index).labelled("ascii"))
            }
            (Builtin::OrderOf, [a, b]) => {
                self.on_receiver(a, "compare").call([self.typed(b).labelled("to")])
            }
            (Builtin::Exists, [list]) => self.inferred(list).member("isEmpty").negated(),
            (Builtin::MapGet, [map, key]) => {
                self.inferred(map).subscript(self.typed(key).labelled("ifPresent"))
            }
            (Builtin::FromAny, [value]) => {
                self.require(result, Conformance::FromDynamic);
                Expr::Type(self.ty(result)).call([self.typed(value).labelled("fromDynamic")])
            }
            (Builtin::AnyAs, [value]) => {
                let (value, ty) = (self.inferred(value), self.metatype(result.without_nil()));
                self.member(value, &ir::Type::Any, "exactly").call([ty.unlabelled()])
            }
            (Builtin::CallForeign | Builtin::AwaitForeign, _) => {
                self.foreign_call(builtin, args, result)?
            }
            (Builtin::Load, _) => self.load(args, result),
            (Builtin::Save, [value, rest @ ..]) => self.save(value, rest),
            (Builtin::Print, [text]) => {
                let items = self.printed_items(text);
                self.call_global("print", items.into_iter().map(Expr::unlabelled))
            }
            (Builtin::ListContains, [list, item]) if self.use_native_equality(&item.ty) => {
                self.inferred(list).member("contains").call([self.typed(item).unlabelled()])
            }
            (Builtin::Sort, [list]) if self.has_native_order(result.element()?) => {
                self.inferred(list).member("sorted").call([])
            }
            (Builtin::Reduce, [list, combine, initial])
                if matches!(combine.kind, ExprKind::Lambda(..) | ExprKind::Function(_)) =>
            {
                let method = self.inferred(list).member("reduce");
                method.call(
                    [self.inferred(initial), self.callable(combine, Context::Typed)]
                        .map(Expr::unlabelled),
                )
            }
            _ => return None,
        })
    }

    fn spelled(&mut self, whole: &ir::Expr, builtin: Builtin, args: &'a [ir::Expr]) -> Expr {
        let (entry, result) = (builtin.entry(), &whole.ty);
        let may_throw = matches!(entry.effect, Effect::Dispatches | Effect::Joins);
        let suffix = if may_throw && self.program.raises(whole) { "OrThrow" } else { "" };
        if let Some(ty) = builtin.needed_type(args, result) {
            self.meet_demands(builtin, ty);
        }
        match entry.swift {
            Spelling::Function(spelling) => {
                let selector = Selector::parse(spelling);
                if let Some(first) = args.first() {
                    let key = selector.labels.first().copied().unwrap_or(nominal(&first.ty));
                    self.use_symbol(&format!("{}.init({key})", selector.name));
                }
                let value = |arg: &'a ir::Expr| match builtin {
                    Builtin::StartTask => self.callable(arg, Context::Callback),
                    _ => self.inferred(arg),
                };
                let values = args.iter().map(value).collect();
                self.call_global(&format!("{}{suffix}", selector.name), selector.arguments(values))
            }
            Spelling::New(labels) => {
                let values = args.iter().map(|arg| self.typed(arg)).collect();
                Expr::Type(self.ty(result)).call(Selector::parse(labels).arguments(values))
            }
            Spelling::Property(name) => self.on_receiver(&args[0], name),
            Spelling::Method(spelling) => {
                let selector = Selector::parse(spelling);
                let method = self.on_receiver(&args[0], &format!("{}{suffix}", selector.name));
                let context = |shape: &Shape| argument_context(*shape, entry.params[0]);
                let rest = args.iter().zip(entry.params).skip(1);
                let value = |(arg, shape): (&'a ir::Expr, &Shape)| match shape {
                    Shape::Fun(..) => self.callable(arg, context(shape)),
                    _ => self.expr(arg, context(shape)),
                };
                let values = rest.map(value).collect();
                method.call(selector.arguments(values))
            }
            Spelling::Syntax => unreachable!("{builtin:?} has no syntax in Swift"),
        }
    }

    fn meet_demands(&mut self, builtin: Builtin, ty: &ir::Type) {
        builtin.demands().iter().for_each(|demand| self.require(ty, conformance_for(*demand)));
    }

    pub(super) fn on_receiver(&mut self, receiver: &'a ir::Expr, name: &str) -> Expr {
        if let Some(index) = self.index_of(receiver, name) {
            return index.member(name);
        }
        let value = match &receiver.kind {
            ExprKind::InOut(place) => self.place(place),
            _ => self.inferred(receiver),
        };
        self.member(value, &receiver.ty, name)
    }
}

/// Whether Swift's result is an optional of something that already has a nil.
fn doubles_nil(builtin: Builtin, args: &[ir::Expr]) -> bool {
    let entry = builtin.entry();
    let Shape::Maybe(variable @ (Shape::T | Shape::K | Shape::U)) = entry.result else {
        return false;
    };
    let wrapped =
        entry.params.iter().zip(args).find_map(|(shape, arg)| shape.find(*variable, &arg.ty));
    wrapped.is_some_and(ir::Type::admits_nil)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::files_declaring;

    /// Guards against a row of the table and the runtime drifting apart.
    #[test]
    fn every_spelling_is_in_the_runtime_or_the_standard_library() {
        const STANDARD: &str = "Array.append Array.count Array.filter Array.joined Array.map \
            Double Double.rounded Double.squareRoot Int String String.lowercased \
            String.uppercased abs max min print";
        for entry in Builtin::all() {
            let symbol = match entry.swift {
                Spelling::Function(spelling) => match Selector::parse(spelling) {
                    Selector { name, labels, .. } if labels.is_empty() => name.to_owned(),
                    Selector { name, labels, .. } => format!("{name}.init({})", labels[0]),
                },
                Spelling::Method(spelling) | Spelling::Property(spelling) => {
                    format!("{}.{}", owner(entry.params[0]), Selector::parse(spelling).name)
                }
                Spelling::New(_) | Spelling::Syntax => continue,
            };
            let symbol = symbol.replace("Events.o", "Listeners.o");
            let is_standard = STANDARD.split(' ').any(|name| name == symbol);
            assert!(is_standard || files_declaring(&symbol).next().is_some(), "{symbol}");
        }
    }

    fn owner(shape: Shape) -> String {
        let name = match shape {
            Shape::Float => "Double",
            Shape::Text => "String",
            Shape::Any => "Dynamic",
            Shape::List(_) => "Array",
            Shape::Set(_) => "SortedSet",
            Shape::Map(..) => "SortedMap",
            Shape::Maybe(_) => "Optional",
            Shape::Of(handle, _) => handle.class(false),
            _ => return format!("{shape:?}"),
        };
        name.to_owned()
    }
}
