//! Functions, methods and lambdas.

use std::collections::HashMap;

use mochi_diagnostics::{Code, Span};
use mochi_ir::{
    Block, Expr, ExprKind, FuncId, LoopId, ParameterId, RecordId, Stmt, StmtKind, Type, VarId,
    falls_through,
};
use mochi_syntax::ast;

use crate::Checker;
use crate::condition::Present;
use crate::expr::Wanted;
use crate::infer::Use;
use crate::scope::Symbol;

#[derive(Clone, Copy)]
pub(crate) struct Header<'ast> {
    pub(crate) syntax: &'ast ast::Function,
    /// A method's record, which comes before its written parameters.
    pub(crate) receiver: Option<VarId>,
    /// Its result comes from its `return` statements.
    infers_result: bool,
    /// Of the scope that declares it.
    pub(crate) depth: usize,
}

#[derive(Default)]
pub(crate) struct Frame {
    pub(crate) function: Option<FuncId>,
    pub(crate) innermost_loop: Option<LoopId>,
    /// What has held at every jump out of a turn of the innermost loop.
    pub(crate) present_at_jumps: Option<Present>,
    /// The loop that a failed `expect` leaves, inside a test that is to run.
    pub(crate) test: Option<LoopId>,
    first_local: usize,
}

impl Frame {
    pub(crate) fn is_local(&self, var: VarId) -> bool {
        var.index() >= self.first_local
    }
}

impl<'ast> Checker<'ast> {
    /// A function is visible throughout its block.
    pub(crate) fn declare_functions(&mut self, statements: &'ast [ast::Stmt]) -> Vec<FuncId> {
        let mut ids = Vec::new();
        for stmt in statements {
            if let ast::StmtKind::Function(decl) = &stmt.kind {
                let id = self.named_header(decl, None, Vec::new());
                self.scopes.declare(&decl.name.text, Symbol::Function(id), stmt.span.start);
                self.narrowing.around.insert(id, self.narrowing.present.clone());
                ids.push(id);
            }
        }
        ids
    }

    pub(crate) fn declare_methods(&mut self) {
        for (record, owner, decl) in self.declarations.methods.clone() {
            let inherited = self
                .declare_parameters(&owner.type_params, decl.name.span.to(decl.function.body.span));
            let arguments = inherited.iter().copied().map(Type::Parameter).collect();
            let ty = self.program.types.instance(&Type::Record(record), arguments);
            let receiver = self.program.variable(&owner.name.text, ty, Span::default());
            let id = self.named_header(decl, Some(receiver), inherited);
            if self.methods.insert((record, &decl.name.text), id).is_some() {
                self.duplicate("method", &decl.name);
            }
        }
    }

    /// Checks the methods, and puts each after its record.
    pub(crate) fn place_methods(&mut self, main: Block) -> Block {
        let mut by_record: HashMap<Type, Block> = HashMap::new();
        for (record, _, decl) in self.declarations.methods.clone() {
            let id = self.methods[&(record, decl.name.text.as_str())];
            let method = Stmt::new(StmtKind::Function(id, self.body(id)), decl.name.span);
            by_record.entry(Type::Record(record)).or_default().push(method);
        }
        let mut placed = Block::new();
        for stmt in main {
            let methods = match &stmt.kind {
                StmtKind::Type(ty) => by_record.remove(ty).unwrap_or_default(),
                _ => Block::new(),
            };
            placed.push(stmt);
            placed.extend(methods);
        }
        let mut of_local_records: Block = by_record.into_values().flatten().collect();
        of_local_records.sort_by_key(|method| method.span);
        placed.extend(of_local_records);
        placed
    }

    /// The record that has the methods of `id`, which may be an instance of it.
    pub(crate) fn method_owner(&self, id: RecordId) -> RecordId {
        match self.program.types.generic(&Type::Record(id)).map(|generic| &generic.template) {
            Some(Type::Record(template)) => *template,
            _ => id,
        }
    }

