//! The protocols that a program's own types adopt, each only where a use needs it.

use mochi_ir::{self as ir, Field};

use super::Lowerer;
use crate::syntax::{Argument, Case, Expr, Function, Manner, Parameter, Stmt, Type};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Conformance {
    /// Synthesised, for `==` where that is exact.
    Hashable,
    Ordered,
    Printable,
    FromDynamic,
    Described,
}

impl Conformance {
    pub(super) fn protocol(self) -> &'static str {
        match self {
            Conformance::Hashable => "Hashable",
            Conformance::Ordered => "Ordered",
            Conformance::Printable => "Printable",
            Conformance::FromDynamic => "FromDynamic",
            Conformance::Described => "Described",
        }
    }
}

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

impl<'a> Lowerer<'a> {
    /// Of a type and all that it holds.
    pub(super) fn require(&mut self, ty: &ir::Type, conformance: Conformance) {
        if !self.conformances.insert((ty.clone(), conformance)) {
            return;
        }
        self.use_symbol(conformance.protocol());
        if matches!(ty, ir::Type::Function(_)) {
            return;
        }
        let types = &self.program.types;
        if conformance == Conformance::Described {
            self.require(ty, Conformance::FromDynamic);
        }
        if conformance == Conformance::FromDynamic && types.is_either(ty) {
            self.use_member(&ir::Type::Any, "fittingMember");
            self.require(ty, Conformance::Described);
        }
        if types.generic(ty).is_some() {
            self.require(&types.definition(ty).0, conformance);
        }
        types
            .parts(ty)
            .into_iter()
            .chain(types.components(ty))
            .for_each(|part| self.require(part, conformance));
    }

    pub(super) fn conforms(&self, ty: &ir::Type, conformance: Conformance) -> bool {
        self.conformances.contains(&(ty.clone(), conformance))
    }

    pub(super) fn extensions(&mut self, ty: &ir::Type) -> Vec<Stmt> {
        let (shapes, types) = (self.shapes(ty), &self.program.types);
        let (is_generic, is_public) =
            (!types.free_parameters(ty).is_empty(), self.public_types.contains(ty));
        let mut extensions = Vec::new();
        for conformance in [
            Conformance::Ordered,
            Conformance::Printable,
            Conformance::FromDynamic,
            Conformance::Described,
        ] {
            if !self.conforms(ty, conformance) {
                continue;
            }
            let (refinement, members) = match conformance {
                Conformance::Ordered => (Some("Composite"), vec![self.comparison_key(&shapes)]),
                Conformance::Printable => (None, vec![self.printed_form(ty, &shapes)]),
                Conformance::Described => (None, vec![self.schema(ty, &shapes)]),
                _ if types.is_either(ty) => (None, self.conversion_to_member(ty)),
                _ => (Some("FromFields"), self.conversion_from_fields(ty, &shapes)),
            };
            // A conditional conformance does not imply the protocol that it refines.
            let base = (is_generic || refinement.is_none()).then_some(conformance.protocol());
            let protocols =
                base.into_iter().chain(refinement).map(|name| self.runtime_type(name)).collect();
            let members =
                members.into_iter().flat_map(|member| [member.public_if(is_public), Stmt::Blank]);
            extensions.push(self.extension(ty, protocols, members.collect()));
        }
        extensions
    }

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

