//! Runs tree-sitter.

use std::ops::ControlFlow;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use tree_sitter::{Language, LogType, Node, ParseOptions, ParseState, Parser, Tree};

/// Error recovery can take quadratic time, so it gets this many rounds of about 100 steps.
const RECOVERY_ROUNDS: usize = 50;

/// The concrete tree, unless the code is too broken to be worth recovering.
pub(crate) fn parse(code: &[u8]) -> Option<Tree> {
    let mut rounds = 0;
    run(&mut parser(), code, |state| {
        rounds += usize::from(state.has_error());
        rounds > RECOVERY_ROUNDS
    })
}

pub(crate) trait Fields: Sized {
    /// As `child_by_field_name`, which compares the name with every field of the grammar.
    fn field(self, name: &str) -> Option<Self>;
}

impl Fields for Node<'_> {
    fn field(self, name: &str) -> Option<Self> {
        static IDS: LazyLock<FxHashMap<String, u16>> = LazyLock::new(|| {
            let language = language();
            let named = |id| Some((language.field_name_for_id(id)?.to_owned(), id));
            (1..=language.field_count() as u16).filter_map(named).collect()
        });
        self.child_by_field_id(*IDS.get(name)?)
    }
}

/// Where the parser could go no further.
#[derive(Clone, Copy, Default)]
pub(crate) struct Stop {
    /// At or before the token that does not fit, with only spaces and comments between.
    pub(crate) offset: usize,
    state: u16,
}

impl Stop {
    /// The grammar's names for what could have come next. Exact after a keyword, an operator or an
    /// opening bracket; after a value, it holds whatever can follow a value anywhere.
    pub(crate) fn expected(self) -> Vec<String> {
        let Some(mut symbols) = language().lookahead_iterator(self.state) else {
            return Vec::new();
        };
        symbols.iter_names().map(str::to_owned).collect()
    }
}

/// Finds the first token that no program can have at its place.
///
/// A recovered tree does not show that: its error nodes cover what was cheapest to throw away,
/// often lines from the mistake. The parser's log is the only record of where it stopped.
pub(crate) fn first_stop(code: &[u8]) -> Option<Stop> {
    let shared = Arc::new(Mutex::new(Trace::default()));
    let trace = || shared.lock().unwrap_or_else(PoisonError::into_inner);
    let mut parser = parser();
    let writer = Arc::clone(&shared);
    parser.set_logger(Some(Box::new(move |kind, line| {
        if kind == LogType::Parse {
            writer.lock().unwrap_or_else(PoisonError::into_inner).read(line);
        }
    })));
    run(&mut parser, code, |_| trace().stopped);

    let Trace { furthest, stopped, .. } = *trace();
    let lines = code.split_inclusive(|&byte| byte == b'\n').take(furthest.row);
    let offset = lines.map(<[u8]>::len).sum::<usize>() + furthest.column;
    stopped.then_some(Stop { offset, state: furthest.state })
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    row: usize,
    column: usize,
    state: u16,
}

#[derive(Clone, Copy, Default)]
struct Trace {
    current: Place,
    /// Of the places where one reading of the code failed.
    furthest: Place,
    /// Every reading has failed.
    stopped: bool,
}

impl Trace {
    fn read(&mut self, line: &str) {
        if self.stopped {
            return;
        }
        if line.starts_with("process version:") {
            self.current = Place::from_log(line).unwrap_or(self.current);
        } else if line.starts_with("detect_error") {
            self.furthest = self.furthest.max(self.current);
        } else if line.starts_with("resume version:") {
            self.stopped = true;
        }
    }
}

impl Place {
    fn from_log(line: &str) -> Option<Self> {
        let value = |key| line.split(", ").find_map(|part| part.strip_prefix(key));
        Some(Self {
            row: value("row:")?.parse().ok()?,
            column: value("col:")?.parse().ok()?,
            state: value("state:")?.parse().ok()?,
        })
    }
}

fn language() -> Language {
    mochi_grammar::LANGUAGE.into()
}

fn parser() -> Parser {
    let mut parser = Parser::new();
    parser.set_language(&language()).expect("the grammar is generated for this tree-sitter");
    parser
}

fn run(
    parser: &mut Parser,
    code: &[u8],
    mut give_up: impl FnMut(&ParseState) -> bool,
) -> Option<Tree> {
    let mut progress = |state: &ParseState| {
        if give_up(state) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let options = ParseOptions::new().progress_callback(&mut progress);
    let mut read = |offset: usize, _| code.get(offset..).unwrap_or_default();
    parser.parse_with_options(&mut read, None, Some(options))
}
