//! Records and variants in one form, for the members that go over their fields.

use mochi_ir::{self as ir, Field};

use super::Lowerer;
use crate::syntax::{Argument, Case, Expr, Stmt};

/// A record or one variant of a union.
pub(super) struct Shape<'a> {
    /// None for a structural record.
    pub(super) printed_name: Option<&'a str>,
    /// None for a record.
    pub(super) case: Option<&'a str>,
    pub(super) fields: Vec<Part<'a>>,
}

pub(super) struct Part<'a> {
    pub(super) field: &'a Field,
    /// Its name in Swift.
    pub(super) name: String,
    /// What it holds, once that name is in scope.
    pub(super) value: Expr,
}

/// An enum's case, as a value or as a pattern.
pub(super) fn with_payload(case: Expr, payload: Vec<Argument>) -> Expr {
    if payload.is_empty() { case } else { case.call(payload) }
}

/// A body that gives one value for a struct, or one for each case with its fields bound.
pub(super) fn for_each_shape(
    shapes: &[Shape],
    mut value: impl FnMut(usize, &Shape) -> Expr,
) -> Vec<Stmt> {
    let mut cases = Vec::new();
    for (index, shape) in shapes.iter().enumerate() {
        let body = vec![Stmt::Value(value(index, shape))];
        let Some(case) = shape.case else { return body };
        let bind = |part: &Part| Expr::Binding(part.name.clone(), None).unlabelled();
        let bindings = shape.fields.iter().map(bind).collect();
        let pattern = Some(with_payload(Expr::Implicit(case.to_owned()), bindings));
        cases.push(Case { pattern, body });
    }
    vec![Stmt::Switch(Expr::name("self"), cases)]
}

impl<'a> Lowerer<'a> {
    pub(super) fn shapes(&mut self, ty: &ir::Type) -> Vec<Shape<'a>> {
        let (types, names) = (&self.program.types, self.names);
        match *ty {
            ir::Type::Record(id) => {
                let record = &types.records[id];
                let part = |(at, field)| Part {
                    field,
                    name: self.field_name(ty, at),
                    value: Expr::name(self.field_name(ty, at)),
                };
                let fields = record.fields.iter().enumerate().map(part).collect();
                vec![Shape {
                    printed_name: (!record.structural).then_some(&record.name),
                    case: None,
                    fields,
                }]
            }
            ir::Type::Union(id) => {
                let shape = |(index, variant): (usize, &'a ir::Variant)| {
                    let part = |(at, field)| {
                        let name = names.variant_field(id, index, at).to_owned();
                        Part {
                            field,
                            value: self.payload_read(id, index, at, Expr::name(&name)),
                            name,
                        }
                    };
                    let fields = variant.fields.iter().enumerate().map(part).collect();
                    Shape {
                        printed_name: Some(&variant.name),
                        case: Some(names.variant(id, index)),
                        fields,
                    }
                };
                types.unions[id].variants.iter().enumerate().map(shape).collect()
            }
            _ => Vec::new(),
        }
    }

    /// What builds the shape at `index`, from values of whatever type is asked of them.
    pub(super) fn arguments_from(
        &mut self,
        ty: &ir::Type,
        index: usize,
        shape: &Shape,
        read: impl Fn(usize, &Part) -> Expr,
    ) -> Vec<Argument> {
        let argument = |(at, part): (usize, &Part)| {
            let ir::Type::Union(id) = *ty else { return read(at, part).labelled(&part.name) };
            let mut value = read(at, part);
            if self.bridged_payload(id, index, at).is_some() {
                value = value.cast(self.ty(&part.field.ty));
            }
            self.payload_stored(id, index, at, value).labelled_if(self.payload_label(id, index, at))
        };
        shape.fields.iter().enumerate().map(argument).collect()
    }
}
