//! The AST as S-expressions, short enough to write in a test.

use mochi_syntax::ast::*;

fn each<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(" ")
}

fn list(parts: &[&str]) -> String {
    let parts: Vec<_> = parts.iter().copied().filter(|part| !part.is_empty()).collect();
    format!("({})", parts.join(" "))
}

fn after<T>(prefix: &str, item: Option<&T>, show: impl Fn(&T) -> String) -> String {
    item.map(|item| format!("{prefix}{}", show(item))).unwrap_or_default()
}

fn when(condition: bool, text: &str) -> &str {
    if condition { text } else { "" }
}

fn name(name: &Name) -> String {
    name.text.clone()
}

fn doc(lines: &[String]) -> String {
    if lines.is_empty() { String::new() } else { format!("/{}/", lines.join("|")) }
}

fn generics(names: &[Name]) -> String {
    if names.is_empty() { String::new() } else { format!("<{}>", each(names, name)) }
}

pub(crate) fn statements(block: &Block) -> String {
    block.statements.iter().map(statement).collect::<Vec<_>>().join("; ")
}

fn block(block: &Block) -> String {
    format!("{{{}}}", statements(block))
}

fn statement(statement: &Stmt) -> String {
    match &statement.kind {
        StmtKind::Comment { lines, trailing } => format!("{}{}", when(*trailing, "<"), doc(lines)),
        StmtKind::Blank => "blank".into(),
        StmtKind::Package(declared) => list(&["package", &declared.text]),
        StmtKind::Import { path, alias } => {
            list(&["import", &path.text, &after("as ", alias.as_ref(), name)])
        }
        StmtKind::Try { body, error, handler } => {
            list(&["try", &block(body), &after("", error.as_ref(), name), &block(handler)])
        }
        StmtKind::Let { exported, mutable, binding: bound, ty: annotation, value } => list(&[
            when(*exported, "export"),
            if *mutable { "var" } else { "let" },
            &(binding(bound) + &after(":", annotation.as_ref(), ty)),
            &after("", value.as_ref(), expr),
        ]),
        StmtKind::Assign { target, op, value } => {
            let op = after("", op.as_ref(), |op| format!("{op:?}")) + "=";
            list(&[&op, &expr(target), &expr(value)])
        }
        StmtKind::Expr(value) => expr(value),
        StmtKind::Function(declaration) => function_declaration(declaration),
        StmtKind::Type(declaration) => list(&[
            &doc(&declaration.doc),
            when(declaration.exported, "export"),
            "type",
            &(name(&declaration.name) + &generics(&declaration.type_params)),
            &definition(&declaration.definition),
        ]),
        StmtKind::Return(value) => list(&["return", &after("", value.as_ref(), expr)]),
        StmtKind::While { condition, body } => list(&["while", &expr(condition), &block(body)]),
        StmtKind::For { binding: bound, iterable, body } => {
            list(&["for", &binding(bound), &expr(iterable), &block(body)])
        }
        StmtKind::Break => "break".into(),
        StmtKind::Continue => "continue".into(),
        StmtKind::Test { name, body } => list(&["test", name, &block(body)]),
        StmtKind::Expect(condition) => list(&["expect", &expr(condition)]),
        StmtKind::Update { target, fields, condition } => list(&[
            "update",
            &expr(target),
            &each(fields, |(field, value)| format!("{}:{}", field.text, expr(value))),
            &after("where ", condition.as_ref(), expr),
        ]),
        StmtKind::Handler(it) => handler(it),
        StmtKind::Emit(event) => list(&["emit", &expr(event)]),
        StmtKind::Model { exported, name, settings: all } => {
            list(&[when(*exported, "export"), "model", &name.text, &settings(all)])
        }
        StmtKind::Rule { head, goals } => list(&["rule", &predicate(head), &each(goals, goal)]),
        StmtKind::ForeignImport(ForeignImport { language, path, alias, is_auto }) => list(&[
            "import",
            &language.text,
            &path.text,
            &after("as ", alias.as_ref(), name),
            when(*is_auto, "auto"),
        ]),
        StmtKind::Extern(Extern { language, name: declared, kind }) => {
            let kind = match kind {
                ExternKind::Function(signature) => function(signature),
                ExternKind::Variable { mutable, ty: it } => {
                    format!("{}{}", when(*mutable, "var "), ty(it))
                }
                ExternKind::Type => "type".to_owned(),
            };
            list(&["extern", &after("", language.as_ref(), name), &declared.text, &kind])
        }
        StmtKind::Error => "ERROR".into(),
    }
}

