//! The spelling of types.

use mochi_ir as ir;

use super::identity::WRAPPER;
use super::{Conformance, Lowerer};
use crate::syntax::{Expr, Type};

/// The name under which the runtime declares or extends a type.
pub(super) fn nominal(ty: &ir::Type) -> &'static str {
    match ty {
        ir::Type::Bool => "Bool",
        ir::Type::Int => "Int",
        ir::Type::Float => "Double",
        ir::Type::BigInt => "BigInt",
        ir::Type::BigRat => "BigRat",
        ir::Type::String => "String",
        ir::Type::Any => "Dynamic",
        ir::Type::List(_) => "Array",
        ir::Type::Set(_) => "SortedSet",
        ir::Type::Map(..) => "SortedMap",
        ir::Type::Optional(_) => "Optional",
        _ => "Void",
    }
}

impl Lowerer<'_> {
    pub(super) fn ty(&mut self, ty: &ir::Type) -> Type {
        self.use_type(ty);
        self.composed(ty, Self::ty)
    }

    /// A type, with each of its components as `spell` gives it.
    pub(super) fn composed(
        &mut self,
        ty: &ir::Type,
        spell: fn(&mut Self, &ir::Type) -> Type,
    ) -> Type {
        let types = &self.program.types;
        match ty {
            ir::Type::List(element) => Type::Array(Box::new(spell(self, element))),
            ir::Type::Optional(inner) => Type::Optional(Box::new(spell(self, inner))),
            ir::Type::Parameter(id) => Type::named(self.names.parameter(*id)),
            ir::Type::Record(_) | ir::Type::Union(_) | ir::Type::Agent(_) => {
                let arguments = types.definition(ty).1.iter().map(|it| spell(self, it)).collect();
                Type::Named(self.names.of_type(ty).to_owned(), arguments)
            }
            ir::Type::Function(signature) => {
                let param = |ty| escaping_if_function(spell(self, ty));
                let function = Type::Function {
                    params: signature.params.iter().map(param).collect(),
                    manner: self.manner_of_values(ty),
                    result: Box::new(spell(self, &signature.result)),
                };
                match self.is_wrapped(ty) {
                    true => Type::Named(self.global(WRAPPER), vec![function]),
                    false => function,
                }
            }
            _ => {
                let arguments = types.parts(ty).into_iter().map(|part| spell(self, part)).collect();
                Type::Named(self.global(self.class_of(ty)), arguments)
            }
        }
    }

    fn class_of(&self, ty: &ir::Type) -> &'static str {
        match ty {
            ir::Type::Handle(handle, _) => handle.class(self.program.handlers_wait()),
            _ => nominal(ty),
        }
    }

    /// `Point.self`
    pub(super) fn metatype(&mut self, ty: &ir::Type) -> Expr {
        Expr::Type(self.ty(ty)).member("self")
    }

    /// The type of a parameter that may be kept beyond the call.
    pub(super) fn escaping(&mut self, ty: &ir::Type) -> Type {
        escaping_if_function(self.ty(ty))
    }

    pub(super) fn runtime_type(&mut self, name: &str) -> Type {
        Type::named(self.global(name))
    }

    /// Ships what a type is made of, whether or not it is ever spelled.
    pub(super) fn use_type(&mut self, ty: &ir::Type) {
        if self.used_types.contains(ty) {
            return;
        }
        self.used_types.insert(ty.clone());
        self.use_symbol(self.class_of(ty));
        if self.is_wrapped(ty) {
            self.use_symbol(WRAPPER);
        }
        if let ir::Type::Set(key) | ir::Type::Map(key, _) = ty {
            self.require(key, Conformance::Ordered);
        }
        if self.public_types.contains(ty)
            && self.program.types.mentions(ty, |part| {
                matches!(part, ir::Type::Any | ir::Type::Map(..) | ir::Type::Set(_))
            })
        {
            self.use_symbol("Dictionary.init(SortedMap)");
        }
        let types = &self.program.types;
        types
            .parts(ty)
            .into_iter()
            .chain(types.components(ty))
            .for_each(|part| self.use_type(part));
    }
}

pub(super) fn escaping_if_function(ty: Type) -> Type {
    if matches!(ty, Type::Function { .. }) { ty.modified("@escaping") } else { ty }
}
