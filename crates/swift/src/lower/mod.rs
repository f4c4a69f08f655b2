//! From the IR to Swift's syntax tree.

mod actors;
mod agents;
mod assign;
mod boundary;
mod branching;
mod bridging;
mod builtins;
mod coding;
mod comparison;
mod conformances;
mod data;
mod declarations;
mod either;
mod entry;
mod errors;
mod expr;
mod foreign;
mod functions;
mod generic;
mod identity;
mod letters;
mod literals;
mod loops;
mod operators;
mod optionals;
mod scans;
mod shapes;
mod stmt;
mod switch;
mod text;
mod trace;
mod types;

use std::collections::{BTreeSet, HashMap, HashSet};

pub(crate) use boundary::is_wrapped;
use conformances::Conformance;
use loops::Enclosing;
use mochi_diagnostics::Source;
use mochi_ir::{self as ir, Names, Program, StmtKind, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::{Argument, Expr, Manner, Stmt};
use crate::uses::Uses;
use crate::{Entry, Settings, constants, early_traps, naming, runtime};

/// The statements of each file that has any, and the runtime files that they use.
pub(crate) fn files(
    program: &Program,
    main: &[ir::Stmt],
    runtime_module: &str,
    settings: Settings,
) -> (Vec<Option<Vec<Stmt>>>, BTreeSet<&'static str>) {
    let rules = if settings.entry == Entry::Function && !program.is_library() {
        &naming::EMBEDDED_RULES
    } else {
        &naming::RULES
    };
    let ((names, letters), (hidden, uses, early_traps)) = mochi_parallel::join(
        main.len(),
        || (Names::assign(program, main, rules), letters::find(program, main)),
        || {
            (
                constants::to_hide(program, main),
                Uses::of_all(program, main),
                early_traps::find(program, main),
            )
        },
    );
    let mut lowerer = Lowerer {
        program,
        runtime_module,
        public_types: program.visible_types(),
        exports: boundary::exports(program),
        has_files: ir::has_files(main),
        used_members: FxHashSet::default(),
        catches: false,
        marks: Manner::PLAIN,
        late: late_variables(program, main),
        lent_globals: program.lent_to_waiting_calls(main).into_iter().collect(),
        top_level_functions: ir::top_level_functions(main).collect(),
        main,
        is_entry: false,
        names: &names,
        settings,
        trace: settings.traces.then_some(settings.sources),
        is_located: false,
        is_in_test: false,
        hidden,
        early_traps,
        uses,
        letters,
        indexed: FxHashMap::default(),
        index_names: HashSet::new(),
        runtime_files: BTreeSet::new(),
        used_types: FxHashSet::default(),
        conformances: FxHashSet::default(),
        written_fields: FxHashSet::default(),
        unwrapped: FxHashSet::default(),
        inlined: FxHashMap::default(),
        shorthands: FxHashMap::default(),
        enclosing: Vec::new(),
        depth: 0,
        open_closures: 0,
    };
    // This has the check for a 64-bit `Int`.
    lowerer.use_symbol("fault");
    let blocks = ir::split_files(main);
    let mut drafts = Vec::new();
    for (position, block) in blocks.iter().enumerate() {
        lowerer.is_entry = position + 1 == blocks.len();
        drafts.push(lowerer.draft(block));
    }
    let files = drafts.into_iter().map(|draft| lowerer.with_types(draft?).into()).collect();
    (files, lowerer.runtime_files)
}

fn late_variables<'a>(program: &Program, main: &'a [ir::Stmt]) -> FxHashMap<VarId, &'a ir::Expr> {
    let late = |stmt: &'a ir::Stmt| match &stmt.kind {
        StmtKind::Let(var, Some(value)) if program.waits_within(value) => Some((*var, value)),
        _ => None,
    };
    main[..ir::entry_start(main)].iter().filter_map(late).collect()
}

/// A file's runs of statements, each with the type that is to be declared after it.
type Draft<'a> = Vec<(Vec<Stmt>, Option<&'a ir::Type>)>;

