//! What a library's host can do with an exported agent.

use std::collections::BTreeSet;

use mochi_diagnostics::{Code, Span};
use mochi_ir::{
    AgentId, Block, Builtin, Exported, Expr, ExprKind, FuncId, Role, Stmt, Type, VarId, walk_block,
};

use super::Members;
use crate::Checker;

impl Checker<'_> {
    /// `written` are the functions that its source spells out.
    pub(super) fn members_for_host(&mut self, id: AgentId, written: &[Stmt]) -> Block {
        let decl = self.members(id).decl;
        if !(self.is_library && decl.exported && self.is_in_root(decl.name.span)) {
            return Block::new();
        }
        let span = decl.name.span;
        let heard =
            BTreeSet::from_iter(self.subscriptions(id).into_iter().map(|(events, _)| events));
        let mut told = self.exported_streams();
        walk_block(written, &mut |node| {
            if let Some(ExprKind::Builtin(Builtin::Emit, args)) = node.expr_kind() {
                told.extend(args[0].as_var());
            }
            true
        });

        let mut members = vec![self.creation(id, span)];
        members.extend(heard.into_iter().map(|events| self.reception(id, events, span)));
        members.extend(told.into_iter().map(|events| self.source_of(id, events, span)));
        let stop = self.stop_method(id);
        let for_host = Vec::from_iter(members.iter().map(|(function, _)| *function).chain([stop]));
        self.agents.members.entry(id).and_modify(|it| it.for_host = for_host);
        members
            .into_iter()
            .map(|(function, body)| self.program.definition(function, body))
            .collect()
    }

    fn creation(&mut self, id: AgentId, span: Span) -> (FuncId, Block) {
        let (constructor, mut body) = (self.members(id).constructor, Block::new());
        let (mut params, mut given) = (Vec::new(), Vec::new());
        for var in self.state_of(id) {
            let variable = self.program.variables[var].clone();
            let param = self
                .program
                .types
                .is_data(&variable.ty)
                .then(|| self.program.variable(&variable.name, variable.ty.optional(), span));
            given.push(param.map(|param| self.program.read(param, span)));
            params.extend(param);
        }
        let values = self.or_defaults(constructor, given, span, &mut body);
        body.push(Stmt::returning(self.started(id, constructor, values, span)));
        (self.new_member(id, Role::Create, "create", params, Type::Agent(id)), body)
    }

    fn event_type(&self, events: VarId) -> (Type, String) {
        let ty = self.program.types.parts(&self.program.variables[events].ty)[0].clone();
        let name = self.spell(&ty);
        (ty, name)
    }

    fn reception(&mut self, id: AgentId, events: VarId, span: Span) -> (FuncId, Block) {
        let (ty, name) = self.event_type(events);
        let event = self.program.variable("event", ty, span);
        let function =
            self.new_member(id, Role::Receive, &format!("send {name}"), vec![event], Type::Void);
        let [events, event] = [events, event].map(|var| self.program.read(var, span));
        let args = vec![events, event, self.instance_of(function)];
        (function, vec![Stmt::expr(Expr::builtin(Builtin::EmitTo, args, Type::Void, span))])
    }

    fn source_of(&mut self, id: AgentId, events: VarId, span: Span) -> (FuncId, Block) {
        let (name, events) = (self.event_type(events).1, self.program.read(events, span));
        let name = format!("subscribe to {name}");
        let function = self.new_member(id, Role::Source, &name, Vec::new(), events.ty.clone());
        (function, vec![Stmt::returning(events)])
    }

    /// The intents come first, so that nothing else changes their names.
    pub(crate) fn export_agent_members(&mut self, id: AgentId) {
        let Members { decl, for_host, .. } = self.members(id).clone();
        for function in self.intents(id).into_iter().chain(for_host) {
            let item = match self.program.role(function) {
                Some(Role::Method) => self.exported_function(function),
                _ => {
                    let defaults = vec![None; self.program.functions[function].params.len()];
                    Exported::Function {
                        id: function,
                        is_method: true,
                        is_variadic: false,
                        defaults,
                    }
                }
            };
            self.require_plain_signature(function);
            // No intent can have this name, though one may be called `stop` too.
            let suffix = if self.program.role(function) == Some(Role::Method) { "" } else { " " };
            let name =
                format!("{} {}{suffix}", decl.name.text, self.program.functions[function].name);
            self.add_export(&decl.name, name, item);
        }
    }

    /// Only data can pass to and from an actor.
    fn require_plain_signature(&mut self, id: FuncId) {
        let (program, function) = (&self.program, &self.program.functions[id]);
        let params = program.written_params(id).iter().map(|var| &program.variables[*var].ty);
        let results = match program.role(id) {
            Some(Role::Create) => Vec::new(),
            Some(Role::Source) => program.types.parts(&function.result),
            _ => vec![&function.result],
        };
        if !function.type_params.is_empty()
            || !params.chain(results).all(|ty| program.types.is_data(ty))
        {
            let message = "an exported agent takes and gives only plain data of fixed types";
            let hint = "change this intent or event, or make the intent a private `fun`";
            self.report(Code::InvalidLibrary, function.span, message, hint);
        }
    }
}
