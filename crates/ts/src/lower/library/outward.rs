//! What a caller gets is plain, and shared with nothing.

use mochi_ir::{Interruption, Signature, Type, UnionId};

use super::Maker;
use super::converters::{Conversion, Direction, argument_names, forwarding};
use super::inward::returning;
use crate::lower::Lowering;
use crate::lower::either::{class, is_untagged};
use crate::lower::types::TAG;
use crate::tree::{self as ts, TsType};

const VALUE: &str = "value";

impl Lowering<'_> {
    /// It evaluates `value` once.
    pub(super) fn plain(&mut self, value: ts::Expr, ty: &Type) -> ts::Expr {
        match ty {
            _ if self.is_shareable(ty) => value,
            Type::List(element) if self.is_shareable(element) => {
                ts::method(value, "slice", Vec::new())
            }
            Type::List(element) => ts::method(value, "map", vec![self.mapper(element)]),
            _ => self.plain_conversion(ty).applied(vec![value]),
        }
    }

    /// Whether a caller may have the library's own value.
    fn is_shareable(&self, ty: &Type) -> bool {
        match ty.without_nil() {
            Type::Void | Type::Bool | Type::Float | Type::BigInt | Type::String => true,
            Type::Parameter(id) => self.is_opaque(*id),
            _ => false,
        }
    }

    pub(super) fn mapper(&mut self, ty: &Type) -> ts::Expr {
        match self.is_shareable(ty) || matches!(ty, Type::List(_)) {
            true => ts::arrow_to(&[VALUE], self.plain(ts::name(VALUE), ty)),
            false => self.plain_conversion(ty).callback(&[VALUE]),
        }
    }

    fn plain_conversion(&mut self, ty: &Type) -> Conversion {
        let (name, parts) = match ty {
            Type::Int if self.ints_are_numbers() => ("plainSafeInt", Vec::new()),
            Type::Int => ("BigInt", Vec::new()),
            Type::BigRat => ("plainRational", Vec::new()),
            Type::Any => ("plainDynamic", Vec::new()),
            Type::Parameter(_) => ("plainInspected", Vec::new()),
            Type::Optional(present) => ("plainOptional", vec![self.mapper(present)]),
            Type::Set(member) => ("plainSet", vec![self.order(member), self.mapper(member)]),
            Type::Map(key, item) => {
                ("plainMap", vec![self.order(key), self.mapper(key), self.mapper(item)])
            }
            _ => {
                return Conversion {
                    function: self.converter(Direction::Outward, ty),
                    parts: Vec::new(),
                };
            }
        };
        Conversion { function: self.global(name), parts }
    }

    pub(super) fn plain_function(&mut self, ty: &Type) -> (Vec<ts::Pat>, TsType, Vec<ts::Stmt>) {
        let body = match ty {
            Type::Function(signature) => self.plain_callback(ty, signature),
            _ if is_untagged(&self.program.types, ty) => self.plain_member(ty),
            Type::Union(id) => self.plain_variant(*id),
            _ => returning(
                self.plain_fields(ty, 0)
                    .map_or_else(shallow_copy, |fields| ts::object(None, fields)),
            ),
        };
        (vec![ts::binding(VALUE, Some(self.ty(ty)))], self.public_type(ty, Maker::Library), body)
    }

    /// None if they are all plain as they are.
    fn plain_fields(&mut self, ty: &Type, variant: usize) -> Option<Vec<(String, ts::Expr)>> {
        let fields = self.named_fields(ty, variant);
        if fields.iter().all(|(_, field)| self.is_shareable(&field.ty)) {
            return None;
        }
        let fields = fields.into_iter().map(|(name, field)| {
            (name.to_owned(), self.plain(ts::member(ts::name(VALUE), name), &field.ty))
        });
        Some(fields.collect())
    }

    fn plain_variant(&mut self, id: UnionId) -> Vec<ts::Stmt> {
        let variants = &self.program.types.unions[id].variants;
        let mut cases = Vec::new();
        for (position, variant) in variants.iter().enumerate() {
            let Some(mut fields) = self.plain_fields(&Type::Union(id), position) else { continue };
            fields.insert(0, (TAG.to_owned(), ts::string(&variant.name)));
            cases.push((Some(ts::string(&variant.name)), returning(ts::object(None, fields))));
        }
        if cases.is_empty() {
            return returning(shallow_copy());
        }
        cases.extend((cases.len() < variants.len()).then(|| (None, returning(shallow_copy()))));
        vec![ts::switch(ts::member(ts::name(VALUE), TAG), cases)]
    }

    fn plain_member(&mut self, either: &Type) -> Vec<ts::Stmt> {
        let members = self.program.types.members(either);
        let cases = members.iter().enumerate().map(|(position, member)| {
            let test = (position + 1 < members.len()).then(|| ts::string(class(member).name()));
            let value = ts::cast(ts::name(VALUE), self.ty(member));
            (test, returning(self.plain(value, member)))
        });
        let cases = cases.collect();
        vec![ts::switch(self.call("classOf", vec![ts::name(VALUE)]), cases)]
    }

    fn plain_callback(&mut self, ty: &Type, signature: &Signature) -> Vec<ts::Stmt> {
        let names = argument_names(signature.params.len());
        let args = names.iter().zip(&signature.params).enumerate().map(|(position, (name, ty))| {
            self.checked(ts::name(name), ts::string(&format!("argument {}", position + 1)), ty)
        });
        let call = ts::call(ts::name(VALUE), args.collect());
        let waits = self.program.values_have(ty, Interruption::Wait);
        let result = self.plain(if waits { ts::awaited(call) } else { call }, &signature.result);
        returning(forwarding(&names, waits, result))
    }
}

fn shallow_copy() -> ts::Expr {
    ts::object(Some(ts::name(VALUE)), Vec::new())
}
