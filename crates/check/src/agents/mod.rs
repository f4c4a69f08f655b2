//! Agents: their state and methods, and how code reaches them.

mod definitions;
mod hosting;
mod life_cycle;
mod making;

use std::collections::BTreeMap;

use mochi_diagnostics::{Code, Span};
use mochi_ir::{AgentId, Expr, FuncId, Role, Type, VarId, Variable};
use mochi_syntax::ast::{self, Trigger};

use crate::Checker;
use crate::report::suggest;
use crate::scope::Symbol;

#[derive(Default)]
pub(crate) struct Agents<'ast> {
    members: BTreeMap<AgentId, Members<'ast>>,
    /// The agent whose own code is being checked, as that code's instance.
    pub(crate) receiver: Option<VarId>,
}

#[derive(Clone)]
struct Members<'ast> {
    decl: &'ast ast::TypeDecl,
    syntax: &'ast ast::Agent,
    constructor: FuncId,
    /// As the syntax has them.
    methods: Vec<FuncId>,
    handlers: Vec<FuncId>,
    /// Only an agent with handlers has anything to start.
    start: Option<FuncId>,
    /// These are made when they are first asked for.
    stop: Option<FuncId>,
    getters: BTreeMap<VarId, FuncId>,
    for_host: Vec<FuncId>,
}

impl<'ast> Checker<'ast> {
    pub(crate) fn declare_agents(&mut self) {
        for (id, decl, syntax) in self.declarations.agents.clone() {
            let constructor = self.header(&syntax.state, None, &Type::Unknown, decl.name.span);
            let params = self.program.functions[constructor].params.clone();
            let state = params.iter().zip(&syntax.variables).map(|(param, written)| {
                let twin = self.program.variables[*param].clone();
                self.program.variables.add(Variable { constant: !written.mutable, ..twin })
            });
            self.program.types.agents[id].state = state.collect();
            self.adopt(constructor, id, Role::Constructor, "constructor");

            let methods = syntax.methods.iter().map(|method| {
                let receiver = self.instance_variable(id);
                let function = self.named_header(method, Some(receiver), Vec::new());
                self.adopt(function, id, Role::Method, &method.name.text)
            });
            let methods = methods.collect();
            let handlers = syntax.handlers.iter().map(|it| self.handler_header(id, it)).collect();
            let start = (!syntax.handlers.is_empty())
                .then(|| self.new_member(id, Role::Method, "start", Vec::new(), Type::Agent(id)));
            let (stop, getters, for_host) = (None, BTreeMap::new(), Vec::new());
            let members = Members {
                decl,
                syntax,
                constructor,
                methods,
                handlers,
                start,
                stop,
                getters,
                for_host,
            };
            self.agents.members.insert(id, members);
        }
    }

    pub(crate) fn forbid_namesake_members(&mut self, agent: &ast::Agent) {
        let mut names = Vec::from_iter(agent.state.params.iter().map(|param| &param.name));
        for method in &agent.methods {
            if names.iter().any(|other| other.text == method.name.text) {
                self.duplicate("member", &method.name);
            }
            names.push(&method.name);
        }
    }

    fn instance_variable(&mut self, id: AgentId) -> VarId {
        let var = self.program.variable("agent", Type::Agent(id), Span::default());
        self.program.variables[var].constant = true;
        var
    }

    fn adopt(&mut self, function: FuncId, agent: AgentId, role: Role, name: &str) -> FuncId {
        self.program.functions[function].member = Some((agent, role));
        name.clone_into(&mut self.program.functions[function].name);
        function
    }

    /// One that the source does not spell out.
    fn new_member(
        &mut self,
        id: AgentId,
        role: Role,
        name: &str,
        mut params: Vec<VarId>,
        result: Type,
    ) -> FuncId {
        if role.has_receiver() {
            params.insert(0, self.instance_variable(id));
        }
        let declared = self.declarations.agents.iter().find(|it| it.0 == id);
        let span = declared.map(|(_, decl, _)| decl.name.span).unwrap_or_default();
        let function = self.program.function(name, params, result, span);
        self.adopt(function, id, role, name)
    }

