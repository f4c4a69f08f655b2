//! One module for each source file, and the imports and exports between them.

use std::collections::{BTreeMap, BTreeSet};

use mochi_ir::{
    Names, Program, Range, Stmt, Type, VarId, split_files, split_heading, uses_network,
};

use super::descriptor::Descriptors;
use super::imports::{Imports, specifier};
use super::library::{Converters, ForeignUses};
use super::survey::Survey;
use super::symbols::{Layout, Symbol};
use super::{LINE_MARKER, Lowering, naming};
use crate::tree::{self as ts, AssignOp, File, Import, ModuleItem, Trivia, TriviaTable};
use crate::{CODECS, RuntimeIndex, Settings};

/// What a library that uses the network offers its host, and whether each is a type.
const NETWORK_EXPORTS: [(&str, bool); 2] = [("configureNetwork", false), ("NetworkSettings", true)];

pub(crate) fn files(
    program: &Program,
    main: &[Stmt],
    paths: &[String],
    settings: Settings,
    runtime: RuntimeIndex,
) -> (Vec<(String, File)>, BTreeSet<&'static str>) {
    let blocks = split_files(main);
    let layout = Layout::new(program, &blocks, paths);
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
