//! The JSON that a library's values are on both targets. `docs/json.md` describes it.

use crate::{Type, Types, Variant};

/// The key that names a union's variant.
pub const WIRE_TAG: &str = "kind";

/// What a JSON value is, before anything inside it is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WireShape {
    Bool,
    Number,
    String,
    Array,
    Object,
}

impl WireShape {
    /// As both runtimes spell it.
    pub fn name(self) -> &'static str {
        match self {
            WireShape::Bool => "bool",
            WireShape::Number => "number",
            WireShape::String => "string",
            WireShape::Array => "array",
            WireShape::Object => "object",
        }
    }

    fn of(member: &Type) -> WireShape {
        match member {
            Type::Bool => WireShape::Bool,
            Type::Int | Type::Float => WireShape::Number,
            Type::String | Type::BigInt | Type::BigRat => WireShape::String,
            Type::Map(key, _) if matches!(**key, Type::String | Type::Int) => WireShape::Object,
            Type::List(_) | Type::Set(_) | Type::Map(..) => WireShape::Array,
            _ => WireShape::Object,
        }
    }
}

impl Types {
    pub fn has_wire_form(&self, ty: &Type) -> bool {
        self.is_data(ty)
    }

    /// For a union of types whose members need no tag, the shape of each.
    pub fn wire_shapes(&self, ty: &Type) -> Option<Vec<WireShape>> {
        self.members_apart(ty, WireShape::of)
    }

    /// Of a record's field, or of one in the variant of a union.
    pub fn wire_key(&self, ty: &Type, variant: usize, position: usize) -> String {
        match *ty {
            Type::Record(id) => self.records[id].fields[position].name.clone(),
            Type::Union(id) => self.unions[id].variants[variant].wire_key(position),
            _ => String::new(),
        }
    }
}

impl Variant {
    /// A field's own name, unless the tag has that.
    fn wire_key(&self, position: usize) -> String {
        let mut key = self.fields[position].name.clone();
        if key == WIRE_TAG {
            while self.fields.iter().any(|field| field.name == key) {
                key += "_";
            }
        }
        key
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Field;

    #[test]
    fn members_go_untagged_only_if_json_tells_them_apart() {
        let mut types = Types::default();
        let mut shapes = |members: [Type; 2]| {
            let either = types.either(members.into());
            types.wire_shapes(&either)
        };
        assert_eq!(
            shapes([Type::Int, Type::String]),
            Some(vec![WireShape::Number, WireShape::String])
        );
        assert_eq!(shapes([Type::Int, Type::Float]), None);
        assert_eq!(shapes([Type::BigInt, Type::String]), None);
        assert_eq!(shapes([Type::list(Type::Int), Type::map(Type::Bool, Type::Int)]), None);
    }

    #[test]
    fn a_field_makes_way_for_the_tag() {
        let fields = ["kind", "kind_"].map(|name| Field::new(name, Type::Int)).into();
        let variant = Variant { name: "A".into(), fields, doc: Vec::new() };
        assert_eq!([variant.wire_key(0), variant.wire_key(1)], ["kind__", "kind_"]);
    }
}
