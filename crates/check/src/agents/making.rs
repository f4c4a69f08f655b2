//! New instances of an agent.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{AgentId, Block, Expr, ExprKind, FuncId, Type, VarId};
use mochi_syntax::ast::{self, Entry};

use super::Members;
use crate::Checker;
use crate::infer::Use;
use crate::report::unknown;

impl<'ast> Checker<'ast> {
    /// `A { n: 5 }`
    pub(crate) fn agent_literal(
        &mut self,
        id: AgentId,
        entries: &'ast [Entry],
        span: Span,
    ) -> Expr {
        let mut given = Vec::new();
        for entry in entries {
            let Entry::Field(name, value) = entry else {
                let hint = "give parts of its state by name, as in `count: 0`";
                return self.report(
                    Code::UnknownField,
                    span,
                    "an agent is not made this way",
                    hint,
                );
            };
            given.push((Some(name), value));
        }
        self.new_agent(id, given, span)
    }

    /// `spawn A()` or `spawn A { … }`. Of anything else, `spawn` is `async`.
    pub(crate) fn spawn(&mut self, value: &'ast ast::Expr, expected: &Type, span: Span) -> Expr {
        let (name, args) = match &value.kind {
            ast::ExprKind::Braces { name: Some(_), .. } => {
                let agent = self.value(value);
                return match agent.ty {
                    Type::Agent(_) => agent,
                    _ => self.unsuitable(
                        Code::TypeMismatch,
                        &agent,
                        "is no agent",
                        "leave `spawn` out",
                    ),
                };
            }
            ast::ExprKind::Call { callee, args } => (self.dotted(callee), args.as_slice()),
            _ => (self.dotted(value), &[][..]),
        };
        match name.and_then(|name| self.named_type(&name)) {
            Some(Type::Agent(id)) => self.new_agent(
                id,
                args.iter().map(|it| (it.label.as_ref(), &it.value)).collect(),
                span,
            ),
            _ => self.task(value, expected, span),
        }
    }

    fn new_agent(
        &mut self,
        id: AgentId,
        given: Vec<(Option<&ast::Name>, &'ast ast::Expr)>,
        span: Span,
    ) -> Expr {
        let Members { syntax, constructor, .. } = *self.members(id);
        let names = Vec::from_iter(syntax.state.params.iter().map(|it| it.name.text.as_str()));
        let (state, mut placed) = (self.state_of(id), Vec::<(usize, Expr)>::new());
        for (index, (label, value)) in given.into_iter().enumerate() {
            label.iter().for_each(|label| self.note_member(&Type::Agent(id), label));
            let position =
                label.map_or(Some(index), |it| names.iter().position(|name| *name == it.text));
            match (position.filter(|at| *at < names.len()), label) {
                (Some(at), _) if placed.iter().any(|(taken, _)| *taken == at) => {
                    self.duplicate(
                        "field",
                        &ast::Name { text: names[at].to_owned(), span: value.span },
                    );
                }
                (Some(at), _) => placed.push((at, self.state_value(state[at], value))),
                (None, Some(label)) => drop(self.unknown_member(id, label)),
                (None, None) => drop(self.wrong_count("this agent", names.len(), index + 1, span)),
            }
        }
        let mut block = Block::new();
        let mut slots = self.in_declared_order(placed, &names, Self::frozen, &mut block);
        self.fill_state(id, &mut slots, span, &mut block);
        let values = slots.into_iter().map(|value| value.unwrap_or(unknown(span))).collect();
        self.note_impure_call();
        Expr::block(block, self.started(id, constructor, values, span))
    }

    fn state_value(&mut self, var: VarId, value: &'ast ast::Expr) -> Expr {
        let ty = self.program.variables[var].ty.clone();
        let value = self.guided(value, &ty);
        // Its first value decides its type, and this only what that has left open.
        if ty != Type::Unknown {
            self.learn_variable(var, &value.ty, Use::Write);
        }
        value
    }

    /// What is left out has its first value, or the zero of its type.
    fn fill_state(
        &mut self,
        id: AgentId,
        slots: &mut [Option<Expr>],
        span: Span,
        block: &mut Block,
    ) {
        let Members { syntax, constructor, .. } = *self.members(id);
        for ((slot, param), var) in
            slots.iter_mut().zip(&syntax.state.params).zip(self.state_of(id))
        {
            if slot.is_none() && param.default.is_none() {
                *slot = Some(self.zero(&self.program.variables[var].ty.clone(), span));
            }
        }
        self.fill_defaults(constructor, slots, block);
    }

    pub(super) fn started(
        &mut self,
        id: AgentId,
        constructor: FuncId,
        values: Vec<Expr>,
        span: Span,
    ) -> Expr {
        let args = self.bound_arguments(constructor, values, &Default::default());
        let agent = Expr::new(ExprKind::Call(constructor, args), Type::Agent(id), span);
        match self.members(id).start {
            Some(start) => self.program.call(start, vec![agent], span),
            None => agent,
        }
    }
}
