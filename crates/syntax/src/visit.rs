//! Finding statements, however deep in expressions they stand.

use mochi_diagnostics::Span;

use crate::ast::{
    Block, Clause, Entry, Expr, ExprKind, Query, Stmt, StmtKind, Transfer, TypeDefinition,
};

impl Block {
    /// The name and the place of each `test`.
    pub fn tests(&self) -> Vec<(&str, Span)> {
        let mut tests = Vec::new();
        self.visit_statements(true, &mut |stmt| {
            if let StmtKind::Test { name, .. } = &stmt.kind {
                tests.push((name.as_str(), stmt.span));
            }
        });
        tests
    }

    /// Visits each statement before those inside it, and those of functions only if asked to.
    pub fn visit_statements<'a>(&'a self, enter_functions: bool, visit: &mut impl FnMut(&'a Stmt)) {
        let (mut exprs, mut blocks) = (Vec::new(), Vec::new());
        for stmt in &self.statements {
            visit(stmt);
            stmt.children(enter_functions, &mut exprs, &mut blocks);
            while let Some(expr) = exprs.pop() {
                expr.children(enter_functions, &mut exprs, &mut blocks);
            }
            blocks.sort_by_key(|block| block.span);
            blocks.drain(..).for_each(|block| block.visit_statements(enter_functions, visit));
        }
    }
}

impl Stmt {
    fn children<'a>(
        &'a self,
        enter_functions: bool,
        exprs: &mut Vec<&'a Expr>,
        blocks: &mut Vec<&'a Block>,
    ) {
        match &self.kind {
            StmtKind::Let { value, .. } | StmtKind::Return(value) => exprs.extend(value),
            StmtKind::Assign { target, value, .. } => exprs.extend([target, value]),
            StmtKind::Expr(expr) | StmtKind::Expect(expr) | StmtKind::Emit(expr) => {
                exprs.push(expr)
            }
            StmtKind::Model { settings, .. } => {
                exprs.extend(settings.iter().map(|(_, value)| value))
            }
            StmtKind::Handler(handler) if enter_functions => blocks.push(&handler.function.body),
            StmtKind::Type(decl)
                if enter_functions && let TypeDefinition::Agent(agent) = &decl.definition =>
            {
                blocks.extend(agent.methods.iter().map(|method| &method.function.body));
                blocks.extend(agent.handlers.iter().map(|handler| &handler.function.body));
            }
            StmtKind::While { condition: expr, body }
            | StmtKind::For { iterable: expr, body, .. } => {
                exprs.push(expr);
                blocks.push(body);
            }
            StmtKind::Test { body, .. } => blocks.push(body),
            StmtKind::Try { body, handler, .. } => blocks.extend([body, handler]),
            StmtKind::Update { target, fields, condition } => {
                let values = fields.iter().map(|(_, value)| value);
                exprs.extend(values.chain(condition).chain([target]));
            }
            StmtKind::Function(decl) if enter_functions => blocks.push(&decl.function.body),
            StmtKind::Type(decl)
                if enter_functions
                    && let TypeDefinition::Record { methods, .. } = &decl.definition =>
            {
                blocks.extend(methods.iter().map(|method| &method.function.body));
            }
            _ => {}
        }
    }
}

impl Expr {
    fn children<'a>(
        &'a self,
        enter_functions: bool,
        exprs: &mut Vec<&'a Expr>,
        blocks: &mut Vec<&'a Block>,
    ) {
        match &self.kind {
            ExprKind::List(items) | ExprKind::Set(items) => exprs.extend(items),
            ExprKind::Braces { entries, .. } => {
                for entry in entries {
                    match entry {
                        Entry::Field(_, value) | Entry::Spread(value) => exprs.push(value),
                        Entry::Keyed(key, value) => exprs.extend([key, value]),
                    }
                }
            }
            ExprKind::Unary(_, a)
            | ExprKind::Async(a)
            | ExprKind::Await(a)
            | ExprKind::Spawn(a)
            | ExprKind::Cast(a, _)
            | ExprKind::Is(a, _)
            | ExprKind::Field { base: a, .. } => exprs.push(a),
            ExprKind::Binary(_, a, b)
            | ExprKind::Range { start: a, end: b, .. }
            | ExprKind::Index { base: a, index: b, .. } => exprs.extend([&**a, b]),
            ExprKind::Slice { base, start, end } => {
                exprs.extend(
                    [Some(&**base), start.as_deref(), end.as_deref()].into_iter().flatten(),
                );
            }
            ExprKind::Call { callee, args } => {
                exprs.extend(args.iter().map(|arg| &arg.value).chain([&**callee]));
            }
            ExprKind::Lambda(function) if enter_functions => blocks.push(&function.body),
            ExprKind::If { condition, then, otherwise } => {
                exprs.push(condition);
                blocks.extend([then].into_iter().chain(otherwise));
            }
            ExprKind::Match { subject, arms } => {
                exprs.extend(arms.iter().filter_map(|arm| arm.guard.as_ref()).chain([&**subject]));
                blocks.extend(arms.iter().map(|arm| &arm.body));
            }
            ExprKind::Fetch { url, options, .. } => {
                exprs.extend(options.iter().chain([url]).map(|it| &**it))
            }
            ExprKind::Generate { settings, .. } => {
                exprs.extend(settings.iter().map(|(_, value)| value))
            }
            ExprKind::Query(query) => query.children(exprs),
            ExprKind::Load(transfer, _) => exprs.extend(transfer.children()),
            ExprKind::Save(value, transfer) => exprs.extend(transfer.children().chain([&**value])),
            _ => {}
        }
    }
}

impl Query {
    fn children<'a>(&'a self, exprs: &mut Vec<&'a Expr>) {
        for clause in self.clauses.iter().chain(self.group.iter().flat_map(|group| &group.clauses))
        {
            match clause {
                Clause::From(_, expr) | Clause::Let(_, expr) | Clause::Where(expr) => {
                    exprs.push(expr)
                }
                Clause::Join { source, on, .. } => exprs.extend([source, on]),
            }
        }
        exprs.extend(self.group.iter().flat_map(|group| &group.keys));
        exprs.extend(self.sort.iter().chain(&self.skip).chain(&self.take).chain([&self.select]));
    }
}

impl Transfer {
    fn children(&self) -> impl Iterator<Item = &Expr> {
        self.path.iter().chain(self.options.iter().map(|(_, value)| value))
    }
}
