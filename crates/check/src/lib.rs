//! Resolves names and infers types, from Mochi's syntax tree to its IR.
//!
//! One walk checks the tree and builds the IR. When a use reveals something about an earlier
//! declaration, such as the element type of `[]`, the walk notes a hint and runs again.

mod access;
mod assign;
mod binding;
mod builtin;
mod call;
mod cast;
mod coerce;
mod condition;
mod declarations;
mod expr;
mod function;
mod infer;
mod lattice;
mod literal;
mod matching;
mod operator;
mod query;
mod report;
mod scope;
mod stmt;
mod type_syntax;

use std::collections::HashMap;

use mochi_diagnostics::{Code, Diagnostic, Span};
use mochi_ir::{Block, FuncId, Program, RecordId, Types};
use mochi_syntax::ast;

use crate::condition::Narrowing;
use crate::declarations::Declarations;
use crate::function::{Frame, Header};
use crate::infer::Hints;
use crate::scope::Scopes;

/// Each round follows at least one more link of a chain of declarations without types.
const MAX_ROUNDS: usize = 100;

/// The IR is only meaningful if no diagnostic is an error.
pub fn check(file: &ast::Block) -> (Program, Block, Vec<Diagnostic>) {
    let mut checker = Checker::new(Types::default(), Declarations::default(), Hints::default());
    checker.declare_types(file);
    let mut diagnostics = std::mem::take(&mut checker.diagnostics);

    for _ in 0..MAX_ROUNDS {
        let mut main = checker.file(file);
        if !checker.needs_another_round() {
            checker.fill_remaining_holes(&mut main);
            diagnostics.append(&mut checker.diagnostics);
            return (checker.program, main, diagnostics);
        }
        checker = Checker::new(checker.program.types, checker.declarations, checker.hints);
    }
    diagnostics.push(Diagnostic::new(
        Code::CannotInfer,
        checker.hints.last_changed(),
        "the type of this declaration does not settle",
        "write its type",
    ));
    (checker.program, Block::new(), diagnostics)
}

/// The state of one round. `program.types`, `declarations` and `hints` outlive it.
struct Checker<'ast> {
    program: Program,
    declarations: Declarations<'ast>,
    hints: Hints,
    scopes: Scopes,
    headers: HashMap<FuncId, Header<'ast>>,
    methods: HashMap<(RecordId, &'ast str), FuncId>,
    /// The function being checked, or the top level.
    frame: Frame,
    narrowing: Narrowing,
    /// The first expression whose type was not known.
    first_unknown: Option<Span>,
    diagnostics: Vec<Diagnostic>,
}

impl<'ast> Checker<'ast> {
    fn new(types: Types, declarations: Declarations<'ast>, hints: Hints) -> Self {
        Checker {
            program: Program::new(types),
            declarations,
            hints,
            scopes: Scopes::default(),
            headers: HashMap::new(),
            methods: HashMap::new(),
            frame: Frame::default(),
            narrowing: Narrowing::default(),
            first_unknown: None,
            diagnostics: Vec::new(),
        }
    }
}
