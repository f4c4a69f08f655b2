//! Unions of types, such as `int | string`.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Block, Expr, ExprKind, Type};
use mochi_syntax::ast::{self, TypeKind};

use crate::Checker;

impl Checker<'_> {
    pub(crate) fn either_type(&mut self, written: &[ast::Type]) -> Type {
        let (mut members, mut has_nil) = (Vec::new(), false);
        for alternative in written {
            let ty = if alternative.kind == TypeKind::Nil {
                Type::Void.optional()
            } else {
                self.value_type(alternative)
            };
            has_nil |= ty.admits_nil();
            members.extend(
                self.alternatives(ty.without_nil()).into_iter().map(|ty| (ty, alternative.span)),
            );
        }
        members.retain(|(ty, _)| *ty != Type::Void);
        let types = &self.program.types;
        if let Some((_, span)) = members
            .iter()
            .find(|(ty, _)| members.len() > 1 && !types.free_parameters(ty).is_empty())
        {
            let message = "a type parameter could be the same as another member of this union";
            let hint =
                "name the cases, as in `type Result<T> = Ok(value: T) | Failed(reason: string)`";
            return self.report(Code::InvalidType, *span, message, hint).ty;
        }
        if let Some((_, span)) =
            members.iter().find(|(ty, _)| members.len() > 1 && ty.is_reference())
        {
            let message = "an agent, a future or a channel cannot be a member of a union of types";
            let hint = "name the cases, as in `type Helper = Counting(agent: Counter) | Idle`";
            return self.report(Code::InvalidType, *span, message, hint).ty;
        }
        let members = Vec::from_iter(members.into_iter().map(|(ty, _)| ty));
        match [Type::Unknown, Type::Any].into_iter().find(|ty| members.contains(ty)) {
            Some(absorbing) => absorbing,
            None if members.is_empty() => Type::Void,
            None if has_nil => self.program.types.either(members).optional(),
            None => self.program.types.either(members),
        }
    }

    /// The members of a union of types, or else the type itself.
    pub(crate) fn alternatives(&self, ty: &Type) -> Vec<Type> {
        let members = self.program.types.members(ty);
        if members.is_empty() { vec![ty.clone()] } else { members.into_iter().cloned().collect() }
    }

    /// The member that takes a value of type `ty`: its own, or else the first that it converts to.
    pub(crate) fn member_for(&self, ty: &Type, either: &Type) -> Option<usize> {
        let members = self.program.types.members(either);
        let own = members.iter().position(|member| *member == ty);
        own.or_else(|| members.iter().position(|member| self.converts(ty, member)))
    }

    /// The positions of the members that tests have not ruled out for a value.
    pub(crate) fn possible_members(&self, value: &Expr) -> Vec<usize> {
        let count = self.program.types.members(value.ty.without_nil()).len();
        (0..count).filter(|position| !self.is_ruled_out(value, *position)).collect()
    }

    /// Whether every member that `value` can still be converts.
    pub(crate) fn narrows_to(&self, value: &Expr, to: &Type) -> bool {
        let members = self.program.types.members(value.ty.without_nil());
        let possible = self.possible_members(value);
        !possible.is_empty()
            && (to.admits_nil() || !value.ty.admits_nil())
            && possible.into_iter().all(|position| self.converts(members[position], to))
    }

    pub(crate) fn convert_to_either(&mut self, value: Expr, to: &Type) -> Expr {
        let position = self.member_for(&value.ty, to).unwrap_or_default();
        let member = self.coerce(value, &self.alternatives(to)[position]);
        member.map(to.clone(), |member| ExprKind::Variant(position, vec![*member]))
    }

    /// Converts whichever member it is.
    pub(crate) fn convert_from_either(&mut self, value: Expr, to: &Type) -> Expr {
        if value.ty.admits_nil() {
            let convert = |checker: &mut Self, present| checker.coerce(present, to.without_nil());
            return self.when_present(value, convert);
        }
        let (mut possible, mut block) = (self.possible_members(&value), Block::new());
        let value = self.reusable("value", value, &mut block);
        let converted = |checker: &mut Self, position| {
            checker.coerce(checker.program.member(value.clone(), position).unwrapped(), to)
        };
        let mut choice = converted(self, possible.pop().unwrap_or_default());
        for position in possible.into_iter().rev() {
            choice = self.has_member(&value, position).choose(converted(self, position), choice);
        }
        Expr::block(block, choice)
    }

    fn has_member(&self, either: &Expr, position: usize) -> Expr {
        self.program.member(either.clone(), position).nil_test().negated()
    }

    /// `either is ty`, for a cheap value, unless no member is such a type.
    pub(crate) fn member_test(&self, either: &Expr, ty: &Type) -> Option<Expr> {
        let wanted = self.alternatives(ty);
        let members = self.program.types.members(&either.ty).into_iter().enumerate();
        let tests = members
            .filter(|(_, member)| wanted.contains(member))
            .map(|(position, _)| self.has_member(either, position));
        tests.reduce(Expr::or)
    }

    /// Members are compared only with their own kind, which would put 2 before 1.5.
    pub(crate) fn mixes_numbers(&self, ty: &Type) -> bool {
        self.program.types.members(ty).into_iter().filter(|member| member.is_number()).count() > 1
    }

    pub(crate) fn forbid_mixed_numbers(&mut self, ty: &Type, span: Span) {
        if self.program.types.mentions(ty, |part| self.mixes_numbers(part)) {
            let message =
                format!("{} has several kinds of number, so it has no order", self.show(ty));
            self.report(Code::InvalidOperands, span, message, "use one kind of number, or `any`");
        }
    }
}

/// The union of types that a test has narrowed to this member.
pub(crate) fn narrowed_from(value: &Expr) -> Option<&Expr> {
    let ExprKind::Unwrap(member) = &value.kind else { return None };
    let ExprKind::Member(either, _) = &member.kind else { return None };
    Some(either)
}

pub(crate) fn unnarrowed(value: Expr) -> Expr {
    narrowed_from(&value).cloned().unwrap_or(value)
}