fn binding(binding: &Binding) -> String {
    match binding {
        Binding::Name(only) => name(only),
        Binding::List { items, rest } => {
            format!("[{}{}]", each(items, name), after(" ...", rest.as_ref(), name))
        }
        Binding::Fields(fields) => {
            format!("{{{}}}", each(fields, |(key, to)| format!("{}:{}", key.text, to.text)))
        }
        Binding::Pair(first, second) => list(&[&first.text, &second.text]),
    }
}

fn function_declaration(declaration: &FunctionDecl) -> String {
    let FunctionDecl { doc: lines, exported, name, function: rest } = declaration;
    list(&[&doc(lines), when(*exported, "export"), "fun", &(name.text.clone() + &function(rest))])
}

fn function(function: &Function) -> String {
    let params = each(&function.params, |param| {
        let annotation = after(if param.variadic { ":..." } else { ":" }, param.ty.as_ref(), ty);
        name(&param.name) + &annotation + &after("=", param.default.as_ref(), expr)
    });
    let result = after(":", function.result.as_ref(), ty);
    format!("{}({params}){result} {}", generics(&function.type_params), block(&function.body))
}

fn handler(handler: &Handler) -> String {
    let trigger = match &handler.trigger {
        Trigger::Event(_) => "on".to_owned(),
        other => format!("{other:?}"),
    };
    list(&[&doc(&handler.doc), &trigger, &function(&handler.function)])
}

fn settings(all: &[(Name, Expr)]) -> String {
    each(all, |(setting, value)| format!("{}:{}", setting.text, expr(value)))
}

fn predicate(predicate: &Predicate) -> String {
    format!("{}({})", predicate.name.text, each(&predicate.terms, expr))
}

fn goal(goal: &Goal) -> String {
    match goal {
        Goal::Holds(it) => predicate(it),
        Goal::Not(it) => format!("!{}", predicate(it)),
        Goal::Constraint(op, left, right) => list(&[&format!("{op:?}"), &expr(left), &expr(right)]),
    }
}

fn definition(definition: &TypeDefinition) -> String {
    match definition {
        TypeDefinition::Record { fields, methods } => {
            list(&["record", &each(fields, field), &each(methods, function_declaration)])
        }
        TypeDefinition::Union(variants) => {
            let variant = |it: &Variant| {
                format!("{}{}({})", doc(&it.doc), it.name.text, each(&it.fields, field))
            };
            list(&["union", &each(variants, variant)])
        }
        TypeDefinition::Alias(aliased) => ty(aliased),
        TypeDefinition::Stream(fields) => list(&["stream", &each(fields, field)]),
        TypeDefinition::Agent(agent) => list(&[
            "agent",
            &function(&agent.state),
            &each(&agent.variables, |it| doc(&it.doc) + if it.mutable { "var" } else { "let" }),
            &each(&agent.methods, function_declaration),
            &each(&agent.handlers, handler),
        ]),
    }
}

fn field(field: &Field) -> String {
    format!("{}{}:{}", doc(&field.doc), field.name.text, ty(&field.ty))
}

fn ty(shown: &Type) -> String {
    match &shown.kind {
        TypeKind::Named(head, arguments) if arguments.is_empty() => name(head),
        TypeKind::Named(head, arguments) => format!("{}<{}>", head.text, each(arguments, ty)),
        TypeKind::Nil => "nil".into(),
        TypeKind::Optional(inner) => ty(inner) + "?",
        TypeKind::Either(members) => list(&["either", &each(members, ty)]),
        TypeKind::Function(params, result) => {
            list(&["fun", &each(params, ty), &after("-> ", result.as_deref(), ty)])
        }
        TypeKind::Record(fields) => format!("{{{}}}", each(fields, field)),
        TypeKind::Error => "ERROR".into(),
    }
}

