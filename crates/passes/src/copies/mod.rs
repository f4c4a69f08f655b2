//! Makes copies explicit, for a target whose lists, maps and records are references.
//!
//! Each variable *owns* the depth of its value that is written in place, through it or through
//! whatever it moves into; nothing else holds that storage. A value that goes from one holder to
//! another is copied as deep as either of them owns, unless the first has no more use for it. A
//! parameter, or a local that is over before the next write, only borrows.

mod borrows;
mod fields;
mod last_use;
mod transfer;

use mochi_ir::{
    Block, Depth, Exported, Expr, ExprKind, FuncId, NodeMut, Part, Program, Stmt, StmtKind, Type,
    VarId, walk_block, walk_block_mut,
};
use rustc_hash::FxHashSet;

use self::borrows::Borrows;
use crate::effects::Effects;
use crate::fixpoint::{Facts, Unit};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Fact {
    Owns(VarId),
    /// What a borrowing variable's lender may write later.
    Lent(VarId),
    /// What the callers of a function own of its result.
    Result(FuncId),
    /// As `Lent`, for every parameter of this type of a function value.
    LentToValues(Type),
    /// The same for all types, and for those that generic code knows by another name.
    LentToAnyValue {
        by_generic_code: bool,
    },
}

struct Copier<'a> {
    program: &'a Program,
    effects: Effects,
    borrows: Borrows,
    /// Parameters that every caller gives away, or passes `InOut` and never reads again.
    consumed: FxHashSet<VarId>,
    params: FxHashSet<VarId>,
    facts: Facts<Fact, Depth>,
    function: Option<FuncId>,
    /// The facts have settled, so copies can be written into the tree.
    is_final: bool,
}

pub fn make_copies_explicit(program: &mut Program, main: &mut Block) {
    let effects = Effects::new(program, main);
    let borrows = Borrows::find(program, main, &effects);
    last_use::mark(program, main, &borrows);
    let params = program.functions.iter().flat_map(|(_, function)| &function.params);
    let mut copier = Copier {
        program,
        effects,
        borrows,
        consumed: FxHashSet::default(),
        params: params.copied().collect(),
        facts: Facts::new(main),
        function: None,
        is_final: false,
    };
    copier.find_consumed(main);
    while let Some(unit) = copier.facts.next_unit() {
        unit.statements(main).into_iter().for_each(|stmt| copier.stmt(stmt));
    }
    copier.is_final = true;
    for unit in Unit::all(main) {
        unit.statements(main).into_iter().for_each(|stmt| copier.stmt(stmt));
    }
    walk_block_mut(main, &mut |node| match node {
        NodeMut::Stmt(Stmt { kind: StmtKind::Function(id, body), .. })
        | NodeMut::Expr(Expr { kind: ExprKind::Lambda(id, body), .. }) => {
            copier.copy_on_entry(*id, body)
        }
        _ => {}
    });
    fields::read_instead_of_copying(program, main);
    crate::usage::analyse(program, main);
}

/// The variable of a place, and the way from it to the place.
fn path_of(place: &Expr) -> Option<(VarId, Vec<Part>)> {
    let Some(base) = place.base() else { return Some((place.as_var()?, Vec::new())) };
    let (root, mut path) = path_of(base)?;
    path.extend(step_to(place));
    Some((root, path))
}

fn step_to(part: &Expr) -> Option<Part> {
    match part.kind {
        ExprKind::Field(_, position) => Some(Part::Field(position)),
        ExprKind::Index { .. } | ExprKind::Lookup(..) => Some(Part::Element),
        _ => None,
    }
}

impl Copier<'_> {
    fn find_consumed(&mut self, main: &[Stmt]) {
        let (mut passed, mut values) = (Vec::new(), Vec::new());
        walk_block(main, &mut |node| {
            match node.expr_kind() {
                Some(ExprKind::Call(id, args)) => {
                    passed.extend(self.program.functions[*id].params.iter().zip(args));
                }
                Some(ExprKind::Function(id)) => values.extend(&self.program.functions[*id].params),
                _ => {}
            }
            true
        });
        for export in &self.program.exports {
            if let Exported::Function { id, .. } = export.item {
                values.extend(&self.program.functions[id].params);
            }
        }
        passed.retain(|(_, arg)| arg.ty.is_aggregate());
        self.consumed = passed.iter().map(|(param, _)| **param).collect();
        // One caller that keeps its value makes its own copy, so that the others need none.
        passed.retain(|(param, _)| !self.program.variables[**param].handed_over);
        values.into_iter().for_each(|param| _ = self.consumed.remove(param));
        let mut count = usize::MAX;
        while count != self.consumed.len() {
            count = self.consumed.len();
            // Callers tend to come after their callees.
            for (param, arg) in passed.iter().rev() {
                let arg = arg.lent().unwrap_or(arg);
                if !transfer::is_new(arg) && self.moved(arg).is_none() {
                    self.consumed.remove(param);
                }
            }
        }
    }

    /// A parameter that is written or outlives the call cannot borrow, so the callee copies it.
    fn is_copied_on_entry(&self, param: VarId) -> bool {
        let variable = &self.program.variables[param];
        (variable.mutated || variable.captured)
            && !variable.inout
            && !self.consumed.contains(&param)
    }

    fn copy_on_entry(&mut self, id: FuncId, body: &mut Block) {
        let function = &self.program.functions[id];
        for &param in function.params.iter().rev() {
            let depth = self.get(Fact::Owns(param)).union(self.get(Fact::Lent(param)));
            if self.is_copied_on_entry(param) && !depth.is_nothing() {
                let value = self.program.read(param, function.span);
                let copy =
                    value.clone().map(value.ty.clone(), |value| ExprKind::Copy(value, depth));
                body.insert(0, Stmt::assign(value, copy));
            }
        }
    }

    /// The variable that gives this value away, and the fields that lead to it.
    fn moved(&self, value: &Expr) -> Option<(VarId, Vec<Part>)> {
        let (root, path) = path_of(value)?;
        let is_own = !self.params.contains(&root)
            || self.consumed.contains(&root)
            || self.is_copied_on_entry(root);
        let is_last = value.any(|part| part.last_use && part.as_var() == Some(root));
        (is_own && is_last && !path.contains(&Part::Element)).then_some((root, path))
    }

    fn get(&mut self, fact: Fact) -> Depth {
        self.facts.read(&fact).unwrap_or_default()
    }

    fn raise(&mut self, fact: Fact, depth: Depth) {
        if depth.is_nothing() {
            return;
        }
        let ty = match &fact {
            Fact::Owns(var) | Fact::Lent(var) => &self.program.variables[*var].ty,
            Fact::Result(id) => &self.program.functions[*id].result,
            Fact::LentToValues(ty) => ty,
            Fact::LentToAnyValue { .. } => &Type::Any,
        };
        let merged = self.facts.peek(&fact).unwrap_or_default().union(depth);
        let merged = merged.fitted(ty, &self.program.types);
        self.facts.write(fact, merged);
    }
}
