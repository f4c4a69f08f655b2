//! Bounds every int, so that a target can use its fastest exact form, and skip needless checks.
//!
//! Each variable, field and result has one range for the whole run. Within a function, assignments
//! and conditions narrow that down, and a loop falls back on it for the variables that it changes.

mod flow;
mod interval;
mod limits;
mod values;

use std::collections::HashSet;

use mochi_ir::{
    Block, Builtin, Exported, ExprKind, FuncId, IdMap, Program, Range, RecordId, Type, UnionId,
    VarId, Variable, walk_block,
};
use rustc_hash::FxHashSet;

use self::limits::Limits;
use crate::fixpoint::{Facts, Unit};

/// How often a range may grow before it is widened.
const EXACT_GROWTHS: u8 = 3;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Slot {
    Variable(VarId),
    Result(FuncId),
    Field(RecordId, usize),
    VariantField(UnionId, usize, usize),
    Stored,
}

impl Slot {
    /// An int that passes through generic code or a union of types counts as stored.
    fn shared(self, program: &Program) -> Slot {
        let types = &program.types;
        let is_stored = match self {
            Slot::Variable(var) => matches!(program.variables[var].ty, Type::Parameter(_)),
            Slot::Result(id) => matches!(program.functions[id].result, Type::Parameter(_)),
            Slot::Field(id, _) => types.records[id].generic.is_some(),
            Slot::VariantField(id, ..) => {
                types.unions[id].generic.is_some() || types.unions[id].either
            }
            Slot::Stored => true,
        };
        if is_stored { Slot::Stored } else { self }
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Value {
    range: Range,
    limits: Limits,
}

impl From<Range> for Value {
    fn from(range: Range) -> Value {
        Value { range, limits: Limits::default() }
    }
}

/// What is known at a point of a function, beyond the ranges of the slots.
type Known = IdMap<Variable, Value>;

struct Analysis<'a> {
    program: &'a Program,
    /// A range, and how often it has grown.
    facts: Facts<Slot, (Range, u8)>,
    known: Known,
    function: Option<FuncId>,
    /// Lists that can get shorter.
    shrinking: FxHashSet<VarId>,
}

pub(crate) fn infer(program: &mut Program, main: &mut Block) {
    let mut analysis = Analysis {
        program,
        facts: Facts::new(main),
        known: Known::default(),
        function: None,
        shrinking: shrinking_lists(program, main),
    };
    for export in &program.exports {
        analysis.raise_inside(&program.type_of_export(export), Range::FULL, &mut HashSet::new());
        if let Exported::Function { id, .. } = export.item {
            program.functions[id]
                .params
                .iter()
                .for_each(|param| analysis.raise(Slot::Variable(*param), Range::FULL));
        }
    }
    while let Some(unit) = analysis.facts.next_unit() {
        analysis.unit(unit, main);
    }
    let facts = analysis.facts;
    record(program, |program, slot| {
        facts.peek(&slot.shared(program)).map_or(Range::EMPTY, |(range, _)| range)
    });
}

fn record(program: &mut Program, range: impl Fn(&Program, Slot) -> Range) {
    program.stored_range = range(program, Slot::Stored);
    for var in program.variables.ids() {
        program.variables[var].range = range(program, Slot::Variable(var));
    }
    for id in program.functions.ids() {
        program.functions[id].result_range = range(program, Slot::Result(id));
    }
    for id in program.types.records.ids() {
        for position in 0..program.types.records[id].fields.len() {
            program.types.records[id].fields[position].range =
                range(program, Slot::Field(id, position));
        }
    }
    for id in program.types.unions.ids() {
        for index in 0..program.types.unions[id].variants.len() {
            for position in 0..program.types.unions[id].variants[index].fields.len() {
                let found = range(program, Slot::VariantField(id, index, position));
                program.types.unions[id].variants[index].fields[position].range = found;
            }
        }
    }
}

fn shrinking_lists(program: &Program, main: &Block) -> FxHashSet<VarId> {
    let reassigned = program.variables.iter().filter(|(_, variable)| variable.reassigned);
    let mut shrinking: FxHashSet<VarId> = reassigned.map(|(var, _)| var).collect();
    let mut passed = Vec::new();
    walk_block(main, &mut |node| {
        let changed = |args: &[mochi_ir::Expr]| -> Vec<VarId> {
            args.iter().filter_map(|arg| arg.lent()?.as_var()).collect()
        };
        match node.expr_kind() {
            Some(ExprKind::Builtin(Builtin::Push | Builtin::PushAll, _)) => {}
            Some(ExprKind::Builtin(_, args)) => shrinking.extend(changed(args)),
            Some(ExprKind::Call(_, args)) => passed.extend(changed(args)),
            _ => {}
        }
        true
    });
    if shrinking.iter().any(|var| program.variables[*var].inout) {
        shrinking.extend(passed);
    }
    shrinking
}

impl Analysis<'_> {
    fn unit(&mut self, unit: Unit, main: &mut Block) {
        self.known = Known::default();
        unit.statements(main).into_iter().for_each(|stmt| self.stmt(stmt));
    }

    fn get(&mut self, slot: Slot) -> Range {
        self.facts.read(&slot.shared(self.program)).map_or(Range::EMPTY, |(range, _)| range)
    }

    fn raise(&mut self, slot: Slot, range: Range) {
        let slot = slot.shared(self.program);
        let (old, growths) = self.facts.peek(&slot).unwrap_or((Range::EMPTY, 0));
        let mut new = interval::join(old, range);
        if new == old {
            return;
        }
        if growths >= EXACT_GROWTHS {
            new = interval::widen(old, new);
        }
        self.facts.write(slot, (new, growths.saturating_add(1)));
    }

    /// Every int inside a `ty` that comes from where no range is known.
    fn raise_inside(&mut self, ty: &Type, range: Range, seen: &mut HashSet<Type>) {
        if !seen.insert(ty.clone()) {
            return;
        }
        let types = &self.program.types;
        let mut slots = vec![Slot::Stored];
        match ty {
            Type::Record(id) => {
                slots = (0..types.records[*id].fields.len()).map(|i| Slot::Field(*id, i)).collect();
            }
            Type::Union(id) => {
                let variants = types.unions[*id].variants.iter().enumerate();
                let fields = variants
                    .flat_map(|(v, variant)| (0..variant.fields.len()).map(move |i| (v, i)));
                slots = fields.map(|(v, i)| Slot::VariantField(*id, v, i)).collect();
            }
            _ => {}
        }
        for (position, part) in types.parts(ty).into_iter().enumerate() {
            match part {
                Type::Int => self.raise(*slots.get(position).unwrap_or(&Slot::Stored), range),
                _ => self.raise_inside(part, range, seen),
            }
        }
    }
}