fn expr(shown: &Expr) -> String {
    match &shown.kind {
        ExprKind::Nil => "nil".into(),
        ExprKind::Bool(value) => value.to_string(),
        ExprKind::Int(value) => value.to_string(),
        ExprKind::HugeInt(digits) => format!("{digits}n"),
        ExprKind::Float(value) => format!("{value:?}"),
        ExprKind::String(value) => format!("'{value}'"),
        ExprKind::Name(text) => text.clone(),
        ExprKind::List(items) => format!("[{}]", each(items, expr)),
        ExprKind::Set(items) => list(&["set", &each(items, expr)]),
        ExprKind::Braces { name: head, entries } => {
            list(&["braces", &after("", head.as_ref(), name), &each(entries, entry)])
        }
        ExprKind::Unary(op, operand) => format!("({op:?} {})", expr(operand)),
        ExprKind::Binary(op, left, right) => format!("({op:?} {} {})", expr(left), expr(right)),
        ExprKind::Range { start, end, inclusive } => {
            list(&[if *inclusive { "..=" } else { ".." }, &expr(start), &expr(end)])
        }
        ExprKind::Cast(value, to) => list(&["as", &expr(value), &ty(to)]),
        ExprKind::Is(value, tested) => list(&["is", &expr(value), &ty(tested)]),
        ExprKind::Field { base, name, optional } => {
            format!("{}{}.{}", expr(base), when(*optional, "?"), name.text)
        }
        ExprKind::Index { base, index, optional } => {
            format!("{}{}[{}]", expr(base), when(*optional, "?"), expr(index))
        }
        ExprKind::Slice { base, start, end } => {
            let (start, end) = (after("", start.as_deref(), expr), after("", end.as_deref(), expr));
            format!("{}[{start}:{end}]", expr(base))
        }
        ExprKind::Call { callee, args } => format!("{}({})", expr(callee), each(args, argument)),
        ExprKind::Lambda(lambda) => format!("(fun{})", function(lambda)),
        ExprKind::If { condition, then, otherwise } => {
            list(&["if", &expr(condition), &block(then), &after("", otherwise.as_ref(), block)])
        }
        ExprKind::Match { subject, arms } => list(&["match", &expr(subject), &each(arms, arm)]),
        ExprKind::Query(inner) => query(inner),
        ExprKind::Load(from, row) => {
            list(&["load", &transfer(from), &after("as ", row.as_ref(), ty)])
        }
        ExprKind::Save(value, to) => list(&["save", &expr(value), &transfer(to)]),
        ExprKind::Fetch { url, options, ty: result } => list(&[
            "fetch",
            &expr(url),
            &after("", options.as_deref(), expr),
            &after("as ", result.as_ref(), ty),
        ]),
        ExprKind::Generate { target, settings: all } => {
            list(&["generate", &target.text, &settings(all)])
        }
        ExprKind::LogicQuery(goal) => list(&["query", &predicate(goal)]),
        ExprKind::Async(value) => list(&["async", &expr(value)]),
        ExprKind::Await(value) => list(&["await", &expr(value)]),
        ExprKind::Spawn(value) => list(&["spawn", &expr(value)]),
        ExprKind::Error => "ERROR".into(),
    }
}

fn transfer(transfer: &Transfer) -> String {
    let options = each(&transfer.options, |(key, value)| format!("{}:{}", key.text, expr(value)));
    format!("{}{{{options}}}", after("", transfer.path.as_ref(), expr))
}

fn entry(entry: &Entry) -> String {
    match entry {
        Entry::Field(key, value) => format!("{}:{}", key.text, expr(value)),
        Entry::Keyed(key, value) => format!("[{}]:{}", expr(key), expr(value)),
        Entry::Spread(value) => format!("...{}", expr(value)),
    }
}

fn argument(argument: &Argument) -> String {
    let label = after("", argument.label.as_ref(), |label| name(label) + ":");
    label + when(argument.spread, "...") + &expr(&argument.value)
}

fn arm(arm: &Arm) -> String {
    pattern(&arm.pattern) + &after(" if ", arm.guard.as_ref(), expr) + "=>" + &block(&arm.body)
}

fn pattern(shown: &Pattern) -> String {
    match &shown.kind {
        PatternKind::Wildcard => "*".into(),
        PatternKind::Literal(value) => expr(value),
        PatternKind::Name(only) => name(only),
        PatternKind::Variant(head, fields) => format!("{}({})", head.text, each(fields, pattern)),
        PatternKind::Typed(bound, tested) => format!("{}:{}", bound.text, ty(tested)),
        PatternKind::Error => "ERROR".into(),
    }
}

fn query(query: &Query) -> String {
    let group = after("", query.group.as_ref(), |group| {
        let into = after("into ", group.into.as_ref(), name);
        list(&["group", &each(&group.keys, expr), &into, &each(&group.clauses, clause)])
    });
    list(&[
        &each(&query.clauses, clause),
        &group,
        when(!query.sort.is_empty(), "sort"),
        &each(&query.sort, expr),
        &after("skip ", query.skip.as_ref(), expr),
        &after("take ", query.take.as_ref(), expr),
        if query.distinct { "select-distinct" } else { "select" },
        &expr(&query.select),
    ])
}

fn clause(clause: &Clause) -> String {
    match clause {
        Clause::From(row, source) => format!("from {} {}", row.text, expr(source)),
        Clause::Join { side, row, source, on } => {
            format!("{side:?} {} {} on {}", row.text, expr(source), expr(on))
        }
        Clause::Let(bound, value) => format!("let {} {}", bound.text, expr(value)),
        Clause::Where(condition) => format!("where {}", expr(condition)),
    }
}
