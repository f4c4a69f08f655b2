//! The constructs of TypeScript and Swift that newcomers write, and what Mochi has in their place.
//!
//! They are looked for only in a line that has an error or opens its bracket, so a loose pattern refuses nothing.

use std::ops::Range;

use mochi_diagnostics::Diagnostic;

use super::tokens::{is_word, token_at};
use super::wording::syntax;

/// Its forms, what it is called, and the hint. In a form `^` is the start of a line, `NAME` any word
/// or number, `TEXT` any string, and `…` any tokens. The first that fits is taken.
type Habit = (&'static [&'static str], &'static str, &'static str);

const HABITS: &[Habit] = &[
    (
        &["^ async fun NAME", "^ async func", "^ async function"],
        "`async` functions",
        "leave `async` out, as it is inferred; `async f()` starts a task",
    ),
    (
        &["^ function NAME (", "^ func NAME (", "^ export function", "^ public func"],
        "`function` or `func`",
        "declare a function with `fun`, as in `fun half(n: int): int { … }`",
    ),
    (&["^ enum NAME {"], "`enum`", UNION),
    (
        &["^ import {", "^ import *"],
        "imports of single names",
        "write `import \"./shapes\"`, and then `shapes.area`",
    ),
    (
        &["^ import NAME from", "^ import Foundation", "^ import SwiftUI", "^ import UIKit"],
        "imports of that form",
        "write `import \"./shapes\"`, or for a host's module `import ts \"node:os\" as os`",
    ),
    (&["^ export default"], "default exports", "write `export` before a declaration with a name"),
    (
        &["^ struct NAME", "^ class NAME", "^ interface NAME", "^ protocol NAME"],
        "`struct`, `class` or `interface`",
        "declare a record, with any methods inside it: `type Point { x: int }`",
    ),
    (&["^ extension NAME"], "extensions", EXTENSION),
    (&["^ type NAME = TEXT"], "types of strings", UNION),
    (&["^ for ( const", "^ for ( … of"], "`for … of`", "write `for x in xs { … }`"),
    (&["^ for ( … ;"], "`for` with three parts", "write `for i in 0..n { … }`, or use `while`"),
    (&[".. <"], "`..<`", "`a..b` leaves `b` out"),
    (&["in NAME ..."], "closed ranges", "write `a..b + 1`"),
    (
        &["if let", "if var", "guard let", "^ guard … else"],
        "`if let` or `guard`",
        "test it, as in `if x != nil { … }`; where that holds, `x` is no longer optional",
    ),
    (
        &[
            "^ switch NAME … {",
            "^ switch ( … ) {",
            "^ case NAME",
            "^ case .",
            "^ case TEXT",
            "{ case NAME",
        ],
        "`switch` or `case`",
        "write `match x { 1 => …, _ => … }`",
    ),
    (&["^ do {"], "`do`", "write `try { … } catch err { … }`, or `while`"),
    (
        &["= ( NAME : … ) =>", "( ( NAME : … ) =>", "( NAME =>", "( ( NAME , NAME ) =>"],
        "arrow functions",
        LAMBDA,
    ),
    (&["^ repeat {"], "`repeat` loops", "write `while true { … }`, and leave it with `break`"),
    (
        &["^ defer {", "} finally {"],
        "`defer` or `finally`",
        "put those statements after the others",
    ),
    (&["catch ( NAME"], "brackets after `catch`", "write `catch err { … }`"),
    (
        &["= . NAME", "== . NAME", "( . NAME", "return . NAME"],
        "`.` before a variant",
        "write its name alone, as in `Red`",
    ),
    (
        &["new NAME <", "new NAME ("],
        "`new`",
        "write `Name { field: value }`, or `{}` for an empty map or set",
    ),
    (&["typeof NAME"], "`typeof`", "write `x is int`, or `type_of(x)`"),
    (
        &["= [ ... NAME", "( [ ... NAME", "= [ NAME , ... NAME"],
        "`...` in a list",
        "join lists with `+`, as in `xs + [4]`",
    ),
    (
        &["= ( NAME , NAME )", "return ( NAME , NAME )"],
        "tuples",
        "use a record, as in `{x: 1, y: 2}`",
    ),
    (&["NAME ? : NAME"], "`?` after a name", "write `name: T?`; a parameter can add `= nil`"),
    (
        &[": inout NAME"],
        "`inout`",
        "leave it out: a write to an element or a field reaches the caller",
    ),
    (&[": [ NAME : NAME ]"], "`[K: V]`", "write `map<K, V>`"),
    (&["{ $ NAME", "map { NAME in", "filter { NAME in"], "trailing closures", LAMBDA),
    (&[": NAME [ ]"], "`T[]`", "write `list<T>`"),
    (&["= [ TEXT :", "= [ : ]"], "maps in square brackets", "write `{\"a\": 1}`, or `{}`"),
    (
        &["( _ NAME :", ", _ NAME :"],
        "argument labels",
        "write only the name; a call may give any argument by position or by name",
    ),
    (
        &["NAME ! .", "NAME ! )", "NAME ! +", "NAME ! ,"],
        "`!` after a value",
        "give a default with `??`, or compare it with nil first",
    ),
];

pub(super) const EXTENSION: &str = "declare `fun f(x: T)`, which `x.f()` also calls";
const UNION: &str = "declare a union, as in `type Colour = Red | Green`";
const LAMBDA: &str = "write a function as `fun(x) => x * 2`";

/// Generated files have long lines, and nobody's habits.
const MAX_TOKENS: usize = 100;

pub(super) fn in_line_at(text: &str, offset: usize) -> Option<Diagnostic> {
    let ranges = tokens_of_line(text, offset);
    let tokens = Vec::from_iter(ranges.iter().map(|range| &text[range.clone()]));
    HABITS.iter().find_map(|(forms, name, hint)| {
        let start =
            forms.iter().find_map(|form| match Vec::from_iter(form.split(' ')).as_slice() {
                ["^", rest @ ..] => begins_with(&tokens, rest).then_some(0),
                form => (0..tokens.len()).find(|start| begins_with(&tokens[*start..], form)),
            })?;
        // What comes after the error cannot be its cause.
        let blamed = ranges[start].clone();
        (blamed.start <= offset).then(|| syntax(blamed, format!("Mochi has no {name}"), *hint))
    })
}

fn tokens_of_line(text: &str, offset: usize) -> Vec<Range<usize>> {
    let mut position = text[..offset].rfind('\n').map_or(0, |end| end + 1);
    let mut tokens = Vec::new();
    while tokens.len() < MAX_TOKENS {
        let rest = text[position..].trim_start_matches([' ', '\t']);
        if rest.is_empty() || ["\n", "\r", "//", "/*", "#"].iter().any(|it| rest.starts_with(it)) {
            break;
        }
        let start = text.len() - rest.len();
        position = start + token_at(rest).len();
        tokens.push(start..position);
    }
    tokens
}

fn begins_with(tokens: &[&str], form: &[&str]) -> bool {
    let Some((part, rest)) = form.split_first() else { return true };
    let fits = |token: &&str| match *part {
        "NAME" => token.starts_with(is_word),
        "TEXT" => token.starts_with('"'),
        _ => token == part,
    };
    match *part {
        "…" => (0..tokens.len()).any(|skipped| begins_with(&tokens[skipped..], rest)),
        _ => tokens.first().is_some_and(fits) && begins_with(&tokens[1..], rest),
    }
}
