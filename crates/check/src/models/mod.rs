//! `model` and `generate`.

mod tools;

use mochi_diagnostics::{Code, Span};
use mochi_ir::{
    Block, Builtin, Comparison, Expr, ExprKind, Handle, MODEL_OPTIONS, REQUEST_OPTIONS, Type,
};
use mochi_syntax::ast::{self, TypeKind};

use crate::Checker;
use crate::scope::Symbol;

type Settings = [(ast::Name, ast::Expr)];

/// No source can spell it, so a model and a variable may share their name.
pub(crate) fn model_variable(name: &str) -> String {
    format!("{name} model")
}

fn setting_type(name: &str) -> Type {
    match name {
        "temperature" | "top_p" | "timeout" => Type::Float,
        "max_tokens" | "max_steps" | "seed" => Type::Int,
        "cache" | "normalize" => Type::Bool,
        _ => Type::String,
    }
}

impl<'ast> Checker<'ast> {
    pub(crate) fn model(
        &mut self,
        name: &ast::Name,
        settings: &'ast Settings,
        span: Span,
        out: &mut Block,
    ) {
        self.require_top_level("model", span);
        let variable = ast::Name { text: model_variable(&name.text), span: name.span };
        if self.scopes.meanings(&variable.text, span.start).next().is_some() {
            self.duplicate("model", name);
        }
        let model =
            self.configured(Builtin::DefineModel, settings, Handle::Model.of(Type::Void), span);
        self.bind_name(&variable, model, true, span.end, out);
    }

    /// `written` is the type after `as`, if there is one.
    pub(crate) fn generate(
        &mut self,
        target: &ast::Name,
        settings: &'ast Settings,
        written: Option<&ast::Type>,
        expected: &Type,
        span: Span,
    ) -> Expr {
        let ty = self.generated_type(target, written, expected);
        let builtin = match (target.text.as_str(), self.stream_setting(settings)) {
            ("embedding", None) => Builtin::GenerateEmbedding,
            ("text", None) if ty == Type::String && !written.is_some_and(is_json) => {
                Builtin::GenerateText
            }
            ("text", Some(_)) if written.is_none() => Builtin::GenerateChunks,
            (_, None) => Builtin::GenerateValue,
            (_, Some(setting)) => {
                return self.report(
                    Code::WrongArguments,
                    setting,
                    "only plain text can be streamed",
                    "remove `stream`",
                );
            }
        };
        self.require_input(builtin, settings, span);
        let result = match builtin {
            Builtin::GenerateChunks => Handle::Chunks.of(Type::Void),
            Builtin::GenerateEmbedding => Type::list(Type::Float),
            _ => ty.clone(),
        };
        let value = self.configured(builtin, settings, result, span);
        if builtin == Builtin::GenerateEmbedding { self.cast(value, &ty, span) } else { value }
    }

    fn generated_type(
        &mut self,
        target: &ast::Name,
        written: Option<&ast::Type>,
        expected: &Type,
    ) -> Type {
        match (target.text.as_str(), written) {
            ("text", Some(ty)) if is_json(ty) => self.decoded_type(expected),
            (_, Some(ty)) if !is_json(ty) => self.value_type(ty),
            ("text", _) => Type::String,
            ("embedding", _) => Type::list(Type::Float),
            _ => self.value_type(&ast::Type {
                kind: TypeKind::Named(target.clone(), Vec::new()),
                span: target.span,
            }),
        }
    }

    /// The place of `stream: true`.
    fn stream_setting(&mut self, settings: &Settings) -> Option<Span> {
        let (_, value) = settings.iter().find(|(name, _)| name.text == "stream")?;
        if !matches!(value.kind, ast::ExprKind::Bool(_)) {
            let message = "`stream` decides the type of the result, so it must be a literal";
            self.report(Code::WrongArguments, value.span, message, "write `true` or `false`");
        }
        (value.kind == ast::ExprKind::Bool(true)).then_some(value.span)
    }

    fn require_input(&mut self, builtin: Builtin, settings: &Settings, span: Span) {
        let (inputs, others): (&[&str], &[&str]) = match builtin {
            Builtin::GenerateEmbedding => {
                (&["text"], &["prompt", "messages", "system", "tools", "max_steps"])
            }
            _ => (&["prompt", "messages"], &["text", "normalize"]),
        };
        let hint = format!("say what to ask in `{}`", inputs.join("` or `"));
        if let Some((name, _)) =
            settings.iter().find(|(name, _)| others.contains(&name.text.as_str()))
        {
            let message = format!("this kind of `generate` takes no `{}`", name.text);
            self.report(Code::WrongArguments, name.span, message, format!("remove it, and {hint}"));
        } else if !settings.iter().any(|(name, _)| inputs.contains(&name.text.as_str())) {
            self.report(Code::WrongArguments, span, "this `generate` has no input", hint);
        }
    }

