//! The queries that editors highlight with.

use std::collections::BTreeMap;

use tree_sitter::{Language, Parser, Query, QueryCursor, StreamingIterator};

const HIGHLIGHTS: &str = include_str!("../queries/highlights.scm");

fn language() -> Language {
    mochi_grammar::LANGUAGE.into()
}

/// Each captured text in order, with the capture of the last pattern that takes it.
fn highlighted(text: &str) -> Vec<String> {
    let query = Query::new(&language(), HIGHLIGHTS).unwrap();
    let mut parser = Parser::new();
    parser.set_language(&language()).unwrap();
    let tree = parser.parse(text, None).unwrap();
    assert!(!tree.root_node().has_error(), "{text}");
    let (mut cursor, mut found) = (QueryCursor::new(), BTreeMap::new());
    let mut matches = cursor.matches(&query, tree.root_node(), text.as_bytes());
    while let Some(matched) = matches.next() {
        for capture in matched.captures() {
            let name = query.capture_names()[capture.index as usize];
            let shown = format!("{}@{name}", &text[capture.node.byte_range()]);
            let patterns: &mut BTreeMap<_, _> = found.entry(capture.node.start_byte()).or_default();
            patterns.insert(matched.pattern_index, shown);
        }
    }
    found.into_values().filter_map(|patterns| patterns.into_values().last()).collect()
}

#[track_caller]
fn assert_highlights(text: &str, expected: &str) {
    let found = highlighted(text);
    let mut rest = found.iter();
    for wanted in expected.split_whitespace() {
        assert!(rest.any(|it| it == wanted), "{wanted} is missing from {found:?}");
    }
}

#[test]
fn names_are_captured_by_their_roles() {
    assert_highlights(
        "export fun area(shape: geo.Shape, all: list<int>): float { return shape.size.max(by: 1.5) }",
        "export@keyword.import fun@keyword.function area@function shape@variable.parameter \
         geo@module Shape@type list@type.builtin <@punctuation.bracket int@type.builtin \
         return@keyword.return shape@variable size@variable.member max@function.method.call \
         by@variable.parameter 1.5@constant.numeric",
    );
    assert_highlights(
        "type T = Leaf(n: int) | None\nprint(match t { Leaf(n) => n < 1 }, P { x: \"a\" }, nil) #end",
        "T@type Leaf@constructor n@variable.member print@function.call match@keyword.conditional \
         Leaf@constructor <@operator P@type x@variable.member \"a\"@string nil@constant.builtin \
         #end@comment",
    );
}

#[test]
fn a_contextual_keyword_is_a_name_elsewhere() {
    assert_highlights(
        "let test = from row in set select row\ntest \"a\" { expect test }",
        "test@variable from@keyword set@variable select@keyword test@keyword test@variable",
    );
}

#[test]
fn every_keyword_and_mark_of_the_grammar_is_captured() {
    let language = language();
    let ids = (0..language.node_kind_count() as u16)
        .filter(|id| language.node_kind_is_visible(*id) && !language.node_kind_is_named(*id));
    let tokens = Vec::from_iter(ids.filter_map(|id| language.node_kind_for_id(id)));
    assert!(tokens.contains(&"while") && tokens.contains(&"on_error"));
    for token in tokens.into_iter().filter(|token| !HIGHLIGHTS.contains(&format!("\"{token}\""))) {
        // It can only be captured as the whole of a named node.
        let text = match token {
            "true" | "false" => token.to_owned(),
            _ => format!("x as {token}"),
        };
        let last = highlighted(&text).pop().unwrap();
        assert!(last.starts_with(token) && last.ends_with(".builtin"), "{last}");
    }
}
