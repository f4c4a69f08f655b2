//! `Codable` for a library's types. What Swift would synthesise has another form than TypeScript's
//! codecs, and would merge keys that Mochi tells apart.

use mochi_ir::{self as ir, WIRE_TAG, WireShape};

use super::Lowerer;
use super::shapes::{Part, Shape, for_each_shape, with_payload};
use crate::syntax::{Argument, Case, Expr, Function, Manner, Parameter, Stmt};

const DECODER: &str = "decoder";
const FIELDS: &str = "fields";

impl Lowerer<'_> {
    pub(super) fn codable(&mut self, ty: &ir::Type) -> Stmt {
        self.program.types.parts(ty).into_iter().for_each(|part| self.use_coding(part));
        let shapes = self.shapes(ty);
        let body = match (ty, self.program.types.wire_shapes(ty)) {
            (_, Some(wire_shapes)) => self.decode_member(ty, &shapes, &wire_shapes),
            (ir::Type::Union(_), _) => self.decode_variant(ty, &shapes),
            _ => self.decode_record(ty, &shapes[0]),
        };
        let decoder = Parameter::new(DECODER, Some(self.runtime_type("Decoder").modified("any")));
        let decode = Stmt::Initializer {
            is_failable: false,
            manner: Manner::THROWS,
            params: vec![decoder.labelled("from")],
            body,
        };
        let members = vec![decode.modified("public"), Stmt::Blank, self.encode(ty, &shapes)];
        let codable = self.runtime_type("Codable");
        self.extension(ty, vec![codable], members)
    }

    /// Ships the conformances of the runtime's own types.
    pub(super) fn use_coding(&mut self, ty: &ir::Type) {
        self.use_member(ty, "encode");
        // A record or a union sees to its own fields.
        self.program.types.components(ty).into_iter().for_each(|it| self.use_coding(it));
    }

    fn encode(&mut self, ty: &ir::Type, shapes: &[Shape]) -> Stmt {
        let is_taken =
            shapes.iter().flat_map(|shape| &shape.fields).any(|part| part.name == "encoder");
        // `Names` gives no field a leading underscore.
        let encoder = if is_taken { "_encoder" } else { "encoder" };
        let is_untagged = self.program.types.wire_shapes(ty).is_some();
        let body = for_each_shape(shapes, |index, shape| {
            let value = if is_untagged {
                shape.fields[0].value.clone()
            } else {
                self.encoded_fields(ty, index, shape)
            };
            attempted(value.member("encode").call([Expr::name(encoder).labelled("to")]))
        });
        let param = Parameter::new(encoder, Some(self.runtime_type("Encoder").modified("any")));
        Stmt::Function(Function {
            modifiers: vec!["public"],
            name: "encode".to_owned(),
            params: vec![param.labelled("to")],
            manner: Manner::THROWS,
            body,
            ..Function::default()
        })
    }

    fn encoded_fields(&mut self, ty: &ir::Type, index: usize, shape: &Shape) -> Expr {
        let tag = shape
            .case
            .and(shape.printed_name)
            .map(|name| (Expr::string(WIRE_TAG), Expr::string(name)));
        let key = |at| Expr::string(self.program.types.wire_key(ty, index, at));
        let fields =
            shape.fields.iter().enumerate().map(|(at, part)| (key(at), part.value.clone()));
        let entries = Expr::Dictionary(tag.into_iter().chain(fields).collect());
        self.call_global("EncodedFields", [entries.unlabelled()])
    }

    fn decoded_fields(&mut self) -> Expr {
        attempted(self.call_global("DecodedFields", [Expr::name(DECODER).unlabelled()]))
    }

    fn decoded_arguments(&mut self, ty: &ir::Type, index: usize, shape: &Shape) -> Vec<Argument> {
        let types = &self.program.types;
        let read = |at: usize, _: &Part| {
            Expr::name(FIELDS).subscript(Expr::string(types.wire_key(ty, index, at)).unlabelled())
        };
        self.arguments_from(ty, index, shape, read)
    }

    fn decode_record(&mut self, ty: &ir::Type, shape: &Shape) -> Vec<Stmt> {
        let (fields, args) = (self.decoded_fields(), self.decoded_arguments(ty, 0, shape));
        let built = Expr::name("self").member("init").call(args);
        match shape.fields.is_empty() {
            true => vec![Stmt::Assign(Expr::name("_"), None, fields), Stmt::Expr(built)],
            false => vec![Stmt::variable(false, FIELDS, fields), Stmt::Expr(attempted(built))],
        }
    }

    fn decode_variant(&mut self, ty: &ir::Type, shapes: &[Shape]) -> Vec<Stmt> {
        let mut cases = Vec::new();
        for (index, shape) in shapes.iter().enumerate() {
            let args = self.decoded_arguments(ty, index, shape);
            cases.push(Case {
                pattern: shape.printed_name.map(Expr::string),
                body: become_case(shape, args),
            });
        }
        cases.push(Case {
            pattern: None,
            body: vec![Stmt::Throw(Expr::name(FIELDS).member("unknownKind"))],
        });
        let kind = attempted(Expr::name(FIELDS).member("kind"));
        vec![Stmt::variable(false, FIELDS, self.decoded_fields()), Stmt::Switch(kind, cases)]
    }

    fn decode_member(
        &mut self,
        ty: &ir::Type,
        shapes: &[Shape],
        wire_shapes: &[WireShape],
    ) -> Vec<Stmt> {
        let mut cases = Vec::new();
        for (index, (shape, wire_shape)) in shapes.iter().zip(wire_shapes).enumerate() {
            let read = |_, _: &Part| Expr::name("member").member("value").call([]);
            let args = self.arguments_from(ty, index, shape, read);
            let pattern = Some(Expr::Implicit(wire_shape.name().to_owned()));
            cases.push(Case { pattern, body: become_case(shape, args) });
        }
        cases.push(Case {
            pattern: None,
            body: vec![Stmt::Throw(Expr::name("member").member("unknownShape"))],
        });
        let member =
            attempted(self.call_global("DecodedMember", [Expr::name(DECODER).unlabelled()]));
        vec![
            Stmt::variable(false, "member", member),
            Stmt::Switch(Expr::name("member").member("shape"), cases),
        ]
    }
}

fn become_case(shape: &Shape, payload: Vec<Argument>) -> Vec<Stmt> {
    let case = with_payload(Expr::Implicit(shape.case.unwrap_or_default().to_owned()), payload);
    vec![Stmt::Assign(
        Expr::name("self"),
        None,
        if shape.fields.is_empty() { case } else { attempted(case) },
    )]
}

fn attempted(value: Expr) -> Expr {
    value.marked(Manner::THROWS)
}
