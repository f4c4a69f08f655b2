//! Types as run-time values. JavaScript's own cannot tell an int from a float, or name a record.

use std::collections::{BTreeMap, HashMap, HashSet};

use heck::ToLowerCamelCase;
use mochi_ir::Type;

use super::Lowering;
use super::either::is_untagged;
use crate::tree::{self as ts, Trivia};

/// The run-time types of the records and unions that are in use.
#[derive(Default)]
pub(super) struct Descriptors {
    names: HashMap<Type, String>,
    taken: HashSet<String>,
    undefined: BTreeMap<Type, String>,
}

impl Descriptors {
    pub(super) fn has_name(&self, name: &str) -> bool {
        self.taken.contains(name)
    }
}

impl Lowering<'_> {
    pub(super) fn descriptor(&mut self, ty: &Type) -> ts::Expr {
        let (name, parts) = match ty {
            Type::Bool => return self.global("boolType"),
            Type::Int => return self.global("intType"),
            Type::Float => return self.global("floatType"),
            Type::BigInt => return self.global("bigintType"),
            Type::BigRat => return self.global("rationalType"),
            Type::String => return self.global("stringType"),
            // What a library's caller passes for a `T` that is looked into has become an `any`.
            Type::Parameter(_) if self.is_index() && !self.is_describing => {
                return ts::generic_call(
                    self.global("inspectedType"),
                    vec![self.ty(ty)],
                    Vec::new(),
                );
            }
            Type::Parameter(id) => return ts::name(&self.description_name(*id)),
            Type::Record(_) | Type::Union(_) => {
                let name = ts::name(&self.descriptor_name(ty));
                let params = self.program.types.free_parameters(ty);
                let args = Vec::from_iter(
                    params.into_iter().map(|id| self.descriptor(&Type::Parameter(id))),
                );
                return if args.is_empty() { name } else { ts::call(name, args) };
            }
            Type::List(element) => ("listType", vec![element]),
            Type::Set(member) => ("setType", vec![member]),
            Type::Optional(inner) => ("optionalType", vec![inner]),
            Type::Map(key, value) => ("mapType", vec![key, value]),
            Type::Any
            | Type::Unknown
            | Type::Void
            | Type::Function(_)
            | Type::Agent(_)
            | Type::Handle(..) => {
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
        if let Some(name) = self.descriptors.names.get(ty) {
            return name.clone();
        }
        let name = self.free_name(&format!("{}Type", self.names.of_type(ty).to_lower_camel_case()));
        self.descriptors.names.insert(ty.clone(), name.clone());
        self.descriptors.undefined.insert(ty.clone(), name.clone());
        self.descriptors.taken.insert(name.clone());
        name
    }

    /// The constants that [`Self::descriptor`] has named, and those that they name in turn. A union
    /// of types needs its members at once, and any of those that is one too has an earlier id.
    pub(super) fn descriptor_definitions(&mut self) -> Vec<ts::Stmt> {
        let mut defined = BTreeMap::new();
        self.is_describing = true;
        while let Some((ty, name)) = self.descriptors.undefined.pop_first() {
            let definition = self.descriptor_definition(&name, &ty);
            defined.insert((self.program.types.is_either(&ty), ty), definition);
        }
        self.is_describing = false;
        defined.into_values().flat_map(|it| [it, self.trivia.statement(Trivia::Blank)]).collect()
    }

    /// A constant, or for a generic type a function of its parameters' descriptions.
    fn descriptor_definition(&mut self, name: &str, ty: &Type) -> ts::Stmt {
        let described = self.ty(ty);
        let annotation = self.runtime_type("Type", vec![described]);
        let type_params = Vec::from_iter(self.program.types.free_parameters(ty));
        if type_params.is_empty() {
            return ts::constant(ts::binding(name, Some(annotation)), self.describe(ty));
        }
        let params = type_params.iter().map(|id| self.description_parameter(*id, true)).collect();
        let body = vec![ts::return_stmt(Some(self.describe(ty)))];
        ts::function(name, &self.parameter_names(&type_params), params, annotation, body)
    }

    fn describe(&mut self, ty: &Type) -> ts::Expr {
        let types = &self.program.types;
        let lazily = |value| ts::arrow_to(&[], value);
        match *ty {
            Type::Record(id) => {
                let record = &types.records[id];
                let name = if record.structural { ts::null() } else { ts::string(&record.name) };
                let fields = self.fields(ty, 0);
                self.call("recordType", vec![name, lazily(fields)])
            }
            Type::Union(id) if types.unions[id].either => {
                let members =
                    ts::array(types.members(ty).into_iter().map(|member| self.descriptor(member)));
                let tags = ts::array(
                    types.unions[id].variants.iter().map(|variant| ts::string(&variant.name)),
                );
                self.call(
                    "eitherType",
                    [members]
                        .into_iter()
                        .chain((!is_untagged(types, ty)).then_some(tags))
                        .collect(),
                )
            }
            Type::Union(id) => {
                let variants =
                    types.unions[id].variants.iter().enumerate().map(|(index, variant)| {
                        let fields = self.fields(ty, index);
                        ts::array([ts::string(&variant.name), fields])
                    });
                let variants = lazily(ts::array(variants));
                self.call("unionType", vec![variants])
            }
            _ => self.descriptor(ty),
        }
    }

    fn fields(&mut self, ty: &Type, variant: usize) -> ts::Expr {
        ts::array(self.named_fields(ty, variant).into_iter().map(|(property, field)| {
            let renamed = (property != field.name).then(|| ts::string(property));
            ts::array(
                [ts::string(&field.name), self.descriptor(&field.ty)].into_iter().chain(renamed),
            )
        }))
    }
}
