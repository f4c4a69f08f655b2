//! Parses the modules of a project, so that a position or an identifier means one thing in all.

use deno_ast::swc::ast::{Decl, EsVersion, Expr, Module, ModuleDecl, ModuleItem, Program, Stmt};
use deno_ast::swc::common::comments::{Comment, CommentKind, Comments, SingleThreadedComments};
use deno_ast::swc::common::sync::Lrc;
use deno_ast::swc::common::{BytePos, FileName, GLOBALS, Globals, Mark, SourceMap, Span, Spanned};
use deno_ast::swc::parser::{Syntax, parse_file_as_module};
use deno_ast::swc::transforms::fixer::{fixer, paren_remover};
use deno_ast::swc::transforms::resolver;
use swc_ecma_transforms_typescript::{Config, typescript};

use crate::{Place, Project};

pub(crate) struct Session<'a> {
    pub(crate) project: &'a Project<'a>,
    pub(crate) files: Lrc<SourceMap>,
    pub(crate) comments: SingleThreadedComments,
    /// Marks the globals.
    pub(crate) unresolved: Mark,
    /// Where each module that has been parsed starts, in ascending order.
    starts: Vec<(BytePos, &'a crate::Module<'a>)>,
}

impl<'a> Session<'a> {
    pub(crate) fn run<T>(project: &'a Project<'a>, work: impl FnOnce(&mut Session<'a>) -> T) -> T {
        GLOBALS.set(&Globals::new(), || {
            let (files, comments) = Default::default();
            work(&mut Session {
                project,
                files,
                comments,
                unresolved: Mark::new(),
                starts: Vec::new(),
            })
        })
    }

    /// With the mark of its top-level names.
    pub(crate) fn parse(&mut self, path: &str) -> Result<(Program, Mark), String> {
        let module = self.project.modules.get(path).ok_or(format!("there is no module {path}"))?;
        let file = self.files.new_source_file(FileName::Anon.into(), module.text.to_owned());
        self.starts.push((file.start_pos, module));
        let (syntax, mut recovered) = (Syntax::Typescript(Default::default()), Vec::new());
        let parsed = parse_file_as_module(
            &file,
            syntax,
            EsVersion::latest(),
            Some(&self.comments),
            &mut recovered,
        );
        let parsed = parsed.and_then(|module| recovered.pop().map_or(Ok(module), Err));
        let parsed = parsed.map_err(|error| format!("{path}: {}", error.kind().msg()))?;
        let top_level = Mark::new();
        Ok((Program::Module(parsed).apply(resolver(self.unresolved, top_level, true)), top_level))
    }

    /// A module without its types.
    pub(crate) fn script(&mut self, path: &str) -> Result<Module, String> {
        let (program, top_level) = self.parse(path)?;
        let config = Config {
            verbatim_module_syntax: true,
            native_class_properties: true,
            ..Config::default()
        };
        let comments: Option<&dyn Comments> = Some(&self.comments);
        let stripped = program.apply(typescript(config, self.unresolved, top_level));
        let script = stripped.apply(paren_remover(comments)).apply(fixer(comments)).expect_module();
        let classes = script.body.iter().filter_map(declaration).filter_map(Decl::as_class);
        let members = classes.flat_map(|it| &it.class.body).map(Spanned::span_lo);
        script.body.iter().map(Spanned::span_lo).chain(members).for_each(|at| self.lift_doc(at));
        if self.project.modules[path].is_pure {
            self.annotate_pure_calls(&script);
        }
        Ok(script)
    }

    /// swc ends no line after a block comment, so it becomes line comments.
    fn lift_doc(&self, position: BytePos) {
        let lines = |comment: Comment| match comment.kind {
            CommentKind::Line => vec![comment],
            CommentKind::Block => {
                let lines = comment.text.trim_matches(['*', '\n', ' ']).lines();
                let text = |line: &str| format!(" {}", line.trim_start_matches(['*', ' '])).into();
                lines
                    .map(|line| Comment { kind: CommentKind::Line, text: text(line), ..comment })
                    .collect()
            }
        };
        if let Some(comments) = self.comments.take_leading(position) {
            self.comments
                .add_leading_comments(position, comments.into_iter().flat_map(lines).collect());
        }
    }

    /// A bundler keeps any other call, and all that it needs.
    fn annotate_pure_calls(&self, script: &Module) {
        let variables = script.body.iter().filter_map(declaration).filter_map(Decl::as_var);
        let mut values =
            Vec::from_iter(variables.flat_map(|it| &it.decls).filter_map(|it| it.init.as_deref()));
        while let Some(value) = values.pop() {
            let args = match value {
                Expr::Call(call) => &call.args[..],
                Expr::New(new) => new.args.as_deref().unwrap_or_default(),
                Expr::Array(array) => {
                    values.extend(array.elems.iter().flatten().map(|item| &*item.expr));
                    continue;
                }
                Expr::Object(object) => {
                    let properties =
                        object.props.iter().filter_map(|it| it.as_prop()?.as_key_value());
                    values.extend(properties.map(|property| &*property.value));
                    continue;
                }
                _ => continue,
            };
            self.comments.add_pure_comment(value.span_lo());
            values.extend(args.iter().map(|arg| &*arg.expr));
        }
    }

    fn module_at(&self, position: BytePos) -> Option<(&'a crate::Module<'a>, u32)> {
        let (start, module) =
            self.starts[..self.starts.partition_point(|it| it.0 <= position)].last()?;
        Some((module, position.0 - start.0))
    }

    pub(crate) fn text_at(&self, span: Span) -> &'a str {
        let text =
            self.module_at(span.lo).and_then(|(module, offset)| module.text.get(offset as usize..));
        text.and_then(|text| text.get(..(span.hi.0 - span.lo.0) as usize)).unwrap_or_default()
    }

    pub(crate) fn origin(&self, position: BytePos) -> Option<Place> {
        let (module, offset) = self.module_at(position)?;
        let reached = module.origins.partition_point(|(from, _)| *from <= offset);
        Some(module.origins[..reached].last()?.1)
    }
}

/// Whether or not it is exported.
pub(crate) fn declaration(item: &ModuleItem) -> Option<&Decl> {
    match item {
        ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(export)) => Some(&export.decl),
        ModuleItem::Stmt(Stmt::Decl(declaration)) => Some(declaration),
        _ => None,
    }
}
