//! The protocols that a program's own types adopt, each only where a use needs it.

use mochi_ir as ir;

use super::Lowerer;
use super::shapes::{Part, Shape, for_each_shape, with_payload};
use crate::syntax::{Case, Expr, Function, Manner, Parameter, Stmt, Type};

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
