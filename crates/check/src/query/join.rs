//! Joins. One on equality looks its rows up in an index instead of scanning for them.

use mochi_ir::{Block, Builtin, Comparison, Expr, ExprKind, Stmt, Type, VarId};
use mochi_syntax::ast::JoinSide;

use super::plan::{Plan, Step, conjuncts, guarded, is_total};
use crate::Checker;

impl Checker<'_> {
    pub(super) fn index_joins(&mut self, steps: &mut [Step], setup: &mut Block) {
        let mut outer = Vec::new();
        for step in steps {
            if step.repeats && !outer.is_empty() {
                self.index_join(step, &outer, setup);
            }
            outer.push(step.var);
        }
    }

    /// Moves a step's equalities with `outer` into an index that `setup` builds once.
    fn index_join(&mut self, step: &mut Step, outer: &[VarId], setup: &mut Block) {
        let (var, span) = (step.var, step.source.span);
        let is_outer = |expr: &Expr| outer.iter().any(|var| expr.mentions(*var));
        let is_stable = step.filters.iter().chain([&step.source]).all(Expr::is_repeatable);
        if is_outer(&step.source) || !is_stable {
            return;
        }
        let (mut own, mut keys, mut probes) = (Vec::new(), Vec::new(), Vec::new());
        for filter in std::mem::take(&mut step.filters) {
            if !is_outer(&filter) && is_total(&filter) {
                own.push(filter);
                continue;
            }
            if let ExprKind::Compare(Comparison::Equal, a, b) = &filter.kind
                && let (key, probe) = if a.mentions(var) { (a, b) } else { (b, a) }
                && key.mentions(var)
                && !is_outer(key)
                && !probe.mentions(var)
                && (is_total(&filter) || step.filters.is_empty())
            {
                keys.push((format!("key{}", keys.len() + 1), (**key).clone()));
                probes.push((format!("key{}", keys.len()), (**probe).clone()));
                // NaN is one key to an index, and yet unequal to itself.
                if !self.program.types.mentions(&key.ty, |ty| matches!(ty, Type::Float | Type::Any))
                {
                    continue;
                }
            }
            step.filters.push(filter);
        }
        if keys.is_empty() {
            step.filters.splice(0..0, own);
            return;
        }

        let [key, probe] = [keys, probes].map(|mut parts| match parts.len() {
            1 => parts.remove(0).1,
            _ => self.record_of(parts, span),
        });
        self.suggest_type_name(&key.ty, "JoinKey");
        let list_type = step.source.ty.clone();
        let index_type = Type::map(key.ty.clone(), list_type.clone());
        let args = vec![self.filtered(step.source.take(), var, own), self.function_of(var, key)];
        let name = format!("{}_by_key", self.program.variables[var].name);
        let index = Expr::builtin(Builtin::IndexBy, args, index_type, span);
        let index = self.program.temporary(&name, index, setup);
        let found =
            Expr::builtin(Builtin::MapGet, vec![index, probe], list_type.clone().optional(), span);
        let none = Box::new(Expr::new(ExprKind::List(Vec::new()), list_type.clone(), span));
        step.source = found.map(list_type, |found| ExprKind::Coalesce(found, none));
    }

    /// Gives the variables that stand for the joined rows from here on.
    pub(super) fn outer_join(
        &mut self,
        plan: &mut Plan,
        side: JoinSide,
        var: VarId,
        list: Expr,
        condition: Expr,
    ) -> Vec<VarId> {
        if side == JoinSide::Left {
            return vec![self.left_join(plan, var, list, condition)];
        }
        // The other two start from the rows so far, as a list of their own.
        let span = plan.span;
        let mut rows = self.rows(plan, false);
        rows.list = self.reusable("rows", rows.list, &mut plan.setup);
        let list = self.reusable("joined", list, &mut plan.setup);
        let (item, condition) = self.over_item(&rows, condition);

        let (left, right) = if side == JoinSide::Right {
            plan.each(var, list);
            (self.left_join(plan, item, rows.list.clone(), condition), var)
        } else {
            self.full_join(plan, (item, rows.list.clone()), (var, list), condition)
        };
        let left = self.program.read(left, span);
        let mut renewed = vec![right];
        for (old, part) in self.parts(&rows, &left.clone().unwrapped()) {
            let value = match part.kind {
                ExprKind::Unwrap(_) => left.clone(),
                _ => self.when_present(left.clone(), |_, _| part),
            };
            let var = self.optional_twin(old);
            plan.bind(var, value);
            renewed.push(var);
        }
        renewed
    }

    /// The pairs of a left join, and then the right rows that are in none.
    fn full_join(
        &mut self,
        plan: &mut Plan,
        (left, left_rows): (VarId, Expr),
        (right, right_rows): (VarId, Expr),
        condition: Expr,
    ) -> (VarId, VarId) {
        let span = plan.span;
        let pair = |checker: &mut Self, left: VarId, right: VarId| {
            let sides = [("left", left), ("right", right)];
            let fields = sides
                .map(|(name, var)| (name.to_owned(), checker.program.read(var, span).wrapped()));
            checker.record_of(fields.into(), span)
        };
        let mut mirrored = condition.clone();
        let [other_left, other_right] = [left, right].map(|var| {
            let twin = self.program.variables.add(self.program.variables[var].clone());
            mirrored.substitute(var, &self.program.read(twin, span));
            twin
        });
        let mut mirrored = Stmt::expr(mirrored);
        self.program.renew(std::slice::from_mut(&mut mirrored));

        plan.each(left, left_rows.clone());
        let found = self.left_join(plan, right, right_rows.clone(), condition);
        let value = pair(self, left, found);
        let pair_type = value.ty.clone();
        let matched = self.collect(plan, "matched", value);

        plan.each(other_right, right_rows);
        let found = self.left_join(plan, other_left, left_rows, mirrored.exprs_mut()[0].take());
        plan.filter(self.program.read(found, span).nil_test());
        let value = pair(self, found, other_right);
        let unmatched = self.collect(plan, "unmatched", value);

        let pairs = self.program.variable("pair", pair_type.clone(), span);
        let args = vec![matched, unmatched];
        plan.each(pairs, Expr::builtin(Builtin::ListConcat, args, Type::list(pair_type), span));
        let sides = [(0, left), (1, right)].map(|(position, old)| {
            let var = self.optional_twin(old);
            plan.bind(var, self.program.field(self.program.read(pairs, span), position));
            var
        });
        sides.into()
    }

    fn left_join(&mut self, plan: &mut Plan, var: VarId, source: Expr, condition: Expr) -> VarId {
        let span = plan.span;
        let mut step = Step { var, source, repeats: true, filters: conjuncts(condition) };
        self.index_join(&mut step, &plan.variables(), &mut plan.setup);

        let joined = self.optional_twin(var);
        let item = self.program.variables[joined].ty.clone();
        let mut block = Block::new();
        let empty = Expr::new(ExprKind::List(Vec::new()), Type::list(item.clone()), span);
        let matches = self.program.temporary("matches", empty, &mut block);
        let push = |value| vec![Stmt::change(Builtin::Push, matches.clone(), value)];
        let keep = guarded(step.filters, push(self.program.read(var, span).wrapped()));
        block.push(self.program.for_each(var, step.source, keep));
        let is_empty = matches.clone().through(Builtin::Exists, Type::Bool).negated();
        block.push(Stmt::branch(
            is_empty,
            push(Expr::new(ExprKind::Nil, item, span)),
            Block::new(),
        ));
        plan.each(joined, Expr::block(block, matches));
        joined
    }

    fn optional_twin(&mut self, var: VarId) -> VarId {
        let mut twin = self.program.variables[var].clone();
        twin.ty = twin.ty.optional();
        self.program.variables.add(twin)
    }
}
