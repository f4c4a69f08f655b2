//! Puts the code for the relations that are in use among a program's statements.
//!
//! They are constants, and not caches that fill on demand: a variable that changes would tie each
//! function with a query to Swift's main actor.

use mochi_ir::{Block, ExprKind, Node, Stmt, StmtKind, VarId, walk_block};
use rustc_hash::FxHashSet;

use super::goals::Tables;
use super::index::Index;
use super::{Logic, derive};
use crate::Checker;

impl Checker<'_> {
    /// A package's logic stands where its first fact or rule did, or above the first statement
    /// that may ask for it.
    pub(crate) fn place_logic(&mut self, main: Block) -> Block {
        if self.logic.tables.is_empty() {
            return main;
        }
        let constants = self.logic.constants_in(&main);
        let mut code = self.logic_by_package(&constants);
        let (mut placed, mut package) = (Block::new(), 0);
        for stmt in main {
            if let StmtKind::File(_) = stmt.kind {
                package = self.packages.at(stmt.span.end);
            }
            let is_clause = stmt.is_trivia() && self.logic.comments.covers(stmt.span);
            if !code[package].is_empty() && (is_clause || may_ask(&stmt, &constants)) {
                let heading = placed.pop_if(|last| last.is_heading());
                placed.append(&mut code[package]);
                placed.extend(heading);
            }
            let is_idle = |last: &Stmt| matches!(last.kind, StmtKind::Blank | StmtKind::File(_));
            let is_spare =
                matches!(stmt.kind, StmtKind::Blank) && placed.last().is_none_or(is_idle);
            if !is_clause && !is_spare {
                placed.push(stmt);
            }
        }
        placed
    }

    /// Declares `constants`, and the relations that they depend on.
    fn logic_by_package(&mut self, constants: &FxHashSet<VarId>) -> Vec<Block> {
        let Logic { database, tables, views, .. } = &self.logic;
        let views = Vec::from_iter(views.iter().filter(|view| constants.contains(&view.var)));
        let asked = (0..tables.len()).filter(|id| constants.contains(&tables[*id]));
        let mut pending = Vec::from_iter(asked.chain(views.iter().map(|it| it.shape.relation)));
        let mut needed = FxHashSet::default();
        while let Some(id) = pending.pop() {
            if needed.insert(id) {
                pending.extend(database.relations[id].uses());
            }
        }

        let mut code = vec![Block::new(); self.packages.count()];
        let mut tables = Tables::new(&mut self.program, &database.relations, tables);
        for stratum in database.strata.iter().filter(|stratum| needed.contains(&stratum[0])) {
            let first = &database.relations[stratum[0]];
            let out = &mut code[first.package];
            derive::stratum(&mut tables, stratum, out);
            for view in views.iter().filter(|view| stratum.contains(&view.shape.relation)) {
                define_view(&mut tables, view, out);
            }
            out.push(Stmt::new(StmtKind::Blank, first.span));
        }
        code
    }
}

impl Logic {
    /// Those that the queries of a program read. A test that is left out reads none.
    fn constants_in(&self, main: &[Stmt]) -> FxHashSet<VarId> {
        let views = self.views.iter().map(|view| view.var);
        let all = FxHashSet::from_iter(self.tables.iter().copied().chain(views));
        let mut read = FxHashSet::default();
        walk_block(main, &mut |node| {
            if let Some(ExprKind::Var(var)) = node.expr_kind() {
                read.extend(all.get(var));
            }
            true
        });
        read
    }
}

fn define_view(tables: &mut Tables, view: &Index, out: &mut Block) {
    let relation = &tables.relations[view.shape.relation];
    let var = view.shape.new_variable(tables.program, relation);
    let local = Index { shape: view.shape.clone(), var };
    let body = [vec![tables.start_index(&local)], tables.fill_index(&local)].concat();
    let result = tables.program.read(var, relation.span);
    derive::define(tables.program, view.var, body, result, out);
}

/// Whether running a top-level statement could read one of `constants`, itself or through a call.
fn may_ask(stmt: &Stmt, constants: &FxHashSet<VarId>) -> bool {
    let mut found = false;
    stmt.walk(&mut |node: Node| {
        found |= match node.expr_kind() {
            Some(ExprKind::Var(var)) => constants.contains(var),
            Some(ExprKind::Call(..) | ExprKind::Function(_)) => true,
            _ => false,
        };
        !found
    });
    found && !matches!(stmt.kind, StmtKind::Function(..))
}
