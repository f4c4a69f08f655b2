//! Blocks and control flow.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Block, Builtin, Expr, FuncId, Handle, LoopId, Stmt, StmtKind, Type, falls_through};
use mochi_syntax::ast;

use crate::Checker;
use crate::expr::Wanted;

impl<'ast> Checker<'ast> {
    pub(crate) fn block(&mut self, block: &'ast ast::Block) -> Block {
        self.scopes.enter();
        let statements = self.statements(&block.statements);
        self.scopes.leave();
        statements
    }

    pub(crate) fn statements(&mut self, statements: &'ast [ast::Stmt]) -> Block {
        let functions = self.declare_functions(statements);
        self.statements_around(statements, functions)
    }

    /// `functions` are those that the statements declare.
    pub(crate) fn statements_around(
        &mut self,
        statements: &'ast [ast::Stmt],
        functions: Vec<FuncId>,
    ) -> Block {
        let mut functions = functions.into_iter();
        let mut out = Block::new();
        for stmt in statements {
            if let ast::StmtKind::Function(_) = stmt.kind
                && let Some(id) = functions.next()
            {
                let body = if self.scopes.is_top_level() { Block::new() } else { self.body(id) };
                out.push(Stmt::new(StmtKind::Function(id, body), stmt.span));
            } else {
                self.stmt(stmt, &mut out);
            }
        }
        out
    }

    fn stmt(&mut self, stmt: &'ast ast::Stmt, out: &mut Block) {
        let span = stmt.span;
        let mut push = |kind| out.push(Stmt::new(kind, span));
        match &stmt.kind {
            ast::StmtKind::Comment { lines, trailing } => {
                push(StmtKind::Comment { lines: lines.clone(), trailing: *trailing });
            }
            ast::StmtKind::Blank => push(StmtKind::Blank),
            ast::StmtKind::Let { mutable, binding, ty, value, .. } => {
                self.declaration(!mutable, binding, ty.as_ref(), value.as_ref(), span, out);
            }
            ast::StmtKind::Assign { target, op, value } => self.assignment(target, *op, value, out),
            ast::StmtKind::Expr(expr) => {
                let value = self.wanted(expr, Wanted::Effect);
                self.warn_if_dropped(&value);
                push(StmtKind::Expr(value));
            }
            ast::StmtKind::Type(decl) => {
                let is_alias = self.is_alias(&decl.name);
                match decl.definition {
                    ast::TypeDefinition::Agent(_) => self.require_top_level("agent", span),
                    ast::TypeDefinition::Stream(_) => self.require_top_level("stream", span),
                    _ => {}
                }
                if let Some(ty @ (Type::Record(_) | Type::Union(_) | Type::Agent(_))) =
                    self.named_type(&decl.name)
                    && !is_alias
                    && self.scopes.is_top_level()
                {
                    push(StmtKind::Type(ty));
                }
            }
            ast::StmtKind::Return(value) => self.return_stmt(value.as_ref(), span, out),
            ast::StmtKind::While { condition, body } => push(self.while_loop(condition, body)),
            ast::StmtKind::For { binding, iterable, body } => {
                self.for_loop(binding, iterable, body, span, out);
            }
            ast::StmtKind::Break => self.jump("break", StmtKind::Break, span, out),
            ast::StmtKind::Continue => self.jump("continue", StmtKind::Continue, span, out),
            ast::StmtKind::Test { name, body } => self.test(name, body, span, out),
            ast::StmtKind::Expect(condition) => self.expectation(condition, span, out),
            ast::StmtKind::Try { body, error, handler } => {
                push(self.attempt(body, error.as_ref(), handler))
            }
            ast::StmtKind::Import { .. } | ast::StmtKind::ForeignImport(_) => {
                self.require_top_level("import", span)
            }
            ast::StmtKind::Update { target, fields, condition } => {
                self.update(target, fields, condition.as_ref(), out);
            }
            ast::StmtKind::Rule { head, goals } => self.rule(head, goals, span, out),
            ast::StmtKind::Handler(handler) => self.handler(handler, out),
            ast::StmtKind::Emit(event) => self.emit(event, span, out),
            ast::StmtKind::Model { name, settings, .. } => self.model(name, settings, span, out),
            ast::StmtKind::Extern(_) => {
                // It keeps the place of the function, which is only there if it is used.
                push(StmtKind::Blank);
                self.require_top_level("extern", span);
            }
            ast::StmtKind::Package(_) | ast::StmtKind::Function(_) | ast::StmtKind::Error => {}
        }
    }

    fn attempt(
        &mut self,
        body: &'ast ast::Block,
        error: Option<&ast::Name>,
        handler: &'ast ast::Block,
    ) -> StmtKind {
        let before = self.narrowing.present.clone();
        let body = self.block(body);
        let after_body = std::mem::replace(&mut self.narrowing.present, before);
        // The body may have been left anywhere.
        self.forget_changeable();
        self.scopes.enter();
        let error = match error {
            Some(name) => self.define_variable(name, Type::String, true, name.span.end),
            None => self.program.variable("error", Type::String, handler.span),
        };
        let handler = self.block(handler);
        self.scopes.leave();
        let ends = [(&body, after_body), (&handler, self.narrowing.present.clone())];
        self.rejoin(
            ends.into_iter()
                .filter(|(block, _)| falls_through(block))
                .map(|(_, end)| end)
                .collect(),
        );
        StmtKind::Try { body, error, handler }
    }

