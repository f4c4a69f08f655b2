//! From the IR to TypeScript's tree.

mod assign;
mod builtin;
mod copy;
mod descriptor;
mod expr;
mod imports;
mod int;
mod naming;
mod narrowing;
mod operator;
mod stmt;
mod survey;
mod text;
mod types;

use std::collections::{BTreeMap, BTreeSet};

use mochi_diagnostics::Source;
use mochi_ir::{LoopId, Names, Program, Range, Stmt, Type, split_heading};

use self::imports::Imports;
use self::narrowing::Narrowed;
use self::survey::Survey;
use crate::RuntimeIndex;
use crate::tree::{self as ts, File, ModuleItem, Trivia, TriviaTable};

/// Starts the comments by which the runtime finds a statement's Mochi line.
const LINE_MARKER: &str = "mochi:line";

struct Lowering<'a> {
    program: &'a Program,
    names: Names,
    survey: Survey,
    trace: Option<&'a Source>,
    imports: Imports,
    trivia: TriviaTable,
    /// The run-time types of records and unions that are in use: the name, once it is chosen.
    descriptors: BTreeMap<Type, String>,
    /// The labelled loops around the current statement.
    labels: Vec<LoopId>,
    narrowed: Vec<Narrowed>,
    /// How many variables the back end has added of its own.
    helper_count: usize,
    /// What the current function returns, if that is an int.
    result_range: Range,
}

pub(crate) fn file(
    program: &Program,
    main: &[Stmt],
    trace: Option<&Source>,
    runtime: RuntimeIndex,
) -> (File, BTreeSet<&'static str>) {
    let mut lowering = Lowering {
        program,
        names: Names::assign(program, main, &naming::RULES),
        survey: Survey::new(program, main),
        trace,
        imports: Imports::new(runtime),
        trivia: TriviaTable::default(),
        descriptors: BTreeMap::new(),
        labels: Vec::new(),
        narrowed: Vec::new(),
        helper_count: 0,
        result_range: Range::FULL,
    };
    let (heading, rest) = split_heading(main);
    let mut heading = lowering.block(heading);
    heading.push(lowering.trivia.statement(Trivia::Blank));
    let body = lowering.block(rest);
    let mut preamble = lowering.start();
    preamble.append(&mut lowering.descriptor_definitions());

    let (imports, modules) = lowering.imports.declarations();
    let statements = |block: Vec<ts::Stmt>| block.into_iter().map(ModuleItem::Stmt);
    let items =
        statements(heading).chain(imports).chain(statements(preamble)).chain(statements(body));
    (File { module: ts::module(items.collect()), trivia: lowering.trivia }, modules)
}

impl Lowering<'_> {
    fn start(&mut self) -> Vec<ts::Stmt> {
        let mut start = vec![self.trivia.statement(Trivia::Blank)];
        if self.program.recursive {
            let restarted = self.call("runOnDeepStack", vec![ts::import_meta()]);
            start.push(ts::evaluate(ts::awaited(restarted)));
        }
        let locate = self.trace.map(|source| {
            let args = vec![ts::string(source.name()), ts::string(LINE_MARKER), ts::import_meta()];
            self.call("locateFault", args)
        });
        start.push(ts::evaluate(self.call("startProgram", locate.into_iter().collect())));
        start.push(self.trivia.statement(Trivia::Blank));
        start
    }

    /// A name that the runtime exports, or else one of JavaScript's own.
    fn global(&mut self, name: &'static str) -> ts::Expr {
        ts::name(&self.imports.local_name(name, false, &self.names))
    }

    fn call(&mut self, function: &'static str, args: Vec<ts::Expr>) -> ts::Expr {
        ts::call(self.global(function), args)
    }

    fn runtime_type(&mut self, name: &'static str, args: Vec<ts::TsType>) -> ts::TsType {
        ts::type_named(&self.imports.local_name(name, true, &self.names), args)
    }
}
