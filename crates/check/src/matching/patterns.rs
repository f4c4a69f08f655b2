//! Checks one pattern against the type of what it matches.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Comparison, ExprKind, Type, VarId};
use mochi_syntax::ast::{self, PatternKind};

use super::decision::Pattern;
use super::mentions_nil;
use crate::Checker;
use crate::index::Expecting;
use crate::report::counted;

impl<'ast> Checker<'ast> {
    pub(super) fn pattern(&mut self, pattern: &'ast ast::Pattern, ty: &Type) -> Pattern {
        if let PatternKind::Name(name) | PatternKind::Variant(name, _) = &pattern.kind {
            self.offer_names(&name.text, name.span, Expecting::Pattern);
        }
        match &pattern.kind {
            PatternKind::Wildcard => Pattern::Any(None),
            PatternKind::Literal(_) if mentions_nil(pattern) && ty.admits_nil() => Pattern::Nil,
            PatternKind::Literal(literal) => {
                self.present(ty, |checker, ty| checker.literal_pattern(literal, ty))
            }
            PatternKind::Name(name)
                if !name.text.contains('.')
                    && self.variant(&name.text, name.span, ty).is_none() =>
            {
                Pattern::Any(Some(self.pattern_variable(name, ty)))
            }
            PatternKind::Name(name) => {
                self.present(ty, |checker, ty| checker.variant_pattern(name, None, ty))
            }
            PatternKind::Variant(name, fields) => {
                self.present(ty, |checker, ty| checker.variant_pattern(name, Some(fields), ty))
            }
            PatternKind::Typed(name, written) => {
                let wanted = self.value_type(written);
                if wanted == *ty {
                    return Pattern::Any(Some(self.pattern_variable(name, ty)));
                }
                self.present(ty, |checker, ty| {
                    checker.typed_pattern(name, &wanted, ty, written.span)
                })
            }
            PatternKind::Error => Pattern::Faulty,
        }
    }

    fn pattern_variable(&mut self, name: &ast::Name, ty: &Type) -> VarId {
        self.define_variable(name, ty.clone(), true, name.span.end)
    }

    fn literal_pattern(&mut self, literal: &'ast ast::Expr, ty: &Type) -> Pattern {
        let value = self.expect(literal, ty);
        match value.kind {
            ExprKind::Variant(position, _) => {
                let member = &self.alternatives(ty)[position];
                Pattern::Variant(position, vec![self.literal_pattern(literal, member)])
            }
            ExprKind::Nil => Pattern::Faulty,
            ExprKind::Bool(truth) => Pattern::Bool(truth),
            ExprKind::Int(_) | ExprKind::String(_) => Pattern::Literal(value),
            _ => {
                let var = self.program.variable("value", ty.clone(), literal.span);
                let test = self.program.read(var, literal.span).compare(Comparison::Equal, value);
                Pattern::Tested { var, test: Box::new(test), binding: None }
            }
        }
    }

    fn typed_pattern(&mut self, name: &ast::Name, wanted: &Type, ty: &Type, span: Span) -> Pattern {
        let bound = self.pattern_variable(name, wanted);
        if wanted == ty {
            return Pattern::Any(Some(bound));
        }
        if let Some(position) =
            self.program.types.members(ty).iter().position(|member| *member == wanted)
        {
            return Pattern::Variant(position, vec![Pattern::Any(Some(bound))]);
        }
        if *ty != Type::Any && self.program.types.free_parameters(ty).is_empty() {
            return self.wrong_pattern(&self.show(wanted), ty, span);
        }
        let var = self.program.variable("value", ty.clone(), span);
        let test = self.type_test(self.program.read(var, span), wanted, span);
        let dynamic = self.coerce(self.program.read(var, span), &Type::Any);
        let value = self.coerce(dynamic, wanted);
        Pattern::Tested { var, test: Box::new(test), binding: Some((bound, Box::new(value))) }
    }

    pub(super) fn variant_pattern(
        &mut self,
        name: &ast::Name,
        written: Option<&'ast [ast::Pattern]>,
        ty: &Type,
    ) -> Pattern {
        let variant = self.variant(&name.text, name.span, ty);
        let is_owner = |member: &&Type| variant.is_some_and(|(id, _)| **member == Type::Union(id));
        if let Some(position) = self.program.types.members(ty).iter().position(is_owner) {
            let member = &self.alternatives(ty)[position];
            return Pattern::Variant(position, vec![self.variant_pattern(name, written, member)]);
        }
        let fields = match variant {
            Some((id, position)) => self.fields_of(&Type::Union(id), Some(position)),
            None => Vec::new(),
        };
        let field_type = |i: usize| fields.get(i).map_or(&Type::Unknown, |field| &field.ty);
        let patterns: Vec<Pattern> = match written {
            Some(written) => {
                (0..).zip(written).map(|(i, p)| self.pattern(p, field_type(i))).collect()
            }
            None => vec![Pattern::Any(None); fields.len()],
        };
        match variant {
            Some((id, _)) if *ty != Type::Union(id) => {
                self.wrong_pattern(&format!("`{}`", name.text), ty, name.span)
            }
            Some((_, position)) if patterns.len() == fields.len() => {
                Pattern::Variant(position, patterns)
            }
            Some(_) => {
                let message = format!("`{}` has {}", name.text, counted(fields.len(), "field"));
                let hint = "write one pattern for each field, with `_` for those not needed";
                self.report(Code::InvalidPattern, name.span, message, hint);
                Pattern::Faulty
            }
            None if self.explain_qualified(&name.text, name.span) => Pattern::Faulty,
            None => {
                let message = format!("there is no variant `{}`", name.text);
                self.report(
                    Code::InvalidPattern,
                    name.span,
                    message,
                    "check the union's declaration",
                );
                Pattern::Faulty
            }
        }
    }

    fn wrong_pattern(&mut self, what: &str, ty: &Type, span: Span) -> Pattern {
        if *ty != Type::Unknown {
            let message = format!("{what} never matches a value of {}", self.show(ty));
            self.report(Code::InvalidPattern, span, message, "use a pattern of the subject's type");
        }
        Pattern::Faulty
    }
}