    fn jump(&mut self, word: &str, kind: fn(LoopId) -> StmtKind, span: Span, out: &mut Block) {
        self.note_jump();
        match self.frame.innermost_loop {
            Some(id) => out.push(Stmt::new(kind(id), span)),
            None => {
                let message = format!("`{word}` is outside any loop");
                self.report(Code::Misplaced, span, message, "use `return` to leave a function");
            }
        }
    }

    fn loop_body(&mut self, id: LoopId, body: &'ast ast::Block) -> Block {
        let enclosing = self.frame.innermost_loop.replace(id);
        let body = self.block(body);
        self.frame.innermost_loop = enclosing;
        body
    }

    fn while_loop(&mut self, condition: &'ast ast::Expr, body: &'ast ast::Block) -> StmtKind {
        let id = self.program.new_loop();
        self.repeatedly(body.span, |checker| {
            let condition = checker.condition(condition);
            checker.assume(&condition, true);
            StmtKind::While { id, condition, body: checker.loop_body(id, body) }
        })
    }

    fn for_loop(
        &mut self,
        binding: &'ast ast::Binding,
        iterable: &'ast ast::Expr,
        body: &'ast ast::Block,
        span: Span,
        out: &mut Block,
    ) {
        let id = self.program.new_loop();
        let mut prefix = Block::new();
        self.scopes.enter();
        let mut stmt = Stmt::new(self.loop_header(id, binding, iterable, out, &mut prefix), span);
        prefix.extend(self.repeatedly(body.span, |checker| checker.loop_body(id, body)));
        self.scopes.leave();
        *stmt.blocks_mut()[0] = prefix;
        out.push(stmt);
    }

    /// A loop with an empty body. `prefix` takes the statements that destructure each item.
    fn loop_header(
        &mut self,
        id: LoopId,
        binding: &'ast ast::Binding,
        iterable: &'ast ast::Expr,
        out: &mut Block,
        prefix: &mut Block,
    ) -> StmtKind {
        let body = Block::new();
        if let Some((start, end, inclusive)) = self.range_bounds(iterable) {
            let var = self.bind_item(binding, Type::Int, iterable.span, prefix);
            return StmtKind::ForRange { id, var, start, end, inclusive, body };
        }
        let source = self.value(iterable);
        if let (ast::Binding::Pair(key, value), Type::Map(key_type, value_type)) =
            (binding, source.ty.clone())
        {
            let map = self.frozen("entries", source, out);
            let list = self.items(map.clone());
            let var = self.define_variable(key, (*key_type).clone(), false, iterable.span.end);
            let key = Box::new(self.program.read(var, key.span));
            let found = map.map((*value_type).clone(), |map| mochi_ir::ExprKind::Lookup(map, key));
            self.bind_name(value, found, false, iterable.span.end, prefix);
            return StmtKind::ForEach { id, var, list, body };
        }
        let list = match source.ty {
            Type::Handle(Handle::Chunks, _) => self.builtin(
                Builtin::Arriving,
                vec![source],
                Type::list(Type::String),
                iterable.span,
            ),
            _ => self.items(source),
        };
        let (list, item) = self.settled_items(list, iterable.span);
        let var = self.bind_item(binding, item, iterable.span, prefix);
        StmtKind::ForEach { id, var, list, body }
    }

    /// The bounds of `a..b`, `a..=b`, `range(n)` or `range(a, b)`.
    pub(crate) fn range_bounds(&mut self, expr: &'ast ast::Expr) -> Option<(Expr, Expr, bool)> {
        let (start, end, inclusive) = match &expr.kind {
            ast::ExprKind::Range { start, end, inclusive } => (Some(&**start), &**end, *inclusive),
            _ => match self.prelude_call(expr)? {
                ("range", [end]) => (None, &end.value, false),
                ("range", [start, end]) => (Some(&start.value), &end.value, false),
                _ => return None,
            },
        };
        let start = start.map_or(Expr::int(0, expr.span), |start| self.expect(start, &Type::Int));
        Some((start, self.expect(end, &Type::Int), inclusive))
    }

    /// The list of what a loop over `source` visits.
    pub(crate) fn items(&mut self, source: Expr) -> Expr {
        let source = self.group_items(source);
        match source.ty.clone() {
            Type::List(_) => source,
            Type::Map(key, _) => source.through(Builtin::Keys, Type::List(key)),
            Type::Set(member) => source.through(Builtin::Members, Type::List(member)),
            Type::String => source.through(Builtin::Characters, Type::list(Type::String)),
            Type::Any => source.through(Builtin::AnyItems, Type::list(Type::Any)),
            Type::Record(id) if self.is_structural(id) => {
                let map = self.as_map_type(id);
                let map = self.coerce(source, &map);
                self.items(map)
            }
            _ => {
                let hint = "loop over a list, a map, a set, a string or a range such as `0..n`";
                self.unsuitable(Code::NotACollection, &source, "has no items to visit", hint)
            }
        }
    }

    /// A list and the type of its items, which is `any` if nothing tells it.
    pub(crate) fn settled_items(&mut self, list: Expr, span: Span) -> (Expr, Type) {
        let item = list.ty.element().cloned().unwrap_or(Type::Unknown);
        if !self.has_holes(&item) {
            return (list, item);
        }
        let item = self.defaulted(&item);
        (Expr { span, ..self.coerce(list, &Type::list(item.clone())) }, item)
    }
}
