//! Random stratified programs, against an evaluator that tries every value for every variable.
//!
//! `LOGIC_SEEDS=100..140` picks other programs, and `LOGIC_GATE` other options for the gate.

use std::collections::BTreeSet;
use std::fmt::Write;

use crate::Project;

/// Values are 0 up to this. Written as strings, they keep their order.
const VALUES: usize = 4;
const VARIABLES: [&str; 4] = ["A", "B", "C", "D"];
const RELATIONS: usize = 9;
const LEVELS: usize = 3;

type Row = Vec<usize>;
type Comparison = (&'static str, fn(&usize, &usize) -> bool);

const COMPARISONS: [Comparison; 6] = [
    ("==", usize::eq),
    ("!=", usize::ne),
    ("<", usize::lt),
    ("<=", usize::le),
    (">", usize::gt),
    (">=", usize::ge),
];

#[derive(Clone, Copy, PartialEq)]
enum Term {
    Variable(usize),
    Value(usize),
    Ignored,
}

struct Atom(usize, Vec<Term>);

enum Goal {
    Holds(Atom),
    Not(Atom),
    Compare(Comparison, Term, Term),
}

/// A fact has no goals.
struct Clause(Atom, Vec<Goal>);

#[test]
fn random_programs_agree_with_a_naive_evaluator() {
    let setting = |name, default: &str| std::env::var(name).unwrap_or(default.to_owned());
    let seeds = setting("LOGIC_SEEDS", "0..30");
    let (first, end) = seeds.split_once("..").unwrap();
    let project = Project::with(&[]);
    for seed in first.parse::<u64>().unwrap()..end.parse().unwrap() {
        let (source, output) = program(seed);
        project.write(&format!("seed_{seed}.mochi"), source);
        project.write(&format!("seed_{seed}.out"), output);
    }
    let outcome = project.mochi(&format!("gate . {}", setting("LOGIC_GATE", "--to ts")));
    if outcome.status != Some(0) {
        eprintln!("The programs are kept in {}", project.0.keep().display());
    }
    outcome.exits(0).prints(" 0 failed");
}

/// A program's source, and what it must print.
fn program(seed: u64) -> (String, String) {
    let mut maker = Maker { state: seed, arities: Vec::new() };
    maker.arities = (0..RELATIONS).map(|_| maker.pick(&[0, 1, 1, 2, 2, 2, 2, 3])).collect();
    let mut clauses = Vec::from_iter((0..RELATIONS).flat_map(|id| maker.clauses(id)));
    clauses.sort_by_cached_key(|_| maker.below(1000));
    let (rows, writer) = (evaluate(&clauses), Writer { quotes: seed % 2 == 1 });

    let mut source = String::from_iter(clauses.iter().map(|clause| writer.clause(clause)));
    let mut output = String::new();
    for (id, rows) in rows.iter().enumerate() {
        let everything = Atom(id, (0..maker.arities[id]).map(Term::Variable).collect());
        for query in [everything, maker.atom(id, &[0, 1, 2], true)] {
            writeln!(source, "print(query {})", writer.atom(&query)).unwrap();
            writeln!(output, "{}", writer.answer(&query.1, rows)).unwrap();
        }
    }
    (source, output)
}

fn level(relation: usize) -> usize {
    relation / (RELATIONS / LEVELS)
}

fn variables(terms: &[Term]) -> Vec<usize> {
    let mut found = Vec::new();
    for term in terms {
        match term {
            Term::Variable(variable) if !found.contains(variable) => found.push(*variable),
            _ => {}
        }
    }
    found
}

struct Maker {
    state: u64,
    arities: Vec<usize>,
}

impl Maker {
    fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % limit
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn term(&mut self, variables: &[usize], may_ignore: bool) -> Term {
        match self.below(8) {
            0 if may_ignore => Term::Ignored,
            roll if roll == 1 || variables.is_empty() => Term::Value(self.below(VALUES)),
            _ => Term::Variable(self.pick(variables)),
        }
    }

    fn atom(&mut self, id: usize, variables: &[usize], may_ignore: bool) -> Atom {
        Atom(id, (0..self.arities[id]).map(|_| self.term(variables, may_ignore)).collect())
    }

    /// A relation with columns has a fact, which gives them a type.
    fn clauses(&mut self, id: usize) -> Vec<Clause> {
        let arity = self.arities[id];
        let facts = self.pick(&[[0, 0, 1, 0], [1, 1, 1, 2], [1, 2, 3, 6], [1, 4, 9, 28]][arity]);
        let rules = self.below(4).max(usize::from(facts == 0));
        let mut clauses = Vec::from_iter((0..rules).map(|_| self.rule(id)));
        clauses.extend((0..facts).map(|_| Clause(self.atom(id, &[], false), Vec::new())));
        clauses
    }

    fn rule(&mut self, id: usize) -> Clause {
        let lower = level(id) * (RELATIONS / LEVELS);
        let (mut goals, mut bound) = (Vec::new(), Vec::new());
        for _ in 0..=self.below(3) {
            let first = self.pick(&[0, lower]);
            let used = first + self.below(lower + RELATIONS / LEVELS - first);
            let atom = self.atom(used, &[0, 1, 2], true);
            bound.extend(variables(&atom.1));
            goals.push(Goal::Holds(atom));
        }
        if self.below(5) == 0 {
            goals.push(Goal::Compare(COMPARISONS[0], Term::Variable(3), self.term(&bound, false)));
            bound.push(3);
        }
        if self.below(3) == 0 {
            let (left, right) = (self.term(&bound, false), self.term(&bound, false));
            goals.push(Goal::Compare(self.pick(&COMPARISONS), left, right));
        }
        if lower > 0 && self.below(2) == 0 {
            let negated = self.below(lower);
            goals.push(Goal::Not(self.atom(negated, &bound, true)));
        }
        goals.sort_by_cached_key(|_| self.below(1000));
        Clause(self.atom(id, &bound, false), goals)
    }
}

fn every_assignment() -> impl Iterator<Item = Row> {
    let digits = |n: usize| (0..).take(VARIABLES.len()).map(move |at| n / VALUES.pow(at) % VALUES);
    (0..VALUES.pow(VARIABLES.len() as u32)).map(move |n| digits(n).collect())
}

fn value(term: &Term, assignment: &Row) -> Option<usize> {
    match term {
        Term::Variable(variable) => Some(assignment[*variable]),
        Term::Value(value) => Some(*value),
        Term::Ignored => None,
    }
}

fn holds(terms: &[Term], assignment: &Row, rows: &BTreeSet<Row>) -> bool {
    let fits = |(term, held): (&Term, &usize)| value(term, assignment).is_none_or(|it| it == *held);
    rows.iter().any(|row| terms.iter().zip(row).all(fits))
}

/// Level by level, applies every clause until none adds a row.
fn evaluate(clauses: &[Clause]) -> Vec<BTreeSet<Row>> {
    let mut rows = vec![BTreeSet::new(); RELATIONS];
    for current in 0..LEVELS {
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for Clause(head, goals) in clauses.iter().filter(|it| level(it.0.0) == current) {
                for assignment in every_assignment() {
                    let get = |term| value(term, &assignment).unwrap();
                    let is_met = goals.iter().all(|goal| match goal {
                        Goal::Holds(Atom(id, terms)) => holds(terms, &assignment, &rows[*id]),
                        Goal::Not(Atom(id, terms)) => !holds(terms, &assignment, &rows[*id]),
                        Goal::Compare((_, test), left, right) => test(&get(left), &get(right)),
                    });
                    grew |= is_met && rows[head.0].insert(head.1.iter().map(get).collect());
                }
            }
        }
    }
    rows
}

