//! How each variable is used.

use mochi_ir::{Expr, ExprKind, FuncId, Program, Stmt, StmtKind, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) fn analyse(program: &mut Program, main: &[Stmt]) {
    for var in program.variables.ids() {
        let variable = &mut program.variables[var];
        (variable.read, variable.reassigned, variable.mutated) = (false, false, false);
        (variable.captured, variable.top_level) = (false, false);
    }
    let mut usage = Usage {
        owners: vec![None; program.variables.count()],
        program,
        function: None,
        uninitialised: FxHashSet::default(),
        initialising: Vec::new(),
    };
    usage.block(main);
    for stmt in main {
        if let StmtKind::Let(var, _) = stmt.kind {
            program.variables[var].top_level = true;
        }
    }
    for var in Vec::from_iter(program.exported_variables()) {
        (program.variables[var].read, program.variables[var].captured) = (true, true);
    }
}

/// For each variable, the statements that name or declare it, in order.
pub(crate) fn mentions(block: &[Stmt]) -> FxHashMap<VarId, Vec<usize>> {
    let mut mentions: FxHashMap<VarId, Vec<usize>> = FxHashMap::default();
    for (position, stmt) in block.iter().enumerate() {
        let mut note = |var: VarId| {
            let positions = mentions.entry(var).or_default();
            if positions.last() != Some(&position) {
                positions.push(position);
            }
        };
        stmt.declared().into_iter().for_each(&mut note);
        stmt.walk(&mut |node| {
            if let Some(ExprKind::Var(var)) = node.expr_kind() {
                note(*var);
            }
            true
        });
    }
    mentions
}

struct Usage<'a> {
    program: &'a mut Program,
    function: Option<FuncId>,
    /// By variable; `None` is the top level.
    owners: Vec<Option<FuncId>>,
    uninitialised: FxHashSet<VarId>,
    /// Those of `uninitialised` that the current statement gives their first value.
    initialising: Vec<VarId>,
}

impl Usage<'_> {
    fn function(&mut self, id: FuncId, body: &[Stmt]) {
        for param in &self.program.functions[id].params {
            self.owners[param.index()] = Some(id);
        }
        let enclosing = self.function.replace(id);
        self.block(body);
        self.function = enclosing;
    }

    fn block(&mut self, block: &[Stmt]) {
        let mut declared = Vec::new();
        for stmt in block {
            self.stmt(stmt);
            if let StmtKind::Let(var, None) = stmt.kind {
                declared.push(var);
            }
            declared
                .retain(|var| !(self.initialising.contains(var) && self.uninitialised.remove(var)));
            self.initialising.retain(|var| self.uninitialised.contains(var));
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        stmt.declared().iter().for_each(|var| self.owners[var.index()] = self.function);
        match &stmt.kind {
            StmtKind::Function(id, body) => return self.function(*id, body),
            StmtKind::Let(var, None) => drop(self.uninitialised.insert(*var)),
            StmtKind::Assign { place, value } => {
                if let Some(var) = place.as_var() {
                    self.touch(var);
                    match self.uninitialised.contains(&var) {
                        true if self.initialising.contains(&var) => {}
                        true => self.initialising.push(var),
                        false => self.program.variables[var].reassigned = true,
                    }
                    return self.expr(value);
                }
                self.mutate(place);
            }
            _ => {}
        }
        stmt.each_expr(|expr| self.expr(expr));
        stmt.each_block(|block| self.block(block));
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Var(var) => {
                self.touch(*var);
                self.program.variables[*var].read = true;
            }
            ExprKind::InOut(place) => self.mutate(place),
            ExprKind::Lambda(id, body) => self.function(*id, body),
            ExprKind::Block(block, _) => self.block(block),
            _ => {}
        }
        expr.each_operand(|operand| self.expr(operand));
    }

    fn touch(&mut self, var: VarId) {
        self.program.variables[var].captured |= self.owners[var.index()] != self.function;
    }

    fn mutate(&mut self, place: &Expr) {
        if let Some(var) = place.root() {
            self.program.variables[var].mutated = true;
        }
    }
}
