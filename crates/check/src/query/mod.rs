//! Queries: checks each clause, and hands it to the planner.

mod index;
mod join;
mod order;
mod plan;
mod restore;
mod risk;
mod rows;

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Builtin, Expr, ExprKind, Type, VarId};
use mochi_syntax::ast::{self, Clause, JoinSide};

use self::plan::Plan;
use crate::Checker;
use crate::infer::Fact;
use crate::scope::Symbol;

const AGGREGATES: &[&str] = &["sum", "avg", "min", "max", "count"];

impl<'ast> Checker<'ast> {
    pub(crate) fn query(&mut self, query: &'ast ast::Query, expected: &Type, span: Span) -> Expr {
        let present = self.narrowing.present.clone();
        // A jump cannot leave the lambdas that parts of a query become.
        let enclosing_loop = self.frame.innermost_loop.take();
        self.scopes.enter();
        let mut plan = Plan::new(span);
        query.clauses.iter().for_each(|clause| self.clause(clause, &mut plan));
        if let Some(group) = &query.group {
            self.group(group, &mut plan);
            group.clauses.iter().for_each(|clause| self.clause(clause, &mut plan));
        }
        let keys = query.sort.iter().flat_map(|key| self.sort_keys(key, false)).collect();
        let (aggregate, select) = self.selection(query, expected);
        self.scopes.leave();
        self.frame.innermost_loop = enclosing_loop;
        self.narrowing.present.retain(|path| present.contains(path));

        let [skip, take] = [&query.skip, &query.take]
            .map(|count| count.as_ref().map(|count| self.expect(count, &Type::Int)));
        if query.distinct {
            self.require_order(&select.ty, select.span);
        }
        let list = self.finish_query(plan, keys, (skip, take), query.distinct, select);
        match aggregate {
            Some(name) => self.apply_prelude(name, vec![list], span),
            None => list,
        }
    }

    /// The value for each row, and the function that folds them all if there is one.
    fn selection(&mut self, query: &'ast ast::Query, expected: &Type) -> (Option<&'ast str>, Expr) {
        match self.prelude_call(&query.select) {
            Some((name, [arg])) if query.group.is_none() && AGGREGATES.contains(&name) => {
                let value = self.value(&arg.value);
                match value.ty.element() {
                    Some(_) => (None, self.apply_prelude(name, vec![value], query.select.span)),
                    None => (Some(name), value),
                }
            }
            _ => (None, self.guided(&query.select, expected.element().unwrap_or(&Type::Unknown))),
        }
    }

    fn source(&mut self, source: &'ast ast::Expr) -> (Expr, Type) {
        let list = self.value(source);
        let list = match self.group_items(list) {
            list if matches!(list.ty, Type::List(_) | Type::Set(_) | Type::Any) => self.items(list),
            other => {
                let hint = "a query reads its rows from a list";
                self.unsuitable(Code::NotACollection, &other, "has no rows", hint)
            }
        };
        self.settled_items(list, source.span)
    }

    fn clause(&mut self, clause: &'ast Clause, plan: &mut Plan) {
        match clause {
            Clause::From(name, source) => {
                let (list, ty) = self.source(source);
                plan.each(self.define_variable(name, ty, true, source.span.end), list);
            }
            Clause::Join { side, row, source, on } => {
                let (list, ty) = self.source(source);
                let var = self.define_variable(row, ty, true, source.span.end);
                let condition = self.condition(on);
                if *side == JoinSide::Inner {
                    plan.each(var, list);
                    return plan.filter(condition);
                }
                for renewed in self.outer_join(plan, *side, var, list, condition) {
                    self.declare_row(renewed, on.span.end);
                }
            }
            Clause::Let(name, value) => {
                let value = self.value(value);
                plan.bind(
                    self.define_variable(name, value.ty.clone(), true, value.span.end),
                    value,
                );
            }
            Clause::Where(condition) => {
                let condition = self.condition(condition);
                self.assume(&condition, true);
                plan.filter(condition);
            }
        }
    }

    fn declare_row(&mut self, var: VarId, from: u32) {
        let variable = &self.program.variables[var];
        self.hints.note(variable.span, Fact::MayBeUnmatched);
        self.scopes.declare(&variable.name, Symbol::Variable(var), from);
    }

    fn group(&mut self, group: &'ast ast::Group, plan: &mut Plan) {
        let mut keys: Vec<Expr> = group.keys.iter().map(|key| self.value(key)).collect();
        let key = match keys.len() {
            1 => keys.remove(0),
            _ => {
                let names = group.keys.iter().enumerate().map(|(position, key)| match &key.kind {
                    ast::ExprKind::Field { name, .. } => name.text.clone(),
                    _ => format!("key{}", position + 1),
                });
                self.record_of(names.zip(keys).collect(), plan.span)
            }
        };
        self.key_type(&key.ty, key.span);
        let from = group.keys.last().map_or(0, |key| key.span.end);
        let first_var = plan.variables().first().copied();
        let first_row = first_var.map(|var| self.program.variables[var].name.clone());
        let (key, items) = self.group_rows(plan, key);

        self.scopes.leave();
        self.scopes.enter();
        for (name, value) in self.spread(&key) {
            self.scopes.declare(&name.text, Symbol::Alias(value), from);
        }
        let into = group.into.as_ref();
        let name = into.map(|name| name.text.clone()).or(first_row);
        let fields = vec![("key".to_owned(), key), ("items".to_owned(), items)];
        let group = self.record_of(fields, plan.span);
        self.suggest_type_name(&group.ty, "Group");
        self.note_group(into, first_var, &group);
        self.scopes.declare(&name.unwrap_or_default(), Symbol::Alias(group), from);
    }

    /// Each key, and whether it is descending.
    fn sort_keys(&mut self, key: &'ast ast::Expr, descending: bool) -> Vec<(Expr, Builtin)> {
        match &key.kind {
            ast::ExprKind::List(keys) => {
                keys.iter().flat_map(|key| self.sort_keys(key, descending)).collect()
            }
            ast::ExprKind::Unary(ast::UnaryOp::Negate, key) => self.sort_keys(key, !descending),
            _ => {
                let key = self.value(key);
                self.require_order(&key.ty, key.span);
                vec![(key, if descending { Builtin::SortByDescending } else { Builtin::SortBy })]
            }
        }
    }

    /// A structural record. Of fields with one name, the last wins.
    fn record_of(&mut self, given: Vec<(String, Expr)>, span: Span) -> Expr {
        let mut fields: Vec<(String, Expr)> = Vec::new();
        for (name, value) in given {
            match fields.iter_mut().find(|(other, _)| *other == name) {
                Some(field) => field.1 = value,
                None => fields.push((name, value)),
            }
        }
        let ty = self.structural(fields.iter().map(|(n, v)| (n.clone(), v.ty.clone())).collect());
        Expr::new(ExprKind::Record(fields.into_iter().map(|(_, value)| value).collect()), ty, span)
    }
}
