//! Finds the ways out of TypeScript's type checker, which tsc has no option to forbid.

use deno_ast::view::{Node, NodeTrait};
use deno_ast::{
    MediaType, ModuleSpecifier, ParseParams, SourcePos, SourceRanged, SourceRangedForSpanned,
};
use mochi_compiler::Files;

/// A line for each `any` type and `@ts-` comment in a package.
pub(crate) fn find(package: &Files) -> String {
    // Most files have neither word, and need no parsing.
    let suspects = package.iter().filter(|(path, text)| {
        let mut words = text.split(|c: char| !c.is_alphanumeric());
        let is_ours = path.ends_with(".ts") && !mochi_package::is_foreign(path);
        is_ours && (text.contains("@ts-") || words.any(|word| word == "any"))
    });
    let lines = suspects.flat_map(|(path, text)| {
        let found = in_file(text).into_iter();
        found.map(move |(line, what)| format!("{path}({line}): {what}\n"))
    });
    lines.collect()
}

/// Leaves syntax errors for tsc to report.
fn in_file(text: &str) -> Vec<(usize, &'static str)> {
    let Ok(specifier) = ModuleSpecifier::parse("file:///main.ts") else { return Vec::new() };
    let Ok(parsed) = deno_ast::parse_module(ParseParams {
        specifier,
        text: text.into(),
        media_type: MediaType::TypeScript,
        capture_tokens: true,
        scope_analysis: false,
        maybe_syntax: None,
    }) else {
        return Vec::new();
    };
    let line = |position: SourcePos| parsed.text_info_lazy().line_index(position) + 1;
    let comments = parsed.comments().get_vec();
    let directives = comments.iter().filter(|comment| comment.text.contains("@ts-"));
    let mut found: Vec<_> = directives.map(|at| (line(at.start()), "a `@ts-` comment")).collect();
    parsed.with_view(|program| {
        let mut nodes = vec![program.as_node()];
        while let Some(node) = nodes.pop() {
            if matches!(node, Node::TsKeywordType(_)) && node.text() == "any" {
                found.push((line(node.start()), "the type `any`"));
            }
            nodes.extend(node.children());
        }
    });
    found.sort();
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    fn in_main(text: &str) -> String {
        find(&Files::from([("main.ts".to_owned(), text.to_owned())]))
    }

    #[test]
    fn the_type_and_the_comment_are_found() {
        assert_eq!(
            in_main("// @ts-ignore\nconst a = `${[] as Array<any>}`;\n"),
            "main.ts(1): a `@ts-` comment\nmain.ts(2): the type `any`\n"
        );
    }

    #[test]
    fn the_same_words_elsewhere_are_fine() {
        assert_eq!(in_main("// any\nconst any = { any: \"x: any // @ts-ignore\" }.any;\n"), "");
    }
}
