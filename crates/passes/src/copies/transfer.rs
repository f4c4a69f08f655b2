//! Follows each value to where it goes: into a holder that keeps it, or to a reader that does not.

use mochi_ir::{
    Builtin, Depth, Effect, Expr, ExprKind, FuncId, Part, Shape, Stmt, StmtKind, Type, VarId,
};

use super::{Copier, Fact, path_of, step_to};
use crate::effects::Callee;

const ELEMENT: &[Part] = &[Part::Element];

/// How much of a value nothing else can hold, because it has just been made.
enum Newness {
    Shared,
    Outer,
    Whole,
}

fn newness(value: &Expr) -> Newness {
    let ExprKind::Builtin(builtin, _) = value.kind else { return Newness::Shared };
    match (builtin, builtin.entry().result) {
        _ if builtin.makes_described_value() => Newness::Whole,
        (Builtin::ToAny | Builtin::CallForeign | Builtin::AwaitForeign, _)
        | (_, Shape::List(Shape::Text | Shape::Int)) => Newness::Whole,
        (Builtin::AnyItems, _) => Newness::Shared,
        (_, Shape::List(_) | Shape::Set(_) | Shape::Map(..)) => Newness::Outer,
        _ => Newness::Shared,
    }
}

/// Whether a callee can keep the value without a copy of its outer storage.
pub(super) fn is_new(value: &Expr) -> bool {
    use ExprKind::{Call, List, Map, Nil, Record, Set};
    matches!(value.kind, Nil | List(_) | Set(_) | Map(_) | Record(_) | Call(..))
        || !matches!(newness(value), Newness::Shared)
}

