use std::collections::HashSet;
use std::sync::Arc;

use crate::{Arena, Id, Range};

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

    /// Whether a part of such a value can be changed in place.
    pub fn is_aggregate(&self) -> bool {
        use Type::{Any, List, Map, Record, Set};
        matches!(self.without_nil(), List(_) | Set(_) | Map(..) | Record(_) | Any)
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
    pub doc: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Union {
    pub name: String,
    pub variants: Vec<Variant>,
    pub doc: Vec<String>,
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
}

impl Types {
    /// The types that `ty` is directly made of.
    pub fn parts<'a>(&'a self, ty: &'a Type) -> Vec<&'a Type> {
        match ty {
            Type::List(part) | Type::Set(part) | Type::Optional(part) => vec![part],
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
            }
        }
        false
    }
}
