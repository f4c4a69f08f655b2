//! Types as run-time values. JavaScript's own cannot tell an int from a float, or name a record.

use std::collections::BTreeSet;

use heck::ToLowerCamelCase;
use mochi_ir::{Field, Type};

use super::Lowering;
use crate::tree::{self as ts, Trivia};

impl Lowering<'_> {
    pub(super) fn descriptor(&mut self, ty: &Type) -> ts::Expr {
        let (name, parts) = match ty {
            Type::Bool => return self.global("boolType"),
            Type::Int => return self.global("intType"),
            Type::Float => return self.global("floatType"),
            Type::BigInt => return self.global("bigintType"),
            Type::BigRat => return self.global("rationalType"),
            Type::String => return self.global("stringType"),
            Type::Record(_) | Type::Union(_) => return ts::name(&self.descriptor_name(ty)),
            Type::List(element) => ("listType", vec![element]),
            Type::Set(member) => ("setType", vec![member]),
            Type::Optional(inner) => ("optionalType", vec![inner]),
            Type::Map(key, value) => ("mapType", vec![key, value]),
            Type::Any | Type::Unknown | Type::Void | Type::Function(_) => {
                return self.global("dynamicType");
            }
        };
        let parts = parts.into_iter().map(|part| self.descriptor(part)).collect();
        self.call(name, parts)
    }

    /// The comparison function of a type.
    pub(super) fn order(&mut self, ty: &Type) -> ts::Expr {
        self.global(match ty {
            Type::Int | Type::Float | Type::BigInt => "compareNumbers",
            Type::String => "compareText",
            Type::Bool => "compareBools",
            Type::BigRat => "compareRationals",
            Type::Any => "compareDynamic",
            _ => {
                let descriptor = self.descriptor(ty);
                return self.call("orderOf", vec![descriptor]);
            }
        })
    }

    fn descriptor_name(&mut self, ty: &Type) -> String {
        if let Some(name) = self.descriptors.get(ty) {
            return name.clone();
        }
        let mut name = format!("{}Type", self.names.of_type(ty).to_lower_camel_case());
        while self.names.is_taken(&name)
            || self.imports.is_exported(&name)
            || self.descriptors.values().any(|other| *other == name)
        {
            name += "Info";
        }
        self.descriptors.insert(ty.clone(), name.clone());
        name
    }

    /// The constants that [`Self::descriptor`] has named, and those that they name in turn.
    pub(super) fn descriptor_definitions(&mut self) -> Vec<ts::Stmt> {
        let (mut defined, mut out) = (BTreeSet::new(), Vec::new());
        while defined.len() < self.descriptors.len() {
            for (ty, name) in self.descriptors.clone() {
                if defined.insert(ty.clone()) {
                    let described = self.ty(&ty);
                    let annotation = self.runtime_type("Type", vec![described]);
                    out.push(ts::constant(
                        ts::binding(&name, Some(annotation)),
                        self.describe(&ty),
                    ));
                    out.push(self.trivia.statement(Trivia::Blank));
                }
            }
        }
        out
    }

    fn describe(&mut self, ty: &Type) -> ts::Expr {
        let types = &self.program.types;
        let lazily = |value| ts::arrow(Vec::new(), None, vec![ts::return_stmt(Some(value))]);
        match *ty {
            Type::Record(id) => {
                let record = &types.records[id];
                let name = if record.structural { ts::null() } else { ts::string(&record.name) };
                let fields = self.fields(&record.fields, |names, i| names.field(id, i));
                self.call("recordType", vec![name, lazily(fields)])
            }
            Type::Union(id) => {
                let variants =
                    types.unions[id].variants.iter().enumerate().map(|(index, variant)| {
                        let fields = self
                            .fields(&variant.fields, |names, i| names.variant_field(id, index, i));
                        ts::array([ts::string(&variant.name), fields])
                    });
                let variants = lazily(ts::array(variants));
                self.call("unionType", vec![variants])
            }
            _ => self.descriptor(ty),
        }
    }

    fn fields(
        &mut self,
        fields: &[Field],
        property: impl Fn(&mochi_ir::Names, usize) -> &str,
    ) -> ts::Expr {
        ts::array(fields.iter().enumerate().map(|(position, field)| {
            let property = property(&self.names, position);
            let renamed = (property != field.name).then(|| ts::string(property));
            ts::array(
                [ts::string(&field.name), self.descriptor(&field.ty)].into_iter().chain(renamed),
            )
        }))
    }
}
