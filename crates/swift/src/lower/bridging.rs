//! A library's callers see `Dictionary` and `Set`. Inside it, keys keep Mochi's equality and order.

use mochi_ir::{self as ir, RecordId, Types, UnionId};

use super::Lowerer;
use crate::syntax::{Closure, Expr, Parameter, Stmt, Type};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Inward,
    Outward,
}

impl Direction {
    fn reversed(self) -> Direction {
        if self == Direction::Inward { Direction::Outward } else { Direction::Inward }
    }
}

/// Whether callers know it as another type. A key that would need bridging itself, or that is
/// generic, has no standard form.
pub(super) fn is_bridged(types: &Types, ty: &ir::Type) -> bool {
    match ty {
        ir::Type::Set(key) | ir::Type::Map(key, _) => {
            !is_bridged(types, key) && types.free_parameters(key).is_empty()
        }
        ir::Type::Record(_) | ir::Type::Union(_) => false,
        _ => types.parts(ty).into_iter().any(|part| is_bridged(types, part)),
    }
}

impl Lowerer<'_> {
    pub(super) fn public_type(&mut self, ty: &ir::Type) -> Type {
        if !is_bridged(&self.program.types, ty) {
            return self.ty(ty);
        }
        self.use_type(ty);
        match ty {
            ir::Type::Map(key, value) => {
                Type::Dictionary(self.ty(key).into(), self.public_type(value).into())
            }
            ir::Type::Set(member) => Type::Named(self.global("Set"), vec![self.ty(member)]),
            _ => self.composed(ty, Self::public_type),
        }
    }

    /// `value` is evaluated once, unless it is a function, which must be cheap.
    pub(super) fn bridge(&mut self, value: Expr, ty: &ir::Type, direction: Direction) -> Expr {
        self.bridge_within(value, ty, direction, 1)
    }

    fn bridge_within(
        &mut self,
        value: Expr,
        ty: &ir::Type,
        direction: Direction,
        depth: usize,
    ) -> Expr {
        if !is_bridged(&self.program.types, ty) {
            return value;
        }
        self.use_symbol("Dictionary.init(SortedMap)");
        let each = |this: &mut Self, value: Expr, method: &str, part: &ir::Type| {
            if !is_bridged(&this.program.types, part) {
                return value;
            }
            // `Names` gives no variable a leading underscore.
            let name = format!("_item{depth}");
            let body = vec![Stmt::Value(this.bridge_within(
                Expr::name(&name),
                part,
                direction,
                depth + 1,
            ))];
            let closure =
                Closure { params: vec![Parameter::new(name, None)], body, ..Closure::default() };
            value.member(method).call([Expr::Closure(closure).unlabelled()])
        };
        match (ty, direction) {
            (ir::Type::List(part) | ir::Type::Optional(part), _) => each(self, value, "map", part),
            (ir::Type::Set(_), Direction::Inward) => {
                self.call_global("SortedSet", [value.labelled("bridging")])
            }
            (ir::Type::Set(_), Direction::Outward) => self.call_global("Set", [value.unlabelled()]),
            (ir::Type::Map(_, part), Direction::Inward) => {
                let values = each(self, value, "mapValues", part);
                self.call_global("SortedMap", [values.labelled("bridging")])
            }
            (ir::Type::Map(_, part), Direction::Outward) => {
                let dictionary = self.call_global("Dictionary", [value.unlabelled()]);
                each(self, dictionary, "mapValues", part)
            }
            (ir::Type::Function(signature), _) => {
                let (mut params, mut args) = (Vec::new(), Vec::new());
                for (position, ty) in signature.params.iter().enumerate() {
                    let name = format!("_value{position}Level{depth}");
                    let spelled = if direction == Direction::Inward {
                        self.ty(ty)
                    } else {
                        self.public_type(ty)
                    };
                    args.push(
                        self.bridge_within(Expr::name(&name), ty, direction.reversed(), depth + 1)
                            .unlabelled(),
                    );
                    params.push(Parameter::new(
                        name,
                        Some(super::types::escaping_if_function(spelled)),
                    ));
                }
                let manner = self.manner_of_values(ty);
                let call = value.call(args).marked(manner);
                let name = format!("_result{depth}");
                let body = match is_bridged(&self.program.types, &signature.result) {
                    true => {
                        let result = self.bridge_within(
                            Expr::name(&name),
                            &signature.result,
                            direction,
                            depth + 1,
                        );
                        vec![Stmt::variable(false, &name, call), Stmt::Return(Some(result))]
                    }
                    false => vec![Stmt::Value(call)],
                };
                Expr::Closure(Closure { params, manner, result: None, body })
            }
            _ => value,
        }
    }

    /// The declared type of a public record's field, if it is bridged. It is then stored under
    /// another name, beside a computed property.
    pub(super) fn bridged_field(&self, id: RecordId, position: usize) -> Option<ir::Type> {
        self.bridged_part(&ir::Type::Record(id), |types, definition| {
            types.parts(definition)[position].clone()
        })
    }

    /// The same for a public union, which has nowhere to store anything but what its callers see.
    pub(super) fn bridged_payload(
        &self,
        id: UnionId,
        variant: usize,
        position: usize,
    ) -> Option<ir::Type> {
        self.bridged_part(&ir::Type::Union(id), |types, definition| match definition {
            ir::Type::Union(id) => types.unions[*id].variants[variant].fields[position].ty.clone(),
            _ => ir::Type::Void,
        })
    }

    fn bridged_part(
        &self,
        owner: &ir::Type,
        part: impl Fn(&Types, &ir::Type) -> ir::Type,
    ) -> Option<ir::Type> {
        let types = (!self.public_types.is_empty()).then_some(&self.program.types)?;
        let definition = types.definition(owner).0;
        self.public_types
            .contains(&definition)
            .then(|| part(types, &definition))
            .filter(|ty| is_bridged(types, ty))
    }

    pub(super) fn payload_stored(
        &mut self,
        id: UnionId,
        variant: usize,
        position: usize,
        value: Expr,
    ) -> Expr {
        match self.bridged_payload(id, variant, position) {
            Some(ty) => self.bridge(value, &ty, Direction::Outward),
            None => value,
        }
    }

    pub(super) fn payload_read(
        &mut self,
        id: UnionId,
        variant: usize,
        position: usize,
        value: Expr,
    ) -> Expr {
        match self.bridged_payload(id, variant, position) {
            Some(ty) => self.bridge(value, &ty, Direction::Inward),
            None => value,
        }
    }
}