    fn handler_header(&mut self, id: AgentId, handler: &'ast ast::Handler) -> FuncId {
        let receiver = self.instance_variable(id);
        let function = self.header(&handler.function, Some(receiver), &Type::Unknown, handler.span);
        self.program.functions[function].doc.clone_from(&handler.doc);
        let subject = match &handler.trigger {
            Trigger::Event(stream) => &stream.text,
            Trigger::Start => "start",
            Trigger::Stop => "stop",
            Trigger::Error => "error",
        };
        self.adopt(function, id, Role::Method, &format!("on {subject}"))
    }

    fn members(&self, id: AgentId) -> &Members<'ast> {
        &self.agents.members[&id]
    }

    fn state_of(&self, id: AgentId) -> Vec<VarId> {
        self.program.types.agents[id].state.clone()
    }

    /// Inside its own code, an agent's members go by their bare names.
    pub(crate) fn declare_agent_members(&mut self, id: AgentId, receiver: VarId) {
        let members = &self.agents.members[&id];
        for (method, function) in members.syntax.methods.iter().zip(&members.methods) {
            self.scopes.declare(&method.name.text, Symbol::Method(*function, receiver), 0);
        }
        for var in self.state_of(id) {
            self.scopes.declare(&self.program.variables[var].name, Symbol::Variable(var), 0);
        }
        self.agents.receiver = Some(receiver);
    }

    /// An intent, or one of the functions that only the agent's own code may call.
    pub(crate) fn agent_method(&mut self, id: AgentId, name: &ast::Name) -> Option<FuncId> {
        let members = self.members(id);
        let position = members.syntax.methods.iter().position(|it| it.name.text == name.text)?;
        let (function, is_intent) =
            (members.methods[position], members.syntax.methods[position].exported);
        self.note_function(name.span, function);
        if !is_intent && !self.is_inside_agent(id, name.span.start) {
            let message = format!("`{}` is private to its agent", name.text);
            self.report(
                Code::NotExported,
                name.span,
                message,
                "declare it with `intent`, not `fun`",
            );
        }
        Some(function)
    }

    pub(crate) fn is_inside_agent(&self, id: AgentId, at: u32) -> bool {
        self.members(id).syntax.state.body.span.reaches(at)
    }

    pub(crate) fn agent_methods(&self, id: AgentId) -> &[FuncId] {
        &self.members(id).methods
    }

    pub(crate) fn intents(&self, id: AgentId) -> Vec<FuncId> {
        let Members { syntax, methods, .. } = self.members(id);
        syntax
            .methods
            .iter()
            .zip(methods)
            .filter(|(it, _)| it.exported)
            .map(|(_, id)| *id)
            .collect()
    }

    pub(crate) fn agent_field(&mut self, id: AgentId, agent: Expr, name: &ast::Name) -> Expr {
        if let Some(method) = self.agent_method(id, name) {
            return self.partial_call(method, vec![agent], &Type::Unknown, name.span);
        }
        let variables = &self.program.variables;
        let Some(var) = self.state_of(id).into_iter().find(|var| variables[*var].name == name.text)
        else {
            return self.unknown_member(id, name);
        };
        if agent.as_var().is_some_and(|it| self.agents.receiver == Some(it)) {
            return self.narrowed(self.program.read(var, name.span));
        }
        let ty = self.program.variables[var].ty.clone();
        let getter = self.members(id).getters.get(&var).copied().unwrap_or_else(|| {
            self.new_member(id, Role::Method, &format!("current {}", name.text), Vec::new(), ty)
        });
        self.agents.members.entry(id).and_modify(|it| _ = it.getters.insert(var, getter));
        self.program.call(getter, vec![agent], name.span)
    }

    fn unknown_member(&mut self, id: AgentId, name: &ast::Name) -> Expr {
        let syntax = self.members(id).syntax;
        let state = syntax.state.params.iter().map(|param| param.name.text.as_str());
        let known = state.chain(syntax.methods.iter().map(|method| method.name.text.as_str()));
        let hint = suggest(&name.text, known, "declare it in the agent, with `var` or `intent`");
        let message = format!("{} has no `{}`", self.show(&Type::Agent(id)), name.text);
        self.report(Code::UnknownField, name.span, message, hint)
    }
}