struct Lowerer<'a> {
    program: &'a Program,
    names: &'a Names,
    runtime_module: &'a str,
    trace: Option<&'a [Source]>,
    settings: Settings<'a>,
    /// Whether a `#sourceLocation` is in force.
    is_located: bool,
    /// Directly, and not in a function inside it.
    is_in_test: bool,
    has_files: bool,
    /// Whether the current file is the last.
    is_entry: bool,
    public_types: BTreeSet<ir::Type>,
    /// The position of each among the program's exports.
    exports: HashMap<boundary::Value, usize>,
    /// The members of unions of types that are asked for by name.
    used_members: FxHashSet<(ir::UnionId, usize)>,
    /// Whether an error has anywhere to go: to a caller, or to a `catch`.
    catches: bool,
    /// What the current expression needs before it.
    marks: Manner,
    /// The globals whose first values have to be waited for, with those values.
    late: FxHashMap<VarId, &'a ir::Expr>,
    /// Those that only the script uses, and that it passes `inout` to a call that waits.
    lent_globals: FxHashSet<VarId>,
    top_level_functions: FxHashSet<ir::FuncId>,
    main: &'a [ir::Stmt],
    /// What `swiftc` must not work out for itself.
    hidden: ir::ExprSet,
    /// The indexes whose checks it must not move.
    early_traps: ir::ExprSet,
    /// By variable, in the whole program.
    uses: Vec<Uses>,
    /// String variables that are a `Unicode.Scalar` in Swift.
    letters: FxHashSet<VarId>,
    /// The constant through which an enclosing loop indexes a string.
    indexed: FxHashMap<VarId, String>,
    /// Those of the current top-level function, or else of the top level.
    index_names: HashSet<String>,

    runtime_files: BTreeSet<&'static str>,
    used_types: FxHashSet<ir::Type>,
    conformances: FxHashSet<(ir::Type, Conformance)>,
    written_fields: FxHashSet<(ir::RecordId, usize)>,

    /// Optionals that an enclosing `if let` or `guard let` has bound.
    unwrapped: FxHashSet<VarId>,
    /// Variables whose one use is written as their value.
    inlined: FxHashMap<VarId, &'a ir::Expr>,
    /// Parameters that are written `$0` or `$1`.
    shorthands: FxHashMap<VarId, usize>,
    enclosing: Vec<Enclosing<'a>>,
    /// How many blocks are open.
    depth: usize,
    open_closures: usize,
}

impl<'a> Lowerer<'a> {
    fn draft(&mut self, block: &'a [ir::Stmt]) -> Option<Draft<'a>> {
        let (heading, rest) = ir::split_heading(block);
        let mut opening = self.statements(heading);
        opening.extend((!heading.is_empty()).then_some(Stmt::Blank));
        opening.extend(self.imports(block).into_iter().chain([Stmt::Blank]));
        match (self.is_entry, self.program.is_library()) {
            (true, true) => {
                let mut aliases = self.public_aliases();
                if aliases.is_empty() {
                    return None;
                }
                opening.append(&mut aliases);
            }
            (true, false) if self.settings.entry != Entry::Script => {
                return Some(vec![(self.detached_entry(opening, rest), None)]);
            }
            (true, false) => {
                opening.push(self.start());
                opening.extend(self.start_tasks().into_iter().chain([Stmt::Blank]));
            }
            (false, _) if block.iter().all(ir::Stmt::is_trivia) => return None,
            (false, _) => {}
        }
        let mut sections = vec![(opening, None)];
        for section in rest.split_inclusive(|stmt| matches!(stmt.kind, StmtKind::Type(_))) {
            let declared = match section.last().map(|stmt| &stmt.kind) {
                Some(StmtKind::Type(ty)) if !matches!(ty, ir::Type::Agent(_)) => Some(ty),
                _ => None,
            };
            declared.into_iter().for_each(|ty| self.use_type(ty));
            sections.push((self.statements(section), declared));
        }
        Some(sections)
    }

    /// Types are declared last, once every use has said what it needs of them.
    fn with_types(&mut self, draft: Draft) -> Vec<Stmt> {
        let mut file = Vec::new();
        for (statements, declared) in draft {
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
        let module = if self.use_symbol(name) { self.runtime_module } else { "Swift" };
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
