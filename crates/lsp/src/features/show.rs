//! Shows what a file becomes in TypeScript or in Swift.

use std::fs;

use anyhow::{Context, Result, anyhow, bail, ensure};
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse, Command,
    ExecuteCommandParams, Url,
};
use mochi_compiler::{Options, Purpose, Target};
use serde_json::json;
use tempfile::TempDir;

use super::obstacle;
use crate::unit::{Drafts, Unit};
use crate::workspace::{Workspace, path_of};

/// Takes a file's URI and `"ts"` or `"swift"`, and gives the URI of the code.
pub(crate) const COMMAND: &str = "mochi.show";

const TARGETS: [(&str, &str, Target); 2] =
    [("ts", "TypeScript", Target::TypeScript), ("swift", "Swift", Target::Swift)];

pub(crate) fn actions(
    _: &Workspace,
    params: CodeActionParams,
) -> Result<Option<CodeActionResponse>> {
    if params.context.only.is_some_and(|kinds| !kinds.contains(&CodeActionKind::SOURCE)) {
        return Ok(None);
    }
    let actions = TARGETS.map(|(word, language, _)| {
        let title = format!("Show the {language}");
        let arguments = vec![json!(params.text_document.uri), json!(word)];
        let command = Some(Command::new(title.clone(), COMMAND.to_owned(), Some(arguments)));
        CodeAction { title, kind: Some(CodeActionKind::SOURCE), command, ..Default::default() }
            .into()
    });
    Ok(Some(actions.into()))
}

/// Every editor can open a file, so the code goes into a folder that lasts as long as the server.
#[derive(Default)]
pub(crate) struct Viewer {
    folder: Option<TempDir>,
    written: usize,
}

impl Viewer {
    pub(crate) fn write(&mut self, of: &Workspace, params: ExecuteCommandParams) -> Result<Url> {
        ensure!(params.command == COMMAND, "there is no command `{}`", params.command);
        let argument = |at: usize| params.arguments.get(at).and_then(|it| it.as_str());
        let uri = argument(0).and_then(|uri| Url::parse(uri).ok());
        let target = TARGETS.into_iter().find(|(word, ..)| argument(1) == Some(word));
        let (Some(uri), Some((.., target))) = (uri, target) else {
            bail!("`{COMMAND}` takes a file's URI, and \"ts\" or \"swift\"");
        };
        let (path, text) = translation(of, &uri, target)?;
        let folder = match &mut self.folder {
            Some(folder) => folder,
            none => none.insert(TempDir::with_prefix("mochi-")?),
        };
        // An editor would not read a file again that it has open.
        self.written += 1;
        let folder = folder.path().join(self.written.to_string());
        let file = folder.join(path.rsplit('/').next().unwrap_or_default());
        fs::create_dir_all(&folder)
            .and_then(|()| fs::write(&file, text))
            .with_context(|| format!("cannot write {}", file.display()))?;
        Url::from_file_path(&file).map_err(|()| anyhow!("{} has no URI", file.display()))
    }
}

fn translation(workspace: &Workspace, uri: &Url, target: Target) -> Result<(String, String)> {
    let path = path_of(uri);
    let unit = Unit::of(workspace, &path);
    let verdict = unit.check(workspace, &Drafts::new(), Purpose::Ship)?;
    let refusal = |error: &_| obstacle("cannot transpile", error, &verdict.sources);
    if let Some(error) = verdict.diagnostics.iter().find(|found| found.is_error()) {
        return Err(refusal(error));
    }
    let checked = verdict.checked.as_ref().context("cannot transpile this file")?;
    let options = Options { name: unit.name(), trace_faults: false };
    mochi_compiler::translation_of(checked, &path.display().to_string(), target, &options)
        .map_err(|error| refusal(&error))?
        .context("nothing of this file is shipped")
}
