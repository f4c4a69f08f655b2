//! Turns arms into nested switches that test each part of the subject at most once.

use std::collections::{HashMap, HashSet};

use mochi_diagnostics::Span;
use mochi_ir::{
    Block, Case, CaseTest, Expr, ExprKind, Program, Stmt, StmtKind, Type, UnionId, VarId,
};

/// An arm can be reached along several paths, and is written out on each.
const MAX_EXTRA_LEAVES: usize = 2_000;

#[derive(Clone)]
pub(super) enum Pattern {
    Any(Option<VarId>),
    Nil,
    Present(Box<Pattern>),
    Bool(bool),
    /// An int or a string.
    Literal(Expr),
    Variant(usize, Vec<Pattern>),
    /// `test`, and the value of the binding, speak of the matched value as `var`.
    Tested {
        var: VarId,
        test: Box<Expr>,
        binding: Option<(VarId, Box<Expr>)>,
    },
    /// Already reported.
    Faulty,
}

impl Pattern {
    pub(super) fn variant(&self) -> Option<(usize, &[Pattern])> {
        match self {
            Pattern::Variant(position, fields) => Some((*position, fields)),
            Pattern::Present(inner) => inner.variant(),
            _ => None,
        }
    }

    pub(super) fn is_faulty(&self) -> bool {
        match self {
            Pattern::Faulty => true,
            Pattern::Present(inner) => inner.is_faulty(),
            Pattern::Variant(_, fields) => fields.iter().any(Pattern::is_faulty),
            _ => false,
        }
    }
}

pub(super) struct Arm {
    pub(super) pattern: Pattern,
    pub(super) guard: Option<Expr>,
    pub(super) body: Block,
}

/// An arm that may still match, with what is left to test.
#[derive(Clone)]
struct Row {
    arm: usize,
    tests: Vec<(Expr, Pattern)>,
    bindings: Vec<(VarId, Expr)>,
}

impl Row {
    fn require(&mut self, value: Expr, pattern: Pattern) {
        match pattern {
            Pattern::Any(var) => self.bindings.extend(var.map(|var| (var, value))),
            pattern => self.tests.push((value, pattern)),
        }
    }

    fn pattern_for(&self, value: &Expr) -> Option<&Pattern> {
        self.tests.iter().find(|(tested, _)| tested.same_as(value)).map(|(_, pattern)| pattern)
    }
}

/// The rows that survive an outcome. `outcome` gives what a pattern then asks of the parts.
fn surviving(
    rows: &[Row],
    value: &Expr,
    outcome: impl Fn(&Pattern) -> Option<Vec<(Expr, Pattern)>>,
) -> Vec<Row> {
    let survivor = |row: &Row| {
        let parts = row.pattern_for(value).map_or(Some(Vec::new()), &outcome)?;
        let mut row = row.clone();
        row.tests.retain(|(tested, _)| !tested.same_as(value));
        parts.into_iter().for_each(|(part, pattern)| row.require(part, pattern));
        Some(row)
    };
    rows.iter().filter_map(survivor).collect()
}

/// What tells one literal of a pattern from another.
fn token(literal: &Expr) -> (i64, &str) {
    match &literal.kind {
        ExprKind::Int(number) => (*number, ""),
        ExprKind::String(text) => (0, text),
        _ => (0, ""),
    }
}

pub(super) struct Decider<'a> {
    program: &'a mut Program,
    arms: Vec<Arm>,
    unmatched: Block,
    span: Span,
    leaves: usize,
    /// The variables of the enclosing cases, which nothing can change.
    case_variables: HashSet<VarId>,
    /// A case that has a name and no arm.
    pub(super) missing: Option<String>,
}

impl<'a> Decider<'a> {
    pub(super) fn new(
        program: &'a mut Program,
        arms: Vec<Arm>,
        unmatched: Block,
        span: Span,
    ) -> Self {
        Self {
            program,
            arms,
            unmatched,
            span,
            leaves: 0,
            case_variables: HashSet::new(),
            missing: None,
        }
    }

    pub(super) fn is_too_big(&self) -> bool {
        self.leaves > self.arms.len() + MAX_EXTRA_LEAVES
    }

    pub(super) fn decide(&mut self, subject: Expr) -> Block {
        let row = |(arm, written): (usize, &Arm)| {
            let mut row = Row { arm, tests: Vec::new(), bindings: Vec::new() };
            row.require(subject.clone(), written.pattern.clone());
            row
        };
        self.rows(self.arms.iter().enumerate().map(row).collect(), None)
    }

