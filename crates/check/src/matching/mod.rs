//! `match`: checks the patterns and arms, then has them turned into a tree of tests.

mod decision;
mod patterns;

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Block, Builtin, Expr, Stmt, StmtKind, Type};
use mochi_syntax::ast::{self, PatternKind};

use self::decision::{Arm, Decider, Pattern};
use crate::Checker;
use crate::cast::has_type_name;
use crate::coerce::void;
use crate::condition::RuledOut;
use crate::either::unnarrowed;
use crate::expr::{Wanted, diverges, statements};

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
