//! Ranges through statements and conditions.

use std::collections::BTreeMap;

use mochi_ir::{
    Arithmetic, CaseTest, Comparison, Expr, ExprKind, FuncId, Range, Stmt, StmtKind, Type, VarId,
    falls_through, walk_block,
};

use super::{Analysis, Known, Limits, Slot, Value, interval};

impl Analysis<'_> {
    pub(super) fn function(&mut self, id: FuncId, body: &mut [Stmt]) {
        let enclosing = (self.function.replace(id), std::mem::take(&mut self.known));
        self.block(body);
        (self.function, self.known) = enclosing;
    }

    fn block(&mut self, block: &mut [Stmt]) {
        block.iter_mut().for_each(|stmt| self.stmt(stmt));
        for stmt in block {
            if let StmtKind::Let(var, _) = stmt.kind {
                self.known.remove(var);
            }
        }
    }

    pub(super) fn stmt(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::Function(id, body) => self.function(*id, body),
            StmtKind::Let(var, Some(value)) => {
                let value = self.value(value);
                self.assign(*var, value);
            }
            StmtKind::Assign { place, value } => {
                let stored = self.store(place, value);
                match (place.as_var(), &place.ty) {
                    (Some(var), _) => self.assign(var, stored),
                    (None, Type::Int) => self.raise(slot_of(place), stored.range),
                    _ => {}
                }
            }
            StmtKind::Return(Some(value)) => {
                let range = self.value(value).range;
                self.function.into_iter().for_each(|id| self.raise(Slot::Result(id), range));
            }
            StmtKind::If { condition, then, otherwise } => {
                let (if_true, if_false) = self.condition(condition);
                let ends = [(if_true, then), (if_false, otherwise)]
                    .map(|(known, block)| self.branch(known, block));
                self.rejoin(ends.into_iter().flatten());
            }
            StmtKind::Switch { subject, cases, default } => {
                self.value(subject);
                let before = self.known.clone();
                let mut ends = Vec::new();
                for case in cases {
                    self.enter_case(subject, &mut case.test);
                    ends.extend(self.branch(before.clone(), &mut case.body));
                }
                ends.extend(default.as_mut().and_then(|body| self.branch(before, body)));
                self.rejoin(ends.into_iter());
            }
            StmtKind::Try { body, handler, .. } => {
                let before = self.known.clone();
                self.forget_changed_in(body);
                let on_error = std::mem::take(&mut self.known);
                let ends = [(before, body), (on_error, handler)]
                    .map(|(known, block)| self.branch(known, block));
                self.rejoin(ends.into_iter().flatten());
            }
            StmtKind::While { condition, body, .. } => {
                self.forget_changed_in(body);
                let on_any_turn = self.known.clone();
                self.known = self.condition(condition).0;
                self.block(body);
                self.known = on_any_turn;
            }
            StmtKind::ForRange { var, start, end, inclusive, body, .. } => {
                let (start, end) = (self.value(start), self.value(end));
                let counted = self.counter(*var, start, end, *inclusive);
                self.repeat(*var, counted, body);
            }
            StmtKind::ForEach { var, list, body, .. } => {
                self.value(list);
                let item = self.get(Slot::Stored);
                self.repeat(*var, item.into(), body);
            }
            _ => stmt.each_expr_mut(|expr| _ = self.value(expr)),
        }
    }

    /// The last index of a place is checked after the value, so a read there can vouch for it.
    fn store(&mut self, place: &mut Expr, value: &mut Expr) -> Value {
        let ExprKind::Index { base, index, in_bounds } = &mut place.kind else {
            self.value(place);
            return self.value(value);
        };
        self.value(base);
        let position = self.value(index);
        let stored = self.value(value);
        let since = index.as_var().and_then(|var| self.known.get(var)).copied();
        *in_bounds = self.index(base, index, since.unwrap_or(position));
        if place.ty == Type::Int {
            place.range = self.get(Slot::Stored);
        }
        stored
    }

    fn enter_case(&mut self, subject: &Expr, test: &mut CaseTest) {
        match (test, &subject.ty) {
            (CaseTest::Variant(variant, vars), Type::Union(id)) => {
                for (position, var) in vars.iter().enumerate() {
                    let range = self.get(Slot::VariantField(*id, *variant, position));
                    self.raise(Slot::Variable(*var), range);
                }
            }
            (CaseTest::Literal(literal), _) => drop(self.value(literal)),
            _ => {}
        }
    }

    /// The values of a range loop's variable inside its body.
    fn counter(&mut self, var: VarId, start: Value, end: Value, inclusive: bool) -> Value {
        let stepped = |range| interval::arithmetic(Arithmetic::Add, range, interval::exactly(1));
        let reached = interval::widen(
            start.range,
            Range { max: start.range.max.max(1 << 41), ..start.range },
        );
        let unbounded = if stepped(reached).max == reached.max { reached.max } else { i64::MAX };
        let comparison = if inclusive { Comparison::LessOrEqual } else { Comparison::Less };
        let any = if start.range.is_empty() {
            start.range
        } else {
            Range { max: unbounded, ..start.range }
        };
        let inside = refined(any.into(), comparison, end);
        // The variable also holds the value that ends the loop.
        self.raise(Slot::Variable(var), interval::join(start.range, stepped(inside.range)));
        inside
    }

    fn repeat(&mut self, var: VarId, item: Value, body: &mut [Stmt]) {
        self.forget_changed_in(body);
        let on_any_turn = self.known.clone();
        self.assign(var, item);
        self.block(body);
        self.known = on_any_turn;
    }

    /// A variable that a loop only raises keeps its lower bound, and one that it only lowers its
    /// upper bound.
    fn forget_changed_in(&mut self, body: &[Stmt]) {
        let mut directions: BTreeMap<VarId, (bool, bool)> = BTreeMap::new();
        walk_block(body, &mut |node| {
            if let Some(StmtKind::Assign { place, value }) = node.stmt_kind()
                && let Some(var) = place.as_var()
            {
                let step = match &value.kind {
                    ExprKind::Arithmetic(op, a, b)
                        if a.same_as(place) && matches!(b.kind, ExprKind::Int(0..)) =>
                    {
                        Some(*op)
                    }
                    _ => None,
                };
                let (falls, rises) = directions.entry(var).or_default();
                *falls |= step != Some(Arithmetic::Add);
                *rises |= step != Some(Arithmetic::Subtract);
            }
            node.stmt().is_some()
        });
        for (var, (falls, rises)) in directions {
            let Some(before) = self.known.remove(var) else { continue };
            let mut value = Value::from(self.get(Slot::Variable(var)));
            if !falls {
                value.range.min = before.range.min;
            }
            if !rises {
                (value.range.max, value.limits) = (before.range.max, before.limits);
            }
            self.known.insert(var, value);
        }
    }

    fn branch(&mut self, known: Known, block: &mut [Stmt]) -> Option<Known> {
        self.known = known;
        self.block(block);
        falls_through(block).then(|| std::mem::take(&mut self.known))
    }

    fn rejoin(&mut self, ends: impl Iterator<Item = Known>) {
        self.known = ends.reduce(merged).unwrap_or_default();
    }

    /// Whether no call can change the variable behind the analysis's back.
    pub(super) fn is_tracked(&self, var: VarId) -> bool {
        let variable = &self.program.variables[var];
        variable.ty == Type::Int && !(variable.captured && variable.reassigned)
    }

    fn assign(&mut self, var: VarId, value: Value) {
        if self.program.variables[var].ty != Type::Int {
            return;
        }
        self.raise(Slot::Variable(var), value.range);
        let is_news = !value.limits.is_empty()
            || self.facts.peek(&Slot::Variable(var)).is_none_or(|(all, _)| all != value.range);
        if self.is_tracked(var) && (is_news || self.program.variables[var].reassigned) {
            self.known.insert(var, value);
        }
    }

    /// What is known if the condition holds, and if it does not.
    pub(super) fn condition(&mut self, condition: &mut Expr) -> (Known, Known) {
        let is_and = matches!(condition.kind, ExprKind::And(..));
        match &mut condition.kind {
            ExprKind::Not(inner) => {
                let (if_true, if_false) = self.condition(inner);
                (if_false, if_true)
            }
            ExprKind::And(first, second) | ExprKind::Or(first, second) => {
                let (if_true, if_false) = self.condition(first);
                let (goes_on, decided) =
                    if is_and { (if_true, if_false) } else { (if_false, if_true) };
                self.known = goes_on;
                let (if_true, if_false) = self.condition(second);
                if is_and {
                    (if_true, merged(decided, if_false))
                } else {
                    (merged(decided, if_true), if_false)
                }
            }
            ExprKind::Compare(comparison, left, right) if left.ty == Type::Int => {
                let (a, b) = (self.value(left), self.value(right));
                let outcome = |comparison: Comparison| {
                    let mut known = self.known.clone();
                    let sides = [
                        (left.as_var(), a, comparison, b),
                        (right.as_var(), b, mirror(comparison), a),
                    ];
                    for (var, value, comparison, other) in sides {
                        if let Some(var) = var.filter(|var| self.is_tracked(*var)) {
                            known.insert(var, refined(value, comparison, other));
                        }
                    }
                    known
                };
                (outcome(*comparison), outcome(opposite(*comparison)))
            }
            _ => {
                self.value(condition);
                (self.known.clone(), self.known.clone())
            }
        }
    }
}

