//! From a type as it is written to the type that it means.

use mochi_diagnostics::{Code, Span};
use mochi_ir::Type;
use mochi_syntax::ast::{self, TypeKind};

use crate::Checker;
use crate::report::{counted, suggest};

const PRIMITIVES: &[(&str, Type)] = &[
    ("int", Type::Int),
    ("float", Type::Float),
    ("bool", Type::Bool),
    ("string", Type::String),
    ("bigint", Type::BigInt),
    ("bigrat", Type::BigRat),
    ("any", Type::Any),
    ("void", Type::Void),
    ("unit", Type::Void),
];

pub(crate) fn primitive(name: &str) -> Option<Type> {
    PRIMITIVES.iter().find(|(spelling, _)| *spelling == name).map(|(_, ty)| ty.clone())
}

impl Checker<'_> {
    /// Any type but `void`.
    pub(crate) fn value_type(&mut self, written: &ast::Type) -> Type {
        match self.resolve_type(written) {
            Type::Void => {
                let hint = "only a function's result can be `void`";
                self.report(Code::InvalidType, written.span, "`void` has no values", hint).ty
            }
            ty => ty,
        }
    }

    pub(crate) fn resolve_type(&mut self, written: &ast::Type) -> Type {
        match &written.kind {
            TypeKind::Named(name, args) => self.applied_type(name, args, written.span),
            TypeKind::Nil => Type::Void,
            TypeKind::Optional(inner) => self.value_type(inner).optional(),
            TypeKind::Either(alternatives) => {
                let mut others = alternatives.iter().filter(|ty| ty.kind != TypeKind::Nil);
                match (others.next(), others.next()) {
                    (Some(only), None) => self.value_type(only).optional(),
                    _ => self.not_built("unions of types such as `int | string`", written.span).ty,
                }
            }
            TypeKind::Function(params, result) => {
                let params = params.iter().map(|param| self.value_type(param)).collect();
                let result = result.as_ref().map_or(Type::Void, |ty| self.resolve_type(ty));
                Type::function(params, result)
            }
            TypeKind::Record(fields) => {
                let fields = self.fields(fields).into_iter().map(|field| (field.name, field.ty));
                self.structural(fields.collect())
            }
            TypeKind::Error => Type::Unknown,
        }
    }

    fn applied_type(&mut self, name: &ast::Name, args: &[ast::Type], span: Span) -> Type {
        let args: Vec<Type> = args.iter().map(|arg| self.value_type(arg)).collect();
        let wanted = match (self.named_type(name), name.text.as_str(), args.as_slice()) {
            (Some(Type::Unknown), ..) => return Type::Unknown,
            (Some(ty), _, []) => return ty,
            (Some(_), ..) => 0,
            (_, "list", [element]) => return Type::list(element.clone()),
            (_, "option", [inner]) => return inner.clone().optional(),
            (_, "set", [member]) => return Type::set(self.key_type(member, span)),
            (_, "map", [key, value]) => return Type::map(self.key_type(key, span), value.clone()),
            (_, "list" | "set" | "option", _) => 1,
            (_, "map", _) => 2,
            (_, "future" | "chan" | "stream", _) => {
                return self.not_built(&format!("`{}`", name.text), span).ty;
            }
            _ => return self.unknown_type(name),
        };
        let message = format!("`{}` takes {}", name.text, counted(wanted, "type argument"));
        self.report(Code::InvalidType, span, message, "as in `list<int>` or `map<string, int>`").ty
    }

    pub(crate) fn key_type(&mut self, key: &Type, span: Span) -> Type {
        if self.program.types.mentions(key, |part| matches!(part, Type::Function(_))) {
            let hint = "use a number, a string or a record that stands for it";
            self.report(Code::InvalidType, span, "a function cannot be a key", hint);
        }
        key.clone()
    }

    pub(crate) fn unknown_type(&mut self, name: &ast::Name) -> Type {
        let primitives = PRIMITIVES.iter().map(|(spelling, _)| *spelling);
        let known = self.declarations.types.keys().copied().chain(primitives);
        let hint = suggest(&name.text, known, "declare it with `type`");
        let message = format!("there is no type `{}`", name.text);
        self.report(Code::UnknownType, name.span, message, hint).ty
    }

    /// A variant's name stands for its union.
    pub(crate) fn named_type(&mut self, name: &ast::Name) -> Option<Type> {
        let text = name.text.as_str();
        if let Some(ty) = self.declarations.types.get(text) {
            return Some(ty.clone());
        }
        let Some((key, target)) = self.declarations.aliases.remove_entry(text) else {
            let union = || Some(Type::Union(self.variant(text, &Type::Unknown)?.0));
            return primitive(text).or_else(union);
        };
        self.declarations.aliases.insert(key, None);
        let ty = match target {
            Some(target) => self.resolve_type(target),
            None => {
                let message = format!("the alias `{text}` is defined by itself");
                self.report(Code::InvalidType, name.span, message, "make it a record or a union").ty
            }
        };
        self.declarations.types.insert(key, ty.clone());
        Some(ty)
    }
}
