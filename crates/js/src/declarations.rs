//! `.d.ts` files, which need no type checker since every export states its type.

use std::path::Path;
use std::sync::Arc;

use deno_ast::swc::ast::{Decl, Module};
use deno_ast::swc::common::comments::{Comment, CommentKind, Comments};
use deno_ast::swc::common::{BytePos, DUMMY_SP, FileName, Spanned};
use dprint_plugin_typescript::configuration::ConfigurationBuilder;
use dprint_plugin_typescript::{FormatTextOptions, format_text};
use swc_typescript::fast_dts::{FastDts, FastDtsOptions};

use crate::session::{Session, declaration};
use crate::{Files, Style, paths, print};

/// No generated comment has this character.
const LINE_END: &str = "\0";

pub(crate) fn reachable(session: &mut Session, entries: &[&str]) -> Result<Files, String> {
    let (mut files, mut wanted) =
        (Files::new(), Vec::from_iter(entries.iter().map(|it| it.to_string())));
    while let Some(path) = wanted.pop() {
        let name = paths::with_extension(&path, "d.ts");
        if files.contains_key(&name) {
            continue;
        }
        let mut module = declared(session, &path)?;
        wanted.extend(paths::specifiers(&mut module).map(|it| paths::resolved(&path, it)));
        paths::retarget(&mut module);
        let text = formatted(laid_out(session, module)?, &name)?;
        files.insert(name, text);
    }
    Ok(files)
}

fn declared(session: &mut Session, path: &str) -> Result<Module, String> {
    let (mut program, _) = session.parse(path)?;
    let mut transform =
        FastDts::new(Arc::new(FileName::Anon), session.unresolved, FastDtsOptions::default());
    match transform.transform(&mut program).first() {
        Some(issue) => Err(format!("{path}: {}", issue.message)),
        None => Ok(program.expect_module()),
    }
}

/// swc would put each doc comment on the line of what it is about, and every union on one line.
fn laid_out(session: &Session, module: Module) -> Result<String, String> {
    let mut text = String::new();
    for item in module.body {
        let declared = declaration(&item);
        text.extend(declared.map(|_| '\n'));
        let comments = session.comments.take_leading(item.span_lo()).unwrap_or_default();
        let doc = comments.last().filter(|comment| comment.kind == CommentKind::Block);
        text.extend(doc.map(|doc| format!("/*{}*/\n", doc.text)));
        let members = declared.and_then(Decl::as_class).into_iter().flat_map(|it| &it.class.body);
        members.for_each(|member| end_doc_line(session, member.span_lo()));
        text += match declared {
            Some(Decl::TsInterface(_) | Decl::TsTypeAlias(_)) => {
                format!("{}\n", session.text_at(item.span()))
            }
            _ => {
                print::text(
                    session,
                    "",
                    &Module { body: vec![item], ..Module::default() },
                    Style::Readable,
                )?
                .0
            }
        }
        .as_str();
    }
    Ok(text.replace(&format!(" //{LINE_END}"), ""))
}

/// Only a line comment makes swc end the line, so one is added, and then cut from the text.
fn end_doc_line(session: &Session, position: BytePos) {
    if session.comments.has_leading(position) {
        let comment = Comment { kind: CommentKind::Line, span: DUMMY_SP, text: LINE_END.into() };
        session.comments.add_leading(position, comment);
    }
}

fn formatted(text: String, path: &str) -> Result<String, String> {
    let config = ConfigurationBuilder::new().deno().build();
    let options = FormatTextOptions {
        path: Path::new(path),
        extension: None,
        text: text.clone(),
        config: &config,
        external_formatter: None,
    };
    Ok(format_text(options).map_err(|error| error.to_string())?.unwrap_or(text))
}
