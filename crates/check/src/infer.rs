//! What the uses of a declaration reveal about it, carried from one round to the next.

use std::collections::{HashMap, HashSet};

use mochi_diagnostics::{Code, Diagnostic, Span};
use mochi_ir::{Block, Expr, ExprKind, NodeMut, Type, VarId, walk_block_mut};

use crate::Checker;
use crate::report::unknown;

/// A type that grows past this many parts is recursive, as in `xs = [xs]`, and becomes `any`.
const MAX_INFERRED_PARTS: usize = 400;

/// Declarations are known by their spans, since ids differ between rounds.
#[derive(Default)]
pub(crate) struct Hints {
    /// Has an entry for each declaration whose type is open to inference.
    types: HashMap<Span, Type>,
    facts: HashSet<(Span, Fact)>,
    /// The uses have revealed all that they can, and what they left open is `any`.
    exhausted: bool,
    changed: bool,
    last_changed: Span,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Fact {
    /// The variable is given the result of a map lookup.
    HoldsLookup,
    /// The program asks whether such a variable is nil.
    AskedForNil,
    /// Only that question makes the variable optional, so its other uses need a value.
    MadeOptional,
    /// The variable is a row that an outer join may not find.
    MayBeUnmatched,
    /// The first value of an agent's variable has told its whole type.
    Settled,
    Impure,
    /// An earlier round relied on the purity of this impure function.
    TakenForPure,
    /// The variable stops being narrowed inside the loop with this span.
    WidenedIn(Span),
}

impl Hints {
    pub(crate) fn last_changed(&self) -> Span {
        self.last_changed
    }

    pub(crate) fn holds(&self, subject: Span, fact: Fact) -> bool {
        self.facts.contains(&(subject, fact))
    }

    /// Notes a fact that nothing checked so far has depended on.
    pub(crate) fn note(&mut self, subject: Span, fact: Fact) {
        self.facts.insert((subject, fact));
    }

    pub(crate) fn revise(&mut self, subject: Span, fact: Fact) {
        if self.facts.insert((subject, fact)) {
            (self.changed, self.last_changed) = (true, subject);
        }
    }

    pub(crate) fn is_open(&self, declaration: Span) -> bool {
        self.types.contains_key(&declaration)
    }

    pub(crate) fn type_of(&self, declaration: Span) -> Type {
        self.types.get(&declaration).cloned().unwrap_or(Type::Unknown)
    }
}

/// Whether a use may widen a type that is already known, or only fill its holes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Use {
    Read,
    Write,
}

impl Checker<'_> {
    /// The type of a declaration that is open to inference, and starts from `initial`.
    pub(crate) fn inferred(&mut self, declaration: Span, initial: &Type) -> Type {
        let ty = self.join(&self.hints.type_of(declaration), initial);
        let ty = self.defaulted(&ty);
        self.hints.types.insert(declaration, ty.clone());
        ty
    }

    pub(crate) fn defaulted(&mut self, ty: &Type) -> Type {
        if self.hints.exhausted { self.with_holes_as(ty, &Type::Any) } else { ty.clone() }
    }

    /// Gives the declaration's type, once it has taken in that of a use.
    pub(crate) fn refine(&mut self, declaration: Span, used_as: &Type, how: Use) -> Type {
        let known = self.hints.type_of(declaration);
        let used_as = &self.visible_at(used_as, declaration);
        let mut ty = match how {
            Use::Read => self.fill(&known, used_as),
            Use::Write => self.join(&known, used_as),
        };
        if ty != known {
            if self.is_unbounded(&ty) {
                ty = Type::Any;
            }
            self.hints.types.insert(declaration, ty.clone());
            (self.hints.changed, self.hints.last_changed) = (true, declaration);
        }
        ty
    }

    fn is_unbounded(&self, ty: &Type) -> bool {
        let (mut pending, mut parts) = (vec![(ty, 0)], 0);
        while let Some((ty, depth)) = pending.pop() {
            parts += 1;
            if depth > 12 || parts > MAX_INFERRED_PARTS {
                return true;
            }
            pending.extend(self.program.types.components(ty).into_iter().map(|ty| (ty, depth + 1)));
        }
        false
    }

    /// Learns from `expr` being used as a `ty`, if it is a part of an open variable.
    pub(crate) fn learn(&mut self, expr: &Expr, ty: &Type, how: Use) {
        if *ty == Type::Unknown || *ty == Type::Void {
            return;
        }
        match &expr.kind {
            ExprKind::Var(var) => self.learn_variable(*var, ty, how),
            ExprKind::Index { base, .. } if base.ty != Type::Any => {
                self.learn(base, &Type::list(ty.clone()), how);
            }
            ExprKind::Lookup(map, key) => {
                self.learn(map, &Type::map(key.ty.clone(), ty.clone()), how);
            }
            ExprKind::Unwrap(optional) => self.learn(optional, ty, how),
            ExprKind::Field(record, position) if expr.ty != *ty => {
                let Type::Record(id) = record.ty else { return };
                if self.is_structural(id) {
                    let fields = self.program.types.records[id].fields.iter();
                    let mut fields: Vec<_> =
                        fields.map(|field| (field.name.clone(), field.ty.clone())).collect();
                    fields[*position].1 = ty.clone();
                    let record_type = self.structural(fields);
                    self.learn(record, &record_type, how);
                } else if self.has_holes(&record.ty) {
                    let name = self.program.types.records[id].fields[*position].name.clone();
                    let value = Expr { ty: ty.clone(), ..unknown(expr.span) };
                    let instance = self.fitting_instance(&record.ty, None, &[(&name, &value)]);
                    self.learn(record, &instance, how);
                }
            }
            _ => {}
        }
    }

    pub(crate) fn learn_variable(&mut self, var: VarId, ty: &Type, how: Use) {
        let declaration = self.program.variables[var].span;
        if self.hints.is_open(declaration) && !self.hints.holds(declaration, Fact::Settled) {
            self.program.variables[var].ty = self.refine(declaration, ty, how);
        }
    }

    pub(crate) fn needs_another_round(&mut self) -> bool {
        self.settle_purity();
        if std::mem::take(&mut self.hints.changed) {
            return true;
        }
        let is_refused = self.diagnostics.iter().any(Diagnostic::is_error);
        let Some(span) = self.first_unknown.filter(|_| !is_refused) else { return false };
        if std::mem::replace(&mut self.hints.exhausted, true) {
            let hint = "write the type of the variable or the function that it comes from";
            self.report(Code::CannotInfer, span, "nothing tells the type of this value", hint);
            return false;
        }
        true
    }

    /// No value of such a hole is ever made, as in `print([])`, so the cheapest type will do.
    pub(crate) fn fill_remaining_holes(&mut self, main: &mut Block) {
        walk_block_mut(main, &mut |node| match node {
            NodeMut::Expr(expr) if self.has_holes(&expr.ty) => {
                expr.ty = self.with_holes_as(&expr.ty, &Type::Int);
            }
            _ => {}
        });
        for var in self.program.variables.ids() {
            let ty = self.program.variables[var].ty.clone();
            self.program.variables[var].ty = self.with_holes_as(&ty, &Type::Int);
        }
        for id in self.program.functions.ids() {
            let ty = self.program.functions[id].result.clone();
            self.program.functions[id].result = self.with_holes_as(&ty, &Type::Int);
        }
    }
}
