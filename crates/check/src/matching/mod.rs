//! `match`: checks the patterns and arms, then has them turned into a tree of tests.

mod decision;

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Block, Builtin, Comparison, Expr, ExprKind, Stmt, StmtKind, Type, VarId};
use mochi_syntax::ast::{self, PatternKind};

use self::decision::{Arm, Decider, Pattern};
use crate::Checker;
use crate::cast::has_type_name;
use crate::coerce::void;
use crate::condition::RuledOut;
use crate::either::unnarrowed;
use crate::expr::{Wanted, diverges, statements};
use crate::index::Expecting;
use crate::report::counted;

impl<'ast> Checker<'ast> {
    pub(crate) fn match_expr(
        &mut self,
        subject: &'ast ast::Expr,
        written: &'ast [ast::Arm],
        wanted: Wanted,
        span: Span,
    ) -> Expr {
        let mut block = Block::new();
        let mut value = self.value(subject);
        if !written.iter().all(|arm| self.names_variant_of(&arm.pattern, &value.ty)) {
            value = unnarrowed(value);
        }
        value = self.as_matched_union(value, written);
        if written.iter().any(|arm| mentions_nil(&arm.pattern)) || is_plain_lookup(&value, written)
        {
            value = self.asking_for_nil(value);
        }
        let value = if value.is_literal() {
            self.program.temporary("subject", value, &mut block)
        } else if written.iter().any(|arm| arm.guard.is_some()) {
            // A guard could change the subject between two tests.
            self.frozen("subject", value, &mut block)
        } else {
            self.reusable("subject", value, &mut block)
        };

        let (mut arms, mut bodies) = self.arms(&value, written, wanted);
        let ty = self.unify_branches(&mut bodies, wanted);
        let result = (ty != Type::Void).then(|| self.program.variable("result", ty.clone(), span));
        for (arm, body) in arms.iter_mut().zip(bodies) {
            arm.body = match result {
                Some(result) if !diverges(&body) => {
                    vec![Stmt::assign(self.program.read(result, span), body)]
                }
                _ => statements(body),
            };
        }
        let unmatched = match result {
            Some(_) => vec![Stmt::fault("no arm of a `match` fits its value", span)],
            None => Block::new(),
        };
        block.extend(result.map(|result| Stmt::new(StmtKind::Let(result, None), span)));
        block.extend(self.decide(value, arms, unmatched, span));
        match result {
            Some(result) => Expr::block(block, self.program.read(result, span)),
            None => void(block, span),
        }
    }

    fn names_variant_of(&mut self, pattern: &ast::Pattern, ty: &Type) -> bool {
        let (PatternKind::Name(name) | PatternKind::Variant(name, _)) = &pattern.kind else {
            return false;
        };
        self.variant(&name.text, name.span, ty).is_some_and(|(id, _)| *ty == Type::Union(id))
    }

    fn arms(
        &mut self,
        subject: &Expr,
        written: &'ast [ast::Arm],
        wanted: Wanted,
    ) -> (Vec<Arm>, Vec<Expr>) {
        let (mut arms, mut bodies, mut ends) = (Vec::new(), Vec::new(), Vec::new());
        let mut nil_is_handled = false;
        for arm in written {
            self.scopes.enter();
            let pattern = match &subject.ty {
                Type::Optional(inner) if nil_is_handled && !mentions_nil(&arm.pattern) => {
                    Pattern::Present(Box::new(self.pattern(&arm.pattern, inner)))
                }
                ty => self.pattern(&arm.pattern, ty),
            };
            nil_is_handled |= matches!(pattern, Pattern::Nil) && arm.guard.is_none();
            let guard = arm.guard.as_ref().map(|guard| self.condition(guard));
            let before = self.narrowing.present.clone();
            if let Some(guard) = &guard {
                self.assume(guard, true);
            } else {
                if matches!(pattern, Pattern::Present(_)) {
                    self.assume_present(subject);
                }
                self.assume_matched(subject, &pattern, &arms);
            }
            let body = self.branch(&arm.body, wanted);
            self.scopes.leave();
            let end = std::mem::replace(&mut self.narrowing.present, before);
            ends.extend((!diverges(&body)).then_some(end));
            arms.push(Arm { pattern, guard, body: Block::new() });
            bodies.push(body);
        }
        ends.push(self.narrowing.present.clone());
        self.rejoin(ends);
        (arms, bodies)
    }

