//! Outlines of files, which need only their syntax.

use std::path::Path;

use anyhow::Result;
use lsp_types::{
    DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, Location, OneOf, SymbolKind,
    WorkspaceSymbol, WorkspaceSymbolParams, WorkspaceSymbolResponse,
};
use mochi_diagnostics::Span;
use mochi_syntax::ast::{Field, FunctionDecl, Name, Stmt, StmtKind, TypeDecl, TypeDefinition};

use crate::position::Ruler;
use crate::repair::repaired;
use crate::workspace::{Workspace, path_of};

/// An editor asks again as the query grows.
const MAX_MATCHES: usize = 1000;

pub(crate) fn in_document(
    workspace: &Workspace,
    params: DocumentSymbolParams,
) -> Result<Option<DocumentSymbolResponse>> {
    Ok(Some(outline(workspace, &path_of(&params.text_document.uri))?.into()))
}

pub(crate) fn in_workspace(
    workspace: &Workspace,
    params: WorkspaceSymbolParams,
) -> Result<Option<WorkspaceSymbolResponse>> {
    let (query, mut found) = (params.query.to_lowercase(), Vec::new());
    for path in workspace.paths() {
        let (Ok(symbols), Some(uri)) = (outline(workspace, &path), workspace.uri(&path)) else {
            continue;
        };
        for outer in &symbols {
            let members = outer.children.iter().flatten().map(|it| (it, Some(&outer.name)));
            let all = [(outer, None)].into_iter().chain(members);
            found.extend(all.filter(|(it, _)| has_in_order(&it.name, &query)).map(
                |(it, owner)| WorkspaceSymbol {
                    name: it.name.clone(),
                    kind: it.kind,
                    tags: None,
                    container_name: owner.cloned(),
                    location: OneOf::Left(Location::new(uri.clone(), it.selection_range)),
                    data: None,
                },
            ));
        }
    }
    // The shorter a name, the closer it is to the query.
    found.sort_by_key(|symbol| symbol.name.len());
    found.truncate(MAX_MATCHES);
    Ok(Some(WorkspaceSymbolResponse::Nested(found)))
}

fn has_in_order(name: &str, letters: &str) -> bool {
    let mut rest = name.chars().flat_map(char::to_lowercase);
    letters.chars().all(|letter| rest.any(|it| it == letter))
}

fn outline(workspace: &Workspace, path: &Path) -> Result<Vec<DocumentSymbol>> {
    let source = workspace.file(path)?.source;
    let source = repaired(&source).unwrap_or(source);
    let (ruler, (file, _)) = (workspace.ruler(&source), mochi_syntax::parse(&source));
    let mut symbols = Vec::from_iter(file.statements.iter().flat_map(|it| declared(&ruler, it)));
    // A relation has many clauses.
    symbols
        .dedup_by(|a, b| a.kind == SymbolKind::INTERFACE && (a.kind, &a.name) == (b.kind, &b.name));
    Ok(symbols)
}

fn declared(ruler: &Ruler, stmt: &Stmt) -> Vec<DocumentSymbol> {
    let whole = |name: &Name, kind| symbol(ruler, name, kind, stmt.span);
    match &stmt.kind {
        StmtKind::Function(decl) => vec![whole(&decl.name, SymbolKind::FUNCTION)],
        StmtKind::Let { mutable, binding, .. } => {
            let kind = if *mutable { SymbolKind::VARIABLE } else { SymbolKind::CONSTANT };
            let names = binding.names().into_iter().filter(|name| name.text != "_");
            names.map(|name| whole(name, kind)).collect()
        }
        StmtKind::Type(decl) => {
            let (kind, members) = members(ruler, decl);
            vec![DocumentSymbol { children: Some(members), ..whole(&decl.name, kind) }]
        }
        StmtKind::Test { name, .. } => {
            let span = Span { end: stmt.span.start + "test".len() as u32, ..stmt.span };
            vec![whole(&Name { text: format!("test {name:?}"), span }, SymbolKind::FUNCTION)]
        }
        StmtKind::Model { name, .. } => vec![whole(name, SymbolKind::OBJECT)],
        StmtKind::Rule { head, .. } => vec![whole(&head.name, SymbolKind::INTERFACE)],
        StmtKind::Extern(it) => vec![whole(&it.name, SymbolKind::FUNCTION)],
        _ => Vec::new(),
    }
}

fn members(ruler: &Ruler, decl: &TypeDecl) -> (SymbolKind, Vec<DocumentSymbol>) {
    let field =
        |it: &Field| symbol(ruler, &it.name, SymbolKind::FIELD, it.name.span.to(it.ty.span));
    let method = |it: &FunctionDecl| {
        symbol(ruler, &it.name, SymbolKind::METHOD, it.name.span.to(it.function.body.span))
    };
    let bare = |name: &Name, kind| symbol(ruler, name, kind, name.span);
    match &decl.definition {
        TypeDefinition::Record { fields, methods } => (
            SymbolKind::STRUCT,
            fields.iter().map(field).chain(methods.iter().map(method)).collect(),
        ),
        TypeDefinition::Stream(fields) => (SymbolKind::EVENT, fields.iter().map(field).collect()),
        TypeDefinition::Union(variants) => {
            let variants = variants.iter().map(|it| bare(&it.name, SymbolKind::ENUM_MEMBER));
            (SymbolKind::ENUM, variants.collect())
        }
        TypeDefinition::Alias(_) => (SymbolKind::TYPE_PARAMETER, Vec::new()),
        TypeDefinition::Agent(agent) => {
            let state = agent.state.params.iter().map(|it| bare(&it.name, SymbolKind::FIELD));
            (SymbolKind::CLASS, state.chain(agent.methods.iter().map(method)).collect())
        }
    }
}

#[expect(deprecated, reason = "the struct cannot be built without its field `deprecated`")]
fn symbol(ruler: &Ruler, name: &Name, kind: SymbolKind, extent: Span) -> DocumentSymbol {
    DocumentSymbol {
        name: name.text.clone(),
        detail: None,
        kind,
        tags: None,
        deprecated: None,
        range: ruler.range(extent),
        selection_range: ruler.range(name.span),
        children: None,
    }
}
