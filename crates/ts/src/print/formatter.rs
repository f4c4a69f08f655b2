//! Has dprint, which `deno fmt` is built on, lay out one statement.

use std::path::Path;
use std::sync::LazyLock;

use dprint_plugin_typescript::configuration::{Configuration, ConfigurationBuilder};
use dprint_plugin_typescript::{FormatTextOptions, format_text};

/// dprint's time doubles with each level of nested calls, so what goes deeper stays a draft.
const MAX_CALLS: usize = 16;

/// dprint counts indents in a byte, and a level of braces can take two.
const MAX_BRACES: usize = 100;

/// As many as `deno fmt` takes before it gives up.
const MAX_ROUNDS: usize = 5;

/// One odd statement must not send a huge function through the formatter.
const MAX_RECHECKED_BYTES: usize = 64 << 10;

static DENO: LazyLock<Configuration> = LazyLock::new(|| ConfigurationBuilder::new().deno().build());

#[derive(Clone, Copy)]
pub(super) enum Shape {
    Statement,
    /// Up to the brace that opens a body.
    Header,
    Switch,
    /// `} else if (…) {`
    Else,
    Property,
    /// Up to the brace that opens its body.
    Method,
}

/// `draft` stands `depth` levels deep, and ends in a line break.
pub(super) fn laid_out(
    draft: String,
    shape: Shape,
    depth: usize,
    is_in_branch: bool,
) -> Result<String, String> {
    if is_too_deep(&draft, depth) {
        return Ok(draft);
    }
    let (before, after) = match shape {
        Shape::Statement | Shape::Property => ("", ""),
        Shape::Header | Shape::Method => ("", "f();\n}\n"),
        Shape::Switch => ("", "default:\n}\n"),
        Shape::Else => ("if (f) {\nf();\n", "f();\n}\n"),
    };
    let level = |level| match level {
        _ if is_in_branch && level + 1 == depth => "if (f) {\n",
        0 if matches!(shape, Shape::Property | Shape::Method) => "class C {\n",
        0 => "async function f() {\n",
        _ => "{\n",
    };
    let opening: String = (0..depth).map(level).chain([before]).collect();
    let closing = [after, &"}\n".repeat(depth)].concat();

    let text = settled([opening.as_str(), &draft, &closing].concat())?;
    let lines = Vec::from_iter(text.split_inclusive('\n'));
    let own =
        lines.get(opening.lines().count()..lines.len().saturating_sub(closing.lines().count()));
    own.map(<[&str]>::concat).ok_or_else(|| format!("the formatter has lost `{draft}`"))
}

/// On its second go over a branch, the formatter may break an arrow by where that ended on the first.
pub(super) fn rechecked(paragraph: String) -> Result<String, String> {
    let is_open = paragraph.contains("=>") && paragraph.len() <= MAX_RECHECKED_BYTES;
    if is_open && !is_too_deep(&paragraph, 0) { settled(paragraph) } else { Ok(paragraph) }
}

/// The layout depends on the line breaks that it starts from, so one round may not settle it.
fn settled(mut text: String) -> Result<String, String> {
    for _ in 0..MAX_ROUNDS {
        let Some(changed) = reformatted(&text)? else { break };
        text = changed;
    }
    Ok(text)
}

/// None if the text is as the formatter would have it.
pub(super) fn reformatted(text: &str) -> Result<Option<String>, String> {
    let options = FormatTextOptions {
        path: Path::new("main.ts"),
        extension: None,
        text: text.to_owned(),
        config: &DENO,
        external_formatter: None,
    };
    format_text(options).map_err(|error| error.to_string())
}

fn is_too_deep(draft: &str, mut braces: usize) -> bool {
    // For each open parenthesis, how many calls deep its contents are.
    let mut calls: Vec<usize> = Vec::new();
    let (mut rest, mut previous) = (draft.chars().peekable(), ' ');
    while let Some(c) = rest.next() {
        match c {
            '(' => {
                let is_call = previous.is_alphanumeric() || ")]>!".contains(previous);
                calls.push(calls.last().unwrap_or(&0) + usize::from(is_call));
            }
            ')' => drop(calls.pop()),
            '{' => braces += 1,
            '}' => braces = braces.saturating_sub(1),
            '/' if rest.peek() == Some(&'/') => drop(rest.find(|c| *c == '\n')),
            '"' | '\'' => {
                while rest.next().is_some_and(|it| it != c && (it != '\\' || rest.next().is_some()))
                {
                }
            }
            _ => {}
        }
        if braces > MAX_BRACES || calls.last() > Some(&MAX_CALLS) {
            return true;
        }
        previous = c;
    }
    braces > MAX_BRACES
}
