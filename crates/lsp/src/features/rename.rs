//! Renames all of a name's occurrences, or none.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use lsp_types::{
    PrepareRenameResponse, RenameParams, TextDocumentPositionParams, TextEdit, WorkspaceEdit,
};
use mochi_compiler::{Meaning, NameKind, Purpose};
use mochi_diagnostics::{Source, Span};
use mochi_syntax::ast::{Binding, StmtKind};

use super::obstacle;
use crate::analysis::{Analysis, Place, Subject};
use crate::tokens::{Kind, tokens};
use crate::unit::Drafts;
use crate::workspace::Workspace;

pub(crate) fn prepare(
    workspace: &Workspace,
    params: TextDocumentPositionParams,
) -> Result<Option<PrepareRenameResponse>> {
    let (subject, _) = renamable(workspace, &params)?;
    let location = subject.analysis.location(workspace, subject.span);
    Ok(location.map(|location| PrepareRenameResponse::Range(location.range)))
}

pub(crate) fn rename(workspace: &Workspace, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
    let (subject, declaration) = renamable(workspace, &params.text_document_position)?;
    let (meaning, new) = (subject.meaning.clone(), params.new_name.as_str());
    ensure!(is_name(new), "`{new}` is a keyword, or not a name");
    let analyses = subject.into_search(workspace, &[&meaning.name, new])?;

    let mut spans: BTreeMap<String, BTreeSet<Span>> = BTreeMap::new();
    for analysis in &analyses {
        require_no_error(workspace, analysis, &Drafts::new(), "put this right first")?;
        require_all_known(analysis, &meaning, &declaration)?;
        for place in analysis.occurrences_of(&declaration).filter_map(|it| analysis.place(it.span))
        {
            spans.entry(place.file).or_default().insert(place.span);
        }
    }
    let (mut drafts, mut changes) = (Drafts::new(), HashMap::new());
    for (file, spans) in spans {
        let source = workspace.file(Path::new(&file))?.source;
        let (ruler, mut text) = (workspace.ruler(&source), source.text().to_owned());
        for span in spans.iter().rev() {
            let range = span.start as usize..span.end as usize;
            ensure!(text.get(range.clone()) == Some(&meaning.name), "{file} has just changed");
            text.replace_range(range, new);
        }
        let edits = spans.iter().map(|span| TextEdit::new(ruler.range(*span), new.to_owned()));
        let uri = workspace.uri(Path::new(&file)).with_context(|| format!("{file} has no URI"))?;
        changes.insert(uri, edits.collect());
        drafts.insert(file, text);
    }
    for before in &analyses {
        require_no_error(workspace, before, &drafts, &format!("`{new}` would be an error"))?;
        let after = Analysis::of(workspace, before.unit.clone(), &drafts)?;
        ensure!(
            bindings(before) == bindings(&after),
            "`{new}` is in use, and a name would change its meaning"
        );
    }
    Ok(Some(WorkspaceEdit::new(changes)))
}

fn renamable(workspace: &Workspace, at: &TextDocumentPositionParams) -> Result<(Subject, Place)> {
    let subject = Subject::at(workspace, at)?.context("there is no name to rename here")?;
    let name = &subject.meaning.name;
    let declaration = match (subject.meaning.kind, subject.declaration()) {
        (NameKind::Key, _) => bail!("no `type` declares `{name}`, so its uses cannot all be found"),
        (NameKind::Extern, _) => bail!("`{name}` is a name in another language"),
        (_, None) => bail!("`{name}` is built in"),
        (_, Some(place)) if place.span.start == place.span.end => {
            bail!("a package goes by its path; give it another name with `as`")
        }
        (_, Some(place)) => place,
    };
    let home = subject.analysis.source_named(&declaration.file).map_or("", Source::text);
    ensure!(
        workspace.covers(Path::new(&declaration.file))
            || !tokens(home).any(|token| token.text == "export"),
        "`{name}` is in a package outside the editor's folders, whose users cannot all be found"
    );
    Ok((subject, declaration))
}

/// The parser has the say. Words that are only keywords in some places show up in the later check.
fn is_name(text: &str) -> bool {
    let (file, errors) = mochi_syntax::parse(&Source::new("", &format!("let {text} = 0")));
    let declares_it = file.statements.first().is_some_and(|stmt| {
        matches!(&stmt.kind, StmtKind::Let { binding: Binding::Name(name), .. } if name.text == text)
    });
    declares_it && errors.is_empty() && !matches!(text, "_" | "self")
}

fn require_no_error(
    of: &Workspace,
    analysis: &Analysis,
    drafts: &Drafts,
    lead: &str,
) -> Result<()> {
    let verdict = analysis.unit.check(of, drafts, Purpose::Test)?;
    match verdict.diagnostics.iter().find(|found| found.is_error()) {
        Some(error) => Err(obstacle(lead, error, &verdict.sources)),
        None => Ok(()),
    }
}

/// Some uses of a field are only matched with it by spelling, as when a map is cast to its record.
fn require_all_known(analysis: &Analysis, meaning: &Meaning, declaration: &Place) -> Result<()> {
    let (name, all) = (&meaning.name, &analysis.index.occurrences);
    let doubt = |source: &Source, span: Span, why: &str| {
        bail!("`{name}` at {}:{} {why}", source.name(), source.line(span))
    };
    let at = |span: Span| {
        let first = all.partition_point(|it| it.span < span);
        all[first..].iter().take_while(move |it| it.span == span)
    };
    for shared in analysis.occurrences_of(declaration).filter(|it| at(it.span).count() > 1) {
        if let Some(source) = Source::holding(&analysis.sources, shared.span) {
            return doubt(
                source,
                shared.span,
                &format!("names two things; write `{name}: {name}`"),
            );
        }
    }
    if meaning.kind != NameKind::Field {
        return Ok(());
    }
    let quoted = format!("\"{name}\"");
    for source in &analysis.sources {
        let code = Vec::from_iter(tokens(source.text()).filter(|it| it.kind != Kind::Comment));
        let text = |position: usize| code.get(position).map_or("", |token| token.text);
        for (position, token) in code.iter().enumerate() {
            let is_key =
                text(position + 1) == ":" || [".", "["].contains(&text(position.wrapping_sub(1)));
            let start =
                source.span().start + (token.start + usize::from(token.text == quoted)) as u32;
            let span = Span { start, end: start + name.len() as u32 };
            if (token.text == name || token.text == quoted)
                && at(span).next().map_or(is_key, |it| it.meaning.kind == NameKind::Key)
            {
                return doubt(source, span, "belongs to no declared type, and may mean this field");
            }
        }
    }
    Ok(())
}

/// For each occurrence, its kind and which occurrence declares it. A sound rename changes neither.
fn bindings(analysis: &Analysis) -> Vec<(NameKind, Option<usize>)> {
    let all = &analysis.index.occurrences;
    let position = |span: Span| all.partition_point(|it| it.span < span);
    all.iter().map(|it| (it.meaning.kind, it.meaning.declared.map(position))).collect()
}
