//! Statements and control flow.

use mochi_ir::{
    Builtin, Expr, ExprKind, LoopId, Stmt, StmtKind, Type, VarId, falls_through, has_loop,
};

use super::either::is_untagged;
use super::hoisting::with_functions_hoisted;
use super::symbols::Symbol;
use super::{LINE_MARKER, Lowering, int};
use crate::tree::{self as ts, AssignOp, BinaryOp, Trivia, UnaryOp, UpdateOp};

type DefineFunction = fn(ts::Callable, &str) -> ts::Stmt;

impl<'a> Lowering<'a> {
    /// The statements of a module or a function.
    pub(super) fn body(&mut self, block: &[Stmt]) -> Vec<ts::Stmt> {
        match self.is_in_class {
            true => self.block(block),
            false => self.statements(block, |function, name| function.into_declaration(name)),
        }
    }

    /// Linters want no function declaration in an inner block, so there a function is a constant.
    pub(super) fn block(&mut self, block: &[Stmt]) -> Vec<ts::Stmt> {
        self.statements(&with_functions_hoisted(block), |function, name| {
            function.into_constant(name)
        })
    }

    fn statements(&mut self, block: &[Stmt], define: DefineFunction) -> Vec<ts::Stmt> {
        let is_definition =
            |stmt: &Stmt| matches!(stmt.kind, StmtKind::Function(..) | StmtKind::Type(_));
        let (mut out, known) = (Vec::new(), self.narrowed.len());
        let source = |stmt: &Stmt| self.destructured(stmt).map(|(record, ..)| record);
        let runs: Vec<&[Stmt]> =
            block.chunk_by(|a, b| source(a).is_some() && source(a) == source(b)).collect();
        for (position, run) in runs.iter().enumerate() {
            let (stmt, previous) =
                (&run[0], position.checked_sub(1).map(|previous| &runs[previous][0]));
            let is_trailing = matches!(stmt.kind, StmtKind::Comment { trailing: true, .. });
            if previous.is_some_and(|previous| is_definition(previous) || is_definition(stmt))
                && !is_trailing
            {
                out.push(self.trivia.statement(Trivia::Blank));
            }
            if let Some(source) =
                self.settings.trace.filter(|_| !stmt.is_trivia()).and_then(|all| all.get(self.file))
                && source.span().reaches(stmt.span.start)
            {
                let lines = vec![format!("{LINE_MARKER} {}", source.line(stmt.span))];
                out.push(self.trivia.statement(Trivia::Comment { lines, trailing: false }));
            }
            let first = out.len();
            match self.destructuring(run) {
                Some(declaration) => out.push(declaration),
                None => self.stmt(stmt, define, &mut out),
            }
            if let Some(origin) = self.origin(stmt.span) {
                out[first..].iter_mut().for_each(|lowered| ts::mark_stmt(lowered, origin));
            }
        }
        self.narrowed.truncate(known);
        out
    }

