//! The class through which a host uses an exported agent.

use mochi_ir::{FuncId, Names, Role, Type};

use super::{Arguments, Maker};
use crate::lower::{Lowering, naming};
use crate::tree::{self as ts, Access, AssignOp, Callable, ClassMember};

const AGENT: &str = "this.#agent";
const PORT: &str = "this.#port";

impl<'a> Lowering<'a> {
    pub(super) fn public_agent(&mut self, name: &str, ty: &Type, out: &mut Vec<ts::Stmt>) {
        let Type::Agent(agent) = *ty else { return };
        let port = ts::new(self.global("AgentPort"), Vec::new(), Vec::new());
        let mut members = vec![
            ts::property(ts::ident("#agent"), true, self.ty(ty), None),
            ts::property(
                ts::ident("#port"),
                true,
                self.runtime_type("AgentPort", Vec::new()),
                Some(port),
            ),
        ];
        for (export, id) in self.program.members_for_host(ty) {
            let method = match self.program.role(id) {
                Some(Role::Create) => {
                    members.append(&mut self.creation(name, id));
                    continue;
                }
                Some(Role::Receive) => self.sending(export, id),
                Some(Role::Source) => self.subscribing(id),
                Some(Role::Stop) => {
                    let stop = self.public_function(export, id);
                    let close = ts::evaluate(ts::method(ts::name(PORT), "close", Vec::new()));
                    Callable { body: vec![ts::try_finally(stop.body, vec![close])], ..stop }
                }
                _ => self.public_function(export, id),
            };
            let name =
                self.trivia.documented(self.names.export(export), &self.program.doc_for_host(id));
            members.push(method.into_method(name, Access::Public));
        }
        self.documented(&self.program.types.agents[agent].doc, ts::class(name, members), out);
    }

    /// The call of an export, in its turn if there are tasks, and for its agent if it has one.
    pub(super) fn entering(&mut self, id: FuncId, mut args: Vec<ts::Expr>) -> ts::Expr {
        let agent = self.program.receiver(id).map(|_| ts::name(AGENT));
        args.splice(0..0, agent.clone());
        let call = self.called(id, Vec::new(), args);
        // Its handlers say for themselves whose they are.
        let agent = agent.filter(|_| self.program.role(id) != Some(Role::Receive));
        match (self.program.is_called_as_task(id), agent) {
            (true, agent) => {
                self.call("asTask", [ts::arrow_to(&[], call)].into_iter().chain(agent).collect())
            }
            (false, Some(agent)) => self.call("actAs", vec![agent, ts::arrow_to(&[], call)]),
            (false, None) => call,
        }
    }

    /// A constructor cannot wait, so an agent whose start does is made by a function.
    fn creation(&mut self, class: &str, id: FuncId) -> Vec<ClassMember> {
        let variables = Vec::from_iter(
            self.program.written_params(id).iter().map(|it| &self.program.variables[*it]),
        );
        let keys = Names::apart(
            variables.iter().map(|it| it.name.as_str()),
            naming::RULES.is_reserved_field,
        );
        let (mut fields, mut args, mut body) = (Vec::new(), Vec::new(), Vec::new());
        let is_async = self.program.is_called_as_task(id);
        for (variable, key) in variables.iter().zip(&keys) {
            fields
                .push((ts::ident(key), self.public_type(variable.ty.without_nil(), Maker::Caller)));
            let mut value =
                self.checked(ts::member(ts::name("state"), key), ts::string(key), &variable.ty);
            if is_async {
                let copy = format!("{key}$copy");
                body.push(ts::constant(
                    ts::binding(&copy, None),
                    std::mem::replace(&mut value, ts::name(&copy)),
                ));
            }
            args.push(value);
        }
        let state = (!fields.is_empty()).then(|| {
            let ty = ts::type_named("Partial", vec![ts::readonly_object_type(fields)]);
            ts::with_default(ts::binding("state", Some(ty)), ts::object(None, Vec::new()))
        });
        let (params, agent) = (Vec::from_iter(state), self.entering(id, args));
        let keep = |agent| vec![ts::evaluate(ts::assign(ts::name(AGENT), AssignOp::Assign, agent))];
        let doc = self.program.doc_for_host(id);
        if !is_async {
            let constructor = Callable { params, body: keep(agent), ..Callable::default() };
            return vec![
                constructor
                    .into_method(self.trivia.documented("constructor", &doc), Access::Public),
            ];
        }
        let own = ts::binding("agent", Some(self.ty(&self.program.functions[id].result)));
        let constructor =
            Callable { params: vec![own], body: keep(ts::name("agent")), ..Callable::default() };
        body.push(ts::return_stmt(Some(ts::new(
            ts::name(class),
            Vec::new(),
            vec![ts::awaited(agent)],
        ))));
        let result = Some(ts::type_named(class, Vec::new()));
        let create = Callable { is_async, params, result, body, ..Callable::default() };
        vec![
            constructor.into_method(ts::ident("constructor"), Access::Private),
            create.into_method(self.trivia.documented("create", &doc), Access::Static),
        ]
    }

    fn sending(&mut self, export: usize, id: FuncId) -> Callable<'a> {
        let mut body = Vec::new();
        let Arguments { mut params, args, .. } = self.public_arguments(export, id, true, &mut body);
        params.push(self.options_parameter("SendOptions"));
        let args = vec![ts::arrow_to(&[], self.entering(id, args)), ts::name("options")];
        body.push(ts::evaluate(ts::awaited(ts::method(ts::name(PORT), "send", args))));
        Callable {
            is_async: true,
            params,
            result: Some(self.ty(&Type::Void)),
            body,
            ..Callable::default()
        }
    }

    fn subscribing(&mut self, id: FuncId) -> Callable<'a> {
        let event = self.program.types.parts(&self.program.functions[id].result)[0];
        let events = self.called(id, Vec::new(), vec![ts::name(AGENT)]);
        let args = vec![ts::name(AGENT), events, self.mapper(event), ts::name("options")];
        let result =
            ts::type_named("AsyncIterableIterator", vec![self.public_type(event, Maker::Library)]);
        Callable {
            params: vec![self.options_parameter("SubscribeOptions")],
            result: Some(result),
            body: vec![ts::return_stmt(Some(ts::method(ts::name(PORT), "subscribe", args)))],
            ..Callable::default()
        }
    }

    fn options_parameter(&mut self, ty: &'static str) -> ts::Pat {
        let ty = self.runtime_type(ty, Vec::new());
        ts::with_default(ts::binding("options", Some(ty)), ts::object(None, Vec::new()))
    }
}
