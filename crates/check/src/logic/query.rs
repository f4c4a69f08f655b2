//! A query walks a table whose columns are in the order that it needs: the given ones, and then
//! those of its variables. So its rows come out distinct and sorted.

use mochi_diagnostics::{Code, Span, suggest};
use mochi_ir::{Block, Builtin, Expr, Stmt, Type};
use mochi_syntax::ast::{self, Predicate};

use super::database::{RelationId, Term};
use super::index::{Listed, Shape};
use super::join::{Join, Layer};
use super::{read, table};
use crate::Checker;
use crate::report::unknown;
use crate::scope::Symbol;

impl<'ast> Checker<'ast> {
    pub(crate) fn logic_query(&mut self, goal: &'ast Predicate, _: &Type, span: Span) -> Expr {
        self.note_relation(goal);
        let found = self.logic.database.find(self.packages.at(span.start), goal);
        let Ok(id) = found.map_err(|error| self.diagnostics.push(error)) else {
            return unknown(span);
        };
        let mut block = Block::new();
        let columns = self.logic.database.relations[id].columns.clone();
        let terms = goal.terms.iter().zip(columns);
        let terms = Vec::from_iter(terms.map(|(term, it)| self.argument(term, &it.ty, &mut block)));
        let terms = Option::<Vec<Term>>::from_iter(terms);
        let Some(terms) = terms.filter(|_| !self.logic.tables.is_empty()) else {
            return unknown(span);
        };

        let given = (0..terms.len()).filter(|at| matches!(terms[*at], Term::Value(_)));
        let wanted = (0..terms.len()).filter(|at| terms[*at].variable().is_some());
        let keys = Vec::from_iter(given.chain(wanted));
        let terms = Vec::from_iter(keys.iter().map(|at| terms[*at].clone()));
        let (rows, mut join) = (self.view(id, keys, span), Join::default());
        join.scan(&mut self.program, rows, &terms);
        let answer = self.answer(join, &mut block, span);
        Expr::block(block, answer)
    }

    fn argument(&mut self, written: &'ast ast::Expr, ty: &Type, block: &mut Block) -> Option<Term> {
        let span = written.span;
        if let ast::ExprKind::Name(name) = &written.kind {
            let is_value = |it: &Symbol| matches!(it, Symbol::Variable(_) | Symbol::Alias(_));
            let is_in_scope = self.scopes.meanings(name, span.start).any(is_value);
            match (read::term(written), is_in_scope) {
                (Ok(Term::Variable(..)), true) => {
                    let message =
                        format!("`{name}` could be a logic variable or the program's own");
                    let hint = "rename the logic variable, or pass the value in a lower-case one";
                    self.report(Code::Duplicate, span, message, hint);
                    return None;
                }
                (Ok(term), _) => return Some(term),
                (Err(_), true) => {}
                (Err(_), false) => {
                    let advice = format!(
                        "write `\"{name}\"` for the text, or start a logic variable with a capital"
                    );
                    let hint = suggest(name, self.scopes.names(span.start), &advice);
                    self.report(Code::UnknownName, span, format!("`{name}` is no variable"), hint);
                    return None;
                }
            }
        }
        let value = self.expect(written, ty);
        Some(Term::Value(self.reusable("key", value, block)))
    }

    /// A constant that holds these columns of a relation, in this order.
    fn view(&mut self, id: RelationId, keys: Vec<usize>, span: Span) -> Expr {
        let (logic, shape) =
            (&mut self.logic, Shape { relation: id, keys, listed: Listed::Nothing });
        let var = match shape.is_own_table() {
            true => logic.tables[id],
            false => {
                shape.among(&mut logic.views, &mut self.program, &logic.database.relations[id])
            }
        };
        self.program.read(var, span)
    }

    /// The values of the join's loops in one list, or without a loop whether its test holds.
    fn answer(&mut self, join: Join, block: &mut Block, span: Span) -> Expr {
        if let [Layer::When(answer) | Layer::Each(_, answer)] = join.layers.as_slice() {
            return answer.clone();
        }
        let values = Vec::from_iter(join.layers.iter().filter_map(|layer| match layer {
            Layer::Each(var, _) => Some(self.program.read(*var, span)),
            Layer::When(_) => None,
        }));
        let types = values.iter().map(|value| value.ty.clone());
        let ty = types.reduce(|a, b| if a == b { a } else { Type::Any }).unwrap_or(Type::Any);
        let none = table::empty(&Type::list(ty.clone()), span);
        let answers = self.program.temporary("answers", none, block);
        let values = self.coerce_all(values, &ty).into_iter();
        let pushes = values.map(|value| Stmt::change(Builtin::Push, answers.clone(), value));
        block.extend(join.around(&mut self.program, pushes.collect()));
        answers
    }
}
