mod limits;
mod properties;
mod style;

use mochi_diagnostics::{Code, Source};

/// Every construct of the grammar, written carelessly.
const GRAMMAR: &str = include_str!("grammar.mochi");
const WRAPPING: &str = include_str!("wrapping.mochi");
const COMMENTS: &str = include_str!("comments.mochi");

fn format(text: &str) -> Result<String, Code> {
    mochi_format::format(&Source::new("a.mochi", text)).map_err(|errors| errors[0].code)
}

fn concrete_tree(text: &str) -> tree_sitter::Tree {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&mochi_grammar::LANGUAGE.into()).unwrap();
    parser.parse(text.replace('\0', " "), None).unwrap()
}

/// All nodes, each before its children.
fn nodes(tree: &tree_sitter::Tree) -> Vec<tree_sitter::Node<'_>> {
    let (mut found, mut pending) = (Vec::new(), vec![tree.root_node()]);
    while let Some(node) = pending.pop() {
        found.push(node);
        pending.extend(Vec::from_iter(node.children(&mut node.walk())).into_iter().rev());
    }
    found
}