    /// A setting that no option is named for goes to the provider as it is.
    fn configured(
        &mut self,
        builtin: Builtin,
        settings: &'ast Settings,
        ty: Type,
        span: Span,
    ) -> Expr {
        let options = builtin.options();
        let known = &options[..options.len() - 1];
        let (mut placed, mut extra, mut block) = (Vec::new(), Vec::new(), Block::new());
        for (index, (name, value)) in settings.iter().enumerate() {
            if settings[..index].iter().any(|(other, _)| other.text == name.text) {
                self.duplicate("setting", name);
            } else if let Some(position) = known.iter().position(|it| *it == name.text) {
                placed.push((Some(position), name, self.setting(&name.text, value)));
            } else if name.text != "stream"
                && (builtin.generates() || !REQUEST_OPTIONS.contains(&name.text.as_str()))
            {
                placed.push((None, name, self.expect(value, &Type::Any)));
            } else if !builtin.generates() {
                let message = format!("`{}` belongs to a request, not to a model", name.text);
                self.report(
                    Code::WrongArguments,
                    name.span,
                    message,
                    "move it into the `generate`",
                );
            }
        }
        let must_hold =
            placed.iter().any(|it| it.0.is_none()) && !placed.iter().all(|it| it.2.is_repeatable());
        let mut given = Vec::new();
        for (position, name, value) in placed {
            let value = if must_hold { self.frozen(&name.text, value, &mut block) } else { value };
            match position {
                Some(position) => given.push((position, value)),
                None => extra.push((Expr::string(&name.text, name.span), value)),
            }
        }
        if !extra.is_empty() {
            let ty = Type::map(Type::String, Type::Any);
            given.push((known.len(), Expr::new(ExprKind::Map(extra), ty, span)));
        }
        Expr::block(block, self.with_options(builtin, Vec::new(), given, ty, span))
    }

    fn setting(&mut self, name: &str, value: &'ast ast::Expr) -> Expr {
        match name {
            "model" => self.chosen_model(value),
            "tools" => self.tools(value),
            "messages" => self.messages(value),
            _ => self.expect(value, &setting_type(name)),
        }
    }

    fn messages(&mut self, written: &'ast ast::Expr) -> Expr {
        let messages = self.value(written);
        let is_message = |ty: &Type| match ty {
            Type::Record(_) => {
                let fields = self.fields_of(ty, None);
                let has = |name| {
                    fields
                        .iter()
                        .any(|it| it.name == name && matches!(it.ty, Type::String | Type::Any))
                };
                has("role") && has("content")
            }
            _ => matches!(ty, Type::Map(..) | Type::Any | Type::Unknown),
        };
        if !matches!(&messages.ty, Type::List(item) if is_message(item)) && messages.ty != Type::Any
        {
            let hint = "each is like `{ role: \"user\", content: \"Hello\" }`";
            return self.unsuitable(
                Code::TypeMismatch,
                &messages,
                "is not a list of messages",
                hint,
            );
        }
        self.coerce(messages, &Type::Any)
    }

    /// The `model` block of that name, or else the provider's own model of that name.
    fn chosen_model(&mut self, written: &'ast ast::Expr) -> Expr {
        let (name, span, mut block) =
            (self.expect(written, &Type::String), written.span, Block::new());
        let name = self.reusable("model_name", name, &mut block);
        let position = MODEL_OPTIONS.iter().position(|it| *it == "name").unwrap_or_default();
        let (given, ty) = (vec![(position, name.clone())], Handle::Model.of(Type::Void));
        let mut chosen = self.with_options(Builtin::DefineModel, Vec::new(), given, ty, span);
        if let ExprKind::String(text) = &name.kind {
            return self.declared_model(text, span).unwrap_or(chosen);
        }
        for text in self.declarations.models[self.packages.at(span.start)].clone().into_iter().rev()
        {
            let Some(model) = self.declared_model(text, span) else { continue };
            chosen = name
                .clone()
                .compare(Comparison::Equal, Expr::string(text, span))
                .choose(model, chosen);
        }
        Expr::block(block, chosen)
    }

    fn declared_model(&mut self, name: &str, span: Span) -> Option<Expr> {
        if let Some(Symbol::Variable(var)) =
            self.scopes.meanings(&model_variable(name), span.start).next()
        {
            return Some(self.program.read(*var, span));
        }
        self.declarations.models[self.packages.at(span.start)].contains(&name).then(|| {
            let message = format!("the model `{name}` is declared further down");
            self.report(
                Code::UsedBeforeDeclared,
                span,
                message,
                "move its `model` block above this",
            )
        })
    }
}

fn is_json(ty: &ast::Type) -> bool {
    matches!(&ty.kind, TypeKind::Named(name, args) if name.text == "json" && args.is_empty())
}
