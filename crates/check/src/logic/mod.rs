//! Facts, rules and queries. They become ordinary maps, sets and loops, so no later stage knows of
//! them.
//!
//! Before the walk, `read` builds a [`Database`], which `safety`, `strata` and `columns` check and
//! complete. In the walk, `query` reads the constant that holds a relation. After it, `place` has
//! `derive` write the code for the constants that are in use.

mod columns;
mod comments;
mod database;
mod derive;
mod facts;
mod goals;
mod growing;
mod index;
mod join;
mod place;
mod plan;
mod query;
mod read;
mod safety;
mod strata;
mod table;

use mochi_diagnostics::Span;
use mochi_ir::{Block, Stmt, StmtKind, VarId};
use mochi_syntax::ast::{Goal, Predicate};

use self::comments::Comments;
use self::database::{Database, Relation};
use self::index::Index;
use crate::index::Referent;
use crate::{Checker, File};

#[derive(Default)]
pub(crate) struct Logic {
    database: Database,
    comments: Comments,
    /// For each relation, the constant that holds it. Empty if a fact or a rule is refused.
    tables: Vec<VarId>,
    /// The constants that hold a relation with its columns in the order that a query needs.
    views: Vec<Index>,
}

impl<'ast> Checker<'ast> {
    pub(crate) fn declare_logic(&mut self, files: &[File<'ast>]) {
        let comments = Comments::of_clauses(files);
        let mut errors = Vec::new();
        let mut database = read::database(files, &comments, &mut errors);
        database.rules_mut().for_each(|rule| safety::check(rule, &mut errors));
        database.strata = strata::find(&database, &mut errors);
        columns::infer(&mut database, &mut errors);
        database.rules_mut().for_each(safety::ignore_lone_variables);
        facts::choose_packing(&mut database.relations);

        let relations = database.relations.iter().filter(|_| errors.is_empty());
        let tables = relations.map(|relation| relation.new_table(&mut self.program)).collect();
        self.logic = Logic { database, comments, tables, views: Vec::new() };
        self.diagnostics.append(&mut errors);
    }

    fn note_relation(&self, predicate: &Predicate) {
        self.note(predicate.name.span, || {
            let database = &self.logic.database;
            let id = database.find(self.packages.at(predicate.span.start), predicate).ok()?;
            let Relation { name, span, columns, .. } = &database.relations[id];
            let columns = Vec::from_iter(columns.iter().map(|column| self.spell(&column.ty)));
            let signature = format!("fact {name}({})", columns.join(", "));
            Some(Referent::Relation(name.clone(), *span, signature))
        });
    }

    /// Leaves a blank line, by which `place_logic` knows where the fact or the rule stood.
    pub(crate) fn rule(&mut self, head: &Predicate, goals: &[Goal], span: Span, out: &mut Block) {
        self.note_relation(head);
        for goal in goals {
            if let Goal::Holds(predicate) | Goal::Not(predicate) = goal {
                self.note_relation(predicate);
            }
        }
        self.require_top_level(if goals.is_empty() { "fact" } else { "rule" }, span);
        out.push(Stmt::new(StmtKind::Blank, span));
    }
}