    fn stmt(&mut self, stmt: &Stmt, define: DefineFunction, out: &mut Vec<ts::Stmt>) {
        if let Some(id) = stmt.loop_id().filter(|id| self.program.loops[*id].labelled) {
            self.labels.push(id);
        }
        let enclosing = self.is_in_innermost_loop;
        if stmt.loop_id().is_some() {
            self.is_in_innermost_loop = !stmt.blocks().into_iter().any(|body| has_loop(body));
        }
        let lowered = match &stmt.kind {
            StmtKind::Comment { lines, trailing } => {
                self.trivia.statement(Trivia::Comment { lines: lines.clone(), trailing: *trailing })
            }
            StmtKind::Blank => self.trivia.statement(Trivia::Blank),
            StmtKind::File(_) | StmtKind::Initialise(_) => return,
            StmtKind::Function(id, _) if self.program.role(*id).is_some() => return,
            StmtKind::Type(ty @ Type::Agent(_)) => {
                return self.declaring(stmt, |this| this.agent(ty, out));
            }
            StmtKind::Type(ty) => return self.declaring(stmt, |this| this.definition(ty, out)),
            StmtKind::Function(id, body) => {
                let function = self.declaring(stmt, |this| this.function(*id, body));
                let function = define(function, self.names.function(*id));
                return self.documented(&self.program.functions[*id].doc, function, out);
            }
            StmtKind::Let(var, value) => self.declaration(*var, value.as_ref()),
            StmtKind::Assign { place, value } => ts::evaluate(self.assignment(place, value)),
            StmtKind::Expr(value) => ts::evaluate(match self.expr(value) {
                call @ (ts::Expr::Call(_) | ts::Expr::Await(_)) => call,
                other => ts::unary(UnaryOp::Void, other),
            }),
            _ if let Some((name, body)) = stmt.hosted_test() => {
                let is_async = self.program.block_waits(body);
                let run = ts::Callable { is_async, body: self.block(body), ..Default::default() };
                let args = vec![self.expr(name), run.into_arrow()];
                ts::evaluate(match is_async {
                    true => ts::awaited(self.call("waitingTestBlock", args)),
                    false => self.call("testBlock", args),
                })
            }
            StmtKind::If { condition, then, otherwise } => {
                let test = self.expr(condition);
                let branches = [(then, true), (otherwise, false)];
                let [a, b] = branches.map(|(branch, outcome)| {
                    self.given(condition, outcome, |this| this.block(branch))
                });
                if let Some((_, outcome)) =
                    branches.into_iter().find(|(branch, _)| !falls_through(branch))
                {
                    self.assume(condition, !outcome);
                }
                ts::if_else(test, a, b)
            }
            StmtKind::While { condition, body, .. } => {
                let test = self.expr(condition);
                let body = self.given(condition, true, |this| this.block(body));
                self.assume_after_loop(condition);
                ts::while_loop(test, body)
            }
            StmtKind::ForRange { var, start, end, inclusive, body, .. } => {
                self.for_range(*var, start, end, *inclusive, body)
            }
            StmtKind::ForEach { var, list, body, .. } => {
                let (is_await, items) = match &list.kind {
                    ExprKind::Builtin(Builtin::Characters, args) => (false, self.expr(&args[0])),
                    ExprKind::Builtin(Builtin::Arriving, args) => (true, self.expr(&args[0])),
                    _ => (false, self.expr(list)),
                };
                ts::for_of(
                    is_await,
                    ts::binding(&self.bound_name(*var), None),
                    items,
                    self.block(body),
                )
            }
            StmtKind::Switch { subject, cases, default }
                if is_untagged(&self.program.types, &subject.ty) =>
            {
                return out.append(&mut self.member_chain(subject, cases, default.as_deref()));
            }
            StmtKind::Try { body, error, handler } => self.attempt(body, *error, handler),
            StmtKind::Raise(message) => {
                ts::throw(ts::new(self.global("MochiError"), Vec::new(), vec![self.expr(message)]))
            }
            StmtKind::Switch { subject, cases, default } => {
                self.switch(subject, cases, default.as_deref(), out)
            }
            StmtKind::Return(value) => {
                ts::return_stmt(value.as_ref().map(|value| self.for_slot(value, self.result_range)))
            }
            StmtKind::Break(id) => ts::break_stmt(self.label(*id).as_deref()),
            StmtKind::Continue(id) => ts::continue_stmt(self.label(*id).as_deref()),
            StmtKind::Fault(message) => ts::evaluate(self.call_with("fault", [message])),
        };
        self.is_in_innermost_loop = enclosing;
        out.push(match stmt.loop_id().and_then(|id| self.label(id)) {
            Some(label) => {
                self.labels.pop();
                ts::labelled(&label, lowered)
            }
            None => lowered,
        });
    }

    /// A declaration's mentions of itself do not make it used.
    fn declaring<T>(&mut self, stmt: &Stmt, lower: impl FnOnce(&mut Self) -> T) -> T {
        let enclosing = self.current.clone();
        self.current = enclosing.clone().or(Symbol::declared_by(stmt));
        let lowered = lower(self);
        self.current = enclosing;
        lowered
    }

    /// The runtime throws a fault on, since nothing may catch one.
    fn attempt(&mut self, body: &[Stmt], error: VarId, handler: &[Stmt]) -> ts::Stmt {
        let (body, caught) = (self.block(body), self.free_name("caught"));
        let message = self.call("caughtMessage", vec![ts::name(&caught)]);
        let first = match self.program.variables[error].read {
            true => ts::constant(ts::binding(self.names.variable(error), None), message),
            false => ts::evaluate(message),
        };
        ts::try_catch(body, &caught, [first].into_iter().chain(self.block(handler)).collect())
    }

    fn label(&self, id: LoopId) -> Option<String> {
        Some(match self.labels.iter().position(|labelled| *labelled == id)? {
            0 => "outer".to_owned(),
            depth => format!("inner{depth}"),
        })
    }

    pub(super) fn documented(
        &mut self,
        doc: &[String],
        declaration: ts::Stmt,
        out: &mut Vec<ts::Stmt>,
    ) {
        if !doc.is_empty() {
            out.push(self.trivia.statement(Trivia::Doc(doc.to_vec())));
        }
        out.push(declaration);
    }

    fn for_range(
        &mut self,
        var: VarId,
        start: &Expr,
        end: &Expr,
        inclusive: bool,
        body: &[Stmt],
    ) -> ts::Stmt {
        let range = self.program.variables[var].range;
        let name = self.names.variable(var).to_owned();
        let test = ts::binary(
            ts::name(&name),
            if inclusive { BinaryOp::LtEq } else { BinaryOp::Lt },
            self.expr(end),
        );
        let (ty, step) = if range.fits_double() {
            (None, ts::update(ts::name(&name), UpdateOp::PlusPlus))
        } else {
            let next = self.call("add", vec![ts::name(&name), int::literal(1)]);
            (
                Some(self.slot_type(&Type::Int, range)),
                ts::assign(ts::name(&name), AssignOp::Assign, next),
            )
        };
        ts::for_loop(
            ts::binding(&name, ty),
            self.for_slot(start, range),
            test,
            step,
            self.block(body),
        )
    }
}
