//! The bodies of an agent's functions.

use std::collections::HashMap;

use mochi_ir::{AgentId, Block, Expr, Stmt, StmtKind, Type, VarId};
use mochi_syntax::ast::{self, Trigger};

use super::Members;
use crate::Checker;
use crate::infer::{Fact, Use};
use crate::report::unknown;

impl Checker<'_> {
    /// Checks each agent's code, and puts it after the agent's type.
    pub(crate) fn place_agents(&mut self, main: Block) -> Block {
        let ids = Vec::from_iter(self.agents.members.keys().copied());
        ids.iter().for_each(|id| self.infer_state(*id));
        let written = Vec::from_iter(ids.iter().map(|id| self.written_members(*id)));
        let mut by_agent = HashMap::new();
        for (id, mut functions) in ids.into_iter().zip(written) {
            functions.append(&mut self.members_for_host(id, &functions));
            by_agent.insert(Type::Agent(id), functions);
        }
        let mut placed = Block::new();
        for stmt in main {
            let functions = match stmt.kind {
                StmtKind::Type(Type::Agent(id)) => {
                    let written = by_agent.remove(&Type::Agent(id)).unwrap_or_default();
                    self.with_implied_members(id, written)
                }
                _ => Block::new(),
            };
            placed.push(stmt);
            placed.extend(functions);
        }
        placed
    }

    /// A variable without a stated type has that of its first value, like any other.
    fn infer_state(&mut self, id: AgentId) {
        let (state, span) = (self.state_of(id), self.members(id).decl.name.span);
        let params = &self.members(id).syntax.state.params;
        let unstated = |param: &ast::Param| param.default.is_none().then(|| unknown(span));
        let mut slots = Vec::from_iter(params.iter().map(unstated));
        self.fill_defaults(self.members(id).constructor, &mut slots, &mut Block::new());
        self.note_first_values(params, &state);
        for ((var, param), value) in state.into_iter().zip(params).zip(slots.into_iter().flatten())
        {
            self.learn_variable(var, &value.ty, Use::Write);
            if param.ty.is_none() && !self.has_holes(&value.ty) {
                self.hints.note(param.name.span, Fact::Settled);
            }
            self.coerce(value, &self.program.variables[var].ty.clone());
        }
    }

    fn written_members(&mut self, id: AgentId) -> Block {
        let Members { syntax, methods, handlers, .. } = self.members(id).clone();
        let mut functions = Block::new();
        for method in methods {
            let body = self.body(method);
            functions.push(self.program.definition(method, body));
        }
        for (handler, function) in syntax.handlers.iter().zip(handlers) {
            let mut body = self.body(function);
            if handler.trigger != Trigger::Error {
                let on_error = self.error_handler(id, function);
                body = self.guarded(body, on_error, handler.span);
            }
            functions.push(self.program.definition(function, body));
        }
        self.agents.receiver = None;
        functions.sort_by_key(|function| function.span);
        functions
    }

    fn with_implied_members(&mut self, id: AgentId, written: Block) -> Block {
        let Members { constructor, getters, decl, .. } = self.members(id).clone();
        let mut life_cycle = self.life_cycle(id);
        let read = |var: VarId| self.program.read(var, decl.name.span);
        // What the life cycle has added to the state starts out false.
        let params = self.program.functions[constructor].params.iter().map(|param| read(*param));
        let values = params.chain(std::iter::repeat(Expr::bool(false, decl.name.span)));
        let pairs = self.state_of(id).into_iter().zip(values);
        let body = pairs.map(|(var, value)| Stmt::assign(read(var), value)).collect();
        let mut functions = vec![self.program.definition(constructor, body)];
        let getters = Vec::from_iter(getters.into_iter().map(|(var, getter)| {
            self.program.definition(getter, vec![Stmt::returning(read(var))])
        }));
        functions.append(&mut life_cycle);
        functions.into_iter().chain(written).chain(getters).collect()
    }
}
