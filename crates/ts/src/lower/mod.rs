//! From the IR to TypeScript's tree.

mod agents;
mod assign;
mod builtin;
mod copy;
mod data;
mod descriptor;
mod either;
mod elements;
mod expr;
mod functions;
mod generic;
mod hoisting;
mod imports;
mod int;
mod leaves;
mod library;
mod modules;
mod naming;
mod narrowing;
mod operator;
mod stmt;
mod survey;
mod switch;
mod symbols;
mod text;
mod types;

use std::collections::{BTreeMap, BTreeSet};

use mochi_diagnostics::Span;
use mochi_ir::{LoopId, Names, Program, Range, Stmt};

use self::descriptor::Descriptors;
use self::imports::Imports;
use self::library::{Converters, ForeignUses};
pub(crate) use self::modules::files;
use self::narrowing::Narrowed;
use self::survey::Survey;
use self::symbols::{Layout, Symbol};
use crate::Settings;
use crate::tree::{self as ts, TriviaTable};

/// Starts the comments by which the runtime finds a statement's Mochi line.
const LINE_MARKER: &str = "mochi:line";

/// The state of one module.
struct Lowering<'a> {
    program: &'a Program,
    names: &'a Names,
    survey: &'a Survey,
    main: &'a [Stmt],
    layout: &'a Layout<'a>,
    /// The position of its file.
    file: usize,
    settings: Settings<'a>,
    /// What it names, of the top-level declarations of every file.
    used: BTreeSet<Symbol>,
    /// The top-level declaration that is being lowered.
    current: Option<Symbol>,
    imports: Imports,
    trivia: TriviaTable,
    descriptors: Descriptors,
    /// Whether one of them is being defined, and so has its type parameters' as arguments.
    is_describing: bool,
    /// The constant for each variant that is shared, by its tag.
    leaves: BTreeMap<String, String>,
    is_in_innermost_loop: bool,
    is_in_class: bool,
    converters: Converters,
    foreign: ForeignUses,
    /// The labelled loops around the current statement.
    labels: Vec<LoopId>,
    narrowed: Vec<Narrowed>,
    /// How many variables the back end has added of its own.
    helper_count: usize,
    /// What the current function returns, if that is an int.
    result_range: Range,
}

impl Lowering<'_> {
    /// A name that the runtime exports, or else one of JavaScript's own.
    fn global(&mut self, name: &str) -> ts::Expr {
        ts::name(&self.imports.local_name(name, false, self.names))
    }

    /// A name for something that the back end adds, which hides nothing.
    fn free_name(&self, wanted: &str) -> String {
        let is_free = |name: &String| {
            !self.names.is_taken(name)
                && !self.imports.is_exported(name)
                && !self.descriptors.has_name(name)
                && !self.leaves.values().any(|other| other == name)
                && !self.converters.has_name(name)
                && !self.foreign.has_name(name)
                && !(naming::RULES.is_reserved_value)(name)
        };
        let numbered = (2..).map(|number| format!("{wanted}{number}"));
        std::iter::once(wanted.to_owned()).chain(numbered).find(is_free).unwrap_or_default()
    }

    /// Where code comes from, if that is wanted and known.
    fn origin(&self, span: Span) -> Option<u32> {
        (self.settings.wants_origins && span != Span::default()).then_some(span.start)
    }

    fn call(&mut self, function: &'static str, args: Vec<ts::Expr>) -> ts::Expr {
        ts::call(self.global(function), args)
    }

    fn runtime_type(&mut self, name: &'static str, args: Vec<ts::TsType>) -> ts::TsType {
        ts::type_named(&self.imports.local_name(name, true, self.names), args)
    }
}
