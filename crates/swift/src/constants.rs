//! Finds what `swiftc` would work out from local constants and then object to: a branch that "will
//! never be executed", or arithmetic that must trap. Such expressions are hidden from it.

use std::cmp::Ordering;

use mochi_ir::{
    Arithmetic, Comparison, Expr, ExprKind, ExprSet, IdMap, Node, Program, Stmt, StmtKind, VarId,
    Variable, any_stmt, falls_through,
};

use crate::recursion::endless_calls;

/// Of a call, it is the callee that is hidden.
pub(crate) fn to_hide(program: &Program, main: &[Stmt]) -> ExprSet {
    let mut folder = Folder { program, known: Known::default(), hidden: ExprSet::default() };
    folder.block(main);
    folder.hidden
}

#[derive(Clone, PartialEq)]
enum Constant {
    Bool(bool),
    Int(i64),
    Float(f64),
    Record(Vec<Option<Constant>>),
    Variant,
}

type Known = IdMap<Variable, Constant>;

struct Folder<'a> {
    program: &'a Program,
    known: Known,
    hidden: ExprSet,
}

impl Folder<'_> {
    fn block(&mut self, block: &[Stmt]) {
        block.iter().for_each(|stmt| self.stmt(stmt));
        for var in block.iter().flat_map(Stmt::declared) {
            self.known.remove(var);
        }
    }

    fn function(&mut self, body: &[Stmt]) {
        let outer = std::mem::take(&mut self.known);
        self.block(body);
        self.known = outer;
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Function(id, body) => {
                endless_calls(self.program, *id, body)
                    .into_iter()
                    .for_each(|call| self.hidden.insert(call));
                self.function(body);
            }
            StmtKind::Let(var, Some(value)) => {
                let value = self.value(value);
                self.set(*var, value);
            }
            StmtKind::Assign { place, value } => {
                if assigns_to_itself(place, value) {
                    self.hidden.insert(value);
                }
                self.value(place);
                let value = self.value(value);
                self.store(place, value);
            }
            StmtKind::If { condition: subject, .. } | StmtKind::Switch { subject, .. } => {
                self.decide(subject);
                self.branches(stmt);
            }
            StmtKind::Try { body, handler, .. } => {
                self.turn(body);
                self.turn(handler);
                self.forget_written(Node::Stmt(stmt));
            }
            StmtKind::While { condition, body, .. } => {
                self.forget_written(Node::Expr(condition));
                self.forget_carried_over(body);
                if !matches!(condition.kind, ExprKind::Bool(true)) {
                    self.decide(condition);
                }
                self.turn(body);
                self.forget_written(Node::Stmt(stmt));
            }
            StmtKind::ForRange { body, .. } | StmtKind::ForEach { body, .. } => {
                self.operands(stmt);
                self.forget_carried_over(body);
                self.turn(body);
                self.forget_written(Node::Stmt(stmt));
            }
            _ => self.operands(stmt),
        }
    }

    fn store(&mut self, place: &Expr, value: Option<Constant>) {
        match &place.kind {
            ExprKind::Var(var) => self.set(*var, value),
            ExprKind::Field(record, position) => {
                let mut fields = match self.value(record) {
                    Some(Constant::Record(fields)) => fields,
                    _ => vec![None; self.program.types.parts(&record.ty).len()],
                };
                fields[*position] = value;
                self.store(record, Some(Constant::Record(fields)));
            }
            // The compiler does not follow what is inside a collection.
            _ => place.base().into_iter().for_each(|base| self.store(base, None)),
        }
    }

    fn set(&mut self, var: VarId, value: Option<Constant>) {
        let variable = &self.program.variables[var];
        let is_shared = variable.top_level || (variable.captured && variable.is_written());
        match value.filter(|_| !is_shared && !variable.inout) {
            Some(value) => self.known.insert(var, value),
            None => drop(self.known.remove(var)),
        }
    }

    fn branches(&mut self, stmt: &Stmt) {
        let before = self.known.clone();
        let mut after: Option<Known> = None;
        for block in stmt.blocks() {
            self.known = before.clone();
            self.block(block);
            if falls_through(block) {
                let merged = after.get_or_insert_with(|| self.known.clone());
                merged.meet(&self.known, |a, b| (a == b).then(|| a.clone()));
            }
        }
        self.known = after.unwrap_or(before);
    }

    fn turn(&mut self, body: &[Stmt]) {
        let before = self.known.clone();
        self.block(body);
        self.known = before;
    }

    /// Forgets what one turn of a loop may change for the next. A branch that leaves has no next.
    fn forget_carried_over(&mut self, block: &[Stmt]) {
        if !falls_through(block) && !any_stmt(block, |kind| matches!(kind, StmtKind::Continue(_))) {
            return;
        }
        for stmt in block {
            if matches!(stmt.kind, StmtKind::If { .. } | StmtKind::Switch { .. }) {
                stmt.each_expr(|expr| self.forget_written(Node::Expr(expr)));
                stmt.each_block(|branch| self.forget_carried_over(branch));
            } else {
                self.forget_written(Node::Stmt(stmt));
            }
        }
    }

    /// Forgets what some code may change. Assigning a variable the literal that it holds is no change.
    fn forget_written(&mut self, code: Node) {
        let mut visit = |node: Node| {
            let written = match node {
                Node::Stmt(Stmt { kind: StmtKind::Assign { place, value }, .. }) => {
                    let held = place.as_var().and_then(|var| self.known.get(var));
                    place.root().filter(|_| held.is_none() || held != literal(value).as_ref())
                }
                _ => node.written().and_then(Expr::root),
            };
            if let Some(var) = written {
                self.known.remove(var);
            }
            !self.known.is_empty()
        };
        match code {
            Node::Stmt(stmt) => stmt.walk(&mut visit),
            Node::Expr(expr) => expr.walk(&mut visit),
        }
    }

    fn decide(&mut self, subject: &Expr) {
        if self.value(subject).is_some() {
            self.hidden.insert(subject);
        }
    }

    fn operands(&mut self, stmt: &Stmt) {
        stmt.each_expr(|operand| _ = self.value(operand));
    }

    fn value(&mut self, expr: &Expr) -> Option<Constant> {
        use Constant::{Bool, Float, Int};
        match &expr.kind {
            ExprKind::Bool(_) | ExprKind::Int(_) | ExprKind::Float(_) => literal(expr),
            ExprKind::Var(var) => self.known.get(*var).cloned(),
            ExprKind::Record(fields) => {
                Some(Constant::Record(fields.iter().map(|field| self.value(field)).collect()))
            }
            ExprKind::Field(record, position) => match self.value(record)? {
                Constant::Record(mut fields) => fields.swap_remove(*position),
                _ => None,
            },
            ExprKind::Not(operand) | ExprKind::Negate(operand) => match self.value(operand)? {
                Bool(value) => Some(Bool(!value)),
                Float(value) => Some(Float(-value)),
                Int(value) => self.unless_trapping(value.checked_neg(), operand),
                _ => None,
            },
            ExprKind::And(left, right) | ExprKind::Or(left, right) => {
                let decisive = Some(Bool(matches!(expr.kind, ExprKind::Or(..))));
                let (left, right) = (self.value(left), self.value(right));
                if left == decisive || right == decisive { decisive } else { left.and(right) }
            }
            ExprKind::Arithmetic(operator, left, right) => self.arithmetic(*operator, left, right),
            ExprKind::Compare(comparison, left, right) => {
                let order = match (self.value(left), self.value(right)) {
                    (Some(Int(a)), Some(Int(b))) => a.partial_cmp(&b),
                    (Some(Float(a)), Some(Float(b))) => a.partial_cmp(&b),
                    (Some(Bool(a)), Some(Bool(b))) => a.partial_cmp(&b),
                    _ => return None,
                };
                Some(Bool(holds(*comparison, order)))
            }
            ExprKind::If(condition, then, otherwise) => {
                self.decide(condition);
                let (then, otherwise) = (self.value(then), self.value(otherwise));
                then.filter(|then| Some(then) == otherwise.as_ref())
            }
            ExprKind::Lambda(_, body) => {
                self.function(body);
                None
            }
            ExprKind::InOut(place) => {
                self.value(place);
                self.set(place.root()?, None);
                None
            }
            kind => {
                expr.each_operand(|operand| _ = self.value(operand));
                matches!(kind, ExprKind::Variant(..)).then_some(Constant::Variant)
            }
        }
    }

    fn arithmetic(&mut self, operator: Arithmetic, left: &Expr, right: &Expr) -> Option<Constant> {
        use Arithmetic::{Add, Divide, Multiply, Remainder, Subtract};
        use Constant::{Float, Int};
        let exact = match (operator, self.value(left), self.value(right)?) {
            (Divide | Remainder, _, Int(0)) => None,
            (Add, Some(Int(a)), Int(b)) => a.checked_add(b),
            (Subtract, Some(Int(a)), Int(b)) => a.checked_sub(b),
            (Multiply, Some(Int(a)), Int(b)) => a.checked_mul(b),
            (Divide, Some(Int(a)), Int(b)) => a.checked_div(b),
            (Remainder, Some(Int(a)), Int(b)) => a.checked_rem(b),
            (Add, Some(Float(a)), Float(b)) => return Some(Float(a + b)),
            (Subtract, Some(Float(a)), Float(b)) => return Some(Float(a - b)),
            (Multiply, Some(Float(a)), Float(b)) => return Some(Float(a * b)),
            (Divide, Some(Float(a)), Float(b)) => return Some(Float(a / b)),
            _ => return None,
        };
        self.unless_trapping(exact, right)
    }

    fn unless_trapping(&mut self, result: Option<i64>, operand: &Expr) -> Option<Constant> {
        if result.is_none() {
            self.hidden.insert(operand);
        }
        result.map(Constant::Int)
    }
}

fn literal(expr: &Expr) -> Option<Constant> {
    match expr.kind {
        ExprKind::Bool(value) => Some(Constant::Bool(value)),
        ExprKind::Int(value) => Some(Constant::Int(value)),
        ExprKind::Float(value) => Some(Constant::Float(value)),
        _ => None,
    }
}

fn holds(comparison: Comparison, order: Option<Ordering>) -> bool {
    match comparison {
        Comparison::Equal => order.is_some_and(Ordering::is_eq),
        Comparison::NotEqual => !order.is_some_and(Ordering::is_eq),
        Comparison::Less => order.is_some_and(Ordering::is_lt),
        Comparison::LessOrEqual => order.is_some_and(Ordering::is_le),
        Comparison::Greater => order.is_some_and(Ordering::is_gt),
        Comparison::GreaterOrEqual => order.is_some_and(Ordering::is_ge),
    }
}

/// Swift refuses `x = x` and `p.x = p.x`.
fn assigns_to_itself(place: &Expr, value: &Expr) -> bool {
    matches!(place.kind, ExprKind::Var(_) | ExprKind::Field(..)) && place.same_as(value)
}
