//! Formatting is idempotent, keeps every comment, and leaves the syntax tree as it was. This is
//! checked here apart from the formatter's own safety net.

use std::path::{Path, PathBuf};
use std::{env, fs};

use mochi_diagnostics::{Code, Source};
use walkdir::WalkDir;

use crate::{COMMENTS, GRAMMAR, WRAPPING, concrete_tree, format, nodes};

const FILLERS: [&str; 8] = [
    " /* a */ ",
    " // a\n",
    "\n# a\n",
    "\n\n/* a\n b */ ",
    " /* a */\n",
    "/* a */ /* b */ // c\n\n\n// d\n\n",
    "\n",
    "\n\n",
];

/// Gives whether the text was free of syntax errors.
fn check(name: &str, text: &str) -> Result<bool, String> {
    let source = Source::new(name, text);
    let failure = |what: &str, shown: &str| Err(format!("{name} {what}:\n{shown}"));
    let formatted = match format(text) {
        Ok(formatted) => formatted,
        Err(Code::Internal) => return failure("is refused", text),
        Err(_) => return Ok(false),
    };
    let (before, after) = (content(source.text()), content(&formatted));
    if format(&formatted).as_ref() != Ok(&formatted) {
        failure("changes when formatted again", &formatted)
    } else if before.comments != after.comments {
        failure("has other comments", &formatted)
    } else if before.tree != after.tree {
        failure("has another tree", &formatted)
    } else {
        Ok(true)
    }
}

struct Content<'a> {
    comments: Vec<&'a str>,
    /// Each node's kind, its number of children, and a token's text.
    tree: Vec<(u16, usize, &'a str)>,
}

fn content(text: &str) -> Content<'_> {
    let counts = |node: &tree_sitter::Node| {
        !node.is_extra() && !matches!(node.kind(), "," | ";" | "|" | "source_file")
    };
    let describe = |node: &tree_sitter::Node| {
        let spelling = if node.child_count() == 0 { &text[node.byte_range()] } else { "" };
        (node.kind_id(), node.children(&mut node.walk()).filter(counts).count(), spelling)
    };
    let tree = concrete_tree(text);
    let nodes = nodes(&tree);
    Content {
        comments: nodes
            .iter()
            .filter(|it| it.is_extra())
            .map(|it| &text[it.byte_range()])
            .collect(),
        tree: nodes.into_iter().filter(counts).map(|node| describe(&node)).collect(),
    }
}

/// Most must be free of syntax errors, or the check would say little.
fn check_all(texts: impl Iterator<Item = (String, String)>) {
    let (mut formatted, mut invalid, mut failures) = (0, 0, Vec::new());
    for (name, text) in texts {
        match check(&name, &text) {
            Ok(true) => formatted += 1,
            Ok(false) => invalid += 1,
            Err(failure) => failures.push(failure),
        }
    }
    println!("{formatted} formatted, {invalid} with syntax errors, {} failed", failures.len());
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(formatted > invalid);
}

fn programs_in(folder: PathBuf) -> impl Iterator<Item = (String, String)> {
    let files = WalkDir::new(folder).sort_by_file_name().into_iter().map(Result::unwrap);
    let is_program = |path: &PathBuf| path.is_file() && path.extension() == Some("mochi".as_ref());
    files.map(walkdir::DirEntry::into_path).filter(is_program).map(|path| {
        let text = String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
        (path.display().to_string(), text)
    })
}

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The top-level statements of the samples, each with the offsets at which its tokens start or end.
fn statements() -> Vec<(String, Vec<usize>)> {
    let mut found = Vec::new();
    for sample in [GRAMMAR, WRAPPING, COMMENTS] {
        let tree = concrete_tree(sample);
        for statement in tree.root_node().named_children(&mut tree.walk()) {
            let text = &sample[statement.byte_range()];
            let tree = concrete_tree(text);
            let tokens = nodes(&tree).into_iter().filter(|node| node.child_count() == 0);
            let gaps = tokens.map(|token| token.start_byte()).chain([text.len()]);
            found.push((text.to_owned(), gaps.collect()));
        }
    }
    found
}

#[test]
fn the_programs_of_the_repository() {
    let folders = ["fixtures", "examples", "gates"].map(|name| repository().join(name));
    check_all(folders.into_iter().flat_map(programs_in));
}

#[test]
fn a_comment_or_a_line_break_in_each_gap() {
    check_all(statements().iter().flat_map(|(text, gaps)| {
        gaps.iter().flat_map(move |&gap| {
            let filled = move |filler| [&text[..gap], filler, &text[gap..]].concat();
            FILLERS.map(filled).map(|text| (format!("{text:?}"), text))
        })
    }));
}

#[test]
fn a_comment_in_every_gap_at_once() {
    check_all(statements().into_iter().map(|(mut text, gaps)| {
        gaps.iter().rev().for_each(|&gap| text.insert_str(gap, &format!(" /* {gap} */ ")));
        (format!("{text:?}"), text)
    }));
}

#[test]
#[ignore = "needs MOCHI_CORPUS, a folder of programs, from the repository's root"]
fn the_programs_of_a_corpus() {
    check_all(programs_in(repository().join(env::var_os("MOCHI_CORPUS").unwrap())));
}
