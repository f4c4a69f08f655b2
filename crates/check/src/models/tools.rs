//! The functions and intents that a model may call.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Block, Builtin, Expr, ExprKind, FuncId, Handle, Type};
use mochi_syntax::ast::{self, Entry};

use crate::Checker;
use crate::report::unknown;
use crate::scope::Symbol;

const HINT: &str = "name a function or an intent, as in `[lookup { description: \"…\" }]`";

impl<'ast> Checker<'ast> {
    pub(super) fn tools(&mut self, list: &'ast ast::Expr) -> Expr {
        let ast::ExprKind::List(items) = &list.kind else {
            return self.report(
                Code::TypeMismatch,
                list.span,
                "`tools` must be a list that is written out",
                HINT,
            );
        };
        let (mut tools, mut names) = (Vec::new(), Vec::new());
        for item in items {
            let (name, entries) = match &item.kind {
                ast::ExprKind::Braces { name, entries } => (name.clone(), entries.as_slice()),
                _ => (self.dotted(item), &[][..]),
            };
            let functions = name.map(|name| self.tool_functions(&name)).unwrap_or_default();
            if functions.is_empty() {
                self.report(Code::TypeMismatch, item.span, "this cannot be a tool", HINT);
            }
            let description = self.description(entries);
            for (id, receiver) in functions {
                let name = self.program.functions[id].name.clone();
                if names.contains(&name) {
                    self.duplicate("tool", &ast::Name { text: name.clone(), span: item.span });
                }
                tools.push(self.tool(id, receiver, description.clone(), item.span));
                names.push(name);
            }
        }
        Expr::new(ExprKind::List(tools), Type::list(Handle::Tool.of(Type::Void)), list.span)
    }

    /// A function, an intent with its agent, or each intent of an agent.
    fn tool_functions(&mut self, name: &ast::Name) -> Vec<(FuncId, Option<Expr>)> {
        let (owner, member) = match name.text.split_once('.') {
            Some((owner, member)) if self.packages.imported(owner, name.span.start).is_none() => {
                (owner, Some(member))
            }
            _ => (name.text.as_str(), None),
        };
        let symbol = self.scopes.meanings(owner, name.span.start).next().cloned();
        let written = Span { end: name.span.start + owner.len() as u32, ..name.span };
        self.note_value(owner, written, symbol.as_ref());
        let holder = match symbol {
            Some(Symbol::Function(id)) if member.is_none() => return vec![(id, None)],
            Some(Symbol::Method(id, this)) if member.is_none() => {
                return vec![(id, Some(self.program.read(this, name.span)))];
            }
            Some(Symbol::Variable(var)) => self.narrowed(self.program.read(var, name.span)),
            _ => return Vec::new(),
        };
        let Type::Agent(agent) = holder.ty else { return Vec::new() };
        let functions = match member {
            Some(text) => Vec::from_iter(
                self.agent_method(agent, &ast::Name { text: text.to_owned(), span: name.span }),
            ),
            None => self.intents(agent),
        };
        functions.into_iter().map(|id| (id, Some(holder.clone()))).collect()
    }

    fn description(&mut self, entries: &'ast [Entry]) -> Option<Expr> {
        let mut placed = Vec::new();
        for entry in entries {
            if let Some((name, value)) = entry.named()
                && let Some(position) = self.option_position(&name, &["description"], &placed)
            {
                placed.push((position, self.expect(value, &Type::String)));
            }
        }
        placed.pop().map(|(_, description)| description)
    }

    /// Without a description, it has the function's own doc.
    fn tool(
        &mut self,
        id: FuncId,
        receiver: Option<Expr>,
        description: Option<Expr>,
        span: Span,
    ) -> Expr {
        let function = self.program.functions[id].clone();
        let first = usize::from(receiver.is_some());
        let params = function.params[first..].iter().zip(&self.headers[&id].syntax.params);
        let fields = Vec::from_iter(params.map(|(var, written)| {
            let ty = self.program.variables[*var].ty.clone();
            (written.name.text.clone(), if written.default.is_some() { ty.optional() } else { ty })
        }));
        let arguments = self.structural(fields);
        let types = &self.program.types;
        if !function.type_params.is_empty()
            || !types.is_data(&arguments)
            || !types.is_data(&function.result)
        {
            let message = format!("a model cannot call `{}`", function.name);
            return self.report(
                Code::InvalidType,
                span,
                message,
                "a tool takes and gives plain data of fixed types",
            );
        }
        self.suggest_type_name(&arguments, &format!("{}_arguments", function.name));

        let param = self.program.variable("given", arguments, span);
        let fields =
            self.spread(&self.program.read(param, span)).into_iter().map(|(_, field)| field);
        let (given, mut block) =
            (receiver.into_iter().chain(fields).map(Some).collect(), Block::new());
        let args = self.or_defaults(id, given, span, &mut block);
        let call = self.program.call(id, args, span);
        let result =
            if call.ty == Type::Unknown { unknown(span) } else { self.coerce(call, &Type::Any) };
        let run = self.program.lambda(vec![param], Expr::block(block, result));
        let description =
            description.unwrap_or_else(|| Expr::string(function.doc.join("\n"), span));
        let args = vec![Expr::string(function.name, span), description, run];
        self.builtin(Builtin::DefineTool, args, Handle::Tool.of(Type::Void), span)
    }
}
