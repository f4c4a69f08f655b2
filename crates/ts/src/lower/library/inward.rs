//! What a caller passes in is checked, and copied into the library's own form.

use mochi_ir::{Interruption, Signature, Type, UnionId};

use super::converters::{Conversion, Direction, argument_names, forwarding};
use crate::lower::Lowering;
use crate::lower::either::{class, is_untagged};
use crate::lower::types::{TAG, is_primitive};
use crate::tree::{self as ts, TsType};

const VALUE: &str = "value";
const PATH: &str = "path";
const FIELDS: &str = "fields";

impl Lowering<'_> {
    /// `path` is what an error calls the value.
    pub(super) fn checked(&mut self, value: ts::Expr, path: ts::Expr, ty: &Type) -> ts::Expr {
        self.check(ty).applied(vec![value, path])
    }

    fn check(&mut self, ty: &Type) -> Conversion {
        let name = match ty {
            Type::Bool => "checkBool",
            Type::Int if self.ints_are_numbers() => "checkSafeInt",
            Type::Int => "checkInt",
            Type::Float => "checkFloat",
            Type::BigInt => "checkBigint",
            Type::BigRat => "checkRational",
            Type::String => "checkString",
            Type::Any | Type::Unknown | Type::Void | Type::Agent(_) | Type::Handle(..) => {
                "checkDynamic"
            }
            Type::List(_) => "checkList",
            Type::Set(_) => "checkSet",
            Type::Map(..) => "checkMap",
            Type::Optional(_) => "checkOptional",
            Type::Parameter(id) => {
                let function =
                    self.global(if self.is_opaque(*id) { "checkOpaque" } else { "checkInspected" });
                return Conversion { function: self.generic_in(function, ty), parts: Vec::new() };
            }
            Type::Record(_) | Type::Union(_) | Type::Function(_) => {
                return Conversion {
                    function: self.converter(Direction::Inward, ty),
                    parts: Vec::new(),
                };
            }
        };
        let held = self.program.types.parts(ty);
        let mut parts =
            Vec::from_iter(held.iter().map(|part| self.check(part).callback(&[VALUE, PATH])));
        if matches!(ty, Type::Set(key) | Type::Map(key, _) if !is_primitive(key)) {
            let types = held.iter().map(|part| self.ty(part)).collect();
            parts.push(ts::new(self.keyed_class(ty), types, Vec::new()));
        }
        Conversion { function: self.global(name), parts }
    }

    pub(super) fn check_function(&mut self, ty: &Type) -> (Vec<ts::Pat>, TsType, Vec<ts::Stmt>) {
        let params = [(VALUE, "unknown"), (PATH, "string")]
            .map(|(name, ty)| ts::binding(name, Some(ts::type_named(ty, Vec::new()))));
        let body = match ty {
            Type::Function(signature) => self.check_callback(ty, signature),
            _ if is_untagged(&self.program.types, ty) => self.check_member(ty),
            Type::Union(id) => self.check_variant(*id),
            _ => self.check_record(ty),
        };
        (params.into(), self.ty(ty), body)
    }

    fn check_record(&mut self, ty: &Type) -> Vec<ts::Stmt> {
        let object = self.call("checkObject", value_and_path());
        let fields = self.checked_fields(ty, 0);
        let first = match fields.is_empty() {
            true => ts::evaluate(object),
            false => ts::constant(ts::binding(FIELDS, None), object),
        };
        vec![first, ts::return_stmt(Some(ts::object(None, fields)))]
    }

    fn check_variant(&mut self, id: UnionId) -> Vec<ts::Stmt> {
        let variants = &self.program.types.unions[id].variants;
        let mut cases = Vec::new();
        for (position, variant) in variants.iter().enumerate() {
            let mut fields = self.checked_fields(&Type::Union(id), position);
            fields.insert(0, (TAG.to_owned(), ts::string(&variant.name)));
            cases.push((Some(ts::string(&variant.name)), returning(ts::object(None, fields))));
        }
        let kind = ts::member(ts::name(FIELDS), TAG);
        let kinds = Vec::from_iter(variants.iter().map(|variant| variant.name.as_str())).join(", ");
        let refusal =
            self.call("refuseKind", vec![kind.clone(), ts::string(&kinds), ts::name(PATH)]);
        cases.push((None, returning(refusal)));
        let object = self.call("checkObject", value_and_path());
        vec![ts::constant(ts::binding(FIELDS, None), object), ts::switch(kind, cases)]
    }

    fn checked_fields(&mut self, ty: &Type, variant: usize) -> Vec<(String, ts::Expr)> {
        let fields = self.named_fields(ty, variant).into_iter().map(|(name, field)| {
            let path = ts::template(vec![String::new(), format!(".{name}")], vec![ts::name(PATH)]);
            (name.to_owned(), self.checked(ts::member(ts::name(FIELDS), name), path, &field.ty))
        });
        fields.collect()
    }

    fn check_member(&mut self, either: &Type) -> Vec<ts::Stmt> {
        let types = &self.program.types;
        let members = types.members(either);
        let mut cases = Vec::from_iter(members.iter().map(|member| {
            (
                Some(ts::string(class(member).name())),
                returning(self.check(member).applied(value_and_path())),
            )
        }));
        let wanted = Vec::from_iter(members.iter().map(|member| types.phrase(member))).join(" or ");
        let refusal =
            self.call("refuseValue", vec![ts::name(VALUE), ts::string(&wanted), ts::name(PATH)]);
        cases.push((None, returning(refusal)));
        vec![ts::switch(self.call("classOf", vec![ts::name(VALUE)]), cases)]
    }

    fn check_callback(&mut self, ty: &Type, signature: &Signature) -> Vec<ts::Stmt> {
        let names = argument_names(signature.params.len());
        let args =
            names.iter().zip(&signature.params).map(|(name, ty)| self.plain(ts::name(name), ty));
        let call = ts::call(ts::name("callback"), args.collect());
        let waits = self.program.values_have(ty, Interruption::Wait);
        let mut result = if waits { ts::awaited(call) } else { call };
        if signature.result != Type::Void {
            let path = ts::template(
                vec!["the result of ".to_owned(), String::new()],
                vec![ts::name(PATH)],
            );
            result = self.checked(result, path, &signature.result);
        }
        let callback = self.call("checkFunction", value_and_path());
        let wrapper = forwarding(&names, waits, result);
        vec![ts::constant(ts::binding("callback", None), callback), ts::return_stmt(Some(wrapper))]
    }
}

fn value_and_path() -> Vec<ts::Expr> {
    vec![ts::name(VALUE), ts::name(PATH)]
}

pub(super) fn returning(value: ts::Expr) -> Vec<ts::Stmt> {
    vec![ts::return_stmt(Some(value))]
}
