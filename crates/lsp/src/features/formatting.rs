//! Formats a whole file.

use anyhow::Result;
use lsp_types::{DocumentFormattingParams, TextEdit};

use super::obstacle;
use crate::workspace::{Workspace, path_of};

/// Line ends and a byte-order mark are the editor's business, so they stay as they are.
pub(crate) fn format(
    workspace: &Workspace,
    params: DocumentFormattingParams,
) -> Result<Option<Vec<TextEdit>>> {
    let path = path_of(&params.text_document.uri);
    let file = workspace.file(&path)?;
    let formatted = match file.undecodable {
        Some(problem) => Err(vec![problem]),
        None => mochi_format::format(&file.source),
    };
    let text = match formatted {
        Ok(text) if text == file.source.text() => return Ok(Some(Vec::new())),
        Ok(text) => text,
        Err(errors) => {
            let refusal = errors.first().map(|it| obstacle("cannot format", it, &[file.source]));
            return refusal.map_or(Ok(None), Err);
        }
    };
    let has_crlf = workspace.documents.get(&path).is_some_and(|it| it.text.contains("\r\n"));
    let text = if has_crlf { text.replace('\n', "\r\n") } else { text };
    Ok(Some(vec![TextEdit::new(workspace.ruler(&file.source).range(file.source.span()), text)]))
}