    /// `case` names the outcome that led here, if it is one that the arms must cover.
    fn rows(&mut self, mut rows: Vec<Row>, case: Option<&str>) -> Block {
        if self.is_too_big() {
            return Block::new();
        }
        let Some(first) = rows.first() else {
            self.missing = self.missing.take().or(case.map(str::to_owned));
            return self.unmatched.clone();
        };
        let Some((value, pattern)) = first.tests.first().cloned() else {
            return self.leaf(rows, case);
        };
        vec![match (pattern, &value.ty) {
            (Pattern::Tested { var, mut test, binding }, _) => {
                let rest = rows[1..].to_vec();
                rows[0].tests.remove(0);
                test.substitute(var, &value);
                if let Some((bound, mut converted)) = binding {
                    converted.substitute(var, &value);
                    rows[0].bindings.push((bound, *converted));
                }
                Stmt::branch(*test, self.rows(rows, None), self.rows(rest, None))
            }
            (Pattern::Nil, Type::Any) => {
                let rest = rows[1..].to_vec();
                rows[0].tests.remove(0);
                Stmt::branch(value.nil_test(), self.rows(rows, None), self.rows(rest, None))
            }
            (Pattern::Nil | Pattern::Present(_), _) => {
                let absent = surviving(&rows, &value, |p| matches!(p, Pattern::Nil).then(Vec::new));
                let present = surviving(&rows, &value, |pattern| match pattern {
                    Pattern::Present(inner) => {
                        Some(vec![(value.clone().unwrapped(), *inner.clone())])
                    }
                    _ => None,
                });
                let absent = self.rows(absent, Some("nil"));
                Stmt::branch(value.nil_test(), absent, self.rows(present, Some("_")))
            }
            (Pattern::Bool(_), _) => {
                let [yes, no] = [true, false].map(|truth| {
                    let fits =
                        |p: &Pattern| matches!(p, Pattern::Bool(b) if *b == truth).then(Vec::new);
                    self.rows(surviving(&rows, &value, fits), Some(&truth.to_string()))
                });
                Stmt::branch(value, yes, no)
            }
            (_, Type::Union(id)) => return self.variants(&rows, *id, value),
            _ => self.literals(&rows, value),
        }]
    }

    fn literals(&mut self, rows: &[Row], subject: Expr) -> Stmt {
        // Each case looks only at the rows that name its literal, or no literal.
        let (mut literals, mut open) = (Vec::new(), Vec::new());
        let mut naming: HashMap<_, Vec<usize>> = HashMap::new();
        for (position, row) in rows.iter().enumerate() {
            match row.pattern_for(&subject) {
                Some(Pattern::Literal(literal)) => {
                    let positions = naming.entry(token(literal)).or_default();
                    literals.extend(positions.is_empty().then_some(literal));
                    positions.push(position);
                }
                _ => open.push(position),
            }
        }
        let mut cases = Vec::new();
        for literal in literals {
            let mut positions = [naming[&token(literal)].as_slice(), &open].concat();
            positions.sort_unstable();
            let rows = Vec::from_iter(positions.into_iter().map(|position| rows[position].clone()));
            let fits = |pattern: &Pattern| matches!(pattern, Pattern::Literal(_)).then(Vec::new);
            let body = self.rows(surviving(&rows, &subject, fits), None);
            cases.push(Case { test: CaseTest::Literal(literal.clone()), body });
        }
        let default = Some(self.rows(surviving(rows, &subject, |_| None), None));
        Stmt::new(StmtKind::Switch { subject, cases, default }, self.span)
    }

    fn variants(&mut self, rows: &[Row], id: UnionId, value: Expr) -> Block {
        let mut block = Block::new();
        let is_plain = !value.any(|part| matches!(part.kind, ExprKind::Unwrap(_)));
        let subject = match is_plain {
            true => value.clone(),
            false => self.program.temporary("present", value.clone(), &mut block),
        };
        let (mut cases, mut uncovered) = (Vec::new(), None);
        for (position, variant) in self.program.types.unions[id].variants.clone().iter().enumerate()
        {
            let fields_of = |pattern: &Pattern| match pattern {
                Pattern::Variant(tested, fields) if *tested == position => Some(fields.clone()),
                _ => None,
            };
            let Some(first) = rows.iter().find_map(|row| fields_of(row.pattern_for(&value)?))
            else {
                uncovered = uncovered.or(Some(variant.name.clone()));
                continue;
            };
            let vars: Vec<VarId> = (variant.fields.iter().zip(&first))
                .map(|(field, pattern)| {
                    let name = match pattern {
                        Pattern::Any(Some(var)) => self.program.variables[*var].name.clone(),
                        _ => field.name.clone(),
                    };
                    self.program.variable(&name, field.ty.clone(), self.span)
                })
                .collect();
            let parts = vars.iter().map(|var| self.program.read(*var, self.span));
            let rows =
                surviving(rows, &value, |p| Some(parts.clone().zip(fields_of(p)?).collect()));
            self.case_variables.extend(&vars);
            let body = self.rows(rows, Some(&variant.name));
            cases.push(Case { test: CaseTest::Variant(position, vars), body });
        }
        let default =
            uncovered.map(|name| self.rows(surviving(rows, &value, |_| None), Some(&name)));
        block.push(Stmt::new(StmtKind::Switch { subject, cases, default }, self.span));
        block
    }

    fn leaf(&mut self, mut rows: Vec<Row>, case: Option<&str>) -> Block {
        self.leaves += 1;
        let row = rows.remove(0);
        let arm = &self.arms[row.arm];
        let is_guarded = arm.guard.is_some();
        let mut block = match arm.guard.clone() {
            Some(guard) => vec![Stmt::branch(guard, arm.body.clone(), Block::new())],
            None => arm.body.clone(),
        };
        for (var, value) in row.bindings.into_iter().rev() {
            if value.as_var().is_some_and(|var| self.case_variables.contains(&var)) {
                block.iter_mut().for_each(|stmt| stmt.substitute(var, &value));
            } else {
                block.insert(0, Stmt::declare(var, value));
            }
        }
        self.program.renew(&mut block);
        if is_guarded
            && let Some(Stmt { kind: StmtKind::If { otherwise, .. }, .. }) = block.last_mut()
        {
            *otherwise = self.rows(rows, case);
        }
        block
    }
}
