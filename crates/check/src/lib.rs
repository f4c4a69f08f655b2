//! Resolves names and infers types, from Mochi's syntax tree to its IR.
//!
//! One walk checks the tree and builds the IR. When a use reveals something about an earlier
//! declaration, such as the element type of `[]`, the walk notes a hint and runs again.

mod access;
mod agents;
mod arguments;
mod assign;
mod binding;
mod builtin;
mod call;
mod cast;
mod coerce;
mod condition;
mod data;
mod declarations;
mod defaults;
mod either;
mod events;
mod expr;
mod fetch;
mod foreign;
mod function;
mod generic;
mod habits;
mod index;
mod infer;
mod lattice;
mod library;
mod literal;
mod logic;
mod matching;
mod models;
mod operator;
mod options;
mod packages;
mod partial;
mod query;
mod records;
mod report;
mod scope;
mod stmt;
mod tasks;
mod testing;
mod top_level;
mod type_syntax;

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use mochi_diagnostics::{Code, Diagnostic, Span};
use mochi_ir::{Block, FuncId, Program, RecordId, Types, VarId};
use mochi_syntax::ast;

use crate::agents::Agents;
use crate::condition::Narrowing;
use crate::declarations::Declarations;
use crate::events::Events;
use crate::foreign::Externs;
use crate::function::{Frame, Header};
use crate::index::Notes;
pub use crate::index::{CURSOR, Index, Meaning, NameKind, Occurrence, index_files};
use crate::infer::Hints;
use crate::logic::Logic;
pub use crate::packages::File;
use crate::packages::Packages;
use crate::scope::Scopes;
pub use crate::testing::TEST_MARKER;
use crate::top_level::add_entry;

/// Each round follows at least one more link of a chain of declarations without types.
const MAX_ROUNDS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Tests are checked and left out.
    Ship,
    /// The root package's tests run where they stand, and report as [`TEST_MARKER`] describes.
    Test,
    /// They run where they stand, under the target's own test runner. A failed `expect` is a fault.
    HostedTest,
    /// As `Ship`, for an app to link: a program's statements are called from an entry of their own.
    Embed,
}

impl Purpose {
    /// Whether tests are left out.
    pub fn ships(self) -> bool {
        matches!(self, Purpose::Ship | Purpose::Embed)
    }
}

/// Checks a file that imports nothing. The IR is only meaningful if no diagnostic is an error.
pub fn check(file: &ast::Block) -> (Program, Block, Vec<Diagnostic>) {
    check_files(&[File { syntax: file, package: 0, imports: HashMap::new() }], Purpose::Ship)
}

/// The files come in the order in which they run, so those of the root package are last.
pub fn check_files(files: &[File], purpose: Purpose) -> (Program, Block, Vec<Diagnostic>) {
    let packages = Rc::new(Packages::new(files));
    let declarations = Declarations::new(packages.count());
    let mut checker = Checker::new(packages, Types::default(), declarations, Hints::default());
    checker.declare_types(files);
    checker.forbid_namesakes(files);
    let mut diagnostics = std::mem::take(&mut checker.diagnostics);
    for _ in 0..MAX_ROUNDS {
        let mut main = checker.top_level(files, purpose);
        if !checker.needs_another_round() {
            checker.fill_remaining_holes(&mut main);
            if checker.is_library {
                checker.export(files);
            }
            if checker.program.is_library()
                || matches!(purpose, Purpose::HostedTest | Purpose::Embed)
            {
                add_entry(files.len(), &mut main);
            }
            checker.forbid_endless_types();
            diagnostics.append(&mut checker.diagnostics);
            return (checker.program, main, diagnostics);
        }
        checker = checker.next_round();
    }
    diagnostics.push(Diagnostic::new(
        Code::CannotInfer,
        checker.hints.last_changed(),
        "the type of this declaration does not settle",
        "write its type",
    ));
    (checker.program, Block::new(), diagnostics)
}

/// The state of one round. `packages`, `program.types`, `declarations` and `hints` outlive it.
struct Checker<'ast> {
    packages: Rc<Packages>,
    program: Program,
    declarations: Declarations<'ast>,
    hints: Hints,
    scopes: Scopes,
    headers: HashMap<FuncId, Header<'ast>>,
    methods: BTreeMap<(RecordId, &'ast str), FuncId>,
    /// The function being checked, or the top level.
    frame: Frame,
    narrowing: Narrowing,
    logic: Logic,
    agents: Agents<'ast>,
    events: Events,
    externs: Externs,
    starts_tasks: bool,
    /// The root package exports something and runs nothing, and is being shipped.
    is_library: bool,
    /// The default arguments that are being evaluated.
    open_defaults: Vec<Span>,
    purpose: Purpose,
    /// The tests that are to run, and the variable that holds the number of the first.
    tests: Vec<Span>,
    first_test: Option<VarId>,
    /// The first expression whose type was not known.
    first_unknown: Option<Span>,
    diagnostics: Vec<Diagnostic>,
    /// Only for an [`Index`].
    notes: Option<Box<Notes>>,
}

impl<'ast> Checker<'ast> {
    fn new(
        packages: Rc<Packages>,
        types: Types,
        declarations: Declarations<'ast>,
        hints: Hints,
    ) -> Self {
        Checker {
            program: Program::new(types),
            declarations,
            hints,
            scopes: Scopes::new(packages.clone()),
            packages,
            open_defaults: Vec::new(),
            purpose: Purpose::Ship,
            tests: Vec::new(),
            first_test: None,
            headers: HashMap::new(),
            methods: BTreeMap::new(),
            frame: Frame::default(),
            narrowing: Narrowing::default(),
            logic: Logic::default(),
            agents: Agents::default(),
            events: Events::default(),
            externs: Externs::default(),
            starts_tasks: false,
            is_library: false,
            first_unknown: None,
            diagnostics: Vec::new(),
            notes: None,
        }
    }

    fn next_round(self) -> Self {
        Checker::new(self.packages, self.program.types, self.declarations, self.hints)
    }
}
