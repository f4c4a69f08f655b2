//! Makes well-typed programs that end.
//!
//! A program grows by a few top-level statements at a time. The interpreter tries each addition,
//! and those that fault, run on or have no promised result are dropped.

mod expressions;
mod functions;
mod places;
mod statements;

use crate::dice::Dice;
use crate::tree::{BAG, Block, Expr, INTS, POINT, Param, Stmt, TABLE, Type};
use crate::{interpreter, source};

pub(crate) const FIXTURE_LINES: usize = 160;
const MAX_ADDITION_LINES: usize = 40;

const DATA_TYPES: &[Type] = &[
    Type::Int,
    Type::Int,
    Type::Int,
    Type::Bool,
    Type::Text,
    INTS,
    INTS,
    INTS,
    Type::List(&INTS),
    Type::List(&INTS),
    Type::List(&BAG),
    Type::List(&Type::Text),
    TABLE,
    Type::Map(&Type::Int, &POINT),
    Type::Map(&Type::Text, &Type::Int),
    POINT,
    BAG,
    Type::Record("Shelf"),
    Type::Tree,
];

const THUNK: Type = Type::Function(&[], &Type::Int);
const FUNCTION_TYPES: &[Type] = &[
    THUNK,
    Type::Function(&[], &INTS),
    Type::Function(&[INTS], &INTS),
    Type::Function(&[BAG, Type::Int], &Type::Int),
];

/// Types whose literals need a declared type to go to.
const ANNOTATED_TYPES: &[Type] =
    &[Type::Optional(&Type::Int), Type::Optional(&INTS), Type::Optional(&BAG), Type::List(&THUNK)];

/// What a program may do to a variable.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Access {
    Read,
    Rebind,
    Write,
}

#[derive(Clone)]
struct Variable {
    name: String,
    ty: Type,
    access: Access,
}

#[derive(Clone)]
struct Signature {
    name: String,
    params: Vec<Param>,
    result: Option<Type>,
    /// Its first parameter counts down to the end of the recursion.
    is_recursive: bool,
}

#[derive(Clone, Default)]
struct Scope {
    variables: Vec<Variable>,
    functions: Vec<Signature>,
    enclosing_function: Option<Signature>,
    is_in_loop: bool,
    nesting: usize,
    /// A variable and a function to use wherever they fit.
    focus: Vec<String>,
}

struct Generator {
    dice: Dice,
    scope: Scope,
    names_made: usize,
    /// A few types for each program, so that its variables often meet.
    data_types: Vec<Type>,
    /// Zero in some programs, since one large int changes how a target holds many others.
    large_int_percent: usize,
}

pub(crate) fn generate(seed: u64, lines: usize) -> Block {
    let mut dice = Dice::new(seed);
    let mut data_types = vec![Type::Int, INTS];
    data_types.extend((0..=dice.below(6)).map(|_| dice.pick(DATA_TYPES)));
    let large_int_percent = dice.pick(&[0, 0, 3, 25]);
    let may_fault = dice.percent(12);
    let scope = Scope::default();
    let mut generator = Generator { dice, scope, names_made: 0, data_types, large_int_percent };

    let mut program = Block::new();
    let mut length = source::of_program(&[]).lines().count();
    while length < lines || may_fault {
        let (scope, kept) = (generator.scope.clone(), program.len());
        let addition = generator.top_level_statements();
        let added: usize = addition.iter().map(|stmt| stmt.to_string().lines().count()).sum();
        program.extend(addition);
        let outcome = (added <= MAX_ADDITION_LINES).then(|| interpreter::run(&program)).flatten();
        match outcome.map(|outcome| outcome.ends_in_fault) {
            Some(false) if length < lines => length += added,
            Some(true) if length >= lines => break,
            _ => {
                program.truncate(kept);
                generator.scope = scope;
                // Once the fuel is spent, nothing more fits.
                if generator.names_made > lines * 30 {
                    break;
                }
            }
        }
    }
    program
}

impl Generator {
    fn top_level_statements(&mut self) -> Block {
        let mut block = match self.dice.below(10) {
            _ if self.scope.variables.len() < 3 => vec![self.declaration()],
            0..=2 => self.function_and_call(),
            3..=4 => self.interference().unwrap_or_default(),
            _ => self.statements(),
        };
        if self.dice.percent(50) {
            block.push(self.print_variables());
        }
        block
    }

    fn name(&mut self, prefix: &str) -> String {
        self.names_made += 1;
        format!("{prefix}{}", self.names_made)
    }

    fn declare(&mut self, name: &str, ty: Type, access: Access) {
        self.scope.variables.retain(|variable| variable.name != name);
        self.scope.variables.push(Variable { name: name.to_owned(), ty, access });
    }

    fn declare_new(&mut self, prefix: &str, ty: Type, access: Access) -> String {
        let name = self.name(prefix);
        self.declare(&name, ty, access);
        name
    }

    fn nested<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        let enclosing = self.scope.clone();
        self.scope.nesting += 1;
        let made = make(self);
        self.scope = enclosing;
        made
    }

    fn data_type(&mut self) -> Type {
        self.dice.pick(&self.data_types)
    }

    fn any_type(&mut self) -> Type {
        match self.dice.below(10) {
            0 => self.dice.pick(FUNCTION_TYPES),
            1 => self.dice.pick(ANNOTATED_TYPES),
            _ => self.data_type(),
        }
    }

    fn print_variables(&mut self) -> Stmt {
        let mut names = Vec::new();
        let shown = (0..4).filter_map(|_| {
            let variable = self.variable(|variable| !names.contains(&variable.name))?;
            names.push(variable.name.clone());
            let name = Expr::Var(variable.name);
            Some(match variable.ty {
                Type::Function(params, _) => self.call_value(name, params, 0),
                Type::List(Type::Function(..)) => {
                    Expr::CallValue(name.index(self.key(Type::Int, 0)).into(), Vec::new())
                }
                _ => name,
            })
        });
        Stmt::Print(shown.collect())
    }
}
