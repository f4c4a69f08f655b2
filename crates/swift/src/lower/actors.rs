//! The actor through which a host uses an exported agent.

use mochi_ir::{self as ir, Exported, FuncId, Role};

use super::Lowerer;
use super::boundary::PublicCall;
use super::declarations::doc_comment;
use crate::syntax::{
    Argument, Expr, Function, Manner, Parameter, Stmt, Type, TypeDeclaration, Variable,
};

/// `Names` gives no member a leading underscore.
const AGENT: &str = "_agent";
const PORT: &str = "_port";
const DEFAULT_CAPACITY: i64 = 1024;

impl Lowerer<'_> {
    pub(super) fn actor(&mut self, ty: &ir::Type) -> Option<Stmt> {
        let is_it = |export: &ir::Export| matches!(&export.item, Exported::Type(own) if own == ty);
        let name = self.names.export(self.program.exports.iter().position(is_it)?);
        let agent =
            Variable { mutable: false, name: AGENT.to_owned(), ty: Some(self.ty(ty)), value: None };
        let port = Stmt::variable(false, PORT, self.call_global("AgentPort", []));
        let mut members = Vec::from([Stmt::Variable(agent), port].map(|it| it.modified("private")));
        for (position, id) in self.program.members_for_host(ty) {
            members.push(Stmt::Blank);
            if self.program.role(id) == Some(Role::Create) {
                members.append(&mut self.creation(name, id));
                continue;
            }
            members.append(&mut doc_comment(&self.program.doc_for_host(id)));
            members.push(match self.program.role(id) {
                Some(Role::Source) => self.subscription(position, id),
                _ => self.actor_member(position, id),
            });
        }
        Some(Stmt::Type(TypeDeclaration::plain("actor", name, members)).modified("public"))
    }

    /// Swift 6.0 crashes on an actor's initialiser that waits, so then a function makes it.
    fn creation(&mut self, actor: &str, id: FuncId) -> Vec<Stmt> {
        let PublicCall { mut params, body } = self.public_call(id, None, false);
        params.iter_mut().for_each(|param| param.default = Some(Expr::name("nil")));
        let is_task = self.program.is_called_as_task(id);
        let (mut body, manner) =
            if is_task { self.as_task(id, body, None) } else { (body, self.manner_of(id)) };
        let Some(Stmt::Value(agent)) = body.pop() else { unreachable!("it gives an agent") };
        let initialiser = |params, manner, agent| {
            let body = vec![Stmt::Assign(Expr::name(AGENT), None, agent)];
            Stmt::Initializer { is_failable: false, manner, params, body }
        };
        let doc = doc_comment(&self.program.doc_for_host(id));
        if !is_task {
            return [
                doc,
                vec![initialiser(params, manner, agent).modified("public").modified("@MainActor")],
            ]
            .concat();
        }
        let own = Parameter::new("agent", Some(self.ty(&self.program.functions[id].result)));
        let private =
            initialiser(vec![own], Manner::PLAIN, Expr::name("agent")).modified("private");
        let made = Expr::name(actor).call([Expr::name("_made").labelled("agent")]);
        let create = Stmt::Function(Function {
            modifiers: vec!["public", "static"],
            name: "create".to_owned(),
            params,
            manner,
            result: Some(Type::named(actor)),
            body: vec![Stmt::variable(false, "_made", agent), Stmt::Return(Some(made))],
            ..Function::default()
        });
        [vec![private, Stmt::Blank], doc, vec![create]].concat()
    }

    fn actor_member(&mut self, position: usize, id: FuncId) -> Stmt {
        let (role, function) = (self.program.role(id), &self.program.functions[id]);
        let is_variadic = matches!(
            self.program.exports[position].item,
            Exported::Function { is_variadic: true, .. }
        );
        let receiver = Some(Expr::name(AGENT));
        let PublicCall { mut params, mut body } =
            self.public_call(id, receiver.clone(), is_variadic);
        let mut manner = self.manner_of(id);
        if self.program.is_called_as_task(id) {
            (body, manner) =
                self.as_task(id, body, receiver.filter(|_| role != Some(Role::Receive)));
        } else if role != Some(Role::Receive) {
            let args = [Expr::name(AGENT), Expr::deferred(body)].map(Expr::unlabelled);
            // The port already runs what it is given on the main actor.
            let hop = Manner { waits: role != Some(Role::Stop), ..manner };
            body = vec![Stmt::Value(self.call_global("actAs", args).marked(hop))];
        }
        manner = Manner { waits: true, throws: manner.throws || role == Some(Role::Receive) };

        let through_port = |method: &str, work: Argument| {
            vec![Stmt::Value(Expr::name(PORT).member(method).call([work]).marked(manner))]
        };
        match role {
            Some(Role::Receive) => {
                params[0] = params[0].clone().labelled("_");
                body = through_port("send", Expr::deferred(body).unlabelled());
            }
            Some(Role::Stop) => {
                body = through_port("close", Expr::deferred(body).labelled("after"))
            }
            _ => {}
        }
        Stmt::Function(Function {
            modifiers: vec!["public"],
            name: self.names.export(position).to_owned(),
            params,
            manner,
            result: (function.result != ir::Type::Void).then(|| self.public_type(&function.result)),
            body,
            ..Function::default()
        })
    }

    fn subscription(&mut self, position: usize, id: FuncId) -> Stmt {
        let event = self.program.types.parts(&self.program.functions[id].result)[0];
        let name = self.names.export(position).to_owned();
        let capacity = Parameter::new("capacity", Some(Type::named("Int")));
        let args = [
            Expr::name(AGENT).unlabelled(),
            Expr::name(AGENT).member(self.names.function(id)).call([]).labelled("to"),
            Expr::name("capacity").labelled("capacity"),
        ];
        let stream = if self.names.is_taken("AsyncThrowingStream") { "_Concurrency." } else { "" };
        let arguments = vec![self.ty(event), self.runtime_type("Error").modified("any")];
        Stmt::Function(Function {
            modifiers: vec!["public"],
            name,
            params: vec![Parameter { default: Some(Expr::Int(DEFAULT_CAPACITY)), ..capacity }],
            manner: Manner::WAITS,
            result: Some(Type::Named(format!("{stream}AsyncThrowingStream"), arguments)),
            body: vec![Stmt::Value(
                Expr::name(PORT).member("subscribe").call(args).marked(Manner::WAITS),
            )],
            ..Function::default()
        })
    }
}
