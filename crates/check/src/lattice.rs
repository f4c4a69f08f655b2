//! How types combine, and their holes: the parts that are not known yet.

use mochi_ir::{Field, RecordId, Type, Types};

use crate::Checker;

#[derive(Clone, Copy, PartialEq)]
enum Merge {
    /// Only the first type's holes change.
    Fill,
    Widen,
    /// Types that have nothing in common become `any`.
    WidenOrAny,
}

impl Checker<'_> {
    /// The type that both convert to, short of making one of them `any`.
    pub(crate) fn common(&mut self, a: &Type, b: &Type) -> Option<Type> {
        self.merge(a, b, Merge::Widen)
    }

    /// The narrowest type that holds the values of both.
    pub(crate) fn join(&mut self, a: &Type, b: &Type) -> Type {
        self.merge(a, b, Merge::WidenOrAny).unwrap_or(Type::Any)
    }

    /// `ty`, with its holes taken from `other`.
    pub(crate) fn fill(&mut self, ty: &Type, other: &Type) -> Type {
        self.merge(ty, other, Merge::Fill).unwrap_or_else(|| ty.clone())
    }

    fn merge(&mut self, a: &Type, b: &Type, how: Merge) -> Option<Type> {
        use Type::*;
        let widens = how != Merge::Fill;
        let merged = match (a, b) {
            _ if a == b => Some(a.clone()),
            (Unknown, known) | (known, Unknown) => Some(known.clone()),
            (Optional(a), _) => self.merge(a, b.without_nil(), how).map(Type::optional),
            (_, Optional(b)) if widens => self.merge(a, b, how).map(Type::optional),
            (_, Optional(b)) => self.merge(a, b, how),
            (List(a), List(b)) => self.merge(a, b, how).map(Type::list),
            (Set(a), Set(b)) => self.merge(a, b, how).map(Type::set),
            (Handle(handle, item), Handle(other, other_item)) if handle == other => {
                let filled = handle.of(self.fill(item, other_item));
                (!widens || self.differ_only_in_holes(&filled, b)).then_some(filled)
            }
            (Map(a_key, a), Map(b_key, b)) => {
                Some(Type::map(self.merge(a_key, b_key, how)?, self.merge(a, b, how)?))
            }
            _ if self.program.types.generic(a).is_some()
                && self.program.types.have_same_head(a, b) =>
            {
                self.merge_instances(a, b, how)
            }
            _ if widens && self.program.types.is_either(a) && *b != Any && self.converts(b, a) => {
                Some(a.clone())
            }
            _ if widens && self.program.types.is_either(b) && *a != Any && self.converts(a, b) => {
                Some(b.clone())
            }
            (Record(a), Record(b)) => self.merge_records(*a, *b, how),
            (Function(a), Function(b)) if a.params.len() == b.params.len() => {
                let params = a.params.iter().zip(&b.params).map(|(a, b)| self.fill(a, b)).collect();
                Some(Type::function(params, self.merge(&a.result, &b.result, how)?))
            }
            (Map(..), Record(id)) if self.is_structural(*id) => {
                let map = self.as_map_type(*id);
                self.merge(a, &map, how)
            }
            _ if !widens => None,
            (Record(_), Map(..)) => self.merge(b, a, how),
            (Any, _) | (_, Any) => Some(Any),
            (Int, wider @ (Float | BigInt | BigRat)) | (wider @ (Float | BigInt | BigRat), Int) => {
                Some(wider.clone())
            }
            (BigInt, BigRat) | (BigRat, BigInt) => Some(BigRat),
            _ => None,
        };
        merged.or_else(|| match how {
            Merge::Fill => Some(a.clone()),
            Merge::Widen => None,
            Merge::WidenOrAny => Some(Any),
        })
    }

    /// An instance cannot be converted, so only its holes change.
    fn merge_instances(&mut self, a: &Type, b: &Type, how: Merge) -> Option<Type> {
        let generic = self.program.types.generic(a)?.clone();
        let others = self.program.types.generic(b)?.arguments.clone();
        let arguments =
            generic.arguments.iter().zip(&others).map(|(a, b)| self.fill(a, b)).collect();
        let filled = self.program.types.instance(&generic.template, arguments);
        (how == Merge::Fill || self.differ_only_in_holes(&filled, b)).then_some(filled)
    }

    pub(crate) fn differ_only_in_holes(&self, a: &Type, b: &Type) -> bool {
        let types = &self.program.types;
        let mut components = types.components(a).into_iter().zip(types.components(b));
        [a, b].contains(&&Type::Unknown)
            || (types.have_same_head(a, b)
                && components.all(|(a, b)| self.differ_only_in_holes(a, b)))
    }

    fn merge_records(&mut self, a: RecordId, b: RecordId, how: Merge) -> Option<Type> {
        let pairs = self.paired_fields(a, b)?;
        match (self.is_structural(a), self.is_structural(b)) {
            (false, false) => None,
            (false, true) => Some(Type::Record(a)),
            (true, false) if how != Merge::Fill => Some(Type::Record(b)),
            (true, _) => {
                let merge = |(a, b): (Field, Field)| Some((a.name, self.merge(&a.ty, &b.ty, how)?));
                let fields = pairs.into_iter().map(merge).collect::<Option<_>>()?;
                Some(self.structural(fields))
            }
        }
    }

    /// Each field of `a` with its namesake in `b`, if both have the same names.
    pub(crate) fn paired_fields(&self, a: RecordId, b: RecordId) -> Option<Vec<(Field, Field)>> {
        let records = &self.program.types.records;
        let (a, b) = (&records[a].fields, &records[b].fields);
        let pair = |field: &Field| {
            Some((field.clone(), b.iter().find(|other| other.name == field.name)?.clone()))
        };
        if a.len() == b.len() { a.iter().map(pair).collect() } else { None }
    }

    pub(crate) fn is_structural(&self, id: RecordId) -> bool {
        self.program.types.records[id].structural
    }

    /// The map that has a record's field names as keys.
    pub(crate) fn as_map_type(&mut self, id: RecordId) -> Type {
        let fields = self.program.types.records[id].fields.clone();
        let value = fields.iter().fold(Type::Unknown, |all, field| self.join(&all, &field.ty));
        Type::map(Type::String, value)
    }

    pub(crate) fn has_holes(&self, ty: &Type) -> bool {
        match ty {
            Type::Unknown => true,
            Type::List(part) | Type::Set(part) | Type::Optional(part) => self.has_holes(part),
            _ => self.program.types.components(ty).into_iter().any(|part| self.has_holes(part)),
        }
    }

    pub(crate) fn with_holes_as(&mut self, ty: &Type, filler: &Type) -> Type {
        if self.has_holes(ty) {
            with_holes_as(&mut self.program.types, ty, filler)
        } else {
            ty.clone()
        }
    }
}

fn with_holes_as(types: &mut Types, ty: &Type, filler: &Type) -> Type {
    match ty {
        Type::Unknown => filler.clone(),
        _ => types.map_components(ty, |types, component| with_holes_as(types, component, filler)),
    }
}
