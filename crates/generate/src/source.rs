//! Prints a tree as Mochi.

use std::fmt::{self, Display, Formatter};

use crate::tree::{Expr, Fields, Function, Pattern, RECORDS, Stmt, Type, VARIANTS};

pub(crate) fn of_program(program: &[Stmt]) -> String {
    let declared = |fields: Fields| commas(fields.iter().map(|(name, ty)| format!("{name}: {ty}")));
    let mut lines: Vec<String> = (RECORDS.iter())
        .map(|(name, fields)| format!("type {name} {{ {} }}", declared(fields)))
        .collect();
    let variants: Vec<String> =
        VARIANTS.iter().map(|(name, fields)| variant(name, declared(fields))).collect();
    lines.push(format!("type Tree = {}", variants.join(" | ")));
    lines.extend(program.iter().map(Stmt::to_string));
    lines.join("\n") + "\n"
}

pub(crate) fn commas(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

fn variant(name: &str, fields: String) -> String {
    if fields.is_empty() { name.to_owned() } else { format!("{name}({fields})") }
}

fn braces(items: impl IntoIterator<Item = impl Display>) -> String {
    let indented = |item: String| format!("  {}\n", item.replace('\n', "\n  "));
    let inside: String = items.into_iter().map(|item| indented(item.to_string())).collect();
    format!("{{\n{inside}}}")
}

/// An expression that neither an operator nor a block after it can split.
fn tight(expr: &Expr) -> String {
    match expr {
        Expr::Int(..0)
        | Expr::Map(_)
        | Expr::Record(..)
        | Expr::Unary(..)
        | Expr::Binary(..)
        | Expr::AsFloat(_)
        | Expr::If(..)
        | Expr::Match(..)
        | Expr::Lambda(_) => format!("({expr})"),
        _ => expr.to_string(),
    }
}

impl Display for Type {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Type::Int => write!(f, "int"),
            Type::Bool => write!(f, "bool"),
            Type::Text => write!(f, "string"),
            Type::List(element) => write!(f, "list<{element}>"),
            Type::Map(key, value) => write!(f, "map<{key}, {value}>"),
            Type::Optional(present) => write!(f, "{present}?"),
            Type::Record(name) => write!(f, "{name}"),
            Type::Tree => write!(f, "Tree"),
            Type::Function(params, result) => write!(f, "fun({}): {result}", commas(*params)),
        }
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Expr::Int(value) => write!(f, "{value}"),
            Expr::Bool(value) => write!(f, "{value}"),
            Expr::Text(text) => write!(f, "\"{text}\""),
            Expr::Nil => write!(f, "nil"),
            Expr::Var(name) => write!(f, "{name}"),
            Expr::List(items) => write!(f, "[{}]", commas(items)),
            Expr::Map(entries) => {
                let entries = entries.iter().map(|(key, value)| format!("{key}: {value}"));
                write!(f, "{{{}}}", commas(entries))
            }
            Expr::Record(name, fields) => {
                let fields = fields.iter().map(|(name, value)| format!("{name}: {value}"));
                write!(f, "{name} {{ {} }}", commas(fields))
            }
            Expr::Variant(name, fields) => {
                write!(f, "{}", variant(name, commas(fields.iter().map(|(_, value)| value))))
            }
            Expr::Field(record, name) => write!(f, "{}.{name}", tight(record)),
            Expr::Index(base, key) => write!(f, "{}[{key}]", tight(base)),
            Expr::Slice(base, start, end) => {
                write!(f, "{}[{}:{}]", tight(base), tight(start), tight(end))
            }
            Expr::Unary(operator, operand) => write!(f, "{operator}{}", tight(operand)),
            Expr::Binary(operator, a, b) => write!(f, "{} {operator} {}", tight(a), tight(b)),
            Expr::AsFloat(int) => write!(f, "{} as float", tight(int)),
            Expr::If(condition, a, b) => {
                write!(f, "if {} then {} else {}", tight(condition), tight(a), tight(b))
            }
            Expr::Match(subject, arms) => {
                let arms = arms.iter().map(|(case, value)| format!("{case} => {}", tight(value)));
                write!(f, "match {} {{ {} }}", tight(subject), commas(arms))
            }
            Expr::Prelude(name, args) => write!(f, "{name}({})", commas(args)),
            Expr::CallNamed(name, args) => write!(f, "{name}({})", commas(args)),
            Expr::CallValue(callee, args) => write!(f, "{}({})", tight(callee), commas(args)),
            Expr::Lambda(function) => write!(f, "fun{function}"),
        }
    }
}

impl Display for Pattern {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Pattern::Int(value) => write!(f, "{value}"),
            Pattern::Nil => write!(f, "nil"),
            Pattern::Variant(name, bindings) => write!(f, "{}", variant(name, commas(bindings))),
            Pattern::Binding(name) => write!(f, "{name}"),
        }
    }
}

impl Display for Function {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let params = self.params.iter().map(|param| format!("{}: {}", param.name, param.ty));
        let result = self.result.map(|ty| format!(": {ty}")).unwrap_or_default();
        let body = braces(self.opening.iter().chain(&self.body));
        write!(f, "({}){result} {body}", commas(params))
    }
}

impl Display for Stmt {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Stmt::Declare { keyword, name, annotation, value } => {
                let annotation = annotation.map(|ty| format!(": {ty}")).unwrap_or_default();
                write!(f, "{keyword} {name}{annotation} = {value}")
            }
            Stmt::Assign(place, value) => write!(f, "{place} = {value}"),
            Stmt::Compound(place, operator, value) => write!(f, "{place} {operator}= {value}"),
            Stmt::Push(place, value) => write!(f, "push({place}, {value})"),
            Stmt::Print(values) => write!(f, "print({})", commas(values)),
            Stmt::Call(call) => write!(f, "{call}"),
            Stmt::If(condition, then, otherwise) if otherwise.is_empty() => {
                write!(f, "if {} {}", tight(condition), braces(then))
            }
            Stmt::If(condition, then, otherwise) => {
                write!(f, "if {} {} else {}", tight(condition), braces(then), braces(otherwise))
            }
            Stmt::Match(subject, arms) => {
                let arms = arms.iter().map(|(case, body)| format!("{case} => {}", braces(body)));
                write!(f, "match {} {}", tight(subject), braces(arms))
            }
            Stmt::While(condition, body) => write!(f, "while {condition} {}", braces(body)),
            Stmt::ForRange(name, start, end, body) => {
                write!(f, "for {name} in {}..{} {}", tight(start), tight(end), braces(body))
            }
            Stmt::ForEach(name, items, body) => {
                write!(f, "for {name} in {} {}", tight(items), braces(body))
            }
            Stmt::Break => write!(f, "break"),
            Stmt::Continue => write!(f, "continue"),
            Stmt::Return(None) => write!(f, "return"),
            Stmt::Return(Some(value)) => write!(f, "return {value}"),
            Stmt::Function(name, function) => write!(f, "fun {name}{function}"),
        }
    }
}