impl Copier<'_> {
    pub(super) fn stmt(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::Function(id, body) => return self.function(*id, body),
            StmtKind::Let(var, Some(value)) if self.borrows.is_borrowing(*var) => {
                let lent = self.view(value);
                self.raise(Fact::Lent(*var), lent);
            }
            StmtKind::Let(var, Some(value)) => {
                let owned = self.get(Fact::Owns(*var));
                self.keep(value, owned);
            }
            StmtKind::Assign { place, value } => {
                match place.base() {
                    Some(container) => self.write(container),
                    None if place.as_var().is_some_and(|v| self.program.variables[v].inout) => {
                        self.write(place)
                    }
                    None => {}
                }
                self.place(place, true);
                let owned = self.owned_at(place);
                self.keep(value, owned);
            }
            StmtKind::Return(Some(value)) => {
                let owned = self.function.map(|id| self.get(Fact::Result(id)));
                self.keep(value, owned.unwrap_or_default());
            }
            StmtKind::ForEach { id, list, .. } if self.borrows.needs_snapshot(*id) => {
                self.keep(list, Depth::Nothing);
            }
            StmtKind::ForEach { var, list, .. } => {
                let lent = self.view(list).part(Part::Element);
                self.raise(Fact::Lent(*var), lent);
            }
            _ => stmt.each_expr_mut(|expr| _ = self.view(expr)),
        }
        stmt.blocks_mut().into_iter().flatten().for_each(|inner| self.stmt(inner));
    }

    fn function(&mut self, id: FuncId, body: &mut [Stmt]) {
        let enclosing = self.function.replace(id);
        body.iter_mut().for_each(|stmt| self.stmt(stmt));
        self.function = enclosing;
    }

    /// Notes that the storage at `place` is written.
    fn write(&mut self, place: &Expr) {
        if let Some((root, path)) = path_of(place) {
            self.raise(Fact::Owns(root), Depth::SHALLOW.under(&path));
        }
    }

    fn owned_at(&mut self, place: &Expr) -> Depth {
        path_of(place).map_or(Depth::Nothing, |(root, path)| self.get(Fact::Owns(root)).at(&path))
    }

    /// Follows the keys of a place that is written. A map keeps the key that it `inserts`.
    fn place(&mut self, place: &mut Expr, inserts: bool) {
        let keeps_key =
            inserts && matches!(place.kind, ExprKind::Lookup(..) | ExprKind::Index { .. });
        let mut operands = place.operands_mut().into_iter();
        operands.next().into_iter().for_each(|base| self.place(base, false));
        for key in operands {
            if keeps_key { self.keep(key, Depth::Nothing) } else { _ = self.view(key) }
        }
    }

    /// Makes `value` fit for a holder that owns it to the depth `owned`.
    fn keep(&mut self, value: &mut Expr, owned: Depth) {
        if !value.ty.is_aggregate() {
            return drop(self.view(value));
        }
        if let Some((root, path)) = self.moved(value) {
            return self.raise(Fact::Owns(root), owned.under(&path));
        }
        let element = owned.part(Part::Element);
        match &mut value.kind {
            ExprKind::Nil => {}
            ExprKind::List(items) => {
                items.iter_mut().for_each(|item| self.keep(item, element.clone()))
            }
            ExprKind::Set(members) => members.iter_mut().for_each(|m| self.keep(m, Depth::Nothing)),
            ExprKind::Map(entries) => {
                for (key, item) in entries {
                    self.keep(key, Depth::Nothing);
                    self.keep(item, element.clone());
                }
            }
            ExprKind::Record(fields) => {
                (0..)
                    .zip(fields)
                    .for_each(|(i, field)| self.keep(field, owned.part(Part::Field(i))));
            }
            ExprKind::Wrap(inner) => self.keep(inner, owned),
            ExprKind::If(condition, a, b) => {
                self.view(condition);
                [a, b].into_iter().for_each(|branch| self.keep(branch, owned.clone()));
            }
            ExprKind::Call(id, args) => {
                self.arguments(*id, args);
                self.raise(Fact::Result(*id), owned);
            }
            ExprKind::Builtin(builtin @ (Builtin::Append | Builtin::ListConcat), args) => {
                self.keep_elements(&mut args[0], element.clone());
                match builtin {
                    Builtin::Append => self.keep(&mut args[1], element),
                    _ => self.keep_elements(&mut args[1], element),
                }
            }
            _ => {
                let depth = owned.union(self.view(value)).fitted(&value.ty, &self.program.types);
                match newness(value) {
                    Newness::Whole => {}
                    Newness::Outer if depth == Depth::SHALLOW => {}
                    _ => self.copy(value, depth),
                }
            }
        }
    }

    /// As `keep`, for a list of which only the elements are kept.
    fn keep_elements(&mut self, list: &mut Expr, owned: Depth) {
        if is_new(list) || self.moved(list).is_some() {
            return self.keep(list, owned.under(ELEMENT));
        }
        let depth = owned.union(self.view(list).part(Part::Element)).under(ELEMENT);
        let depth = depth.fitted(&list.ty, &self.program.types);
        if depth != Depth::SHALLOW {
            self.copy(list, depth);
        }
    }

    fn copy(&self, value: &mut Expr, depth: Depth) {
        if self.is_final && !depth.is_nothing() {
            let ty = value.ty.clone();
            *value = value.take().map(ty, |value| ExprKind::Copy(value, depth));
        }
    }

    /// Follows a value that is only looked at, and gives the depth to which others may write it.
    fn view(&mut self, value: &mut Expr) -> Depth {
        let step = step_to(value);
        let is_aggregate = value.ty.is_aggregate();
        let changing = match &mut value.kind {
            ExprKind::Var(var) if is_aggregate => self.changing(*var),
            ExprKind::List(_) | ExprKind::Set(_) | ExprKind::Map(_) | ExprKind::Record(_) => {
                self.keep(value, Depth::Nothing);
                Depth::Nothing
            }
            ExprKind::Variant(_, fields) => {
                fields.iter_mut().for_each(|field| self.keep(field, Depth::Nothing));
                Depth::Nothing
            }
            ExprKind::Call(id, args) => {
                self.arguments(*id, args);
                Depth::Nothing
            }
            ExprKind::CallValue(callee, args) => {
                self.view(callee);
                for arg in args {
                    let lent = self.lend(arg, Callee::AnyValue, &[]);
                    self.lend_to_values(&arg.ty, lent);
                }
                Depth::Nothing
            }
            ExprKind::Function(id) => self.use_as_value(*id),
            ExprKind::Lambda(id, body) => {
                self.function(*id, body);
                self.use_as_value(*id)
            }
            ExprKind::Builtin(builtin, args) => self.builtin(*builtin, args),
            _ => {
                let views: Vec<Depth> =
                    value.operands_mut().into_iter().map(|e| self.view(e)).collect();
                match step {
                    Some(step) => views[0].part(step),
                    None => views.into_iter().fold(Depth::Nothing, Depth::union),
                }
            }
        };
        if is_aggregate { changing } else { Depth::Nothing }
    }

    fn changing(&mut self, var: VarId) -> Depth {
        let is_own = self.params.contains(&var) && self.is_copied_on_entry(var);
        let lent = if is_own { Depth::Nothing } else { self.get(Fact::Lent(var)) };
        self.get(Fact::Owns(var)).union(lent)
    }

    fn is_generic(&self, ty: &Type) -> bool {
        !self.program.types.free_parameters(ty).is_empty()
    }

    fn lend_to_values(&mut self, ty: &Type, lent: Depth) {
        for by_generic_code in [false, self.is_generic(ty)] {
            self.raise(Fact::LentToAnyValue { by_generic_code }, lent.clone());
        }
        self.raise(Fact::LentToValues(ty.clone()), lent);
    }

    fn use_as_value(&mut self, id: FuncId) -> Depth {
        for &param in &self.program.functions[id].params {
            let ty = &self.program.variables[param].ty;
            let renamed = self.get(Fact::LentToAnyValue { by_generic_code: !self.is_generic(ty) });
            let lent = self.get(Fact::LentToValues(ty.clone())).union(renamed);
            self.raise(Fact::Lent(param), lent);
        }
        Depth::Nothing
    }

    /// An argument is borrowed, unless the call itself can write to it.
    fn lend(&mut self, arg: &mut Expr, callee: Callee, changed: &[VarId]) -> Depth {
        if !arg.ty.is_aggregate() {
            return self.view(arg);
        }
        let writes = &self.effects.of_call(callee).writes;
        let is_changed = |var: VarId| changed.contains(&var) || writes.contains(var);
        if !arg.any(|part| part.ty.is_aggregate() && part.as_var().is_some_and(is_changed)) {
            return self.view(arg);
        }
        self.keep(arg, Depth::Nothing);
        Depth::Nothing
    }

    fn arguments(&mut self, id: FuncId, args: &mut [Expr]) {
        let changed = Vec::from_iter(args.iter().filter_map(|arg| arg.lent()?.root()));
        for (&param, arg) in self.program.functions[id].params.iter().zip(args) {
            if let ExprKind::InOut(place) = &mut arg.kind {
                // Caller and callee both write to this storage, and both store into it.
                self.place(place, false);
                let callers = self.owned_at(place);
                self.raise(Fact::Owns(param), callers);
                let callees = self.get(Fact::Owns(param));
                if let Some((root, path)) = path_of(place) {
                    self.raise(Fact::Owns(root), callees.under(&path));
                }
            } else if self.consumed.contains(&param) {
                let owned = self.get(Fact::Owns(param));
                self.keep(arg, owned);
            } else {
                let lent = self.lend(arg, Callee::Known(id), &changed);
                self.raise(Fact::Lent(param), lent);
            }
        }
    }

    /// A built-in's signature tells where the `T`s that go in come out.
    fn builtin(&mut self, builtin: Builtin, args: &mut [Expr]) -> Depth {
        let entry = builtin.entry();
        if entry.effect >= Effect::Arranges || builtin == Builtin::DefineModel {
            args.iter_mut().for_each(|arg| self.keep(arg, Depth::Nothing));
            return Depth::Nothing;
        }
        let mut item = Depth::Nothing;
        let mut owned = Depth::Nothing;
        for (shape, arg) in entry.params.iter().zip(args) {
            let changing = match (&mut arg.kind, entry.effect, shape) {
                (ExprKind::InOut(place), ..) => {
                    self.write(place);
                    self.place(place, false);
                    owned = self.owned_at(place);
                    owned.clone()
                }
                (_, Effect::Mutates, Shape::List(_)) => {
                    self.keep_elements(arg, owned.part(Part::Element));
                    continue;
                }
                (_, Effect::Mutates, _) | (_, Effect::CallsBack, Shape::U) => {
                    self.keep(arg, owned.part(Part::Element));
                    continue;
                }
                (_, Effect::CallsBack, Shape::List(_)) => {
                    let lent = self.lend(arg, Callee::AnyValue, &[]);
                    let element = arg.ty.element().cloned().unwrap_or(Type::Any);
                    self.lend_to_values(&element, lent.part(Part::Element));
                    lent
                }
                _ => self.view(arg),
            };
            item = item.union(match shape {
                Shape::T | Shape::Maybe(Shape::T) | Shape::Any => changing,
                Shape::List(Shape::T) | Shape::Map(_, Shape::T) => changing.part(Part::Element),
                _ => Depth::Nothing,
            });
        }
        placed(item, entry.result)
    }
}

/// The depth of a result in which each `T`, or each `any`, changes to the depth `item`.
fn placed(item: Depth, result: Shape) -> Depth {
    match result {
        Shape::T | Shape::Any => item,
        Shape::Maybe(inner) => placed(item, *inner),
        Shape::List(inner) | Shape::Map(_, inner) => placed(item, *inner).under(ELEMENT),
        _ => Depth::Nothing,
    }
}
