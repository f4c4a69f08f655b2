//! From a type as it is written to the type that it means.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Handle, ParameterId, Type};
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
            TypeKind::Either(alternatives) => self.either_type(alternatives),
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
        let handle = Handle::WRITABLE.into_iter().find(|it| it.word() == name.text);
        let resolve =
            if handle == Some(Handle::Future) { Self::resolve_type } else { Self::value_type };
        let args: Vec<Type> = args.iter().map(|arg| resolve(self, arg)).collect();
        let wanted = match (self.named_type(name), name.text.as_str(), args.as_slice()) {
            (Some(Type::Unknown), ..) => return Type::Unknown,
            (Some(ty), ..) => {
                let params = self.parameters_of(name);
                if params.len() == args.len() {
                    return self
                        .program
                        .types
                        .substitute(&ty, &params.into_iter().zip(args).collect());
                }
                params.len()
            }
            (_, "list", [element]) => return Type::list(element.clone()),
            (_, "option", [inner]) => return inner.clone().optional(),
            (_, "set", [member]) => return Type::set(self.key_type(member, span)),
            (_, "map", [key, value]) => return Type::map(self.key_type(key, span), value.clone()),
            (_, "list" | "set" | "option", _) => 1,
            (_, "map", _) => 2,
            (_, _, [item]) if let Some(handle) = handle => return handle.of(item.clone()),
            _ if handle.is_some() => 1,
            _ => return self.unknown_type(name),
        };
        let message = format!("`{}` takes {}", name.text, counted(wanted, "type argument"));
        self.report(Code::InvalidType, span, message, "as in `list<int>` or `map<string, int>`").ty
    }

    pub(crate) fn key_type(&mut self, key: &Type, span: Span) -> Type {
        self.require_order(key, span);
        key.clone()
    }

    pub(crate) fn unknown_type(&mut self, name: &ast::Name) -> Type {
        if self.explain_qualified(&name.text, name.span) {
            return Type::Unknown;
        }
        let namespace = &self.declarations.namespaces[self.packages.at(name.span.start)];
        let primitives = PRIMITIVES.iter().map(|(spelling, _)| *spelling);
        let known = namespace.types.keys().copied().chain(primitives);
        let hint = crate::habits::for_type(&name.text)
            .map_or_else(|| suggest(&name.text, known, "declare it with `type`"), str::to_owned);
        let message = format!("there is no type `{}`", name.text);
        self.report(Code::UnknownType, name.span, message, hint).ty
    }

    /// The type parameters of the declaration that a name means.
    pub(crate) fn parameters_of(&mut self, name: &ast::Name) -> Vec<ParameterId> {
        let Some((package, text)) = self.packages.resolve(&name.text, name.span.start) else {
            return Vec::new();
        };
        match self.declarations.namespaces[package].parameters.get(text) {
            _ if self.parameter(name).is_some() => Vec::new(),
            Some(params) => params.clone(),
            None => self
                .named_type(name)
                .map_or(Vec::new(), |ty| Vec::from_iter(self.program.types.free_parameters(&ty))),
        }
    }

    /// A variant's name stands for its union, and a generic type's for its template.
    pub(crate) fn named_type(&mut self, name: &ast::Name) -> Option<Type> {
        self.note_type(name);
        let (package, text) = self.packages.resolve(&name.text, name.span.start)?;
        let declared = || self.declarations.namespaces[package].types.get(text).cloned();
        if let Some(ty) = self.parameter(name).or_else(declared) {
            return Some(ty);
        }
        let aliases = &mut self.declarations.namespaces[package].aliases;
        let Some((key, target)) = aliases.remove_entry(text) else {
            return primitive(text).or_else(|| {
                let union = Type::Union(self.variant(&name.text, name.span, &Type::Unknown)?.0);
                Some(
                    self.program
                        .types
                        .generic(&union)
                        .map_or(union.clone(), |it| it.template.clone()),
                )
            });
        };
        aliases.insert(key, None);
        let ty = match target {
            Some(target) => self.resolve_type(target),
            None => {
                let message = format!("the alias `{text}` is defined by itself");
                self.report(Code::InvalidType, name.span, message, "make it a record or a union").ty
            }
        };
        self.declarations.namespaces[package].types.insert(key, ty.clone());
        Some(ty)
    }
}