struct Writer {
    quotes: bool,
}

impl Writer {
    fn term(&self, term: &Term) -> String {
        match term {
            Term::Variable(variable) => VARIABLES[*variable].to_owned(),
            Term::Value(value) if self.quotes => format!("\"v{value}\""),
            Term::Value(value) => value.to_string(),
            Term::Ignored => "_".to_owned(),
        }
    }

    fn atom(&self, Atom(id, terms): &Atom) -> String {
        format!("r{id}({})", Vec::from_iter(terms.iter().map(|term| self.term(term))).join(", "))
    }

    fn clause(&self, Clause(head, goals): &Clause) -> String {
        let goals = Vec::from_iter(goals.iter().map(|goal| match goal {
            Goal::Holds(atom) => self.atom(atom),
            Goal::Not(atom) => format!("not {}", self.atom(atom)),
            Goal::Compare((op, _), a, b) => format!("{} {op} {}", self.term(a), self.term(b)),
        }));
        match goals.is_empty() {
            true => format!("fact {}\n", self.atom(head)),
            false => format!("rule {} :- {}\n", self.atom(head), goals.join(", ")),
        }
    }

    fn answer(&self, terms: &[Term], rows: &BTreeSet<Row>) -> String {
        let wanted = variables(terms);
        let found = every_assignment().filter(|assignment| holds(terms, assignment, rows));
        let found = found.map(|assignment| Row::from_iter(wanted.iter().map(|at| assignment[*at])));
        let found = BTreeSet::from_iter(found);
        if wanted.is_empty() {
            return (!found.is_empty()).to_string();
        }
        let values = found.into_iter().flatten().map(|value| self.term(&Term::Value(value)));
        format!("[{}]", Vec::from_iter(values).join(", "))
    }
}
