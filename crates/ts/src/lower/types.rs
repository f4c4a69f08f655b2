//! Types, and the definitions of records and unions.

use mochi_ir::{Field, Interruption, Range, RecordId, Type, UnionId};

use super::Lowering;
use super::either::is_untagged;
use super::library::Maker;
use super::symbols::Symbol;
use crate::tree::{self as ts, TsType};

/// The property that tells a union's variants apart.
pub(super) const TAG: &str = "kind";

/// Who sees a type: the program's own code, or code that is written in TypeScript.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum View {
    Own,
    Plain,
}

/// Whether `===` is Mochi's equality, and so a `Map` can take it as a key.
pub(super) fn is_primitive(ty: &Type) -> bool {
    matches!(ty.without_nil(), Type::Bool | Type::Int | Type::Float | Type::BigInt | Type::String)
}

impl<'a> Lowering<'a> {
    /// The fields of a record, or of a union's variant, each with its property.
    pub(super) fn named_fields(&self, ty: &Type, variant: usize) -> Vec<(&'a str, &'a Field)> {
        let (types, names) = (&self.program.types, self.names);
        match *ty {
            Type::Record(id) => {
                let fields = types.records[id].fields.iter().enumerate();
                fields.map(|(at, field)| (names.field(id, at), field)).collect()
            }
            Type::Union(id) => {
                let fields = types.unions[id].variants[variant].fields.iter().enumerate();
                fields.map(|(at, field)| (names.variant_field(id, variant, at), field)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The type of a variable, a field or a result, whose ints lie in `range`.
    pub(super) fn slot_type(&mut self, ty: &Type, range: Range) -> TsType {
        let simple = |name| ts::type_named(name, Vec::new());
        match ty {
            Type::Int if !range.fits_double() => self.runtime_type("Int", Vec::new()),
            Type::Int | Type::Float => simple("number"),
            Type::Unknown | Type::Void => simple("void"),
            Type::Bool => simple("boolean"),
            Type::BigInt => simple("bigint"),
            Type::String => simple("string"),
            Type::BigRat => self.runtime_type("Rational", Vec::new()),
            Type::Any => self.runtime_type("Dynamic", Vec::new()),
            Type::List(element) => ts::array_type(self.ty(element)),
            Type::Set(member) => ts::type_named("Set", vec![self.ty(member)]),
            Type::Map(key, value) => ts::type_named("Map", vec![self.ty(key), self.ty(value)]),
            Type::Optional(inner) => ts::union_type(vec![self.ty(inner), simple("null")]),
            Type::Parameter(id) => simple(self.names.parameter(*id)),
            Type::Union(id)
                if is_untagged(&self.program.types, ty)
                    && self.program.types.unions[*id].has_made_up_name() =>
            {
                self.untagged(ty)
            }
            Type::Record(_) | Type::Union(_) => {
                let (definition, arguments) = self.program.types.definition(ty);
                let arguments = arguments.iter().map(|argument| self.ty(argument)).collect();
                ts::type_named(&self.mention(Symbol::Type(definition)), arguments)
            }
            Type::Function(signature) => {
                let params = signature.params.iter().map(|ty| self.ty(ty)).collect();
                let result = self.ty(&signature.result);
                function_type(params, self.result_of_values(ty, result))
            }
            Type::Agent(_) => simple(&self.mention(Symbol::Type(ty.clone()))),
            Type::Handle(handle, _) => {
                let parts =
                    self.program.types.parts(ty).into_iter().map(|it| self.ty(it)).collect();
                self.runtime_type(handle.class(self.program.handlers_wait()), parts)
            }
        }
    }

    /// Where some functions of a type wait, the others need not seem to.
    pub(super) fn result_of_values(&self, function: &Type, result: TsType) -> TsType {
        match self.program.values_have(function, Interruption::Wait) {
            true => ts::union_type(vec![result.clone(), ts::promise(result)]),
            false => result,
        }
    }

    /// The type of a value in a collection.
    pub(super) fn ty(&mut self, ty: &Type) -> TsType {
        self.slot_type(ty, self.program.stored_range)
    }

    /// Whether a `number` somewhere in the type is spelled `Int`.
    pub(super) fn holds_wide_ints(&self, ty: &Type) -> bool {
        fn has_int(ty: &Type) -> bool {
            match ty.without_nil() {
                Type::Int => true,
                Type::Handle(_, item) => has_int(item),
                Type::Map(key, value) => has_int(key) || has_int(value),
                Type::Function(signature) => {
                    signature.params.iter().chain([&signature.result]).any(has_int)
                }
                other => other.element().is_some_and(has_int),
            }
        }
        !self.program.stored_range.fits_double() && has_int(ty)
    }

    pub(super) fn definition(&mut self, ty: &Type, out: &mut Vec<ts::Stmt>) {
        self.define(self.names.of_type(ty), ty, View::Own, out);
    }

    pub(super) fn twin_definition(&mut self, name: &str, ty: &Type, out: &mut Vec<ts::Stmt>) {
        self.define(name, ty, View::Plain, out);
    }

    fn define(&mut self, name: &str, ty: &Type, view: View, out: &mut Vec<ts::Stmt>) {
        let types = &self.program.types;
        let params = self.parameter_names(&Vec::from_iter(types.free_parameters(ty)));
        match *ty {
            Type::Record(id) => {
                let interface =
                    ts::interface(name, &params, self.properties(id, view), view == View::Plain);
                self.documented(&types.records[id].doc, interface, out);
            }
            Type::Union(id) => {
                let union = &types.unions[id];
                let alternatives = match is_untagged(types, ty) {
                    true if union.has_made_up_name() => return,
                    true => union
                        .variants
                        .iter()
                        .map(|it| self.field_type(&it.fields[0], view))
                        .collect(),
                    false => (0..union.variants.len())
                        .map(|variant| self.variant_type(id, variant, view))
                        .collect(),
                };
                self.documented(
                    &self.union_doc(id),
                    ts::type_alias(name, &params, ts::union_type(alternatives)),
                    out,
                );
            }
            _ => {}
        }
    }

    fn untagged(&mut self, either: &Type) -> TsType {
        ts::union_type(
            self.program.types.members(either).into_iter().map(|it| self.ty(it)).collect(),
        )
    }

    fn field_type(&mut self, field: &Field, view: View) -> TsType {
        if view == View::Plain {
            self.public_type(&field.ty, Maker::Caller)
        } else {
            self.slot_type(&field.ty, field.range)
        }
    }

    pub(super) fn properties(&mut self, id: RecordId, view: View) -> Vec<(ts::Ident, TsType)> {
        let fields = &self.program.types.records[id].fields;
        let property = |(position, field): (usize, &Field)| {
            let name = self.names.field(id, position);
            let key = self.trivia.documented(name, &field.doc);
            (key, self.field_type(field, view))
        };
        fields.iter().enumerate().map(property).collect()
    }

    fn variant_type(&mut self, union: UnionId, index: usize, view: View) -> TsType {
        let variant = &self.program.types.unions[union].variants[index];
        let mut properties = vec![(ts::ident(TAG), ts::string_type(&variant.name))];
        for (position, field) in variant.fields.iter().enumerate() {
            let key = ts::ident(self.names.variant_field(union, index, position));
            properties.push((key, self.field_type(field, view)));
        }
        ts::readonly_object_type(properties)
    }

    /// Editors show no comment from inside a union type, so the variants' join the union's own.
    fn union_doc(&self, id: UnionId) -> Vec<String> {
        let union = &self.program.types.unions[id];
        let mut doc = union.doc.clone();
        for variant in &union.variants {
            let fields = variant.fields.iter().map(|field| (&field.name, &field.doc));
            let parts = [(&variant.name, &variant.doc)].into_iter().chain(fields);
            let parts = parts.filter(|(_, doc)| !doc.is_empty());
            doc.extend(parts.map(|(name, doc)| format!("- `{name}`: {}", doc.join(" "))));
        }
        doc
    }
}

pub(super) fn function_type(params: Vec<TsType>, result: TsType) -> TsType {
    let is_alone = params.len() == 1;
    let name = |position: usize| {
        if is_alone { "value".to_owned() } else { format!("value{}", position + 1) }
    };
    ts::function_type((0..).map(name).zip(params).collect(), result)
}
