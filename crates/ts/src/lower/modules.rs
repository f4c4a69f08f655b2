//! One module for each source file, and the imports and exports between them.

use std::collections::{BTreeMap, BTreeSet};

use heck::{ToLowerCamelCase, ToUpperCamelCase};
use mochi_ir::{
    FuncId, Names, Program, Range, Stmt, StmtKind, Type, VarId, split_files, split_heading,
    uses_network,
};
use rustc_hash::FxHashMap;

use super::descriptor::Descriptors;
use super::imports::{Imports, specifier};
use super::library::{Converters, ForeignUses};
use super::survey::Survey;
use super::{LINE_MARKER, Lowering, naming};
use crate::tree::{self as ts, AssignOp, File, Import, ModuleItem, Trivia, TriviaTable};
use crate::{CODECS, RuntimeIndex, Settings};

/// What a library that uses the network offers its host, and whether each is a type.
const NETWORK_EXPORTS: [(&str, bool); 2] = [("configureNetwork", false), ("NetworkSettings", true)];

/// Something that a file declares at its top level.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Symbol {
    Type(Type),
    /// An agent's type, as a value.
    Class(Type),
    Function(FuncId),
    Variable(VarId),
    /// Only its own module may assign to a variable, so the others call this.
    Setter(VarId),
}

impl Symbol {
    pub(super) fn declared_by(stmt: &Stmt) -> Option<Symbol> {
        match &stmt.kind {
            StmtKind::Type(ty) => Some(Symbol::Type(ty.clone())),
            StmtKind::Function(id, _) => Some(Symbol::Function(*id)),
            StmtKind::Let(var, _) => Some(Symbol::Variable(*var)),
            _ => None,
        }
    }
}

pub(super) struct Layout<'a> {
    paths: &'a [String],
    owners: FxHashMap<Symbol, usize>,
    /// By file.
    declared: Vec<Vec<Symbol>>,
}

impl Layout<'_> {
    fn owner(&self, symbol: &Symbol) -> Option<usize> {
        match symbol {
            Symbol::Setter(var) => self.owner(&Symbol::Variable(*var)),
            Symbol::Class(ty) => self.owner(&Symbol::Type(ty.clone())),
            _ => self.owners.get(symbol).copied(),
        }
    }
}

pub(crate) fn files(
    program: &Program,
    main: &[Stmt],
    paths: &[String],
    settings: Settings,
    runtime: RuntimeIndex,
) -> (Vec<(String, File)>, BTreeSet<&'static str>) {
    let blocks = split_files(main);
    let symbols = |block: &&[Stmt]| {
        let is_member =
            |it: &Symbol| matches!(it, Symbol::Function(id) if program.role(*id).is_some());
        block.iter().filter_map(Symbol::declared_by).filter(|it| !is_member(it)).collect()
    };
    let declared: Vec<Vec<Symbol>> = blocks.iter().map(symbols).collect();
    let owners = declared
        .iter()
        .zip(0..)
        .flat_map(|(own, file)| own.iter().map(move |it| (it.clone(), file)));
    let layout = Layout { paths, owners: owners.collect(), declared };
    let (names, survey) = mochi_parallel::join(
        main.len(),
        || Names::assign(program, main, &naming::RULES),
        || Survey::new(program, main),
    );
    let lowering = |file| Lowering {
        program,
        names: &names,
        survey: &survey,
        layout: &layout,
        file,
        settings,
        used: BTreeSet::new(),
        current: None,
        imports: Imports::new(runtime),
        trivia: TriviaTable::default(),
        descriptors: Descriptors::default(),
        is_describing: false,
        leaves: BTreeMap::new(),
        is_in_innermost_loop: false,
        is_in_class: false,
        main,
        converters: Converters::default(),
        foreign: ForeignUses::default(),
        labels: Vec::new(),
        narrowed: Vec::new(),
        helper_count: 0,
        result_range: Range::FULL,
    };
    let lowered = |(file, block): (usize, &[Stmt])| {
        let mut lowering = lowering(file);
        let is_needed = lowering.is_entry() || !block.iter().all(Stmt::is_trivia);
        let parts = is_needed.then(|| lowering.parts(block))?;
        Some((lowering, parts))
    };
    let modules = mochi_parallel::map(blocks.into_iter().enumerate().collect(), lowered);
    let mut imported = vec![BTreeSet::new(); paths.len()];
    for (lowering, _) in modules.iter().flatten() {
        for symbol in lowering.used.iter().filter(|symbol| lowering.is_foreign(symbol)) {
            layout
                .owner(symbol)
                .into_iter()
                .for_each(|owner| _ = imported[owner].insert(symbol.clone()));
        }
    }
    let (mut files, mut stems) = (Vec::new(), BTreeSet::new());
    for (lowering, parts) in modules.into_iter().flatten() {
        let file = lowering.file;
        files.push((paths[file].clone(), lowering.finish(parts, &imported[file], &mut stems)));
    }
    if program.is_library() {
        let codecs = lowering(paths.len() - 1).codecs(&mut stems);
        files.extend(codecs.map(|file| (CODECS.to_owned(), file)));
    }
    (files, stems)
}

