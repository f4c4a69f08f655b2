//! The prelude's names and signatures, as Mochi would write them.

use mochi_ir::{Builtin, PreludeEntry, Shape, Type};

/// What the checker handles itself, and so has no row in the table.
const FORMS: &[(&str, &str)] = &[
    ("print", "(...any)"),
    ("eprint", "(...any)"),
    ("json", "(T)"),
    ("str", "(T): string"),
    ("int", "(T): int"),
    ("float", "(T): float"),
    ("to_float", "(T): float"),
    ("bool", "(T): bool"),
    ("panic", "(T)"),
    ("error", "(T)"),
    ("assert", "(bool)"),
    ("assert", "(bool, string)"),
    ("range", "(int): list<int>"),
    ("range", "(int, int): list<int>"),
];

fn names_of(row: &PreludeEntry) -> impl Iterator<Item = &'static str> + use<> {
    row.names.iter().copied().filter(|name| !name.contains(' '))
}

pub(super) fn names() -> impl Iterator<Item = &'static str> {
    FORMS.iter().map(|(name, _)| *name).chain(Builtin::all().iter().flat_map(names_of))
}

/// Those whose first parameter is of the same kind as `ty`.
pub(super) fn names_taking(ty: &Type) -> impl Iterator<Item = &'static str> {
    let takes = move |row: &&PreludeEntry| match (row.params.first(), ty) {
        (Some(Shape::Of(handle, _)), Type::Handle(actual, _)) => handle == actual,
        (Some(shape), _) => matches!(
            (shape, ty),
            (Shape::List(_), Type::List(_))
                | (Shape::Set(_), Type::Set(_))
                | (Shape::Map(..), Type::Map(..))
                | (Shape::Text, Type::String)
                | (Shape::Int, Type::Int)
                | (Shape::Float, Type::Float)
                | (Shape::BigInt, Type::BigInt)
                | (Shape::BigRat, Type::BigRat)
                | (Shape::Any, Type::Any)
        ),
        (None, _) => false,
    };
    Builtin::all().iter().filter(takes).flat_map(names_of)
}

/// None for a name that the prelude lacks.
pub(super) fn signatures(name: &str) -> Option<String> {
    let forms = FORMS.iter().filter(|(form, _)| *form == name).map(|(_, it)| (*it).to_owned());
    let rows = Builtin::all().iter().filter(|row| row.names.contains(&name));
    let all = forms.chain(rows.map(|row| signature(row.params, row.result)));
    let shown = name.rsplit(' ').next()?;
    let lines = Vec::from_iter(all.map(|signature| format!("fun {shown}{signature}")));
    (!lines.is_empty()).then(|| lines.join("\n"))
}

fn signature(params: &[Shape], result: Shape) -> String {
    let params = Vec::from_iter(params.iter().copied().map(spell)).join(", ");
    match result {
        Shape::Void => format!("({params})"),
        _ => format!("({params}): {}", spell(result)),
    }
}

fn spell(shape: Shape) -> String {
    match shape {
        Shape::T | Shape::K | Shape::U => format!("{shape:?}"),
        Shape::Text => "string".to_owned(),
        Shape::List(element) => format!("list<{}>", spell(*element)),
        Shape::Set(member) => format!("set<{}>", spell(*member)),
        Shape::Map(key, value) => format!("map<{}, {}>", spell(*key), spell(*value)),
        Shape::Maybe(inner) => format!("{}?", spell(*inner)),
        Shape::Fun(params, result) => format!("fun{}", signature(params, *result)),
        Shape::Of(handle, item) => format!("{}<{}>", handle.word(), spell(*item)),
        _ => format!("{shape:?}").to_lowercase(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_of_the_checker_has_a_signature() {
        assert!(crate::builtin::FORMS.iter().all(|name| signatures(name).is_some()));
    }
}
