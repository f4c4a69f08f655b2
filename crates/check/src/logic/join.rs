//! The loops and tests that find each way to satisfy some goals.

use mochi_ir::{Block, Comparison, Expr, ExprKind, Program, Stmt, VarId};
use rustc_hash::FxHashMap;

use super::columns::widened;
use super::database::{Relation, Term, local_name};
use super::table;

/// Each runs inside the one before it.
pub(super) enum Layer {
    Each(VarId, Expr),
    When(Expr),
}

#[derive(Default)]
pub(super) struct Join {
    pub(super) layers: Vec<Layer>,
    /// Of the logic variables that are bound so far.
    values: FxHashMap<String, Expr>,
}

impl Join {
    /// One that visits each row of a relation, and the values of that row.
    pub(super) fn over(
        program: &mut Program,
        relation: &Relation,
        rows: Expr,
    ) -> (Join, Vec<Expr>) {
        let (mut join, mut row, mut rest) = (Join::default(), Vec::new(), rows);
        for column in &relation.columns {
            let value = join.each(program, &column.name, table::keys(rest.clone()));
            rest = table::under(rest, value.clone());
            row.push(value);
        }
        (join, row)
    }

    pub(super) fn value(&self, term: &Term) -> Option<Expr> {
        match term {
            Term::Variable(name, _) => self.values.get(name).cloned(),
            Term::Value(value) => Some(value.clone()),
            Term::Ignored(_) => None,
        }
    }

    /// The values of those of `terms` that have one.
    pub(super) fn values(&self, terms: &[Term]) -> Vec<Expr> {
        terms.iter().filter_map(|term| self.value(term)).collect()
    }

    pub(super) fn has_loop(&self) -> bool {
        self.layers.iter().any(|layer| matches!(layer, Layer::Each(..)))
    }

    /// Goes on for each item of `list`, and gives that item.
    pub(super) fn each(&mut self, program: &mut Program, name: &str, list: Expr) -> Expr {
        let span = list.span;
        let var = program.variable(name, table::key_type(&list.ty).clone(), span);
        self.layers.push(Layer::Each(var, list));
        program.read(var, span)
    }

    pub(super) fn when(&mut self, condition: Expr) {
        match self.layers.last_mut() {
            Some(Layer::When(before)) => *before = before.take().and(condition),
            _ => self.layers.push(Layer::When(condition)),
        }
    }

    pub(super) fn compare(&mut self, comparison: Comparison, left: Expr, right: Expr) {
        let left = widened(left, &right.ty);
        let right = widened(right, &left.ty);
        self.when(match right.kind {
            ExprKind::Bool(value) if comparison.is_equality() => {
                if value == (comparison == Comparison::Equal) { left } else { left.negated() }
            }
            _ => left.compare(comparison, right),
        });
    }

    pub(super) fn bind(&mut self, variable: &str, value: Expr) {
        self.values.insert(variable.to_owned(), value);
    }

    /// Goes on where `term` can be `value`.
    pub(super) fn unify(&mut self, term: &Term, value: Expr) {
        match (self.value(term), term.variable()) {
            (Some(known), _) => self.compare(Comparison::Equal, value, known),
            (None, Some(variable)) => self.bind(variable, value),
            (None, None) => {}
        }
    }

    /// Goes on for each row of a table that matches `terms`, in ascending order.
    pub(super) fn scan(&mut self, program: &mut Program, mut rows: Expr, terms: &[Term]) {
        let count = terms.iter().rposition(|term| !term.is_ignored()).map_or(0, |last| last + 1);
        if count == 0 {
            return self.when(table::has(rows, Vec::new()));
        }
        for (at, term) in terms[..count].iter().enumerate() {
            let known = self.values(&terms[at..]);
            if known.len() == count - at {
                return self.when(table::has(rows, known));
            }
            rows = match self.value(term) {
                Some(key) if at + 2 == count => table::under_or_empty(rows, key),
                Some(key) => {
                    self.when(table::has(rows.clone(), vec![key.clone()]));
                    table::under(rows, key)
                }
                None => {
                    let name = local_name(term.variable().unwrap_or("key"));
                    let key = self.each(program, &name, table::keys(rows.clone()));
                    self.unify(term, key.clone());
                    table::under(rows, key)
                }
            };
        }
    }

    pub(super) fn around(self, program: &mut Program, body: Block) -> Block {
        self.layers.into_iter().rfold(body, |body, layer| match layer {
            Layer::Each(var, list) => vec![program.for_each(var, list, body)],
            Layer::When(condition) => vec![Stmt::branch(condition, body, Block::new())],
        })
    }
}