    /// Narrows a union of types to the member that an arm takes, or to those that no earlier one did.
    fn assume_matched(&mut self, subject: &Expr, pattern: &Pattern, earlier: &[Arm]) {
        if !self.program.types.is_either(subject.ty.without_nil()) {
            return;
        }
        if let Some((position, _)) = pattern.variant() {
            return self.assume_member(subject, position);
        }
        // A guard may have changed the subject.
        let unguarded = earlier.iter().filter(|_| earlier.iter().all(|arm| arm.guard.is_none()));
        for (position, fields) in unguarded.filter_map(|arm| arm.pattern.variant()) {
            if matches!(fields, [Pattern::Any(_)]) {
                self.rule_out(subject, RuledOut::Member(position));
            }
        }
    }

    /// An `any` whose arms name variants is taken as their union. What else it may be goes to `_`.
    fn as_matched_union(&mut self, value: Expr, arms: &[ast::Arm]) -> Expr {
        let union = |arm: &ast::Arm| match &arm.pattern.kind {
            PatternKind::Name(name) | PatternKind::Variant(name, _) if value.ty == Type::Any => {
                self.variant(&name.text, name.span, &Type::Unknown)
            }
            _ => None,
        };
        let Some((id, _)) = arms.iter().find_map(union) else { return value };
        let ty = self.with_holes_as(&Type::Union(id), &Type::Any);
        let has_rest = arms.iter().any(|arm| arm.pattern.kind == PatternKind::Wildcard);
        if has_rest && !arms.iter().any(|arm| mentions_nil(&arm.pattern)) {
            self.require_data(&ty, "`any` holding", value.span);
            return value.through(Builtin::AnyAs, ty.optional());
        }
        let has_nil = arms.iter().any(|arm| mentions_nil(&arm.pattern));
        self.coerce(value, &if has_nil { ty.optional() } else { ty })
    }

    fn decide(&mut self, subject: Expr, arms: Vec<Arm>, unmatched: Block, span: Span) -> Block {
        let is_sound = subject.ty != Type::Unknown && !arms.iter().any(|a| a.pattern.is_faulty());
        if !is_sound {
            return vec![Stmt::fault("", span)];
        }
        let mut decider = Decider::new(&mut self.program, arms, unmatched, span);
        let block = decider.decide(subject);
        if decider.is_too_big() {
            let message = "this `match` has too many combinations of patterns";
            self.report(Code::TooComplex, span, message, "split it into nested matches");
        } else if let Some(missing) = decider.missing {
            let message = format!("this `match` does not cover `{missing}`");
            self.report(Code::MissingArm, span, message, "add an arm for it, or one for `_`");
        }
        block
    }

    /// `value is Circle`
    pub(crate) fn variant_test(&mut self, value: Expr, name: &ast::Name) -> Expr {
        if value.ty == Type::Any {
            return has_type_name(value, name.text.rsplit('.').next().unwrap_or_default());
        }
        let span = value.span;
        let mut block = Block::new();
        let value = self.reusable("subject", value, &mut block);
        let pattern =
            self.present(&value.ty, |checker, ty| checker.variant_pattern(name, None, ty));
        let result = self.program.variable("result", Type::Bool, span);
        let arms = [(pattern, true), (Pattern::Any(None), false)].map(|(pattern, answer)| {
            let answer = Stmt::assign(self.program.read(result, span), Expr::bool(answer, span));
            Arm { pattern, guard: None, body: vec![answer] }
        });
        block.push(Stmt::new(StmtKind::Let(result, None), span));
        block.extend(self.decide(value, arms.into(), Block::new(), span));
        Expr::block(block, self.program.read(result, span))
    }

    /// A pattern for the value inside an optional, or for the value itself if it is not one.
    fn present(&mut self, ty: &Type, inner: impl FnOnce(&mut Self, &Type) -> Pattern) -> Pattern {
        match ty {
            Type::Optional(ty) => Pattern::Present(Box::new(inner(self, ty))),
            _ => inner(self, ty),
        }
    }

    fn pattern(&mut self, pattern: &'ast ast::Pattern, ty: &Type) -> Pattern {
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

    fn variant_pattern(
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

fn mentions_nil(pattern: &ast::Pattern) -> bool {
    matches!(&pattern.kind, PatternKind::Literal(literal) if literal.kind == ast::ExprKind::Nil)
}

/// Whether a missing key can go to a `_` arm, with no variable left to hold its nil.
fn is_plain_lookup(value: &Expr, arms: &[ast::Arm]) -> bool {
    crate::binding::is_lookup(value)
        && arms.last().is_some_and(|arm| arm.pattern.kind == PatternKind::Wildcard)
        && !arms
            .iter()
            .any(|arm| matches!(arm.pattern.kind, PatternKind::Name(_)) && arm.guard.is_some())
}
