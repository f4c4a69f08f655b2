//! Agents, as classes.

use mochi_ir::{FuncId, Role, StmtKind, Type};

use super::Lowering;
use super::symbols::Symbol;
use crate::tree::{self as ts, Access, TsType};

impl Lowering<'_> {
    pub(super) fn agent(&mut self, ty: &Type, out: &mut Vec<ts::Stmt>) {
        let Type::Agent(id) = *ty else { return };
        let (program, mut members) = (self.program, Vec::new());
        for (var, doc) in program.properties(id) {
            let variable = &program.variables[var];
            let slot = self.slot_type(&variable.ty, variable.range);
            let name = self.trivia.documented(self.names.variable(var), doc);
            members.push(ts::property(name, variable.constant, slot, None));
        }
        self.is_in_class = true;
        for stmt in self.main {
            let StmtKind::Function(function, body) = &stmt.kind else { continue };
            let role = program.role(*function).filter(|_| program.is_member_of(*function, ty));
            let is_idle = body.is_empty() && program.functions[*function].params.is_empty();
            if role.is_none() || is_idle {
                continue;
            }
            let mut method = self.function(*function, body);
            let name = match method.result.take_if(|_| role == Some(Role::Constructor)) {
                Some(_) => "constructor",
                None => self.names.function(*function),
            };
            let name = self.trivia.documented(name, &program.functions[*function].doc);
            let access = if role == Some(Role::Create) { Access::Static } else { Access::Public };
            members.push(method.into_method(name, access));
        }
        self.is_in_class = false;
        self.documented(
            &program.types.agents[id].doc,
            ts::class(self.names.of_type(ty), members),
            out,
        );
    }

    /// A call of any function of the program's. A method takes its instance from `args`.
    pub(super) fn called(
        &mut self,
        id: FuncId,
        types: Vec<TsType>,
        mut args: Vec<ts::Expr>,
    ) -> ts::Expr {
        let callee = match self.program.functions[id].member {
            None => ts::name(&self.mention(Symbol::Function(id))),
            Some((_, role)) if role.has_receiver() => {
                ts::member(args.remove(0), self.names.function(id))
            }
            Some((agent, role)) => {
                self.mention(Symbol::Type(Type::Agent(agent)));
                let class = ts::name(&self.mention(Symbol::Class(Type::Agent(agent))));
                if role == Role::Constructor {
                    return ts::new(class, types, args);
                }
                ts::member(class, self.names.function(id))
            }
        };
        ts::generic_call(callee, types, args)
    }
}
