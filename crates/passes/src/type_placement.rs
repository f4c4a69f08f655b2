//! Defines each type that the source did not place before the first statement that uses it.

use mochi_ir::{Block, Node, Program, Stmt, StmtKind, Type};
use rustc_hash::FxHashSet;

pub(crate) fn place(program: &Program, main: &mut Block) {
    let placed = main.iter().filter_map(|stmt| match &stmt.kind {
        StmtKind::Type(ty) => Some(ty.clone()),
        _ => None,
    });
    let mut finder = Finder { program, seen: placed.collect(), found: Vec::new() };
    for stmt in std::mem::take(main) {
        stmt.walk(&mut |node| finder.node(node));
        if !finder.found.is_empty() {
            // A comment stays with the statement below it.
            let heading = main.len() > 1 && main.last().is_some_and(Stmt::is_heading);
            let at = main.len() - usize::from(heading);
            main.splice(
                at..at,
                finder.found.drain(..).map(|ty| Stmt::new(StmtKind::Type(ty), stmt.span)),
            );
        }
        main.push(stmt);
    }
    program.exports.iter().for_each(|export| finder.visit(&program.type_of_export(export)));
    let at = mochi_ir::entry_start(main);
    main.splice(
        at..at,
        finder.found.into_iter().map(|ty| Stmt::new(StmtKind::Type(ty), Default::default())),
    );
}

struct Finder<'a> {
    program: &'a Program,
    seen: FxHashSet<Type>,
    found: Vec<Type>,
}

impl Finder<'_> {
    fn node(&mut self, node: Node) -> bool {
        if let Some((id, _)) = node.function() {
            self.visit(&self.program.function_type(id));
        }
        match node {
            Node::Expr(expr) => self.visit(&expr.ty),
            Node::Stmt(Stmt { kind: StmtKind::Type(ty), .. }) => self.visit_parts(ty),
            Node::Stmt(stmt) => {
                stmt.declared().iter().for_each(|var| self.visit(&self.program.variables[*var].ty));
            }
        }
        true
    }

    fn visit(&mut self, ty: &Type) {
        if let Type::List(part) | Type::Set(part) | Type::Optional(part) = ty {
            self.visit(part);
        } else if !matches!(ty, Type::Record(_) | Type::Union(_)) {
            self.visit_parts(ty);
        } else if self.seen.insert(ty.clone()) {
            let (definition, arguments) = self.program.types.definition(ty);
            self.visit_parts(ty);
            arguments.iter().chain([&definition]).for_each(|part| self.visit(part));
            self.found.extend((definition == *ty).then_some(definition));
        }
    }

    fn visit_parts(&mut self, ty: &Type) {
        self.program.types.parts(ty).into_iter().for_each(|part| self.visit(part));
    }
}
