//! A relation while it is being worked out, and the code that adds its rows.

use mochi_ir::{Block, Builtin, Expr, ExprKind, FuncId, Program, Stmt, Type, VarId};

use super::columns::widened;
use super::comments::comment;
use super::database::{Relation, RelationId, Rule};
use super::goals::Tables;
use super::{facts, table};

pub(super) struct Growing<'a> {
    pub(super) id: RelationId,
    pub(super) relation: &'a Relation,
    pub(super) table: Expr,
    /// The rows that no rule has seen yet, if its stratum is recursive.
    pub(super) pending: Option<Expr>,
    /// The function that adds a row, unless that is done on the spot.
    adder: Option<FuncId>,
}

impl<'a> Growing<'a> {
    /// Declares its variables in `body`, and its function in `out`.
    pub(super) fn new(
        tables: &mut Tables<'a>,
        id: RelationId,
        is_recursive: bool,
        body: &mut Block,
        out: &mut Block,
    ) -> Self {
        let relation = &tables.relations[id];
        let span = relation.span;
        tables.vars[id] = relation.new_table(tables.program);
        let pending = is_recursive.then(|| {
            let ty = Type::list(tables.row_type(id));
            tables.program.variable(&format!("new_{}_rows", relation.name), ty, span)
        });
        let program = &mut *tables.program;
        let mut start = |var: VarId| {
            body.push(Stmt::declare(var, table::empty(&program.variables[var].ty, span)));
            program.read(var, span)
        };
        let (table, pending) = (start(tables.vars[id]), pending.map(start));
        let mut growing = Growing { id, relation, table, pending, adder: None };
        let has_one_source = relation.facts.is_empty() && relation.rules.len() == 1;
        if !relation.columns.is_empty()
            && (is_recursive || (relation.columns.len() > 1 && !has_one_source))
        {
            growing.adder = Some(growing.define_adder(program, out));
        }
        growing
    }

    /// The table and the list are parameters, since a variable that a closure holds is copied when
    /// it is returned.
    fn define_adder(&self, program: &mut Program, out: &mut Block) -> FuncId {
        let span = self.relation.span;
        let mut params = Vec::new();
        let mut param = |name: &str, ty: &Type| {
            let var = program.variable(name, ty.clone(), span);
            params.push(var);
            program.read(var, span)
        };
        let table = param("rows", &self.table.ty);
        let pending = self.pending.as_ref().map(|list| param("new_rows", &list.ty));
        let row = self.relation.columns.iter().map(|column| param(&column.name, &column.ty));
        let body = insertion(table, pending, row.collect());
        let id = program.function(&format!("add_{}", self.relation.name), params, Type::Void, span);
        out.push(program.definition(id, body));
        id
    }

    fn add(&self, row: Vec<Expr>) -> Block {
        let row = row.into_iter().zip(&self.relation.columns);
        let row = Vec::from_iter(row.map(|(value, column)| widened(value, &column.ty)));
        let (table, pending) = (self.table.clone(), self.pending.clone());
        let Some(adder) = self.adder else { return insertion(table, pending, row) };
        let args = [table].into_iter().chain(pending).chain(row).collect();
        vec![Stmt::expr(Expr::new(ExprKind::Call(adder, args), Type::Void, self.table.span))]
    }

    pub(super) fn add_facts(&self, program: &mut Program) -> Block {
        let mut block = Block::from_iter(comment(&self.relation.comment, self.relation.span));
        match facts::unpack(program, self.relation, |row| self.add(row)) {
            Some(each) => block.push(each),
            None => {
                block.extend(facts::rows(self.relation).into_iter().flat_map(|it| self.add(it)))
            }
        }
        block
    }

    /// Adds what one of its rules gives. With a `trigger`, the goal at that position is that row.
    pub(super) fn apply(
        &self,
        tables: &mut Tables,
        rule: &Rule,
        trigger: Option<(usize, &[Expr])>,
    ) -> Block {
        let join = tables.solve(rule, trigger);
        let add = self.add(join.values(&rule.head.terms));
        comment(&rule.comment, rule.span)
            .into_iter()
            .chain(join.around(tables.program, add))
            .collect()
    }

    /// A statement that takes a row from `pending`, and the values of that row.
    pub(super) fn take_row(&self, program: &mut Program, pending: Expr) -> (Stmt, Vec<Expr>) {
        let (ty, span) = (table::key_type(&pending.ty).clone(), pending.span);
        let columns = &self.relation.columns;
        let name = if let [only] = columns.as_slice() { &only.name } else { "row" };
        let var = program.variable(name, ty.clone(), span);
        let row = program.read(var, span);
        let values = match columns.len() {
            1 => vec![row],
            count => (0..count).map(|at| program.field(row.clone(), at)).collect(),
        };
        (Stmt::declare(var, pending.inout().through(Builtin::Pop, ty)), values)
    }
}

fn insertion(table: Expr, pending: Option<Expr>, row: Vec<Expr>) -> Block {
    let mut insert = table::insert(table.clone(), row.clone());
    let Some(pending) = pending else { return insert };
    let item = match row.as_slice() {
        [] => Expr::bool(true, table.span),
        [only] => only.clone(),
        _ => {
            let ty = table::key_type(&pending.ty).clone();
            Expr::new(ExprKind::Record(row.clone()), ty, table.span)
        }
    };
    insert.push(Stmt::change(Builtin::Push, pending, item));
    vec![Stmt::branch(table::has(table, row).negated(), insert, Block::new())]
}
