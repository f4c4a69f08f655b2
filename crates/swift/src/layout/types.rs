//! Types, and the lists of parameters that hold them.

use super::expr::Place;
use super::flow::{Break, Flow};
use crate::syntax::{Generic, Manner, Parameter, Type};

impl Flow {
    pub(super) fn ty(&mut self, node: &Type) -> &mut Flow {
        match node {
            Type::Named(name, arguments) if arguments.is_empty() => self.text(name),
            Type::Named(name, arguments) => self.text(name).types("<", arguments, ">"),
            Type::Array(element) => self.text("[").ty(element).text("]"),
            Type::Optional(inner) if matches!(**inner, Type::Function { .. }) => {
                self.types("(", std::slice::from_ref(inner), ")?")
            }
            Type::Optional(inner) => self.ty(inner).text("?"),
            Type::Dictionary(key, value) => {
                self.text("[").ty(key).text(":").gap(Break::CONTINUE).ty(value).text("]")
            }
            Type::Function { params, manner, result } => {
                if manner.waits {
                    self.text("@MainActor").gap(Break::LEVEL);
                }
                self.types("(", params, ")").outcome(*manner, None);
                self.gap(Break::CONTINUE).text("->").gap(Break::CONTINUE).ty(result)
            }
            Type::Modified(modifier, inner) => match *modifier {
                "inout" => self.text(modifier).gap(Break::CONTINUE.last_resort()).ty(inner),
                "some" => self.text(modifier).space().ty(inner),
                _ => self.text(modifier).gap(Break::LEVEL).ty(inner),
            },
        }
    }

    fn types(&mut self, opening: &str, types: &[Type], closing: &str) -> &mut Flow {
        self.text(opening).enclosed(Break::ALIGN, closing, |flow| {
            flow.list(types, |flow, ty, _| _ = flow.ty(ty));
        });
        self
    }

    /// What follows a list of parameters.
    pub(super) fn outcome(&mut self, manner: Manner, result: Option<&Type>) {
        match (manner.waits, manner.throws) {
            (true, true) => {
                self.gap(Break::CONTINUE).open().text("async");
                self.gap(Break::CONTINUE).text("throws").close();
            }
            (true, false) => _ = self.gap(Break::CONTINUE).text("async"),
            (false, true) => _ = self.gap(Break::CONTINUE).text("throws"),
            (false, false) => {}
        }
        if let Some(result) = result {
            self.gap(Break::CONTINUE).text("->").space().ty(result);
        }
    }

    /// From after the opening parenthesis.
    pub(super) fn parameters(&mut self, params: &[Parameter], end: Break) {
        if params.is_empty() {
            self.text(")");
        } else {
            self.enclosed(end, ")", |flow| flow.list(params, |flow, one, _| flow.parameter(one)));
        }
    }

    fn parameter(&mut self, param: &Parameter) {
        if let Some(label) = &param.label {
            self.text(label).gap(Break::CONTINUE.last_resort());
        }
        if !param.name.is_empty() {
            self.text(&param.name);
        }
        if let Some(ty) = &param.ty {
            if !param.name.is_empty() {
                self.text(":").gap(Break::CONTINUE);
            }
            self.ty(ty);
        }
        if param.is_variadic {
            self.text("...");
        }
        if let Some(value) = &param.default {
            self.space().text("=").gap(Break::CONTINUE).expr(value, Place::FREE);
        }
    }

    pub(super) fn generics(&mut self, params: &[Generic]) -> &mut Flow {
        if !params.is_empty() {
            self.text("<").enclosed(Break::ALIGN, ">", |flow| flow.requirements(params));
        }
        self
    }

    pub(super) fn requirements(&mut self, params: &[Generic]) {
        self.list(params, |flow, Generic { name, protocols }, _| {
            flow.text(name);
            for (position, protocol) in protocols.iter().enumerate() {
                match position {
                    0 => flow.text(":").gap(Break::CONTINUE).ty(protocol),
                    _ => flow.gap(Break::CONTINUE).text("&").space().ty(protocol),
                };
            }
        });
    }
}
