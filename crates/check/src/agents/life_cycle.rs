//! An agent listens from when it starts until it stops.

use mochi_diagnostics::Span;
use mochi_ir::{AgentId, Block, Builtin, Expr, FuncId, Role, Stmt, StmtKind, Type, VarId};
use mochi_syntax::ast::Trigger;

use super::Members;
use crate::Checker;

impl Checker<'_> {
    pub(crate) fn stop_method(&mut self, id: AgentId) -> FuncId {
        let stop = self.members(id).stop;
        let stop =
            stop.unwrap_or_else(|| self.new_member(id, Role::Stop, "stop", Vec::new(), Type::Void));
        self.agents.members.entry(id).and_modify(|members| members.stop = Some(stop));
        stop
    }

    fn handlers_of(&self, id: AgentId, trigger: &Trigger) -> Vec<FuncId> {
        let Members { syntax, handlers, .. } = self.members(id);
        let all = syntax.handlers.iter().zip(handlers);
        all.filter(|(it, _)| it.trigger == *trigger).map(|(_, function)| *function).collect()
    }

    pub(super) fn instance_of(&self, member: FuncId) -> Expr {
        let function = &self.program.functions[member];
        self.program.read(function.params[0], function.span)
    }

    /// The agent's own `on_error`, with the instance as `handler` names it.
    pub(super) fn error_handler(
        &mut self,
        id: AgentId,
        handler: FuncId,
    ) -> Option<(FuncId, Vec<Expr>)> {
        let own = self.handlers_of(id, &Trigger::Error);
        own.iter()
            .skip(1)
            .for_each(|second| self.second_error_handler(self.program.functions[*second].span));
        own.first().map(|function| (*function, vec![self.instance_of(handler)]))
    }

    /// The variable of each stream that it handles, with the handler.
    pub(super) fn subscriptions(&mut self, id: AgentId) -> Vec<(VarId, FuncId)> {
        let Members { syntax, handlers, .. } = self.members(id).clone();
        let events =
            syntax.handlers.iter().zip(handlers).filter_map(|(it, function)| match &it.trigger {
                Trigger::Event(stream) => Some((self.named_stream(stream)?, function)),
                _ => None,
            });
        events.collect()
    }

    pub(super) fn life_cycle(&mut self, id: AgentId) -> Block {
        let span = self.members(id).decl.name.span;
        let stops_at_end = !self.handlers_of(id, &Trigger::Stop).is_empty() && !self.is_library;
        let stop = if stops_at_end { Some(self.stop_method(id)) } else { self.members(id).stop };
        let mut functions = Block::new();
        if let Some(start) = self.members(id).start {
            let mut body = self.listening(id, start);
            if let Some(stop) = stop.filter(|_| stops_at_end) {
                let call = self.program.call(stop, vec![self.instance_of(start)], span);
                let action = self.program.lambda(Vec::new(), call);
                body.push(self.at_end(action));
            }
            body.append(&mut self.calls_of(id, &Trigger::Start, start));
            body.push(Stmt::returning(self.instance_of(start)));
            functions.push(self.program.definition(start, body));
        }
        if let Some(stop) = stop {
            let body = self.stopping(id, stop, span);
            functions.push(self.program.definition(stop, body));
        }
        functions
    }

    fn listening(&mut self, id: AgentId, start: FuncId) -> Block {
        let subscriptions = self.subscriptions(id);
        let listen = |(events, handler): (VarId, FuncId)| {
            let (span, param) =
                (self.program.functions[handler].span, self.program.functions[handler].params[1]);
            let event =
                self.program.variable("event", self.program.variables[param].ty.clone(), span);
            let args = vec![self.instance_of(start), self.program.read(event, span)];
            let forward = self.program.call(handler, args, span);
            let forward = self.program.lambda(vec![event], forward);
            let args = vec![self.program.read(events, span), self.instance_of(start), forward];
            Stmt::expr(Expr::builtin(Builtin::ListenFor, args, Type::Void, span))
        };
        subscriptions.into_iter().map(listen).collect()
    }

    fn stopping(&mut self, id: AgentId, stop: FuncId, span: Span) -> Block {
        let mut streams =
            Vec::from_iter(self.subscriptions(id).into_iter().map(|(events, _)| events));
        streams.sort();
        streams.dedup();
        let mut body = Block::from_iter(streams.into_iter().map(|events| {
            let args = vec![self.program.read(events, span), self.instance_of(stop)];
            Stmt::expr(Expr::builtin(Builtin::StopListening, args, Type::Void, span))
        }));
        let mut farewells = self.calls_of(id, &Trigger::Stop, stop);
        if !farewells.is_empty() {
            let stopped = self.program.variable("has_stopped", Type::Bool, span);
            self.program.types.agents[id].state.push(stopped);
            let stopped = self.program.read(stopped, span);
            let leave = vec![Stmt::new(StmtKind::Return(None), span)];
            let once = [
                Stmt::branch(stopped.clone(), leave, Block::new()),
                Stmt::assign(stopped, Expr::bool(true, span)),
            ];
            body.splice(0..0, once);
        }
        body.append(&mut farewells);
        body
    }

    fn calls_of(&self, id: AgentId, trigger: &Trigger, caller: FuncId) -> Block {
        let call = |handler| {
            let span = self.program.functions[handler].span;
            Stmt::expr(self.program.call(handler, vec![self.instance_of(caller)], span))
        };
        self.handlers_of(id, trigger).into_iter().map(call).collect()
    }
}