    /// A method starts with the `type_params` that it has from its record.
    pub(crate) fn named_header(
        &mut self,
        decl: &'ast ast::FunctionDecl,
        receiver: Option<VarId>,
        mut type_params: Vec<ParameterId>,
    ) -> FuncId {
        let own = &decl.function.type_params;
        type_params
            .extend(self.declare_parameters(own, decl.name.span.to(decl.function.body.span)));
        let id = self.header(&decl.function, receiver, &Type::Unknown, decl.name.span);
        let function = &mut self.program.functions[id];
        (function.name, function.doc) = (decl.name.text.clone(), decl.doc.clone());
        function.type_params = type_params;
        self.require_in_signature(id, own);
        self.note_function(decl.name.span, id);
        id
    }

    pub(crate) fn header(
        &mut self,
        syntax: &'ast ast::Function,
        receiver: Option<VarId>,
        expected: &Type,
        span: Span,
    ) -> FuncId {
        let expected = match expected.without_nil() {
            Type::Function(signature) => Some(&**signature),
            _ => None,
        };
        let mut params = Vec::from_iter(receiver);
        for (position, param) in syntax.params.iter().enumerate() {
            let is_namesake = |other: &ast::Param| other.name.text == param.name.text;
            if param.name.text != "_" && syntax.params[..position].iter().any(is_namesake) {
                self.duplicate("parameter", &param.name);
            }
            let given = expected.and_then(|signature| signature.params.get(position));
            let ty = match &param.ty {
                Some(ty) if param.variadic => Type::list(self.value_type(ty)),
                Some(ty) => self.value_type(ty),
                None => self.inferred(param.name.span, given.unwrap_or(&Type::Unknown)),
            };
            let var = self.program.variable(&param.name.text, ty, param.name.span);
            self.program.variables[var].annotated = true;
            self.note_variable(param.name.span, var);
            params.push(var);
        }

        let given = expected.map(|signature| &signature.result).filter(|ty| !self.has_holes(ty));
        let infers_result = syntax.result.is_none() && given.is_none() && returns_value(syntax);
        let result = match &syntax.result {
            Some(ty) => self.resolve_type(ty),
            None if infers_result => self.inferred(span, &Type::Unknown),
            None => given.cloned().unwrap_or(Type::Void),
        };
        let id = self.program.function("", params, result, span);
        self.headers
            .insert(id, Header { syntax, receiver, infers_result, depth: self.scopes.depth() });
        id
    }

    pub(crate) fn lambda(&mut self, syntax: &'ast ast::Function, ty: &Type, span: Span) -> Expr {
        if let Some(param) = syntax.params.iter().find(|p| p.variadic || p.default.is_some()) {
            let message = "only a named function can have a default or a variadic parameter";
            self.report(Code::Misplaced, param.name.span, message, "declare it with `fun name(…)`");
        }
        if let Some(name) = syntax.type_params.first() {
            let message = "only a named function can be generic";
            return self.report(
                Code::Misplaced,
                name.span,
                message,
                "declare it with `fun name<T>(…)`",
            );
        }
        let id = self.header(syntax, None, ty, span);
        let body = self.body(id);
        Expr::new(ExprKind::Lambda(id, body), self.program.function_type(id), span)
    }

    pub(crate) fn body(&mut self, id: FuncId) -> Block {
        let header = self.headers[&id];
        let first_local = self.program.variables.count();
        let frame = Frame { function: Some(id), first_local, ..Frame::default() };
        let enclosing = std::mem::replace(&mut self.frame, frame);
        let present = self.narrowing.present.clone();
        self.forget_changeable();
        // A named function can be called from before a test in its own block.
        if !self.program.functions[id].name.is_empty() {
            let around = self.narrowing.around.get(&id).cloned().unwrap_or_default();
            self.narrowing.present.retain(|fact| around.contains(fact));
        }

        self.scopes.enter();
        header.receiver.into_iter().for_each(|receiver| self.declare_members(receiver));
        let first = usize::from(header.receiver.is_some());
        for position in first..self.program.functions[id].params.len() {
            let param = self.program.functions[id].params[position];
            self.note_default(header.syntax.params.get(position - first), param);
            self.scopes.declare(&self.program.variables[param].name, Symbol::Variable(param), 0);
        }
        let mut body = self.block(&header.syntax.body);
        self.scopes.leave();
        if self.program.functions[id].result != Type::Void && falls_through(&body) {
            self.end_without_value(id, header.syntax.body.span, &mut body);
        }

        (self.frame, self.narrowing.present) = (enclosing, present);
        body
    }

