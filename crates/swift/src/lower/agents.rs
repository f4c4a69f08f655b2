//! Agents, as classes of the main actor. One order of events spans them all, so they share it.

use mochi_ir::{self as ir, FuncId, Role, StmtKind};

use super::Lowerer;
use super::declarations::doc_comment;
use crate::syntax::{Argument, Expr, Function, Manner, Stmt, TypeDeclaration, Variable};

impl<'a> Lowerer<'a> {
    /// Its class, and the actor that stands for it if it is exported.
    pub(super) fn agent(&mut self, ty: &ir::Type) -> Vec<Stmt> {
        let ir::Type::Agent(id) = *ty else { return Vec::new() };
        let (program, mut members) = (self.program, Vec::new());
        for (var, doc) in program.properties(id) {
            let variable = &program.variables[var];
            let property = Variable {
                mutable: !variable.constant || variable.mutated,
                name: self.names.variable(var).to_owned(),
                ty: Some(self.ty(&variable.ty)),
                value: None,
            };
            members.append(&mut doc_comment(doc));
            members.push(Stmt::Variable(property).modified("private"));
        }
        self.depth += 1;
        for stmt in self.main {
            match &stmt.kind {
                StmtKind::Function(function, body) if program.is_member_of(*function, ty) => {
                    members.push(Stmt::Blank);
                    members.append(&mut doc_comment(&program.functions[*function].doc));
                    members.push(self.member_function(*function, body));
                }
                _ => {}
            }
        }
        self.depth -= 1;

        let class = TypeDeclaration::plain("final class", self.names.of_type(ty), members);
        let class = Stmt::Type(class).modified("@MainActor");
        let doc = doc_comment(&program.types.agents[id].doc);
        match self.actor(ty) {
            Some(actor) => [vec![class, Stmt::Blank], doc, vec![actor]].concat(),
            None => [doc, vec![class]].concat(),
        }
    }

    fn member_function(&mut self, id: FuncId, body: &'a [ir::Stmt]) -> Stmt {
        let (function, role) = (&self.program.functions[id], self.program.role(id));
        let labels =
            self.labels(id).into_iter().skip(usize::from(self.program.receiver(id).is_some()));
        let params = self.program.written_params(id).iter().zip(labels);
        let params = params.map(|(var, label)| {
            self.parameter(*var, body).labelled(label.as_deref().unwrap_or("_"))
        });
        let params = params.collect();
        let body = self.catching(|this| this.body(id, body));
        if role == Some(Role::Constructor) {
            return Stmt::Initializer { is_failable: false, manner: Manner::PLAIN, params, body };
        }
        Stmt::Function(Function {
            main_actor: false,
            modifiers: Vec::from_iter((role == Some(Role::Create)).then_some("static")),
            name: self.names.function(id).to_owned(),
            generics: self.generics(function.type_params.iter().copied()),
            params,
            manner: self.manner_of(id),
            result: (function.result != ir::Type::Void).then(|| self.ty(&function.result)),
            body,
        })
    }

    /// What a call of a function names. A method takes its instance from `args`.
    pub(super) fn callee(&self, id: FuncId, args: &mut Vec<Argument>) -> Expr {
        let name = self.names.function(id);
        let Some((agent, role)) = self.program.functions[id].member else {
            return Expr::name(name);
        };
        let class = Expr::name(self.names.of_type(&ir::Type::Agent(agent)));
        match role {
            Role::Constructor => class,
            Role::Create => class.member(name),
            _ => args.remove(0).value.member(name),
        }
    }
}