    fn comparison_key(&mut self, shapes: &[Shape]) -> Stmt {
        let body = for_each_shape(shapes, |index, shape| {
            let fields = shape.fields.iter().map(|part| part.value.clone());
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
        Stmt::ComputedProperty(
            "comparisonKey".to_owned(),
            self.runtime_type("Ordered").modified("some"),
            body,
        )
    }

    fn printed_form(&mut self, ty: &ir::Type, shapes: &[Shape]) -> Stmt {
        let body = for_each_shape(shapes, |index, shape| {
            if self.program.types.is_either(ty) {
                return shape.fields[0].value.clone().member("printedForm");
            }
            let entry = |part: &Part| (Expr::string(&part.field.name), part.value.clone());
            let fields = Expr::Dictionary(shape.fields.iter().map(entry).collect());
            let args = [
                shape.printed_name.map(|name| Expr::string(name).unlabelled()),
                shape.case.map(|_| Expr::Int(index as i64).labelled("position")),
                (!shape.fields.is_empty()).then(|| fields.labelled("fields")),
            ];
            self.call_global("PrintedForm", args.into_iter().flatten())
        });
        Stmt::ComputedProperty("printedForm".to_owned(), self.runtime_type("PrintedForm"), body)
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

    fn conversion_from_fields(&mut self, ty: &ir::Type, shapes: &[Shape]) -> Vec<Stmt> {
        let source = || Expr::name("fields");
        let mut fields = |(index, shape): (usize, &Shape)| {
            let read =
                |_, part: &Part| source().subscript(Expr::string(&part.field.name).unlabelled());
            self.arguments_from(ty, index, shape, read)
        };
        let is_failable = matches!(ty, ir::Type::Union(_));
        let body = if is_failable {
            let case = |(index, shape): (usize, &Shape)| {
                let built =
                    with_payload(Expr::Implicit(shape.case?.to_owned()), fields((index, shape)));
                let body = vec![Stmt::Assign(Expr::name("self"), None, built)];
                Some(Case { pattern: shape.printed_name.map(Expr::string), body })
            };
            let default = Case { pattern: None, body: vec![Stmt::Return(Some(Expr::name("nil")))] };
            let cases = shapes.iter().enumerate().filter_map(case).chain([default]).collect();
            Stmt::Switch(source().member("owner"), cases)
        } else {
            Stmt::Expr(
                Expr::name("self").member("init").call(shapes.iter().enumerate().flat_map(fields)),
            )
        };
        let names = shapes.iter().map(|shape| shape.printed_name.unwrap_or("record"));
        let ty = Some(self.runtime_type("DynamicFields"));
        let param = Parameter::new("fields", ty).labelled("fromFields");
        vec![
            declared_name(Expr::string(Vec::from_iter(names).join(" | "))),
            Stmt::Initializer {
                is_failable,
                manner: Manner::PLAIN,
                params: vec![param],
                body: vec![body],
            },
        ]
    }

    fn conversion_to_member(&mut self, ty: &ir::Type) -> Vec<Stmt> {
        let ir::Type::Union(id) = *ty else { return Vec::new() };
        let members = self.program.types.members(ty).into_iter();
        let names =
            Expr::Array(members.map(|it| Expr::Type(self.ty(it)).member("declaredName")).collect());
        let matching = Function {
            modifiers: vec!["static"],
            name: "matching".to_owned(),
            params: vec![Parameter::new("value", Some(self.ty(&ir::Type::Any))).labelled("_")],
            result: Some(Type::Optional(Box::new(Type::named("Self")))),
            body: self.matching_member(id),
            ..Function::default()
        };
        vec![
            declared_name(names.member("joined").call([Expr::string(" | ").labelled("separator")])),
            Stmt::Function(matching),
        ]
    }

    fn schema(&mut self, ty: &ir::Type, shapes: &[Shape]) -> Stmt {
        let is_either = self.program.types.is_either(ty);
        let name = |shape: &Shape| shape.printed_name.map_or(Expr::name("nil"), Expr::string);
        let mut fields = |shape: &Shape| {
            Expr::Dictionary(
                shape
                    .fields
                    .iter()
                    .map(|part| (Expr::string(&part.field.name), self.metatype(&part.field.ty)))
                    .collect(),
            )
        };
        let (case, args) = match ty {
            ir::Type::Record(_) => ("record", vec![name(&shapes[0]), fields(&shapes[0])]),
            _ if !is_either => (
                "union",
                vec![Expr::Dictionary(
                    shapes.iter().map(|shape| (name(shape), fields(shape))).collect(),
                )],
            ),
            _ => (
                "either",
                vec![Expr::Array(
                    shapes.iter().map(|shape| self.metatype(&shape.fields[0].field.ty)).collect(),
                )],
            ),
        };
        let value = Expr::Implicit(case.to_owned()).call(args.into_iter().map(Expr::unlabelled));
        Stmt::ComputedProperty(
            "schema".to_owned(),
            self.runtime_type("Schema"),
            vec![Stmt::Value(value)],
        )
        .modified("static")
    }
}

fn declared_name(name: Expr) -> Stmt {
    Stmt::ComputedProperty(
        "declaredName".to_owned(),
        Type::named("String"),
        vec![Stmt::Value(name)],
    )
    .modified("static")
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
