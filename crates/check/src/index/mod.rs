//! What each name in a program means, for editors. The checker notes it only when it is asked to.

mod declared;
mod describe;
mod notes;
mod offers;
mod prelude;

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use mochi_diagnostics::{Source, Span};
use mochi_ir::Types;

use self::declared::Declared;
pub(crate) use self::notes::{Notes, Referent};
pub(crate) use self::offers::Expecting;
use crate::declarations::Declarations;
use crate::infer::Hints;
use crate::packages::Packages;
use crate::{Checker, File, MAX_ROUNDS, Purpose};

/// A name that asks what could stand in its place. See [`Index::offers`].
pub const CURSOR: &str = "__cursor__";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameKind {
    Variable,
    Constant,
    Parameter,
    Function,
    Method,
    Field,
    /// A field of a record that no `type` declares, or a key of a map or an `any`.
    Key,
    Type,
    TypeParameter,
    Variant,
    Package,
    Relation,
    Extern,
    Prelude,
}

/// What a name stands for.
#[derive(Debug)]
pub struct Meaning {
    pub name: String,
    pub kind: NameKind,
    /// The name in its declaration. For a package without `as`, the start of its first file.
    pub declared: Option<Span>,
    /// As Mochi would declare it, with a line for each overload.
    pub signature: String,
    pub doc: Vec<String>,
}

#[derive(Debug)]
pub struct Occurrence {
    pub span: Span,
    pub meaning: Rc<Meaning>,
}

#[derive(Debug)]
pub struct Index {
    /// In source order. A name that both uses and declares, as in `let {x} = point`, has two.
    pub occurrences: Vec<Occurrence>,
    /// What could stand where a file has [`CURSOR`], best first.
    pub offers: Vec<Meaning>,
}

/// Goes on past mistakes of every kind, and leaves out the names that they hide.
pub fn index_files(files: &[File], sources: &[Source]) -> Index {
    let packages = Rc::new(Packages::new(files));
    let declarations = Declarations::new(packages.count());
    let mut checker = Checker::new(packages, Types::default(), declarations, Hints::default());
    checker.notes = Some(Box::default());
    checker.declare_types(files);
    let of_types = checker.notes.clone();
    for round in 1..=MAX_ROUNDS {
        checker.top_level(files, Purpose::Ship);
        if !checker.needs_another_round() || round == MAX_ROUNDS {
            break;
        }
        checker = checker.next_round();
        checker.notes.clone_from(&of_types);
    }
    checker.into_index(files, sources)
}

impl<'ast> Checker<'ast> {
    fn into_index(mut self, files: &[File<'ast>], sources: &[Source]) -> Index {
        let declared = Declared::gather(&self, files, sources);
        let notes = self.notes.take().unwrap_or_default().into_inner();
        let mut meanings = HashMap::new();
        let mut meaning_of = |referent: Referent| {
            let entry = meanings.entry(referent);
            entry.or_insert_with_key(|it| self.describe(it, &declared).map(Rc::new)).clone()
        };
        // The checker may try a name in several ways, and the last is the one that it keeps.
        let mut found = BTreeMap::new();
        for (span, referent) in notes.uses {
            let Some(meaning) = meaning_of(referent) else { continue };
            let written = declared.text(span);
            // What the checker makes up borrows the span of something else.
            let Some(name) = last_name(written, span, &meaning.name) else { continue };
            found.insert((name, meaning.declared == Some(name)), meaning);
            if let Some((alias, _)) = written.split_once('.')
                && let Some(package) = self.package_referent(alias.trim_end(), span.start)
            {
                let alias = Span { end: span.start + alias.trim_end().len() as u32, ..span };
                found.extend(meaning_of(package).map(|meaning| ((alias, false), meaning)));
            }
        }
        for (span, referent) in declared.imports.iter().cloned() {
            found.extend(meaning_of(referent).map(|meaning| ((span, false), meaning)));
        }
        let occurrence = |((span, _), meaning)| Occurrence { span, meaning };
        Index {
            occurrences: found.into_iter().map(occurrence).collect(),
            offers: notes.offers.iter().filter_map(|it| self.describe(it, &declared)).collect(),
        }
    }
}

/// Where `name` stands in `written`, which may be qualified or quoted.
fn last_name(written: &str, span: Span, name: &str) -> Option<Span> {
    let name = name.rsplit('.').next()?;
    let (before, quotes) = match written.strip_suffix('"') {
        Some(quoted) => (quoted.strip_suffix(name).filter(|rest| *rest == "\"")?, 1),
        None => (written.strip_suffix(name)?, 0),
    };
    let is_whole = quotes == 1 || before.is_empty() || before.trim_end().ends_with('.');
    is_whole.then(|| Span { start: span.start + before.len() as u32, end: span.end - quotes })
}
