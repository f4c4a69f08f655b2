//! Streams, `emit`, and the handlers that stand outside any agent.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Block, Builtin, Expr, ExprKind, FuncId, Handle, Node, Stmt, StmtKind, Type, VarId};
use mochi_syntax::ast::{self, Trigger};

use crate::{Checker, File};

#[derive(Default)]
pub(crate) struct Events {
    /// By the type of its events, the variable that holds a stream's handlers.
    streams: BTreeMap<Type, VarId>,
    /// By package, its top-level `on_error`.
    error_handlers: HashMap<usize, FuncId>,
    /// The list of what is to run when the program ends, last to first.
    endings: Option<VarId>,
}

impl<'ast> Checker<'ast> {
    pub(crate) fn declare_events(&mut self, files: &[File<'ast>]) {
        for (ty, decl) in self.declarations.streams.clone() {
            let name = format!("{} events", decl.name.text);
            let var = self.program.variable(&name, Handle::Events.of(ty.clone()), decl.name.span);
            self.events.streams.insert(ty, var);
        }
        for (file, stmt) in
            files.iter().flat_map(|it| it.syntax.statements.iter().map(move |stmt| (it, stmt)))
        {
            if let ast::StmtKind::Handler(handler @ ast::Handler { trigger: Trigger::Error, .. }) =
                &stmt.kind
            {
                let id = self.header(&handler.function, None, &Type::Unknown, handler.span);
                self.program.functions[id].name = "on_error".to_owned();
                if self.events.error_handlers.insert(file.package, id).is_some() {
                    self.second_error_handler(handler.span);
                }
            }
        }
    }

    pub(crate) fn second_error_handler(&mut self, span: Span) {
        self.report(Code::Duplicate, span, "there is already an `on_error`", "merge the two");
    }

    pub(crate) fn exported_streams(&self) -> BTreeSet<VarId> {
        let exported = self
            .declarations
            .streams
            .iter()
            .filter(|(_, decl)| decl.exported && self.is_in_root(decl.name.span));
        exported.map(|(ty, _)| self.events.streams[ty]).collect()
    }

    pub(crate) fn named_stream(&mut self, name: &ast::Name) -> Option<VarId> {
        let ty = self.named_type(name)?;
        self.stream_of(&ty, name.span)
    }

    fn stream_of(&mut self, event: &Type, span: Span) -> Option<VarId> {
        let events = self.events.streams.get(event).copied();
        if events.is_none() && *event != Type::Unknown {
            let message = format!("{} is not a stream", self.show(event));
            self.report(Code::TypeMismatch, span, message, "declare one with `stream Name { … }`");
        }
        events
    }

    pub(crate) fn emit(&mut self, event: &'ast ast::Expr, span: Span, out: &mut Block) {
        let event = self.value(event);
        if let Some(events) = self.stream_of(&event.ty, event.span) {
            let args = vec![self.program.read(events, span), event];
            out.push(Stmt::expr(self.builtin(Builtin::Emit, args, Type::Void, span)));
        }
    }

    pub(crate) fn handler(&mut self, handler: &'ast ast::Handler, out: &mut Block) {
        let span = handler.span;
        if handler.trigger == Trigger::Error {
            self.require_top_level("on_error", span);
            let own = self
                .events
                .error_handlers
                .values()
                .find(|id| self.program.functions[**id].span == span);
            return out.extend(own.map(|id| self.program.definition(*id, Block::new())));
        }
        let mut function = self.lambda(&handler.function, &Type::Unknown, span);
        if let ExprKind::Lambda(_, body) = &mut function.kind {
            *body = self.guarded(std::mem::take(body), None, span);
        }
        match &handler.trigger {
            Trigger::Event(stream) => out.extend(self.named_stream(stream).map(|events| {
                let args = vec![self.program.read(events, span), function];
                Stmt::expr(self.builtin(Builtin::Listen, args, Type::Void, span))
            })),
            Trigger::Stop => {
                self.require_top_level("on_stop", span);
                out.push(self.at_end(function));
            }
            _ => {
                self.require_top_level("on_start", span);
                let ExprKind::Lambda(id, body) = function.kind else { return };
                self.program.functions[id].name = "on_start".to_owned();
                self.note_impure_call();
                let run = Stmt::expr(self.program.call(id, Vec::new(), span));
                out.extend([self.program.definition(id, body), run]);
            }
        }
    }

    /// A handler's body, whose errors go to `own` with these first arguments, or else to the
    /// `on_error` of its package.
    pub(crate) fn guarded(
        &mut self,
        body: Block,
        own: Option<(FuncId, Vec<Expr>)>,
        span: Span,
    ) -> Block {
        let shared = self.events.error_handlers.get(&self.packages.at(span.start));
        let Some((on_error, mut args)) = own.or(shared.map(|id| (*id, Vec::new()))) else {
            return body;
        };
        let error = self.program.variable("message", Type::String, span);
        args.push(self.program.read(error, span));
        let handler = vec![Stmt::expr(self.program.call(on_error, args, span))];
        vec![Stmt::new(StmtKind::Try { body, error, handler }, span)]
    }

    /// Has a function run when the program ends.
    pub(crate) fn at_end(&mut self, action: Expr) -> Stmt {
        let ty = Type::list(action.ty.clone());
        let endings = *self
            .events
            .endings
            .get_or_insert_with(|| self.program.variable("stop_handlers", ty, Span::default()));
        Stmt::change(Builtin::Push, self.program.read(endings, action.span), action)
    }

    /// Declares what holds the handlers, and ends the program.
    pub(crate) fn place_events(&mut self, mut main: Block) -> Block {
        let mut placed = Block::new();
        let span = main.last().map(|stmt| stmt.span).unwrap_or_default();
        self.finish_tasks(span, &mut main);
        if let Some(endings) = self.events.endings {
            let list = self.program.read(endings, span);
            let first =
                main.iter().position(|it| !it.is_trivia() && !matches!(it.kind, StmtKind::File(_)));
            let empty = Expr::new(ExprKind::List(Vec::new()), list.ty.clone(), span);
            main.insert(start_of(&main, first.unwrap_or_default()), Stmt::declare(endings, empty));
            main.push(self.ending(list));
            self.finish_tasks(span, &mut main);
        }
        for stmt in main {
            let events = match &stmt.kind {
                StmtKind::Type(ty) => self.events.streams.get(ty).copied(),
                _ => None,
            };
            let span = stmt.span;
            placed.push(stmt);
            placed.extend(events.map(|var| {
                let ty = self.program.variables[var].ty.clone();
                Stmt::declare(var, Expr::builtin(Builtin::NewEvents, Vec::new(), ty, span))
            }));
        }
        if self.events.streams.is_empty() && self.declarations.agents.is_empty() {
            return placed;
        }
        self.ahead_of_their_use(placed)
    }

    fn ending(&mut self, endings: Expr) -> Stmt {
        let (span, action) = (endings.span, Type::function(Vec::new(), Type::Void));
        let condition = endings.clone().through(Builtin::Exists, Type::Bool);
        let last = endings.inout().through(Builtin::Pop, action);
        let body = vec![Stmt::expr(last.map(Type::Void, |it| ExprKind::CallValue(it, Vec::new())))];
        Stmt::new(StmtKind::While { id: self.program.new_loop(), condition, body }, span)
    }

    /// Streams and agents are visible in their whole file, so they go before anything that runs.
    fn ahead_of_their_use(&self, main: Block) -> Block {
        let (mut placed, mut first_to_run) = (Block::new(), None);
        for stmt in main {
            let is_early = match &stmt.kind {
                StmtKind::Type(ty) => {
                    matches!(ty, Type::Agent(_)) || self.events.streams.contains_key(ty)
                }
                StmtKind::Function(id, _) => self.program.role(*id).is_some(),
                StmtKind::Let(_, Some(value)) => {
                    matches!(value.kind, ExprKind::Builtin(Builtin::NewEvents, _))
                }
                _ => false,
            };
            match (&stmt.kind, &mut first_to_run) {
                (StmtKind::File(_), _) => first_to_run = None,
                (_, Some(position)) if is_early => {
                    placed.insert(*position, stmt);
                    *position += 1;
                    continue;
                }
                (_, None) if calls_anything(&stmt) => {
                    first_to_run = Some(start_of(&placed, placed.len()))
                }
                _ => {}
            }
            placed.push(stmt);
        }
        placed
    }
}

fn calls_anything(stmt: &Stmt) -> bool {
    let mut calls = false;
    stmt.walk(&mut |node| {
        calls |= matches!(node, Node::Expr(expr) if !expr.is_repeatable());
        node.stmt().is_some() && node.function().is_none()
    });
    calls
}

/// Where a statement starts, with the comment above it unless that opens the file.
fn start_of(block: &[Stmt], position: usize) -> usize {
    match &block[..position] {
        [.., before, last] if last.is_heading() && !matches!(before.kind, StmtKind::File(_)) => {
            position - 1
        }
        _ => position,
    }
}
