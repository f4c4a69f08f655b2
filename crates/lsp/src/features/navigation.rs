//! What a name is, where it is declared, and where it is used.

use anyhow::Result;
use lsp_types::{
    GotoDefinitionParams, GotoDefinitionResponse, Hover, HoverContents, HoverParams, Location,
    MarkupContent, MarkupKind, ReferenceParams,
};
use mochi_compiler::NameKind;

use crate::analysis::Subject;
use crate::workspace::Workspace;

pub(crate) fn hover(workspace: &Workspace, params: HoverParams) -> Result<Option<Hover>> {
    Ok(Subject::at(workspace, &params.text_document_position_params)?.map(|subject| {
        let (signature, doc) = (&subject.meaning.signature, subject.meaning.doc.join("\n"));
        let value = format!("```mochi\n{signature}\n```\n\n{doc}").trim_end().to_owned();
        Hover {
            contents: HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value }),
            range: subject.analysis.location(workspace, subject.span).map(|it| it.range),
        }
    }))
}

pub(crate) fn definition(
    workspace: &Workspace,
    params: GotoDefinitionParams,
) -> Result<Option<GotoDefinitionResponse>> {
    let subject = Subject::at(workspace, &params.text_document_position_params)?;
    let location = subject.and_then(|it| it.analysis.location(workspace, it.meaning.declared?));
    Ok(location.map(GotoDefinitionResponse::Scalar))
}

pub(crate) fn references(
    workspace: &Workspace,
    params: ReferenceParams,
) -> Result<Option<Vec<Location>>> {
    let Some(subject) = Subject::at(workspace, &params.text_document_position)? else {
        return Ok(None);
    };
    let (declaration, meaning) = (subject.declaration(), subject.meaning.clone());
    let mut found = Vec::new();
    for analysis in subject.into_search(workspace, &[&meaning.name])? {
        let all = analysis.index.occurrences.iter();
        let mut occurrences: Vec<_> = match &declaration {
            Some(place) => analysis.occurrences_of(place).collect(),
            None if meaning.kind == NameKind::Prelude => all
                .filter(|it| it.meaning.kind == meaning.kind && it.meaning.name == meaning.name)
                .collect(),
            None => return Ok(None),
        };
        occurrences.retain(|it| {
            params.context.include_declaration || it.meaning.declared != Some(it.span)
        });
        found.extend(occurrences.iter().filter_map(|it| analysis.location(workspace, it.span)));
    }
    found.sort_by_cached_key(|it| (it.uri.clone(), it.range.start));
    found.dedup();
    Ok(Some(found))
}
