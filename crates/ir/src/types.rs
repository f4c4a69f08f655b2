use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use crate::generics::Instances;
use crate::{Agent, AgentId, Arena, Generic, Handle, Id, Parameter, ParameterId, Range};

pub type RecordId = Id<Record>;
pub type UnionId = Id<Union>;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Type {
    /// Not inferred yet, or the type of a mistake. No accepted program has it.
    Unknown,
    Void,
    Bool,
    Int,
    Float,
    BigInt,
    BigRat,
    String,
    /// Holds any value but a function, nil included.
    Any,
    List(Arc<Type>),
    Set(Arc<Type>),
    Map(Arc<Type>, Arc<Type>),
    /// Never of an optional or of `Any`.
    Optional(Arc<Type>),
    Record(RecordId),
    Union(UnionId),
    Function(Arc<Signature>),
    /// The `T` of a generic function or type. Where it is made optional, it never admits nil.
    Parameter(ParameterId),
    Agent(AgentId),
    Handle(Handle, Arc<Type>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Signature {
    pub params: Vec<Type>,
    pub result: Type,
}

impl Type {
    pub fn list(element: Type) -> Type {
        Type::List(Arc::new(element))
    }

    pub fn set(element: Type) -> Type {
        Type::Set(Arc::new(element))
    }

    pub fn map(key: Type, value: Type) -> Type {
        Type::Map(Arc::new(key), Arc::new(value))
    }

    pub fn function(params: Vec<Type>, result: Type) -> Type {
        Type::Function(Arc::new(Signature { params, result }))
    }

    /// The type that has this one's values and nil.
    pub fn optional(self) -> Type {
        if self.admits_nil() { self } else { Type::Optional(Arc::new(self)) }
    }

    pub fn admits_nil(&self) -> bool {
        matches!(self, Type::Optional(_) | Type::Any)
    }

    pub fn without_nil(&self) -> &Type {
        match self {
            Type::Optional(inner) => inner,
            other => other,
        }
    }

    /// The elements of a list or a set, or the values of a map.
    pub fn element(&self) -> Option<&Type> {
        match self {
            Type::List(element) | Type::Set(element) | Type::Map(_, element) => Some(element),
            _ => None,
        }
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Type::Int | Type::Float | Type::BigInt | Type::BigRat)
    }

    /// Whether all who hold such a value share it. It is only equal to itself.
    pub fn is_reference(&self) -> bool {
        matches!(self.without_nil(), Type::Agent(_) | Type::Handle(..))
    }

    /// Whether a part of such a value can be changed in place.
    pub fn is_aggregate(&self) -> bool {
        use Type::{Any, List, Map, Parameter, Record, Set};
        matches!(self.without_nil(), List(_) | Set(_) | Map(..) | Record(_) | Any | Parameter(_))
    }
}

#[derive(Clone, Debug)]
pub struct Field {
    /// The Mochi spelling, which printing and JSON use.
    pub name: String,
    pub ty: Type,
    pub doc: Vec<String>,
    /// For an `Int`, every value that the field holds.
    pub range: Range,
}

impl Field {
    pub fn new(name: impl Into<String>, ty: Type) -> Field {
        Field { name: name.into(), ty, doc: Vec::new(), range: Range::FULL }
    }
}

#[derive(Clone, Debug)]
pub struct Record {
    pub name: String,
    /// The type of a literal such as `{a: 1}`. Its name is only a suggestion and is never printed.
    pub structural: bool,
    pub fields: Vec<Field>,
    pub generic: Option<Generic>,
    pub doc: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Union {
    pub name: String,
    /// A union of types such as `int | string`. Each variant has one member as its only field,
    /// and shows as that member. Its name is only a suggestion.
    pub either: bool,
    pub variants: Vec<Variant>,
    pub generic: Option<Generic>,
    pub doc: Vec<String>,
}

impl Union {
    /// Whether it is a union of types that no alias has named.
    pub fn has_made_up_name(&self) -> bool {
        self.name.contains(' ')
    }
}

/// Its fields never change once it is built.
#[derive(Clone, Debug)]
pub struct Variant {
    pub name: String,
    pub fields: Vec<Field>,
    pub doc: Vec<String>,
}

/// The definitions that record and union types refer to.
#[derive(Clone, Debug, Default)]
pub struct Types {
    pub records: Arena<Record>,
    pub unions: Arena<Union>,
    pub parameters: Arena<Parameter>,
    pub agents: Arena<Agent>,
    structurals: HashMap<Vec<(String, Type)>, RecordId>,
    eithers: HashMap<Vec<Type>, UnionId>,
    pub(crate) instances: Instances,
}

impl Types {
    /// What a structural record is called until a variable or a field suggests better.
    pub const UNNAMED: &str = "Row";

    /// The one structural record with these fields.
    pub fn structural(&mut self, fields: Vec<(String, Type)>) -> Type {
        let id = self.structurals.entry(fields).or_insert_with_key(|fields| {
            self.records.add(Record {
                name: Self::UNNAMED.to_owned(),
                structural: true,
                fields: fields.iter().map(|(name, ty)| Field::new(name, ty.clone())).collect(),
                generic: None,
                doc: Vec::new(),
            })
        });
        Type::Record(*id)
    }

    /// The one union of these types, of which none is optional, `any` or such a union itself.
    pub fn either(&mut self, mut members: Vec<Type>) -> Type {
        members.sort();
        members.dedup();
        if let [only] = members.as_slice() {
            return only.clone();
        }
        if let Some(id) = self.eithers.get(&members) {
            return Type::Union(*id);
        }
        let variant = |member: &Type| Variant {
            name: self.phrase(member),
            fields: vec![Field::new("value", member.clone())],
            doc: Vec::new(),
        };
        let mut variants: Vec<Variant> = members.iter().map(variant).collect();
        for position in 1..variants.len() {
            if variants[..position].iter().any(|other| other.name == variants[position].name) {
                variants[position].name += &format!(" {position}");
            }
        }
        let name = Vec::from_iter(variants.iter().map(|variant| &*variant.name)).join(" or ");
        let id =
            self.unions.add(Union { name, either: true, variants, generic: None, doc: Vec::new() });
        self.eithers.insert(members, id);
        Type::Union(id)
    }

    /// The members of a union of types, or none for any other type.
    pub fn members<'a>(&'a self, ty: &'a Type) -> Vec<&'a Type> {
        if self.is_either(ty) { self.parts(ty) } else { Vec::new() }
    }

    /// For a union of types, the class of each member, if no two share one.
    pub fn members_apart<T: PartialEq>(&self, ty: &Type, class: fn(&Type) -> T) -> Option<Vec<T>> {
        let classes = Vec::from_iter(self.members(ty).into_iter().map(class));
        let are_distinct = (1..classes.len()).all(|at| !classes[..at].contains(&classes[at]));
        (!classes.is_empty() && are_distinct).then_some(classes)
    }

    pub fn is_either(&self, ty: &Type) -> bool {
        matches!(ty, Type::Union(id) if self.unions[*id].either)
    }

    /// A type in words that can be made into a name, as in "list of int".
    pub fn phrase(&self, ty: &Type) -> String {
        let head = match ty {
            Type::Unknown | Type::Void => "void",
            Type::Bool => "bool",
            Type::Int => "int",
            Type::Float => "float",
            Type::BigInt => "big int",
            Type::BigRat => "big rat",
            Type::String => "string",
            Type::Any => "any",
            Type::List(_) => "list",
            Type::Set(_) => "set",
            Type::Map(..) => "map",
            Type::Optional(inner) => return format!("optional {}", self.phrase(inner)),
            Type::Record(id) if self.records[*id].structural => return "record".to_owned(),
            Type::Record(id) => &self.records[*id].name,
            Type::Union(id) => &self.unions[*id].name,
            Type::Function(_) => return "function".to_owned(),
            Type::Parameter(id) => &self.parameters[*id].name,
            Type::Agent(id) => &self.agents[*id].name,
            Type::Handle(handle, _) => handle.word(),
        };
        let components = Vec::from_iter(self.components(ty).into_iter().map(|ty| self.phrase(ty)));
        if components.is_empty() {
            head.to_owned()
        } else {
            format!("{head} of {}", components.join(" and "))
        }
    }

    /// The types that `ty` is directly made of.
    pub fn parts<'a>(&'a self, ty: &'a Type) -> Vec<&'a Type> {
        match ty {
            Type::List(part) | Type::Set(part) | Type::Optional(part) => vec![part],
            Type::Handle(handle, part) if handle.is_generic() => vec![part],
            Type::Map(key, value) => vec![key, value],
            Type::Record(id) => self.records[*id].fields.iter().map(|field| &field.ty).collect(),
            Type::Union(id) => {
                let fields = self.unions[*id].variants.iter().flat_map(|variant| &variant.fields);
                fields.map(|field| &field.ty).collect()
            }
            Type::Function(signature) => {
                signature.params.iter().chain([&signature.result]).collect()
            }
            _ => Vec::new(),
        }
    }

    pub fn holds_function(&self, ty: &Type) -> bool {
        self.mentions(ty, |part| matches!(part, Type::Function(_)))
    }

    pub fn holds_reference(&self, ty: &Type) -> bool {
        self.mentions(ty, Type::is_reference)
    }

    /// Whether its values can be printed, sorted, sent and stored.
    pub fn is_data(&self, ty: &Type) -> bool {
        !self.mentions(ty, |part| part.is_reference() || matches!(part, Type::Function(_)))
    }

    /// Whether `test` holds for `ty` or for a type anywhere inside it.
    pub fn mentions(&self, ty: &Type, test: impl Fn(&Type) -> bool) -> bool {
        let mut seen = HashSet::new();
        let mut pending = vec![ty];
        while let Some(ty) = pending.pop() {
            if test(ty) {
                return true;
            }
            if !matches!(ty, Type::Record(_) | Type::Union(_)) || seen.insert(ty) {
                pending.extend(self.parts(ty));
                pending.extend(self.generic(ty).into_iter().flat_map(|it| &it.arguments));
            }
        }
        false
    }
}