    fn declare_members(&mut self, receiver: VarId) {
        let this = self.program.read(receiver, Span::default());
        self.scopes.declare("self", Symbol::Variable(receiver), 0);
        let record = match this.ty {
            Type::Record(record) => record,
            Type::Agent(agent) => return self.declare_agent_members(agent, receiver),
            _ => return,
        };
        let template = self.method_owner(record);
        let from_first = self.methods.range((template, "")..);
        for ((_, name), id) in from_first.take_while(|((owner, _), _)| *owner == template) {
            self.scopes.declare(name, Symbol::Method(*id, receiver), 0);
        }
        for (position, field) in self.program.types.records[record].fields.iter().enumerate() {
            let value = self.program.field(this.clone(), position);
            self.scopes.declare(&field.name, Symbol::Alias(value), 0);
        }
    }

    fn end_without_value(&mut self, id: FuncId, body_span: Span, body: &mut Block) {
        let end = Span { start: body_span.end.saturating_sub(1), end: body_span.end };
        let function = &self.program.functions[id];
        if function.result.admits_nil() || self.headers[&id].infers_result {
            return self.return_stmt(None, end, body);
        }
        let name = match function.name.as_str() {
            "" => "a function".to_owned(),
            name => format!("`{name}`"),
        };
        let message = format!("{name} can end without returning a value, which is a fault");
        self.report(Code::MissingReturn, end, message, "end it with `return` or `panic(…)`");
        body.push(Stmt::fault(&format!("{name} ended without returning a value"), end));
    }

    pub(crate) fn return_stmt(
        &mut self,
        value: Option<&'ast ast::Expr>,
        span: Span,
        out: &mut Block,
    ) {
        let Some(id) = self.frame.function else {
            let hint = "move these statements into a function";
            self.report(Code::Misplaced, span, "`return` is outside any function", hint);
            return;
        };
        let header = self.headers[&id];
        let mut result = self.program.functions[id].result.clone();
        let value = match value {
            Some(value) if result == Type::Void && header.syntax.result.is_none() => {
                self.wanted(value, Wanted::Effect)
            }
            Some(value) => self.expr(value, &result),
            None if result == Type::Void => {
                return out.push(Stmt::new(StmtKind::Return(None), span));
            }
            None => Expr::new(ExprKind::Nil, Type::Unknown.optional(), span),
        };
        if header.infers_result && result != Type::Void {
            result = self.refine(self.program.functions[id].span, &value.ty, Use::Write);
            self.program.functions[id].result = result.clone();
        }
        if result != Type::Void {
            let value = self.coerce(value, &result);
            return out.push(Stmt::new(StmtKind::Return(Some(value)), span));
        }
        if !matches!(value.kind, ExprKind::Nil) {
            let is_stated = header.syntax.result.is_some();
            out.push(Stmt::expr(if is_stated { self.coerce(value, &result) } else { value }));
        }
        out.push(Stmt::new(StmtKind::Return(None), span));
    }
}

fn returns_value(function: &ast::Function) -> bool {
    let mut found = false;
    function.body.visit_statements(false, &mut |stmt| {
        let is_value = |value: &ast::Expr| value.kind != ast::ExprKind::Nil;
        found |= matches!(&stmt.kind, ast::StmtKind::Return(Some(value)) if is_value(value));
    });
    found
}