/// Where an int that is a field or an element is kept.
pub(super) fn slot_of(part: &Expr) -> Slot {
    match &part.kind {
        ExprKind::Field(record, position) => match record.ty {
            Type::Record(id) => Slot::Field(id, *position),
            _ => Slot::Stored,
        },
        _ => Slot::Stored,
    }
}

fn refined(value: Value, comparison: Comparison, other: Value) -> Value {
    let inherited = match comparison {
        Comparison::Less => other.limits.shifted(-1),
        Comparison::LessOrEqual | Comparison::Equal => other.limits,
        _ => Limits::default(),
    };
    let range = interval::refine(value.range, comparison, other.range);
    Value { range, limits: value.limits.and(inherited) }
}

pub(super) fn merged(mut a: Known, b: Known) -> Known {
    a.meet(&b, |one, other| {
        Some(Value {
            range: interval::join(one.range, other.range),
            limits: one.limits.or(other.limits),
        })
    });
    a
}

fn opposite(comparison: Comparison) -> Comparison {
    match comparison {
        Comparison::Equal => Comparison::NotEqual,
        Comparison::NotEqual => Comparison::Equal,
        Comparison::Less => Comparison::GreaterOrEqual,
        Comparison::LessOrEqual => Comparison::Greater,
        Comparison::Greater => Comparison::LessOrEqual,
        Comparison::GreaterOrEqual => Comparison::Less,
    }
}

/// The comparison with its sides swapped.
fn mirror(comparison: Comparison) -> Comparison {
    match comparison {
        Comparison::Less => Comparison::Greater,
        Comparison::LessOrEqual => Comparison::GreaterOrEqual,
        Comparison::Greater => Comparison::Less,
        Comparison::GreaterOrEqual => Comparison::LessOrEqual,
        symmetric => symmetric,
    }
}
