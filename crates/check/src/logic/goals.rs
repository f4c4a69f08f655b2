//! Turns the goals of a rule into a join, and keeps the indexes that it needs.

use mochi_ir::{Block, Expr, Program, Stmt, Type, VarId};
use rustc_hash::FxHashMap;

use super::database::{Atom, Goal, Relation, RelationId, Rule, local_name};
use super::index::{Index, Listed, Shape, new_row_type};
use super::join::Join;
use super::{plan, table};

/// Where the code that is being written finds the rows of each relation.
pub(super) struct Tables<'a> {
    pub(super) program: &'a mut Program,
    pub(super) relations: &'a [Relation],
    /// For each relation, its constant, or the variable in which it is growing.
    pub(super) vars: Vec<VarId>,
    /// Those of the current function.
    indexes: Vec<Index>,
    row_types: FxHashMap<RelationId, Type>,
}

impl<'a> Tables<'a> {
    pub(super) fn new(program: &'a mut Program, relations: &'a [Relation], vars: &[VarId]) -> Self {
        let (vars, row_types) = (vars.to_vec(), FxHashMap::default());
        Tables { program, relations, vars, indexes: Vec::new(), row_types }
    }

    pub(super) fn row_type(&mut self, id: RelationId) -> Type {
        let new = || new_row_type(self.program, &self.relations[id]);
        self.row_types.entry(id).or_insert_with(new).clone()
    }

    /// With a `trigger`, the goal at that position is that row.
    pub(super) fn solve(&mut self, rule: &Rule, trigger: Option<(usize, &[Expr])>) -> Join {
        let (mut join, mut goals) = (Join::default(), Vec::from_iter(&rule.goals));
        if let Some((at, row)) = trigger {
            let terms = goals.remove(at).terms();
            terms.iter().zip(row).for_each(|(term, value)| join.unify(term, value.clone()));
        }
        while let Some(goal) = plan::next(rule, &mut goals, &join) {
            match goal {
                // An index pays only if it is used more than once.
                Goal::Holds(atom) if trigger.is_none() && !join.has_loop() => {
                    let rows = self.program.read(self.vars[atom.relation], atom.span);
                    join.scan(self.program, rows, &atom.terms);
                }
                Goal::Holds(atom) => self.look_up(atom, &mut join),
                Goal::Not(atom) => join.when(self.exists(atom, &join).negated()),
                Goal::Compare(comparison, [left, right]) => {
                    if let (Some(left), Some(right)) = (join.value(left), join.value(right)) {
                        join.compare(*comparison, left, right);
                    } else if let Some((name, value)) = plan::assignment(rule, goal, &join) {
                        join.bind(name, value);
                    }
                }
            }
        }
        join
    }

    fn look_up(&mut self, atom: &Atom, join: &mut Join) {
        let is_free = |at: &usize| {
            let term = &atom.terms[*at];
            !term.is_ignored() && join.value(term).is_none()
        };
        let free = Vec::from_iter((0..atom.terms.len()).filter(is_free));
        match free[..] {
            [] => join.when(self.exists(atom, join)),
            [only] => {
                let term = &atom.terms[only];
                let list = self.matches(atom, join, Listed::Column(only));
                let name = local_name(term.variable().unwrap_or_default());
                let value = join.each(self.program, &name, list);
                join.unify(term, value);
            }
            _ => {
                let listed = Listed::Rows(self.row_type(atom.relation));
                let list = self.matches(atom, join, listed);
                let name = format!("{}_row", self.relations[atom.relation].name);
                let row = join.each(self.program, &name, list);
                for at in free {
                    join.unify(&atom.terms[at], self.program.field(row.clone(), at));
                }
            }
        }
    }

    fn exists(&mut self, atom: &Atom, join: &Join) -> Expr {
        table::has(self.index(atom, join, Listed::Nothing), join.values(&atom.terms))
    }

    fn matches(&mut self, atom: &Atom, join: &Join, listed: Listed) -> Expr {
        let index = self.index(atom, join, listed);
        join.values(&atom.terms).into_iter().fold(index, table::under_or_empty)
    }

    /// The rows of the atom's relation, by the columns that the join has values for.
    fn index(&mut self, atom: &Atom, join: &Join, listed: Listed) -> Expr {
        let keys = (0..atom.terms.len()).filter(|at| join.value(&atom.terms[*at]).is_some());
        let shape = Shape { relation: atom.relation, keys: keys.collect(), listed };
        let var = match shape.is_own_table() {
            true => self.vars[atom.relation],
            false => shape.among(&mut self.indexes, self.program, &self.relations[atom.relation]),
        };
        self.program.read(var, atom.span)
    }

    /// Puts a row into each index of its relation.
    pub(super) fn index_row(&self, id: RelationId, row: &[Expr]) -> Block {
        let span = self.relations[id].span;
        let indexes = self.indexes.iter().filter(|index| index.shape.relation == id);
        indexes.flat_map(|it| it.shape.insert(self.program.read(it.var, span), row)).collect()
    }

    /// Declares the indexes of the current function, and fills those of complete relations.
    pub(super) fn take_indexes(&mut self, is_complete: impl Fn(RelationId) -> bool) -> Block {
        let mut block = Block::new();
        for index in std::mem::take(&mut self.indexes) {
            block.push(self.start_index(&index));
            if is_complete(index.shape.relation) {
                block.extend(self.fill_index(&index));
            }
        }
        block
    }

    pub(super) fn start_index(&self, index: &Index) -> Stmt {
        let variable = &self.program.variables[index.var];
        Stmt::declare(index.var, table::empty(&variable.ty, variable.span))
    }

    pub(super) fn fill_index(&mut self, Index { shape, var }: &Index) -> Block {
        let relation = &self.relations[shape.relation];
        let rows = self.program.read(self.vars[shape.relation], relation.span);
        let (join, row) = Join::over(self.program, relation, rows);
        let insert = shape.insert(self.program.read(*var, relation.span), &row);
        join.around(self.program, insert)
    }
}
