//! The protocols that a program's own types adopt, each only where a use needs it.

use mochi_ir::{self as ir, Field};

use super::Lowerer;
use crate::syntax::{Argument, Case, Expr, Parameter, Stmt, TypeDeclaration};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Conformance {
    /// Synthesised, for `==` where that is exact.
    Hashable,
    Ordered,
    Printable,
    FromDynamic,
}

/// A record or one variant of a union.
struct Shape<'a> {
    /// None for a structural record.
    printed_name: Option<&'a str>,
    /// None for a record.
    case: Option<&'a str>,
    /// Each with its name in Swift.
    fields: Vec<(&'a Field, &'a str)>,
}

impl<'a> Lowerer<'a> {
    /// Of a type and all that it holds.
    pub(super) fn require(&mut self, ty: &ir::Type, conformance: Conformance) {
        if !self.conformances.insert((ty.clone(), conformance)) {
            return;
        }
        match conformance {
            Conformance::Hashable => false,
            Conformance::Ordered => self.use_symbol("Ordered"),
            Conformance::Printable => self.use_symbol("Printable"),
            Conformance::FromDynamic => self.use_symbol("FromDynamic"),
        };
        self.program.types.parts(ty).into_iter().for_each(|part| self.require(part, conformance));
    }

    pub(super) fn conforms(&self, ty: &ir::Type, conformance: Conformance) -> bool {
        self.conformances.contains(&(ty.clone(), conformance))
    }

    pub(super) fn extensions(&mut self, ty: &ir::Type) -> Vec<Stmt> {
        let shapes = self.shapes(ty);
        let mut adopted = Vec::new();
        if self.conforms(ty, Conformance::Ordered) {
            adopted.push(("Composite", vec![self.comparison_key(&shapes)]));
        }
        if self.conforms(ty, Conformance::Printable) {
            adopted.push(("Printable", vec![self.printed_form(&shapes)]));
        }
        if self.conforms(ty, Conformance::FromDynamic) {
            adopted.push(("FromFields", self.conversion_from_fields(ty, &shapes)));
        }
        let extension = |(protocol, members)| {
            Stmt::Type(TypeDeclaration {
                keyword: "extension",
                name: self.names.of_type(ty).to_owned(),
                conformance: Some(self.runtime_type(protocol)),
                members,
            })
        };
        adopted.into_iter().map(extension).collect()
    }

    fn shapes(&self, ty: &ir::Type) -> Vec<Shape<'a>> {
        let (types, names) = (&self.program.types, self.names);
        match *ty {
            ir::Type::Record(id) => {
                let record = &types.records[id];
                let fields = record.fields.iter().enumerate();
                vec![Shape {
                    printed_name: (!record.structural).then_some(&record.name),
                    case: None,
                    fields: fields.map(|(at, field)| (field, names.field(id, at))).collect(),
                }]
            }
            ir::Type::Union(id) => {
                let shape = |(index, variant): (usize, &'a ir::Variant)| {
                    let named = |(at, field)| (field, names.variant_field(id, index, at));
                    Shape {
                        printed_name: Some(&variant.name),
                        case: Some(names.variant(id, index)),
                        fields: variant.fields.iter().enumerate().map(named).collect(),
                    }
                };
                types.unions[id].variants.iter().enumerate().map(shape).collect()
            }
            _ => Vec::new(),
        }
    }

    fn comparison_key(&mut self, shapes: &[Shape]) -> Stmt {
        let body = for_each_shape(shapes, |index, shape| {
            let fields = shape.fields.iter().map(|(_, name)| Expr::name(*name));
            let key = fields.reduce(|key, next| key.member("then").call([next.unlabelled()]));
            let position = Expr::Int(index as i64);
            match shape.case {
                Some(_) => {
                    let args = [position].into_iter().chain(key).map(Expr::unlabelled);
                    self.call_global("CaseKey", args)
                }
                None => key.unwrap_or(position),
            }
        });
        Stmt::ComputedProperty("comparisonKey", self.runtime_type("Ordered").modified("some"), body)
    }

    fn printed_form(&mut self, shapes: &[Shape]) -> Stmt {
        let body = for_each_shape(shapes, |index, shape| {
            let entry =
                |(field, name): &(&Field, &str)| (Expr::string(&field.name), Expr::name(*name));
            let fields = Expr::Dictionary(shape.fields.iter().map(entry).collect());
            let args = [
                shape.printed_name.map(|name| Expr::string(name).unlabelled()),
                shape.case.map(|_| Expr::Int(index as i64).labelled("position")),
                (!shape.fields.is_empty()).then(|| fields.labelled("fields")),
            ];
            self.call_global("PrintedForm", args.into_iter().flatten())
        });
        Stmt::ComputedProperty("printedForm", self.runtime_type("PrintedForm"), body)
    }

    fn conversion_from_fields(&mut self, ty: &ir::Type, shapes: &[Shape]) -> Vec<Stmt> {
        let source = || Expr::name("fields");
        let fields = |shape: &Shape| {
            let read = |(field, name): &(&Field, &str)| {
                source().subscript(Expr::string(&field.name).unlabelled()).labelled(*name)
            };
            shape.fields.iter().map(read).collect::<Vec<_>>()
        };
        let is_failable = matches!(ty, ir::Type::Union(_));
        let body = if is_failable {
            let case = |shape: &Shape| {
                let built = with_payload(Expr::Implicit(shape.case?.to_owned()), fields(shape));
                let body = vec![Stmt::Assign(Expr::name("self"), None, built)];
                Some(Case { pattern: shape.printed_name.map(Expr::string), body })
            };
            let default = Case { pattern: None, body: vec![Stmt::Return(Some(Expr::name("nil")))] };
            let cases = shapes.iter().filter_map(case).chain([default]).collect();
            Stmt::Switch(source().member("owner"), cases)
        } else {
            Stmt::Expr(Expr::name("self").member("init").call(shapes.iter().flat_map(fields)))
        };
        let names = shapes.iter().map(|shape| shape.printed_name.unwrap_or("record"));
        let ty = Some(self.runtime_type("DynamicFields"));
        let param = Parameter { label: Some("fromFields"), name: "fields".into(), ty };
        vec![
            Stmt::StaticConstant("declaredName", Expr::string(Vec::from_iter(names).join(" | "))),
            Stmt::Blank,
            Stmt::Initializer { is_failable, params: vec![param], body: vec![body] },
        ]
    }
}

/// An enum's case, as a value or as a pattern.
pub(super) fn with_payload(case: Expr, payload: Vec<Argument>) -> Expr {
    if payload.is_empty() { case } else { case.call(payload) }
}

/// A body that gives one value for a struct, or one for each case with its fields bound.
fn for_each_shape(shapes: &[Shape], mut value: impl FnMut(usize, &Shape) -> Expr) -> Vec<Stmt> {
    let mut cases = Vec::new();
    for (index, shape) in shapes.iter().enumerate() {
        let body = vec![Stmt::Value(value(index, shape))];
        let Some(case) = shape.case else { return body };
        let bind = |(_, name): &(_, &str)| Expr::Binding((*name).to_owned(), None).unlabelled();
        let bindings = shape.fields.iter().map(bind).collect();
        let pattern = Some(with_payload(Expr::Implicit(case.to_owned()), bindings));
        cases.push(Case { pattern, body });
    }
    vec![Stmt::Switch(Expr::name("self"), cases)]
}
