//! From the IR to Swift's syntax tree.

mod branching;
mod builtins;
mod comparison;
mod conformances;
mod declarations;
mod expr;
mod functions;
mod literals;
mod loops;
mod operators;
mod optionals;
mod stmt;
mod text;
mod trace;
mod types;

use std::collections::{BTreeSet, HashMap, HashSet};

use mochi_diagnostics::Source;
use mochi_ir::{self as ir, Names, Program, StmtKind, VarId};

use crate::constants::Hidden;
use crate::syntax::{Argument, Expr, Stmt};
use crate::{naming, runtime};
use conformances::Conformance;
use loops::Enclosing;

/// The statements of `main.swift`, and the runtime files that they use.
pub(crate) fn file(
    program: &Program,
    main: &[ir::Stmt],
    trace: Option<&Source>,
) -> (Vec<Stmt>, BTreeSet<&'static str>) {
    let mut lowerer = Lowerer {
        program,
        names: &Names::assign(program, main, &naming::RULES),
        trace,
        hidden: Hidden::find(program, main),
        runtime_files: BTreeSet::new(),
        used_types: HashSet::new(),
        conformances: HashSet::new(),
        written_fields: HashSet::new(),
        unwrapped: HashSet::new(),
        inlined: HashMap::new(),
        shorthands: HashMap::new(),
        enclosing: Vec::new(),
        depth: 0,
        open_closures: 0,
    };
    let (heading, rest) = ir::split_heading(main);
    let mut file = lowerer.statements(heading);
    file.extend((!heading.is_empty()).then_some(Stmt::Blank));
    file.extend([Stmt::Import(runtime::MODULE), Stmt::Blank, lowerer.start(), Stmt::Blank]);
    file.extend(lowerer.top_level(rest));
    (file, lowerer.runtime_files)
}

struct Lowerer<'a> {
    program: &'a Program,
    names: &'a Names,
    trace: Option<&'a Source>,
    hidden: Hidden,

    runtime_files: BTreeSet<&'static str>,
    used_types: HashSet<ir::Type>,
    conformances: HashSet<(ir::Type, Conformance)>,
    written_fields: HashSet<(ir::RecordId, usize)>,

    /// Optionals that an enclosing `if let` or `guard let` has bound.
    unwrapped: HashSet<VarId>,
    /// Variables whose one use is written as their value.
    inlined: HashMap<VarId, &'a ir::Expr>,
    /// Parameters that are written `$0` or `$1`.
    shorthands: HashMap<VarId, usize>,
    enclosing: Vec<Enclosing<'a>>,
    /// How many blocks are open.
    depth: usize,
    open_closures: usize,
}

impl<'a> Lowerer<'a> {
    /// Types are declared last, once every use has said what it needs of them.
    fn top_level(&mut self, main: &'a [ir::Stmt]) -> Vec<Stmt> {
        let mut sections = Vec::new();
        for section in main.split_inclusive(|stmt| matches!(stmt.kind, StmtKind::Type(_))) {
            let declared = match section.last().map(|stmt| &stmt.kind) {
                Some(StmtKind::Type(ty)) => Some(ty),
                _ => None,
            };
            declared.into_iter().for_each(|ty| self.use_type(ty));
            sections.push((self.statements(section), declared));
        }
        let mut file = Vec::new();
        for (statements, declared) in sections {
            file.extend(statements);
            if let Some(ty) = declared {
                let declaration = self.type_declaration(ty);
                declarations::push_apart(&mut file, declaration);
            }
        }
        file
    }

    /// Ships what declares a symbol, and tells whether that is the runtime.
    fn use_symbol(&mut self, symbol: &str) -> bool {
        let mut files = runtime::files_declaring(symbol).peekable();
        let is_ours = files.peek().is_some();
        self.runtime_files.extend(files);
        is_ours
    }

    /// A top-level name of the runtime or the standard library, qualified if the program hides it.
    fn global(&mut self, name: &str) -> String {
        let module = if self.use_symbol(name) { runtime::MODULE } else { "Swift" };
        if self.names.is_taken(name) { format!("{module}.{name}") } else { name.to_owned() }
    }

    fn call_global(&mut self, name: &str, args: impl IntoIterator<Item = Argument>) -> Expr {
        Expr::Name(self.global(name)).call(args)
    }

    /// A member that the runtime or the standard library gives to values of type `owner`.
    fn member(&mut self, value: Expr, owner: &ir::Type, name: &str) -> Expr {
        self.use_member(owner, name);
        value.member(name)
    }

    fn use_member(&mut self, owner: &ir::Type, name: &str) {
        self.use_symbol(&format!("{}.{name}", types::nominal(owner)));
    }
}