/// What stands above a module's imports, and below them.
struct Parts {
    heading: Vec<ts::Stmt>,
    body: Vec<ts::Stmt>,
}

impl Lowering<'_> {
    fn is_entry(&self) -> bool {
        self.file + 1 == self.layout.paths.len()
    }

    /// Whether this is a library's `index.ts`, which has public twins of the other modules' names.
    pub(super) fn is_index(&self) -> bool {
        self.is_entry() && self.program.is_library()
    }

    pub(super) fn is_foreign(&self, symbol: &Symbol) -> bool {
        self.layout.owner(symbol).is_some_and(|owner| owner != self.file)
    }

    /// How this module writes the name of a variable, a function or a type.
    pub(super) fn mention(&mut self, symbol: Symbol) -> String {
        let (name, owner) = (self.name_of(&symbol), self.layout.owner(&symbol));
        let Some(owner) = owner.filter(|_| self.current.as_ref() != Some(&symbol)) else {
            return name;
        };
        self.used.insert(symbol);
        if self.is_index() && owner != self.file {
            format!("{}.{name}", self.namespace(owner))
        } else {
            name
        }
    }

    fn name_of(&self, symbol: &Symbol) -> String {
        match symbol {
            Symbol::Type(ty) | Symbol::Class(ty) => self.names.of_type(ty).to_owned(),
            Symbol::Function(id) => self.names.function(*id).to_owned(),
            Symbol::Variable(var) => self.names.path(*var, "this"),
            Symbol::Setter(var) => {
                let name = self.names.variable(*var);
                let plain = format!("set{}", name.to_upper_camel_case());
                let is_safe = name == name.to_lower_camel_case()
                    && self.free_name(&plain) == plain
                    && !plain.contains("Type");
                if is_safe { plain } else { format!("set${name}") }
            }
        }
    }

    /// `Names` gives nothing a `$`.
    fn namespace(&self, file: usize) -> String {
        let words = |path: &String| {
            let name = path
                .trim_end_matches(".ts")
                .replace(|c: char| !c.is_ascii_alphanumeric(), " ")
                .to_lower_camel_case();
            format!("{}Module", name.trim_start_matches(|c: char| c.is_ascii_digit()))
        };
        let name = words(&self.layout.paths[file]);
        let is_shared = self.layout.paths[..file].iter().any(|other| words(other) == name);
        if is_shared || self.names.is_taken(&name) || self.imports.is_exported(&name) {
            format!("{name}${file}")
        } else {
            name
        }
    }

    fn parts(&mut self, block: &[Stmt]) -> Parts {
        let (heading, rest) = split_heading(block);
        let mut heading = self.block(heading);
        heading.push(self.trivia.statement(Trivia::Blank));
        let mut statements = self.body(rest);
        if self.is_index() {
            self.public_declarations(&mut statements);
        } else {
            self.foreign_definitions(&mut statements);
        }
        let mut body = vec![self.trivia.statement(Trivia::Blank)];
        if self.is_entry() && !self.program.is_library() && !self.settings.is_hosted {
            self.start(&mut body);
        }
        if self.is_entry() && !self.program.is_library() && self.program.has_tasks {
            let start = ts::evaluate(self.call("startTasks", Vec::new()));
            body.insert((body.len() - 1).max(1), start);
        }
        body.append(&mut self.leaf_definitions());
        body.append(&mut self.descriptor_definitions());
        body.append(&mut statements);
        Parts { heading, body }
    }

    fn start(&mut self, out: &mut Vec<ts::Stmt>) {
        if self.program.recursive {
            let restarted = self.call("runOnDeepStack", vec![ts::import_meta()]);
            out.push(ts::evaluate(ts::awaited(restarted)));
        }
        let locate =
            self.settings.trace.map(|sources| {
                let origins =
                    self.layout.paths.iter().zip(sources).map(|(path, source)| {
                        ts::array([ts::string(path), ts::string(source.name())])
                    });
                let origins =
                    if let [only] = sources { ts::string(only.name()) } else { ts::array(origins) };
                self.call("locateFault", vec![origins, ts::string(LINE_MARKER), ts::import_meta()])
            });
        out.push(ts::evaluate(self.call("startProgram", locate.into_iter().collect())));
        out.push(self.trivia.statement(Trivia::Blank));
    }

    fn finish(
        mut self,
        Parts { heading, mut body }: Parts,
        imported: &BTreeSet<Symbol>,
        stems: &mut BTreeSet<&'static str>,
    ) -> File {
        let mut exported = BTreeSet::from_iter(imported.iter().map(|symbol| self.name_of(symbol)));
        for symbol in imported {
            if let Symbol::Setter(var) = symbol {
                body.extend([self.trivia.statement(Trivia::Blank), self.setter(*var)]);
            }
        }
        // A linter objects to a declaration that is neither used nor exported.
        let unused = self.layout.declared[self.file].iter().filter(|it| !self.used.contains(it));
        exported.extend(unused.map(|symbol| self.name_of(symbol)));
        if self.is_index() {
            exported = self.public_names();
        }
        self.imports.drop_types_outside(&ts::names_in(&body));
        let neighbours = self.imports_of_neighbours();
        let is_index = self.is_index();
        let (mut imports, used_stems) = self.imports.declarations(&self.layout.paths[self.file]);
        stems.extend(used_stems);
        imports.extend(neighbours);
        imports.splice(0..0, self.foreign.imports(&self.layout.paths[self.file]));
        if is_index && uses_network(self.main) {
            let from = specifier(&self.layout.paths[self.file], "runtime/network.ts");
            let free = NETWORK_EXPORTS.into_iter().filter(|(name, _)| !exported.contains(*name));
            imports.extend(free.map(|(name, is_type)| ts::re_export(name, is_type, &from)));
            stems.insert("network");
        }
        let body = body.into_iter().map(|stmt| ts::item_of(stmt, |name| exported.contains(name)));
        let items = heading.into_iter().map(ModuleItem::Stmt).chain(imports).chain(body);
        File { module: ts::module(items.collect()), trivia: self.trivia }
    }

    fn setter(&mut self, var: VarId) -> ts::Stmt {
        let (variable, name) = (&self.program.variables[var], self.names.variable(var));
        let value = if name == "value" { "next" } else { "value" };
        let param = ts::binding(value, Some(self.slot_type(&variable.ty, variable.range)));
        let body =
            vec![ts::evaluate(ts::assign(ts::name(name), AssignOp::Assign, ts::name(value)))];
        ts::function(
            &self.name_of(&Symbol::Setter(var)),
            &[],
            vec![param],
            self.ty(&Type::Void),
            body,
        )
    }

    fn imports_of_neighbours(&self) -> Vec<ModuleItem> {
        let mut by_file: BTreeMap<usize, Vec<Import>> = BTreeMap::new();
        let is_class = |it: &&Symbol| matches!(it, Symbol::Type(ty) if self.used.contains(&Symbol::Class(ty.clone())));
        for symbol in self.used.iter().filter(|it| !is_class(it)) {
            if let Some(owner) = self.layout.owner(symbol).filter(|owner| *owner != self.file) {
                let (name, is_type) = (self.name_of(symbol), matches!(symbol, Symbol::Type(_)));
                by_file.entry(owner).or_default().push(Import {
                    exported: name.clone(),
                    local: name,
                    is_type,
                });
            }
        }
        let declaration = |(file, names): (usize, Vec<Import>)| {
            let from = specifier(&self.layout.paths[self.file], &self.layout.paths[file]);
            match self.is_index() {
                true => ts::import_all(
                    &self.namespace(file),
                    names.iter().all(|name| name.is_type),
                    &from,
                ),
                false => ts::import(&names, &from),
            }
        };
        by_file.into_iter().map(declaration).collect()
    }
}
