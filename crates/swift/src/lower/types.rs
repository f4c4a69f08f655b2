//! The spelling of types.

use mochi_ir as ir;

use super::{Conformance, Lowerer};
use crate::syntax::Type;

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
        match ty {
            ir::Type::List(element) => Type::Array(Box::new(self.ty(element))),
            ir::Type::Optional(inner) => Type::Optional(Box::new(self.ty(inner))),
            ir::Type::Record(_) | ir::Type::Union(_) => Type::named(self.names.of_type(ty)),
            ir::Type::Function(signature) => {
                let params = signature.params.iter().map(|param| self.escaping(param)).collect();
                Type::Function(params, Box::new(self.ty(&signature.result)))
            }
            _ => {
                let parts = self.program.types.parts(ty);
                let arguments = parts.into_iter().map(|part| self.ty(part)).collect();
                Type::Named(self.global(nominal(ty)), arguments)
            }
        }
    }

    /// The type of a parameter that may be kept beyond the call.
    pub(super) fn escaping(&mut self, ty: &ir::Type) -> Type {
        let spelled = self.ty(ty);
        if matches!(ty, ir::Type::Function(_)) { spelled.modified("@escaping") } else { spelled }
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
        self.use_symbol(nominal(ty));
        if let ir::Type::Set(key) | ir::Type::Map(key, _) = ty {
            self.require(key, Conformance::Ordered);
        }
        self.program.types.parts(ty).into_iter().for_each(|part| self.use_type(part));
    }
}
