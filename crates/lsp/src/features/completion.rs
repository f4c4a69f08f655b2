//! Puts a marker in place of the word at the cursor, and asks the checker what could stand there.

use anyhow::Result;
use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionParams, CompletionResponse, Documentation,
};
use mochi_compiler::{CURSOR, Meaning, NameKind};

use crate::tokens::{Kind, Token, tokens};
use crate::unit::{Drafts, Unit};
use crate::workspace::{Workspace, path_of};

const KEYWORDS: &str = "agent as asc async await break by catch continue desc distinct else emit \
    except expect export extern fact false fetch for from fun generate group having if import in \
    intent intersect into is join let load match model nil not on on_error on_start on_stop package \
    query return rule save select skip sort spawn stream take test then true try type union update \
    var where while with";

const BUILT_IN_TYPES: &str =
    "any bigint bigrat bool chan float future int list map set string void";

/// The word after one of these is a new name.
const DECLARERS: [&str; 4] = ["let", "var", "fun", "for"];

pub(crate) fn complete(
    workspace: &Workspace,
    params: CompletionParams,
) -> Result<Option<CompletionResponse>> {
    let at = params.text_document_position;
    let path = path_of(&at.text_document.uri);
    let source = workspace.file(&path)?.source;
    let (text, offset) = (source.text(), workspace.ruler(&source).offset(at.position) as usize);
    let mut before = Vec::from_iter(tokens(text).take_while(|token| token.start < offset));
    if before.last().is_some_and(|token| is_prose_at(token, offset)) {
        return Ok(None);
    }
    let word = before.pop_if(|token| token.kind == Kind::Word && token.end() >= offset);
    let previous = before.last().map_or("", |token| token.text);
    let is_number =
        word.is_some_and(|it| it.text.starts_with(|first: char| first.is_ascii_digit()));
    if is_number || DECLARERS.contains(&previous) {
        return Ok(None);
    }
    let start = word.map_or(offset, |word| word.start);
    let end = tokens(&text[start..]).next().filter(|it| it.kind == Kind::Word && it.start == 0);
    let (head, tail) = (&text[..start], &text[start + end.map_or(0, |word| word.end())..]);

    let unit = Unit::of(workspace, &path);
    let offers_with = |marker: &str| {
        let drafts = Drafts::from([(source.name().to_owned(), format!("{head}{marker}{tail}"))]);
        unit.index(workspace, &drafts).map(|(index, _)| index.offers)
    };
    let mut offers = offers_with(CURSOR)?;
    // In `Point { x| }` and among arms, a lone name does not parse.
    for ending in [": _", " => _"] {
        if offers.is_empty() && matches!(previous, "{" | ",") {
            offers = offers_with(&format!("{CURSOR}{ending}"))?;
        }
    }
    let is_member = previous == "." && !head.trim_end().ends_with("..");
    let is_key = !offers.is_empty() && offers.iter().all(|it| it.kind == NameKind::Field);
    let mut items = Vec::from_iter(offers.into_iter().filter(|it| it.name != CURSOR).map(item));
    if !is_member && !is_key {
        let words = KEYWORDS.split(' ').chain(BUILT_IN_TYPES.split(' '));
        items.extend(words.map(|word| CompletionItem {
            label: word.to_owned(),
            kind: Some(CompletionItemKind::KEYWORD),
            ..Default::default()
        }));
    }
    // The sort is stable, so of namesakes the one that the checker would take stays.
    items.sort_by(|a, b| a.label.cmp(&b.label));
    items.dedup_by(|a, b| a.label == b.label);
    Ok(Some(items.into()))
}

/// Whether the cursor is inside a comment or a string, which may not be closed yet.
fn is_prose_at(token: &Token, offset: usize) -> bool {
    let is_closed = match token.kind {
        Kind::String => token.text.len() > 1 && token.text.ends_with('"'),
        Kind::Comment => token.text.starts_with("/*") && token.text.ends_with("*/"),
        Kind::Word | Kind::Mark => return false,
    };
    offset < token.end() || (offset == token.end() && !is_closed)
}

fn item(meaning: Meaning) -> CompletionItem {
    let kind = match meaning.kind {
        NameKind::Variable | NameKind::Parameter => CompletionItemKind::VARIABLE,
        NameKind::Constant => CompletionItemKind::CONSTANT,
        NameKind::Function | NameKind::Extern | NameKind::Prelude | NameKind::Relation => {
            CompletionItemKind::FUNCTION
        }
        NameKind::Method => CompletionItemKind::METHOD,
        NameKind::Field | NameKind::Key => CompletionItemKind::FIELD,
        NameKind::Type => CompletionItemKind::STRUCT,
        NameKind::TypeParameter => CompletionItemKind::TYPE_PARAMETER,
        NameKind::Variant => CompletionItemKind::ENUM_MEMBER,
        NameKind::Package => CompletionItemKind::MODULE,
    };
    let doc = meaning.doc.join("\n");
    CompletionItem {
        label: meaning.name,
        kind: Some(kind),
        detail: meaning.signature.lines().next().map(str::to_owned),
        documentation: (!doc.is_empty()).then_some(Documentation::String(doc)),
        ..Default::default()
    }
}
